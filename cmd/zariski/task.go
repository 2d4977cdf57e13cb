package main

import (
	"cmp"
	"context"
	"errors"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"

	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/internal/duration"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/pipeline"
)

// Work stops by itself when its time or its context ends. But one division, read or write can take
// any time, so a command waits only so long: for its task, for the printing too, and for its last message.
const (
	taskPatience    = 2 * halt.Patience
	commandPatience = taskPatience + 200*time.Millisecond
	messagePatience = 100 * time.Millisecond
)

// A task is the work of a command that ends in a report. It may return one together with an error.
type task func(ctx context.Context, job *watched) (*report.Report, error)

// A watched session is one whose work may be left behind.
type watched struct {
	session
	budget   time.Duration // the task's limit, as the job must be told it
	timer    *time.Timer   // ends the waiting
	fallback *report.Report
	soFar    atomic.Pointer[report.Report]
}

// withTask makes the function that runs a command: it settles the format, performs the task and prints
// the report. The limit is a flag's time for all of the task, with the reading of the input, or 0.
func withTask(in *input, out *output, limit *time.Duration, t task) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		format, err := out.chosen()
		if err != nil {
			return err
		}
		s, source := in.begin(cmd, args)
		s.format = format
		if in.all {
			return t.performAll(s, in, source, *limit)
		}
		r, err := t.perform(cmd.Context(), s, source, *limit)
		if r == nil {
			return err
		}
		return errors.Join(err, s.print(r, format))
	}
}

// perform opens an input and does the task. If that passes its time or ignores ctx, it is left behind.
func (t task) perform(ctx context.Context, s session, in pipeline.Input, limit time.Duration) (*report.Report, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	waiting, timeIsUp := context.WithCancel(ctx)
	job := &watched{session: s, budget: limit, timer: time.AfterFunc(pipeline.Unlimited, timeIsUp)}
	defer job.timer.Stop()
	job.waitFor(limit)
	start, stage, show := time.Now(), "", in.Progress
	in.Progress = func(p pipeline.Progress) {
		if p.Stage != stage {
			stage = p.Stage
			job.fallBackOn(job.fallback)
		}
		show(p)
	}
	r, err := halt.Await(waiting, taskPatience, func() (_ *report.Report, err error) {
		in.Budget = cmp.Or(in.Budget, limit)
		if job.Job, err = open(ctx, in); err != nil {
			return nil, err
		}
		// A job charges its input with at most half of its budget.
		if spent := time.Since(start); limit > 0 && spent > limit/2 {
			job.budget = max(2*(limit-spent), 1)
		}
		r, err := t(ctx, job)
		// The classes of a K3 lattice go with every report, unless a degree lets them be very many.
		s := job.Subject()
		if r != nil && err == nil && r.Listing == nil && s.Census != nil && !s.HasEquations && !s.Bounded {
			r.Listing, err = job.listing(ctx, 0)
		}
		return r, job.undecided(err)
	})
	if r != nil || !errors.Is(err, context.Canceled) {
		return r, err
	}
	show(pipeline.Progress{})
	if ctx.Err() == nil {
		err = context.DeadlineExceeded
	}
	return job.soFar.Load(), err
}

// waitFor sets the time that the work has from now on. 0 changes nothing.
func (w *watched) waitFor(limit time.Duration) {
	if limit > 0 {
		w.timer.Reset(time.Until(duration.Deadline(time.Now(), limit)))
	}
}

// fallBackOn gives the report for work that is left behind. It is filled with what was known of the
// curves when the last stage began, and leaves every claim unchecked.
func (w *watched) fallBackOn(empty *report.Report) {
	if empty == nil {
		return
	}
	r := *empty
	r.Subject, r.Claims, r.NotReached = w.Subject(), w.Claims(), []string{"lattice", "count"}
	if r.HasEquations && r.Lines == nil {
		r.NotReached = []string{"lines"}
	} else if r.Curves == 0 {
		r.NotReached = []string{"matrix"}
	}
	w.fallback = empty
	w.soFar.Store(&r)
}
