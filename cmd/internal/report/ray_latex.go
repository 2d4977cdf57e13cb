package report

import (
	"fmt"
	"regexp"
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
	// A single curve or class keeps its name.
	name := func(letter, formula string) string {
		if slices.ContainsFunc(n.labels, func(label string) bool { return n.label(label) == formula }) {
			return formula
		}
		fmt.Fprintf(&b, "Put $%s = %s$.\n", n.letter(letter), formula)
		return n.letter(letter)
	}
	positive, negative, region := n.letter("P"), n.letter("N"), n.letter("R")
	d, f = name("D", d), name("F", f)
	volume := fmt.Sprintf(`\operatorname{vol}(%s - t %s)`, d, f)
	fmt.Fprintf(&b, "Let $%s - t %s = %s + %s$ be the Zariski decomposition.\n", d, f, positive, negative)
	var conditions []string
	at := "(t)"
	if r.Strip != nil {
		at = "(u, t)"
		fmt.Fprintf(&b, "For $%s \\le u \\le %s$ there are these regions of the $(u, t)$ plane:\n\\begin{itemize}\n",
			n.number(r.Range[0]), n.number(r.Range[1]))
		for k, part := range r.Strip.Regions {
			fmt.Fprintf(&b, "\\item $%s_{%d}$ has the vertices %s.\n", region, k+1, inline(n.points(part.Corners)))
			conditions = append(conditions, fmt.Sprintf(`(u, t) \in %s_{%d}`, region, k+1))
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
	cases(positive+at, func(c ray.Chamber) string { return n.wrappedSum(n.summands(c.Positive)) })
	cases(negative+at, func(c ray.Chamber) string { return n.wrappedSum(n.summands(c.Negative)) })
	cases(volume, func(c ray.Chamber) string { return n.polynomial(c.Volume) })
	cases(positive+at+` \cdot `+f, func(c ray.Chamber) string { return n.polynomial(c.PDotF) })
	if r.Strip != nil {
		fmt.Fprintf(&b, "\\[\n\\iint %s \\,dt\\,du = %s, \\qquad \\iint (%s \\cdot %s)^2 \\,dt\\,du = %s.\n\\]\n",
			volume, n.number(r.Strip.VolumeIntegral.String()),
			positive, f, n.number(r.Strip.PDotFSquaredIntegral.String()))
	} else {
		fmt.Fprintf(&b, "\\[\n\\tau = %s, \\qquad "+
			"%s = \\frac{1}{\\operatorname{vol}(%s)} \\int_0^\\tau %s \\,dt = %s.\n\\]\n",
			n.number(r.Ray.Threshold.String()), n.letter("S"), d, volume, n.number(r.Ray.S.String()))
	}
	if r.Body != nil {
		point := r.point("$"+f+"$", func(label string) string { return "$" + n.label(label) + "$" })
		fmt.Fprintf(&b, "Let $p$ be %s. The Newton--Okounkov polygon at $p$ has the vertices %s, and $%s(W; p) = %s$.\n",
			point, inline(n.points(r.Body.Corners)), n.letter("S"), n.number(r.Body.S.String()))
	}
	return b.String() + paragraphs(h.caveats())
}

// letter returns a symbol of ours, in script if a curve or class is written with it.
func (n notation) letter(letter string) string {
	usesIt := func(label string) bool { return strings.HasPrefix(label, letter) && indexedLabel().MatchString(label) }
	if slices.ContainsFunc(n.labels, usesIt) {
		return `\mathcal{` + letter + `}`
	}
	return letter
}

// unprinted matches what takes no room of its own in a formula.
var unprinted = regexp.MustCompile(`\\[a-z]+|[{}_ ]`)

// wrappedSum writes a sum for a row of cases, on as many lines as it needs.
func (n notation) wrappedSum(terms []string) string {
	const room = 32 // characters that fit beside a condition on the page of an article
	var lines []string
	for len(terms) > 0 || lines == nil {
		k := min(1, len(terms))
		for k < len(terms) && len(unprinted.ReplaceAllString(n.sum(terms[:k+1], " "), "")) <= room {
			k++
		}
		line := terms[:k]
		if lines != nil {
			line = append([]string{`\quad {}`}, line...)
		}
		lines, terms = append(lines, n.sum(line, " ")), terms[k:]
	}
	return strings.Join(lines, " \\\\\n")
}

// inline sets each point of a list as a formula of its own, so that lines can break.
func inline(points string) string { return "$" + strings.ReplaceAll(points, "), (", ")$, $(") + "$" }
