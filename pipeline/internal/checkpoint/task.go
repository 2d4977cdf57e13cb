// Package checkpoint stores parts of a count: the checkpoint of one that is
// under way, and the result of one shard. It also adds up shards.
//
// Both kinds of file are JSON with a version and a checksum. Both hold the whole
// matrix and the options, which are compared in full before any number in the
// file is used. The checksum only detects damage.
package checkpoint

import (
	"bytes"
	"cmp"
	"compress/flate"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/zariski-chambers/zariski/count"
)

// A Subject says what is counted, for the reader of a result. It binds nothing.
type Subject struct {
	Name       string `json:"name"`
	Assumption string `json:"assumption,omitempty"` // that the result rests on
}

// A Task is everything that the numbers in a file depend on, except the plan.
type Task struct {
	Subject
	Curves     int  `json:"curves"`
	MaxSize    int  `json:"max_size"`
	NoSymmetry bool `json:"no_symmetry"`
	Shard      int  `json:"shard"`
	Shards     int  `json:"shards"` // 0 for a count that is not sharded
	// Matrix is the lower triangle, row by row, with a space after each entry,
	// compressed by DEFLATE.
	Matrix []byte `json:"matrix"`
	// Rank, unless it is 0, says that Matrix holds instead a Gram matrix of so many rows, and then
	// the degree and the coordinates of each curve.
	Rank int `json:"rank,omitempty"`
}

// Describe returns the task of counting m with the given options.
func Describe(subject Subject, m count.Matrix, opts count.Options) (Task, error) {
	text, rank := entries(m)
	var packed bytes.Buffer
	w, err := flate.NewWriter(&packed, flate.DefaultCompression)
	if err != nil {
		return Task{}, err
	}
	_, err = w.Write(text)
	if err := cmp.Or(err, w.Close()); err != nil {
		return Task{}, err
	}
	return Task{
		subject, m.Size(), opts.MaxSize, opts.NoSymmetry, opts.Shard.Index, opts.Shard.Of, packed.Bytes(), rank,
	}, nil
}

// entries returns [Task].Matrix before it is compressed, and Rank.
func entries(m count.Matrix) (text []byte, rank int) {
	add := func(numbers ...int64) {
		for _, x := range numbers {
			text = append(strconv.AppendInt(text, x, 10), ' ')
		}
	}
	if c, ok := m.(*count.Classes); ok {
		gram, classes, degrees := c.Parts()
		add(slices.Concat(gram...)...)
		for i, class := range classes {
			add(int64(degrees[i]))
			add(class...)
		}
		return text, len(gram)
	}
	for i := range m.Size() {
		for j := range i + 1 {
			if x, ok := m.Int64At(i, j); ok {
				add(x)
			} else {
				text = append(append(text, m.At(i, j).RatString()...), ' ')
			}
		}
	}
	return text, 0
}

// difference says how t differs from other, leaving aside the shard's number.
// It is empty if they agree.
func (t Task) difference(other Task) string {
	switch {
	case t.Curves != other.Curves:
		return fmt.Sprintf("it is for another matrix, of %d curves, not %d", t.Curves, other.Curves)
	case t.Rank != other.Rank || !sameWhenUnpacked(t.Matrix, other.Matrix):
		return fmt.Sprintf("it is for another matrix of %d curves, or another order of them", t.Curves)
	case t.MaxSize != other.MaxSize:
		return fmt.Sprintf("it counts %s, not %s", t.sizes(), other.sizes())
	case t.NoSymmetry && !other.NoSymmetry:
		return "it was counted without symmetry"
	case t.NoSymmetry != other.NoSymmetry:
		return "it was counted with symmetry"
	case t.Shards != other.Shards:
		return t.otherShare(other)
	}
	return ""
}

func (t Task) otherShare(other Task) string {
	return fmt.Sprintf("it is for %s, not %s", t.share(), other.share())
}

func (t Task) sizes() string {
	if t.MaxSize == 0 {
		return "all sizes"
	}
	return fmt.Sprintf("up to size %d", t.MaxSize)
}

func (t Task) share() string {
	if t.Shards == 0 {
		return "the whole count"
	}
	return fmt.Sprintf("shard %d/%d", t.Shard, t.Shards)
}

// sameWhenUnpacked compares two matrices. Two compressors may pack one matrix
// differently.
func sameWhenUnpacked(a, b []byte) bool {
	if bytes.Equal(a, b) {
		return true
	}
	const chunk = 1 << 16
	x, y := flate.NewReader(bytes.NewReader(a)), flate.NewReader(bytes.NewReader(b))
	for {
		p, errX := io.ReadAll(io.LimitReader(x, chunk))
		q, errY := io.ReadAll(io.LimitReader(y, chunk))
		if errX != nil || errY != nil || !bytes.Equal(p, q) {
			return false
		}
		if len(p) == 0 {
			return true
		}
	}
}
