package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/zariski-chambers/zariski/cmd/internal/progress"
	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/internal/duration"
	"github.com/zariski-chambers/zariski/pipeline"
)

// addAll adds --all to a command whose table has the given columns of results.
func (in *input) addAll(cmd *cobra.Command, columns ...string) {
	in.columns = columns
	cmd.Flags().BoolVar(&in.all, "all", false, "take every surface or matrix of the input, and every value of --set")
}

// An outcome is what a task made of one item.
type outcome struct {
	item   pipeline.Item
	report *report.Report
	err    error
}

// performAll performs a task for every item, and prints the rows or documents in order.
func (t task) performAll(s session, in *input, source pipeline.Input, limit time.Duration) error {
	if name := map[string]string{report.LaTeX: "LaTeX", report.GAP: "GAP"}[s.format]; name != "" {
		return fmt.Errorf("--all has no %s: give --format text, csv or json", name)
	}
	s.inTable = s.format != report.JSON
	if err := cmp.Or(refuseWith(s.cmd, true, "--all", "out", "checkpoint", "shard"),
		refuseWith(s.cmd, s.inTable, "the table of --all, unlike its JSON,", "by-type")); err != nil {
		return err
	}
	if source.Text != nil && limit > 0 {
		source.Text = readUntil(duration.Deadline(time.Now(), limit), source.Text)
	}
	do := func(ctx context.Context, item pipeline.Item) outcome {
		quiet := s
		quiet.log, quiet.item, item.Input.Progress = progress.New(io.Discard), item, func(pipeline.Progress) {}
		item.Input.Note = func(note string) { s.log.Note(fmt.Sprintf("item %d: %s", item.Number, note)) }
		r, err := t.perform(ctx, quiet, item.Input, limit)
		return outcome{item, r, err}
	}
	table, onTerminal := report.ItemTable{Format: s.format, Results: in.columns}, term.IsTerminal(int(os.Stdout.Fd()))
	const stage = "going through the items"
	defer s.log.Begin(stage)()
	var worst error
	var last pipeline.Item
	for o, err := range pipeline.Each(s.cmd.Context(), source, in.values, do) {
		if err != nil {
			if last.Number > 0 {
				err = fmt.Errorf("the items after %d are left out: %w", last.Number, err)
			}
			worst = worse(err, worst)
			break
		}
		last = o.item
		var text string
		if o.err != nil {
			text = message(o.err)
			worst = worse(worst, fmt.Errorf("item %d: %w", o.item.Number, o.err))
		}
		var data []byte
		if s.inTable {
			data = table.Row(o.item, o.report, text)
		} else {
			data, err = report.ItemJSON(o.item, o.report, text)
		}
		if onTerminal { // the bar gives way
			s.log.Show(pipeline.Progress{})
		}
		if err := emit(s.cmd, data, err); err != nil {
			return worse(worst, err)
		}
		s.log.Show(pipeline.Progress{Stage: stage, Done: float64(last.Number) / float64(last.Of)})
	}
	s.log.Show(pipeline.Progress{})
	return worse(worst, emit(s.cmd, table.End(), nil))
}

// readUntil returns a reader of text that fails if the text has not ended by the deadline.
func readUntil(deadline time.Time, text io.Reader) io.Reader {
	r, w := io.Pipe()
	timer := time.AfterFunc(time.Until(deadline), func() { w.CloseWithError(context.DeadlineExceeded) })
	go func() {
		defer timer.Stop()
		_, err := io.Copy(w, text)
		w.CloseWithError(err)
	}()
	return r
}

// worse returns the error with the higher exit code, or else the first.
func worse(first, second error) error {
	if exitCode(second) > exitCode(first) {
		return second
	}
	return first
}
