package report

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/zariski-chambers/zariski/cmd/internal/figure"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect/decompose"
	"github.com/zariski-chambers/zariski/intersect/ray"
	"github.com/zariski-chambers/zariski/pipeline"
)

// A Ray is the way of D − t·F through the chambers. It has either a Ray or a Strip.
type Ray struct {
	Subject pipeline.Subject
	Surface *decompose.Surface
	// D is Divisor + u·Slope. Slope and Range go with a Strip.
	Divisor, Slope, Along decompose.Divisor
	Range                 [2]string

	Ray   *ray.Ray
	Strip *ray.Strip
	Body  *ray.Body // nil unless F is a curve
}

// Bytes returns the report as [Text], [JSON] or [LaTeX].
func (r *Ray) Bytes(format string) ([]byte, error) {
	switch format {
	case JSON:
		return r.json()
	case LaTeX:
		return []byte(r.latex()), nil
	}
	return []byte(r.text()), nil
}

// heading states what the curves rest on, and what the walk had to assume.
func (r *Ray) heading() heading {
	if r.Strip != nil {
		return headingAssuming(r.Subject, r.Strip.Assumption)
	}
	return headingAssuming(r.Subject, r.Ray.Assumption, cmp.Or(r.Body, new(ray.Body)).Assumption)
}

// chambers returns those of the pieces or of the regions.
func (r *Ray) chambers() []ray.Chamber {
	if r.Strip != nil {
		return list.Map(r.Strip.Regions, func(region ray.Region) ray.Chamber { return region.Chamber })
	}
	return list.Map(r.Ray.Pieces, func(piece ray.Piece) ray.Chamber { return piece.Chamber })
}

// formulas returns D and F in a notation.
func (r *Ray) formulas(n notation) (d, f string) {
	parts := []decompose.Divisor{r.Divisor}
	if r.Strip != nil {
		parts = append(parts, r.Slope)
	}
	return n.divisor(parts), n.divisor([]decompose.Divisor{r.Along})
}

// through returns the labels of the curves at the point of the polygon, F aside.
func (r *Ray) through() []string {
	return list.Map(cmp.Or(r.Body, new(ray.Body)).Through, r.Surface.Curves.Label)
}

// point describes that point.
func (r *Ray) point(f string, write func(label string) string) string {
	if len(r.through()) == 0 {
		return "a general point of " + f
	}
	return fmt.Sprintf("a point where %s meets %s", f, strings.Join(list.Map(r.through(), write), " and "))
}

func (r *Ray) text() string {
	var p page
	n := r.notation(false)
	r.heading().text(&p)
	d, f := r.formulas(n)
	p.field("divisor", "D = "+d)
	p.field("along", "F = "+f)
	if r.Strip != nil {
		p.field("range", r.Range[0]+" ≤ u ≤ "+r.Range[1])
		p.field("∬ volume", approximately(r.Strip.VolumeIntegral))
		p.field("∬ (P·F)²", approximately(r.Strip.PDotFSquaredIntegral))
	} else {
		p.field("volume of D", r.Ray.Pieces[0].Volume[0].RatString())
		p.field("threshold", approximately(r.Ray.Threshold))
		p.field("S-invariant", approximately(r.Ray.S))
	}
	if r.Body != nil {
		p.field("polygon", n.points(r.Body.Corners))
		p.field("", "the Newton–Okounkov polygon at "+r.point(f, labelInList))
		p.field("S(W; p)", approximately(r.Body.S))
	}
	switch {
	case r.heading().Assumption != "":
	case r.Surface.Complete:
		p.field("proof", "the list holds every negative curve")
	case r.Surface.Nef != "":
		p.field("proof", "P is numerically an effective sum of the listed curves and "+r.Surface.Nef)
	default:
		p.field("proof", "P is numerically an effective sum of the listed curves")
	}
	for k, c := range r.chambers() {
		p.line("")
		if r.Strip != nil {
			p.field(fmt.Sprintf("region %d", k+1), "(u, t) = "+n.points(r.Strip.Regions[k].Corners))
		} else {
			p.line(fmt.Sprintf("%s ≤ t ≤ %s", r.Ray.Pieces[k].From, r.Ray.Pieces[k].To))
		}
		p.field("  support", labelSet(r.Surface.Curves, c.Support))
		p.field("  P", n.divisor(c.Positive))
		p.field("  N", n.divisor(c.Negative))
		p.field("  volume", n.polynomial(c.Volume))
		p.field("  P·F", n.polynomial(c.PDotF))
	}
	return strings.ReplaceAll(p.String(), tie, " ")
}

// approximately adds a decimal to an irrational number.
func approximately(x ray.Number) string {
	if _, b, _ := x.Parts(); b.Sign() == 0 {
		return x.String()
	}
	return fmt.Sprintf("%s ≈ %.6g", x, x.Float64())
}

// Figure draws the regions of a strip, and of a ray the polygon or the volume.
func (r *Ray) Figure(polygon bool, format string) ([]byte, error) {
	n := r.notation(false)
	d, f := r.formulas(n)
	title := strings.ReplaceAll(fmt.Sprintf("D = %s, F = %s", d, f), tie, " ")
	if polygon && len(r.through()) > 0 {
		title += ", through " + strings.Join(r.through(), " and ")
	}
	title += " on " + r.Subject.Title()
	var supports []string
	for _, c := range r.chambers() {
		name := "N = 0"
		if len(c.Support) > 0 {
			name = "N on " + strings.Trim(labelSet(r.Surface.Curves, c.Support), "{}")
		}
		supports = append(supports, name)
	}
	caption := figure.Caption{Title: title, Notes: []string{r.heading().Assumption}}
	switch {
	case r.Strip != nil:
		return figure.Regions(r.Strip.Regions, supports, caption, format)
	case polygon:
		return figure.Polygon(r.Body.Corners, caption, format)
	}
	return figure.Volume(r.Ray.Pieces, supports, caption, format)
}
