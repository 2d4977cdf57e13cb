// Package matrixfile reads and writes intersection matrices as text: tables,
// JSON, LaTeX, the scripts of computer algebra systems, dual graphs and the
// names of lattices.
//
// The reader finds the format by itself. It runs no code, and it refuses what
// could mean two different matrices, naming the place and the cause.
package matrixfile

// The reader, from text to matrix:
//
//	script.go              findings, which may be the matrix, in a program or a table
//	  literal.go             in brackets, as package script finds them
//	  records.go, table.go, labels.go    in rows and columns
//	latex.go, json.go      findings in those two formats
//	several.go             findings in a list of tables, graphs or names
//	choose.go              which finding is meant
//	around.go              whether the text around it changes it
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
	// File is the name of the file. Its ending may tell the system of a script.
	File string
}

// Read is [Parse] for a file in UTF-8, UTF-16 or UTF-32, without the notes.
func Read(r io.Reader, options ReadOptions) (*intersect.Matrix, error) {
	text, _, err := textfile.Read(r, ByteLimit)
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
	all, err := parse(ctx, text, options, false)
	if err != nil {
		return nil, nil, err
	}
	return all[0].Matrix, all[0].Notes, nil
}

// A Found is one of the matrices in a text. It has either a Matrix or an Err.
type Found struct {
	Name   string // or empty
	Line   int    // where it starts
	Matrix *intersect.Matrix
	Notes  []string
	Err    error
	// Choice is the error of [Parse], if that would not take this matrix without being told to.
	Choice error
}

// ParseAll is like [Parse], but where that would ask which matrix is meant, it returns them all in order.
// It returns none for a text that has none.
func ParseAll(ctx context.Context, text string, options ReadOptions) ([]Found, error) {
	return parse(ctx, text, options, true)
}

func parse(ctx context.Context, text string, options ReadOptions, several bool) ([]Found, error) {
	// The parser looks at ctx between rows, but the libraries that it calls do
	// not. So the caller does not wait for it to notice.
	all, err := halt.Wait(ctx, func() (all []Found, err error) {
		p := parser{ctx: ctx, ReadOptions: options}
		g, err := p.read(text)
		if !several || !errors.Is(err, ErrVariable) {
			first := append(p.chosen, finding{})[0]
			one := found(first.name, cmp.Or(g, first.grid), err)
			if several && p.chosen != nil {
				return []Found{one}, nil
			}
			if several && errors.Is(err, errNoMatrix) {
				return nil, nil
			}
			return []Found{one}, one.Err
		}
		for _, f := range p.chosen {
			f.remade = nil
			g, cause := p.settle(f, nil)
			all = append(all, found(f.name, cmp.Or(g, f.grid), cause))
			all[len(all)-1].Choice = err
		}
		return all, nil
	})
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	return all, nil
}

func found(name string, g *grid, err error) Found {
	f := Found{Name: name, Err: err}
	if g != nil {
		f.Line, f.Notes = g.line, g.notes
	}
	if err == nil {
		f.Matrix, f.Err = g.matrix()
	}
	return f
}

var pattern = lazy.Regexp

// A parser holds what the parts of one input tell about each other.
type parser struct {
	ReadOptions
	ctx    context.Context
	quoted quotes
	chosen []finding // the one that is meant, or those that may be

	// 1.000 means one only if some entry shows its mark to be decimal, as 0.5
	// does, and the other mark occurs nowhere.
	decimal, point, comma bool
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
	g, err := p.readOwnKind(text)
	if g == nil && err == nil {
		g, err = p.readMatrix(text)
		g, err = p.matrixOrGraph(text, g, err)
	}
	if err == nil || errors.Is(err, ErrVariable) || errors.Is(err, ErrSelfIntersection) || len(text) > maxList {
		return g, err
	}
	if all, err := p.members(text + "\n"); err != nil || len(all) > 1 {
		return p.take(all, err)
	}
	return g, err
}

// readOwnKind tries the readers that know their own kind of text. It returns nothing for another.
func (p *parser) readOwnKind(text string) (*grid, error) {
	for _, read := range []func(string) (*grid, error){p.readGraph6, p.readDOT, p.readName} {
		if g, err := read(text); g != nil || err != nil {
			if err == nil && p.Variable != "" {
				err = fmt.Errorf("there is no matrix %s: the input is a graph or the name of a lattice", p.excerpt(p.Variable))
			}
			return g, err
		}
	}
	return nil, nil
}

func (p *parser) readMatrix(text string) (*grid, error) { return p.take(p.findings(text)) }

// take returns the finding that is meant, unless the search for them has failed.
func (p *parser) take(all []finding, err error) (*grid, error) {
	if p.chosen = nil; err == nil {
		err = p.choose(all)
	}
	if err != nil {
		return nil, err
	}
	return p.settle(p.chosen[0], all)
}

func (p *parser) findings(text string) ([]finding, error) {
	if object, around := cutFence(text, jsonObject); object.Text != "" {
		return p.readJSON(object, around)
	}
	if all, err := p.catalogue(text); all != nil || err != nil {
		return all, err
	}
	if isLaTeX(text) {
		return p.readLaTeX(text)
	}
	d, err := p.newPage(text)
	if err != nil {
		return nil, err
	}
	return d.findings()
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
