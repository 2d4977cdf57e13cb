package engine

import (
	"cmp"
	"slices"
)

// stairs splits a large matrix along many orbits at once, from those that hinder the others most. A set belongs
// to the first of these windows that it meets, and its term keeps only the rows after that window. One window at
// a time would give the same terms, but look at nearly the whole matrix again for each.
//
// The last term is the empty set, for the rows that are left. It reports false if those are all.
func (s windowSearch) stairs() (o outcome, ok bool) {
	orbits, conflicts := s.group.Orbits(), s.prober.conflicts
	slices.SortStableFunc(orbits, func(a, b []int32) int { return cmp.Compare(conflicts[a[0]], conflicts[b[0]]) })
	keep, order, omitted := slices.Concat(orbits...), rough(s.group.Order()), 0
	add := func(terms []term) {
		walked, open := s.partition(s.prober, split{keep: keep[:len(keep)-omitted], terms: terms, order: order}, s.limit)
		o.walked, o.open = o.walked.with(keep, walked.terms, omitted), o.open.with(keep, open.terms, omitted)
	}
	for _, window := range slices.Backward(orbits) {
		if len(keep)-omitted <= s.Costs.StairRows/2 {
			break
		}
		terms := s.stairTerms(window, order)
		if terms == nil {
			break
		}
		omitted += len(window)
		add(terms[1:])
	}
	add([]term{{weight: unit[0]}})
	slices.SortStableFunc(o.walked.terms, byWeight)
	return o, omitted > 0
}

func (s windowSearch) stairTerms(window []int32, order float64) []term {
	if len(window) == 1 {
		return []term{{}, {pivots: window, weight: unit[0]}}
	}
	affordable, sets := s.Costs.stairTerms(s.cost, order), s.prober.setsWithin(window, s.limit)
	if sets/order > affordable {
		return nil
	}
	return s.listTerms(window, s.group, sets, affordable)
}

// with returns the split with more terms, which omit the last rows of keep.
func (s split) with(keep []int32, terms []term, omitted int) split {
	for _, t := range terms {
		t.omitted = omitted
		s.terms = append(s.terms, t)
	}
	return split{keep: keep, terms: s.terms}
}
