package source

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect/matrixfile"
	"github.com/zariski-chambers/zariski/pipeline/internal/config"
	"github.com/zariski-chambers/zariski/pipeline/internal/model"
)

// matrices returns those of a text, or the graph in it. If there is none, the error says why.
func (r *reader) matrices(ctx context.Context, text config.Text) ([]matrixfile.Found, error) {
	diagonal, err := parseSelfIntersection(r.SelfIntersection)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", r.Spell("SelfIntersection"), err)
	}
	options := matrixfile.ReadOptions{Variable: r.Variable, SelfIntersection: diagonal, File: text.Place}
	found, err := matrixfile.ParseAll(ctx, text.Value, options)
	return found, r.explain(text, err)
}

// explain says where a matrix was refused, and what may help.
func (r *reader) explain(text config.Text, err error) error {
	switch {
	case errors.Is(err, matrixfile.ErrSelfIntersection):
		return fmt.Errorf("%s: %w: give it as in %s -2", text.Place, err, r.Spell("SelfIntersection"))
	case errors.Is(err, matrixfile.ErrVariable):
		return fmt.Errorf("%s: %w, with %s, or take every one with %s", text.Place, err, r.Spell("Variable"),
			r.Spell("All"))
	case err != nil:
		return fmt.Errorf("%s: %w", text.Place, err)
	}
	return nil
}

// matrix goes on with those that were found.
func (r *reader) matrix(ctx context.Context, text config.Text, found []matrixfile.Found) (model.Model, error) {
	if found[0].Choice != nil && !r.all {
		return nil, r.explain(text, found[0].Choice)
	}
	r.used.selfIntersection, r.used.variable, r.used.set = true, true, false
	return r.choose(ctx, list.Map(found, func(f matrixfile.Found) Item {
		return Item{f.Line, f.Name, r, func(r *reader, _ context.Context) (model.Model, error) {
			if f.Err == nil {
				r.NoteOn(text.Place, f.Notes...)
			}
			return &model.Given{Curves: f.Matrix}, r.explain(text, f.Err)
		}}
	}))
}

// gramName matches what only a Gram matrix is called.
var gramName = lazy.Regexp(`(?i:gram|intersection)|^(?:NS|Pic)$`)

// isGram reports whether a matrix beside an equation is one of intersection numbers, rather than a vector, points
// or a map. A symmetric matrix of finite order has the square 1, or a multiple of it as a map of P³.
func isGram(f matrixfile.Found) bool {
	const largestSymmetry = 100 // rows; a permutation of the 64 lines of a quartic is within this
	m := f.Matrix
	isCalledSo := gramName().MatchString(f.Name) || (f.Name == "U" || f.Name == "H") && m != nil && m.Size() == 2
	if isCalledSo || m == nil || m.Size() < 2 || m.Size() > largestSymmetry {
		return isCalledSo || m != nil && m.Size() > 1
	}
	diagonal := list.Of(m.Size(), func(k int) *big.Rat { return m.At(k, k) })
	isNegative, isOdd := func(x *big.Rat) bool { return x.Sign() < 0 }, func(x *big.Rat) bool { return x.Num().Bit(0) == 1 }
	if m.Size() == 4 && !slices.ContainsFunc(diagonal, isNegative) && slices.ContainsFunc(diagonal, isOdd) {
		return false // it has no negative curve, and is no even lattice
	}
	square := func(i, j int) *big.Rat {
		sum := new(big.Rat)
		for k := range m.Size() {
			sum.Add(sum, new(big.Rat).Mul(m.At(i, k), m.At(k, j)))
		}
		return sum
	}
	scale, isScalar := square(0, 0), true
	for i := range m.Size() {
		for j := range i + 1 {
			if i == j && square(i, j).Cmp(scale) != 0 || i != j && square(i, j).Sign() != 0 {
				return true
			}
		}
		isScalar = isScalar && m.At(i, i).Cmp(m.At(0, 0)) == 0 && new(big.Rat).Mul(m.At(i, i), m.At(i, i)).Cmp(scale) == 0
	}
	return isScalar && m.At(0, 0).Sign() < 0 || m.Size() != 4 && scale.Cmp(big.NewRat(1, 1)) != 0
}

// noteOther says why the matrices beside an equation are passed over.
func (r *reader) noteOther(place string, found []matrixfile.Found) {
	if len(found) > 0 && found[0].Line > 0 && (found[0].Matrix == nil || found[0].Matrix.Size() > 1) {
		why := "is taken for a symmetry, a map or points"
		if found[0].Err != nil {
			why = "is no intersection matrix that can be read"
		}
		r.NoteOn(place, fmt.Sprintf("the equation is read: what stands in line %d %s", found[0].Line, why))
	}
}

var fraction = regexp.MustCompile(`^[+-]?(0|[1-9]\d*)(/[1-9]\d*)?$`)

func parseSelfIntersection(text string) (*big.Rat, error) {
	if text == "" {
		return nil, nil
	}
	plain := strings.ReplaceAll(strings.TrimSpace(text), "−", "-")
	if !fraction.MatchString(plain) {
		return nil, fmt.Errorf("%q is not an integer or a fraction", text)
	}
	x, _ := new(big.Rat).SetString(plain)
	return x, nil
}
