package report

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/algebra/abelian"
	"github.com/zariski-chambers/zariski/intersect/lattice"
)

const (
	// A discriminant is factored from this many digits on, and past mostPlainDigits
	// only its factors are shown.
	leastFactoredDigits = 5
	mostPlainDigits     = 24
	// Trial division up to here takes a few milliseconds on a thousand digits.
	largestTrialDivisor = 1 << 16
)

func (r *Report) latticeText(p *page, summary bool) {
	l := r.Lattice
	group := groupText(abelian.Text(l.DiscriminantGroup))
	if summary {
		p.field("lattice", fmt.Sprintf("rank %d, signature %s, %s", l.Rank, l.Signature, parity(l)))
		p.field("discriminant", fmt.Sprintf("%s; its group: %s", discriminantText(l), group))
		return
	}
	p.field("rank", strconv.Itoa(l.Rank))
	p.field("signature", l.Signature.String())
	p.field("parity", parity(l))
	p.field("discriminant", discriminantText(l))
	p.field("its group", group)
	if r.Classification != nil {
		classificationText(p, r.Classification)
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
	product, complete := Factored(l.Discriminant.Sign(), l.DiscriminantGroup)
	if product != plain && len(plain) <= mostPlainDigits {
		product = plain + " = " + product
	}
	if !complete {
		product += " (factors above 2^32 may be composite)"
	}
	return product
}

// Factored writes sign times the product of some positive numbers as "-2^4·3",
// and reports whether all the factors are proved prime.
func Factored(sign int, numbers []*big.Int) (text string, complete bool) {
	exponents, complete := map[string]int{}, true
	var quotient, remainder, divisor big.Int
	for i, times := 0, 0; i < len(numbers); i += times {
		for times = 1; i+times < len(numbers) && numbers[i+times].Cmp(numbers[i]) == 0; {
			times++
		}
		rest := new(big.Int).Set(numbers[i])
		for p := int64(2); p <= largestTrialDivisor && rest.Cmp(divisor.SetInt64(p*p)) >= 0; {
			if quotient.QuoRem(rest, divisor.SetInt64(p), &remainder); remainder.Sign() != 0 {
				p++
				continue
			}
			exponents[divisor.String()] += times
			rest.Set(&quotient)
		}
		if rest.BitLen() > 1 {
			exponents[rest.String()] += times
			complete = complete && rest.Cmp(divisor.SetInt64(largestTrialDivisor*largestTrialDivisor)) < 0
		}
	}
	factors := slices.SortedFunc(maps.Keys(exponents), func(a, b string) int { return cmp.Or(len(a)-len(b), cmp.Compare(a, b)) })
	for i, base := range factors {
		if exponents[base] > 1 {
			factors[i] += "^" + strconv.Itoa(exponents[base])
		}
	}
	if text = strings.Join(factors, "·"); sign < 0 {
		text = "-" + text
	}
	return text, complete
}
