package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/pipeline/internal/checkpoint"
)

// ErrNotSaved is wrapped by the error of a count that stopped because its
// checkpoint could not be written.
var ErrNotSaved = errors.New("the checkpoint still holds the last state that was saved")

// saveEvery is the work that a crash may lose; a save takes milliseconds.
const saveEvery = 5 * time.Second

// CountShard counts the share opts.Shard, and returns a file for [Merge].
func (j *Job) CountShard(ctx context.Context, opts CountOptions) ([]byte, error) {
	if opts.Shard.Of < 1 || opts.ByType {
		return nil, errors.New("a shard's count needs a share, and cannot be by type")
	}
	opts.ShareBlocks = true // a plan that is resumed keeps the deal that it began with
	counts, err := j.Count(ctx, opts)
	if err != nil {
		return nil, err
	}
	task, err := j.describe(opts.Options)
	if err != nil {
		return nil, err
	}
	return checkpoint.EncodeShard(task, &counts.Result)
}

// Merge adds up the results of [Job.CountShard] in the given files. They must be
// all the shards of one count, each once. Otherwise the error has a line for each
// file at fault, and names the shards that are missing.
func Merge(paths ...string) (*Results, error) {
	if len(paths) == 0 {
		return nil, errors.New("there are no files of shards to add up")
	}
	sum, err := checkpoint.Merge(paths)
	if err != nil {
		return nil, err
	}
	return &Results{
		Subject: Subject{Name: sum.Name, Curves: sum.Curves, Kind: "curves of the shards", Assumption: sum.Assumption},
		Counts:  &Counts{Result: *sum.Result},
	}, nil
}

// describe returns what a stored part of a count of the job's matrix belongs to.
func (j *Job) describe(opts count.Options) (checkpoint.Task, error) {
	s, m := j.Subject(), j.products
	if j.matrix != nil {
		m = j.matrix
	}
	return checkpoint.Describe(checkpoint.Subject{Name: s.Title(), Assumption: s.Assumption}, m, opts)
}

// resume counts from the checkpoint, and keeps it up to date.
func (j *Job) resume(ctx context.Context, opts CountOptions) (*count.Result, error) {
	task, err := j.describe(opts.Options)
	if err != nil {
		return nil, err
	}
	file, err := checkpoint.Open(opts.Checkpoint, task)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	opts.Resume = file.State()
	if opts.Resume != nil {
		j.input.Note(fmt.Sprintf("resuming from %s: %d of %d pieces are done", opts.Checkpoint,
			checkpoint.Finished(opts.Resume), opts.Resume.Pieces))
	}
	var saveErr error
	opts.SaveEvery = cmp.Or(opts.SaveEvery, saveEvery)
	opts.Save = func(s *count.State) error {
		saveErr = file.Save(s)
		if checkpoint.Finished(s) == s.Pieces {
			return nil // the result is worth more than its checkpoint
		}
		return saveErr
	}
	result, err := count.Chambers(ctx, j.products, opts.Options)
	switch {
	case err == nil && saveErr != nil:
		j.input.Note(saveErr.Error())
	case saveErr != nil:
		err = fmt.Errorf("%w; %w", saveErr, ErrNotSaved)
	case err != nil && ctx.Err() == nil && opts.Resume != nil:
		err = fmt.Errorf("cannot resume from %s, which was left as it is: %w", opts.Checkpoint, err)
	}
	return result, err
}
