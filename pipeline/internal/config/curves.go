package config

import (
	"fmt"
	"math"
	"math/big"

	"gopkg.in/yaml.v3"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/intersect/matrixfile"
	"github.com/zariski-chambers/zariski/pipeline/internal/model"
)

// readCurves reads the keys that give the curves' matrix with no equation.
func (c *Config) readCurves(top mapping) error {
	if n, ok := top.first("del_pezzo"); ok {
		points, err := n.intBetween(1, 8)
		if err == nil {
			c.Given, err = model.DelPezzo(points)
		}
		return err
	}
	n, ok := top.first("matrix", "gram")
	if !ok {
		return nil
	}
	m, err := c.readMatrix(n)
	if err != nil {
		return err
	}
	c.Given = &model.Given{Curves: m, Gram: m}
	if n, ok := top.first("classes"); ok {
		if n.Kind == yaml.MappingNode && top.has("labels") {
			return n.errorf("the classes are named here, so the key labels must be left out")
		}
		if err := readClasses(n, c.Given); err != nil {
			return err
		}
	}
	if n, ok := top.first("labels"); ok {
		return relabel(n, c.Given)
	}
	return nil
}

// readMatrix reads a list of rows, or a text in any syntax of matrix files.
func (c *Config) readMatrix(n node) (*intersect.Matrix, error) {
	var m *intersect.Matrix
	if n.Kind == yaml.ScalarNode {
		text, err := n.block(false)
		if err != nil {
			return nil, err
		}
		m, notes, err := matrixfile.Parse(n.ctx, text.Value, matrixfile.ReadOptions{Variable: c.Variable.Value})
		if err != nil {
			return nil, text.Blame(err)
		}
		for _, note := range notes {
			c.Notes = append(c.Notes, text.Place+": "+note)
		}
		return m, nil
	}
	items, err := n.list("[[-2, 1], [1, -2]]")
	if err != nil {
		return nil, err
	}
	rows, err := readRows(items, len(items), fmt.Sprintf("the matrix has %d rows", len(items)))
	if err != nil {
		return nil, err
	}
	m, err = intersect.New(rows, nil)
	return m, n.blame(err)
}

// readRows reads lists of numbers that must have the given length, for the
// given reason.
func readRows(items []node, length int, reason string) ([][]*big.Rat, error) {
	rows := make([][]*big.Rat, len(items))
	read := map[string]*big.Rat{} // most entries repeat
	for i, item := range items {
		entries, err := item.list("[-2, 1, 0]")
		if err != nil {
			return nil, err
		}
		if len(entries) != length {
			return nil, item.errorf("row %d has %d entries, but %s", i+1, len(entries), reason)
		}
		for j, entry := range entries {
			if read[entry.Value] == nil {
				entry.path += fmt.Sprintf(": row %d, column %d", i+1, j+1)
				if read[entry.Value], err = parsed(entry, parseEntry); err != nil {
					return nil, err
				}
			}
			rows[i] = append(rows[i], read[entry.Value])
		}
	}
	return rows, nil
}

// readClasses reads a list of classes, or a mapping from labels to classes, as the curves.
func readClasses(n node, g *model.Given) error {
	keys, items, err := n.listOrMapping("[[0, 1], [1, -1]]")
	if err != nil {
		return err
	}
	var labels []string
	for _, key := range keys {
		labels = append(labels, key.name())
	}
	g.Coordinates, err = readRows(items, g.Gram.Size(), fmt.Sprintf("the Gram matrix has %d rows", g.Gram.Size()))
	if err != nil {
		return err
	}
	if g.Integral = integralClasses(g); len(items) > curves.MaxCurves {
		if g.Integral == nil {
			return n.errorf("%d classes are more than the limit of %d, which only short integer classes "+
				"in an integer Gram matrix may pass", len(items), curves.MaxCurves)
		}
		if g.Curves, g.CurveNames = nil, labels; labels == nil {
			g.CurveNames = list.Of(len(items), func(i int) string { return fmt.Sprint("C", i+1) })
		}
		return nil
	}
	if err := halt.Afford(matrixBytes(g)); err != nil {
		return n.errorf("%d classes with such long products: %v", len(items), err)
	}
	g.Curves, err = curves.FromClasses(g.Gram, g.Coordinates, labels)
	return n.blame(err)
}

// integralClasses returns the curves in the form in which they are counted without a matrix, or nil if they have none.
func integralClasses(g *model.Given) *count.Classes {
	fits := true
	word := func(x *big.Rat) int64 {
		fits = fits && x.IsInt() && x.Num().IsInt64()
		return x.Num().Int64()
	}
	n := g.Gram.Size()
	gram := list.Of(n, func(i int) []int64 { return list.Of(n, func(j int) int64 { return word(g.Gram.At(i, j)) }) })
	vectors := list.Map(g.Coordinates, func(class []*big.Rat) []int64 { return list.Map(class, word) })
	if classes, err := count.NewClasses(gram, vectors, nil); fits && err == nil {
		return classes
	}
	return nil
}

// matrixBytes estimates from a sample the memory that long products of the classes take. Short ones repeat.
func matrixBytes(g *model.Given) (bytes float64) {
	const sampled, short = 32, 1 << 26
	const perWord, perFraction = 70, 200 // bytes as measured, beside the digits
	step := len(g.Coordinates)/sampled + 1
	if step == 1 || math.IsInf(halt.Room(), 1) {
		return 0
	}
	sample := list.Of(len(g.Coordinates)/step, func(i int) []*big.Rat { return g.Coordinates[i*step] })
	m, err := curves.FromClasses(g.Gram, sample, nil)
	for i := 0; err == nil && i < len(sample); i++ {
		for j := range sample {
			if x, fits := m.Int64At(i, j); !fits {
				bytes += float64(perFraction + m.At(i, j).Num().BitLen()/8)
			} else if x < -short || x > short {
				bytes += perWord
			}
		}
	}
	return bytes * float64(step*step)
}

// readLabels reads a list of distinct names of curves.
func readLabels(n node) ([]string, error) {
	items, err := n.list("[E1, E2, L12]")
	if err != nil {
		return nil, err
	}
	labels := make([]string, len(items))
	seen := map[string]bool{}
	for i, item := range items {
		if labels[i], err = item.scalar(); err != nil {
			return nil, err
		}
		if seen[labels[i]] {
			return nil, item.errorf("the curve %q is named twice", clip(labels[i]))
		}
		seen[labels[i]] = true
	}
	if len(labels) == 0 {
		return nil, n.errorf("no curve is named")
	}
	return labels, nil
}

func relabel(n node, g *model.Given) error {
	labels, err := readLabels(n)
	m := g.Curves
	switch {
	case err != nil:
		return err
	case m == nil && len(labels) != len(g.CurveNames):
		return n.errorf("%d labels for %d curves", len(labels), len(g.CurveNames))
	case m == nil:
		g.CurveNames = labels
		return nil
	}
	rows := list.Of(m.Size(), func(i int) []*big.Rat {
		return list.Of(m.Size(), func(j int) *big.Rat { return m.At(i, j) })
	})
	g.Curves, err = intersect.New(rows, labels)
	return n.blame(err)
}
