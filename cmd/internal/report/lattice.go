package report

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/algebra/abelian"
	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/factor"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/pipeline"
)

const (
	// A discriminant is factored from this many digits on, and past mostPlainDigits
	// only its factors are shown.
	leastFactoredDigits = 5
	mostPlainDigits     = 24
)

func (r *Report) latticeText(p *page, summary bool) {
	l := r.Lattice
	if summary {
		group := groupText(abelian.Text(l.DiscriminantGroup))
		p.field("lattice", fmt.Sprintf("rank %d, signature %s, %s", l.Rank, l.Signature, parity(l)))
		if r.SpanRank > 0 {
			p.field("", fmt.Sprintf("modulo a fibre; the span has rank %d", r.SpanRank))
		}
		p.field("discriminant", fmt.Sprintf("%s; its group: %s", discriminantText(l), group))
		return
	}
	for _, row := range r.latticeTable(Text).rows {
		p.field(row[0], row[1])
	}
	if c := r.Classification; c != nil && c.Generation != nil {
		generationText(p, c.Generation)
	}
	if l.Rank == 0 {
		return
	}
	if r.Basis == nil {
		p.field("basis", "none was found among the curves")
	} else {
		p.field("basis", strings.Join(r.Basis, ", "))
	}
}

func (r *Report) latticeTable(s style) *table {
	l, t := r.Lattice, newTable("lr", "invariant", "value")
	// A terminal has the number of curves in its heading, and little room for a name.
	name := func(short, long string) string { return s.pick(short, long, long) }
	if s != Text && (r.Census == nil || !r.Census.Unlisted) {
		t.add("curves", strconv.Itoa(r.Curves))
	}
	t.add("rank", strconv.Itoa(l.Rank))
	if r.SpanRank > 0 {
		t.add("rank of span", strconv.Itoa(r.SpanRank))
	}
	t.add("signature", s.math(l.Signature.String()))
	t.add("parity", parity(l))
	t.add("discriminant", name(discriminantText(l), s.integer(l.Discriminant)))
	group, orders := abelian.Text(l.DiscriminantGroup), strings.Join(decimals(l.DiscriminantGroup), " ")
	t.add(name("its group", "discriminant group"), s.pick(groupText(group), orders, groupLaTeX(group)))
	c := cmp.Or(r.Classification, new(pipeline.Classification))
	if g := c.Genus; g != nil && (g.Unfactored == nil || s == Text) {
		for _, symbol := range g.Symbols {
			t.add("genus at "+symbol.Prime.String(), s.formula(symbol.Text, symbol.LaTeX))
		}
		if g.Unfactored == nil {
			t.add(name("disc. form", "discriminant form"), s.formula(g.Form.String(), g.Form.LaTeX()))
		}
	}
	if c.Transcendental != nil {
		text := c.Transcendental.String()
		if s == Text && doubtsTranscendental(c) {
			text += ", " + ifNeronSeveri
		}
		t.add(name("transc. form", "complement in the K3 lattice"), s.words(text))
	}
	return t
}

const ifNeronSeveri = "if this is the Néron–Severi lattice of a complex K3 surface"

func doubtsTranscendental(c *pipeline.Classification) bool {
	return c != nil && c.Transcendental != nil && (c.Generation == nil || c.Generation.Verdict != lattice.Proved)
}

func parity(l *lattice.Lattice) string {
	if l.Even {
		return "even"
	}
	return "odd"
}

var (
	cyclicFactor = regexp.MustCompile(`\d+(\^\d+)?`)
	latexGroup   = strings.NewReplacer("Z", `\mathbf{Z}`, "⊕", `\oplus`)
	latexPower   = regexp.MustCompile(`\^(\d+)`)
)

// groupText writes the canonical text "5^4 15" as "(Z/5)^4 ⊕ Z/15".
func groupText(canonical string) string {
	return cyclicFactor.ReplaceAllStringFunc(strings.ReplaceAll(canonical, " ", " ⊕ "), func(factor string) string {
		if order, times, ok := strings.Cut(factor, "^"); ok {
			return "(Z/" + order + ")^" + times
		}
		return "Z/" + factor
	})
}

func groupLaTeX(canonical string) string {
	if !cyclicFactor.MatchString(canonical) {
		return canonical
	}
	return "$" + latexPower.ReplaceAllString(latexGroup.Replace(groupText(canonical)), "^{$1}") + "$"
}

// discriminantText writes a long discriminant with its factors.
func discriminantText(l *lattice.Lattice) string {
	plain := l.Discriminant.String()
	if len(strings.TrimPrefix(plain, "-")) < leastFactoredDigits {
		return plain
	}
	product, complete := factored(l.Discriminant.Sign(), l.DiscriminantGroup)
	if product != plain && len(plain) <= mostPlainDigits {
		product = plain + " = " + product
	}
	if !complete {
		product += " (factors above 2^32 may be composite)"
	}
	return product
}

// Factored writes x ≠ 0 as "-2^4·3". A large factor may be composite.
func Factored(x *big.Int) string {
	text, _ := factored(x.Sign(), []*big.Int{new(big.Int).Abs(x)})
	return text
}

// factored writes sign times the product of some positive numbers as "-2^4·3",
// and reports whether all the factors are proved prime.
func factored(sign int, numbers []*big.Int) (text string, complete bool) {
	exponents, complete := map[string]int{}, true
	for equal := range list.Runs(numbers, (*big.Int).Cmp) {
		primes, rest := factor.Small(context.Background(), equal[0])
		for _, p := range primes {
			exponents[p.String()] += len(equal) * arith.Valuation(equal[0], p)
		}
		if !arith.IsOne(rest) {
			exponents[rest.String()] += len(equal)
			complete = complete && rest.BitLen() <= 32 // it has no prime below 2^16
		}
	}
	byValue := func(a, b string) int { return cmp.Or(len(a)-len(b), cmp.Compare(a, b)) }
	bases := slices.SortedFunc(maps.Keys(exponents), byValue)
	text = strings.Join(list.Map(bases, func(base string) string { return expr.Power(base, exponents[base]) }), "·")
	if sign < 0 {
		text = "-" + text
	}
	return text, complete
}
