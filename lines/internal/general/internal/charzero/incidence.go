package charzero

import (
	"fmt"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/solve"
)

// An incidence tells how the lines meet modulo a prime.
type incidence struct {
	counts [][]int // how many other lines of the second orbit meet one of the first
	pairs  int     // of distinct lines that meet
}

func meetings(r ring.Ring[uint64], lines []residueLine) incidence {
	counts, ordered := list.Of(len(lines), func(int) []int { return make([]int, len(lines)) }), 0
	for pair, common := range solve.Meetings(r, lines) {
		a, b := pair[0], pair[1]
		if size, met := len(lines[a].Modulus)-1, len(common)-1; a == b {
			counts[a][a], ordered = met-1, ordered+size*(met-1)
		} else {
			counts[a][b], counts[b][a], ordered = met, size*met/(len(lines[b].Modulus)-1), ordered+size*met*2
		}
	}
	return incidence{counts, ordered / 2}
}

// classes parts the lines of a cell into sets that the Galois group keeps, if the prime is lucky for this cell and the
// smaller ones. Their eliminants are far shorter than that of all. The lines of these cells are coloured by their
// cell, and then by how many of each colour they meet, until that parts no more of them.
func (met incidence) classes(lines []residueLine, cell int) [][]point[uint64] {
	places := slices.DeleteFunc(list.Range[int](len(lines)), func(a int) bool { return lines[a].Value.Cell < cell })
	colours := list.Map(places, func(a int) int { return lines[a].Value.Cell })
	for count := 0; ; {
		known, used := map[string]int{}, slices.Max(colours)+1
		colours = list.Of(len(places), func(i int) int {
			sums := make([]int, used)
			for j, b := range places {
				sums[colours[j]] += met.counts[places[i]][b]
			}
			key := fmt.Sprint(colours[i], sums)
			if _, ok := known[key]; !ok {
				known[key] = len(known)
			}
			return known[key]
		})
		if len(known) == count {
			break
		}
		count = len(known)
	}
	classes := make([][]point[uint64], slices.Max(colours)+1)
	for i, l := range list.Pick(lines, places) {
		if l.Value.Cell == cell {
			classes[colours[i]] = append(classes[colours[i]], point[uint64]{l.Modulus, l.Value.Coordinates})
		}
	}
	return slices.DeleteFunc(classes, func(class []point[uint64]) bool { return class == nil })
}
