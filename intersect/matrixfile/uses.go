package matrixfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/numeral"
	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/syntax"
)

// A script goes on after its matrix. It may ask about it, which is passed over;
// or make another matrix of it, which may be the one that the user means; or
// change it. The vocabulary is in vocabulary.go.

// A relation is what the value of an expression has to do with the matrix.
type relation int

const (
	unrelated relation = iota // an answer about it, or nothing at all
	same                      // the matrix, or its lattice
	related                   // such as its inverse, which the user may mean if it gets a name
	another                   // such as a multiple, which the user may mean in any case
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
// from which they make another matrix, unless the user has named it.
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
		settled[syntax.At(g.text, g.line)] = g.grid == f.grid || g.err == nil && (ruledOut || g.equal(f.grid))
	}
	u.colonEquals = strings.Contains(f.text, ":=") && !strings.Contains(f.text, "{")
	u.defined = u.effects(d.all)
	for _, s := range d.all {
		halt.Check(d.ctx)
		if s.Line < f.line { // only the body of a function can reach the matrix from here
			if target, _ := cutAssignment(s.Trim()); !strings.HasPrefix(target, name+"[") || strings.Contains(f.name, "[") {
				continue
			}
		} else if s.Line <= f.end && f.text == "" || settled[s] || !u.mentioned(s.Text) {
			continue
		}
		s = s.Trim()
		if loop := loopVariable().FindStringSubmatch(s.Head()); loop != nil && u.aliases[loop[2]] {
			u.aliases[loop[1]] = true // a row, through which the matrix can be changed
		}
		if !strings.ContainsAny(s.Text, "=([~*/^") && !isNegation().MatchString(s.Head()) {
			continue // prose
		}
		target, right := u.cutTarget(s)
		u.remade = false
		reassigned := target == name || target != "" && target == d.Variable
		r := u.expression(right)
		// A call whose value is thrown away is made for what it does to its arguments.
		if function, rest := cutCallee(right.Tokens()); target == "" && r == another && syntax.Shape(rest) == "(" && !u.remade && u.apply(function, same, true) == another {
			u.mutated = true
		}
		switch {
		case u.mutated || reassigned && r != same:
			return fmt.Errorf("line %d: %s may change the matrix, and statements are not evaluated: remove it, or give the resulting entries",
				s.Line, d.excerpt(s.Text))
		case d.Variable == "" && (u.remade || r == another || r == related && target != "" && !auxiliary().MatchString(target)):
			return fmt.Errorf("line %d: %s makes something else of %s (line %d), and statements are not evaluated: give the resulting entries, or %w",
				s.Line, d.excerpt(s.Text), f.title(), f.line, ErrVariable)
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
	if !u.mentioned(s.Text) {
		return unrelated
	}
	tokens := s.Tokens()
	u.mutated = u.mutated || len(tokens) > syntax.MaxLines
	at := func(i int) syntax.Token {
		if i < 0 || i >= len(tokens) {
			return syntax.Token{}
		}
		return tokens[i]
	}
	result, compared := unrelated, false
	for i, end := 0, 0; i < len(tokens); i = end {
		t := tokens[i]
		if end = i + 1; t.Kind == syntax.Operator || comparison().MatchString(t.Head()) {
			compared = compared || comparison().MatchString(t.Head()) || u.colonEquals && t.Text == "="
			continue
		}
		for at(end).IsGroup() || at(end).Text == "." && at(end+1).Kind == syntax.Word && !u.aliases[at(end+1).Text] || at(end-1).Text == "." {
			end++
		}
		if t.Kind == syntax.Word && u.aliases[t.Text] && (at(i-1).Text == "~" || at(i-1).Text == "del" || u.isAssigned(tokens[i:])) {
			u.mutated = true
		}
		r := u.term(tokens[i:end])
		before, after := at(i-1).Head(), at(end).Head()
		operand := arithmetic().MatchString(before) || arithmetic().MatchString(after) || before == "." || after == "." || before == "!" ||
			at(i-1).Kind == syntax.Number && t.Kind == syntax.Word // 2M in Julia and Mathematica
		if at(i-1).Kind == syntax.Word && (derivesMatrix().MatchString(before) || makesLattice().MatchString(before)) { // Macaulay2 needs no brackets
			r = u.apply(before, r, false)
		}
		if after == "//" && at(end+1).Kind == syntax.Word { // Mathematica's way to apply a function
			r, operand = u.apply(at(end+1).Text, r, false), arithmetic().MatchString(before)
		}
		// In v*M*w and M*v, small letters and known vectors give no matrix.
		product := func(sign string) bool { return sign == "*" || sign == "@" || sign == "." }
		left, right := at(i-2), at(end+1)
		paired := product(before) && product(after) && right.Kind == syntax.Word && right.Text == strings.ToLower(right.Text) && u.variables[right.Text] == "" ||
			product(before) && u.isVector(left.Text) || product(after) && u.isVector(right.Text)
		printed := before == "%" && left.Kind == syntax.Quoted                                      // "%s" % M
		if r != unrelated && (paired || printed || before == "#" || after == "#" || after == "_") { // or a length, or an entry
			r = unrelated
		} else if r != unrelated && operand {
			r = another
		} else if r != unrelated && before == "in" {
			r = max(r, related) // a list that is made row by row
		}
		result = max(result, r)
	}
	if compared && !slices.ContainsFunc(tokens, func(t syntax.Token) bool { return t.Text == "then" || t.Text == "if" || t.Text == "select" }) {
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
func (u *usage) isAssigned(tokens []syntax.Token) bool {
	tokens = tokens[:min(len(tokens), syntax.MaxDepth)]
	for {
		n := len(selectors().FindString(syntax.Shape(tokens)))
		if n == 0 || n >= len(tokens) {
			return false
		}
		if tokens[n].Text != "," {
			step := syntax.Shape(tokens[n:])
			return u.isAssignment(tokens[n].Head()) || step == "++" || step == "--"
		}
		tokens = tokens[n+1:]
	}
}

// term follows a name or a bracket through the calls, methods and indices
// behind it.
func (u *usage) term(tokens []syntax.Token) relation {
	r, function := unrelated, ""
	for i, t := range tokens {
		called := i+1 < len(tokens) && tokens[i+1].Kind == '('
		switch {
		case t.Kind == syntax.Word && i == 0 && u.aliases[t.Text]:
			r = same
		case t.Kind == syntax.Word:
			if function = t.Text; !called && i > 0 {
				r, function = u.apply(function, r, false), ""
			}
		case t.IsGroup():
			inner, more := unrelated, false
			returned, defined := unrelated, false
			args := arguments(t.Inner())
			for place, arg := range args {
				key, arg := cutKeyword(arg)
				if key == "gram" && gramByKeyword().MatchString(function) {
					function = "LatticeWithGram"
				}
				a := u.expression(arg)
				if e, ok := u.defined[slot{function, place}]; ok && i == 1 && u.aliases[arg.Head()] {
					u.mutated, returned, defined = u.mutated || e.changes, max(returned, e.returns), true
				}
				more = more || a == unrelated && !u.isHarmless(function, arg) || a != unrelated && max(inner, r) != unrelated
				inner = max(inner, a)
			}
			switch {
			case defined && !mutator().MatchString(function) && !makesLattice().MatchString(function):
				r = returned
			case submatrix().MatchString(function) && !strings.ContainsAny(t.Text, numeral.Digits):
				r = unrelated // one of many, as in a loop over subsets
			case function != "":
				u.mutated = u.mutated || mutator().MatchString(function) && (u.aliases[tokens[0].Text] || i == 1 && len(args) > 0 && u.isPart(args[0]))
				r = u.apply(function, max(r, inner), more)
			case i == 0:
				r = inner
			case r != unrelated && t.Kind == '(' && len(args) == 1:
				r = another // a twist
			case r != unrelated && fixedBlock().MatchString(t.Head()):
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
func (u *usage) isPart(arg source) bool { return u.aliases[identifier().FindString(arg.Head())] }

// isHarmless reports whether an argument is an option, a ring that we read, or the
// size that the matrix has anyway.
func (u *usage) isHarmless(function string, arg source) bool {
	return constructor().MatchString(function) && u.resolve(arg.Text) == u.size ||
		u.ring(&declaration{}, arg) == nil || harmlessOption().MatchString(arg.WithoutBlanks())
}

// apply returns the relation of a function's value, given that of its argument
// and whether it has others.
func (u *usage) apply(function string, r relation, more bool) relation {
	switch {
	case r == unrelated:
		return r
	case makesLattice().MatchString(function), gramByKeyword().MatchString(function):
		u.remade = true
		return another
	case showsOrControls().MatchString(function), !more && (constructor().MatchString(function) || keepsMatrix().MatchString(function)):
		return r
	case query().MatchString(function):
		return unrelated
	case more:
		return another
	case derivesMatrix().MatchString(function):
		return max(r, related)
	}
	return unrelated
}
