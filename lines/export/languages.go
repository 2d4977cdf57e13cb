package export

import (
	"cmp"
	"strings"

	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A language is the syntax of one system. In its templates, <> stands for a value,
// <p> for the characteristic, <n> for the conductor or the degree of the field, and
// <m> for the minimal polynomial of its generator.
type language struct {
	comment string

	// These declare the field.
	rationals, cyclotomic, number, prime, finite string

	// These declare the variables, without and with t. The field stands at <>.
	ring, ringWithT string

	generator  string            // follows those, if the field has the generator a
	types      map[string]string // precede the names
	assignment string            // follows the name
	list       string
	longList   string // over several lines, if that takes more than list
	pair       string // of equations, if that is not a list
	modular    string // ends a program in positive characteristic; its names stand at <>
	fraction   string // the bar, if that is not /
	quote      func(string) string
}

const (
	// The variable of a modulus must rank below the others, so the field comes last.
	pariCoordinates = "[x0, x1, x2, x3] = ['x0, 'x1, 'x2, 'x3];\n"

	gapCoordinates = "\nx0 := R.1;; x1 := R.2;; x2 := R.3;; x3 := R.4;;"
	gapExtension   = "\na := Indeterminate(K, \"a\");;\nm := <m>;;\n" +
		"K := AlgebraicExtension(K, m/LeadingCoefficient(m));;\na := RootOfDefiningPolynomial(K);;"
)

var languages = map[string]language{
	"magma": {
		comment: "// <>", rationals: "K := Rationals();", cyclotomic: "K<z> := CyclotomicField(<n>);",
		number: "P<a> := PolynomialRing(Rationals());\nK<a> := NumberField(<m>);",
		prime:  "K := GF(<p>);", finite: "P<a> := PolynomialRing(GF(<p>));\nK<a> := ext<GF(<p>) | <m>>;",
		ring:       "<>\nR<x0, x1, x2, x3> := PolynomialRing(K, 4);",
		ringWithT:  "<>\nR<x0, x1, x2, x3, t> := PolynomialRing(K, 5);",
		assignment: " := <>;", list: "[<>]", quote: escape.Quote,
	},
	"sage": {
		comment: "# <>", rationals: "K = QQ", cyclotomic: "K.<z> = CyclotomicField(<n>)",
		number: "a = polygen(QQ)\nK.<a> = NumberField(<m>)",
		prime:  "K = GF(<p>)", finite: "a = polygen(GF(<p>))\nK.<a> = GF(<p>^<n>, modulus=<m>)",
		ring:       "<>\nR.<x0, x1, x2, x3> = PolynomialRing(K)",
		ringWithT:  "<>\nR.<x0, x1, x2, x3, t> = PolynomialRing(K)",
		assignment: " = <>", list: "[<>]", quote: escape.Quote,
	},
	"gap": {
		comment: "# <>", rationals: "K := Rationals;;", cyclotomic: "K := CyclotomicField(<n>);;\nz := E(<n>);;",
		number: "K := Rationals;;" + gapExtension,
		prime:  "K := GF(<p>);;", finite: "K := GF(<p>);;" + gapExtension,
		ring:       "<>\n" + `R := PolynomialRing(K, ["x0", "x1", "x2", "x3"]);;` + gapCoordinates,
		ringWithT:  "<>\n" + `R := PolynomialRing(K, ["x0", "x1", "x2", "x3", "t"]);;` + gapCoordinates + " t := R.5;;",
		generator:  "a := a*One(R);;", // an integer cannot be added to an element of an extension of GF(p)
		assignment: " := <>;;", list: "[<>]", quote: escape.Quote,
	},
	"pari": {
		comment: `\\ <>`, cyclotomic: "w = varlower(\"w\");\nK = polcyclo(<n>, w);\nz = Mod(w, K);",
		number: "a = varlower(\"a\");\nK = <m>;\na = Mod(a, K);",
		finite: "a = varlower(\"a\");\nK = Mod(1, <p>)*(<m>);\na = ffgen(K);",
		ring:   pariCoordinates + "<>", ringWithT: pariCoordinates + "t = varlower(\"t\");\n<>",
		modular:    "[<>] = Mod(1, <p>)*[<>];",
		assignment: " = <>;", list: "[<>]", longList: "{[<>]}", quote: escape.Quote,
	},
	"m2": {
		comment: "-- <>", rationals: "K = QQ;", cyclotomic: "z = symbol z;\nK = toField(QQ[z]/(<m>));",
		number: "a = symbol a;\nK = toField(QQ[a]/(<m>));",
		prime:  "K = ZZ/<p>;", finite: "a = symbol a;\nK = toField((ZZ/<p>)[a]/(<m>));",
		ring:       "<>\nR = K[symbol x0, symbol x1, symbol x2, symbol x3];",
		ringWithT:  "<>\nR = K[symbol x0, symbol x1, symbol x2, symbol x3, symbol t];",
		assignment: " = <>;", list: "{<>}", quote: escape.Quote,
	},
	"oscar": {
		comment: "# <>", rationals: "K = QQ", cyclotomic: `K, z = cyclotomic_field(<n>, "z")`,
		number:     "P, a = polynomial_ring(QQ, \"a\")\nK, a = number_field(<m>, \"a\")",
		prime:      "K = GF(ZZ(<p>))",
		finite:     "P, a = polynomial_ring(GF(ZZ(<p>)), \"a\")\nK, a = finite_field(<m>, \"a\")",
		ring:       "using Oscar\n<>\n" + `R, (x0, x1, x2, x3) = polynomial_ring(K, ["x0", "x1", "x2", "x3"])`,
		ringWithT:  "using Oscar\n<>\n" + `R, (x0, x1, x2, x3, t) = polynomial_ring(K, ["x0", "x1", "x2", "x3", "t"])`,
		assignment: " = <>", list: "[<>]", fraction: "//", quote: escape.QuoteJulia,
	},
	"mathematica": {
		comment: "(* <> *)", cyclotomic: "z = Exp[2*Pi*I/<n>];",
		number: "Clear[a];\nm = <m>;", prime: "p = <p>;", finite: "p = <p>;\nClear[a];\nm = <m>;",
		ring: "<>\nClear[x0, x1, x2, x3];", ringWithT: "<>\nClear[x0, x1, x2, x3, t];",
		assignment: " = <>;", list: "{<>}", quote: escape.QuoteMathematica,
	},
	// Here the field encloses the variables.
	"singular": {
		comment: "// <>", rationals: "ring R = 0, <>, dp;", cyclotomic: "ring R = (0, z), <>, dp;\nminpoly = <m>;",
		number: "ring R = (0, a), <>, dp;\nminpoly = <m>;",
		prime:  "ring R = <p>, <>, dp;", finite: "ring R = (<p>, a), <>, dp;\nminpoly = <m>;",
		ring: "(x0, x1, x2, x3)", ringWithT: "(x0, x1, x2, x3, t)",
		types: map[string]string{
			"F": "poly ", "labels": "list ", "G": "list ", "L": "list ", "types": "list ", "H": "list ", "S": "list ",
			"conics": "list ", "T": "list ", "Q": "list ",
		},
		assignment: " = <>;", list: "list(<>)", pair: "ideal(<>)", quote: escape.Quote,
	},
}

func fill(template, value string) string { return strings.Replace(template, "<>", value, 1) }

// declare joins the templates of a field and a ring.
func declare(field, ring string) string {
	if strings.Contains(field, "<>") {
		return fill(field, ring)
	}
	return strings.TrimSpace(fill(ring, field))
}

func (l language) assign(name, value string) string {
	return l.types[name] + name + fill(l.assignment, value)
}

func (l language) polynomial(text string) string {
	return strings.ReplaceAll(text, "/", cmp.Or(l.fraction, "/"))
}

// names assigns the list of the labels or types.
func (l language) names(name string, entries []entry) string {
	quoted := list.Map(entries, func(e entry) string { return l.quote(e.name) })
	return l.assign(name, fill(l.list, strings.Join(quoted, ", ")))
}

// table assigns a list with one entry to a line.
func (l language) table(name string, entries []entry, row func(entry) string) string {
	if len(entries) == 0 {
		return l.assign(name, fill(l.list, ""))
	}
	return l.assign(name, fill(cmp.Or(l.longList, l.list), "\n  "+strings.Join(list.Map(entries, row), ",\n  ")+"\n"))
}

// equations assigns those of some curves.
func (l language) equations(name string, entries []entry) string {
	return l.table(name, entries, func(e entry) string {
		return fill(cmp.Or(l.pair, l.list), l.polynomial(strings.Join(e.polynomials, ", ")))
	})
}
