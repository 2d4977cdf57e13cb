//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

func routinesFor(most Vectors) routines {
	switch {
	case most >= AVX512 && cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ && cpu.X86.HasPOPCNT:
		return routines{1, 8, spawnAVX512, testPairsAVX512, testTailAVX512, testPrefixesAVX512}
	case most >= AVX2 && cpu.X86.HasAVX2 && cpu.X86.HasFMA && cpu.X86.HasPOPCNT:
		return routines{1.5, 4, spawnAVX2, testPairsAVX2, testTailAVX2, testPrefixesAVX2}
	}
	return portable
}

// toFront[mask] makes VPERMPS move the lanes in mask to the front, for AVX2.
//
//nolint:unused // the assembly reads it
var toFront = func() (table [16][8]uint32) {
	for mask := range table {
		to := 0
		for lane := range uint32(4) {
			if mask>>lane&1 == 1 {
				table[mask][to], table[mask][to+1] = 2*lane, 2*lane+1
				to += 2
			}
		}
	}
	return table
}()

// These need a lane to treat.

func spawnAVX2(p, next []laneRow, pivot, from, end, filled int, bit float64) (stopped, lanes int, near uint64)
func testPairsAVX2(p []laneRow, rows, end int, watch bool, t *tally) (left uint64)
func testTailAVX2(p, scratch []laneRow, end int, watch bool, t *tally) (left uint64)
func testPrefixesAVX2(p, scratch []laneRow, rows, end int, definite *prefixes)

func spawnAVX512(p, next []laneRow, pivot, from, end, filled int, bit float64) (stopped, lanes int, near uint64)
func testPairsAVX512(p []laneRow, rows, end int, watch bool, t *tally) (left uint64)
func testTailAVX512(p, scratch []laneRow, end int, watch bool, t *tally) (left uint64)
func testPrefixesAVX512(p, scratch []laneRow, rows, end int, definite *prefixes)
