package engine

import (
	"encoding/binary"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// A class counts definite sets that act alike on the rows that are still to come. How they
// act is told by some fractions with one denominator.
type class struct {
	numerators  []bareiss.Int
	denominator bareiss.Int
	sets        polynomial
}

// classes holds classes with different fractions.
type classes struct {
	all   []class
	index map[string]int
}

// maxClasses in one table or module take some tens of megabytes.
const maxClasses = 100_000

// A sorter sorts the sets of a matrix into classes, for a sweep or a merge of modules.
type sorter struct {
	m      *bareiss.Matrix
	limit  int
	budget float64 // the steps that are left
	key    []byte  // of the last class that was filed
}

func (s *sorter) exhausted() bool {
	halt.Check(s.m.Context)
	return s.budget < 0
}

// file adds the sets of c, each grown by the given number of rows, to the class with the same
// fractions. It keeps the numerators, and cancels their common factor with the denominator.
func (s *sorter) file(into *classes, c class, grown int) {
	divisor := c.denominator
	for _, x := range c.numerators {
		divisor = bareiss.GCD(divisor, x)
	}
	c.denominator = c.denominator.Quo(divisor)
	s.key = appendInt(s.key[:0], c.denominator)
	for e, x := range c.numerators {
		c.numerators[e] = x.Quo(divisor)
		s.key = appendInt(s.key, c.numerators[e])
	}
	at, known := into.index[string(s.key)]
	if !known {
		if into.index == nil {
			into.index = map[string]int{}
		}
		at = len(into.all)
		if at == maxClasses {
			s.budget = -1
		}
		into.index[string(s.key)], into.all = at, append(into.all, class{c.numerators, c.denominator, nil})
	}
	into.all[at].sets = into.all[at].sets.AddShifted(grown, c.sets)
}

// appendInt writes x so that no number's text begins another's.
func appendInt(key []byte, x bareiss.Int) []byte {
	if small, ok := x.Small(); ok {
		return binary.AppendVarint(key, 2*small)
	}
	return append(x.Big().Append(binary.AppendVarint(key, 1), 32), ' ')
}
