package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/pipeline"
)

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
			err = cmp.Or(err, refuseWith(cmd, true, "--"+f.Name, name+"-"+f.Name))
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

// open lets a plain flag pass over one input that it cannot be meant for, and says so.
func (s sides) open(ctx context.Context, cmd *cobra.Command) (jobs []*pipeline.Job, _ error) {
	retried := false
	for k, name := range sideNames {
		session, source := s[k].begin(cmd, nil)
		said, dropped := map[string]bool{}, ""
		source.Note = func(note string) {
			if !said[note] { // a second reading gives the same notes
				session.log.Note(name + " input: " + note)
			}
			said[note] = true
		}
		source.Spell = func(field string) string {
			if field == "All" {
				return "--all of another command"
			}
			return "--" + name + strings.TrimPrefix(flagOf(field), "-")
		}
		if !s[k].isFile() && s[1-k].isFile() {
			dropped = dropPlain(cmd, "variable", &source.Variable) +
				dropPlain(cmd, "self-intersection", &source.SelfIntersection)
		}
		if info, err := os.Stat(s[k].Path); err == nil && info.Mode()&os.ModeNamedPipe != 0 && source.Text == nil {
			pipe, err := os.Open(source.Path)
			if err != nil {
				return nil, err
			}
			defer pipe.Close() //nolint:errcheck // it is only read
			source.Text = pipe
		}
		again := source
		if source.Text != nil { // what a stream has given is kept for the second reading
			var read bytes.Buffer
			source.Text, again.Text = io.TeeReader(source.Text, &read), io.MultiReader(&read, source.Text)
		}
		job, err := open(ctx, source)
		forSurfaces := dropPlain(cmd, "field", &again.Field) + dropPlain(cmd, "characteristic", &again.Characteristic) +
			dropPlain(cmd, "set", &again.Set) + dropPlain(cmd, "curve-degree", &again.CurveDegree)
		if err != nil && forSurfaces != "" && !retried {
			if plain, failure := open(ctx, again); failure == nil && !plain.Subject().HasEquations {
				job, err, retried, dropped = plain, nil, true, dropped+forSurfaces
			}
		}
		if err != nil {
			return nil, fmt.Errorf("%s input: %w%s", name, err, plainHint(cmd))
		}
		if dropped != "" {
			source.Note("taken to be for the other input only:" + dropped)
		}
		jobs = append(jobs, job)
	}
	return jobs, nil
}

func (in *input) isFile() bool {
	info, err := os.Stat(in.Path)
	return in.Path == "-" || err == nil && !info.IsDir()
}

// dropPlain clears a value that the plain form of a flag has set. It then returns the flag, after a space.
func dropPlain[T any](cmd *cobra.Command, flag string, value *T) string {
	if !cmd.Flags().Changed(flag) {
		return ""
	}
	*value = *new(T)
	return " --" + flag
}

// plainHint reminds of the flags that went to both inputs.
func plainHint(cmd *cobra.Command) (hint string) {
	cmd.Flags().Visit(func(f *pflag.Flag) {
		if _, both := f.Value.(bothValues); both {
			hint += fmt.Sprintf("\n--%s is for both inputs; for one, give --first-%[1]s or --second-%[1]s", f.Name)
		}
	})
	return hint
}
