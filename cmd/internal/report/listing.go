package report

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines"
	"github.com/zariski-chambers/zariski/pipeline"
)

// A Listing holds the equations of lines, and the classes of curves if there are
// some of higher degree.
type Listing struct {
	// Places is the number of decimal places of the coefficients, or 0 if they are exact.
	Places int    `json:"digits,omitempty"`
	Lines  []Line `json:"lines,omitzero"`
	// Orbits holds the exact equations on the general route, and on the others after [Listing.AddOrbits].
	Orbits []Orbit  `json:"orbits,omitzero"`
	Points []Points `json:"singular_points,omitempty"`
	// Conics has those that were found from the equation: their orbits, or with Places each one alone.
	Conics []Orbit `json:"conics,omitzero"`
	// ClassBasis names the curves in which the classes have their coordinates.
	ClassBasis []string `json:"class_basis,omitempty"`
	Classes    []Class  `json:"classes,omitzero"`

	subject pipeline.Subject
	rows    []int
	general *surface // φ = ψ as the general route sees it
	notes   []string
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

	text [2]string // the equations in the user's names
}

// An Orbit is a set of conjugate lines or conics. Its equations cut out one of them at each
// root of the minimal polynomial.
type Orbit struct {
	Labels            []string  `json:"labels"`
	Size              int       `json:"size"`
	MinimalPolynomial string    `json:"minimal_polynomial,omitempty"`
	Equations         [2]string `json:"equations"`
}

