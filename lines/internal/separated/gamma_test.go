package separated

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/cyclotomic"
)

func TestGroupMovesTheRoots(t *testing.T) {
	for text, want := range map[string]struct {
		order int
		exact bool
	}{"x*(x^3 - y^3)": {12, true}, "x*y*(x^4 - y^4)": {24, true}, "x^5 - x*y^4 + y^5": {1, false}} {
		form, err := ParseForm(text)
		require.NoError(t, err)
		set, err := Find(t.Context(), Surface{Phi: form}, false, func(float64) {})
		require.NoError(t, err)
		phi, psi := set.Roots()
		require.Equal(t, want.exact, phi != nil, text)
		require.Len(t, set.Group(), want.order, text)
		for _, e := range set.Group() {
			assert.Equal(t, e.Name+"_0", set.Label(e.Line))
			for i, root := range phi {
				moved := matrix[cyclotomic.Number](*e.Matrix).apply(root.point())
				assert.True(t, moved.cross(psi[e.Images[i]].point()).IsZero(), "%s: %s on root %d", text, e.Name, i)
			}
		}
	}
}
