package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/pipeline"
)

func configurationCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "configuration INPUT",
		Short: "Show how the curves lie: valencies, planes, points, skew sets, groups",
		Long: `Show the valencies of the curves, a largest set of skew ones, and the group of the
matrix with its orbits and generators. On a surface add the types (p, q) of the
lines of a quartic, the planes that split into lines, the points by the number of
lines through them, the projective automorphisms, and the Galois orbits. An
exponent says how often a value occurs. What is not proved is marked as a bound.`,
		Example: `  zariski configuration schur
  zariski configuration x56 --format latex
  zariski configuration fermat-5 --format gap > group.g
  zariski configuration quartics.txt --all`,
	}
	limit := addBudget(cmd, "the `time` for all stages, or none (default: some seconds for each figure)")
	in, out := addInput(cmd), addFormat(cmd, append(report.Formats(), report.GAP)...)
	in.addAll(cmd, append([]string{"lines", "curves"}, report.FigureKeys()...)...)
	cmd.RunE = withTask(in, out, limit, func(ctx context.Context, job *watched) (*report.Report, error) {
		found, err := job.Configuration(ctx, job.budget)
		if err != nil {
			return nil, err
		}
		m, err := job.Matrix(ctx)
		r := job.report(pipeline.Results{})
		r.Configuration = &report.Configuration{Configuration: found, Labels: m.Labels()}
		return r, err
	})
	return cmd
}
