package curves

import (
	"fmt"
	"slices"
)

// checkConics compares the conics with the plane sections, using neither a
// basis nor an enumeration. A curve is given by its intersection numbers with
// the curves of the surface's matrix, which have the given degrees and determine its class.
//
// Two lines L and L′ that meet span a plane. A third line that meets both lies
// in it: were it to pass through their common point, it would lie in the
// tangent plane there. So if there is none, h − L − L′ is a smooth conic. The
// plane of any other conic C holds a second conic, h − C.
func checkConics(degrees []int64, lines, conics [][]int64) (fromPlanes, inPairs int, err error) {
	conics = slices.SortedFunc(slices.Values(conics), slices.Compare)
	confirmed := make([]bool, len(conics))
	for i, a := range lines {
		for j, b := range lines[:i] {
			rest := residual(degrees, a, b)
			if a[j] != 1 || slices.Min(rest[:len(lines)]) < 0 { // it is negative on a third line in the plane
				continue
			}
			k, found := slices.BinarySearchFunc(conics, rest, slices.Compare)
			if !found {
				return 0, 0, fmt.Errorf("the conics fail their check: the one in the plane of lines %d and %d is missing", j+1, i+1)
			}
			confirmed[k] = true
		}
	}
	for k, conic := range conics {
		if confirmed[k] {
			fromPlanes++
			continue
		}
		if _, found := slices.BinarySearchFunc(conics, residual(degrees, conic), slices.Compare); !found {
			return 0, 0, fmt.Errorf("the conics fail their check: the plane of the one that meets the lines in %v "+
				"holds neither two lines nor another conic", conic)
		}
		inPairs++
	}
	return fromPlanes, inPairs, nil
}

// residual returns what is left of a plane section without the given curves.
func residual(degrees []int64, curves ...[]int64) []int64 {
	rest := slices.Clone(degrees)
	for _, c := range curves {
		for k, x := range c {
			rest[k] -= x
		}
	}
	return rest
}
