package pairing

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// maxWork bounds the multiplications in the search for an effective sum, to a
// few seconds. To give up loses a proof, but changes no number.
const maxWork = 30_000_000

// AssumeNef is what a result rests on if ProveNef fails.
const AssumeNef = "The positive part P is assumed to be nef: " +
	"no curve that is missing from the list may meet it negatively."

// AssumeAmpleSide takes its place if nothing tells the two halves of the positive cone apart.
const AssumeAmpleSide = AssumeNef + " Nor can the listed curves tell an ample class from its negative: " +
	"P is taken to lie on the ample side."

// IsSum reports whether sign·d is, as it is written, a sum of curves and the nef
// class with no negative coefficient.
func (f *Form) IsSum(d []*big.Rat, sign int) bool {
	for i, x := range d {
		if x.Sign() != 0 && (x.Sign() != sign || i >= f.curves.Size() && i != f.Nef) {
			return false
		}
	}
	return true
}

// ProveNef looks for a proof that p, which is not negative on any of the curves,
// is nef. That is a sum Q as in IsSum, which no other curve meets negatively, with
// the same products as p.
//
// The caller must know that the generators span a class of positive square.
// Then p − Q is numerically trivial, by the Hodge index theorem.
func (f *Form) ProveNef(ctx context.Context, p []*big.Rat) bool {
	if f.IsSum(p, 1) {
		return true
	}
	denominator := arith.Denominator(p)
	s := simplex{form: f, target: f.scaledProducts(p, denominator), minor: big.NewInt(1)}
	// If p·Q = p² is 0, then Q consists of curves orthogonal to p.
	isBig := intmat.Dot(intmat.Integral(p, denominator), s.target).Sign() > 0
	if f.Nef >= 0 && isBig {
		s.columns = append(s.columns, f.Nef)
	}
	usable := list.Where(f.curves.Size(), func(i int) bool { return isBig || s.target[i].Sign() == 0 })
	s.columns = append(s.columns, usable...)
	for s.work < maxWork {
		halt.Check(ctx)
		row := s.negativeRow()
		if row < 0 {
			if !s.addEquation() {
				return true
			}
			row = len(s.rows) - 1
		}
		if !s.exchange(row) {
			break
		}
	}
	return false
}

// A simplex looks for Q ≥ 0 with Q·X = p·X for every generator X, by the dual
// simplex method with Bland's rule, which cannot cycle. An equation is taken in
// only when Q violates it, so there are hardly more than the rank.
type simplex struct {
	form      *Form
	target    []big.Int // the products of p
	columns   []int     // the generators that Q may use
	equations []int     // the X taken in
	// Row r is solved for the column basis[r]. It holds that coefficient of Q,
	// and then a multiplier for each equation, all times the minor, which is positive.
	rows  [][]big.Int
	basis []int
	minor *big.Int
	work  int
}

// negativeRow returns the row of the first column that is negative in Q, or -1.
func (s *simplex) negativeRow() int {
	first := -1
	for r, row := range s.rows {
		if row[0].Sign() < 0 && (first < 0 || s.basis[r] < s.basis[first]) {
			first = r
		}
	}
	return first
}

// addEquation adds a row with a negative value for an equation that Q violates,
// and reports whether there is one.
func (s *simplex) addEquation() bool {
	defects := make([]big.Int, len(s.target))
	for x := range defects {
		defects[x].Neg(defects[x].Mul(s.minor, &s.target[x]))
	}
	for r, row := range s.rows {
		s.form.addRow(defects, &row[0], s.columns[s.basis[r]])
	}
	s.work += len(s.rows) * len(defects)
	x := slices.IndexFunc(defects, func(defect big.Int) bool { return defect.Sign() != 0 })
	if x < 0 {
		return false
	}
	added := make([]big.Int, len(s.rows)+2)
	added[0].Mul(s.minor, &s.target[x])
	added[len(added)-1].Set(s.minor)
	for r := range s.rows {
		s.rows[r] = append(s.rows[r], big.Int{})
		intmat.Eliminate(added, one, s.form.entry(new(big.Int), x, s.columns[s.basis[r]]), s.rows[r], one)
	}
	if added[0].Sign() > 0 {
		intmat.Negate(added)
	}
	s.equations, s.rows, s.basis = append(s.equations, x), append(s.rows, added), append(s.basis, -1)
	return true
}

// exchange solves a row with a negative value for the first column that is
// negative in it. If there is none, there is no Q.
func (s *simplex) exchange(r int) bool {
	entries := make([]big.Int, len(s.equations))
	for c, generator := range s.columns {
		for k, x := range s.equations {
			s.form.entry(&entries[k], x, generator)
		}
		s.work += len(entries)
		pivot := intmat.Dot(entries, s.rows[r][1:])
		if pivot.Sign() >= 0 {
			continue
		}
		intmat.Negate(s.rows[r])
		pivot.Neg(pivot)
		for other, row := range s.rows {
			if other != r {
				intmat.Eliminate(row, pivot, intmat.Dot(entries, row[1:]), s.rows[r], s.minor)
			}
		}
		s.basis[r], s.minor, s.work = c, pivot, s.work+3*len(s.rows)*len(entries)
		return true
	}
	return false
}
