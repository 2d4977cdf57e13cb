package source

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/dynkin"
	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/pipeline/internal/model"
)

var (
	// delPezzoName has the degree, and perhaps the type and the number of lines. It takes no file name.
	delPezzoName = lazy.Regexp(`^d[pP](\d+)(?:-([^./-]*[ADEade][^./-]*))?(?:-(\d+))?$`)
	typeSummand  = lazy.Regexp(`^ *([1-8]?) *(A_?[1-8]|D_?[4-8]|E_?[6-8]) *$`)
)

// weakDelPezzo reads a name such as dp4-2A1-8, which must match delPezzoName.
func weakDelPezzo(name string) (none curves.WeakDelPezzo, _ error) {
	parts := delPezzoName().FindStringSubmatch(name)
	degree, _ := strconv.Atoi(parts[1]) // too many digits give the largest int
	all := curves.WeakDelPezzos(degree)
	if all == nil {
		return none, fmt.Errorf("there is no %s: the degree runs from 1 to 7; "+
			"delpezzo-R is the plane blown up in R points", name)
	}
	names := func(types []curves.WeakDelPezzo) string {
		return strings.Join(list.Map(types, curves.WeakDelPezzo.String), ", ")
	}
	kind, understood := canonicalType(parts[2])
	if !understood {
		return none, fmt.Errorf("%q is not read as a type: write it like 2A1+A3, with the number of lines "+
			"in place of primes; the choices are %s", parts[2], names(all))
	}
	ofType := slices.DeleteFunc(slices.Clone(all), func(t curves.WeakDelPezzo) bool { return t.Type != kind })
	lines, _ := strconv.Atoi(parts[3])
	switch k := slices.IndexFunc(ofType, func(t curves.WeakDelPezzo) bool { return t.Lines == lines }); {
	case k >= 0:
		return ofType[k], nil
	case len(ofType) == 0:
		return none, fmt.Errorf("no weak Del Pezzo surface of degree %d has the type %q in characteristic 0; "+
			"the choices are %s", degree, parts[2], names(all))
	case parts[3] != "":
		return none, fmt.Errorf("there is no %s: with the number of lines, the choices are %s", name, names(ofType))
	case len(ofType) > 1:
		return none, fmt.Errorf("%s is ambiguous: with the number of lines, the choices are %s", name, names(ofType))
	}
	return ofType[0], nil
}

// canonicalType sorts and collects the summands of a type, which may be empty.
func canonicalType(text string) (_ string, understood bool) {
	var types []dynkin.Type
	for summand := range strings.SplitSeq(text, "+") {
		parts := typeSummand().FindStringSubmatch(strings.ToUpper(summand))
		if parts == nil {
			return "", text == ""
		}
		copies, _ := strconv.Atoi(parts[1])
		t := dynkin.Named(strings.Replace(parts[2], "_", "", 1))
		types = append(types, slices.Repeat([]dynkin.Type{t}, max(copies, 1))...)
	}
	return dynkin.Sum(types, "+"), true
}

func (r *reader) delPezzo() (model.Model, error) {
	t, err := weakDelPezzo(r.Path)
	if err != nil {
		return nil, err
	}
	r.config.Name = fmt.Sprintf("Del Pezzo surface of degree %d with %d lines", t.Degree, t.Lines)
	if t.Type != "" {
		r.config.Name = fmt.Sprintf("Weak Del Pezzo surface of degree %d and type %s with %d lines",
			t.Degree, t.Type, t.Lines)
	}
	if t.Lines == 1 {
		r.config.Name = strings.TrimSuffix(r.config.Name, "s")
	}
	return model.WeakDelPezzo(t)
}
