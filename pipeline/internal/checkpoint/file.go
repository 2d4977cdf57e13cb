package checkpoint

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/atomicfile"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A File is a checkpoint that this process has to itself.
type File struct {
	path   string
	task   Task
	state  *count.State
	unlock func()
}

// Open takes the checkpoint at path for the given task. If there is none, or an
// empty file, it writes one at once, so that a place that cannot be written is
// known before any work is done. Any other file that is not an intact checkpoint
// of this task is an error, and stays as it is.
func Open(path string, task Task) (*File, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("the checkpoint %s is not a regular file", path)
	}
	target, _ := filepath.EvalSymlinks(path) // empty if there is no such file yet
	unlock, err := lock(cmp.Or(target, path) + ".lock")
	if err != nil {
		return nil, fmt.Errorf("cannot use the checkpoint %s: %w", path, err)
	}
	f := &File{path: path, task: task, unlock: unlock}
	if err := f.load(); err != nil {
		f.Close()
		return nil, err
	}
	return f, nil
}

func (f *File) load() error {
	r, err := readRecord(f.path)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, errEmpty) {
		return f.Save(&count.State{})
	}
	if err == nil {
		err = r.resumes(f.task)
	}
	if err != nil {
		return fmt.Errorf("%s %w. It was left as it is; to start afresh, name another checkpoint", f.path, err)
	}
	if r.Plan != "" {
		f.state = &count.State{Plan: r.Plan, Pieces: r.Pieces, Work: r.Work, Done: r.Done, BySize: r.counts(), Parts: r.Parts}
	}
	return nil
}

func (r record) resumes(task Task) error {
	if r.Kind != checkpointKind {
		return errors.New("is the result of a shard, not a checkpoint")
	}
	difference := r.difference(task)
	if difference == "" && r.Shard != task.Shard {
		difference = r.otherShare(task)
	}
	if difference != "" {
		return fmt.Errorf("is the checkpoint of another count, of %q: %s", r.Name, difference)
	}
	return nil
}

// State returns the state that was found, for [count.Options.Resume]. It is nil
// if the count has not begun. Its pieces are for the counter to check.
func (f *File) State() *count.State { return f.state }

// Save replaces the checkpoint in one step. If it fails, the file still holds
// the last state.
func (f *File) Save(s *count.State) error {
	defer halt.Hold()()
	r := newRecord(checkpointKind, f.task, s.Plan, s.BySize)
	r.Pieces, r.Done, r.Work, r.Parts = s.Pieces, s.Done, s.Work, s.Parts
	data, err := r.encode()
	if err != nil {
		return err
	}
	return atomicfile.Write(f.path, data)
}

// Close lets other processes use the checkpoint.
func (f *File) Close() { f.unlock() }

// Finished returns the number of pieces that are done in s.
func Finished(s *count.State) int {
	return list.Sum(s.Done, func(span [2]int) int { return span[1] - span[0] })
}
