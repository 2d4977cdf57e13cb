package script

import (
	"math/big"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/syntax"
)

const floatBits = 53 // of a floating-point number

// A precision estimates the binary digits that the coefficients of a formula need. A floating-point number such as
// 1/2 is exact, but it rounds a long number that it is added to or multiplied with.
type precision struct {
	before, behind int // the digits on either side of the point
	hasFloat       bool
}

func (p precision) isTooLong() bool { return p.hasFloat && p.before+p.behind > floatBits }

func precisionOf(x *big.Rat, hasFloat bool) precision {
	behind := x.Denom().BitLen() - 1
	return precision{max(0, x.Num().BitLen()-behind), behind, hasFloat}
}

// literalPrecision counts nothing for a decimal such as 0.1, which is taken as it is written.
func literalPrecision(text string, x *big.Rat) precision {
	isDecimal := strings.ContainsAny(text, ".e")
	if x == nil && !isDecimal {
		return precision{before: smallBits}
	}
	if isDecimal && !fitsFloat(x) {
		return precision{}
	}
	return precisionOf(x, isDecimal)
}

func fitsFloat(x *big.Rat) (isExact bool) {
	if x != nil {
		_, isExact = x.Float64()
	}
	return isExact
}

// measure sets the precision of v, which the operator of n makes of the parts.
func (v *value) measure(n *node, parts []*value) {
	p, q := parts[0].precision, parts[len(parts)-1].precision
	switch k, _ := parts[len(parts)-1].integer(); {
	case n.Is(syntax.Binary, "", "*"):
		p = precision{p.before + q.before, p.behind + q.behind, p.hasFloat || q.hasFloat}
	case n.Is(syntax.Binary, "/"):
		p = precision{p.before + q.behind, p.behind + q.before, p.hasFloat || q.hasFloat || v.native}
	case n.Is(syntax.Binary, "^"):
		times := min(max(k, -k, 1), smallBits)
		if p = (precision{p.before * times, p.behind * times, p.hasFloat || q.hasFloat && v.native}); k < 0 {
			p = precision{p.behind, p.before, p.hasFloat || v.native}
		}
	default:
		for _, q := range parts {
			p = precision{max(p.before, q.before), max(p.behind, q.behind), p.hasFloat || q.hasFloat}
		}
	}
	if fitsFloat(v.number) && !slices.ContainsFunc(parts, func(part *value) bool { return !fitsFloat(part.number) }) {
		p = precisionOf(v.number, p.hasFloat)
	}
	v.precision = precision{min(p.before, smallBits), min(p.behind, smallBits), p.hasFloat}
}
