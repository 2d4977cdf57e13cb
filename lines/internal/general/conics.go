package general

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/charzero"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/conics"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/numeric"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// Conics are all smooth conics of a smooth quartic, orbit by orbit.
type Conics struct {
	exact.Conics
	lines  *Set
	placed []numeric.Orbit // the orbits again, in characteristic 0
}

// NoConics returns the end of a sentence that names the kind of surface, if [Set.Conics] does not take it.
func NoConics(degree int, isSmooth bool, characteristic *big.Int) error {
	switch {
	case degree != 4:
		return fmt.Errorf("of a surface of degree %d", degree)
	case !isSmooth:
		return errors.New("of a singular quartic")
	case characteristic.Sign() > 0 && characteristic.Cmp(big.NewInt(conics.LeastCharacteristic)) < 0:
		return fmt.Errorf("in characteristic %s", characteristic)
	}
	return nil
}

// maxPrec ends the search for enclosures that prove the intersection numbers, which only a fault could make endless.
const maxPrec = 1 << 20

// Conics finds them on a surface that [NoConics] allows.
func (s *Set) Conics(ctx context.Context, progress func(float64)) *Conics {
	c, k := &Conics{lines: s}, s.surface.field
	progress = rising(progress)
	if k.p != nil {
		c.Conics = s.again(ctx).found.Conics(progress)
	} else {
		surface := charzero.Surface{Minimal: k.minimal, Form: s.surface.form}
		orbits := surface.Conics(ctx, s.Len(), func(x float64) { progress(0.85 * x) })
		c.placed = halt.Map(orbits, func(o exact.Orbit) numeric.Orbit { return numeric.Place(ctx, o, k.embedding) })
		numeric.Sort(ctx, c.placed)
		c.Orbits = list.Map(c.placed, func(o numeric.Orbit) exact.Orbit { return o.Orbit })
		for prec := uint(numeric.StartPrec); c.Products == nil && prec <= maxPrec; prec *= 2 {
			if c.Products, c.Rank = enclosed(ctx, c, prec, conics.Discs, conics.Coarse).Products(ctx); c.Products == nil {
				c.Products, c.Rank = enclosed(ctx, c, prec, conics.Balls, func(x ball.Ball) ball.Ball { return x }).Products(ctx)
			}
		}
	}
	if c.Products == nil {
		halt.Stop(errors.New("internal error: the conics do not fit their plane sections"))
	}
	progress(1)
	return c
}

// enclosed returns the lines and conics at a precision, in an arithmetic of enclosures.
func enclosed[E any](ctx context.Context, c *Conics, prec uint, a conics.Arithmetic[E],
	convert func(ball.Ball) E) conics.Curves[E] {
	members := func(orbits []numeric.Orbit) (all []p3.Line[E]) {
		for _, o := range orbits {
			for _, m := range o.Refine(ctx, prec).Members {
				all = append(all, p3.Line[E]{Cell: m.Cell, Coordinates: list.Map(m.Coordinates, convert)})
			}
		}
		return all
	}
	zero, one := convert(ball.Int(0, prec)), convert(ball.Int(1, prec))
	return conics.Curves[E]{
		Arithmetic: a, Meet: c.lines.meet.Has,
		Lines:  list.Map(members(c.lines.placed), func(l p3.Line[E]) [2][4]E { return l.Points(zero, one) }),
		Conics: list.Map(members(c.placed), func(l p3.Line[E]) p3.Conic[E] { return p3.Conic[E](l) }),
	}
}

// Equations returns those of the plane and the quadric of each orbit.
func (c *Conics) Equations(ctx context.Context) []Orbit {
	e := c.lines.surface
	return halt.Map(c.Orbits, func(o exact.Orbit) Orbit {
		o = e.tidy(ctx, o)
		plane, quadric := e.newPolynomial(), e.newPolynomial()
		for i, exponents := range p3.ConicMonomials(o.Cell) {
			if i < 4 {
				plane.add(exponents, o.Coordinates[i], 1)
			} else {
				quadric.add(exponents, o.Coordinates[i], 1)
			}
		}
		return Orbit{o.Size(), e.polynomialIn(o.Modulus).primitive(), []Polynomial{plane.primitive(), quadric.primitive()}}
	})
}

// Numerical returns for each conic the rounded coefficients of its plane, and those of x_i·x_j in its quadric,
// for i ≤ j in lexicographic order. It stops in positive characteristic.
func (c *Conics) Numerical(ctx context.Context, places int) (
	planes [][4]cyclotomic.Decimal, quadrics [][10]cyclotomic.Decimal) {
	for _, conic := range c.lines.rounded(ctx, c.placed, places) {
		quadric, monomials := []cyclotomic.Decimal{}, p3.ConicMonomials(conic.Cell)
		for e := range p3.New[int](2).Terms() {
			x := cyclotomic.Number{}.Decimal(places)
			if i := slices.Index(monomials, e); i >= 0 {
				x = conic.Coordinates[i]
			}
			quadric = append(quadric, x)
		}
		planes = append(planes, [4]cyclotomic.Decimal(conic.Coordinates))
		quadrics = append(quadrics, [10]cyclotomic.Decimal(quadric))
	}
	return planes, quadrics
}
