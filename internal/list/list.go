// Package list has the operations on slices that the standard package slices lacks.
package list

import (
	"encoding/binary"
	"iter"
)

// Map returns the images of the items. It is never nil.
func Map[E, F any](items []E, image func(E) F) []F {
	images := make([]F, len(items))
	for i, x := range items {
		images[i] = image(x)
	}
	return images
}

// Of returns item(0), …, item(n-1). It is never nil.
func Of[E any](n int, item func(int) E) []E {
	items := make([]E, n)
	for i := range items {
		items[i] = item(i)
	}
	return items
}

// Square returns the matrix of n rows and columns with the given entries.
func Square[E any](n int, entry func(i, j int) E) [][]E {
	return Of(n, func(i int) []E { return Of(n, func(j int) E { return entry(i, j) }) })
}

// Iterate returns the n ≥ 1 items first, next(first), next(next(first)), ….
func Iterate[E any](n int, first E, next func(E) E) []E {
	items := append(make([]E, 0, n), first)
	for i := range n - 1 {
		items = append(items, next(items[i]))
	}
	return items
}

// Range returns 0, 1, …, n-1.
func Range[I int | int32](n int) []I { return Of(n, func(i int) I { return I(i) }) }

// Pick returns the items at the given places.
func Pick[E any, I int | int32](items []E, places []I) []E {
	return Map(places, func(i I) E { return items[i] })
}

// Inverse returns the place of each number in a permutation of 0, …, n-1.
func Inverse[I int | int32](order []I) []I {
	place := make([]I, len(order))
	for at, i := range order {
		place[i] = I(at)
	}
	return place
}

// Filter returns the items that pass the test, or nil.
func Filter[E any](items []E, test func(E) bool) (passed []E) {
	for _, x := range items {
		if test(x) {
			passed = append(passed, x)
		}
	}
	return passed
}

// Where returns the numbers below n that pass the test, or nil.
func Where(n int, test func(int) bool) []int { return Filter(Range[int](n), test) }

// Sum adds up the values of the items, in their order.
func Sum[E any, N int | uint64 | float64](items []E, value func(E) N) (sum N) {
	for _, x := range items {
		sum += value(x)
	}
	return sum
}

// Count returns the number of items that pass the test.
func Count[E any](items []E, test func(E) bool) (n int) {
	for _, x := range items {
		if test(x) {
			n++
		}
	}
	return n
}

// Tally says how often each item occurs. It is never nil.
func Tally[E comparable](items []E) map[E]int {
	counts := map[E]int{}
	for _, x := range items {
		counts[x]++
	}
	return counts
}

// Transposed returns the columns of a matrix that has a row.
func Transposed[E any](rows [][]E) [][]E {
	return Of(len(rows[0]), func(j int) []E { return Map(rows, func(row []E) E { return row[j] }) })
}

// Runs yields the longest runs of neighbouring items that compare as equal.
func Runs[E any](items []E, compare func(a, b E) int) iter.Seq[[]E] {
	return func(yield func([]E) bool) {
		for first, i := 0, 1; i <= len(items); i++ {
			if i < len(items) && compare(items[first], items[i]) == 0 {
				continue
			}
			if !yield(items[first:i]) {
				return
			}
			first = i
		}
	}
}

// Key returns a text that is equal for two lists exactly if they are.
func Key[I int32 | int64](items []I) string {
	key := make([]byte, 0, 64)
	for _, x := range items {
		key = binary.AppendVarint(key, int64(x))
	}
	return string(key)
}
