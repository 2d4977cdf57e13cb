package main

import (
	"github.com/spf13/cobra"

	"github.com/zariski-chambers/zariski/intersect/matrixfile"
)

func matrixCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "matrix INPUT",
		Short: "Write the intersection matrix",
		Long: `Write the intersection matrix of the curves, as rows of integers or for another
program. On a singular surface the exceptional curves follow the lines. Each
format can be read back as INPUT.`,
		Example: `  zariski matrix schur > schur.txt
  zariski matrix fermat-4 --format magma
  zariski matrix spreadsheet.csv --select 1-10 --format latex`,
	}
	cmd.RunE = withJob(addInput(cmd), addFormat(cmd, matrixfile.Formats()...), func(job session, format string) error {
		m, err := job.Matrix(cmd.Context())
		if err != nil {
			return err
		}
		job.noteAssumption()
		return matrixfile.Write(cmd.OutOrStdout(), m, format)
	})
	return cmd
}
