package script

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/expr"
)

// equation checks that o is a form in four variables, and writes it out.
func (r *reader) equation(o *object, generator string) (Equation, error) {
	e := Equation{Characteristic: o.characteristic, pieces: o.pieces}
	if err := r.coordinates(o, &e); err != nil {
		return e, err
	}
	letter := ""
	for _, g := range o.roots() {
		switch {
		case g.value != "":
			e.Notes = append(e.Notes, fmt.Sprintf("%s of line %d is taken as %s", expr.Shorten(g.name), g.line, expr.Shorten(g.value)))
		case letter != "":
			return e, fmt.Errorf("line %d: the coefficients need a second generator: give their field by one minimal polynomial", g.line)
		case g.given:
			letter, e.pieces = generator, withLetter(e.pieces, generator)
		default:
			// Four variables leave one of five letters free.
			letters := slices.DeleteFunc([]string{g.name, "a", "t", "s", "r", "q", "p"}, func(name string) bool {
				return len(name) > 1 || name == "x" || !expr.IsVariable(name) || slices.Contains(o.symbols(), name) || slices.Contains(e.Coordinates, name)
			})
			letter = letters[0]
			e.Field, e.pieces = g.polynomial(letter), withLetter(e.pieces, letter)
		}
	}
	e.Text, e.columns = render(e.pieces)
	parsed, err := numbers.ParseOver(e.Text, expr.MaxVariables, letter)
	if err != nil {
		return e, locate(err, e.pieces, e.columns, o.line)
	}
	for _, t := range parsed.Terms {
		if degree := parsed.Terms[0].Monomial.Degree(); t.Monomial.Degree() != degree {
			return e, e.Locate(expr.Errorf(t.Column, "not homogeneous: this term has degree %d, but the first has degree %d", t.Monomial.Degree(), degree))
		}
	}
	if e.Coordinates != nil && len(parsed.Variables) == expr.MaxVariables {
		order, _ := parsed.Pairs()
		for _, v := range order {
			e.Paired = append(e.Paired, e.Coordinates[parsed.Variables[v][1]-'0'])
		}
	}
	return e, nil
}

// renamed returns a copy of the pieces with other names for the variables.
func renamed(pieces []piece, names map[string]string) []piece {
	pieces = slices.Clone(pieces)
	for k, p := range pieces {
		if p.symbol {
			pieces[k].text = names[p.text]
		}
	}
	return pieces
}

// coordinates checks that the variables of o are those of one ring, or that the
// script has none, and gives their names to e. Where more than four were declared
// one by one, it numbers those of e anew.
func (r *reader) coordinates(o *object, e *Equation) error {
	var ring *domain
	for _, p := range o.pieces {
		if p.ring != nil && (ring == nil || len(p.ring.names) > len(ring.names)) {
			ring = p.ring
		}
	}
	if (ring == nil || ring.implicit) && r.doubt != nil {
		return r.doubt
	}
	hasRing := ring != nil || slices.ContainsFunc(r.rings, func(d *domain) bool { return len(d.names) > 1 })
	for _, p := range o.pieces {
		if p.symbol && hasRing && p.ring == nil {
			return p.errorf("%s is not declared as a coordinate, and has no value", p.text)
		} else if p.symbol && p.ring != ring {
			return p.errorf("this variable of line %d is a parameter without a value, or belongs to another ring", p.ring.line)
		}
	}
	if ring == nil {
		return nil
	}
	used, numbers := o.symbols(), map[string]string{}
	for k, name := range ring.names {
		if old := fmt.Sprint("x", k); !ring.open || len(used) != expr.MaxVariables || slices.Contains(used, old) {
			numbers[old], e.Coordinates = fmt.Sprint("x", len(e.Coordinates)), append(e.Coordinates, name)
		}
	}
	if e.pieces = renamed(o.pieces, numbers); len(e.Coordinates) != expr.MaxVariables {
		return fmt.Errorf("line %d: the ring has the variables %s, but a surface in P³ has four", ring.line, expr.Shorten(strings.Join(e.Coordinates, ", ")))
	}
	return nil
}

// account says what was read and from which lines, unless that was all of it.
func (r *reader) account(o *object, statements []statement) []string {
	var read, passed []int
	for k, s := range statements {
		for _, t := range s.phrase {
			if o.from[k] {
				read = append(read, t.line)
			} else {
				passed = append(passed, t.line)
			}
		}
	}
	if passed == nil {
		return nil
	}
	return []string{fmt.Sprintf("read %s from %s, and passed over other code in %s",
		strings.TrimSpace("the polynomial "+expr.Shorten(o.name)), lineRanges(read), lineRanges(passed))}
}

// lineRanges writes ascending numbers as in "lines 1-3, 5".
func lineRanges(lines []int) string {
	if lines = slices.Compact(lines); len(lines) == 1 {
		return fmt.Sprint("line ", lines[0])
	}
	var ranges []string
	for first, k := 0, 0; k < len(lines); k++ {
		if k+1 < len(lines) && lines[k+1] == lines[k]+1 {
			continue
		}
		text := strconv.Itoa(lines[first])
		if k > first {
			text += "-" + strconv.Itoa(lines[k])
		}
		ranges, first = append(ranges, text), k+1
	}
	return "lines " + expr.Shorten(strings.Join(ranges, ", "))
}
