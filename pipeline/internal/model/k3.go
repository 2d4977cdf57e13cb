package model

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/intersect/k3"
	"github.com/zariski-chambers/zariski/pipeline/internal/notify"
)

// A Census tells how many negative curves a K3 surface has. If it is neither Finite nor Infinite, that is undecided.
type Census struct {
	Finite, Infinite bool
	Total            int // if it is finite
	// Reason is a sentence without a capital or a full stop.
	Reason string
	// Certificate is nil if a theorem stands in for it.
	Certificate *k3.Certificate
	// Basis names the classes in which that and the curves have their coordinates.
	Basis   []string
	assumed bool // it rests on an assertion that the curves of a quartic generate

	// The rest is set only for a surface that is given by its lattice. Unlisted says that it
	// has no matrix, since its curves are infinitely many, or perhaps so, and no degree bounds them.
	Unlisted bool
	// Labels names the curves, or those found so far, and Class returns the coordinates of one.
	Labels []string
	Class  func(i int) []*big.Int
	// Polarization is the nef class H, if there is a list.
	Polarization []*big.Int
	// Note says that no complex K3 surface has the lattice, or is empty.
	Note string
}

func censusOf(r *k3.Result, basis []string) *Census {
	return &Census{
		Finite: r.Complete, Infinite: r.Certificate != nil, Total: len(r.Classes), Reason: r.Reason,
		Certificate: r.Certificate, Basis: basis,
	}
}

// K3 is the model of the (−2)-curves of a K3 surface that is given by its Néron–Severi lattice.
type K3 struct {
	Given
	census  *Census
	degrees []int
	options K3Options
}

// K3Options say which curves are meant.
type K3Options struct {
	notify.Listener
	Polarization []*big.Int    // may be nil
	Degree       int           // bounds that against the polarization, unless it is 0
	Time         time.Duration // for the search for all curves
	// Bound names the options that bound the degree, for messages.
	Bound string
}

// NewK3 finds the curves. Of the lattice it takes the Gram matrix and the named divisors.
func NewK3(ctx context.Context, lattice Given, o K3Options) (*K3, error) {
	limited, cancel := context.WithTimeout(ctx, o.Time)
	defer cancel()
	defer o.Begin("searching for all curves").End()
	r, err := k3.Find(limited, lattice.Gram, o.Polarization)
	if r == nil || ctx.Err() != nil {
		return nil, err
	}
	s := &K3{Given: Given{Gram: lattice.Gram}, census: censusOf(r, lattice.Gram.Labels()), options: o}
	c := s.census
	if r.NotComplex != "" {
		c.Note = "No complex K3 surface has this Néron–Severi lattice: " + r.NotComplex + "."
	}
	c.Class, c.Polarization = func(i int) []*big.Int { return r.Classes[i] }, r.Nef
	prefix := freePrefix(slices.Concat(c.Basis, lattice.Names))
	c.Labels = list.Of(len(r.Classes), func(i int) string { return fmt.Sprint(prefix, i+1) })
	switch c.Unlisted = !r.Complete && o.Degree == 0; {
	case c.Unlisted:
		return s, nil
	case o.Degree > 0:
		o.Begin("finding the curves by degree")
		err = s.listByDegree(ctx, prefix)
	case len(r.Classes) == 0:
		s.Curves = new(intersect.Matrix)
	default:
		s.Curves, err = curves.FromClasses(s.Gram, list.Map(r.Classes, rationals), c.Labels)
	}
	s.AllNegative = r.Complete && len(c.Labels) == c.Total
	s.name(lattice)
	return s, err
}

// freePrefix returns the start of the labels of the curves: C, or as many of that letter as keep
// them apart from the user's names, which must not change their meaning.
func freePrefix(names []string) string {
	prefix := "C"
	clashes := func(name string) bool { return name != prefix && strings.TrimRight(name, "0123456789_") == prefix }
	for slices.ContainsFunc(names, clashes) {
		prefix += "C"
	}
	return prefix
}

func rationals(x []*big.Int) []*big.Rat {
	return list.Map(x, func(a *big.Int) *big.Rat { return new(big.Rat).SetInt(a) })
}

func (s *K3) listByDegree(ctx context.Context, prefix string) error {
	l, err := curves.Polarised(ctx, s.Gram, s.options.Polarization, s.options.Degree)
	if err != nil {
		return err
	}
	s.degrees, s.CurveNames = append([]int{}, l.Degrees...), nil
	for run := range list.Runs(l.Degrees, func(a, b int) int { return a - b }) {
		for k, degree := range run {
			s.CurveNames = append(s.CurveNames, fmt.Sprintf("%s%d_%d", prefix, degree, k+1))
		}
	}
	s.census.Labels, s.census.Class, s.census.Polarization = s.CurveNames, l.Class, s.options.Polarization
	if len(l.Classes) == 0 {
		s.Curves = new(intersect.Matrix)
		return nil
	}
	if s.Integral, err = count.NewClasses(l.Gram, l.Classes, l.Degrees); len(l.Classes) <= curves.MaxCurves {
		s.Curves, err = intersect.FromInts(intmat.Products(ctx, l.Gram, l.Classes), s.CurveNames)
	}
	return err
}

// name gives the divisors: the user's, the nef class, and the basis vectors. A name that is taken gets a prime.
func (s *K3) name(lattice Given) {
	add := func(name string, class []*big.Rat) string {
		for slices.Contains(s.Names, name) {
			name += "'"
		}
		s.Names, s.Divisors = append(s.Names, name), append(s.Divisors, class)
		return name
	}
	for k, name := range lattice.Names {
		add(name, lattice.Divisors[k])
	}
	for k, name := range s.census.Basis {
		unit := list.Of(s.Gram.Size(), func(int) *big.Rat { return new(big.Rat) })
		unit[k].SetInt64(1)
		s.census.Basis[k] = add(name, unit)
	}
	s.Nef = add("H", rationals(s.census.Polarization))
}

// Facts is that of a [Model], as are the other exported methods.
func (s *K3) Facts() Facts {
	f := s.Given.Facts()
	f.Kind, f.Census, f.Lattice, f.Degrees, f.Bounded = "(−2)-curves", s.census, s.Gram, s.degrees, s.options.Degree > 0
	switch {
	case f.Bounded:
		f.Kind += fmt.Sprintf(" of degree up to %d", s.options.Degree)
	case s.census.Infinite:
		f.NoMatrix = errors.New("the surface has infinitely many (−2)-curves, so there is no list of all; " +
			s.options.Bound + " take those of bounded degree")
	case s.census.Unlisted:
		f.NoMatrix = fmt.Errorf("%w: it is undecided whether the (−2)-curves are finitely many",
			context.DeadlineExceeded)
	}
	return f
}

func (s *K3) TakeDegree(int) error { return nil }

func (s *K3) Labels(context.Context) ([]string, error) {
	return slices.Clone(s.census.Labels), s.Facts().NoMatrix
}

func (s *K3) Matrix(ctx context.Context) (*intersect.Matrix, error) {
	if err := s.Facts().NoMatrix; err != nil {
		return nil, err
	}
	return s.Given.Matrix(ctx)
}

func (s *K3) Classes(ctx context.Context, selected []int) (Classes, error) {
	g := s.Given
	g.Coordinates = list.Map(selected, func(i int) []*big.Rat { return rationals(s.census.Class(i)) })
	return g.Classes(ctx, list.Range[int](len(selected)))
}
