package matrixfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A script goes on after its matrix. It may ask about it, which is passed over;
// or make another matrix of it, which may be the one that the user means; or
// change it. The vocabulary is in dialect.go.

// A relation is what the value of an expression has to do with the matrix.
type relation int

const (
	unrelated relation = iota // an answer about it, or nothing at all
	same                      // the matrix, or its lattice
	related                   // such as its inverse: a rival, once it has a name
	rival                     // such as a multiple
)

// A usage follows one matrix through the statements of a script.
type usage struct {
	*parser
	aliases     map[string]bool // the names of the matrix and of its lattice
	vectors     map[string]bool
	defined     map[slot]effect
	size        string // its number of rows
	remade      bool   // another lattice was made, though maybe only to ask about it
	mutated     bool
	colonEquals bool // the system assigns with := and compares with =
}

var (
	identifier     = pattern(`[\pL_][\pL\w']*`)
	assigns        = oneOf(`[-+*/^.|&@%]{0,2}:?= <-`)
	arithmetic     = oneOf(`[-+*/^%@\\|&·×⋅⊕⊗] // mod div`)
	comparison     = oneOf(`[<>!=]= eq ne assert`)
	loopVariable   = pattern(`\bfor +(\w+) +in +(\w+) *(:|do\b|$)`)
	assignmentSign = pattern(`:?=|<-`)
	isNegation     = pattern(`(^|: *)-\w+;?$`)
	fixedBlock     = pattern(`^\[\PL*(:|\.\.)\PL*$`)
	// What may stand between a name and the sign that assigns to a part of it.
	selectors = pattern(`^w([\[({]|\.w|[_#][(0w])*`)
)

// checkUses refuses a matrix that later statements change. It also refuses one
// from which they make a rival, unless the user has named it.
func (d *script) checkUses(f finding) error {
	name := identifier().FindString(f.name)
	if name == "" {
		return nil
	}
	u := usage{parser: d.parser, aliases: map[string]bool{name: true}, vectors: map[string]bool{}, size: strconv.Itoa(len(f.rows))}
	settled := map[source]bool{} // the statements that only write out a matrix
	for _, g := range d.found {
		u.vectors[g.name] = g.minor && len(g.rows) == 1
		// An echo, or a matrix that the user has ruled out: N[2] beside N[1], or M on another line.
		ruledOut := d.Variable != "" && (g.name == f.name || strings.Contains(f.name, "[")) && !g.minor && g.flaw() == ""
		settled[source{g.text, g.line}] = g.grid == f.grid || g.err == nil && (ruledOut || g.equal(f.grid))
	}
	u.colonEquals = strings.Contains(f.text, ":=") && !strings.Contains(f.text, "{")
	u.defined = u.effects(d.all)
	for _, s := range d.all {
		if s.line < f.line { // only the body of a function can reach the matrix from here
			if target, _ := cutAssignment(s.trim()); !strings.HasPrefix(target, name+"[") || strings.Contains(f.name, "[") {
				continue
			}
		} else if s.line <= f.end && f.text == "" || settled[s] || !u.mentioned(s.text) || d.stopped() {
			continue
		}
		s = s.trim()
		if loop := loopVariable().FindStringSubmatch(s.head()); loop != nil && u.aliases[loop[2]] {
			u.aliases[loop[1]] = true // a row, through which the matrix can be changed
		}
		if !strings.ContainsAny(s.text, "=([~*/^") && !isNegation().MatchString(s.head()) {
			continue // prose
		}
		target, right := u.cutTarget(s)
		u.remade = false
		reassigned := target == name || target != "" && target == d.Variable
		r := u.expression(right)
		// A call whose value is thrown away is made for what it does to its arguments.
		if function, rest := cutCallee(right.tokens()); target == "" && r == rival && shape(rest) == "(" && !u.remade && u.apply(function, same, true) == rival {
			u.mutated = true
		}
		switch {
		case u.mutated || reassigned && r != same:
			return fmt.Errorf("line %d: %s may change the matrix, and statements are not evaluated: remove it, or give the resulting entries",
				s.line, d.excerpt(s.text))
		case d.Variable == "" && (u.remade || r == rival || r == related && target != "" && !auxiliary().MatchString(target)):
			return fmt.Errorf("line %d: %s makes something else of %s (line %d), and statements are not evaluated: give the resulting entries, or %w",
				s.line, d.excerpt(s.text), f.title(), f.line, ErrVariable)
		case target != "" && r == same:
			u.aliases[target] = true
		default:
			delete(u.aliases, target)
		}
	}
	return nil
}

var identifierOnly = pattern(`^[\pL_][\pL\w']*$`)

// mentioned is a quick test that is false only if the text lacks the matrix.
func (u *usage) mentioned(text string) bool {
	for name := range u.aliases {
		if len(u.aliases) > maxListed || strings.Contains(text, name) {
			return true
		}
	}
	return false
}

