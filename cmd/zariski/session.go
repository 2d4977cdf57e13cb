package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/zariski-chambers/zariski/cmd/internal/progress"
	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/pipeline"
)

// A session is the job of one command, with the place where its progress shows.
type session struct {
	*pipeline.Job
	cmd *cobra.Command
	log *progress.Reporter

	// For a task:
	format  string
	item    pipeline.Item // under --all
	inTable bool          // its report is only a row
}

var wordStart = regexp.MustCompile(`\B[A-Z]`)

// flagOf returns the flag for a field of the input: --curve-degree for CurveDegree.
func flagOf(field string) string {
	return "--" + strings.ToLower(wordStart.ReplaceAllString(field, "-$0"))
}

// begin returns a session that has no job yet, and the input that reports to it.
func (in *input) begin(cmd *cobra.Command, args []string) (session, pipeline.Input) {
	s := session{cmd: cmd, log: progress.New(cmd.ErrOrStderr())}
	if len(args) > 0 {
		in.Path = args[0]
	}
	source := in.Input
	source.Progress, source.Note, source.Spell = s.log.Show, s.log.Note, flagOf
	if in.Path == "-" {
		source.Text, source.Path, source.Name = cmd.InOrStdin(), "standard input", cmp.Or(in.Name, "Standard input")
	}
	return s, source
}

func (in *input) open(cmd *cobra.Command, args []string) (s session, err error) {
	s, source := in.begin(cmd, args)
	s.Job, err = open(cmd.Context(), source)
	return s, err
}

func open(ctx context.Context, source pipeline.Input) (*pipeline.Job, error) {
	job, err := pipeline.Open(ctx, source)
	if errors.Is(err, pipeline.ErrUnknownInput) {
		err = fmt.Errorf("%w\n\"zariski surfaces\" lists the built-in names", err)
	}
	return job, err
}

// withJob makes the function that runs a command: it settles the format, opens
// the input and hands both to run.
func withJob(in *input, out *output, run func(job session, format string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		format, err := out.chosen()
		if err != nil {
			return err
		}
		job, err := in.open(cmd, args)
		if err != nil {
			return err
		}
		return job.undecided(run(job, format))
	}
}

// unlisted reports whether the input is a K3 lattice whose curves are, or may be, too many for a list.
func (s session) unlisted() bool {
	c := s.Subject().Census
	return c != nil && c.Unlisted
}

// undecided returns err, or else the error for a search of all curves that has no answer.
func (s session) undecided(err error) error {
	if err == nil && s.unlisted() && !s.Subject().Census.Infinite {
		return stopped(errors.New("undecided within the budget whether the curves are finitely many"))
	}
	return err
}

// noteAssumption repeats the assumption, and what is known of all curves, beside an output that has no room for it.
func (s session) noteAssumption() {
	for _, sentence := range report.CensusSentences(s.Subject().Census) {
		s.log.Note(sentence)
	}
	if assumption := s.Subject().Assumption; assumption != "" {
		s.log.Note(assumption)
	}
}

// report returns one of some results of the job.
func (s session) report(results pipeline.Results) *report.Report {
	results.Subject = s.Subject()
	return &report.Report{Results: results}
}

// print writes a document to stdout, and the notes that a CSV has no room for to stderr.
func (s session) print(document report.Document, format string) error {
	if r, isReport := document.(*report.Report); isReport && format == report.CSV {
		for _, note := range r.BesideCSV() {
			s.log.Note(note)
		}
	} else if format == report.CSV {
		s.noteAssumption()
	}
	data, err := document.Bytes(format)
	return emit(s.cmd, data, err)
}

// emit writes data to stdout, unless there is an error.
func emit(cmd *cobra.Command, data []byte, err error) error {
	if err == nil {
		_, err = cmd.OutOrStdout().Write(data)
	}
	return err
}

// listing returns the equations of the selected lines, or the classes of the curves of a K3 lattice.
func (s session) listing(ctx context.Context, places int) (*report.Listing, error) {
	if c := s.Subject().Census; c != nil && c.Class != nil && places == 0 {
		rows, err := s.Selection(ctx)
		if c.Unlisted {
			rows, err = list.Range[int](len(c.Labels)), nil
		}
		if err != nil {
			return nil, err
		}
		return report.ClassListing(ctx, s.Subject(), rows)
	}
	if _, err := s.Lines(ctx); err != nil {
		return nil, err
	}
	rows, err := s.Selection(ctx)
	if err != nil {
		return nil, err
	}
	defer s.log.Begin("writing the equations")()
	return report.NewListing(ctx, s.Subject(), rows, places)
}
