package main

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/internal/forecast"
	"github.com/zariski-chambers/zariski/lines"
	"github.com/zariski-chambers/zariski/lines/export"
	"github.com/zariski-chambers/zariski/pipeline"
)

func linesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lines INPUT",
		Short: "Show the equations of the lines, and the singular points",
		Long: `Show the lines on a surface: exact equations for one line of each Galois orbit,
with the minimal polynomial of its field. --digits gives every line numerically.
Singular points follow in the same way, with their types and exceptional curves.

A smooth surface φ(x0, x1) = ψ(x2, x3) in characteristic 0 has each line listed,
exactly if all lie in a cyclotomic field, and else numerically. One of the first
type joins a root of φ to a root of ψ; the others are (x2, x3) = λ·γ·(x0, x1).
Its Galois orbits follow where they are quick to find, or with --orbits.

With --curve-degree, each curve's class is shown in a basis of curves, and conics
that were found from the equation have a plane and a quadric for each orbit. With
--k3, there are only the classes, in the basis of the lattice.`,
		Example: `  zariski lines schur
  zariski lines --equation 'x*y*z + x*y*w + x*z*w + y*z*w'
  zariski lines --phi 'x^5 - x*y^4 + y^5' --digits 50
  zariski lines fermat-4 --format gap
  zariski lines schur --curve-degree 2 --json`,
	}
	own := []string{report.Text, report.JSON, report.CSV}
	in, out := addInput(cmd), addFormat(cmd, slices.Concat(own, export.Formats())...)
	var places int
	addNumber(cmd, &places, "digits", 1, lines.MaxPlaces, "give numerical equations, with `N` digits after the point")
	orbits := cmd.Flags().Bool("orbits", false, "find the Galois orbits of φ = ψ even if that takes long")

	cmd.RunE = withJob(in, out, func(job session, format string) error {
		if *orbits && (places > 0 || format != report.Text && format != report.JSON) {
			return errors.New("--orbits goes with text or json, and without --digits")
		}
		if !slices.Contains(own, format) {
			if places > 0 {
				return fmt.Errorf("the format %s is exact: --digits goes with text, json or csv", format)
			}
			return exportLines(job, format)
		}
		if format == report.CSV && job.unlisted() && job.Subject().Census.Infinite {
			_, err := job.Selection(cmd.Context()) // it refuses; an empty table would say that there is no curve
			return err
		}
		listing, err := job.listing(cmd.Context(), places)
		if err == nil && places == 0 && format != report.CSV && listing.Lines != nil &&
			job.Subject().Lines.Route() != lines.General {
			err = addOrbits(job, listing, *orbits)
		}
		if err != nil {
			return err
		}
		return job.print(listing, format)
	})
	return cmd
}

func addOrbits(job session, listing *report.Listing, asked bool) error {
	const stage = "finding the Galois orbits"
	defer job.log.Begin(stage)()
	advance := func(done float64) {
		job.log.Show(pipeline.Progress{Stage: stage, Done: done, Remaining: forecast.Unknown})
	}
	return listing.AddOrbits(job.cmd.Context(), asked, advance)
}

// exportLines writes the exact equations of the selected lines for another program.
func exportLines(job session, format string) error {
	noEquations := fmt.Errorf("the format %s holds equations, which only the lines have, and conics that were found "+
		"from the equation; the classes of the other curves come as text, json or csv", format)
	if s := job.Subject(); s.CurveDegree > 2 || s.Census != nil {
		return noEquations
	}
	set, err := job.Lines(job.cmd.Context())
	if err != nil {
		return err
	}
	rows, err := job.Selection(job.cmd.Context())
	if err != nil {
		return err
	}
	var text bytes.Buffer
	end := job.log.Begin("writing the equations")
	switch s := job.Subject(); {
	case s.Conics != nil:
		err = export.WriteConics(job.cmd.Context(), &text, s.Conics, rows, format)
	case s.CurveDegree > 1:
		err = noEquations
	default:
		err = export.WriteContext(job.cmd.Context(), &text, set, rows, format)
	}
	end()
	if err == nil {
		_, err = text.WriteTo(job.cmd.OutOrStdout())
	}
	if errors.Is(err, export.ErrNotExact) {
		return fmt.Errorf("%w; use --digits N, with the format text, json or csv", err)
	}
	return err
}
