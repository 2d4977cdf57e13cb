package main

import (
	"github.com/spf13/cobra"

	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/pipeline"
)

func latticeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lattice INPUT",
		Short: "Compute the invariants of the lattice that the curves span",
		Long: `Compute the rank, signature, parity, discriminant and discriminant group of the
span of the curves modulo its radical, its genus and discriminant form, and look
for a basis among the curves. For a K3 surface of rank 20, list the possible
transcendental lattices. On a quartic, try to decide whether the lines and
exceptional curves generate the Néron–Severi lattice, NS.`,
		Example: `  zariski lattice schur
  zariski lattice --phi 'x*y*(x^4 - y^4)' --format latex
  zariski lattice matrix.txt --json
  zariski lattice 'U(2) + D4 + E8'`,
	}
	limit := addBudget(cmd, "the `time` for the genus, or none (default 1s)")
	in, out := addInput(cmd), addFormat(cmd, report.Formats()...)
	cmd.RunE = withJob(in, out, func(job session, format string) (err error) {
		var r pipeline.Results
		if r.Lattice, err = job.Lattice(cmd.Context()); err != nil {
			return err
		}
		if r.Classification, err = job.Classify(cmd.Context(), *limit); err != nil {
			return err
		}
		if r.Basis, err = job.Basis(cmd.Context()); err != nil {
			return err
		}
		return job.write(r, format)
	})
	return cmd
}
