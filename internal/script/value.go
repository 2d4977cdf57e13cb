package script

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/syntax"
)

type node = syntax.Node

type kind uint8

const (
	unknown  kind = iota
	formula       // a number or a polynomial
	text          // a string
	sequence      // a list
	table         // of values by index, such as the variables x_0, …, x_3
	domain        // a field, a ring or a projective space
	function
	matrix // made by a function, unlike a list of rows
	space  // of matrices
)

// A value is what an expression stands for, as far as we know it.
type value struct {
	kind
	// err says why the value is not known. A formula that has it still shows what it is made of.
	err error
	// node is the tree of a formula, with all definitions put in, or else the expression itself.
	node *node

	shape
	number *big.Rat // the value of a formula, if it is a small rational
	// native says that a number is one of the language, which may round or overflow.
	native bool
	ideal  bool // the formula generates an ideal, or defines a scheme
	// isBasis says that the system may have scaled that generator, and isGenerator that it has been taken out again.
	isBasis, isGenerator bool
	// isOffered says that it is a subject of its own.
	isOffered bool

	// items holds those of a list. Of any other value it holds those that it may share memory with.
	items   []*value
	entries map[string]*value // of a table or a dictionary; of a function, what its names stood for when it was defined
	mutable bool              // any function may change it, whatever the dialect

	ring    *ring
	literal *Literal // of a matrix or a space
	home    *scope   // where a function was defined
	running bool     // a function has been called, and has not returned
	// origin is the matrix or the surface from which an unknown value was made, if it may be another.
	origin         *value
	askedOf        *value // the surface from which it was made, if it is only presumed to be an answer
	held           *value // the first subject in a list or an option, at any depth
	vector         bool   // an unknown value is a vector
	isScalar       bool   // it is taken for a number, though it comes out of a list
	isPlaneSection bool   // it is that of a surface with 0 put in for a variable
	isDummy        bool   // it is that of a loop's variable or of a parameter
	unset          bool   // it is unknown only because its first assignment may not have run
}

// A shape is what the text of a formula shows of it, before anything is multiplied out.
type shape struct {
	variables      []*variable // at most mostVariables
	roots          []*Root
	least, most    int // the degrees of its terms lie between these
	size           int // of its tree
	characteristic int // where a constant or a declaration fixes it
	hasSum         bool
	hasPower       bool      // or a sign of multiplication, unlike a word of prose
	rounded        *node     // the first number in it that its system may round
	eliminated     *variable // by a linear equation
	precision                // only where the system has floating point
}

const (
	// mostVariables is one more than any equation may have.
	mostVariables = 6
	// maxSize bounds the nodes of a formula, which can double with each assignment.
	maxSize = 2_000_000
	// maxDegree keeps sums of degrees within an int, and is far above the limit for a surface.
	maxDegree = 1 << 20
)

// A variable is a name without a value.
type variable struct {
	leaf *node
	ring *ring // or nil if the variable is free
	rank int   // among the free ones that were declared, from 1
}

func (v *variable) value(characteristic int) *value {
	s := shape{variables: []*variable{v}, least: 1, most: 1, size: 1, characteristic: characteristic}
	return &value{kind: formula, node: v.leaf, shape: s}
}

// A Root generates a field. Its Leaf stands for it in formulas.
type Root struct {
	Leaf *node
	Name string
	// Polynomial is its minimal one, in the variable Letter. It is nil for the generator of [Options].
	Polynomial *node
	Letter     string
}

func (g *Root) value(characteristic int) *value {
	return &value{kind: formula, node: g.Leaf, shape: shape{roots: []*Root{g}, size: 1, characteristic: characteristic}}
}

// newList returns the one that n writes.
func newList(n *node, items []*value) *value {
	return &value{kind: sequence, node: n, items: items, held: subjectIn(items)}
}

func failed(err error, shared ...*value) *value {
	if slices.Contains(shared, nil) {
		shared = slices.DeleteFunc(slices.Clone(shared), func(v *value) bool { return v == nil })
	}
	return &value{err: err, items: shared}
}

func (s shape) names() []string {
	return list.Map(s.variables, func(x *variable) string { return x.leaf.Text })
}

// variable returns the one that v is, or nil.
func (v *value) variable() *variable {
	if v == nil || v.kind != formula || v.err != nil || v.node.Inner().Kind != syntax.Name || len(v.variables) != 1 {
		return nil
	}
	return v.variables[0]
}

func (v *value) isConstant() bool { return v.kind == formula && v.variables == nil }

// integer returns the value if it is an integer that fits.
func (v *value) integer() (int, bool) {
	if v.err != nil || v.number == nil || v.characteristic != 0 || !v.number.IsInt() || v.number.Num().BitLen() > 62 {
		return 0, false
	}
	return int(v.number.Num().Int64()), true
}

func (v *value) equals(k int) bool {
	n, ok := v.integer()
	return ok && n == k
}

// changed returns a copy of v after a change.
func (v *value) changed(change func(*value)) *value {
	copied := *v
	copied.isOffered = false
	change(&copied)
	return &copied
}

// as returns a copy of v with another tree.
func (v *value) as(n *node) *value { return v.changed(func(v *value) { v.node = n }) }

// failure returns why v, or something in it, is not known.
func (v *value) failure() error {
	err := v.err
	for _, item := range v.items {
		if err == nil && (item.kind == sequence || item.kind == matrix) {
			err = item.failure()
		}
	}
	return err
}

// visit calls f on all that may share memory with v.
func (v *value) visit(seen map[*value]bool, f func(*value)) {
	if v == nil || seen[v] || v.kind == formula || v.kind == text || v.kind == domain || v.kind == function {
		return
	}
	seen[v] = true
	f(v)
	for _, item := range v.items {
		item.visit(seen, f)
	}
}

// spoilValue marks all that as changed.
func (r *reader) spoilValue(v *value, err error) {
	v.visit(r.spoiled, func(v *value) { v.err = cmp.Or(v.err, err) })
}

func union[T comparable](a, b []T) []T {
	for _, x := range b {
		if len(a) < mostVariables && !slices.Contains(a, x) {
			a = append(slices.Clip(a), x)
		}
	}
	return a
}
