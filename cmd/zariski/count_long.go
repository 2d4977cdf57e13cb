package main

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/duration"
	"github.com/zariski-chambers/zariski/pipeline"
)

const mostShards = 100_000

// longFlags are the flags of a count that takes long.
type longFlags struct {
	checkpoint string
	every      time.Duration
	shard      count.Shard
}

func addLongFlags(cmd *cobra.Command, in *input) *longFlags {
	l, flags := new(longFlags), cmd.Flags()
	flags.Func("checkpoint", "save the count in this `file`, and resume from it", func(path string) error {
		l.checkpoint = path
		if path == "" || path == "-" {
			return errors.New("expected the name of a file")
		}
		return nil
	})
	addSpan(cmd, &l.every, "checkpoint-every", "the `time` between two saves (default 5s)")
	flags.Func("shard", "count only share `I/N`, with I from 0; merge adds the shares", l.setShard)
	// A Slurm job counts a bare matrix file, and its results still have to say what it is.
	flags.StringVar(&in.Name, "subject", "", "")
	flags.StringVar(&in.Assumption, "assumption", "", "")
	cobra.CheckErr(errors.Join(flags.MarkHidden("subject"), flags.MarkHidden("assumption")))
	return l
}

// addSpan adds a flag for a finite time. The time stays 0 unless it is given.
func addSpan(cmd *cobra.Command, span *time.Duration, name, usage string) {
	cmd.Flags().Func(name, usage, func(text string) (err error) {
		*span, err = duration.Parse(text)
		if err != nil || *span == duration.Unlimited {
			return errors.New("expected a time of at least 1ms, such as 10s, 5m or 2h")
		}
		return nil
	})
}

func (l *longFlags) setShard(text string) error {
	before, after, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(before)
	of, ofErr := strconv.Atoi(after)
	switch {
	case indexErr != nil || ofErr != nil || of < 1 || of > mostShards:
		return fmt.Errorf("expected I/N, such as 0/64, with N from 1 to %d", mostShards)
	case index < 0 || index >= of:
		return fmt.Errorf("the shards are numbered from 0 to %d", of-1)
	}
	l.shard = count.Shard{Index: index, Of: of}
	return nil
}

// apply checks the flags against the others, and adds them to opts.
func (l *longFlags) apply(opts *pipeline.CountOptions, format string) error {
	longFlag := "" // one of those that are given
	if l.shard.Of > 0 {
		longFlag = "--shard"
	} else if l.checkpoint != "" {
		longFlag = "--checkpoint"
	}
	switch {
	case opts.ByType && opts.Algorithm != count.Fast:
		return errors.New("--by-type needs --algorithm fast")
	case longFlag != "" && opts.Algorithm != count.Fast:
		return fmt.Errorf("%s needs --algorithm fast", longFlag)
	case longFlag != "" && opts.ByType:
		return fmt.Errorf("--by-type does not go with %s", longFlag)
	case l.shard.Of > 0 && opts.DoubleCheck:
		return errors.New("--double-check needs a whole count: the other route has other shards")
	case l.every > 0 && l.checkpoint == "":
		return errors.New("--checkpoint-every needs --checkpoint")
	case l.shard.Of > 0 && format != report.JSON:
		return errors.New(`a shard is no total, and is written only for "zariski merge": ` +
			`add --json, and save the output`)
	}
	opts.Checkpoint, opts.SaveEvery, opts.Shard = l.checkpoint, l.every, l.shard
	return nil
}

// explain adds to the error of a count how it can go on.
func (l *longFlags) explain(err error) error {
	if l.checkpoint != "" && (errors.Is(err, context.Canceled) || errors.Is(err, pipeline.ErrNotSaved)) {
		return stopped(fmt.Errorf("%w; the same command resumes from %s", err, l.checkpoint))
	}
	return err
}
