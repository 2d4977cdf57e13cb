// Package charzero finds the lines of a surface over a number field. The lines
// modulo a prime bound them from above, and are lifted, recovered and substituted.
// See docs/proofs/lines.md.
package charzero

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/finite"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/solve"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// A Surface is Form = 0 over the field Q(α).
type Surface struct {
	Minimal []big.Int // of α: monic and irreducible
	Form    p3.Form[exact.Number]
}

// A job is one search for the lines.
type job struct {
	ctx      context.Context
	k        *numfield.Field
	f        p3.Form[exact.Number]
	source   *seeded.Source
	progress func(float64)
}

// A Result is the Galois orbits of the lines and singular points, with two numbers that
// were found modulo a prime.
type Result struct {
	Lines         []exact.Orbit
	Singularities []exact.Singularity // sorted by type

	Coplanar int // the pairs of distinct lines that meet in P³
	Depth    int // as in [solve.Solver.Depth]
}

// Find returns all lines and singular points, or an [exact.Unresolvable] error.
func (s Surface) Find(ctx context.Context, progress func(float64)) (Result, error) {
	j := s.newJob(ctx, progress)
	return j.find(func() numfield.Prime { return j.k.RandomPrime(j.source) })
}

// newJob seeds the primes with the equation, so that none is unlucky by design.
func (s Surface) newJob(ctx context.Context, progress func(float64)) job {
	hash := sha256.New()
	for _, c := range s.Form.Terms() {
		_, _ = fmt.Fprint(hash, list.Map(c, func(x big.Int) string { return x.Text(16) }))
	}
	source := seeded.Source(binary.BigEndian.Uint64(hash.Sum(nil)))
	return job{ctx, numfield.New(ctx, s.Minimal), s.Form, &source, progress}
}

func (j job) find(nextPrime func() numfield.Prime) (Result, error) {
	points, multiple := singularSearch{gathering: j.gather(0.3, 0.5), seen: map[exact.Extent]int{}}, j.gather(0.5, 0.7)
	for {
		p := nextPrime()
		solver, f := j.modulo(p, j.span(0, 0.3))
		singularities, ok, err := points.match(p, solver.Singular(f))
		if err != nil {
			return Result{}, err
		} else if !ok {
			continue
		}
		solver.Progress = j.span(0.3, 0.5)
		lines := solver.Lines(f)
		// A line through a singular point can be a multiple solution, which Newton's method cannot lift.
		simple, through := lines, []residueLine(nil)
		if len(singularities) > 0 {
			through, simple = partBySingularPoints(solver, f, lines)
		}
		gathered, ok := multiple.linesOver(p, through, nextPrime)
		if !ok {
			continue
		}
		met := meetings(solver.Field.Ring, slices.Concat(simple, through))
		if orbits, ok := j.liftAll(p, simple, met); ok {
			return Result{append(orbits, gathered...), singularities, met.pairs, solver.Depth(f, through)}, nil
		}
	}
}

// modulo returns a solver and the surface, modulo a prime.
func (j job) modulo(p numfield.Prime, progress func(float64)) (solve.Solver[uint64], p3.Form[uint64]) {
	solver := solve.Solver[uint64]{Context: j.ctx, Field: finite.Word(j.ctx, p.P), Source: j.source, Progress: progress}
	return solver, p3.Map(j.f, p.Reduce)
}

// partBySingularPoints returns the lines that pass through one, and the others.
func partBySingularPoints(s solve.Solver[uint64], f p3.Form[uint64], all []residueLine) (through, off []residueLine) {
	for _, l := range all {
		if s.HasSingularPoint(f, l) {
			through = append(through, l)
		} else {
			off = append(off, l)
		}
	}
	return through, off
}

// linesOver returns orbits that reduce one to one to the lines through the singular points modulo p,
// or false if p is unlucky. Further primes only help to guess, so their singular points are not sought.
func (g gathering) linesOver(p numfield.Prime, lines []residueLine, next func() numfield.Prime) ([]exact.Orbit, bool) {
	last := p
	orbits, ok := g.lines(p, lines)
	for !ok {
		last = next()
		solver, f := g.modulo(last, func(float64) {})
		if all, found := solver.TryLines(f); found {
			lines, _ = partBySingularPoints(solver, f, all)
			orbits, ok = g.lines(last, lines)
		}
	}
	for _, s := range g.byShape {
		if slices.Contains(s.primes, p) && slices.Contains(s.primes, last) {
			return orbits, true // the guess is congruent to the lines modulo each of its primes
		}
	}
	return orbits, last == p
}

func (j job) span(from, to float64) func(float64) {
	return func(fraction float64) { j.progress(from + fraction*(to-from)) }
}

type residueLine = solve.Orbit[uint64, p3.Line[[]uint64]]

func byCell(lines []residueLine) [][]point[uint64] {
	cells := make([][]point[uint64], len(p3.Cells))
	for _, l := range lines {
		cells[l.Value.Cell] = append(cells[l.Value.Cell], point[uint64]{l.Modulus, l.Value.Coordinates})
	}
	return cells
}

// liftAll returns the orbits in characteristic 0, cell by cell. It reports false
// if the prime was unlucky. A line may fall into a smaller cell modulo the prime.
// That shows there, while its conjugates would be lifted in vain, so the small
// cells come first.
func (j job) liftAll(p numfield.Prime, lines []residueLine, met incidence) (orbits []exact.Orbit, ok bool) {
	done := 0.0
	for cell, points := range slices.Backward(byCell(lines)) {
		if len(points) == 0 {
			continue
		}
		share, part := 0.5*float64(len(points))/float64(len(lines)), j
		part.progress, done = j.span(0.5+done, 0.5+done+share), done+share
		// Over Q alone the printed multiple of a polynomial does not depend on how it was found.
		groups := [][]point[uint64]{points}
		if j.k.Degree() == 1 {
			groups = met.classes(lines, cell)
		}
		found, ok := part.lift(p, j.lineSystem(cell), groups...)
		if !ok {
			return nil, false
		}
		orbits = append(orbits, found...)
	}
	return orbits, true
}
