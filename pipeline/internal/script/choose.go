package script

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/expr"
)

// isSurface reports whether o has four variables and a term of degree 3 or
// more. A polynomial that cannot be expanded counts as one.
func (o *object) isSurface() bool {
	if o.err != nil || len(o.pieces) < expr.MaxVariables {
		return false
	}
	if o.surface == nil {
		names := o.symbols()
		is := len(names) >= expr.MaxVariables && slices.ContainsFunc(names, func(name string) bool { return !latticeName().MatchString(name) })
		if is {
			text, _ := render(withLetter(o.pieces, "(2)"))
			e, err := numbers.Parse(text, expr.MaxVariables)
			is = err != nil || len(e.Terms) == 0 || slices.ContainsFunc(e.Terms, func(t term) bool { return t.Monomial.Degree() >= 3 })
		}
		o.surface = &is
	}
	return *o.surface
}

func (o *object) mayBeSurface() bool { return o != nil && (o.isCandidate || o.isSurface()) }

// withLetter writes a text for each generator that has no value.
func withLetter(pieces []piece, letter string) []piece {
	pieces = slices.Clone(pieces)
	for k, p := range pieces {
		if p.root != nil && p.root.value == "" {
			pieces[k].text = letter
		}
	}
	return pieces
}

// candidates returns the different objects that may be the surface, in order.
// If there are none, it returns the last polynomial, if only for its error.
func (r *reader) candidates() []*object {
	all := r.objects()
	slices.SortFunc(all, func(a, b *object) int {
		return cmp.Or(a.line-b.line, a.column-b.column, strings.Compare(a.name, b.name))
	})
	var found, last []*object
	seen := map[string]bool{}
	for _, o := range all {
		// Outside a program, a second formula may be a second condition.
		if o.mayBeSurface() || r.dialect == plain && o.name == "" && len(o.pieces) > 1 {
			key := fmt.Sprint(o.err)
			if o.err == nil {
				key, _ = render(o.pieces)
				key = fmt.Sprint(strings.TrimRight(strings.TrimSuffix(key, "= 0"), "= "), o.characteristic, o.roots())
			}
			if !seen[key] {
				found, seen[key] = append(found, o), true
			}
		} else if o.generated || len(o.pieces) > 1 && o.isPolynomial() {
			last = []*object{o}
		}
	}
	if found == nil {
		return last
	}
	return found
}

func (o *object) roots() (roots []*root) {
	for _, p := range o.pieces {
		if p.root != nil && !slices.Contains(roots, p.root) {
			roots = append(roots, p.root)
		}
	}
	return roots
}

func (o *object) title() string {
	return fmt.Sprintf("%s (line %d)", cmp.Or(expr.Shorten(o.name), "one without a name"), o.line)
}

func (r *reader) choose(variable string) (*object, error) {
	if o := r.names[variable]; o != nil && (o.err != nil || o.isPolynomial()) {
		return o, o.err
	}
	found := r.candidates()
	const mostListed = 10
	var titles []string
	for _, o := range found[:min(len(found), mostListed)] {
		titles = append(titles, o.title())
	}
	switch list := strings.Join(titles, ", "); {
	case len(found) == 0:
		return nil, cmp.Or(r.doubt, errors.New("the script defines no polynomial"))
	case variable != "":
		return nil, fmt.Errorf("the script has no polynomial %q, but has %s: %w", expr.Shorten(variable), list, ErrChoice)
	case len(found) > 1:
		return nil, fmt.Errorf("the script has %d polynomials that may be the surface: %s: %w", len(found), list, ErrChoice)
	}
	return found[0], found[0].err
}
