package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/zariski-chambers/zariski/cmd/internal/figure"
	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/internal/atomicfile"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/pipeline"
)

func plotCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "plot INPUT",
		Short: "Draw the matrix, the dual graph, or the chambers by size or degree",
		Long: `Draw the intersection matrix in black, grey and white, the dual graph of the
curves, the numbers of chambers by the size of their support, or their growth
with the degree of the curves. The picture goes to stdout, or to the file of
--out, whose ending .svg or .png sets the format.`,
		Example: `  zariski plot schur --out matrix.svg
  zariski plot schur --kind chambers --out chambers.png
  zariski plot cayley --kind graph --out graph.svg
  zariski plot schur --kind growth --curve-degree 2 --out growth.svg
  zariski plot fermat-4 --title '' > matrix.svg`,
	}
	in, how := addInput(cmd), addCountFlags(cmd)
	kind := addChoice(cmd, "kind", "what to draw", "matrix", "graph", "chambers", "growth")
	format := addChoice(cmd, "format", "the format of the picture", "svg", "png")
	file := cmd.Flags().StringP("out", "o", "", "write to this `file`")
	title := cmd.Flags().String("title", "", "the `text` above the picture (default: the input's name)")
	limit := addBudget(cmd, "the `time` for all stages, or none (default: the config's, or 1m)")
	maxSize := addMaxSize(cmd, "draw", 1)

	var picture []byte
	draw := task(func(ctx context.Context, job *watched) (_ *report.Report, err error) {
		defer job.noteAssumption()
		opts := pipeline.Options{Count: how.options(*maxSize), Budget: job.budget}
		if *limit == 0 {
			job.waitFor(job.Budget(opts))
		}
		name := func() string {
			if cmd.Flags().Changed("title") {
				return *title
			}
			return job.Subject().Title()
		}
		switch kind.value {
		case "chambers":
			picture, err = drawChambers(ctx, job, opts, name, format.value)
		case "growth":
			picture, err = drawGrowth(ctx, job, opts, name, format.value)
		default:
			picture, err = drawCurves(ctx, job, opts, name, kind.value, format.value)
		}
		return nil, err
	})
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := settleFormat(cmd, format, *file); err != nil {
			return err
		}
		s, source := in.begin(cmd, args)
		if _, err := draw.perform(cmd.Context(), s, source, *limit); err != nil {
			return err
		}
		if *file != "" {
			return atomicfile.Write(*file, picture)
		}
		return emit(cmd, picture, nil)
	}
	return cmd
}

func drawCurves(ctx context.Context, job *watched, opts pipeline.Options, title func() string,
	kind, format string) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, job.Budget(opts))
	defer cancel()
	m, err := job.Matrix(ctx)
	if err != nil {
		return nil, err
	}
	defer job.log.Begin("drawing")()
	draw := report.MatrixFigure
	if kind == "graph" {
		draw = report.GraphFigure
	}
	return halt.Wait(ctx, func() ([]byte, error) { return draw(job.Subject(), m, title(), format) })
}

func drawChambers(ctx context.Context, job *watched, opts pipeline.Options, title func() string,
	format string) ([]byte, error) {
	counts, err := job.CountWithin(ctx, opts)
	if err != nil {
		return nil, err
	}
	job.waitFor(pipeline.Unlimited) // the count may have used all the time
	if maxSize := opts.Count.MaxSize; maxSize > 0 {
		counts.LowerBounds = counts.LowerBounds[:min(len(counts.LowerBounds), max(0, maxSize+1-len(counts.BySize)))]
	}
	return report.SizesFigure(job.Subject(), counts, title(), format)
}

func drawGrowth(ctx context.Context, job *watched, opts pipeline.Options, title func() string,
	format string) ([]byte, error) {
	if s := job.Subject(); s.CurveDegree < 2 || s.Negated || opts.Count.MaxSize > 0 {
		return nil, errors.New("--kind growth needs --curve-degree 2 or more, and goes with neither --max-size nor --negate")
	}
	ctx, cancel := context.WithTimeout(ctx, job.Budget(opts))
	defer cancel()
	counts, err := job.Count(ctx, pipeline.CountOptions{Options: opts.Count})
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	job.waitFor(pipeline.Unlimited)
	return report.GrowthFigure(job.Subject(), counts, title(), format)
}

// settleFormat takes the format from the file's name, and keeps a picture from
// landing on a terminal or on a file of another kind.
func settleFormat(cmd *cobra.Command, format *choice, file string) error {
	if file == "" {
		if term.IsTerminal(int(os.Stdout.Fd())) {
			return errors.New("a terminal cannot show the picture: add --out picture.svg, or redirect the output")
		}
		return nil
	}
	named, err := pictureFormat(file)
	if err == nil && cmd.Flags().Changed("format") && named != format.value {
		return fmt.Errorf("--format %s contradicts the name %s", format.value, file)
	}
	format.value = named
	return err
}

// pictureFormat returns the format that a file's name asks for, if the file can be written.
func pictureFormat(file string) (string, error) {
	format := strings.ToLower(strings.TrimPrefix(filepath.Ext(file), "."))
	if !slices.Contains(figure.Formats(), format) {
		return "", fmt.Errorf("the name %s must end in .svg or .png", file)
	}
	return format, atomicfile.Check(file)
}
