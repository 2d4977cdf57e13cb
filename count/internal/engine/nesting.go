package engine

import (
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A module is some rows that have equal entries in each column outside. So the quadratic
// form couples a vector on the module with the rest only through the sum of its entries.
// Let r be the least value of the form on the vectors with the sum 1 that live on a definite
// set within the module. As far as definiteness goes, that set then acts like a single row
// with the diagonal r.
//
// If two modules have equal entries outside both, and the entry e between them, their union
// is a module. Two of their sets are definite together if r₁r₂ > e², and then act like
//
//	r = (r₁r₂ − e²) / (r₁ + r₂ − 2e),
//
// the least value of the form of these two rows. The empty set has r = 1/0.
// Each class of a module has one r.
type module []class

// nesting holds the state of mergeModules.
type nesting struct {
	sorter
	entries []bareiss.Int // packed
}

// mergeModules returns Z(m) if its rows can be merged into one module, two modules at a
// time and within the steps, or else nil. That suits unions and joins, nested to any depth.
func mergeModules(m *bareiss.Matrix, limit int, steps float64) polynomial {
	const maxDenseRows = 2048 // the dense matrix then takes 32 MB
	if m.Size() > maxDenseRows {
		return nil
	}
	n := &nesting{sorter{m: m, limit: limit, budget: steps}, m.Packed(list.Range[int32](m.Size()))}
	merges := n.merges()
	if len(merges) != m.Size()-1 {
		return nil
	}
	one := bareiss.NewInt(1)
	modules := make([]module, m.Size())
	for i, x := range m.Diagonal {
		empty := class{[]bareiss.Int{one}, bareiss.Int{}, unit}
		modules[i] = module{empty, {[]bareiss.Int{x}, one, polynomial(nil).AddShifted(1, unit)}}
	}
	for at, pair := range merges {
		i, j := pair[0], pair[1]
		modules[i], modules[j] = n.merge(modules[i], modules[j], n.entry(i, j), at+1 == len(merges)), nil
		if n.exhausted() {
			return nil
		}
	}
	return modules[0][0].sets.Trimmed()
}

func (n *nesting) entry(i, j int) bareiss.Int { return n.entries[bareiss.PackedAt(i, j)] }

// merges lists the pairs of modules to merge, each named by its first row.
func (n *nesting) merges() (pairs [][2]int) {
	rows := list.Range[int](n.m.Size())
	for before := -1; before < len(pairs) && n.budget >= 0; {
		before = len(pairs)
		for at := 0; at < len(rows) && n.budget >= 0; at++ {
			for other := at + 1; other < len(rows); other++ {
				if i, j := rows[at], rows[other]; n.lookAlike(i, j, rows) {
					pairs, rows = append(pairs, [2]int{i, j}), slices.Delete(rows, other, other+1)
					other--
				}
			}
		}
	}
	return pairs
}

// lookAlike reports whether i and j have equal entries in the other given rows.
func (n *nesting) lookAlike(i, j int, rows []int) bool {
	halt.Check(n.m.Context)
	return !slices.ContainsFunc(rows, func(k int) bool {
		n.budget--
		return k != i && k != j && !n.entry(i, k).Equal(n.entry(j, k))
	})
}

// merge returns the union of two modules with the entry e between them. The last union
// acts on nothing, and has all its sets in one class.
func (n *nesting) merge(first, second module, e bareiss.Int, last bool) module {
	one, union := bareiss.NewInt(1), classes{}
	n.key = n.key[:0] // each step pays for the key before it, and stored plans rest on that
	for _, x := range first {
		for _, y := range second {
			n.budget -= stepsPerClass
			if n.exhausted() {
				return nil
			}
			a, b, coupling := x.numerators[0], y.numerators[0], e.Mul(x.denominator).Mul(y.denominator)
			numerator := bareiss.Step(a, b, e, coupling, one)
			if !numerator.Positive() {
				continue
			}
			n.budget -= float64(stepsPerCount*x.sets.Terms()*len(y.sets) + stepsPerKeyByte*len(n.key))
			switch sets := x.sets.Times(y.sets, n.limit); {
			case sets.IsZero():
			case last:
				n.file(&union, class{denominator: one, sets: sets}, 0)
				n.key = n.key[:0] // there is no fraction to pay for
			default:
				denominator := bareiss.Step(a, y.denominator, bareiss.NewInt(2), coupling, one).Add(b.Mul(x.denominator))
				n.file(&union, class{[]bareiss.Int{numerator}, denominator, sets}, 0)
			}
		}
	}
	return union.all
}
