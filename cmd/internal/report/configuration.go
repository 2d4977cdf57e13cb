package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/permutation"
	"github.com/zariski-chambers/zariski/pipeline"
)

// GAP is a further format of a report on a configuration: its group, for that program.
const GAP = "gap"

// A Configuration has the labels of its curves.
type Configuration struct {
	*pipeline.Configuration
	Labels []string
}

// figures has the key of each figure, and its names for a terminal and for print.
var figures = [][3]string{
	{"valencies", "valencies", "valencies"},
	{"pencils", "types (p, q)", "types $(p,q)$"},
	{"split_planes", "split planes", "planes that split into lines"},
	{"points", "points", "points, by the lines through them"},
	{"largest_skew", "largest skew", "largest skew set"},
	{"symmetry", "symmetry", "order of the group of the matrix"},
	{"orbit_sizes", "its orbits", "its orbits"},
	{"projective_symmetry", "projective", "projective automorphisms"},
	{"galois_orbit_sizes", "Galois orbits", "Galois orbits of lines"},
	{"rational_lines", "rational", "rational lines"},
	{"real_lines", "real", "real lines"},
}

// FigureKeys returns the columns that a configuration has in an [ItemTable].
func FigureKeys() []string { return list.Map(figures, func(f [3]string) string { return f[0] }) }

// figure writes a value or its bounds. It is empty if there are neither.
func (s style) figure(f pipeline.Figure) string {
	switch {
	case f.AtLeast > 0:
		return fmt.Sprintf("at least %d and at most %d", f.AtLeast, f.AtMost)
	case f.AtMost > 0:
		return fmt.Sprint("at most ", f.AtMost)
	case f.Value == "" || f.Value == "none":
		return f.Value
	case s != LaTeX:
		return s.math(f.Value)
	}
	return s.math(strings.ReplaceAll(latexPower.ReplaceAllString(f.Value, "^{$1}"), " ", `\;`))
}

// cells returns the figures by their keys. c may be nil.
func (c *Configuration) cells(s style) map[string]string {
	cells := map[string]string{}
	for i := 0; c != nil && i < len(figures); i++ {
		cells[figures[i][0]] = s.figure(c.Figures[figures[i][0]])
	}
	return cells
}

func (c *Configuration) table(s style) *table {
	t, cells := newTable("ll", "figure", "value"), c.cells(s)
	for _, f := range figures {
		if cells[f[0]] != "" {
			t.add(s.pick(f[1], f[0], f[2]), cells[f[0]])
		}
	}
	return t
}

// mostCurvesWithCycles keeps the generators within about a screen.
const mostCurvesWithCycles = 128

func (c *Configuration) text(p *page) {
	cells, details := c.cells(Text), map[string]string{"largest_skew": ": " + strings.Join(c.SkewSet, ", ")}
	if c.Projective != nil && c.Projective.FixingLines > 1 {
		details["projective_symmetry"] = fmt.Sprintf(", of which %d fix every line", c.Projective.FixingLines)
	}
	details["symmetry"] = ", the order of the group of the matrix"
	for _, f := range figures {
		if cells[f[0]] != "" {
			p.field(f[1], strings.TrimSuffix(cells[f[0]]+details[f[0]], ": "))
		}
	}
	if c.Group != nil && len(c.Labels) > mostCurvesWithCycles {
		p.field("generators", "--format gap and --json have them")
	} else if c.Group != nil {
		p.field("generators", strings.ReplaceAll(c.group(", "), ")(", ") ("))
	}
}

// group writes the group of the matrix for GAP.
func (c *Configuration) group(separator string) string {
	return "Group([" + strings.Join(list.Map(c.Group.Generators, permutation.Cycles), separator) + "], ())"
}

func (r *Report) gap() ([]byte, error) {
	c := r.Configuration
	if c.Group == nil {
		return nil, fmt.Errorf("the group is not known: %s", c.Figures["symmetry"].Reason)
	}
	var p page
	for _, sentence := range headingOf(r.Subject).caveats() {
		p.line("# " + sentence)
	}
	return fmt.Appendf(nil, "%slabels := [%s];;\nG := %s;;\n", p.String(), escape.List(c.Labels, escape.Quote),
		c.group(",\n  ")), nil
}

