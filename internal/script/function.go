package script

import (
	"cmp"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/syntax"
)

// define returns a function. It is followed once, for the subjects in it and for what it may change.
func (r *reader) define(n *node) *value {
	f := &value{kind: function, node: n, home: r.scope, entries: map[string]*value{}}
	for name := range n.Parts[1].All {
		if name.Kind == syntax.Name {
			f.entries[name.Text] = r.scope.find(name.Text)
		}
	}
	switch result := r.enterFunction(f, nil); {
	case !result.isSurface() || n.Parts[1].Kind == syntax.Block:
	case result.err != nil && !areCoordinates(n.Parts[0].Parts): // a family, which yields to its members
		r.offerWithin(n, n.Parts[1], result)
	default:
		f.origin = result
	}
	return f
}

// invoke follows a call of a function of the script. Without arguments they are not known.
func (r *reader) invoke(n *node, f *value, arguments []*value) *value {
	quiet := r.quiet
	r.quiet = true
	v := r.enterFunction(f, arguments)
	r.quiet = quiet
	if f.err != nil {
		return v.changed(func(v *value) { v.err = f.err })
	}
	// Systems differ on whether the old or the new value would count.
	for name := range f.node.Parts[1].All {
		isParameter := func(p *node) bool { return strings.TrimSuffix(rootName(p), "_") == name.Text }
		if name.Kind == syntax.Name && f.entries[name.Text] != f.home.find(name.Text) && v.err == nil &&
			!slices.ContainsFunc(f.node.Parts[0].Parts, isParameter) {
			return v.changed(func(v *value) {
				v.err = n.Errorf("%s has changed since the function was defined", syntax.Shorten(name.Text))
			})
		}
	}
	return v
}

// mostCalls bounds the calls within each other. Past it, a function that calls itself has shown all it does.
const mostCalls = 6

// The procedures of a long program call each other in very many ways. After about a second of that, and more than a
// table of surfaces needs, an inner call only spoils what its procedure mentions.
const stepsForCalls, stepsPerByte = 500_000, 5

// enterFunction follows the body of one, and returns its value.
func (r *reader) enterFunction(f *value, arguments []*value) *value {
	parameters, body := f.node.Parts[0].Parts, f.node.Parts[1]
	result := failed(f.node.Errorf("the value of this function is not followed"), arguments...)
	isCostly := r.calls > 0 && body.Kind == syntax.Block && r.steps > stepsForCalls+stepsPerByte*len(r.doc.Text)
	if f.running || r.calls == mostCalls || isCostly {
		if !f.running {
			result.origin = subjectIn(arguments)
			r.spoilValue(result, result.err)
			r.spoilBody(f.node, body, f.home)
		}
		return result
	}
	if r.calls == 0 {
		r.unfollowed = map[*node]bool{}
	}
	possible := slices.Clip(arguments) // the values that a parameter may have
	for _, p := range parameters {
		if p.Kind == syntax.Assign { // it has a default
			r.perhaps(func() { possible = append(possible, r.evaluate(p.Parts[1])) })
		}
	}
	outer, unsure, wary, blocks, current := r.scope, r.unsure, r.wary, r.blocks, r.current
	r.scope, r.unsure, r.wary, r.blocks, f.running = newScope(f.home), false, false, 0, true
	r.calls++
	for k, p := range parameters {
		name := strings.TrimSuffix(rootName(p), "_")
		switch same := f.home.find(name); {
		case len(arguments) == len(parameters) && !slices.ContainsFunc(arguments, isOption):
			r.scope.names[name] = arguments[k]
		case arguments != nil || !areCoordinates(parameters):
			r.scope.names[name] = failed(p.Errorf("the value of %s is not known", syntax.Shorten(name)), possible...)
			r.scope.names[name].isDummy = true
		case same.variable() != nil && (r.Dialect != syntax.Sage || same.characteristic == 0):
			r.scope.names[name] = same
		default:
			r.scope.names[name] = r.declareFree(p, name, 0)
		}
	}
	if body.Kind != syntax.Block {
		result = r.evaluate(body)
	} else {
		for _, statement := range body.Parts {
			r.followPart(result, statement)
		}
	}
	for _, returned := range r.scope.results {
		result.items, result.origin = append(result.items, returned), cmp.Or(result.origin, returned.subject())
	}
	if returned := r.scope.results; len(returned) == 1 && body.Kind == syntax.Block {
		result = returned[0]
	}
	r.calls--
	r.current = nil
	if slices.Contains(r.rings, current) { // Singular goes back to the caller's ring, unless that has been abandoned
		r.current = current
	}
	r.scope, r.unsure, r.wary, r.blocks, f.running = outer, unsure, wary, blocks, false
	return result
}

// spoilBody accounts for a call that is not followed, of the function that n defines in a scope. Once is enough
// for each outermost call.
func (r *reader) spoilBody(n, body *node, home *scope) {
	if r.calls > 0 && r.unfollowed[n] {
		return
	}
	outer := r.scope
	r.unfollowed[n], r.scope = true, newScope(home)
	if body.Has(func(n *node) bool { return n.Is(syntax.Name, "global", "nonlocal") }) {
		r.scope = home
	}
	r.spoil(n, body)
	r.scope = outer
}

// areCoordinates reports whether the parameters of a function are four names, or those of affine space.
func areCoordinates(parameters []*node) bool {
	names := list.Map(parameters, func(p *node) string { return strings.ToLower(strings.TrimSuffix(p.Text, "_")) })
	return slices.Equal(names, []string{"x", "y", "z"}) ||
		len(names) == 4 && !slices.ContainsFunc(parameters, func(p *node) bool { return p.Kind != syntax.Name })
}

func isOption(v *value) bool { return v.node != nil && v.node.Is(syntax.Binary, "=>") }
