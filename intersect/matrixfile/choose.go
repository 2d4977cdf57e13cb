package matrixfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/internal/syntax"
)

// A finding is something that may be the matrix.
type finding struct {
	*grid
	name string
	end  int   // its last line
	err  error // why it cannot be read
	// remade says where a script makes another matrix of it, and offset is that of its entries there, from 1.
	remade  error
	offset  int
	context func(finding) error // checks the text around it, unless it is nil
	amid    bool                // it stands among other code
	// replaced says that all its names have a later value.
	replaced bool
	// A minor finding yields to any other: a vector with a name, or a number
	// printed in a session. A firm one yields to none, whatever its shape: bare
	// rows of numbers are there to be read.
	minor, firm bool
}

const maxListed = 8 // findings in a message

// choose takes the finding that is asked for, or else the only one that may be a symmetric matrix.
func (p *parser) choose(all []finding) error {
	if len(all) == 0 {
		return errNoMatrix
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
		name, line := p.Variable, strings.TrimPrefix(p.Variable, "line ")
		if !narrow(func(f finding) bool { return sameName(f.name, name) || strconv.Itoa(f.line) == line }) {
			return fmt.Errorf("no matrix %s is written out, and nothing is computed: the input has %s", p.excerpt(p.Variable),
				p.enumerate(all))
		}
		isSame := func(f, g finding) bool { return f.offset == g.offset && f.offset > 0 }
		if found = slices.CompactFunc(found, isSame); len(found) > 1 {
			return fmt.Errorf("there are %s: give the number of the line in place of the name, or one matrix at a time",
				p.enumerate(found))
		}
	}
	narrow(func(f finding) bool { return !f.minor })
	mayBeMeant := func(f finding) bool { return f.err != nil || f.firm || f.flaw() == "" || f.mistyped() }
	if len(found) > 1 && !narrow(mayBeMeant) {
		narrow(func(f finding) bool { return f.isSquare() })
		found = found[:1] // its fault will be the message
	}
	if len(found) == 1 && found[0].replaced && p.Variable == "" { // its later value is meant as well, whatever its shape
		found = all
	}
	switch p.chosen = found; {
	case len(found) == 1:
		return nil
	case found[0].firm && found[0].check(true) != nil:
		return found[0].check(true)
	}
	return fmt.Errorf("there are %d matrices, %s: %w", len(found), p.enumerate(found), ErrVariable)
}

// settle returns a finding as a square of numbers, with its notes.
func (p *parser) settle(f finding, all []finding) (*grid, error) {
	err := f.err
	if err == nil && f.remade != nil && p.Variable == "" {
		err = fmt.Errorf("%w, and statements are not evaluated: give the resulting entries, or %w", f.remade, ErrVariable)
	}
	if err == nil && f.context != nil {
		err = f.context(f)
	}
	if err != nil {
		return nil, err
	}
	if f.half != "" {
		f.notes = slices.Insert(f.notes, 0, "the "+f.half+" triangle of a symmetric matrix was read, with its diagonal")
	}
	if all != nil && (f.amid || len(all) > 1 && f.name != "matrix") {
		f.report(all)
	}
	if err = f.check(p.decimal && p.point != p.comma); err == nil && p.SelfIntersection != nil {
		err = f.setDiagonal(p.SelfIntersection)
	}
	return f.grid, err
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
	return gramName().MatchString(f.name) || agree > 2*differ || below > 0 && agree >= differ ||
		below == len(f.rows) && differ == 1
}

var gramName = pattern(`(?i)gram|intersection`)

// sameName takes G_{1} for G_1 and G1, since shells make those hard to type.
func sameName(found, asked string) bool {
	return found == asked || strings.ContainsAny(found, `\{`) && syntax.Plain(found) == syntax.Plain(asked)
}

func (f finding) title() string {
	if f.name == "" || strings.Contains(f.name, "\x00") {
		return "the matrix"
	}
	return escape.Terminal(escape.Clip(f.name, 40, 40, "…"))
}

func (p *parser) enumerate(found []finding) string {
	var list []string
	for _, f := range found[:min(len(found), maxListed)] {
		name := strings.Replace(f.title(), "the matrix", "one without a name", 1)
		list = append(list, fmt.Sprintf("%s (line %d)", name, f.line))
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
	lines := fmt.Sprint("line ", f.line)
	if f.end > f.line {
		lines = fmt.Sprintf("lines %d to %d", f.line, f.end)
	}
	note := fmt.Sprintf("read %s (%d×%[2]d) from %s and passed over the rest", f.title(), len(f.rows), lines)
	for _, g := range all[:min(len(all), maxListed)] {
		if g.grid != f.grid && !g.minor && g.err == nil && len(g.rows) > 1 && g.flaw() != "" {
			note += fmt.Sprintf("; %s at line %d %s", g.title(), g.line, g.flaw())
		}
	}
	f.notes = slices.Insert(f.notes, 0, note)
}