// configurationNotes says what the figures are about, and why some are bounds or are left out.
func (r *Report) configurationNotes() (notes []string) {
	c := r.Configuration
	if c == nil {
		return nil
	}
	all, selected := r.Degrees()
	if r.Lines != nil && slices.ContainsFunc(selected, func(degree int) bool { return degree != 1 }) {
		notes = append(notes, "Valencies, skew sets and the group of the matrix are about the "+r.Kind+
			", not the lines alone.")
	}
	if r.Lines != nil && slices.Contains(all, 0) {
		notes = append(notes, "Lines are disjoint on the resolution if they meet only in a singular point, "+
			"and such points are not counted.")
	}
	if c.Field != "" && c.Field != "Q" {
		notes = append(notes, "Galois orbits and rational lines are over "+c.Field+".")
	}
	var reasons []string
	leftOut := map[string][]string{}
	for _, key := range FigureKeys() {
		if f := c.Figures[key]; f.AtMost > 0 {
			notes = append(notes, fmt.Sprintf("%s is only bounded: %s.", key, f.Reason))
		} else if f.Value == "" {
			if leftOut[f.Reason] = append(leftOut[f.Reason], key); !slices.Contains(reasons, f.Reason) {
				reasons = append(reasons, f.Reason)
			}
		}
	}
	for _, reason := range reasons {
		notes = append(notes, fmt.Sprintf("No %s: %s.", strings.Join(leftOut[reason], ", "), reason))
	}
	return notes
}

// A configurationJSON has the key of a figure only if that is proved.
type configurationJSON struct {
	Version int `json:"version"`
	heading
	Valencies        map[int]int    `json:"valencies,omitzero"`
	Pencils          map[string]int `json:"pencils,omitzero"`
	SplitPlanes      *int           `json:"split_planes,omitzero"`
	Points           map[int]int    `json:"points,omitzero"`
	LargestSkew      *int           `json:"largest_skew,omitzero"`
	SkewAtLeast      int            `json:"largest_skew_at_least,omitzero"`
	SkewAtMost       int            `json:"largest_skew_at_most,omitzero"`
	SkewSet          []string       `json:"skew_set,omitzero"`
	Symmetry         string         `json:"symmetry,omitzero"`
	OrbitSizes       []int          `json:"orbit_sizes,omitzero"`
	Orbits           [][]string     `json:"orbits,omitzero"`
	Generators       []string       `json:"generators,omitzero"`
	Projective       string         `json:"projective_symmetry,omitzero"`
	ProjectiveAtMost int            `json:"projective_symmetry_at_most,omitzero,string"`
	FixingLines      int            `json:"fixing_every_line,omitzero"`
	GaloisOrbitSizes []int          `json:"galois_orbit_sizes,omitzero"`
	Labels           []string       `json:"labels"`
	Notes            []string       `json:"notes,omitzero"`
}

func (r *Report) configurationJSON() ([]byte, error) {
	c := r.Configuration
	skew, projective := c.Figures["largest_skew"], c.Figures["projective_symmetry"]
	doc := configurationJSON{
		Version: jsonVersion, heading: headingOf(r.Subject).forPrograms(), Labels: c.Labels, Notes: r.notes(JSON),
		Valencies: c.Valencies, SplitPlanes: c.SplitPlanes, Points: c.Points, GaloisOrbitSizes: c.GaloisOrbitSizes,
		SkewAtLeast: skew.AtLeast, SkewAtMost: skew.AtMost, SkewSet: c.SkewSet,
		Projective: projective.Value, ProjectiveAtMost: projective.AtMost,
	}
	if n, err := strconv.Atoi(skew.Value); err == nil {
		doc.LargestSkew = &n
	}
	if c.Pencils != nil {
		doc.Pencils = map[string]int{}
		for t, n := range c.Pencils {
			doc.Pencils[fmt.Sprintf("(%d,%d)", t[0], t[1])] = n
		}
	}
	if c.Group != nil {
		doc.Symmetry, doc.Generators = c.Group.Order.String(), list.Map(c.Group.Generators, permutation.Cycles)
		doc.OrbitSizes = list.Map(c.Orbits, func(orbit []int) int { return len(orbit) })
		doc.Orbits = list.Map(c.Orbits, func(orbit []int) []string {
			return list.Pick(c.Labels, slices.Sorted(slices.Values(orbit)))
		})
	}
	if c.Projective != nil {
		doc.FixingLines = c.Projective.FixingLines
	}
	if c.Field != "" {
		doc.Field, doc.RationalLines, doc.RealLines = c.Field, c.RationalLines, c.RealLines
	}
	return encodeJSON(doc)
}
