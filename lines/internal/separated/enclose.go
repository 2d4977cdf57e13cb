package separated

import (
	"context"
	"math/big"
	"sync"

	"github.com/ALTree/bigfloat"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/poly"
)

func enclosePoint(p point[cyclotomic.Number], prec uint) point[ball.Ball] {
	return point[ball.Ball]{ball.Of(p[0], prec), ball.Of(p[1], prec)}
}

func encloseMatrix(m matrix[cyclotomic.Number], prec uint) matrix[ball.Ball] {
	return matrix[ball.Ball]{enclosePoint(m[0], prec), enclosePoint(m[1], prec)}
}

// unities returns balls around the powers of ζ_d.
func unities(d int, prec uint) []ball.Ball {
	zeta := ball.RootOfUnity(d, prec)
	return list.Iterate(d, ball.Int(1, prec), func(power ball.Ball) ball.Ball { return power.Mul(zeta) })
}

// encloseElements returns balls around M and λ^d for each element of Γ.
func (s *Set) encloseElements(v view) (matrices []matrix[ball.Ball], powers []ball.Ball) {
	// λ^d = φ(q)/ψ(M·q) at any point q that is no root of φ.
	q := point[cyclotomic.Number]{{}, cyclotomic.Int(1)}
	for s.from.form.at(q).IsZero() {
		q[0] = q[0].Add(q[1])
	}
	value, at := ball.Of(s.from.form.at(q), v.prec), enclosePoint(q, v.prec)
	psi := poly.Poly(s.to.form.Coefficients()).Enclose(v.prec)
	for _, e := range s.group {
		if !e.power.IsZero() {
			matrices = append(matrices, encloseMatrix(e.matrix, v.prec))
			powers = append(powers, ball.Of(e.power, v.prec))
			continue
		}
		m := moebius(v.from, v.to, e.images)
		m = m.scale(m.entry(e.pivot).Inv())
		matrices, powers = append(matrices, m), append(powers, value.Quo(evaluate(psi, m.apply(at))))
	}
	return matrices, powers
}

// chooseLambdas fixes for good which of the d solutions each λ_0 is.
func (s *Set) chooseLambdas(ctx context.Context) {
	s.refineUntil(ctx, 0, func(v view) bool {
		_, powers := s.encloseElements(v)
		for k, power := range powers {
			if !power.HasBits(64) {
				return false
			}
			s.group[k].guess = ball.Polar(modulusOfRoot(power, s.Degree()), principalAngle(power, s.Degree()))
		}
		return true
	})
}

// encloseLines returns balls around λ_0·M for each element of Γ.
func (s *Set) encloseLines(ctx context.Context, v view) []matrix[ball.Ball] {
	matrices, powers := s.encloseElements(v)
	for k, e := range s.group {
		halt.Check(ctx)
		if e.lambda.IsZero() {
			matrices[k] = matrices[k].scale(powers[k].Root(s.Degree(), e.guess))
		} else {
			matrices[k] = matrices[k].scale(ball.Of(e.lambda, v.prec))
		}
	}
	return matrices
}

// bigfloatLock guards the unlocked cache of π in package bigfloat.
var bigfloatLock sync.Mutex

// modulusOfRoot returns about |c|^(1/d) for c ≠ 0. Package bigfloat has no
// error bounds, so its answer is only the guess that [ball.Ball.Root] refines
// and proves.
func modulusOfRoot(c ball.Ball, d int) ball.Size {
	const prec = 96
	// |c| = base·2^(d·shift) with 1/2 ≤ base < 2^d.
	base := c.Upper().Float()
	exp := base.MantExp(base)
	shift := (exp - arith.Mod(exp, d)) / d
	base.SetMantExp(base, exp-d*shift).SetPrec(prec)
	exponent := new(big.Float).SetPrec(prec).SetRat(big.NewRat(1, int64(d)))

	bigfloatLock.Lock()
	defer bigfloatLock.Unlock()
	root, _ := bigfloat.Pow(base, exponent).Float64()
	return ball.NewSize(root, shift)
}
