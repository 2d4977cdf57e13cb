package pairing

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/lattice"
)

// ErrHodge is for numbers that no surface has.
var ErrHodge = errors.New("these are not intersection numbers on a surface: they contradict the Hodge index theorem")

// mostForHodge is the most generators whose signature takes a mere moment.
const mostForHodge = 300

// CheckHodge refuses a form with two positive directions, since the proofs that a
// divisor is nef or big fail on it. It is a guard against slips in typing: a form
// that is large, or comes with a class known to be nef, is trusted.
func (f *Form) CheckHodge(ctx context.Context) error {
	if f.Nef >= 0 || f.Size() == 0 || f.Size() > mostForHodge {
		return nil
	}
	rows := list.Square(f.Size(), func(i, j int) *big.Rat { return new(big.Rat).SetInt(f.entry(new(big.Int), i, j)) })
	m, err := intersect.New(rows, nil)
	if err != nil {
		return err
	}
	l, err := lattice.Of(ctx, m, lattice.Options{})
	if err == nil && l.Signature.Positive > 1 {
		return fmt.Errorf("%w, with the signature %s", ErrHodge, l.Signature)
	}
	return err
}
