package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/zariski-chambers/zariski/cmd/internal/report"
)

const divisorHelp = `A divisor is a sum of multiples, of any sign, of the curves and of the classes
that a config names under "divisors". A Del Pezzo surface and a surface with an
equation have the classes H and K. The curves of a matrix with no labels are C1,
C2, and so on.`

func decomposeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "decompose INPUT --divisor D",
		Short: "Compute the Zariski decomposition of a divisor",
		Long: `Compute the Zariski decomposition of a divisor: its positive and its negative
part, the support of its chamber, and its volume. It is an error if the divisor
is not pseudo-effective.

` + divisorHelp,
		Example: `  zariski decompose schur --divisor '3*L1_1 + L1_2 + L1_3 + L1_4'
  zariski decompose delpezzo-2 --divisor '2*L12 + 3*E1 + 1/2*E2' --json
  zariski decompose delpezzo-4 --divisor '-K - 3/2*E1'`,
	}
	text := cmd.Flags().String("divisor", "", "the divisor `D`, a sum of multiples of curves and classes")
	cobra.CheckErr(cmd.MarkFlagRequired("divisor"))

	in, out := addInput(cmd), addFormat(cmd, report.Text, report.JSON)
	cmd.RunE = withJob(in, out, func(job session, format string) (err error) {
		var d report.Decomposition
		if d.Surface, err = job.Divisors(cmd.Context()); err != nil {
			return err
		}
		d.Subject = job.Subject()
		if d.Divisor, err = d.Surface.Parse(*text); err != nil {
			return fmt.Errorf("--divisor: %w", err)
		}
		end := job.log.Begin("decomposing")
		d.Decomposition, err = d.Surface.Decompose(cmd.Context(), d.Divisor)
		end()
		if err != nil {
			return err
		}
		return job.print(&d, format)
	})
	return cmd
}
