package matrixfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/syntax"
)

// A finding is something that may be the matrix.
type finding struct {
	*grid
	name string
	end  int    // its last line
	text string // its statement, if it has one
	err  error  // why it cannot be read
	// A minor finding yields to any other: a vector with a name, or a number
	// printed in a session. A firm one yields to none, whatever its shape: bare
	// rows of numbers are there to be read.
	minor, firm bool
}

const maxListed = 8 // findings in a message

// choose returns the finding that is asked for, or else the only one that may
// be a symmetric matrix.
func (p *parser) choose(all []finding) (finding, error) {
	if len(all) == 0 {
		return finding{}, errNoMatrix
	}
	found := all
	narrow := func(keep func(finding) bool) bool {
		kept := slices.DeleteFunc(slices.Clone(found), func(f finding) bool { return !keep(f) })
		if len(kept) > 0 {
			found = kept
		}
		return len(kept) > 0
	}
	if p.Variable != "" {
		name := p.origin(p.Variable, all)
		if !narrow(func(f finding) bool { return sameName(f.name, name) || strconv.Itoa(f.line) == name }) {
			return finding{}, fmt.Errorf("no matrix %s is written out, and nothing is computed: the input has %s", p.excerpt(p.Variable), p.enumerate(all))
		}
		if len(found) > 1 {
			return finding{}, fmt.Errorf("there are %s: give the number of the line in place of the name, or one matrix at a time", p.enumerate(found))
		}
	}
	narrow(func(f finding) bool { return !f.minor })
	if len(found) > 1 && !narrow(func(f finding) bool { return f.err != nil || f.firm || f.flaw() == "" || f.mistyped() }) {
		narrow(func(f finding) bool { return f.isSquare() })
		found = found[:1] // its fault will be the message
	}
	f := found[0]
	switch {
	case len(found) == 1 && f.err == nil && f.half != "":
		f.notes = slices.Insert(f.notes, 0, "the "+f.half+" triangle of a symmetric matrix was read, with its diagonal")
		return f, nil
	case len(found) == 1:
		return f, f.err
	case f.firm && f.check(true) != nil:
		return f, f.check(true)
	}
	return f, fmt.Errorf("there are %d matrices, %s: %w", len(found), p.enumerate(found), ErrVariable)
}

// mistyped reports whether a square that is not symmetric was probably meant to
// be, unlike an isometry or a change of basis. It must not yield to another.
func (f finding) mistyped() bool {
	if !f.isSquare() {
		return false
	}
	var agree, differ, below int // pairs that are not both 0, and squares below -1
	for i, r := range f.rows {
		for j, x := range r.small[:i] {
			if x != f.rows[j].small[i] {
				differ++
			} else if x != 0 {
				agree++
			}
		}
		if r.small[i] < -1 {
			below++
		}
	}
	return gramName().MatchString(f.name) || agree > 2*differ || below > 0 && agree >= differ || below == len(f.rows) && differ == 1
}

var gramName = pattern(`(?i)gram|intersection`)

// origin follows a name back through "L = Lattice(G)" to a matrix that is
// written out, as far as the matrix stays the same.
func (p *parser) origin(name string, all []finding) string {
	text, assigned := p.variables[name]
	for _, f := range all {
		if assigned && !syntax.EndsIn(text, "]}") && f.name != name && f.name != "" && !slices.ContainsFunc(all, func(f finding) bool { return f.name == name }) {
			if u := (usage{parser: p, aliases: map[string]bool{f.name: true}}); u.expression(source{Text: text}) == same {
				return f.name
			}
		}
	}
	return name
}

// sameName takes G_{1} for G_1 and G1, since shells make those hard to type.
func sameName(found, asked string) bool {
	return found == asked || strings.ContainsAny(found, `\{`) && latexName.Replace(found) == latexName.Replace(asked)
}

var latexName = strings.NewReplacer(`\`, "", "{", "", "}", "", "_", "")

func (f finding) title() string {
	if f.name == "" || strings.Contains(f.name, "\x00") {
		return "the matrix"
	}
	return escape.Terminal(escape.Clip(f.name, 40, 40, "…"))
}

func (p *parser) enumerate(found []finding) string {
	var list []string
	for _, f := range found[:min(len(found), maxListed)] {
		list = append(list, fmt.Sprintf("%s (line %d)", strings.Replace(f.title(), "the matrix", "one without a name", 1), f.line))
	}
	if len(found) > maxListed {
		list = append(list, fmt.Sprintf("%d more", len(found)-maxListed))
	}
	if n := len(list) - 1; n > 0 {
		return strings.Join(list[:n], ", ") + " and " + list[n]
	}
	return list[0]
}

// report notes what was read, and which of the other findings were not.
func (f finding) report(all []finding) {
	note := fmt.Sprintf("read %s (%d×%[2]d) from line %d", f.title(), len(f.rows), f.line)
	if f.end > f.line {
		note = fmt.Sprintf("read %s (%d×%[2]d) from lines %d to %d", f.title(), len(f.rows), f.line, f.end)
	}
	note += " and passed over the rest"
	for _, g := range all[:min(len(all), maxListed)] {
		if g.grid != f.grid && !g.minor && g.err == nil && len(g.rows) > 1 && g.flaw() != "" {
			note += fmt.Sprintf("; %s at line %d %s", g.title(), g.line, g.flaw())
		}
	}
	f.notes = slices.Insert(f.notes, 0, note)
}
