package script

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/syntax"
)

var word = lazy.Regexp(`[\pL_][\pL\d_]*`)

// spoil accounts for a statement n that may change whatever is mentioned in the nodes, also in strings.
func (r *reader) spoil(n *node, mentions ...*node) {
	err := r.notFollowed(n)
	for _, tree := range mentions {
		for mention := range tree.All {
			r.steps++
			switch mention.Kind {
			case syntax.String:
				for _, name := range word().FindAllString(mention.Text, -1) {
					if r.scope.find(name) != nil {
						r.spoilName(n, name, err)
					}
				}
			case syntax.Name:
				r.spoilName(n, mention.Text, err)
			}
		}
	}
}

// spoilGlobal does that to the names of the script itself, also from within a function.
func (r *reader) spoilGlobal(n *node, mentions ...*node) {
	inner := r.scope
	r.scope = inner.root()
	r.spoil(n, mentions...)
	r.scope = inner
}

func (r *reader) spoilName(n *node, name string, err error) {
	v := r.scope.find(name)
	switch {
	case v == nil && (vocabulary()[name] == runsCode || name == "r" && strings.HasPrefix(r.source(n), `\r`)):
		r.spoilAll(n)
	case r.isQuit(name) || strings.HasPrefix(r.source(n), `\q`):
		r.wary = true
	case v == nil && (r.Dialect == syntax.Paper || !syntax.IsVariable(name) && syntax.Constants[name] == ""):
	case v != nil && v.kind == function:
		r.invoke(n, v, nil)
		if mayRedefine(n, name) {
			v.err = err
			r.replace(n, r.scope, name, v)
		}
	default:
		r.spoilValue(v, err)
		r.perhaps(func() { r.bind(n, name, failed(err)) })
		if v != nil && v.kind == text { // it may name another
			r.spoil(n, v.node)
		}
	}
}

// mayRedefine reports whether a statement that is not followed may do more to a function that it mentions than call it.
func mayRedefine(n *node, name string) bool {
	if n.Kind == syntax.Bad {
		return n.Parts[0].Is(syntax.Name, name, "def", "proc", "function", "match", "@inline")
	}
	return n.Has(func(part *node) bool {
		return part.Kind == syntax.Name && vocabulary()[part.Text] == imports ||
			part.Is(syntax.Name, "assign", "define", "Set", "SetDelayed")
	})
}

// spoilAll accounts for code from elsewhere. It is trusted to leave the rings and their variables alone, but for
// that by which Singular's users declare them.
func (r *reader) spoilAll(n *node) {
	r.spoilValues(n, func(string) bool { return true })
	if r.Dialect == syntax.Singular && mayDeclareRing().MatchString(r.source(n)) {
		r.switchRing(n, r.notFollowed(n))
		r.recordDeclaration(anyName)
	}
}

// spoilValues spoils the names that pass a test, but for those of rings, variables and functions.
func (r *reader) spoilValues(n *node, test func(name string) bool) {
	err := r.notFollowed(n)
	for s := r.scope; s != nil; s = s.parent {
		r.steps += len(s.names)
		for _, name := range slices.Sorted(maps.Keys(s.names)) {
			v := s.names[name]
			if v != nil && v.variable() == nil && v.kind != domain && v.kind != function && v.ring == nil && test(name) {
				r.spoilValue(v, err)
				if v.kind != unknown || v.origin != nil || v.vector || v.unset { // or else it is spoiled already
					s.names[name] = failed(err, v)
				}
				r.replace(n, s, name, s.names[name])
			}
		}
	}
}

// passOver accounts for a statement that is not understood.
func (r *reader) passOver(n *node) *value {
	if n.Kind == syntax.Prose && n.Text == "" { // a row of numbers
		return new(value)
	}
	err := r.notFollowed(n)
	// Prose and output run nothing, and a paper changes nothing without an equals sign.
	if n.Kind == syntax.Bad && !r.doc.Shown[n.Line] && (r.Dialect != syntax.Paper || strings.Contains(r.source(n), "=")) {
		if r.spoil(n, n); strings.Contains(n.Text, "never closed") || // the text is cut short
			r.Dialect == syntax.Singular && strings.HasPrefix(r.source(n), "<") { // it loads a file
			r.spoilAll(n)
		}
		if r.Dialect == syntax.Maple && strings.Contains(r.source(n), ":-") { // which marks a global name
			r.spoilGlobal(n, n)
		}
		for k, name := range n.Parts {
			if r.calls == 0 && r.Dialect == syntax.Singular {
				r.recordDeclaration(name.Text)
			}
			if k < wordsOfHeader && r.Dialect != syntax.Paper && classOf(name.Text) != shows {
				r.unreadUnder[name.Text] = n
			}
		}
		r.wary = r.wary || r.source(n) == "$"                                    // which ends Singular
		if r.Dialect == syntax.R && strings.IndexAny(r.source(n), "`\"'") == 0 { // as `+` <- f does
			r.changeSyntax(n)
		}
		changesRing := func(name *node) bool { return name.Is(syntax.Name, "ring", "qring", "setring") }
		if r.Dialect == syntax.Singular && slices.ContainsFunc(n.Parts, changesRing) ||
			r.Dialect == syntax.Macaulay2 && strings.Contains(r.source(n), "[") && r.rings != nil {
			r.switchRing(n, err)
		}
	}
	r.offerUnread(n)
	return failed(err)
}

// wordsOfHeader is the most words up to the name of a function in its definition, as in "proc h" and "def h".
const wordsOfHeader = 2

// mayCallUnread accounts for a name that a statement which is not understood may have made a function. Then that
// statement may change again what it mentions.
func (r *reader) mayCallUnread(name *node) {
	n := r.unreadUnder[name.Text]
	if n == nil || name.Kind != syntax.Name {
		return
	}
	if v := r.scope.find(name.Text); v == nil || v.kind == unknown || v.kind == function && v.err != nil {
		r.spoilBody(n, n, r.scope.root())
	}
}

// changeSyntax accounts for a statement after which no text need mean what it seems to.
func (r *reader) changeSyntax(n *node) {
	r.newSyntax = cmp.Or(r.newSyntax, n.Errorf("%s may change how the system reads what follows: remove it", r.quote(n)))
}
