package engine

import (
	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/kernel"
	"github.com/zariski-chambers/zariski/internal/seeded"
)

const (
	// hopeless caps estimates: beyond it, more precision changes no choice.
	hopeless = 1e30
	// outOfReach is the cost of some core-years, too much to plan with care.
	outOfReach = 1e16
	// wideCost is the cost of a set whose determinant is too large for float64.
	wideCost = 12
)

// A prober estimates costs of walks within one matrix, roughly.
//
// A probe adds random rows until none is left. If it had c_0, c_1, ... rows to
// choose from, then c_0···c_{k−1}/k! is an unbiased guess at the number of
// definite sets of size k (D. Knuth, Math. Comp. 29, 1975).
type prober struct {
	m      *bareiss.Matrix
	room   float64 // the factor by which the determinant may grow before it is wide
	random seeded.Source
	effort *float64

	start    []float64   // the diagonal of the Schur complement
	diagonal []float64   // the same after the pivots so far
	rows     [][]float64 // the rows of these pivots
	pivots   []float64
	alive    []int32
	left     int // the number of rows that the given pivots left in the last probe
}

func (w *worker) newProber(m *bareiss.Matrix) *prober {
	p := &prober{m: m, effort: &w.effort, start: make([]float64, m.Size()), diagonal: make([]float64, m.Size())}
	p.room = kernel.MaxDet(m) / m.Det.Over(bareiss.NewInt(1))
	for i, x := range m.Diagonal {
		p.start[i] = x.Over(m.Det)
	}
	return p
}

// cost estimates the cost of walking the sets of up to limit rows from keep
// that can be added to the pivots.
func (p *prober) cost(pivots, keep []int32, limit, probes int) float64 {
	sum := 0.0
	for range probes {
		sum += p.probe(pivots, keep, limit)
	}
	return sum / float64(probes)
}

// careful is like cost, with one probe for a walk that costs less than small.
// Single probes are mostly too low and now and then far too high, so a larger
// walk gets more of them, for a small part of its cost and at most budget.
func (p *prober) careful(pivots, keep []int32, limit int, small, budget float64) float64 {
	start := *p.effort
	sum, probes := p.probe(pivots, keep, limit), 1.0
	for ; sum/probes > small && probes < 256; probes++ {
		if used := *p.effort - start; sum/probes > outOfReach || probes >= 4 && used > min(budget, sum/probes/400) {
			break
		}
		sum += p.probe(pivots, keep, limit)
	}
	return sum / probes
}

func (p *prober) probe(pivots, keep []int32, limit int) float64 {
	copy(p.diagonal, p.start)
	p.alive, p.pivots = append(append(p.alive[:0], pivots...), keep...), p.pivots[:0]
	growth := 1.0
	for _, i := range pivots {
		growth *= p.diagonal[i]
		p.pivot(i)
	}
	p.left = len(p.alive)
	cost, sets := 1.0, 1.0
	for k := 1; k <= limit && len(p.alive) > 0 && cost < hopeless; k++ {
		sets = float64(sets*float64(len(p.alive))) / float64(k)
		if growth > p.room {
			cost += float64(wideCost * sets)
		} else {
			cost += sets
		}
		if k < limit {
			i := p.alive[p.random.Below(len(p.alive))]
			growth *= p.diagonal[i]
			p.pivot(i)
		}
	}
	return min(cost, hopeless)
}

// pivot takes a step of a Cholesky factorisation. Rows whose diagonal falls to
// about zero, or is spoilt by overflow, drop out.
func (p *prober) pivot(i int32) {
	p.m.Halt.Check()
	k := len(p.pivots)
	if len(p.rows) == k {
		p.rows = append(p.rows, make([]float64, p.m.Size()))
	}
	row := p.rows[k]
	clear(row)
	for _, e := range p.m.Rows[i] {
		row[e.Column] = e.Value.Over(p.m.Det)
	}
	for t, earlier := range p.rows[:k] {
		if f := earlier[i] / p.pivots[t]; f != 0 {
			for _, j := range p.alive {
				row[j] -= float64(f * earlier[j])
			}
		}
	}
	pivot, alive := p.diagonal[i], p.alive[:0]
	for _, j := range p.alive {
		p.diagonal[j] -= float64(row[j] / pivot * row[j])
		if j != i && p.diagonal[j] > 1e-11*p.start[j] {
			alive = append(alive, j)
		}
	}
	*p.effort += float64(len(p.m.Rows[i]) + (k/3+1)*len(p.alive))
	p.alive, p.pivots = alive, append(p.pivots, pivot)
}
