// Package matrixfile reads and writes intersection matrices as text: plain
// rows, CSV, JSON, LaTeX, graph6 and the syntaxes of Magma, Sage, GAP, PARI/GP,
// Macaulay2, Oscar and Mathematica.
//
// The reader finds the format by itself. It evaluates nothing, and it refuses
// what could mean two different matrices, naming the place and the cause.
package matrixfile

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"regexp"
	"strings"
	"sync"

	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/internal/textfile"
	"github.com/zariski-chambers/zariski/intersect"
)

// The limits of [Read].
const (
	MaxSize  = 5000      // rows of a matrix
	MaxBytes = 256 << 20 // length of the input

	maxDigits = 100_000 // length of an entry
	maxLines  = 100_000 // rows, titles and statements together
	maxEchoes = 8       // times that a session may show its matrix again
	maxDepth  = 32      // brackets within brackets
)

var errTooLarge = fmt.Errorf("the matrix has more than %d rows or columns, which is the limit", MaxSize)

// ReadOptions holds what a file may leave unsaid.
type ReadOptions struct {
	// SelfIntersection is the diagonal for the adjacency matrix of a graph.
	// The graph6 format needs it. With other formats it replaces a diagonal of
	// zeros, and any other diagonal must agree with it.
	SelfIntersection *big.Rat
}

// Read reads the one symmetric matrix that r holds, with the labels of its
// curves if it has any. It takes everything that [Write] writes, and matrices
// as they are typed into or printed by those systems, or saved by a
// spreadsheet, in UTF-8 or UTF-16.
func Read(r io.Reader, options ReadOptions) (*intersect.Matrix, error) {
	text, err := textfile.Read(r, MaxBytes)
	if err != nil {
		return nil, err
	}
	var g *grid
	var p parser
	switch {
	case strings.TrimSpace(text) == "":
		err = errors.New("the input is empty")
	case isGraph6(text):
		if g, err = readGraph6(text); err == nil && options.SelfIntersection == nil {
			err = ErrSelfIntersection
		}
	case isJSON(unwrapJSON(text)):
		g, err = p.readJSON(unwrapJSON(text))
	case strings.HasPrefix(text, "%%MatrixMarket"):
		err = errors.New("line 1: the Matrix Market format is not read: give the rows of the matrix")
	case isLaTeX(text):
		g, err = p.readLaTeX(text)
	default:
		g, err = p.readDocument(text)
	}
	if err != nil {
		return nil, err
	}
	if err := g.check(p.decimal && p.point != p.comma); err != nil {
		return nil, err
	}
	if options.SelfIntersection != nil {
		if err := g.setDiagonal(options.SelfIntersection); err != nil {
			return nil, err
		}
	}
	return g.matrix()
}

// A parser holds what the parts of one input tell about each other.
type parser struct {
	quoted    []string          // the strings, which tokens stand for
	variables map[string]string // the text assigned to each name so far

	// 1.000 means one only if some entry shows its mark to be decimal, as 0.5
	// does, and the other mark occurs nowhere.
	decimal, point, comma bool
}

// excerpt quotes a piece of the input for a message.
func (p *parser) excerpt(s string) string {
	s = strings.Join(strings.Fields(p.restore(s[:min(len(s), 200)])), " ")
	return fmt.Sprintf("%q", escape.Clip(s, 40, 40, "…"))
}

// pattern compiles a regular expression on first use, so that programs which
// read no matrix do not pay for it as they start.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
