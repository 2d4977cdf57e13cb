package engine

import (
	"slices"

	"github.com/zariski-chambers/zariski/internal/seeded"
)

// Detour makes the engine take a route that shares little with the usual one:
// the rows are shuffled, the group is replaced by a proper subgroup of the one
// that the usual first window keeps, and the kernel switches to pools elsewhere.
// So the pieces, their weights and the orders of elimination all differ.
func (e *Engine) Detour() {
	random := seeded.Source(1)
	shuffled := e.root.Reduce(nil, random.Permutation(e.root.Size()))
	shuffled.Names = names(e.origin, shuffled.Names)
	e.setRoot(shuffled)
	e.tuning.Kernel.LaneRows = min(e.tuning.Kernel.LaneRows, 10)
	e.tuning.Kernel.Reversed = true
	e.tuning.Plain /= 3

	w, m := e.newWorkers()[0], e.root
	group := e.group(newShape(m, nil))
	if group.IsTrivial() {
		return
	}
	// Colour the usual window, then a block of least index under what remains.
	p := w.newProber(m)
	for _, i := range w.split(p, group, e.limit, p.cost(nil, whole(m).keep, e.limit, 8)).keep {
		e.marks[i] = 1
	}
	group = e.group(newShape(m, e.marks))
	if blocks := properBlocks(group, movingOrbits(group)); len(blocks) > 0 {
		for _, i := range slices.MinFunc(blocks, func(a, b window) int { return a.index - b.index }).rows {
			e.marks[i] |= 2
		}
	}
}
