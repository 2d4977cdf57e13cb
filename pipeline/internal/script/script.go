// Package script finds the equation of a surface in a file: by itself, or in a
// short script for Magma, Sage, Macaulay2, Singular, Oscar, GAP, PARI/GP, Maple
// or Mathematica.
//
// It follows declarations of fields and rings, and assignments of polynomials.
// Any other statement spoils the names that it may change, and the use of a
// spoiled name is an error. The file docs/equations.md has the rules.
package script

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/lazy"
)

// MaxBytes bounds the length of a script.
const MaxBytes = 2 * expr.MaxLength

// ErrChoice is wrapped by the errors that the name of a polynomial would mend.
var ErrChoice = errors.New("choose a polynomial by its name")

// An Equation is a homogeneous polynomial, or an equation between two.
type Equation struct {
	// Text is in the grammar of package expr.
	Text string
	// Coordinates holds the script's names for x0, x1, x2, x3 of Text. It is nil
	// if the script declares none, and Text then has the script's own names.
	Coordinates []string
	// Paired holds the same names in the order of φ(x0, x1) = ψ(x2, x3), if the
	// equation has that shape.
	Paired []string
	// Field is the minimal polynomial of a further letter of Text, or empty.
	Field string
	// Characteristic is 0 or a prime.
	Characteristic int
	// Notes tells the author what was read, and how. It includes [expr.Notes].
	Notes []string

	pieces  []piece
	columns []int
}

// Named returns the equation in the script's own names, without underscores, or
// false if one of them means something else in an expression.
func (e Equation) Named(generator string) (Equation, bool) {
	numbered, names := map[string]string{}, []string(nil)
	for k, name := range e.Coordinates {
		name = strings.ReplaceAll(name, "_", "")
		if !expr.IsVariable(name) || name == "e" || name == generator || slices.Contains(names, name) {
			return e, false
		}
		numbered[fmt.Sprint("x", k)], names = name, append(names, name)
	}
	if names == nil {
		return e, false
	}
	e.Coordinates, e.pieces = names, renamed(e.pieces, numbered)
	e.Text, e.columns = render(e.pieces)
	return e, true
}

// Locate turns an error at a column of Text into one at a place of the script.
func (e Equation) Locate(err error) error {
	if cause := new(expr.Error); errors.As(err, &cause) {
		return locate(err, e.pieces, e.columns, 0)
	}
	return err
}

// locate gives err the place of the piece at its column, or else the line.
func locate(err error, pieces []piece, columns []int, line int) error {
	cause := new(expr.Error)
	if !errors.As(err, &cause) || len(pieces) == 0 {
		return fmt.Errorf("line %d: %w", line, err)
	}
	k, exact := slices.BinarySearch(columns, cause.Column)
	if !exact {
		k = max(k-1, 0)
	}
	text := []rune(pieces[k].text)
	before := text[:min(len(text), max(0, cause.Column-columns[k]))]
	return pieces[k].after(string(before)).errorf("%w", cause.Cause)
}

const entry = `[-−+]?\d+(?:/+\d+)?`

var (
	// These match a row of a table, two rows in brackets, and entries after a word.
	tableRow = lazy.Regexp(`(?m)(?:^|[ \t,;&|])"?` + entry + `"?(?:[ \t]*[,;&|][ \t]*|[ \t]+)"?` + entry + `[ \t\r\\|"]*$`)
	matrix   = lazy.Regexp(entry + `[\s,]+` + entry + `\s*(?:[\]})]\s*,?\s*[\[{(]|;)\s*` + entry + `[\s,]+` + entry + `|` +
		`\\begin\{(?:\w*matrix|array|tabular)\*?\}[^=]*&\s*` + entry + `\s*[&\\]|(?i:matrix|intmat|gram|lattice)[^;\n]*[\[{(=]\s*` + entry + `\s*(?:[,&]\s*` + entry + `\s*[,&\\]|[\]}])`)
	// JSON and DOT may quote an equation, but never are one.
	otherFormat = lazy.Regexp(`^[\s\[]*\{\s*"|(?m)^\s*(?:strict +)?(?:di)?graph\b[^{;=]*\{`)
	// A polynomial has a sum or a power, which no list of edges has.
	arithmetic = lazy.Regexp(`[\pL\d)}\]]\s*(?:\+|\*|\^|[²³⁴-⁹])|\b(?:poly|ideal)\b`)
	latex      = lazy.Regexp(`\\(?:\[|\(|[a-zA-Z]{3})|\$`)
)

