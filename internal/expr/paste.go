package expr

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/zariski-chambers/zariski/internal/lazy"
)

// This file removes what surrounds an expression in a paper or a program.
// Blanks take its place, so that columns stay right.

const (
	environment = `\{(?:equation|displaymath|align|aligned|multline|split|gather|eqnarray|dmath)\*?\}`
	padding     = `[\s\p{Zs}\x{feff}$&]|\\[ ,;!]|\\q?quad|\\(?:label|tag)\{[^{}]*\}|\\nonumber|\\notag|\\displaystyle`
	// A label is f, poly f, X_{56}, \phi, F(x, y) or f[x_, y_].
	label = `^\s*(?:(?:poly|ideal|const)\s+)?(\\?\pL[\pL\d_']*(?:\{\w+\})?)\s*([(\[][\pL\d_{} ]+(?:,[\pL\d_{} ]+)+[)\]])?[\s&]*`
	// tailLength is how many bytes at the end are searched for a closing.
	tailLength = 400
)

var (
	opening = lazy.Regexp(`^(?:` + padding + `|\\[\[(]|\\begin` + environment + `)+`)
	ending  = lazy.Regexp(`(?:(?:\\subset(?:eq)?|⊂)\s*(?:\\mathb[bf]\s*\{?P\}?|\\?P+|ℙ)(?:\^3|\^\{3\}|³)(?:_\{?\\(?:mathb[bf]\s*\{C\}|mathb[bf] C|CC?)\}?)?)?` +
		`(?:` + padding + `|\\end` + environment + `)*(?:;;?|[,.:])?(?:` + padding + `|\\[\])]|\\end` + environment + `)*[,.]?\s*$`)
	labelled     = lazy.Regexp(label + `(:=|≔|\\coloneqq|\\colon|:|==?)(?:` + padding + `)*`)
	idealOf      = lazy.Regexp(`(?s)^\s*(?:[iI]deal\s*[({]|(?:\\left)?\\\{)(.*?)(?:[)}]|(?:\\right)?\\\})\s*$`)
	zeroSet      = lazy.Regexp(`(?s)^\s*(?:[VZ]\s*\((.*)\)|\(([^=]*=\s*0)\s*\))\s*$`)
	constantName = lazy.Regexp(`[(\[, ](i|I|E|ii|im)_?[,)\] ]`)
	decimal      = lazy.Regexp(`\d*\.\d+`)
)

// Parse reads a polynomial or an equation in at most the given number of
// variables.
func (f Field[N]) Parse(text string, variables int) (Equation[N], error) {
	return f.ParseOver(text, variables, "")
}

// ParseOver is like Parse for coefficients that are polynomials in the named
// generator of a field. That name is no variable, and loses any other meaning,
// such as that of i. Its powers are not reduced, and it cannot be divided by.
func (f Field[N]) ParseOver(text string, variables int, generator string) (Equation[N], error) {
	if utf8.RuneCountInString(text) > MaxLength {
		return Equation[N]{}, Errorf(MaxLength+1, "the expression is longer than the limit of %d characters", MaxLength)
	}
	return f.pasted(text, variables, generator)
}

// Constant reads an expression without variables.
func (f Field[N]) Constant(text string) (value N, err error) {
	e, err := f.Parse(text, 0)
	switch {
	case err != nil:
		return value, err
	case e.Equals != 0:
		return value, Errorf(e.Equals, `expected a number, not an equation`)
	case len(e.Terms) > 0:
		value = e.Terms[0].Coefficient
	}
	return value, nil
}

var firstName = lazy.Regexp(`[\p{Lu}\p{Ll}]+(_?\d+)?`)

// MinimalPolynomial reads a polynomial of positive degree with rational
// coefficients in one name, such as "a^2 + 2" or "i^2 = -1". It returns the
// name and the coefficients from the constant up, and does not try to factor.
func (f Field[N]) MinimalPolynomial(text string) (generator string, coefficients []*big.Rat, err error) {
	generator = firstName().FindString(strings.NewReplacer(`\frac`, " ", `\left`, " ", `\cdot`, " ", "sqrt(", "(").Replace(unwrap(text)))
	e, err := f.ParseOver(text, MaxVariables, generator)
	if err != nil {
		return "", nil, err
	}
	if len(e.Variables) > 0 {
		return "", nil, fmt.Errorf("a minimal polynomial has one letter, but this has %s and %s", Shorten(generator), Shorten(e.Variables[0]))
	}
	for _, t := range e.Terms {
		c, ok := t.Coefficient.Rat()
		if !ok {
			return "", nil, Errorf(t.Column, "the coefficients of a minimal polynomial must be rational")
		}
		for len(coefficients) <= t.Monomial[Generator] {
			coefficients = append(coefficients, new(big.Rat))
		}
		coefficients[t.Monomial[Generator]] = c
	}
	if len(coefficients) < 2 {
		return "", nil, errors.New("a minimal polynomial cannot be constant: write it as in a^2 + 2")
	}
	return generator, coefficients, nil
}

