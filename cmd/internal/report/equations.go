package report

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/residue"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines"
	"github.com/zariski-chambers/zariski/pipeline"
)

// defaultPlaces is the precision of equations that have no exact form.
const defaultPlaces = 20

// numbered are the names in which JSON has a surface φ = ψ and its lines.
var numbered = [4]string{"x0", "x1", "x2", "x3"}

// sidesText writes φ = ψ, given the names of the coordinates.
func sidesText(s lines.Sides, names [4]string) string {
	v := list.Pick(names[:], s.Places[:])
	return s.Phi.Format(v[0], v[1]) + " = " + s.Psi.Format(v[2], v[3])
}

// NewListing returns the equations of the selected lines, with the given number of
// decimal places. With 0 places they are exact where the route allows it.
// The rows are the job's selection.
func NewListing(ctx context.Context, s pipeline.Subject, rows []int, places int) (_ *Listing, err error) {
	if places == 0 && s.Lines.Route() == lines.Certified {
		places = defaultPlaces
	}
	listing := &Listing{Places: places, Lines: []Line{}, subject: s, rows: rows}
	var numerical [][2][4]cyclotomic.Decimal
	if places > 0 {
		if numerical, err = s.Lines.Numerical(ctx, places); err != nil {
			return nil, err
		}
	}
	if places == 0 && s.Lines.Route() == lines.General {
		if listing.Orbits, err = orbitsOf(ctx, s.Lines, s.Lines, list.Range[int](s.Lines.Len()), rows); err != nil {
			return nil, err
		}
	}
	if listing.Points, err = pointsOf(ctx, s.Lines, rows, places); err != nil {
		return nil, err
	}
	sides, _ := s.Lines.Sides()
	for _, i := range rows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if i < s.Lines.Len() {
			listing.Lines = append(listing.Lines, describeLine(s.Lines, sides, i, numerical, places))
		}
		if q := s.Quartic; q != nil && q.Classes != nil {
			class := coordinates(list.Map(q.Classes[i], big.NewInt))
			listing.Classes = append(listing.Classes, Class{q.Labels[i], &q.Degrees[i], class})
		}
	}
	if s.Quartic != nil {
		listing.ClassBasis = list.Pick(s.Quartic.Labels, s.Quartic.Basis)
	}
	if s.Conics != nil {
		listing.Conics, err = conicsOf(ctx, s.Conics, rows, places)
	}
	return listing, err
}

// conicsOf returns the Galois orbits that hold one of the given curves, or each such conic rounded to some places.
func conicsOf(ctx context.Context, conics *lines.Conics, rows []int, places int) (all []Orbit, _ error) {
	if places == 0 {
		orbits, err := conics.Orbits(ctx)
		return selectOrbits(orbits, list.Range[int](conics.Curves()), conics.Label, rows), err
	}
	planes, quadrics, err := conics.Numerical(ctx, places)
	names, first := conics.Lines().Coordinates(), conics.Lines().Len()
	var monomials []string
	for i, name := range names {
		monomials = append(monomials, name+"^2")
		monomials = append(monomials, list.Map(names[i+1:], func(other string) string { return name + "*" + other })...)
	}
	for _, i := range rows {
		if k := i - first; 0 <= k && k < len(planes) {
			all = append(all, Orbit{[]string{conics.Label(i)}, 1, "", [2]string{
				combination(list.Map(planes[k][:], visible), names[:]) + " = 0",
				combination(list.Map(quadrics[k][:], visible), monomials) + " = 0",
			}})
		}
	}
	return all, err
}

// maxQuickSize bounds the [searchSize] of φ = ψ that gets its Galois orbits unasked. That is the degree 8 over Q,
// where they take up to a second or two, and the lines alone a few hundredths.
const maxQuickSize = 8 * 8 * 8

// searchSize is a rough measure of the general route's work: the cube of the degree, times the degree of the
// cyclotomic field of the coefficients, times the words of the longest.
func searchSize(s lines.Sides) int {
	numbers, words := append(s.Phi.Coefficients(), s.Psi.Coefficients()...), 1
	for _, c := range numbers {
		_, bits := c.Size()
		words = max(words, 1+bits/64)
	}
	d := s.Phi.Degree()
	return d * d * d * arith.Totient(residue.Conductor(cyclotomic.MaxConductor, numbers...)) * words
}