// A Class is that of a curve in the Néron–Severi lattice.
type Class struct {
	Label       string       `json:"label"`
	Degree      *int         `json:"degree,omitempty"`
	Coordinates []coordinate `json:"coordinates"`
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

// Bytes returns the listing as [Text], [JSON] or [CSV].
func (l *Listing) Bytes(format string) ([]byte, error) {
	switch format {
	case JSON:
		h := headingOf(l.subject).forPrograms()
		if g := l.general; g != nil {
			h.Field, h.Characteristic = g.Field, g.Characteristic
			h.RationalLines, h.RealLines = g.RationalLines, g.RealLines
		}
		return encodeJSON(reportJSON{Version: jsonVersion, heading: h, Notes: l.notes, Listing: l})
	case CSV:
		return []byte(csvTables(l.tables(CSV))), nil
	}
	return []byte(l.text()), nil
}

func (l *Listing) text() string {
	var p page
	headingOf(l.subject).text(&p)
	if l.Places > 0 {
		p.field("coefficients", "rounded to "+plural(l.Places, "decimal place"))
	} else if l.Lines != nil && l.subject.Lines.Route() == lines.Exact {
		p.field("coefficients", "exact; E(n) is exp(2πi/n)")
	}
	tables := l.tables(Text)
	for k, t := range tables {
		if l.Classes != nil && k == len(tables)-1 {
			p.line("")
			p.field("basis", strings.Join(l.ClassBasis, ", "))
		}
		if len(t.rows) > 0 {
			p.block(t.lines())
		}
	}
	if g := l.general; g != nil {
		p.line("")
		p.field("field", g.Field)
		p.field("lines", strings.TrimSuffix(g.lines(), "; "+g.Route+" route")+"; their Galois orbits follow")
		p.block(orbitTable(Text, "lines", l.Orbits, true).lines())
	}
	for _, note := range l.notes {
		p.line("")
		p.field("note", note)
	}
	return p.String()
}

var plainNumber = regexp.MustCompile(`^(-?\d+(\.\d+)?)?$`)

// tables returns those of the lines, the singular points, the conics and the classes. Text has formulas,
// and CSV a column for each of their parts.
func (l *Listing) tables(s style) []*table {
	if l.Lines == nil {
		return []*table{l.classTable(s)}
	}
	tables := []*table{l.lineTable(s)}
	if l.Orbits != nil && l.general == nil {
		tables[0] = orbitTable(s, "lines", l.Orbits, false)
	}
	if l.Points != nil {
		tables = append(tables, l.pointTable(s))
	}
	if l.Conics != nil {
		tables = append(tables, orbitTable(s, "conics", l.Conics, false))
	}
	if l.Classes != nil {
		tables = append(tables, l.classTable(s))
	}
	return tables
}

// cells returns those for text as they are, or those for CSV, escaped unless they are numbers.
func (s style) cells(text []string, csv ...[]string) []string {
	if s == Text {
		return text
	}
	return list.Map(slices.Concat(csv...), func(cell string) string {
		if plainNumber.MatchString(cell) {
			return cell
		}
		return escape.CSV(cell)
	})
}

// headedTable returns a table whose heading is the words for text, or those for CSV.
func (s style) headedTable(align, text, csv string) *table {
	return newTable(align, strings.Fields(s.pick(text, csv, ""))...)
}

// lineTable has in CSV the lines a0·x0 + … + a3·x3 = b0·x0 + … + b3·x3 = 0.
func (l *Listing) lineTable(s style) *table {
	t := s.headedTable("ll", "line equations", "label type a0 a1 a2 a3 b0 b1 b2 b3 lambda gamma")
	for _, line := range l.Lines {
		text := line.text[0] + ",  " + line.text[1]
		if line.Gamma != nil {
			text += ";  λ = " + line.Lambda + ",  γ = " + line.gamma()
		}
		kind := strings.TrimPrefix(strconv.Itoa(line.Type), "0") // empty on the general route
		t.add(s.cells([]string{line.Label, text}, []string{line.Label, kind},
			line.Coefficients[0][:], line.Coefficients[1][:], []string{line.Lambda, line.gamma()})...)
	}
	return t
}

// orbitTable has orbits of lines or conics. Those of the lines of φ = ψ are not consecutive.
func orbitTable(s style, curves string, orbits []Orbit, isScattered bool) *table {
	t := s.headedTable("lrl", curves+" size equations", "first size minimal_polynomial equation_1 equation_2")
	for _, o := range orbits {
		size, text := strconv.Itoa(o.Size), o.Equations[0]+",  "+o.Equations[1]+whereClause(o.Size, o.MinimalPolynomial)
		labels := labelRange(o.Labels)
		if isScattered && o.Size > 1 {
			labels, text = o.Labels[0]+", …", text+";  lines "+strings.Join(o.Labels, ", ")
		}
		t.add(s.cells([]string{labels, size, text},
			[]string{o.Labels[0], size, o.MinimalPolynomial}, o.Equations[:])...)
	}
	return t
}

func (l *Listing) pointTable(s style) *table {
	point := func(x [4]string) string { return "(" + strings.Join(x[:], " : ") + ")" }
	names := point(l.subject.Lines.Coordinates())
	t := newTable("llll", s.cells([]string{"points", "type", "curves", names},
		strings.Fields("first size type minimal_polynomial x0 x1 x2 x3"))...)
	for _, p := range l.Points {
		text := point(p.Coordinates) + whereClause(len(p.Labels), p.MinimalPolynomial)
		t.add(s.cells([]string{labelRange(p.Labels), p.Type, labelRange(p.Curves), text},
			[]string{p.Labels[0], strconv.Itoa(len(p.Labels)), p.Type, p.MinimalPolynomial}, p.Coordinates[:])...)
	}
	return t
}

func (l *Listing) classTable(s style) *table {
	t := newTable("lrl", s.cells([]string{"curve", "degree", "class"}, []string{"label", "degree"}, l.ClassBasis)...)
	if s == Text && len(l.Classes) > 0 && l.Classes[0].Degree == nil {
		t = newTable("ll", "curve", "class")
	}
	for _, c := range l.Classes {
		degree, class := "", list.Map(c.Coordinates, coordinate.String)
		if c.Degree != nil {
			degree = strconv.Itoa(*c.Degree)
		} else if s == Text {
			t.add(c.Label, combination(class, l.ClassBasis))
			continue
		}
		t.add(s.cells([]string{c.Label, degree, combination(class, l.ClassBasis)}, []string{c.Label, degree}, class)...)
	}
	return t
}

// whereClause names the polynomial of an orbit that has several members.
func whereClause(size int, minimalPolynomial string) string {
	if size == 1 {
		return ""
	}
	return ";  where " + minimalPolynomial + " = 0"
}

func (l Line) gamma() string {
	if l.Gamma == nil {
		return ""
	}
	return fmt.Sprintf("[[%s, %s], [%s, %s]]", l.Gamma[0][0], l.Gamma[0][1], l.Gamma[1][0], l.Gamma[1][1])
}
