package k3

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/gram"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
)

// A sampler looks for a certificate of infinity in the reduced bases at random points. Their short
// vectors include roots and isotropic vectors of every kind, and two bases with the same Gram
// matrix differ by an isometry. It also tries the fibres among the walls of a chamber, since those
// with many roots are rare elsewhere. Only the search is random: what it finds is exact.
type sampler struct {
	*chamber

	samples uint
	tried   map[string]bool          // isotropic vectors and isometries
	bases   map[string]intmat.Matrix // by their Gram matrices

	root, isotropic, ample vector
	isometry               intmat.Matrix
}

const (
	// mostKept bounds the entries of the matrices that a sampler remembers.
	mostKept = 1 << 21
	// Above lowRank an isotropic vector is nearly always found first, so isometries wait for manySamples.
	lowRank     = 5
	manySamples = 1000
)

func randomVector(random *rand.Rand, rank, bits int) vector {
	x := make(vector, rank)
	for i := range x {
		for range bits {
			x[i].Lsh(&x[i], 1).Add(&x[i], big.NewInt(random.Int64N(3)-1))
		}
	}
	return x
}

// randomPoint returns a point at a distance of about bits·(ln 2)/2 from the centre.
func (s *sampler) randomPoint(bits int) vector {
	x := randomVector(s.random, s.rank(), bits)
	hh, hx := s.dot(s.centre, s.centre), s.dot(s.centre, x)
	// Take the least t for which t·centre + x is in the light cone.
	t := new(big.Int).Sub(product(hx, hx), product(hh, s.dot(x, x)))
	t.Sub(t.Sqrt(t), hx).Div(t, hh)
	return combine(t.Add(t, big.NewInt(1)), s.centre, big.NewInt(1), x)
}

// search goes on until it has a certificate, or until the quota ends.
func (s *sampler) search() {
	for s.root == nil || s.isotropic == nil && s.isometry == nil {
		// Two of n samples may agree if the ball holds n² copies of a fundamental domain.
		p := s.randomPoint(s.random.IntN(1 + 4*bits.Len(s.samples)))
		basis := gram.Of(s.quota, s.reduced(p, p).Vectors, s.at)
		s.quota.Spend(int64(2*s.rank()+50) * int64(s.rank()*s.rank()))
		s.samples++
		if s.root == nil {
			s.root = s.withSquare(basis, -2)
		}
		for _, e := range []vector{s.withSquare(basis, 0), s.fibre()} {
			if e != nil && s.isotropic == nil && s.isNew(intmat.Matrix{s.forward(e)}) &&
				len(s.simple(nil, s.between(s.centre, e), s.centre)) < s.rank()-2 {
				s.isotropic = e
			}
		}
		if s.root != nil && s.isotropic == nil && (s.rank() <= lowRank || s.samples > manySamples) {
			s.match(basis)
		}
	}
}

// forward gives a vector in the light cone the sign that puts it on the side of the centre.
func (s *sampler) forward(x vector) vector {
	if s.dot(x, s.centre).Sign() < 0 {
		intmat.Negate(x)
	}
	return x
}

func (s *sampler) isNew(m intmat.Matrix) bool {
	key := m.Key()
	if s.tried[key] {
		return false
	}
	if len(s.tried)*s.rank() < mostKept {
		s.tried[key] = true
	}
	return true
}

// withSquare returns a vector of the basis, or a sum or difference of two, with the given square, or nil.
func (s *sampler) withSquare(b *gram.Basis, square int64) vector {
	order := s.random.Perm(b.Len())
	if k := slices.IndexFunc(order, func(i int) bool { return is(b.At(i, i), square) }); k >= 0 {
		return b.Vectors[order[k] : order[k]+1].Clone()[0]
	}
	var rest, twice big.Int
	for k, i := range order {
		for _, j := range order[:k] {
			rest.Sub(rest.Sub(rest.SetInt64(square), b.At(i, i)), b.At(j, j))
			if c := big.NewInt(1); rest.CmpAbs(twice.Lsh(b.At(i, j), 1)) == 0 {
				if rest.Cmp(&twice) != 0 {
					c.Neg(c)
				}
				return combine(big.NewInt(1), b.Vectors[i], c, b.Vectors[j])
			}
		}
	}
	return nil
}

// match compares a basis with the earlier ones. Reflections turn an isometry between two of them
// into one that keeps the chamber of the ample point, and that is kept if it has infinite order.
func (s *sampler) match(b *gram.Basis) {
	for i, row := range b.Gram {
		if sign(row[:i]) < 0 {
			b.Negate(i)
		}
	}
	key := b.Gram.Key()
	if s.bases[key] == nil {
		if len(s.bases)*s.rank()*s.rank() < mostKept {
			s.bases[key] = b.Vectors
		}
		return
	}
	for bits := 0; s.ample == nil; bits++ {
		if p := intmat.Primitive(s.randomPoint(bits / 2)); len(s.between(p, p)) == 0 {
			s.ample = p
		}
	}
	inverse, _ := s.bases[key].Invert(s.quota)
	g := inverse.Mul(s.quota, b.Vectors)
	if s.dot(s.ample, g.Combine(s.ample)).Sign() < 0 {
		for _, row := range g {
			intmat.Negate(row)
		}
	}
	for s.isNew(intmat.Matrix{g.Combine(s.ample)}) {
		r := s.separating(s.ample, g.Combine(s.ample))
		if r == nil {
			if s.expands(g) {
				s.isometry = g
			}
			return
		}
		for _, row := range g {
			intmat.AddMultiple(row, s.dot(row, r), r)
		}
	}
}

// separating returns a root whose mirror meets the segment from p to q, or nil. It halves long segments.
func (s *sampler) separating(p, q vector) vector {
	pp, qq, pq := s.dot(p, p), s.dot(q, q), s.dot(p, q)
	if product(pq, pq).BitLen() > product(pp, qq).BitLen()+2*strideBits {
		shift := (pp.BitLen() - qq.BitLen()) / 2
		power := func(k int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(max(k, 0))) }
		middle := combine(power(-shift), p, power(shift), q)
		if r := s.separating(p, middle); r != nil {
			return r
		}
		return s.separating(middle, q)
	}
	if roots := s.between(p, q); len(roots) > 0 {
		return roots[len(roots)/4]
	}
	return nil
}

// expands reports whether a power of g has a trace above the rank, as none of finite order has.
// The 64th shows every eigenvalue above 1.07.
func (s *sampler) expands(g intmat.Matrix) bool {
	for range 6 {
		g = g.Mul(s.quota, g)
		trace := big.NewInt(int64(-s.rank()))
		for i := range g {
			trace.Add(trace, &g[i][i])
		}
		if trace.Sign() > 0 {
			return true
		}
	}
	return false
}
