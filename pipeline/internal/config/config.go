// Package config reads the YAML description of a surface: its equation or its
// curves, some settings, and the values claimed for it.
//
// The reader is strict. An unknown or repeated key is an error, numbers of any
// size stay exact, and every error names its line and column. Expressions are
// kept as text, with their places, for the packages that understand them.
package config

import (
	"context"
	"fmt"
	"strings"
	"time"

	"gopkg.in/yaml.v3"

	"github.com/zariski-chambers/zariski/internal/duration"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/syntax"
	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
	"github.com/zariski-chambers/zariski/pipeline/internal/model"
)

// Version is the version of the format, the value of the optional key "version".
const Version = 1

// A Config describes a surface in exactly one way: by forms or their roots, by
// an equation, or by the matrix of its curves.
type Config struct {
	Settings

	Phi, Psi, Equation Text
	// Field and Characteristic say where the coefficients lie. Variable chooses from
	// a script under "equation", "matrix" or "gram".
	Field, Characteristic, Variable Text
	PhiRoots, PsiRoots              *Roots
	Representatives                 *Representatives
	// Set has the value of each parameter of the equation, or is nil.
	Set map[string]string

	// Given comes from the key "matrix", "gram" or "del_pezzo".
	Given *model.Given

	// LinesGenerate is the source for the assertion that the lines generate the
	// Néron–Severi lattice. It is empty if the config does not assert that.
	LinesGenerate string

	// Notes say how texts in the config were read.
	Notes []string
}

// Settings are the parts of a config that do not describe the surface.
type Settings struct {
	Name        string
	Citation    string        // where the claims come from
	CurveDegree int           // at least 1
	Budget      time.Duration // 0 if not given
	// HasCurveDegree reports whether that key is given. K3 and Polarization have the keys of their names.
	HasCurveDegree, K3 bool
	Polarization       Text
	// Claims holds the claims about the curves up to each degree.
	Claims map[int]claims.List
}

// New returns a config with no keys.
func New() *Config { return &Config{Settings: Settings{CurveDegree: 1, Claims: map[int]claims.List{}}} }

// A Text is an expression as the user wrote it. The zero Text is an absent one.
type Text struct {
	Value string
	Place string // for errors: "schur.yaml:2:6: phi" or "--phi"
}

// Blame prefixes an error with the place of the text. In a text of several lines,
// the column of an expression becomes a line and a column.
func (t Text) Blame(err error) error {
	if strings.Contains(t.Value, "\n") {
		err = syntax.Locate(err, t.Value)
	}
	return fmt.Errorf("%s: %w", t.Place, err)
}

// Roots are the zeros of a form, as values of x/y.
type Roots struct {
	Place  string
	Values []Text
}

// Representatives are matrices that stand for the elements of Γ.
// The lines of one block are interleaved: first those of all its members with
// the factor λ, then those with the next factor, and so on.
type Representatives struct {
	Place  string
	Blocks [][]Representative
}

// A Representative is a matrix, with an optional name and first factor λ.
type Representative struct {
	Name   string
	Matrix [2][2]Text
	Lambda Text
}

// keys are the keys of a config.
var keys = []string{
	"version", "name", "source", "phi", "psi", "equation", "field", "characteristic", "variable", "set",
	"roots", "phi_roots", "psi_roots", "representatives",
	"matrix", "gram", "classes", "del_pezzo", "labels", "divisors", "k3", "polarization",
	"lines_generate", "curve_degree", "budget", "claims",
}

// Parse reads a config from decoded text. The file's name is for messages.
func Parse(ctx context.Context, file, text string) (_ *Config, err error) {
	defer halt.Catch(&err)
	root := document(ctx, file, text)
	checkVersion(root)
	c, top := New(), root.mapping(keys)
	checkShape(top)
	c.readSettings(top)
	c.readSurface(top)
	c.readCurves(top)
	c.readDivisors(top)
	c.readClaims(top)
	return c, nil
}

