package main

import (
	"context"
	"time"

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
	in.addAll(cmd, "lines", "curves", "rank", "signature", "parity", "discriminant", "group")
	do := func(ctx context.Context, job *watched) (_ *report.Report, err error) {
		var r pipeline.Results
		if r.Lattice, err = job.Lattice(ctx); err != nil {
			return nil, err
		}
		if job.inTable {
			return job.report(r), nil
		}
		if r.Classification, err = job.Classify(ctx, *limit); err != nil {
			return nil, err
		}
		if r.Basis, err = job.Basis(ctx); err != nil {
			return nil, err
		}
		return job.report(r), nil
	}
	cmd.RunE = withTask(in, out, new(time.Duration), do)
	return cmd
}
