package config

import (
	"errors"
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
func (c *Config) readCurves(top mapping) {
	if n, ok := top.first("del_pezzo"); ok {
		given, err := model.DelPezzo(n.intBetween(1, 8))
		halt.Stop(err)
		c.Given = given
	}
	n, ok := top.first("matrix", "gram")
	if !ok {
		return
	}
	m := c.readMatrix(n)
	c.Given = &model.Given{Curves: m, Gram: m}
	if n, ok := top.first("classes"); ok {
		if n.Kind == yaml.MappingNode && top.has("labels") {
			n.refuse("the classes are named here, so the key labels must be left out")
		}
		readClasses(n, c.Given)
	}
	if n, ok := top.first("labels"); ok {
		relabel(n, c.Given)
	}
}

// readMatrix reads a list of rows, or a text in any syntax of matrix files.
func (c *Config) readMatrix(n node) *intersect.Matrix {
	if n.Kind == yaml.ScalarNode {
		text := n.block(false)
		m, notes, err := matrixfile.Parse(n.ctx, text.Value, matrixfile.ReadOptions{Variable: c.Variable.Value})
		if errors.Is(err, matrixfile.ErrVariable) {
			err = fmt.Errorf("%w with the key variable, since a config is about one matrix", err)
		}
		if err != nil {
			halt.Stop(text.Blame(err))
		}
		for _, note := range notes {
			c.Notes = append(c.Notes, text.Place+": "+note)
		}
		return m
	}
	items := n.list("[[-2, 1], [1, -2]]")
	m, err := intersect.New(readRows(items, len(items), fmt.Sprintf("the matrix has %d rows", len(items))), nil)
	n.check(err)
	return m
}

// readRows reads lists of numbers that must have the given length, for the
// given reason.
func readRows(items []node, length int, reason string) [][]*big.Rat {
	rows := make([][]*big.Rat, len(items))
	read := map[string]*big.Rat{} // most entries repeat
	for i, item := range items {
		entries := item.list("[-2, 1, 0]")
		if len(entries) != length {
			item.refuse("row %d has %d entries, but %s", i+1, len(entries), reason)
		}
		for j, entry := range entries {
			if read[entry.Value] == nil {
				entry.path += fmt.Sprintf(": row %d, column %d", i+1, j+1)
				read[entry.Value] = parsed(entry, parseEntry)
			}
			rows[i] = append(rows[i], read[entry.Value])
		}
	}
	return rows
}

// readClasses reads a list of classes, or a mapping from labels to classes, as the curves.
func readClasses(n node, g *model.Given) {
	keys, items := n.listOrMapping("[[0, 1], [1, -1]]")
	var labels []string
	if keys != nil {
		labels = list.Map(keys, node.name)
	}
	g.Coordinates = readRows(items, g.Gram.Size(), fmt.Sprintf("the Gram matrix has %d rows", g.Gram.Size()))
	if g.Integral = integralClasses(g); len(items) > curves.MaxCurves {
		if g.Integral == nil {
			n.refuse("%d classes are more than the limit of %d, which only short integer classes "+
				"in an integer Gram matrix may pass", len(items), curves.MaxCurves)
		}
		if g.Curves, g.CurveNames = nil, labels; labels == nil {
			g.CurveNames = list.Of(len(items), func(i int) string { return fmt.Sprint("C", i+1) })
		}
		return
	}
	err := halt.Afford(matrixBytes(g))
	if err != nil {
		n.refuse("%d classes with such long products: %v", len(items), err)
	}
	g.Curves, err = curves.FromClasses(g.Gram, g.Coordinates, labels)
	n.check(err)
}

// integralClasses returns the curves in the form in which they are counted without a matrix, or nil if they have none.
func integralClasses(g *model.Given) *count.Classes {
	fits := true
	word := func(x *big.Rat) int64 {
		fits = fits && x.IsInt() && x.Num().IsInt64()
		return x.Num().Int64()
	}
	gram := list.Square(g.Gram.Size(), func(i, j int) int64 { return word(g.Gram.At(i, j)) })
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
func readLabels(n node) []string {
	seen := map[string]bool{}
	labels := list.Map(n.list("[E1, E2, L12]"), func(item node) string {
		label := item.scalar()
		if seen[label] {
			item.refuse("the curve %q is named twice", clip(label))
		}
		seen[label] = true
		return label
	})
	if len(labels) == 0 {
		n.refuse("no curve is named")
	}
	return labels
}

func relabel(n node, g *model.Given) {
	switch labels := readLabels(n); {
	case g.Curves != nil:
		m, err := intersect.New(list.Square(g.Curves.Size(), g.Curves.At), labels)
		n.check(err)
		g.Curves = m
	case len(labels) != len(g.CurveNames):
		n.refuse("%d labels for %d curves", len(labels), len(g.CurveNames))
	default:
		g.CurveNames = labels
	}
}
