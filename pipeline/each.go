package pipeline

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"iter"
	"maps"
	"os"
	"runtime"
	"slices"
	"strconv"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect/matrixfile"
	"github.com/zariski-chambers/zariski/pipeline/internal/source"
)

// An Item is one of the surfaces or matrices of an input.
type Item struct {
	// Number counts from 1. Of is the number of all items, if every combination of values gives equally many.
	Number, Of int
	// Line is its place in the text, from 1, or 0. Name is its label or variable, or empty.
	Line int
	Name string
	// Input is for [Open]. Its Set and Variable say which item it is, and its Progress and Note are nil.
	Input Input
}

// lookahead is the number of items for each core that may be begun while an earlier one is unfinished.
const lookahead = 16

// Each calls do for every surface or matrix of an input, side by side on all cores, and yields the results
// in order. If values lists some for parameters, it goes through the input once for each combination, in which
// the last name of the alphabet changes fastest. Only a few results are held at a time.
//
// A bad item shows when do opens it, and does not end the others. The sequence ends with an error
// only if the input as a whole cannot be read, or after the items that were begun when ctx ended.
func Each[T any](ctx context.Context, in Input, values map[string][]string,
	do func(context.Context, Item) T) iter.Seq2[T, error] {
	cores := runtime.GOMAXPROCS(0)
	return halt.InOrder(ctx, cores, lookahead*cores, func(ctx context.Context, begin func(func() T)) {
		listItems(ctx, in, values, func(item Item) { begin(func() T { return do(ctx, item) }) })
	})
}

// listItems unwinds with the error of ctx, or with one about the whole input.
func listItems(ctx context.Context, in Input, values map[string][]string, visit func(Item)) {
	names, combinations, number := slices.Sorted(maps.Keys(values)), 1, 0
	for _, name := range names {
		combinations = min(combinations*len(values[name]), mostCombinations+1)
	}
	if combinations == 0 || combinations > mostCombinations {
		halt.Stop(errCombinations)
	}
	var text []byte
	if combinations > 1 {
		text = readStream(ctx, in)
	}
	for k := range combinations {
		in.Set = withValues(in.Set, names, values, k)
		if text != nil {
			in.Text = bytes.NewReader(text)
		}
		items, err := source.List(ctx, in.withDefaults().request())
		in.Progress, in.Note = nil, nil // a further reading has nothing new to say
		if combinations == 1 {
			halt.Stop(err)
		} else if err != nil {
			items = make([]source.Item, 1)
		}
		for i, listed := range items {
			number++
			item := Item{number, combinations * len(items), listed.Line, listed.Name, in}
			item.Input.Name, item.Input.item, item.Input.unlisted = cmp.Or(listed.Name, in.Name), &listed, err
			if len(items) > 1 {
				item.Input.Variable = choice(items, i)
			}
			visit(item)
		}
	}
}

// choice returns the line of an item, or its name if it shares the line. It is empty if neither tells it apart.
func choice(items []source.Item, i int) string {
	onItsLine := func(k int) bool { return k >= 0 && k < len(items) && items[k].Line == items[i].Line }
	switch {
	case !onItsLine(i-1) && !onItsLine(i+1):
		return strconv.Itoa(items[i].Line)
	case list.Count(items, func(other source.Item) bool { return other.Name == items[i].Name }) == 1:
		return items[i].Name
	}
	return ""
}

// mostCombinations are days of work for the quickest items.
const mostCombinations = 1 << 30

var errCombinations = errors.New("the values of the parameters must give from 1 to 2^30 combinations")

// withValues returns a copy of set with the k-th combination of the values.
func withValues(set map[string]string, names []string, values map[string][]string, k int) map[string]string {
	set = maps.Collect(maps.All(set))
	for _, name := range slices.Backward(names) {
		set[name], k = values[name][k%len(values[name])], k/len(values[name])
	}
	return set
}

// readStream returns the text of an input that can be read only once, such as a pipe, and otherwise nil.
func readStream(ctx context.Context, in Input) []byte {
	text, err := halt.Wait(ctx, func() ([]byte, error) {
		if in.Text == nil {
			if info, err := os.Stat(in.Path); err != nil || info.Mode()&os.ModeNamedPipe == 0 {
				return nil, nil //nolint:nilerr // opening the input will report it
			}
			pipe, err := os.Open(in.Path)
			if err != nil {
				return nil, err
			}
			defer pipe.Close() //nolint:errcheck // it is only read
			in.Text = pipe
		}
		return io.ReadAll(io.LimitReader(in.Text, matrixfile.ByteLimit+1))
	})
	halt.Stop(err)
	return text
}
