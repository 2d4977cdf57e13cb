package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/pipeline"
)

func compareCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compare FIRST SECOND",
		Short: "Decide whether two matrices are equal up to the order of their rows",
		Long: `Match the curves of two inputs, or say what parts them: a misprint, the sign,
the diagonal, or another reason; and whether their lattices are isometric. The
exit code is 0 if they are the same, 1 if not, and 3 if that stays undecided.

FIRST and SECOND are any INPUT. Each flag of an input has two more forms, such
as --first-select and --second-select, for one of them. The plain form is for
both; but --equation, --phi and --psi stand for SECOND.

` + inputHelp,
		Example: `  zariski compare published.txt schur
  zariski compare published.txt --equation 'x^4 + y^4 + z^4 + w^4'
  zariski compare gram.txt schur --within
  zariski compare paper.sage schur --first-variable M --second-curve-degree 2`,
		ValidArgsFunction: func(cmd *cobra.Command, args []string, prefix string) ([]string, cobra.ShellCompDirective) {
			return completeName(cobra.ShellCompDirectiveDefault)(cmd, args[min(1, len(args)):], prefix)
		},
	}
	sides, out := addSides(cmd), addFormat(cmd, report.Text, report.JSON)
	within := cmd.Flags().Bool("within", false, "ask whether FIRST is a principal submatrix of SECOND")
	limit := addBudget(cmd, "the `time` for all stages, or none (default 1m)")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		format, err := out.chosen()
		if err := cmp.Or(err, sides.takePaths(cmd, args)); err != nil {
			return err
		}
		r, err := sides.compare(cmd, pipeline.CompareOptions{Within: *within, Budget: *limit})
		if r == nil {
			return err
		}
		switch {
		case r.Verdict == lattice.Refuted && *within:
			err = exitError{exitFalse, errors.New("the first matrix does not lie within the second")}
		case r.Verdict == lattice.Refuted:
			err = exitError{exitFalse, errors.New("the matrices differ")}
		case r.Verdict == lattice.Undecided && err == nil:
			err = stopped(errors.New("undecided within the budget; give more with --budget"))
		}
		return errors.Join(err, session{cmd: cmd}.print(r, format))
	}
	return cmd
}

// sides are the two inputs of a comparison.
type sides [2]*input

var sideNames = [2]string{"first", "second"}

// addSides gives a command each flag of an input in three forms. Only the plain one is listed.
func addSides(cmd *cobra.Command) (s sides) {
	own := [2]*cobra.Command{{}, {}}
	for k, name := range sideNames {
		s[k] = addInput(own[k])
		own[k].Flags().VisitAll(func(f *pflag.Flag) {
			single := *f
			single.Name, single.Hidden = name+"-"+f.Name, true
			cmd.Flags().AddFlag(&single)
		})
	}
	own[1].Flags().VisitAll(func(f *pflag.Flag) {
		plain := *f
		if !slices.Contains([]string{"equation", "phi", "psi"}, f.Name) {
			plain.Value = bothValues{f.Value, own[0].Flags().Lookup(f.Name).Value}
		}
		cmd.Flags().AddFlag(&plain)
	})
	return s
}

// bothValues is a flag that sets two.
type bothValues struct {
	pflag.Value
	other pflag.Value
}

func (b bothValues) Set(text string) error { return cmp.Or(b.Value.Set(text), b.other.Set(text)) }

// takePaths gives the arguments, in order, to the inputs that have no equation, and checks the flags.
func (s sides) takePaths(cmd *cobra.Command, args []string) (err error) {
	cmd.Flags().Visit(func(f *pflag.Flag) {
		if f.Name == "negate" {
			err = errors.New("--negate would change both matrices alike; give --first-negate or --second-negate")
		}
		for _, name := range sideNames {
			if f.Name != "set" {
				err = cmp.Or(err, refuseWith(cmd, true, "--"+f.Name, name+"-"+f.Name))
			}
		}
	})
	given := len(args)
	for _, in := range s {
		if in.Equation != "" || in.Phi != "" || in.Psi != "" {
			given++
		} else if len(args) > 0 {
			in.Path, args = args[0], args[1:]
		}
		for name, values := range in.values {
			if len(values) > 1 {
				return fmt.Errorf("--set %s: a comparison takes one value", name)
			}
		}
	}
	if given != len(s) {
		return fmt.Errorf("expected two inputs, but got %d; a value with spaces needs quotes", given)
	}
	if s[0].Path == "-" && s[1].Path == "-" {
		return errors.New("only one of the two can be standard input")
	}
	return err
}

// compare opens both inputs and compares them. Work that passes its time is left behind.
func (s sides) compare(cmd *cobra.Command, opts pipeline.CompareOptions) (*report.Comparison, error) {
	start, limit := time.Now(), cmp.Or(opts.Budget, time.Minute)
	opening, cancel := context.WithTimeout(cmd.Context(), limit)
	defer cancel()
	jobs, err := halt.Await(opening, taskPatience, func() ([]*pipeline.Job, error) { return s.open(opening, cmd) })
	if err != nil {
		return nil, err
	}
	if opts.Budget > 0 {
		limit = max(limit-time.Since(start), 1)
		opts.Budget = limit
	}
	waiting, cancel := context.WithTimeout(cmd.Context(), limit)
	defer cancel()
	c, err := halt.Await(waiting, taskPatience, func() (*pipeline.Comparison, error) {
		return jobs[0].Compare(cmd.Context(), jobs[1], opts)
	})
	if c == nil {
		return nil, err
	}
	return &report.Comparison{Subjects: list.Map(jobs, (*pipeline.Job).Subject), Comparison: c}, err
}

func (s sides) open(ctx context.Context, cmd *cobra.Command) (jobs []*pipeline.Job, _ error) {
	for k, name := range sideNames {
		session, source := s[k].begin(cmd, nil)
		source.Note = func(note string) { session.log.Note(name + " input: " + note) }
		source.Spell = func(field string) string {
			if field == "All" {
				return "--all of another command"
			}
			return "--" + name + strings.TrimPrefix(flagOf(field), "-")
		}
		job, err := open(ctx, source)
		if err != nil {
			return nil, fmt.Errorf("%s input: %w%s", name, err, plainHint(cmd))
		}
		jobs = append(jobs, job)
	}
	return jobs, nil
}

// plainHint reminds of the flags that went to both inputs.
func plainHint(cmd *cobra.Command) (hint string) {
	cmd.Flags().Visit(func(f *pflag.Flag) {
		if _, both := f.Value.(bothValues); both {
			hint += fmt.Sprintf("\n--%s is for both inputs; for one of them, give --first-%[1]s or --second-%[1]s", f.Name)
		}
	})
	return hint
}
