package script

import (
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/lazy"
)

// This file judges the statements that are not understood.

// resembles reports whether p, which was not understood, may be a surface:
// because it has powers of variables, or changes a polynomial that is one.
func (r *reader) resembles(p phrase) bool {
	powers, depth := 0, 0
	substitutes, computes := p.mentions(substitutions), p.find("+ - * / ^ ** // !") >= 0 && !p.mentions(derivatives)
	for k, t := range p {
		depth += t.nesting()
		if !t.isName() {
			continue
		}
		o := r.names[t.text]
		if o != nil && o.body != nil && depth == 0 && computes {
			return true
		}
		if o.mayBeSurface() && (substitutes || computes && depth == 1 && p.at(0) == "(" || depth == 0 && (computes || in(p.at(k+1), "( [")) ||
			(k == 1 || p.at(k-1) == "(" && k == 2) && r.names[p.at(0)] != nil) {
			return true
		}
		if in(p.at(p.group(k+1)), "^ **") && !latticeName().MatchString(t.text) || r.dialect == singular && o == nil && shortPower().MatchString(t.text) {
			powers++
		}
	}
	return powers > 2 || powers > 0 && len(r.rings) > 0 && in(p.at(0), "sum add Sum &")
}

var (
	latticeName = lazy.Regexp(`^(?:[ADE]_?\d*|[UH]|II?_?\d*)$`)
	shortPower  = lazy.Regexp(`^(?:[a-z]\d*)*[a-z]\d+(?:[a-z]\d*)*$`)
)

// passOver spoils whatever a statement that is not followed may change.
func (r *reader) passOver(p phrase) {
	err := p[0].errorf("%s is not followed, and may change the polynomial", expr.Shorten(p.String()))
	if declares(p) && !in(p.at(0), "from import") {
		r.doubt = err
		if r.dialect == singular && p.mentions("ring qring setring minpoly") || r.name == "Macaulay2" && p.mentions("[") {
			r.abandonRings(err)
		}
	}
	// Another file, or a string that is run, can assign to anything.
	everything := in(p.at(0), "load attach read Read Get include execute exec sage_eval value restart reset < \\") && r.names[p.at(0)] == nil
	if everything {
		for name, o := range r.names {
			if o.mayBeSurface() {
				r.bind(name, failed(err))
			}
		}
	}
	removes := in(p.at(0), "kill del delete Clear ClearAll Remove Unset unassign Unbind")
	for k, t := range p {
		if t.isName() && (removes && k > 0 && r.names[t.text] != nil || r.isTarget(p, k)) {
			r.assign(t.text, failed(err))
		}
	}
}

// isTarget reports whether the name at k is given a value, as in f = …, f[1] = …,
// for f in …, Magma's ~f or Julia's change!(f).
func (r *reader) isTarget(p phrase, k int) bool {
	end := p.group(k + 1)
	for count := 0; count < maxDepth && in(p.at(end), ", . <") && end+1 < len(p) && p[end+1].isName(); count++ {
		end = p.group(end + 2)
	}
	if p.at(end) == ">" {
		end++
	}
	return in(p.at(end), assignments) && !r.isKeyword(p, k) || in(p.at(k-1), "for ~") || p.at(k-1) == "(" && in(p.at(k-2), "! AddTo") ||
		p.at(k+1) == p.at(k+2) && in(p.at(k+1), "+ -")
}

// isKeyword reports whether the name at k is in the arguments of a call, in a
// system where those cannot assign.
func (r *reader) isKeyword(p phrase, k int) bool {
	depth := 0
	for _, t := range p[:k] {
		depth += t.nesting()
	}
	r.work += k / 10
	return depth > 0 && in(r.name, "Sage Magma GAP")
}
