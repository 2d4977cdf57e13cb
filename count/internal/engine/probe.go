package engine

import (
	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/seeded"
)

// A prober estimates costs of walks within one matrix, roughly.
//
// A probe adds random rows until none is left. If these had the chances 1/c_0, 1/c_1,
// ..., then c_0···c_{k−1}/k! is an unbiased guess at the number of definite sets of
// size k (D. Knuth, Math. Comp. 29, 1975). Rows that the pivots have hindered little are
// in more sets, so a row's chance goes with the square of what is left of its diagonal. On
// quartics and quintics, two probes are then off by a factor of about 2, and else by up to 4.
type prober struct {
	m      *bareiss.Matrix
	costs  Costs
	random seeded.Source
	effort *float64

	// conflicts measures for each row how much it hinders the others: the sum of its
	// squared cosines with them, each at most 1.
	conflicts    []float64
	meanConflict float64

	cosines  bareiss.Cosines // probes work on the matrix scaled to the diagonal 1
	entries  [][]float64     // its other entries, in the order of m.Rows
	diagonal []float64       // the diagonal after the pivots so far
	rows     [][]float64     // the rows of these pivots
	pivots   []float64
	alive    []int32
	left     int // the number of rows that the given pivots left in the last probe
}

// probe returns the worker's one prober, turned to m.
func (w *worker) probe(m *bareiss.Matrix) *prober {
	p, n := &w.prober, m.Size()
	p.m, p.costs, p.random, p.effort, p.meanConflict, p.left = m, w.Costs, 0, &w.effort, 0, 0
	p.conflicts, p.diagonal = bareiss.Resized(p.conflicts, n), bareiss.Resized(p.diagonal, n)
	p.cosines, p.entries = m.Cosines(p.cosines), bareiss.Resized(p.entries, n)
	for i, row := range m.EachRow {
		entries, conflict := bareiss.Resized(p.entries[i], len(row)), 0.0
		for at, e := range row {
			entries[at] = p.cosines.Of(i, e)
			conflict += min(1, float64(entries[at]*entries[at]))
		}
		p.entries[i], p.conflicts[i] = entries, conflict
		p.meanConflict += conflict / float64(n)
	}
	return p
}

// estimate returns the mean cost of walking a term of s, up to the size limit. Single
// probes are mostly too low and now and then far too high, so a larger walk gets more
// of them: for the effort least, or for a small part of what it will cost under a group
// of the given order.
func (p *prober) estimate(s split, limit int, order, least float64) float64 {
	const minProbes, maxProbes = 2, 256 // more would hardly change a choice
	start, sum, probes := *p.effort, 0.0, 0.0
	for probes < minProbes || probes < maxProbes && sum/probes < outOfReach &&
		*p.effort-start < max(least, probeBudget(sum/probes*float64(len(s.terms))/order)) {
		t := s.terms[p.random.Below(len(s.terms))]
		sets := p.sets(t.pivots, s.keep, limit-len(t.pivots))
		sum += p.costs.walk(sets, float64(len(p.pivots)-len(t.pivots))/float64(p.left+1))
		probes++
	}
	return sum / probes
}

// setsWithin estimates the number of definite sets of up to limit of the given rows.
func (p *prober) setsWithin(rows []int32, limit int) float64 {
	const probes = 4
	sum := 0.0
	for range probes {
		sum += p.sets(nil, rows, limit)
	}
	return sum / probes
}

// sets guesses, by one probe, the number of sets of up to limit rows from keep that
// can be added to the pivots.
func (p *prober) sets(pivots, keep []int32, limit int) float64 {
	for i := range p.diagonal {
		p.diagonal[i] = 1
	}
	p.alive, p.pivots = append(append(p.alive[:0], pivots...), keep...), p.pivots[:0]
	for _, i := range pivots {
		p.pivot(i)
	}
	p.left = len(p.alive)
	all, sets := 1.0, 1.0
	for k := 1; k <= limit && len(p.alive) > 0 && all < hopeless; k++ {
		sets /= float64(k)
		if all += float64(sets * float64(len(p.alive))); k < limit {
			i, odds := p.draw()
			sets = float64(sets * odds)
			p.pivot(i)
		}
	}
	return min(all, hopeless)
}

// draw picks a row that is alive, and returns the inverse of its chance.
func (p *prober) draw() (int32, float64) {
	const fine = 1 << 30
	chance := func(i int32) float64 { return float64(p.diagonal[i] * p.diagonal[i]) }
	total := 0.0
	for _, i := range p.alive {
		total += chance(i)
	}
	at, left := 0, float64(total*float64(p.random.Below(fine)))/fine
	for ; at+1 < len(p.alive) && left >= chance(p.alive[at]); at++ {
		left -= chance(p.alive[at])
	}
	return p.alive[at], total / chance(p.alive[at])
}

// pivot takes a step of a Cholesky factorisation. Rows whose diagonal falls to
// about zero drop out.
func (p *prober) pivot(i int32) {
	const aboutZero = 1e-11 // well above the rounding error of a singular set
	halt.Check(p.m.Context)
	k := len(p.pivots)
	if len(p.rows) == k {
		p.rows = append(p.rows, nil)
	}
	p.rows[k] = bareiss.Resized(p.rows[k], p.m.Size())
	row := p.rows[k]
	clear(row)
	for at, e := range p.m.Rows[i] {
		row[e.Column] = p.entries[i][at]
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
		if j != i && p.diagonal[j] > aboutZero {
			alive = append(alive, j)
		}
	}
	// About half of the earlier pivots meet the row, and two passes take its own.
	*p.effort += float64(probeStep * float64(len(p.m.Rows[i])+(k/2+2)*len(p.alive)))
	p.alive, p.pivots = alive, append(p.pivots, pivot)
}
