package matrixfile

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/graph6"
)

// Formats returns the names of the formats that [Write] knows.
func Formats() []string {
	return []string{
		"plain", "json", "csv", "magma", "sage", "gap", "pari", "m2", "oscar", "mathematica", "latex", "graph6", "dot",
	}
}

// Write writes m in one of the [Formats]. The programs that it writes define
// the variables labels and M. All formats but plain and graph6 carry the
// labels. A matrix that graph6 or dot cannot hold is an error, and nothing is written.
func Write(w io.Writer, m *intersect.Matrix, format string) error {
	p := &printer{m: m, ratio: func(num, den string) string { return num + "/" + den }}
	if err := p.print(format); err != nil {
		return err
	}
	_, err := p.WriteTo(w)
	return err
}

// A printer collects the text of a matrix.
type printer struct {
	bytes.Buffer
	m     *intersect.Matrix
	ratio func(num, den string) string // spells a fraction
	// quoteWide is set for JSON, whose readers round numbers past 2^53.
	quoteWide bool
}

func (p *printer) print(format string) error {
	n, names := p.m.Size(), p.m.Labels()
	labels := escape.List(names, escape.Quote)
	ring, magmaRing := "ZZ", "Integers()"
	if !p.m.IsIntegral() {
		ring, magmaRing = "QQ", "Rationals()"
	}
	switch format {
	case "plain":
		p.rows("", " ", "\n", "\n")
	case "json":
		list, _ := json.Marshal(names) // strings cannot fail
		p.quoteWide = true
		fmt.Fprintf(&p.Buffer, "{\n  \"curves\": %d,\n  \"labels\": %s,\n  \"matrix\": [\n", n, list)
		p.rows("    [", ", ", "],\n", "]\n  ]\n}\n")
	case "csv":
		p.csv()
	case "magma":
		fmt.Fprintf(&p.Buffer, "labels := [%s];\nM := Matrix(%s, %d, %d, [\n", labels, magmaRing, n, n)
		p.rows("  ", ", ", ",\n", "\n]);\n")
	case "sage":
		fmt.Fprintf(&p.Buffer, "labels = [%s]\nM = matrix(%s, [\n", labels, ring)
		p.rows("  [", ", ", "],\n", "]\n])\n")
	case "gap":
		fmt.Fprintf(&p.Buffer, "labels := [%s];;\nM := [\n", labels)
		p.rows("  [", ", ", "],\n", "]\n];;\n")
	case "pari":
		fmt.Fprintf(&p.Buffer, "labels = [%s];\n", labels)
		if n == 1 { // [a] would be a vector
			p.rows("M = Mat(", "", "", ");\n")
			break
		}
		p.WriteString("M = {[\n") // braces let gp read on past the end of a line
		p.rows("  ", ", ", ";\n", "\n]};\n")
	case "m2":
		fmt.Fprintf(&p.Buffer, "labels = {%s};\nM = matrix(%s, {\n", labels, ring)
		p.rows("  {", ", ", "},\n", "}\n});\n")
	case "oscar":
		p.ratio = func(num, den string) string { return num + "//" + den }
		fmt.Fprintf(&p.Buffer, "labels = [%s]\nM = matrix(%s, %d, %d, [\n", escape.List(names, escape.QuoteJulia), ring, n, n)
		p.rows("  ", ", ", ",\n", "\n])\n")
	case "mathematica":
		fmt.Fprintf(&p.Buffer, "labels = {%s};\nM = {\n", escape.List(names, escape.QuoteMathematica))
		p.rows("  {", ", ", "},\n", "}\n};\n")
	case "latex":
		p.ratio = func(num, den string) string {
			digits := strings.TrimPrefix(num, "-")
			return num[:len(num)-len(digits)] + `\frac{` + digits + `}{` + den + `}`
		}
		// An array, since pmatrix stops at 10 columns.
		fmt.Fprintf(&p.Buffer, "%s[%s]\n\\left(\\begin{array}{*{%d}{r}}\n", latexLabels, labels, n)
		p.rows("  ", " & ", " \\\\\n", "\n\\end{array}\\right)\n")
	case "graph6":
		return p.graph6()
	case "dot":
		return p.dot()
	default:
		return fmt.Errorf("unknown matrix format %q: the formats are %s", format, strings.Join(Formats(), ", "))
	}
	return nil
}

// rows prints all rows. Each starts with open, and ends with end or, if it is
// the last, with last.
func (p *printer) rows(open, separator, end, last string) {
	for i := range p.m.Size() {
		if i > 0 {
			p.WriteString(end)
		}
		p.WriteString(open)
		p.row(i, separator)
	}
	if p.m.Size() == 0 { // there is no row to close
		last = strings.TrimLeft(last, "]}")
	}
	p.WriteString(last)
}

func (p *printer) row(i int, separator string) {
	for j := range p.m.Size() {
		if j > 0 {
			p.WriteString(separator)
		}
		if x, ok := p.m.Int64At(i, j); ok && -1<<53 < x && x < 1<<53 {
			p.Write(strconv.AppendInt(p.AvailableBuffer(), x, 10))
			continue
		}
		x := p.m.At(i, j)
		text := x.Num().String()
		if !x.IsInt() {
			text = p.ratio(text, x.Denom().String())
		}
		if p.quoteWide {
			text = `"` + text + `"`
		}
		p.WriteString(text)
	}
}

func (p *printer) csv() {
	for _, label := range p.m.Labels() {
		p.WriteString("," + escape.CSV(label))
	}
	for i, label := range p.m.Labels() {
		p.WriteString("\n" + escape.CSV(label) + ",")
		p.row(i, ",")
	}
	p.WriteString("\n")
}

func (p *printer) graph6() error {
	for j := range p.m.Size() {
		if p.m.At(j, j).Cmp(p.m.At(0, 0)) != 0 {
			return fmt.Errorf("graph6 needs one self-intersection for all curves, but row 1 has %s and row %d has %s",
				p.m.At(0, 0).RatString(), j+1, p.m.At(j, j).RatString())
		}
		for i := range j {
			if x, ok := p.m.Int64At(i, j); !ok || x < 0 || x > 1 {
				return fmt.Errorf("graph6 holds only 0 and 1 off the diagonal, but row %d, column %d is %s",
					i+1, j+1, p.m.At(i, j).RatString())
			}
		}
	}
	p.Write(graph6.Encode(p.m.Size(), func(i, j int) bool {
		x, _ := p.m.Int64At(j, i)
		return x == 1
	}))
	return p.WriteByte('\n')
}
