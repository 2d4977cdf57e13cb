package checkpoint

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/count"
)

// EncodeShard returns the file that stands for the result of a shard.
func EncodeShard(task Task, result *count.Result) ([]byte, error) {
	r := newRecord(shardKind, task, result.Plan, result.BySize)
	r.Parts = result.Parts
	return r.encode()
}

// A Sum is a count put together from its shards.
type Sum struct {
	Subject
	Curves int
	Result *count.Result
}

// Merge adds up the shard results in the given files. They must be all the
// shards of one count, each once. Otherwise the error has a line for each file
// at fault and names the shards that are missing.
func Merge(paths []string) (*Sum, error) {
	var (
		first     *record
		firstPath string
		files     = map[int]string{} // by shard
		results   []*count.Result
		faults    []error
	)
	for _, path := range paths {
		r, err := readShard(path)
		if err == nil && first == nil {
			first, firstPath = &r, path
		}
		if err == nil {
			err = r.fits(first, firstPath)
		}
		if earlier, repeated := files[r.Shard]; err == nil && repeated {
			err = fmt.Errorf("repeats %s, which %s already gave", r.share(), earlier)
		}
		if err != nil {
			faults = append(faults, fmt.Errorf("%s %w", path, err))
			continue
		}
		files[r.Shard], results = path, append(results, &count.Result{BySize: r.counts(), Plan: r.Plan, Parts: r.Parts,
			Shard: count.Shard{Index: r.Shard, Of: r.Shards}})
	}
	if first != nil && len(files) < first.Shards {
		faults = append(faults, fmt.Errorf("missing %d of the %d shards: %s",
			first.Shards-len(files), first.Shards, gaps(slices.Sorted(maps.Keys(files)), first.Shards)))
	}
	if len(faults) > 0 {
		return nil, errors.Join(faults...)
	}
	bySize, err := count.Merge(results)
	if err != nil {
		return nil, err
	}
	if len(bySize) == 0 || bySize[0].Cmp(big.NewInt(1)) != 0 {
		return nil, errors.New("the shards do not add up to exactly one nef chamber")
	}
	// If no set has MaxSize curves, none has more.
	complete := first.MaxSize == 0 || first.MaxSize >= first.Curves || len(bySize) <= first.MaxSize
	return &Sum{first.Subject, first.Curves, &count.Result{BySize: bySize, Complete: complete, Plan: first.Plan}}, nil
}

func readShard(path string) (record, error) {
	r, err := readRecord(path)
	switch {
	case errors.Is(err, errEmpty):
		return r, errors.New("is empty: its shard has not finished")
	case err == nil && r.Kind == checkpointKind:
		return r, fmt.Errorf("is a checkpoint of %s, not a result: run its count to the end, and merge the output", r.share())
	}
	return r, err
}

func (r record) fits(first *record, firstPath string) error {
	difference := r.difference(first.Task)
	if difference == "" && r.Plan != first.Plan {
		difference = fmt.Sprintf("it comes from the cut %q, not %q, so from another version of this program. "+
			"Count all shards with one version; a shard that resumes from a checkpoint keeps the cut that it began with", r.Plan, first.Plan)
	}
	if difference != "" {
		return fmt.Errorf("does not match %s: %s", firstPath, difference)
	}
	return nil
}

// gaps lists the numbers below n that are not in the ascending list present, as
// "2, 5-9".
func gaps(present []int, n int) string {
	var runs []string
	next := 0
	for _, i := range append(present, n) {
		switch {
		case i == next+1:
			runs = append(runs, strconv.Itoa(next))
		case i > next:
			runs = append(runs, fmt.Sprintf("%d-%d", next, i-1))
		}
		next = i + 1
	}
	return strings.Join(runs, ", ")
}