// expression looks at each term, and at the operators beside it.
func (u *usage) expression(s source) relation {
	if !u.mentioned(s.text) {
		return unrelated
	}
	tokens := s.tokens()
	u.mutated = u.mutated || len(tokens) > maxLines
	at := func(i int) token {
		if i < 0 || i >= len(tokens) {
			return token{}
		}
		return tokens[i]
	}
	result, compared := unrelated, false
	for i, end := 0, 0; i < len(tokens); i = end {
		t := tokens[i]
		if end = i + 1; t.kind == operator || comparison().MatchString(t.head()) {
			compared = compared || comparison().MatchString(t.head()) || u.colonEquals && t.text == "="
			continue
		}
		for at(end).isGroup() || at(end).text == "." && at(end+1).kind == word && !u.aliases[at(end+1).text] || at(end-1).text == "." {
			end++
		}
		if t.kind == word && u.aliases[t.text] && (at(i-1).text == "~" || at(i-1).text == "del" || u.isAssigned(tokens[i:])) {
			u.mutated = true
		}
		r := u.term(tokens[i:end])
		before, after := at(i-1).head(), at(end).head()
		operand := arithmetic().MatchString(before) || arithmetic().MatchString(after) || before == "." || after == "." || before == "!" ||
			at(i-1).kind == number && t.kind == word // 2M in Julia and Mathematica
		if at(i-1).kind == word && (relative().MatchString(before) || remaker().MatchString(before)) { // Macaulay2 needs no brackets
			r = u.apply(before, r, false)
		}
		if after == "//" && at(end+1).kind == word { // Mathematica's way to apply a function
			r, operand = u.apply(at(end+1).text, r, false), arithmetic().MatchString(before)
		}
		// In v*M*w and M*v, small letters and known vectors give no matrix.
		product := func(sign string) bool { return sign == "*" || sign == "@" || sign == "." }
		left, right := at(i-2), at(end+1)
		paired := product(before) && product(after) && right.kind == word && right.text == strings.ToLower(right.text) && u.variables[right.text] == "" ||
			product(before) && u.isVector(left.text) || product(after) && u.isVector(right.text)
		printed := before == "%" && left.kind == quoted                                             // "%s" % M
		if r != unrelated && (paired || printed || before == "#" || after == "#" || after == "_") { // or a length, or an entry
			r = unrelated
		} else if r != unrelated && operand {
			r = rival
		} else if r != unrelated && before == "in" {
			r = max(r, related) // a list that is made row by row
		}
		result = max(result, r)
	}
	if compared && !slices.ContainsFunc(tokens, func(t token) bool { return t.text == "then" || t.text == "if" || t.text == "select" }) {
		return unrelated
	}
	return result
}

func (u *usage) isVector(name string) bool {
	return u.vectors[name] || vectorCall().MatchString(u.variables[name])
}

func (u *usage) isAssignment(sign string) bool {
	return assigns().MatchString(sign) && (!u.colonEquals || sign != "=")
}

// isAssigned reports whether the tokens start with a name that gets a new
// value: as a whole, in part, or together with others.
func (u *usage) isAssigned(tokens []token) bool {
	tokens = tokens[:min(len(tokens), maxDepth)]
	for {
		n := len(selectors().FindString(shape(tokens)))
		if n == 0 || n >= len(tokens) {
			return false
		}
		if tokens[n].text != "," {
			return u.isAssignment(tokens[n].head())
		}
		tokens = tokens[n+1:]
	}
}

// term follows a name or a bracket through the calls, methods and indices
// behind it.
func (u *usage) term(tokens []token) relation {
	r, function := unrelated, ""
	for i, t := range tokens {
		called := i+1 < len(tokens) && tokens[i+1].kind == '('
		switch {
		case t.kind == word && i == 0 && u.aliases[t.text]:
			r = same
		case t.kind == word:
			if function = t.text; !called && i > 0 {
				r, function = u.apply(function, r, false), ""
			}
		case t.isGroup():
			inner, more := unrelated, false
			returned, defined := unrelated, false
			args := arguments(t.inner())
			for place, arg := range args {
				key, arg := cutKeyword(arg)
				if key == "gram" && gramByKeyword().MatchString(function) {
					function = "LatticeWithGram"
				}
				a := u.expression(arg)
				if e, ok := u.defined[slot{function, place}]; ok && i == 1 && u.aliases[arg.head()] {
					u.mutated, returned, defined = u.mutated || e.changes, max(returned, e.returns), true
				}
				more = more || a == unrelated && !u.isIdle(function, arg) || a != unrelated && max(inner, r) != unrelated
				inner = max(inner, a)
			}
			switch {
			case defined && !mutator().MatchString(function) && !remaker().MatchString(function):
				r = returned
			case function != "":
				u.mutated = u.mutated || mutator().MatchString(function) && (u.aliases[tokens[0].text] || i == 1 && len(args) > 0 && u.isPart(args[0]))
				r = u.apply(function, max(r, inner), more)
			case i == 0:
				r = inner
			case r != unrelated && t.kind == '(' && len(args) == 1:
				r = rival // a twist
			case r != unrelated && fixedBlock().MatchString(t.head()):
				r = max(r, related)
			default:
				r = unrelated // an entry
			}
			function = ""
		}
	}
	return r
}

// isPart reports whether an argument is the matrix or one of its rows.
func (u *usage) isPart(arg source) bool { return u.aliases[identifier().FindString(arg.head())] }

// isIdle reports whether an argument is an option, a ring that we read, or the
// size that the matrix has anyway.
func (u *usage) isIdle(function string, arg source) bool {
	return constructor().MatchString(function) && u.resolve(arg.text) == u.size ||
		u.ring(&declaration{}, arg) == nil || idleOption().MatchString(arg.withoutBlanks())
}

// apply returns the relation of a function's value, given that of its argument
// and whether it has others.
func (u *usage) apply(function string, r relation, more bool) relation {
	switch {
	case r == unrelated:
		return r
	case remaker().MatchString(function), gramByKeyword().MatchString(function):
		u.remade = true
		return rival
	case onlooker().MatchString(function), !more && (constructor().MatchString(function) || conveyor().MatchString(function)):
		return r
	case query().MatchString(function):
		return unrelated
	case more:
		return rival
	case relative().MatchString(function):
		return max(r, related)
	}
	return unrelated
}
