package engine

import (
	"errors"
	"math/big"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/perm"
)

// A Selection says which definite sets to list.
type Selection struct {
	Least, Limit    int // of their size
	Maximal, Orbits bool
}

// maxHeldOrbit bounds the orbits that a listing holds in memory.
const maxHeldOrbit = 200_000

// List calls visit for each selected definite set of a, until it returns false.
// The size of the orbit is nil unless orbits are asked for.
func List(a *bareiss.Matrix, s Selection, visit func(set []int32, orbit *big.Int) bool) error {
	group := perm.Trivial(a.Size())
	// Where most sets are passed over, it pays to pass over one of each orbit.
	// In a sparse matrix the bounds do that for less.
	if s.Orbits || (s.Maximal || s.Least > 2) && !isSparse(a) {
		found, complete := Automorphisms(a)
		if s.Orbits && !complete {
			return errors.New("count: the automorphism group is too hard to find, so orbits cannot be listed")
		}
		if s.Orbits || rough(found.Order()) <= maxHeldOrbit {
			group = found
		}
	}
	walk := newOrbitWalk(a, group, s.Limit, s.Orbits)
	walk.least = s.Least
	if s.Maximal {
		walk.useful = func(later []int32) int { return towardsMaximal(walk.eliminator, later) }
	}
	wanted := true
	walk.run(func(set []int32) bool {
		switch {
		case s.Maximal && walk.eliminator.Living() > 0:
		case s.Orbits:
			wanted = visit(set, walk.orbitSize)
		case group.IsTrivial():
			wanted = visit(set, nil)
		default:
			wanted = group.Images(set, func(image []int32) bool { return visit(image, nil) })
		}
		return wanted
	})
	return nil
}

// towardsMaximal returns how many of the later rows can come next in a maximal
// set. If the rows from some place on can be added all together, a set that
// starts after that place is not maximal.
func towardsMaximal(e *bareiss.Eliminator, later []int32) int {
	const worthTrying = 8
	if len(later) < worthTrying {
		return len(later)
	}
	first := len(later)
	for first > 0 && e.Alive(later[first-1]) {
		first--
		e.Push(later[first])
	}
	for range later[first:] {
		e.Pop()
	}
	return first + 1
}
