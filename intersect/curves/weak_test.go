package curves

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count"
)

func TestWeakDelPezzos(t *testing.T) {
	chambers := map[string]string{"dp4-2A1-8": "198", "dp4-2A1-9": "221", "dp5-A4-1": "30", "dp3-27": "2764"}
	for i, number := range []int{0, 74, 46, 21, 16, 7, 6, 2, 0} {
		types := WeakDelPezzos(i)
		assert.Len(t, types, number, "degree %d", i)
		for _, surface := range types {
			assert.NotContains(t, []string{"7A1", "8A1", "4A1+D4"}, surface.Type)
			m, classes, err := surface.Curves()
			require.NoError(t, err)
			require.Len(t, classes, surface.Lines+len(surface.roots))
			if want, ok := chambers[surface.String()]; ok {
				result, err := count.Chambers(t.Context(), m, count.Options{})
				require.NoError(t, err)
				total, _ := result.Total()
				assert.Equal(t, want, total.String(), surface)
				delete(chambers, surface.String())
			}
		}
	}
	assert.Empty(t, chambers)
}

// The count by type agrees with the types of the listed supports, and with the second program.
func TestTypesOfSupportsWithLines(t *testing.T) {
	for i, surface := range append(WeakDelPezzos(2), WeakDelPezzos(1)[40:]...) {
		m, _, err := surface.Curves()
		require.NoError(t, err)
		opts, want, got := count.Options{MaxSize: i % 3 / 2 * 2}, map[string]int64{}, map[string]int64{}
		require.NoError(t, count.List(t.Context(), m, count.ListOptions{MaxSize: opts.MaxSize}, func(s count.Support) bool {
			name, _ := count.Type(m, s.Curves)
			want[name]++
			return true
		}))
		types, result, err := count.ByType(t.Context(), m, opts)
		require.NoError(t, err)
		for _, c := range types {
			got[c.Type] = c.Count.Int64()
		}
		require.Equal(t, want, got, surface)
		_, err = count.Recount(t.Context(), m, opts, result, types)
		require.NoError(t, err, surface)
	}
}

func ExampleWeakDelPezzos() {
	fmt.Println(WeakDelPezzos(6))
	// Output: [dp6-6 dp6-A1-3 dp6-A1-4 dp6-2A1-2 dp6-A2-2 dp6-A1+A2-1]
}
