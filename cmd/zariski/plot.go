package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/zariski-chambers/zariski/cmd/internal/figure"
	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/internal/atomicfile"
	"github.com/zariski-chambers/zariski/pipeline"
)

func init() { register(plotCommand) }

func plotCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "plot INPUT",
		Short: "Draw the matrix, or the chambers by size",
		Long: `Draw the intersection matrix in black, grey and white, or the numbers of chambers
by the size of their support. The picture goes to stdout, or to the file of
--out, whose ending .svg or .png sets the format.`,
		Example: `  zariski plot schur --out matrix.svg
  zariski plot schur --kind chambers --out chambers.png
  zariski plot fermat-4 --title '' > matrix.svg`,
	}
	in, how := addInput(cmd), addCountFlags(cmd)
	kind := addChoice(cmd, "kind", "what to draw", "matrix", "chambers")
	format := addChoice(cmd, "format", "the format of the picture", "svg", "png")
	file := cmd.Flags().StringP("out", "o", "", "write to this `file`")
	title := cmd.Flags().String("title", "", "the `text` above the picture (default: the input's name)")
	limit := addBudget(cmd, "the `time` for counting, or none (default: the config's, or 1m)")
	var maxSize int
	addNumber(cmd, &maxSize, "max-size", 1, mostCurves, "draw only the supports of at most `K` curves")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := settleFormat(cmd, format, *file); err != nil {
			return err
		}
		job, err := in.open(cmd, args)
		if err != nil {
			return err
		}
		m, err := job.Matrix(cmd.Context())
		if err != nil {
			return err
		}
		job.noteAssumption()
		if !cmd.Flags().Changed("title") {
			*title = job.Subject().Title()
		}
		var picture []byte
		if kind.value == "matrix" {
			end := job.log.Begin("drawing")
			picture, err = figure.Matrix(m, *title, format.value)
			end()
		} else {
			var counts *pipeline.Counts
			if counts, err = job.CountWithin(cmd.Context(), pipeline.Options{Count: how.options(maxSize), Budget: *limit}); err == nil {
				picture, err = report.SizesFigure(counts, *title, format.value)
			}
		}
		switch {
		case err != nil:
			return err
		case *file != "":
			return atomicfile.Write(*file, picture)
		}
		_, err = cmd.OutOrStdout().Write(picture)
		return err
	}
	return cmd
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
	asked := format.value
	if format.Set(strings.TrimPrefix(filepath.Ext(file), ".")) != nil {
		return fmt.Errorf("--out %s: the name must end in .svg or .png", file)
	}
	if cmd.Flags().Changed("format") && asked != format.value {
		return fmt.Errorf("--format %s contradicts --out %s", asked, file)
	}
	if _, err := os.Stat(filepath.Dir(file)); err != nil {
		return fmt.Errorf("--out: %w", err)
	}
	return nil
}
