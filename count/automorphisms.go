package count

import (
	"context"
	"errors"
	"math/big"

	"github.com/zariski-chambers/zariski/count/internal/engine"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// A Group is a group of permutations of the rows of a matrix.
type Group struct {
	// Generator g takes row i to row g[i]. The trivial group has none.
	Generators [][]int
	Order      *big.Int
}

// Automorphisms returns the group of all permutations of the rows that keep
// every entry of m. It is an error if the search for it is given up, which takes
// a matrix far more regular than any configuration of curves we know.
func Automorphisms(ctx context.Context, m Matrix) (_ *Group, err error) {
	defer halt.Catch(&err)
	found, complete := engine.Automorphisms(newPositiveForm(ctx, m).matrix())
	if !complete {
		return nil, errors.New("count: the automorphism group is too hard to find")
	}
	group := &Group{Order: found.Order()}
	for _, g := range found.Generators() {
		group.Generators = append(group.Generators, widen(nil, g))
	}
	return group, nil
}
