package matrixfile

import (
	"maps"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/halt"
)

// A slot is a place among the arguments of a function that the script defines.
type slot struct {
	function string
	place    int
}

// An effect is what the function does with the argument in a slot.
type effect struct {
	changes bool
	returns relation
}

var definition = pattern(`^(?:(?:def|function) +(\w+!?)|(\w+) *:= *(?:function|proc)) *\(([^()]*)\):?`)

// effects looks into the functions of a script. A body is taken to reach up to
// the next definition.
func (u *usage) effects(statements []source) map[slot]effect {
	type local struct {
		slot
		relation // to the argument
	}
	effects, locals := map[slot]effect{}, map[string]local{}
	for _, s := range statements {
		s = s.Trim()
		if match := definition().FindStringSubmatch(s.Head()); match != nil {
			clear(locals)
			for place, text := range strings.Split(match[3], ",") {
				if name, at := identifier().FindString(text), (slot{match[1] + match[2], place}); name != "" {
					locals[name], effects[at] = local{at, same}, effect{}
				}
			}
			s = s.From(len(match[0])).Trim()
		}
		halt.Check(u.ctx)
		if len(locals) == 0 {
			continue
		}
		target, right := u.cutTarget(s)
		loop := loopVariable().FindStringSubmatch(s.Head())
		var assigned local
		for _, name := range slices.Sorted(maps.Keys(locals)) {
			l := locals[name]
			body := usage{parser: u.parser, aliases: map[string]bool{name: true}, defined: effects, colonEquals: u.colonEquals}
			r, e := body.expression(right), effects[l.slot]
			if r != unrelated {
				r = max(r, l.relation)
			}
			e.changes = e.changes || body.mutated && l.relation == same
			if strings.HasPrefix(s.Text, "return") {
				e.returns = max(e.returns, r)
			}
			if r == same && right.Text != name && copies().MatchString(right.Head()) {
				r = related // which may be changed without harm
			}
			if effects[l.slot] = e; r > assigned.relation {
				assigned = local{l.slot, r}
			}
		}
		if loop != nil {
			target, assigned = loop[1], locals[loop[2]]
		}
		if delete(locals, target); target != "" && assigned.relation != unrelated && len(locals) < maxLocals {
			locals[target] = assigned
		}
	}
	return effects
}

const maxLocals = 100 // each statement is read once for each

var copies = pattern(`(?i)copy`)

// cutTarget splits a statement that gives a name a new value as a whole. Of any
// other it returns "" and the statement.
func (u *usage) cutTarget(s source) (name string, right source) {
	name, right = cutAssignment(s)
	if sign := s.Text[:len(s.Text)-len(right.Text)]; !identifierOnly().MatchString(name) || !u.isAssignment(assignmentSign().FindString(sign)) {
		return "", s
	}
	return name, right
}
