package matrixfile

import (
	"fmt"
	"strings"

	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/numeral"
)

// mostParallel is the largest multiplicity that DOT shows as parallel edges. A larger one is a number.
const mostParallel = 3

// dot writes the dual graph. A vertex has the name of its curve, and shows that with its self-intersection.
func (p *printer) dot() (err error) {
	names := p.m.Labels()
	p.WriteString("graph {\n")
	for i, name := range names {
		if names[i], err = quoteDOT(name); err != nil {
			return err
		}
		fmt.Fprintf(&p.Buffer, "  %s [self_intersection=\"%[2]s\", label=\"%s\\n%[2]s\"];\n",
			names[i], p.m.At(i, i).RatString(), shownInDOT(name))
	}
	for i := range names {
		for j := i + 1; j < len(names); j++ {
			switch k, ok := p.m.Int64At(i, j); {
			case !ok || k < 0 || k > maxMultiplicity:
				return fmt.Errorf("dot holds only integers from 0 to 2^30 off the diagonal, but row %d, column %d is %s",
					i+1, j+1, p.m.At(i, j).RatString())
			case k > mostParallel:
				fmt.Fprintf(&p.Buffer, "  %s -- %s [multiplicity=%d, label=%[3]d];\n", names[i], names[j], k)
			case k > 0:
				p.WriteString(strings.Repeat("  "+names[i]+" -- "+names[j]+";\n", int(k)))
			}
		}
	}
	p.WriteString("}\n")
	return nil
}

// shownInDOT returns the text that draws a name. That is \N, unless Graphviz would swallow a backslash or an
// entity. A name with a minus is never spelled out, since it would be read back as a self-intersection.
func shownInDOT(name string) string {
	if !strings.ContainsAny(name, `\&`) || strings.Contains(numeral.PlainSigns.Replace(name), "-") {
		return `\N`
	}
	return strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;").Replace(name)
}

var escapesInDOT = pattern(`\\(["\n]|$)`)

// quoteDOT writes a name. Quotes cannot hold every backslash, but angle brackets can.
func quoteDOT(name string) (string, error) {
	switch {
	case !escapesInDOT().MatchString(name):
		return `"` + strings.ReplaceAll(name, `"`, `\"`) + `"`, nil
	case !strings.ContainsAny(name, "<>"):
		return "<" + name + ">", nil
	}
	return "", fmt.Errorf("dot cannot hold the label %q", name)
}
