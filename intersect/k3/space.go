package k3

import (
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/gram"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A vector has the coordinates of a class. A root is one of square −2. One of positive square is
// a point of hyperbolic space, and the points orthogonal to a root are its mirror.
type vector = []big.Int

// A space is an even lattice of signature (1, n), with the steps that may be spent on it.
type space struct {
	form  intmat.Matrix
	quota *halt.Quota
}

func (s *space) rank() int                { return len(s.form) }
func (s *space) at(i, j int) *big.Int     { return &s.form[i][j] }
func (s *space) dual(x vector) vector     { return s.form.Combine(x) }
func (s *space) dot(x, y vector) *big.Int { return intmat.Dot(s.dual(x), y) }

func product(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) }
func negative(a *big.Int) *big.Int   { return new(big.Int).Neg(a) }
func is(a *big.Int, n int64) bool    { return a.IsInt64() && a.Int64() == n }

func ones(n int) vector { return list.Of(n, func(int) big.Int { return *big.NewInt(1) }) }

// combine returns a·x + b·y.
func combine(a *big.Int, x vector, b *big.Int, y vector) vector {
	return intmat.Matrix{x, y}.Combine(vector{*a, *b})
}

// compare orders vectors lexicographically.
func compare(x, y vector) int {
	return slices.CompareFunc(x, y, func(a, b big.Int) int { return a.Cmp(&b) })
}

func sign(x vector) int { return compare(x, make(vector, len(x))) }

// project returns the direction of the part of x that is orthogonal to the given vectors, whose
// Gram matrix must be invertible. It is nil if x lies in their span.
func (s *space) project(x vector, off intmat.Matrix) vector {
	y := intmat.Matrix{x}.Clone()[0]
	if len(off) > 0 {
		s.quota.Spend(gram.Cost(2*len(off)*s.rank()*s.rank(), &x[0]))
		inverse, det := gram.Of(s.quota, off, s.at).Gram.Invert(s.quota)
		y = combine(det, x, big.NewInt(-1), off.Combine(inverse.Combine(off.Transpose().Combine(s.dual(x)))))
	}
	if sign(y) == 0 {
		return nil
	}
	return intmat.Primitive(y)
}

// point returns a vector of positive square, which is a simple one if the basis is good.
func (s *space) point() vector {
	basis := intmat.Identity(s.rank())
	for i, x := range basis {
		if s.at(i, i).Sign() > 0 {
			return x
		}
	}
	for k := 0; ; k++ { // the first k vectors are negative definite
		x := s.project(basis[k], basis[:k])
		switch products := s.dual(x); intmat.Dot(products, x).Sign() {
		case 1:
			return x
		case 0:
			j := slices.IndexFunc(products, func(a big.Int) bool { return a.Sign() != 0 })
			t := new(big.Int).Quo(s.at(j, j), &products[j])
			t.Rsh(t.Abs(t), 1).Add(t, big.NewInt(1))
			return combine(t, x, big.NewInt(int64(products[j].Sign())), basis[j])
		}
	}
}

// reduced returns a reduced basis for the form 2(x·p)(x·q) − (p·q)·x². For two points on one side
// of the light cone that is positive definite, and on a root it is at most 2p·q exactly if the
// mirror meets the segment between them.
//
// If q is isotropic, the basis is one modulo q, and a further term keeps that bound only for x·q = 0.
func (s *space) reduced(p, q vector) *gram.Basis {
	a, b := s.dual(p), s.dual(q)
	pq := intmat.Dot(a, q)
	if intmat.Dot(b, q).Sign() == 0 {
		intmat.AddMultiple(a, product(pq, big.NewInt(2)), b)
	}
	var sum, term big.Int
	basis := gram.New(s.rank(), func(i, j int) *big.Int {
		sum.Add(sum.Mul(&a[i], &b[j]), term.Mul(&a[j], &b[i]))
		return sum.Sub(&sum, term.Mul(pq, s.at(i, j)))
	})
	basis.Reduce(s.quota, 0)
	return basis
}

// between returns the roots whose mirrors meet the segment from p to q. The work grows like the
// hyperbolic cosine of its length. For an isotropic q it returns the roots of q^⊥ modulo q, in some complement of q.
func (s *space) between(p, q vector) (roots intmat.Matrix) {
	basis := s.reduced(p, q)
	columns := basis.Vectors.Transpose()
	a, b := columns.Combine(s.dual(p)), columns.Combine(s.dual(q))
	x := make(vector, basis.Len())
	for short, left := range gram.NewEllipsoid(s.quota, basis).Within(s.quota, 0, product(s.dot(p, q), big.NewInt(2))) {
		s.quota.Spend(gram.Cost(2*len(x), left))
		for i, c := range short {
			x[i].SetInt64(c)
		}
		// What is left of the bound is (p·q)(x² + 2) − 2(x·p)(x·q).
		if ab := product(intmat.Dot(a, x), intmat.Dot(b, x)); ab.Lsh(ab, 1).Add(ab, left).Sign() == 0 {
			s.quota.Spend(int64(4 * len(x) * len(x)))
			roots = append(roots, basis.Vectors.Combine(x))
		}
	}
	return roots
}

// withHeights puts before each root its height, the product with p.
func (s *space) withHeights(roots intmat.Matrix, p vector) intmat.Matrix {
	height := s.dual(p)
	return list.Map(roots, func(r vector) vector { return append(vector{*intmat.Dot(height, r)}, r...) })
}

// simple is the rule of Vinberg's algorithm. It takes the positive roots by ascending height, and
// adds to the walls each that is negative on none of them. Roots of height 0 are ordered by their coordinates.
func (s *space) simple(walls, roots intmat.Matrix, p vector) intmat.Matrix {
	ranked := s.withHeights(roots, p)
	slices.SortFunc(ranked, compare)
	walls, duals := slices.Clone(walls), list.Map(walls, s.dual)
	for _, r := range ranked {
		s.quota.Spend(int64(s.rank() * len(walls)))
		if sign(r) > 0 && !slices.ContainsFunc(duals, func(w vector) bool { return intmat.Dot(w, r[1:]).Sign() < 0 }) {
			walls, duals = append(walls, r[1:]), append(duals, s.dual(r[1:]))
		}
	}
	return walls
}