// AddOrbits gives an exact listing of φ = ψ its Galois orbits, and the numbers of rational and real lines. A note
// takes their place beyond the limits of the general route, and where they are slow and were not asked for.
func (l *Listing) AddOrbits(ctx context.Context, asked bool, progress func(float64)) error {
	const missing = "Galois orbits and the numbers of rational and real lines are left out"
	set := l.subject.Lines
	if sides, _ := set.Sides(); !asked && searchSize(sides) > maxQuickSize {
		l.notes = []string{missing + ", since they may take long; --orbits asks for them."}
		return nil
	}
	general, numbers, err := set.AsGeneral(ctx, lines.Options{Progress: progress})
	if errors.Is(err, lines.ErrNotGeneral) {
		l.notes = []string{fmt.Sprintf("%s, since %v.", missing, err)}
		return nil
	} else if err != nil {
		return err
	}
	l.general = surfaceOf(general)
	l.Orbits, err = orbitsOf(ctx, set, general, numbers, l.rows)
	return err
}

// orbitsOf returns the orbits that hold one of the given lines. It takes the results of [lines.Set.AsGeneral].
func orbitsOf(ctx context.Context, set, general *lines.Set, numbers, rows []int) ([]Orbit, error) {
	all, err := general.Orbits(ctx)
	return selectOrbits(all, numbers, set.Label, rows), err
}

// selectOrbits returns those that hold one of the rows, given the row of each member.
func selectOrbits(all []lines.Orbit, numbers []int, label func(int) string, rows []int) []Orbit {
	orbits := []Orbit{}
	for _, o := range all {
		members := slices.Sorted(slices.Values(numbers[o.First : o.First+o.Size]))
		if !slices.ContainsFunc(rows, func(i int) bool { return slices.Contains(members, i) }) {
			continue
		}
		labels := list.Map(members, label)
		equations := [2]string{o.Equations[0].String() + " = 0", o.Equations[1].String() + " = 0"}
		orbits = append(orbits, Orbit{labels, o.Size, o.MinimalPolynomial.String(), equations})
	}
	return orbits
}

// describeLine takes its coefficients from numerical, unless that is nil.
func describeLine(set *lines.Set, sides lines.Sides, i int, numerical [][2][4]cyclotomic.Decimal, places int) Line {
	line, names := Line{Label: set.Label(i)}, set.Coordinates()
	exact, isExact := set.Equations(i)
	var shown [2][4]string // without what is rounded to 0
	for r := range 2 {
		if numerical != nil {
			line.Coefficients[r], shown[r] = fourTexts(numerical[i][r]), [4]string(list.Map(numerical[i][r][:], visible))
		} else if isExact {
			line.Coefficients[r] = fourTexts(exact[r])
			shown[r] = line.Coefficients[r]
		}
	}
	if set.Route() == lines.General {
		for r := 0; r < 2 && numerical != nil; r++ {
			line.Equations[r] = combination(shown[r][:], names[:]) + " = 0"
		}
		line.text = line.Equations
		return line
	}
	line.Type = 1
	if i >= set.Degree()*set.Degree() {
		line.Type = 2
	}
	line.Equations = solved(line.Type, line.Coefficients, sides, numbered)
	line.text = solved(line.Type, shown, sides, names)
	if lambda, ok := set.Lambda(i); ok {
		inverse, _ := lambda.Inv() // λ·γ is invertible
		entry := func(r, k int) string { return exact[r][sides.Places[k]].Mul(inverse).String() }
		line.Gamma = &[2][2]string{{entry(0, 0), entry(0, 1)}, {entry(1, 0), entry(1, 1)}}
		line.Lambda = lambda.String()
		if numerical != nil {
			line.Lambda = lambda.Decimal(places).String()
		}
	}
	return line
}

func visible(x cyclotomic.Decimal) string {
	if x.IsZero() {
		return "0"
	}
	return x.String()
}

// solved writes a line of φ = ψ. Each equation is solved for the coordinate that has the coefficient −1.
// A root at ∞ has none, and sets the second variable of its form to 0.
func solved(kind int, rows [2][4]string, sides lines.Sides, names [4]string) (equations [2]string) {
	variables := list.Pick(names[:], sides.Places[:])
	for r := range rows {
		switch row, at := list.Pick(rows[r][:], sides.Places[:]), 2*r; {
		case kind == 2:
			equations[r] = variables[2+r] + " = " + combination(row[:2], variables)
		case row[at][0] == '-':
			equations[r] = variables[at] + " = " + combination(row[at+1:at+2], variables[at+1:])
		default:
			equations[r] = variables[at+1] + " = 0"
		}
	}
	return equations
}

// fourTexts writes the coordinates of a point, or the coefficients of a plane.
func fourTexts[T fmt.Stringer](x [4]T) [4]string { return [4]string(list.Map(x[:], T.String)) }
