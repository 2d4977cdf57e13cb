package decompose

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/internal/pairing"
)

// A Surface is what is known of the divisors on a projective surface. Only
// Curves is required.
type Surface struct {
	// Curves are distinct irreducible curves.
	Curves *intersect.Matrix
	// Classes names further classes, such as K. Products has a row for each, with
	// its intersection numbers with the curves and then with the classes.
	Classes  []string
	Products [][]*big.Rat
	// Nef names one of the classes that is nef and big, or is empty.
	Nef string
	// Complete says that no curve of negative square is missing. It needs Nef,
	// which tells ample classes from their negatives.
	Complete bool
	// Through, if not nil, is asked about two curves f and c that meet, and others that meet both.
	// It returns those that pass through the one point of f and c, and those of which it cannot tell.
	Through func(ctx context.Context, f, c int, others []int) (passing, doubtful []int, err error)
}

// Labels returns the names of the curves and then of the classes.
func (s *Surface) Labels() []string { return append(s.Curves.Labels(), s.Classes...) }

// ErrNotPseudoEffective is wrapped by the error for a divisor with no Zariski
// decomposition. The message says if that verdict rests on the list of curves.
var ErrNotPseudoEffective = errors.New("not pseudo-effective")

// Decompose decomposes a divisor with coefficients of any sign. N consists of
// listed curves, and P is not negative on any. P is proved nef if the list is
// complete, or if P is numerically an effective combination of the curves and
// the class Nef. Otherwise the result has an Assumption.
func (s *Surface) Decompose(ctx context.Context, d Divisor) (_ *Decomposition, err error) {
	defer halt.Catch(&err)
	form, err := pairing.New(s.Curves, s.Classes, s.Products, s.Nef)
	if err != nil {
		return nil, err
	}
	if s.Complete && s.Nef == "" {
		return nil, errors.New("a complete list of curves needs a class that is nef and big")
	}
	if err := pairing.Check(d, s.Labels()); err != nil {
		return nil, err
	}
	c, found := s.chamber(ctx, form, d)
	if !found {
		return nil, fmt.Errorf("the divisor is %w: %w", ErrNotPseudoEffective, errIndefinite)
	}
	z := &Decomposition{Positive: c.Positive[0], Negative: c.Negative[0], Support: c.Support, Volume: c.Gram[0][0]}
	isNull := func(i int) bool { return z.Negative[i].Sign() > 0 || c.Walls[0][i].Sign() == 0 }
	z.Null = list.Where(s.Curves.Size(), isNull)
	if form.IsSum(z.Positive, 1) {
		return z, nil
	}
	halt.Stop(s.refute(form, z))
	if !s.Complete {
		z.Assumption = s.assumption(ctx, form, z)
	}
	return z, nil
}

// errIndefinite proves that a divisor is not pseudo-effective.
var errIndefinite = errors.New("the curves that its negative part would have to contain are not negative definite")

func (s *Surface) chamber(ctx context.Context, form *pairing.Form, d Divisor) (_ *pairing.Chamber, found bool) {
	return form.Family(d).Chamber(ctx, d[:s.Curves.Size()].components(), []*big.Rat{big.NewRat(1, 1)})
}

// refute returns an error if P, which is not zero as written, cannot be nef.
// If D is pseudo-effective then so is P, whatever curves are missing.
func (s *Surface) refute(form *pairing.Form, z *Decomposition) error {
	verdict := fmt.Errorf("the divisor is %w", ErrNotPseudoEffective)
	switch {
	case form.IsSum(z.Positive, -1):
		return fmt.Errorf("%w: its positive part would be the negative of an effective divisor", verdict)
	case form.Nef >= 0 && form.Products(z.Positive)[form.Nef].Sign() < 0:
		return fmt.Errorf("%w: its positive part would be negative on the nef class %s", verdict, quote(s.Nef))
	case z.Volume.Sign() >= 0:
		return nil
	case !s.Complete:
		verdict = fmt.Errorf("%w, unless a negative curve is missing from the list", verdict)
	}
	return fmt.Errorf("%w: its positive part would have the square %s", verdict, z.Volume.RatString())
}

// assumption returns what must be assumed for P to be nef.
func (s *Surface) assumption(ctx context.Context, form *pairing.Form, z *Decomposition) string {
	halt.Stop(form.CheckHodge(ctx))
	nonzero := func(x *big.Rat) bool { return x.Sign() != 0 }
	// If P has a square ≥ 0 and any product that is not 0, there is a positive square.
	hasPositive, oriented := slices.ContainsFunc(form.Products(z.Positive), nonzero), form.Nef >= 0
	for k, row := range s.Products {
		hasPositive = hasPositive || row[s.Curves.Size()+k].Sign() > 0
	}
	if !oriented {
		// The sum of all curves is big if they span a positive square. Its positive
		// part is 0 if they are negative definite, and else a nef class on P's side.
		all := pairing.Zero(form.Size())
		for i := range s.Curves.Size() {
			all[i].SetInt64(1)
		}
		c, found := s.chamber(ctx, form, all)
		if !found {
			halt.Stop(errIndefinite)
		}
		hasPositive, oriented = hasPositive || c.Gram[0][0].Sign() > 0, slices.ContainsFunc(c.Positive[0], nonzero)
	}
	if hasPositive && form.ProveNef(ctx, z.Positive) {
		return ""
	}
	if !oriented {
		return pairing.AssumeAmpleSide
	}
	return pairing.AssumeNef
}
