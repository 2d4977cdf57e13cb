package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/intersect/ray"
)

// latex writes sentences and displays for a paper. They need amsmath.
func (r *Ray) latex() string {
	var b strings.Builder
	n, h := r.notation(true), r.heading()
	d, f := r.formulas(n)
	fmt.Fprintf(&b, "%% %s\n%% needs \\usepackage{amsmath}\n", escape.LaTeX(r.Subject.Title()))
	// A single curve or class keeps its name. A new letter must be free.
	name := func(letter, formula string) string {
		if slices.ContainsFunc(n.labels, func(label string) bool { return n.label(label) == formula }) {
			return formula
		}
		if slices.Contains(n.labels, letter) {
			letter = `\mathcal{` + letter + `}`
		}
		fmt.Fprintf(&b, "Put $%s = %s$.\n", letter, formula)
		return letter
	}
	d, f = name("D", d), name("F", f)
	volume := fmt.Sprintf(`\operatorname{vol}(%s - t %s)`, d, f)
	fmt.Fprintf(&b, "Let $%s - t %s = P + N$ be the Zariski decomposition.\n", d, f)
	var conditions []string
	at := "(t)"
	if r.Strip != nil {
		at = "(u, t)"
		fmt.Fprintf(&b, "For $%s \\le u \\le %s$ there are these regions of the $(u, t)$ plane:\n\\begin{itemize}\n", n.number(r.Range[0]), n.number(r.Range[1]))
		for k, region := range r.Strip.Regions {
			fmt.Fprintf(&b, "\\item $R_{%d}$ has the vertices %s.\n", k+1, inline(n.points(region.Corners)))
			conditions = append(conditions, fmt.Sprintf(`(u, t) \in R_{%d}`, k+1))
		}
		b.WriteString("\\end{itemize}\n")
	} else {
		for _, piece := range r.Ray.Pieces {
			conditions = append(conditions, n.number(piece.From.String())+` \le t \le `+n.number(piece.To.String()))
		}
	}
	cases := func(name string, value func(ray.Chamber) string) {
		var rows []string
		for k, c := range r.chambers() {
			rows = append(rows, value(c)+` & \text{if } `+conditions[k])
		}
		fmt.Fprintf(&b, "\\[\n%s = \\begin{cases}\n%s.\n\\end{cases}\n\\]\n", name, strings.Join(rows, ", \\\\\n"))
	}
	cases("P"+at, func(c ray.Chamber) string { return n.divisor(c.Positive) })
	cases("N"+at, func(c ray.Chamber) string { return n.divisor(c.Negative) })
	cases(volume, func(c ray.Chamber) string { return n.polynomial(c.Volume) })
	cases("P"+at+` \cdot `+f, func(c ray.Chamber) string { return n.polynomial(c.PDotF) })
	if r.Strip != nil {
		fmt.Fprintf(&b, "\\[\n\\iint %s \\,dt\\,du = %s, \\qquad \\iint (P \\cdot %s)^2 \\,dt\\,du = %s.\n\\]\n",
			volume, n.number(r.Strip.VolumeIntegral.String()), f, n.number(r.Strip.PDotFSquaredIntegral.String()))
	} else {
		fmt.Fprintf(&b, "\\[\n\\tau = %s, \\qquad S = \\frac{1}{\\operatorname{vol}(%s)} \\int_0^\\tau %s \\,dt = %s.\n\\]\n",
			n.number(r.Ray.Threshold.String()), d, volume, n.number(r.Ray.S.String()))
	}
	if r.Polygon != nil {
		fmt.Fprintf(&b, "At %s, the Newton--Okounkov polygon has the vertices %s.\n", r.point("$"+f+"$", "$"+n.label(r.Through)+"$"), inline(n.points(r.Polygon)))
	}
	if h.Assumption != "" {
		b.WriteString("\n" + escape.LaTeX(h.Assumption) + "\n")
	}
	return b.String()
}

// inline sets each point of a list as a formula of its own, so that lines can break.
func inline(points string) string { return "$" + strings.ReplaceAll(points, "), (", ")$, $(") + "$" }
