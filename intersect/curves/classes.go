// Package curves builds intersection matrices of curves from their classes:
// classes that the caller gives, the (−1)-curves of the Del Pezzo surfaces, and
// the smooth rational curves of bounded degree on a quartic surface.
package curves

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
)

// MaxCurves is the most curves for which this package builds a matrix. That
// takes 200 MB.
const MaxCurves = intmat.MaxProducts

// FromClasses returns the intersection matrix of curves given by their
// coordinates in some divisors, whose intersection matrix is gram. Labels are
// as for [intersect.New].
func FromClasses(gram *intersect.Matrix, classes [][]*big.Rat, labels []string) (*intersect.Matrix, error) {
	if err := checkClasses(classes, gram.Size()); err != nil {
		return nil, err
	}
	form := list.Of(gram.Size(), func(i int) scaledVector {
		return clearDenominators(list.Of(gram.Size(), func(j int) *big.Rat { return gram.At(i, j) }))
	})
	vectors := make([]scaledVector, len(classes))
	rows := make([][]*big.Rat, len(classes))
	// Equal entries share one value, since a Rat is many times larger than a pointer.
	integers := map[int64]*big.Rat{}
	for i, class := range classes {
		vectors[i], rows[i] = clearDenominators(class), make([]*big.Rat, len(classes))
		dual := clearDenominators(list.Map(form, vectors[i].dot))
		for j := range i + 1 {
			x := dual.dot(vectors[j])
			if x.IsInt() && x.Num().IsInt64() {
				if integers[x.Num().Int64()] == nil {
					integers[x.Num().Int64()] = x
				}
				x = integers[x.Num().Int64()]
			}
			rows[i][j], rows[j][i] = x, x
		}
	}
	return intersect.New(rows, labels)
}

func checkClasses(classes [][]*big.Rat, rank int) error {
	if len(classes) == 0 {
		return errors.New("no class is given")
	}
	if len(classes) > MaxCurves {
		return fmt.Errorf("%d classes are given, but the limit is %d", len(classes), MaxCurves)
	}
	for i, class := range classes {
		if len(class) != rank {
			return fmt.Errorf("class %d has %d coordinates, but the Gram matrix has %d rows", i+1, len(class), rank)
		}
		for k, x := range class {
			if x == nil {
				return fmt.Errorf("class %d: coordinate %d is missing", i+1, k+1)
			}
		}
	}
	return nil
}

// A scaledVector is a rational vector over a common denominator, so that a dot
// product takes one gcd instead of one for each term.
type scaledVector struct {
	numerators  []big.Int
	denominator *big.Int
}

func clearDenominators(x []*big.Rat) scaledVector {
	denominator := arith.Denominator(x)
	return scaledVector{intmat.Integral(x, denominator), denominator}
}

func (v scaledVector) dot(w scaledVector) *big.Rat {
	return new(big.Rat).SetFrac(intmat.Dot(v.numerators, w.numerators), new(big.Int).Mul(v.denominator, w.denominator))
}
