package engine

import (
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/perm"
	"github.com/zariski-chambers/zariski/internal/list"
)

// listTerms returns a term for each orbit of definite sets within a window, which holds
// about the given number of sets. It returns nil if the terms are far more than is affordable.
func (s windowSearch) listTerms(rows []int32, group *perm.Group, sets, affordable float64) (terms []term) {
	marking := !s.NoMarking && len(rows) <= perm.MaxMarkedPoints
	if marking {
		s.marker.Reset(group, rows)
	}
	complete := false
	if marking && s.Costs.markingPays(sets, s.marker.Generators(), rough(group.Order())) {
		terms, complete = s.markedTerms(rows, affordable)
	} else if action := group.On(rows); sets/rough(action.Order()) <= affordable {
		terms, complete = s.orderlyTerms(rows, action, affordable)
	}
	if s.effort += s.Costs.listing(float64(len(terms))); !complete {
		return nil
	}
	return terms
}

// orderlyTerms takes the least set of each orbit, given the action of the group on the window.
func (s windowSearch) orderlyTerms(rows []int32, action *perm.Group, affordable float64) (terms []term, complete bool) {
	walk := newOrbitWalk(s.prober.m.Reduce(nil, rows), action, s.limit, true)
	defer walk.eliminator.Release()
	complete = walk.run(func(set []int32) bool {
		terms = append(terms, term{pivots: list.Pick(rows, set), weight: walk.orbitSize})
		walk.orderly.MaxSteps = listingSteps(len(terms), affordable)
		return float64(len(terms)) <= overrun*affordable
	})
	s.effort += float64(orderlyStep * float64(walk.orderly.Steps))
	return terms, complete
}

// markedTerms takes the first set that it meets of each orbit, and lets the marker mark the
// others. It extends only the sets that it takes. That reaches every orbit: a set less one row is
// an image of a set that is taken, so the set itself is an image of an extension.
func (s windowSearch) markedTerms(rows []int32, affordable float64) (terms []term, complete bool) {
	e := bareiss.NewEliminator(s.prober.m, rows)
	defer e.Release()
	var take func(set uint32, orbitSize int) bool
	take = func(set uint32, orbitSize int) bool {
		terms = append(terms, term{pivots: slices.Clone(e.Pivots()), weight: big.NewInt(int64(orbitSize))})
		for at, i := range rows {
			if !e.Alive(i) || len(e.Pivots()) == s.limit {
				continue
			}
			if size := s.marker.MarkOrbit(set | 1<<at); size > 0 {
				if e.Push(i); !take(set|1<<at, size) {
					return false
				}
				e.Pop()
			}
		}
		return float64(len(terms)) <= overrun*affordable
	}
	complete = take(0, 1)
	s.effort += float64(markStep * float64(s.marker.Steps))
	return terms, complete
}
