package source

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/script"
	"github.com/zariski-chambers/zariski/internal/syntax"
)

// mostListed bounds the surfaces in a message, and those that are expanded to see whether they differ.
const mostListed = 10

// candidates returns the surfaces with a name or in a line, if one is asked for, and of the best rank. Unless all are
// wanted, a name counts only with its last value.
func candidates(surfaces []*script.Surface, variable string, all bool) []*script.Surface {
	line, _ := strconv.Atoi(strings.TrimPrefix(variable, "line "))
	found := slices.DeleteFunc(slices.Clone(surfaces), func(f *script.Surface) bool {
		list, _, _ := strings.Cut(f.Name, "[")
		isNamed := f.Name == variable || list == variable || f.Name != "" && syntax.Plain(f.Name) == syntax.Plain(variable)
		return (f.Line > line || line > f.End) && (variable != "" && !isNamed || f.Replaced && !all)
	})
	if len(found) == 0 {
		return nil
	}
	best := slices.MinFunc(found, func(f, g *script.Surface) int { return int(f.Rank - g.Rank) }).Rank
	if best > script.Affine { // the last one is taken, if only for its error
		slices.Reverse(found)
		return []*script.Surface{found[slices.IndexFunc(found, func(f *script.Surface) bool { return f.Rank == best })]}
	}
	return slices.DeleteFunc(found, func(f *script.Surface) bool {
		return f.Rank != best && (!all || f.Rank != script.Affine && (f.Rank != script.Polynomial || !f.IsRow()))
	})
}

// distinct drops the surfaces that only give another again: under a second name, or as a system's output. If
// they are few and one is wanted, it drops all that are equal.
func (r *reader) distinct(s *script.Script, found []*script.Surface) (kept []*script.Surface) {
	seen := map[*syntax.Node]int{} // with the characteristic, plus 1
	keys := map[*syntax.Node]string{}
	key := func(f *script.Surface) string {
		if f.Err != nil {
			return f.Err.Error()
		}
		if keys[f.Formula] == "" {
			if p, err := newPolynomial(f, r.generator()); err != nil {
				keys[f.Formula] = err.Error()
			} else {
				keys[f.Formula] = p.key()
			}
		}
		return fmt.Sprint(f.Characteristic, keys[f.Formula])
	}
	for _, f := range found {
		recent := kept[max(0, len(kept)-mostListed):]
		isSeen := f.Err == nil && seen[f.Formula.Inner()] == f.Characteristic+1
		compares := len(recent) > 0 && (s.Shown[f.Line] || len(found) <= mostListed && !r.all)
		if isSeen || compares && slices.Contains(list.Map(recent, key), key(f)) {
			continue
		}
		if kept = append(kept, f); f.Err == nil {
			seen[f.Formula.Inner()] = f.Characteristic + 1
		}
	}
	return kept
}

func titles(found []*script.Surface) string {
	all := list.Map(found[:min(len(found), mostListed)], func(f *script.Surface) string {
		return fmt.Sprintf("%s (line %d)", cmp.Or(expr.Shorten(f.Name), "one without a name"), f.Line)
	})
	if len(found) > mostListed {
		all = append(all, fmt.Sprintf("%d more", len(found)-mostListed))
	}
	return strings.Join(all, ", ")
}

// chooseSurfaces returns the one that is meant, or all, with notes on the choice.
func (r *reader) chooseSurfaces(s *script.Script, variable string) (found []*script.Surface, notes []string, err error) {
	found = r.distinct(s, candidates(s.Surfaces, variable, r.all))
	if variable == "" && (found == nil || len(found) == 1 && found[0].Rank > script.Affine) &&
		len(s.Unused) == len(r.Set)+len(r.config.Set) {
		// A text that is one formula says best what is wrong with it.
		if formula, err := expr.Formula(r.config.Equation.Value, r.generator()); err == nil {
			return []*script.Surface{{Finding: script.Finding{Line: formula.Line}, Formula: formula}}, nil, nil
		} else if found == nil && s.Code == nil && !syntax.IsScript(r.config.Equation.Place) {
			return nil, nil, err
		}
	}
	how := fmt.Sprintf("choose one by its name or its line, with %s, or take every one with %s", r.Spell("Variable"),
		r.Spell("All"))
	if _, err := strconv.Atoi(variable); err == nil { // which may be the number of a row too
		how = fmt.Sprintf("choose one as in %s 'line %s', or take every one with %s", r.Spell("Variable"), variable,
			r.Spell("All"))
	}
	switch others := candidates(s.Surfaces, "", false); {
	case found == nil && variable != "" && others != nil:
		return nil, nil, fmt.Errorf("the script has no polynomial %q, but has %s: %s", expr.Shorten(variable),
			titles(others), how)
	case found == nil:
		return nil, nil, cmp.Or(s.Unread, errors.New("the script defines no polynomial"))
	case len(found) > 1 && !r.all:
		return nil, nil, fmt.Errorf("there are %d polynomials that may be the surface: %s: %s", len(found), titles(found),
			how)
	}
	f := found[0]
	if read, passed := script.Account(found...); passed != "" && len(found) > 1 {
		notes = append(notes, "passed over other code in "+passed)
	} else if passed != "" && f.Err == nil {
		notes = append(notes, fmt.Sprintf("read %s from %s, and passed over other code in %s",
			strings.TrimSpace("the polynomial "+expr.Shorten(f.Name)), read, passed))
	}
	earlier := slices.DeleteFunc(slices.Clone(s.Surfaces), func(g *script.Surface) bool {
		return !g.Replaced || g.Rank > script.Affine || g.Line == f.Line
	})
	if len(earlier) > 0 && !r.all && !f.Replaced {
		notes = append(notes,
			fmt.Sprintf("a name counts with its last value; before that there stood %s: %s", titles(earlier), how))
	}
	yielding := slices.DeleteFunc(slices.Clone(s.Surfaces), func(g *script.Surface) bool {
		return g.Rank <= f.Rank || g.Rank > script.Affine || g.Replaced || f.Err != nil ||
			g.Err != nil && s.Shown[g.Line] || g.Err == nil && g.Formula.Inner() == f.Formula.Inner()
	})
	if len(yielding) > 0 && !r.all && variable == "" {
		notes = append(notes, fmt.Sprintf("what is affine, is only shown, or stands within other code, yields to it: %s: %s",
			titles(yielding), how))
	}
	return found, notes, nil
}