// checkVersion comes before the check of the keys, since a later version may
// have keys that this one does not know.
func checkVersion(root node) {
	for i := 0; root.Kind == yaml.MappingNode && i+1 < len(root.Content); i += 2 {
		if root.Content[i].Value != "version" {
			continue
		}
		if n := root.child(root.Content[i+1], "version"); n.Value != fmt.Sprint(Version) {
			n.refuse("this program reads configs of version %d, not %q", Version, clip(n.Value))
		}
	}
}

// checkShape makes sure that the config describes one surface, in one way.
func checkShape(top mapping) {
	forms := []string{"phi", "psi", "roots", "phi_roots", "psi_roots"}
	geometry := append([]string{"equation", "field", "characteristic", "representatives", "lines_generate"}, forms...)
	for _, rule := range []struct{ these, exclude []string }{
		{[]string{"matrix", "gram", "classes", "del_pezzo", "labels"}, geometry},
		{[]string{"matrix"}, []string{"gram", "classes", "del_pezzo"}},
		{[]string{"del_pezzo"}, []string{"gram", "classes", "labels"}},
		{[]string{"equation"}, []string{"phi", "psi"}},
		{[]string{"roots"}, []string{"phi_roots", "psi_roots"}},
	} {
		one, hasOne := top.first(rule.these...)
		other, hasOther := top.first(rule.exclude...)
		if hasOne && hasOther {
			one.refuse("cannot be given together with %s (line %d)", other.path, other.Line)
		}
	}
	if n, ok := top.first("classes"); ok && !top.has("gram") {
		n.refuse("needs the key gram as well; a plain intersection matrix goes under the key matrix")
	}
	if !top.has("phi", "equation", "roots", "phi_roots", "matrix", "gram", "del_pezzo") {
		top.refuse("the config describes no surface: give phi, roots, equation, matrix or gram")
	}
}

func (c *Config) readSettings(top mapping) {
	for key, n := range top.each {
		if n.isNull() && (key == "name" || key == "source") {
			continue
		}
		switch key {
		case "name":
			c.Name = n.sentence()
		case "source":
			c.Citation = n.sentence()
		case "lines_generate":
			c.LinesGenerate = readAssertion(n)
		case "curve_degree":
			c.CurveDegree, c.HasCurveDegree = n.intBetween(1, maxSmall), true
		case "k3":
			c.K3 = n.truth()
		case "polarization":
			c.Polarization = readPolarization(n)
		case "budget":
			c.Budget = parsed(n, duration.Parse)
		}
	}
}

func (n node) truth() (truth bool) {
	if n.Kind != yaml.ScalarNode || n.isNull() || n.Decode(&truth) != nil {
		n.refuse("expected true or false")
	}
	return truth
}

// readPolarization reads a list of coordinates, or a text that has them with commas.
func readPolarization(n node) Text {
	text := n.Value
	if n.Kind != yaml.ScalarNode {
		text = strings.Join(list.Map(n.list("[1, 1, 0]"), func(item node) string { return item.Value }), ",")
	}
	if text == "" {
		n.refuse("expected the coordinates of a class, as in [1, 1, 0]")
	}
	return Text{text, n.place()}
}

func readAssertion(n node) string {
	var truth bool
	if n.Kind == yaml.ScalarNode && n.Decode(&truth) == nil && n.ShortTag() != "!!null" {
		n.refuse("give the source of the theorem that the lines generate the Néron–Severi lattice, "+
			"not %q; leave the key out if there is none", n.Value)
	}
	return n.sentence()
}

// ClaimsAt returns the claims that apply when the curves of degree up to the
// given one are taken: those stated for that degree, and those about the
// surface itself.
func (c Settings) ClaimsAt(degree int) claims.List {
	applies := func(claim claims.Claim) bool { return degree != c.CurveDegree && claim.Kind.OfSurface() }
	return append(list.Filter(c.Claims[c.CurveDegree], applies), c.Claims[degree]...)
}
