package script

import (
	"slices"
	"strconv"
)

// value reads the right side of an assignment. The result is a new object.
func (r *reader) value(p phrase) *object {
	head, arguments := p.call()
	if list := r.generatorsOf(p); len(list) == 1 {
		copied := *list[0]
		return &copied
	} else if list != nil {
		return &object{list: list}
	}
	if in(head.String(), "Indeterminate X polygen") && len(arguments) > 0 && r.names[head.String()] == nil {
		if base := r.knownBase(arguments[0]); base != nil {
			return r.indeterminate(base, arguments)
		}
	}
	if o := r.domain(p, nil); o != nil {
		copied := *o
		copied.isDomain = len(p) > 1 && p.at(len(p)-1) == "]"
		return &copied
	}
	if generators, ambient := r.generators(p); ambient != nil {
		return r.ideal(p[0], generators, ambient)
	}
	o := r.polynomial(p)
	o.isCandidate = o.err != nil && r.resembles(p)
	return o
}

// generatorsOf reads gens(R), R.gens(), gens R or the name of such a list.
func (r *reader) generatorsOf(p phrase) []*object {
	var of phrase
	switch {
	case len(p) == 1 && r.names[p.at(0)] != nil:
		return r.lookUp(p.at(0)).list
	case len(p) >= 5 && p[len(p)-4:].String() == ".gens()":
		of = p[:len(p)-4]
	case len(p) > 1 && in(p.at(0), "gen gens IndeterminatesOfPolynomialRing RootOfDefiningPolynomial"):
		of = p[1:]
	}
	if o := r.domain(of, nil); o != nil && o.domain != nil {
		return o.domain.generators
	}
	return nil
}

// indeterminate adds a variable to those that were declared over the same field.
func (r *reader) indeterminate(base *object, arguments []phrase) *object {
	if base.err != nil {
		r.doubt = base.err
		return failed(base.err)
	}
	if d := r.indeterminates; d == nil || d.characteristic != base.domain.characteristic {
		r.indeterminates = &domain{characteristic: base.domain.characteristic, line: r.line, open: true}
		r.rings = append(r.rings, r.indeterminates)
	}
	name := append(variableNames(arguments[len(arguments)-1]), "")[0]
	if k := slices.Index(r.indeterminates.names, name); k >= 0 && len(arguments) > 1 && name != "" {
		copied := *r.indeterminates.generators[k]
		return &copied
	}
	if len(arguments) == 1 || name == "" {
		name = "x" + strconv.Itoa(len(r.indeterminates.names)+1)
	}
	copied := *r.indeterminates.addVariable(name)
	return &copied
}

// generators returns those of ideal(f, g), Scheme(P, [f, g]), R.ideal(f),
// ideal<R | f> or ideal f, and the ring or space, which is empty if p names
// none. For any other shape that is nil.
func (r *reader) generators(p phrase) ([]phrase, *domain) {
	head, arguments := p.call()
	switch bar := p.find("|"); {
	case p.at(0) == "ideal" && p.at(1) == "<" && bar > 2 && p.at(len(p)-1) == ">":
		arguments = append([]phrase{p[2:bar]}, p[bar+1:len(p)-1].list()...)
	case p.at(0) == "ideal" && len(p) == 2:
		arguments = []phrase{p[1:]}
	case len(head) == 3 && head.at(1) == "." && in(head.at(2), ideals):
		arguments = append([]phrase{head[:1]}, arguments...)
	case len(head) != 1 || !in(head.at(0), ideals):
		return nil, nil
	}
	// Magma's options, as in Surface(P, f : Check := false), leave the equation alone.
	if k := slices.IndexFunc(arguments, func(a phrase) bool { return a.find(":") > 0 }); k >= 0 && r.name == "Magma" {
		arguments = append(arguments[:k], arguments[k][:arguments[k].find(":")])
	}
	ambient := &domain{}
	if len(arguments) > 1 {
		if o := r.domain(arguments[0], nil); o != nil && o.domain != nil {
			ambient, arguments = o.domain, arguments[1:]
		} else if o != nil && o.err != nil {
			return arguments[:1], ambient // for its error
		}
	}
	if len(arguments) == 1 && arguments[0].at(0) != "(" {
		arguments = arguments[0].inner().list()
	}
	return arguments, ambient
}

// ideal returns the one generator of an ideal.
func (r *reader) ideal(at token, generators []phrase, ambient *domain) *object {
	if len(generators) != 1 {
		o := failed(at.errorf("the ideal has %d generators, but a surface has one equation", len(generators)))
		o.isCandidate = slices.ContainsFunc(generators, func(p phrase) bool { return r.resembles(p) || r.polynomial(p).isSurface() })
		o.generated = true
		return o
	}
	o := r.value(generators[0])
	o.generated = o.err != nil
	if o.domain != nil || o.list != nil {
		return notUnderstood(generators[0], "the ideal of")
	}
	if o.ideal = true; ambient.isRing() && o.err == nil {
		o = o.modulo(at, ambient.characteristic)
	}
	return o
}