// Is reports whether the text is an equation, or a script that defines a
// polynomial. It is false if the text also holds a matrix of numbers.
func Is(text string) bool {
	// The head settles nearly every long file.
	if len(text) > MaxBytes || !strings.ContainsFunc(text, unicode.IsLetter) || len(text) > headBytes && !mayBe(clean(text[:headBytes])) {
		return false
	}
	if text = clean(text); !mayBe(text) {
		return false
	}
	code := commentLines().ReplaceAllStringFunc(text, expr.Blank)
	if e, err := numbers.Parse(code, expr.MaxVariables); err == nil {
		return len(e.Terms) > 1 && slices.ContainsFunc(e.Variables, func(name string) bool { return !latticeName().MatchString(name) })
	}
	r, _, err := follow(text, "")
	if err == nil && slices.ContainsFunc(r.candidates(), func(o *object) bool { return o.mayBeSurface() || len(r.rings) > 0 }) {
		return true
	}
	// What cannot be followed is still better explained here than as a matrix.
	return len(powers().FindAllStringIndex(code, 3)) == 3
}

const headBytes = 32 << 10

// mayBe reports whether the text has arithmetic, and no sign of another format.
func mayBe(text string) bool {
	return len(tableRow().FindAllStringIndex(text, 2)) < 2 && !matrix().MatchString(text) && !otherFormat().MatchString(text) &&
		arithmetic().MatchString(commentLines().ReplaceAllString(text, ""))
}

var powers = lazy.Regexp(`(?:\b|\d)[a-zWXYZ]+(?:_?\{?\d\}?)?(?:\^\{?\d|\*\*\d|[²³⁴-⁹])`)

func clean(text string) string {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(text, "\ufeff"))
	return prompts().ReplaceAllStringFunc(text, expr.Blank)
}

func follow(text, generator string) (*reader, []statement, error) {
	r := &reader{dialect: dialectOf(text), names: map[string]*object{}, roots: map[string]*object{}}
	if generator != "" {
		r.names[generator] = (&root{name: generator, given: true}).object(0)
	}
	statements, err := r.statements(text)
	if err == nil {
		err = r.run(statements)
	}
	return r, statements, err
}

// Read returns the only surface in the text, or the polynomial with the given
// name. The generator of a field that is given elsewhere may be empty. Errors name
// a line.
func Read(text, variable, generator string) (Equation, error) {
	if len(text) > MaxBytes {
		return Equation{}, fmt.Errorf("the script is longer than the limit of %d bytes", MaxBytes)
	}
	text = clean(text)
	code := commentLines().ReplaceAllStringFunc(text, expr.Blank)
	whole := Equation{Text: code, Notes: expr.Notes(code), pieces: []piece{{token: token{place{1, 1}, code}}}, columns: []int{1}}
	alone, aloneErr := numbers.ParseOver(code, expr.MaxVariables, generator)
	if hiddenCode().MatchString(text) {
		aloneErr = errors.New("a comment may hold code")
	}
	isForm := aloneErr == nil && alone.Homogeneous()
	if isForm && variable == "" && dialectOf(text) == plain && !strings.Contains(code, "//") {
		return whole, nil
	}
	e, err := readProgram(text, variable, generator)
	// Where no program is found, the text is one formula, or fails as one.
	isFormula := isForm || latex().MatchString(code) && (aloneErr == nil || dialectOf(text) == plain)
	if err != nil && variable == "" && isFormula {
		return whole, whole.Locate(aloneErr)
	}
	return e, err
}

func readProgram(text, variable, generator string) (Equation, error) {
	r, statements, err := follow(text, generator)
	if err != nil {
		return Equation{}, err
	}
	o, err := r.choose(variable)
	if err != nil {
		return Equation{}, err
	}
	e, err := r.equation(o, generator)
	e.Notes = slices.Concat(r.account(o, statements), e.Notes, expr.Notes(e.Text))
	return e, err
}
