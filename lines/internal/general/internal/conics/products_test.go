package conics

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// The line meets the first of two conics in x0 = 0, and lies in the plane of no conic. If its enclosure
// touches the second too, then neither has a proved row.
func TestWideLineLeavesTheRowsOfConicsOpen(t *testing.T) {
	discs := func(x ...complex128) []Disc { return list.Map(x, func(x complex128) Disc { return Disc{centre: x} }) }
	c := Curves[Disc]{
		Arithmetic: Discs,
		Lines:      [][2][4]Disc{{[4]Disc(discs(1, 0, 0, 0)), [4]Disc(discs(0, 1, 0, 1))}},
		Conics: []p3.Conic[Disc]{
			{Coordinates: discs(1, 0, 0, 0, 1, 0, 0, 1, 0, -1)},
			{Coordinates: discs(1, 0, 0, 0, 1, 0, 0, 1, 0, -2)},
		},
	}
	sections := c.sections(t.Context())
	assert.Equal(t, []int64{0, 4, -2}, c.row(t.Context(), 2, sections))
	c.Lines[0][1][3].radius = 0.4
	assert.Nil(t, c.row(t.Context(), 2, sections))
}
