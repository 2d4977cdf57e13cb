package report

import (
	"math/big"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect/decompose"
	"github.com/zariski-chambers/zariski/intersect/ray"
)

// tie is a space at which a paragraph does not break.
const tie = "\u00a0"

// A notation writes polynomials, and divisors with them as coefficients.
type notation struct {
	latex     bool
	surface   *decompose.Surface
	labels    []string
	monomials []string // as in [ray.Chamber]
}

func (r *Ray) notation(latex bool) notation {
	n := notation{latex, r.Surface, r.Surface.Labels(), []string{"", "t", "t^2"}}
	if r.Strip != nil {
		n.monomials = []string{"", "u", "t", "u^2", n.times("u", "t"), "t^2"}
	}
	return n
}

func (n notation) times(x, y string) string {
	if n.latex && y != "" && x != "1" && x != "-1" {
		return x + " " + y
	}
	return expr.Product(x, y)
}

// sum is [expr.Sum] with the given space before each sign, and a tie after it.
func (n notation) sum(terms []string, space string) string {
	return strings.NewReplacer(" + ", space+"+"+n.tie(), " - ", space+"-"+n.tie()).Replace(expr.Sum(terms))
}

func (n notation) tie() string {
	if n.latex {
		return " "
	}
	return tie
}

var (
	plainFraction = lazy.Regexp(`(\d+)/(\d+)`)
	plainRoot     = lazy.Regexp(`\*?sqrt\((\d+)\)`)
	wordLabel     = lazy.Regexp(`^[\pL_][\pL\pN_']*$`)
	indexedLabel  = lazy.Regexp(`^[A-Za-z](\d+(_\d+)*)?$`)
)

// number rewrites the text of a rational or quadratic number.
func (n notation) number(text string) string {
	if !n.latex {
		return strings.ReplaceAll(text, " ", tie)
	}
	return plainRoot().ReplaceAllString(plainFraction().ReplaceAllString(text, `\frac{$1}{$2}`), `\sqrt{$1}`)
}

func (n notation) terms(coefficients []*big.Rat) (terms []string) {
	for k, x := range coefficients {
		if x.Sign() != 0 {
			terms = append(terms, n.times(n.number(x.RatString()), n.monomials[k]))
		}
	}
	return terms
}

func (n notation) polynomial(coefficients []*big.Rat) string {
	return n.sum(n.terms(coefficients), " ")
}

// divisor writes Σ monomial·parts[k] by curves, the classes first.
func (n notation) divisor(parts []decompose.Divisor) string { return n.sum(n.summands(parts), " ") }

func (n notation) summands(parts []decompose.Divisor) (terms []string) {
	for k := range n.labels {
		i := (k + n.surface.Curves.Size()) % len(n.labels)
		switch inner := n.terms(coefficientOf(parts, i)); {
		case len(inner) == 1:
			terms = append(terms, n.times(inner[0], n.label(n.labels[i])))
		case len(inner) > 1:
			open, shut := "(", ")"
			if n.latex && strings.Contains(strings.Join(inner, ""), `\frac`) {
				open, shut = `\left(`, `\right)`
			}
			terms = append(terms, n.times(open+n.sum(positiveFirst(inner), n.tie())+shut, n.label(n.labels[i])))
		}
	}
	return terms
}

// coefficientOf returns the polynomial that multiplies curve or class i in Σ monomial·parts[k].
func coefficientOf(parts []decompose.Divisor, i int) []*big.Rat {
	return list.Map(parts, func(part decompose.Divisor) *big.Rat { return part[i] })
}

// positiveFirst moves a positive term to the front: t - 1 reads better than -1 + t.
func positiveFirst(terms []string) []string {
	for k, term := range terms {
		if !strings.HasPrefix(term, "-") {
			return slices.Concat(terms[k:k+1], terms[:k], terms[k+1:])
		}
	}
	return terms
}

// label writes a name so that it cannot pass for a parameter or a formula.
func (n notation) label(label string) string {
	plain := label != "t" && label != "u"
	switch {
	case !n.latex && plain && wordLabel().MatchString(label):
		return label
	case !n.latex:
		return `"` + strings.ReplaceAll(label, `"`, `""`) + `"`
	case !plain || !indexedLabel().MatchString(label):
		return `\text{` + escape.LaTeX(label) + `}`
	case len(label) > 1:
		return label[:1] + "_{" + strings.ReplaceAll(label[1:], "_", ",") + "}"
	}
	return label
}

func (n notation) points(points []ray.Point) string {
	return strings.Join(list.Map(points, func(p ray.Point) string {
		return "(" + n.number(p[0].String()) + "," + n.tie() + n.number(p[1].String()) + ")"
	}), ", ")
}
