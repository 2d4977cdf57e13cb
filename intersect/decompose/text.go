package decompose

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/internal/pairing"
)

// ParseDivisor reads an effective combination of the curves of m, such as
// "3*L1_1 + 2L1_2 + 1/2 (L2_1 + L2_2)".
//
// Coefficients are integers, fractions or decimals, and are read exactly.
// Terms with the same curve are added up; it is an error if such a sum is
// negative. A label that is not an identifier goes in quotes, inside which a
// quote is written twice.
func ParseDivisor(text string, m *intersect.Matrix) (Divisor, error) {
	d, err := (&Surface{Curves: m}).Parse(text)
	if err == nil {
		err = checkEffective(m, d)
	}
	if err != nil {
		return nil, err
	}
	return d, nil
}

// Parse is like [ParseDivisor], but also reads the names of the classes, and
// takes coefficients of any sign.
func (s *Surface) Parse(text string) (Divisor, error) {
	d, _, err := s.ParseLinear(text, "")
	return d, err
}

// ParseLinear reads a divisor base + u·slope, such as "(3 - u)*H - u*E1", where
// u is the name of the parameter.
func (s *Surface) ParseLinear(text, u string) (base, slope Divisor, err error) {
	switch {
	case len(text) > maxText:
		return nil, nil, fmt.Errorf("the divisor is longer than %d bytes, which is the limit", maxText)
	case !utf8.ValidString(text):
		return nil, nil, errors.New("the divisor is not valid UTF-8")
	case strings.TrimSpace(text) == "":
		return nil, nil, errors.New("the divisor is empty")
	}
	p := parser{labels: s.Labels(), classes: s.Classes, curves: map[string]int{}, parameter: u}
	for i, label := range p.labels {
		if _, taken := p.curves[label]; taken || label == u {
			return nil, nil, fmt.Errorf("the name %q has two meanings; give the curve or class another", label)
		}
		p.curves[label] = i
	}
	parts := [2]Divisor{pairing.Zero(len(p.labels)), pairing.Zero(len(p.labels))}
	if _, isLabel := p.curves["0"]; !isLabel && strings.TrimSpace(text) == "0" {
		return parts[0], parts[1], nil
	}
	defer halt.Catch(&err)
	p.tokens = scan([]rune(text), p.curves)
	for m, x := range p.sum(0, endToken) {
		parts[m.power][m.curve] = x
	}
	return parts[0], parts[1], nil
}

// Format writes a divisor on the curves of m in the way that [ParseDivisor]
// reads, such as "L1_1 + 3/2*L1_2". The zero divisor is "0".
func (d Divisor) Format(m *intersect.Matrix) string { return (&Surface{Curves: m}).Format(d) }

// Format writes a divisor in the way that [Surface.Parse] reads, the classes
// first: "2*H - 1/2*E1".
func (s *Surface) Format(d Divisor) string {
	labels, components := s.Labels(), d.components()
	curves, _ := slices.BinarySearch(components, s.Curves.Size())
	var terms []string
	for _, i := range slices.Concat(components[curves:], components[:curves]) {
		terms = append(terms, expr.Product(d[i].RatString(), quote(labels[i])))
	}
	return expr.Sum(terms)
}
