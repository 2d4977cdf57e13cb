package lines

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/general"
)

// ErrNoConics is wrapped by the error of [Set.Conics] for a surface that it does not take.
var ErrNoConics = errors.New("the conics cannot be found from the equation")

// Conics holds the lines of a smooth quartic, with their numbers and labels, and after them all its smooth conics.
// These are C2_1, C2_2, …, by Galois orbits that rise in size. It is immutable and safe for concurrent use.
type Conics struct {
	lines *Set
	found *general.Conics
	// places has the row of each line in found.
	places []int
}

// Conics finds all smooth conics from the equation, with a proof. The surface must be a smooth quartic, in
// characteristic 0 or at least 5.
func (s *Set) Conics(ctx context.Context, options Options) (_ *Conics, err error) {
	defer halt.Catch(&err)
	characteristic := new(big.Int)
	if s.equation != nil {
		characteristic = s.equation.Field().Characteristic()
	}
	if err := general.NoConics(s.Degree(), s.Curves() == s.Len(), characteristic); err != nil {
		return nil, fmt.Errorf("%w %w", ErrNoConics, err)
	}
	twin, numbers, err := s.AsGeneral(ctx, Options{})
	if err != nil {
		return nil, err
	}
	c := &Conics{s, twin.finding.(*general.Set).Conics(ctx, options.progress()), make([]int, s.Len())}
	for place, number := range numbers {
		c.places[number] = place
	}
	return c, nil
}

// Lines returns the set whose conics these are.
func (c *Conics) Lines() *Set { return c.lines }

// Curves returns the number of lines and conics.
func (c *Conics) Curves() int { return len(c.found.Products) }

// Rank returns that of the lattice of the lines, the conics and the plane section. The Picard number is at least that.
func (c *Conics) Rank() int { return c.found.Rank }

// Label returns the name of curve i.
func (c *Conics) Label(i int) string {
	if i < len(c.places) {
		return c.lines.Label(i)
	}
	return fmt.Sprintf("C2_%d", i-len(c.places)+1)
}

// Product returns the intersection number of two curves. It is 4 for the two conics of one plane.
func (c *Conics) Product(i, j int) int { return int(c.found.Products[c.place(i)][c.place(j)]) }

func (c *Conics) place(i int) int {
	if i < len(c.places) {
		return c.places[i]
	}
	return i
}

// Orbits is like [Set.Orbits], for the conics, over the field of [Set.AsGeneral]. The equations are a plane,
// and a quadric without the first variable of that plane.
func (c *Conics) Orbits(ctx context.Context) (all []Orbit, err error) {
	defer halt.Catch(&err)
	return numbered(len(c.places), c.found.Equations(ctx)), nil
}

// Numerical is like [Set.Numerical], for the conics alone. It returns the coefficients of x0, …, x3 in each plane,
// and those of x0², x0·x1, x0·x2, …, x3² in each quadric. In both the first that is not 0 is 1.
func (c *Conics) Numerical(ctx context.Context, places int) (
	planes [][4]cyclotomic.Decimal, quadrics [][10]cyclotomic.Decimal, err error) {
	if err := checkPlaces(places); err != nil {
		return nil, nil, err
	}
	defer halt.Catch(&err)
	planes, quadrics = c.found.Numerical(ctx, places)
	return planes, quadrics, nil
}

// numbered returns orbits of lines or conics, whose members have the numbers from the first on.
func numbered(first int, orbits []general.Orbit) []Orbit {
	return list.Map(orbits, func(o general.Orbit) Orbit {
		first += o.Size
		return Orbit{first - o.Size, o.Size, Polynomial(o.Minimal), [2]Polynomial(polynomialsOf(o))}
	})
}
