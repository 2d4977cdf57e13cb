// Package model holds the curves of an input, and what is known of them. The stages of
// package pipeline see only a [Model], and never ask what kind the input was.
package model

import (
	"context"
	"fmt"
	"math/big"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/lines"
)

// A Model is a list of curves. Its methods compute what they need, and keep it. Those with a
// context may return its error or unwind with halt.Check. One that wraps another may embed it.
type Model interface {
	// Facts returns what is known so far. It computes nothing.
	Facts() Facts
	// TakeDegree extends the list to the curves of up to the given degree, other than 1, or says why
	// it cannot. It comes before all methods that compute.
	TakeDegree(degree int) error
	// Lines returns the equations of the lines, or says why there are none.
	Lines(ctx context.Context) (*lines.Set, error)
	// Labels returns the names of the curves, if possible without their matrix.
	Labels(ctx context.Context) ([]string, error)
	// Matrix returns their intersection numbers.
	Matrix(ctx context.Context) (*intersect.Matrix, error)
	// Vectors returns the curves as integer classes, or nil. If they are more than curves.MaxCurves, Matrix refuses.
	Vectors(ctx context.Context) (*count.Classes, error)
	// Classes returns the named divisors, with their products with the selected curves, once found.
	Classes(ctx context.Context, selected []int) (Classes, error)
	// Generation tries to decide whether the curves generate the Néron–Severi lattice. It is nil
	// if there is no method for that.
	Generation(ctx context.Context) (*curves.Generation, error)
	// TakeCensus tries to decide whether the negative curves are finitely many, for Facts.Census.
	TakeCensus(ctx context.Context) error
}

// MatrixLimit ends the refusal of a matrix for too many classes.
var MatrixLimit = fmt.Sprintf("the limit for a whole matrix is %d", curves.MaxCurves)

// Facts are what is known of a model. Each zero value says that nothing is.
type Facts struct {
	Title  string // for an input without a name
	Kind   string // names the curves, as in "lines"
	Degree int    // of the surface in P³
	// Degrees has that of each curve. It is set once the curves are found, as are Lines, Conics and Quartic.
	Degrees []int
	Lines   *lines.Set
	Conics  *lines.Conics
	Quartic *curves.Quartic
	// HasEquations says that there are equations of lines. OnSurface says that the curves lie on a
	// projective surface, and AllNegative that no negative curve of it is missing.
	HasEquations, OnSurface, AllNegative bool
	// Census is that of a K3 surface, and Lattice its Néron–Severi lattice if that is given.
	Census  *Census
	Lattice *intersect.Matrix
	// Bounded says that the curves are all those up to a degree, in a list that could go on.
	Bounded bool
	// Generators names the curves that the method Generation is about.
	Generators string
	// OfLines is the verdict on the lines alone, if those curves are more.
	OfLines *curves.Generation
	// FollowsAssertion says that the lines, once found, are taken to generate even without a proof.
	FollowsAssertion bool
	// NoMatrix says why the matrix cannot be formed.
	NoMatrix error
	// UsersLabels says that a label may be any text. Otherwise each starts with a letter.
	UsersLabels       bool
	InCharacteristicP bool
	// Theorem is the sentence that proves the list of curves to be right, and Assumption the one
	// that the list rests on.
	Theorem, Assumption string
}

// Classes are named divisors, and the points of the selected curves, as in a decompose.Surface.
type Classes struct {
	Names    []string
	Products [][]*big.Rat
	Nef      string
	Through  func(ctx context.Context, f, c int, others []int) (passing, doubtful []int, err error)
}

// NoMethod is the verdict on generation where a model has none.
func NoMethod() *curves.Generation {
	return &curves.Generation{
		Reason: "this is decided only from the equation of a quartic, in a characteristic below 2^64",
	}
}
