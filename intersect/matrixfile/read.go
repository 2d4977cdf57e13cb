// Package matrixfile reads and writes intersection matrices as text: tables,
// JSON, LaTeX, the scripts of computer algebra systems, dual graphs and the
// names of lattices.
//
// The reader finds the format by itself. It runs no code, and it refuses what
// could mean two different matrices, naming the place and the cause.
package matrixfile

// The reader, from text to matrix:
//
//	internal/syntax        the dialects; text to statements, statements to tokens
//	vocabulary.go          the words that build a matrix, ask about it or change it
//	script.go              statements to findings: things that may be the matrix
//	  statement.go           which are code, and which hold a matrix
//	  literal.go, call.go    in brackets
//	  table.go, labels.go    in rows and columns
//	latex.go, json.go      findings in those two formats
//	choose.go              which finding is meant
//	around.go              whether the text around it changes it
//	uses.go, functions.go  whether the script goes on to change it
//	graph.go, edges.go, dot.go, internal/graph6    dual graphs
//	name.go                lattices by name
//	entry.go, internal/numeral, grid.go            entries, and their shape

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/textfile"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/syntax"
)

// The limits of [Read] and [Parse].
const (
	// RowLimit is the most rows of a matrix: as many as a surface may have lines.
	RowLimit = 8192
	// ByteLimit is the longest input. It leaves eight bytes for each entry, where
	// [Write] takes at most four for an intersection number of two lines.
	ByteLimit = 8 * RowLimit * RowLimit
)

// MaxSize and MaxBytes are no longer the limits, though all input within them
// is read. See [RowLimit] and [ByteLimit].
const (
	MaxSize  = 5000
	MaxBytes = 256 << 20
)

var (
	// ErrSelfIntersection is wrapped by the error of reading a graph that has a
	// vertex without a weight, when [ReadOptions.SelfIntersection] is not set.
	ErrSelfIntersection = errors.New("a graph has no diagonal, so it needs the self-intersection of the curves")
	// ErrVariable is wrapped by the errors that [ReadOptions.Variable] resolves.
	ErrVariable = errors.New("say which matrix is meant")

	errNoMatrix = errors.New("no matrix found: expected rows of integers or fractions")
	errTooLarge = fmt.Errorf("the matrix has more than %d rows or columns, which is the limit", RowLimit)
)

// ReadOptions holds what a file may leave unsaid.
type ReadOptions struct {
	// SelfIntersection is the weight of each vertex of a graph that has none. It
	// replaces the diagonal of an adjacency matrix, and any other diagonal must
	// agree with it.
	SelfIntersection *big.Rat
	// Variable is the name of the matrix to read, or the number of its first
	// line. What a script goes on to compute from that matrix is passed over.
	Variable string
}

// Read is [Parse] for a file in UTF-8, UTF-16 or UTF-32, without the notes.
func Read(r io.Reader, options ReadOptions) (*intersect.Matrix, error) {
	text, err := textfile.Read(r, ByteLimit)
	if err != nil {
		return nil, err
	}
	m, _, err := Parse(context.Background(), text, options)
	return m, err
}

// Parse reads the one symmetric matrix in the text, with the labels of its
// curves if it has any. It takes everything that [Write] writes, matrices as
// they are typed into or printed by those systems or saved by a spreadsheet,
// dual graphs, and the names that [ParseLattice] takes.
//
// The notes are for the user, one line each. They say what was read if code
// was passed over, and how, wherever a convention had to be applied.
func Parse(ctx context.Context, text string, options ReadOptions) (m *intersect.Matrix, notes []string, err error) {
	// The parser looks at ctx between rows, but the libraries that it calls do
	// not. So the caller does not wait for it to notice.
	var g *grid
	m, err = halt.Wait(ctx, func() (_ *intersect.Matrix, err error) {
		p := parser{ctx: ctx, ReadOptions: options}
		if g, err = p.read(text); err != nil {
			return nil, err
		}
		return g.matrix()
	})
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return nil, nil, err
	}
	return m, g.notes, nil
}

// Every reader takes pieces of text apart with patterns.
type source = syntax.Source

var pattern = lazy.Regexp

// A parser holds what the parts of one input tell about each other.
type parser struct {
	ReadOptions
	ctx       context.Context
	quoted    syntax.Quotes
	variables map[string]string // the text assigned to each name so far
	lists     map[string]value  // the flat lists among those, until they are used

	// 1.000 means one only if some entry shows its mark to be decimal, as 0.5
	// does, and the other mark occurs nowhere.
	decimal, point, comma bool
}

// scan returns the statements of a text, and whether it is a session.
func (p *parser) scan(text source, d syntax.Dialect) ([]syntax.Statement, bool, error) {
	statements, session, err := syntax.Scan(p.ctx, text, d, &p.quoted)
	if errors.Is(err, syntax.ErrTooLong) {
		err = errTooLarge
	}
	return statements, session, err
}

// read finds the kind of the text, and returns a square of numbers.
func (p *parser) read(text string) (*grid, error) {
	if len(text) > ByteLimit {
		return nil, fmt.Errorf("the input is larger than the limit of %d MiB", ByteLimit>>20)
	}
	text, err := textfile.Clean(text)
	if err != nil {
		return nil, err
	}
	text = plainSpaces(text)
	switch {
	case strings.TrimSpace(text) == "":
		return nil, errors.New("the input is empty")
	case strings.HasPrefix(strings.TrimSpace(text), "%%MatrixMarket"):
		return nil, errors.New("the Matrix Market format is not read: give the rows of the matrix")
	}
	// Each of these knows its own kind of text, and returns nothing for another.
	for _, read := range []func(string) (*grid, error){p.readGraph6, p.readDOT, p.readName} {
		if g, err := read(text); g != nil || err != nil {
			if err == nil && p.Variable != "" {
				err = fmt.Errorf("there is no matrix %s: the input is a graph or the name of a lattice", p.excerpt(p.Variable))
			}
			return g, err
		}
	}
	g, err := p.readMatrix(text)
	return p.matrixOrGraph(text, g, err)
}

func (p *parser) readMatrix(text string) (g *grid, err error) {
	if object, around := cutFence(text, jsonObject); object.Text != "" {
		g, err = p.readJSON(object, around)
	} else if isLaTeX(text) {
		g, err = p.readLaTeX(text)
	} else {
		g, err = p.readScript(text)
	}
	if err == nil {
		err = g.check(p.decimal && p.point != p.comma)
	}
	if err == nil && p.SelfIntersection != nil {
		err = g.setDiagonal(p.SelfIntersection)
	}
	return g, err
}

// plainSpaces replaces the no-break spaces.
func plainSpaces(text string) string {
	for _, space := range []string{"\u00a0", "\u2007", "\u202f"} {
		text = strings.ReplaceAll(text, space, " ")
	}
	return text
}

// excerpt quotes a piece of the input for a message.
func (p *parser) excerpt(s string) string {
	s = strings.Join(strings.Fields(p.quoted.Restore(s[:min(len(s), 200)])), " ")
	return fmt.Sprintf("%q", escape.Clip(s, 40, 40, "…"))
}

// oneOf matches exactly the words of a list, which may be patterns themselves.
func oneOf(list string) lazy.Pattern {
	return pattern(`^(` + strings.Join(strings.Fields(list), "|") + `)$`)
}