// Blank replaces all but line breaks by spaces, so that places stay right.
func Blank(text string) string {
	return strings.Map(func(r rune) rune {
		if r == '\n' {
			return r
		}
		return ' '
	}, text)
}

// unwrap removes the delimiters of LaTeX and the final punctuation.
func unwrap(text string) string {
	head := opening().FindString(text)
	text = Blank(head) + text[len(head):]
	tail := max(0, len(text)-tailLength)
	return text[:tail+ending().FindStringIndex(text[tail:])[0]]
}

// isPlain reports whether a text has none of the signs that start a wrapping or a
// label. The patterns would take longer on it than all the rest.
func isPlain(text string) bool {
	return strings.TrimLeft(text, digits+"+-*/^() Eiqrstwxyz") == ""
}

// pasted reads an expression that may have a label.
func (f Field[N]) pasted(text string, variables int, generator string) (Equation[N], error) {
	if isPlain(text) {
		return f.expand(strings.TrimRight(text, " "), variables, generator)
	}
	text = unwrap(text)
	m := labelled().FindStringSubmatch(text)
	// Between numbers a colon is a ratio.
	if m == nil || m[3] == "==" || m[3] == ":" && variables == 0 || m[1] == generator {
		return f.bare(text, variables, generator)
	}
	if name := constantName().FindStringSubmatch(m[2]); name != nil && name[1] != generator {
		return Equation[N]{}, fmt.Errorf("%s is listed as a variable, but names a number: rename it", name[1])
	}
	value, valueErr := f.bare(Blank(m[0])+text[len(m[0]):], variables, generator)
	if m[3] != "=" || m[2] != "" {
		return value, valueErr
	}
	// In xyz = w^3 the word is a side of the equation. It is taken for one if
	// that is homogeneous, or if half of its letters are variables.
	whole, err := f.bare(text, variables, generator)
	shared := 0
	for _, letter := range m[1] {
		if slices.Contains(value.Variables, string(letter)) {
			shared++
		}
	}
	if err == nil && whole.Homogeneous() || 2*shared >= utf8.RuneCountInString(m[1]) && !strings.ContainsAny(m[1], digits) ||
		slices.Contains(value.Variables, strings.NewReplacer("_", "", "{", "", "}", "").Replace(m[1])) {
		return whole, err
	}
	return value, valueErr
}

// bare reads an expression without a label, which may be in ideal( ), \{ \},
// V( ) or ( = 0).
func (f Field[N]) bare(text string, variables int, generator string) (Equation[N], error) {
	m := idealOf().FindStringSubmatchIndex(text)
	if m != nil {
		text = Blank(text[:m[2]]) + text[m[2]:m[3]]
	}
	e, err := f.expand(text, variables, generator)
	// V may be a variable, so that this reading comes second.
	if z := zeroSet().FindStringSubmatchIndex(text); err != nil && z != nil && variables == MaxVariables {
		start, end := max(z[2], z[4]), max(z[3], z[5])
		e, err = f.expand(Blank(text[:start])+text[start:end], variables, generator)
	}
	if at := new(Error); m != nil && errors.Is(err, errComma) && errors.As(err, &at) {
		err = Errorf(at.Column, "the ideal has several generators, but a surface has one equation")
	}
	return e, err
}

func (f Field[N]) expand(text string, variables int, generator string) (Equation[N], error) {
	tokens, err := scan(text, generator)
	if err != nil {
		return Equation[N]{}, err
	}
	p := parser[N]{algebra: newAlgebra(f), tokens: tokens, maxVariables: variables}
	return p.equation()
}

// longDecimal is the number of significant digits from which a decimal is more
// likely a rounded number than a fraction such as 0.0625.
const longDecimal = 5

// Notes returns what the author of an expression should be told: that its long
// decimals are taken exactly.
func Notes(text string) []string {
	long := slices.DeleteFunc(decimal().FindAllString(text, -1), func(number string) bool {
		whole, places, _ := strings.Cut(number, ".")
		places = strings.TrimRight(places, "0")
		return len(places) < 3 || len(strings.TrimLeft(whole+places, "0")) < longDecimal
	})
	if len(long) == 0 {
		return nil
	}
	note := "the decimal " + Shorten(long[0]) + " is taken exactly, as a fraction"
	if len(long) > 1 {
		note += fmt.Sprintf(" (one of %d long decimals)", len(long))
	}
	return []string{note + "; if it was rounded, this is another surface: write the exact number, as in 1/3 or 2*sqrt(3)"}
}
