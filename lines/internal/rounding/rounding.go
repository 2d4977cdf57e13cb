// Package rounding turns balls into decimals.
package rounding

import (
	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/ball"
)

// tieBits is how much finer than the last place a ball must be before a value
// that still rounds both ways is taken to be exactly halfway.
const tieBits = 256

// A Rounder rounds to so many places, and notes if a ball was too wide for that.
type Rounder struct {
	Places int
	Unsure bool
}

// Round returns the decimal, which means nothing if it sets Unsure.
func (r *Rounder) Round(z ball.Ball) cyclotomic.Decimal {
	re, reCertain := z.Real(r.Places)
	im, imCertain := z.Imag(r.Places)
	if !reCertain || !imCertain {
		r.Unsure = r.Unsure || !z.Radius().Less(ball.NewSize(0.5, -ball.DecimalBits(r.Places)-tieBits))
	}
	return cyclotomic.Decimal{Re: re, Im: im}
}

// UntilSure calls round with a new Rounder and with doubling precision, until it leaves that sure.
func UntilSure(places int, prec uint, round func(r *Rounder, prec uint)) {
	for ; ; prec *= 2 {
		r := Rounder{Places: places}
		round(&r, prec)
		if !r.Unsure {
			return
		}
	}
}
