package numeric

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/aberth"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// Meet returns the pairs of lines that meet, given their number. A determinant
// that is certainly not 0 proves two lines skew. The precision rises until just
// so many pairs are left.
func Meet(ctx context.Context, orbits []Orbit, count int) exact.Pairs {
	orbits = slices.Clone(orbits)
	var minors [][]ball.Ball
	prec := uint(StartPrec)
	refine := func() {
		minors = nil
		for i := range orbits {
			orbits[i] = orbits[i].Refine(ctx, prec)
			for _, m := range orbits[i].Members {
				minors = append(minors, p3.Minors(m.Equations(ball.Int(0, prec), ball.Int(-1, prec)), ball.Ball.Mul, ball.Ball.Sub))
			}
		}
		prec *= 2
	}
	var open [][2]int
	for ok := false; !ok; {
		refine()
		open, ok = nearlyMeeting(ctx, minors)
	}
	for len(open) > count {
		open = slices.DeleteFunc(open, func(pair [2]int) bool {
			halt.Check(ctx)
			return !determinant(minors[pair[0]], minors[pair[1]]).MayBeZero()
		})
		if len(open) > count {
			refine()
		}
	}
	if len(open) < count {
		halt.Stop(errors.New("internal error: fewer lines meet than modulo a prime"))
	}
	meet := exact.NewPairs(len(minors))
	for _, pair := range open {
		meet.Add(pair[0], pair[1])
	}
	return meet
}

func determinant(p, q []ball.Ball) ball.Ball {
	sum := p[0].Mul(q[5])
	for i := 1; i < 6; i++ {
		sum = sum.Add(p[i].Mul(q[5-i]))
	}
	return sum
}

// nearlyMeeting returns the pairs that machine numbers do not prove skew, or false
// if the balls are too wide for that.
//
// The minors of a line are scaled to a modulus of at most 1, and are then known
// within 2⁻⁵¹. That moves a sum of six products by less than 13·2⁻⁵¹. Each of its
// parts takes 24 roundings of numbers below 8, which add at most 24·2⁻⁵¹. So a
// part above 2⁻⁴⁴ proves that the determinant is not 0.
func nearlyMeeting(ctx context.Context, minors [][]ball.Ball) (open [][2]int, ok bool) {
	var near [][]complex128
	for i, line := range minors {
		halt.Check(ctx)
		if slices.ContainsFunc(line, ball.Ball.IsWhole) {
			return nil, false
		}
		shift := 2 + int(slices.Max(list.Map(line, func(z ball.Ball) float64 { return z.Upper().Log2() })))
		if slices.ContainsFunc(line, func(z ball.Ball) bool { return !z.Radius().Less(ball.NewSize(1, shift-52)) }) {
			return nil, false
		}
		p := list.Map(line, func(z ball.Ball) complex128 { return aberth.Complex(z, shift) })
		for j, q := range near {
			z := p[0]*q[5] + p[1]*q[4] + p[2]*q[3] + p[3]*q[2] + p[4]*q[1] + p[5]*q[0]
			if max(math.Abs(real(z)), math.Abs(imag(z))) <= 0x1p-44 {
				open = append(open, [2]int{i, j})
			}
		}
		near = append(near, p)
	}
	return open, true
}
