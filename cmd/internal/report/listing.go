package report

import (
	"encoding/json"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/pipeline"
)

// A Listing holds the equations of lines, and the classes of curves if there are
// some of higher degree.
type Listing struct {
	// Places is the number of decimal places of the coefficients, or 0 if they are exact.
	Places int    `json:"digits,omitempty"`
	Lines  []Line `json:"lines"`
	// Orbits holds the exact equations on the general route.
	Orbits []Orbit  `json:"orbits,omitzero"`
	Points []Points `json:"singular_points,omitempty"`
	// ClassBasis names the lines in which the classes have their coordinates.
	ClassBasis []string `json:"class_basis,omitempty"`
	Classes    []Class  `json:"classes,omitempty"`
}

// A Line is cut out by two linear forms in x0, …, x3.
type Line struct {
	Label        string       `json:"label"`
	Type         int          `json:"type,omitempty"` // 1 or 2, on a surface φ = ψ
	Equations    [2]string    `json:"equations,omitzero"`
	Coefficients [2][4]string `json:"coefficients,omitzero"`
	// A line of the second type is (x2, x3) = λ·γ·(x0, x1). Both are known on the
	// exact route.
	Gamma  *[2][2]string `json:"gamma,omitempty"`
	Lambda string        `json:"lambda,omitempty"`
}

// An Orbit is a set of conjugate lines. Its equations cut out one of them at each
// root of the minimal polynomial.
type Orbit struct {
	Labels            []string  `json:"labels"`
	Size              int       `json:"size"`
	MinimalPolynomial string    `json:"minimal_polynomial"`
	Equations         [2]string `json:"equations"`
}

// A Class is that of a curve in the Néron–Severi lattice.
type Class struct {
	Label       string  `json:"label"`
	Degree      int     `json:"degree"`
	Coordinates []int64 `json:"coordinates"`
}

// combination writes a linear combination, without the terms whose coefficient is "0".
func combination(coefficients, variables []string) string {
	var terms []string
	for k, c := range coefficients {
		if c != "0" {
			terms = append(terms, expr.Product(c, variables[k]))
		}
	}
	return expr.Sum(terms)
}

// Write writes the listing as [Text], [JSON] or [CSV].
func (l *Listing) Write(w io.Writer, subject pipeline.Subject, format string) (err error) {
	var data []byte
	switch format {
	case JSON:
		data, err = spread(json.Marshal(reportJSON{Version: jsonVersion, heading: headingOf(subject).forPrograms(), Listing: l}))
	case CSV:
		data = []byte(l.csv())
	default:
		data = []byte(l.text(subject))
	}
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}

func (l *Listing) text(subject pipeline.Subject) string {
	var p page
	headingOf(subject).text(&p)
	if l.Places > 0 {
		p.field("coefficients", "rounded to "+plural(l.Places, "decimal place"))
	} else if l.Orbits == nil {
		p.field("coefficients", "exact; E(n) is exp(2πi/n)")
	}
	equations := &table{align: "ll", heading: []string{"line", "equations"}}
	for _, line := range l.Lines {
		text := line.Equations[0] + ",  " + line.Equations[1]
		if line.Gamma != nil {
			text += ";  λ = " + line.Lambda + ",  γ = " + line.gamma()
		}
		equations.add(line.Label, text)
	}
	if len(l.Orbits) > 0 {
		equations = l.orbitTable()
	}
	if len(equations.rows) > 0 {
		p.block(equations.lines())
	}
	if l.Points != nil {
		p.block(l.pointTable(subject.Lines.Equation().Coordinates()).lines())
	}
	if l.Classes == nil {
		return p.String()
	}
	p.line("")
	p.field("basis", strings.Join(l.ClassBasis, ", "))
	classes := &table{align: "lrl", heading: []string{"curve", "degree", "class"}}
	for _, c := range l.Classes {
		classes.add(c.Label, strconv.Itoa(c.Degree), combination(c.coordinates(), l.ClassBasis))
	}
	p.block(classes.lines())
	return p.String()
}

func (l *Listing) orbitTable() *table {
	t := &table{align: "lrl", heading: []string{"lines", "size", "equations"}}
	for _, o := range l.Orbits {
		text := o.Equations[0] + ",  " + o.Equations[1]
		if o.Size > 1 {
			text += ";  where " + o.MinimalPolynomial + " = 0"
		}
		t.add(labelRange(o.Labels), strconv.Itoa(o.Size), text)
	}
	return t
}

func (l Line) gamma() string {
	if l.Gamma == nil {
		return ""
	}
	return fmt.Sprintf("[[%s, %s], [%s, %s]]", l.Gamma[0][0], l.Gamma[0][1], l.Gamma[1][0], l.Gamma[1][1])
}

func (c Class) coordinates() []string {
	texts := make([]string, len(c.Coordinates))
	for k, x := range c.Coordinates {
		texts[k] = strconv.FormatInt(x, 10)
	}
	return texts
}

var plainNumber = regexp.MustCompile(`^(-?\d+(\.\d+)?)?$`)

// csv has a row for each line, a0·x0 + … + a3·x3 = b0·x0 + … + b3·x3 = 0. The
// singular points and the classes follow as further tables.
func (l *Listing) csv() string {
	var b strings.Builder
	row := func(cells ...string) {
		for k, cell := range cells {
			if !plainNumber.MatchString(cell) {
				cells[k] = escape.CSV(cell)
			}
		}
		b.WriteString(strings.Join(cells, ",") + "\n")
	}
	if l.Orbits != nil {
		row("first", "size", "minimal_polynomial", "equation_1", "equation_2")
		for _, o := range l.Orbits {
			row(o.Labels[0], strconv.Itoa(o.Size), o.MinimalPolynomial, o.Equations[0], o.Equations[1])
		}
	} else {
		row(strings.Fields("label type a0 a1 a2 a3 b0 b1 b2 b3 lambda gamma")...)
		for _, line := range l.Lines {
			row(slices.Concat([]string{line.Label, strings.TrimPrefix(strconv.Itoa(line.Type), "0")},
				line.Coefficients[0][:], line.Coefficients[1][:], []string{line.Lambda, line.gamma()})...)
		}
	}
	if l.Points != nil {
		row()
		row(strings.Fields("first size type minimal_polynomial x0 x1 x2 x3")...)
	}
	for _, p := range l.Points {
		row(append([]string{p.Labels[0], strconv.Itoa(len(p.Labels)), p.Type, p.MinimalPolynomial}, p.Coordinates[:]...)...)
	}
	if l.Classes != nil {
		row()
		row(append([]string{"label", "degree"}, l.ClassBasis...)...)
	}
	for _, c := range l.Classes {
		row(append([]string{c.Label, strconv.Itoa(c.Degree)}, c.coordinates()...)...)
	}
	return b.String()
}
