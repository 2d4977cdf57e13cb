package lines

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/testenv"
)

const generic4 = "x*y*(x - y)*(x - 3*y) - z*w*(z - w)*(z - 5*w)"

func projectiveGroup(t *testing.T, source Source) (ProjectiveGroup, Route) {
	t.Helper()
	set, err := findSource(t, source)
	require.NoError(t, err)
	group, err := set.ProjectiveGroup(t.Context())
	require.NoError(t, err)
	return group, set.Route()
}

// The formula for φ = ψ and the search among the lines share nothing.
func TestProjectiveGroupOnBothRoutes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct {
		equation string
		order    int64
		fixing   int
	}{
		{schurEquation, 1152, 1}, {"x^3 + y^3 + z^3 + w^3", 648, 1}, {"x^4 + y^4 - z^4 - w^4", 1536, 1},
		{"x*y*(x - y)*(x - 3*y) - z*w*(z - w)*(z - 3*w)", 128, 1}, {generic4, 64, 4},
		{"x^4 + y^4 - z*(z^3 - w^3)", 384, 4}, {"x^5 - x*y^4 + y^5 - z^5 + z*w^4 - w^5", 10, 1},
	} {
		want := ProjectiveGroup{Order: c.order, FixingLines: c.fixing}
		group, route := projectiveGroup(t, Source{Equation: c.equation})
		require.NotEqual(t, General, route)
		assert.Equal(t, want, group, c.equation)

		moved := testenv.Moved(c.equation, random)
		group, _ = projectiveGroup(t, Source{Equation: moved, Characteristic: "1000003"})
		assert.Equal(t, want, group, moved)
		if group, route = projectiveGroup(t, Source{Equation: moved}); c.fixing > 1 {
			want = ProjectiveGroup{AtMost: int(c.order), Reason: group.Reason}
		}
		require.Equal(t, General, route)
		assert.Equal(t, want, group, moved)
	}
}

func TestProjectiveGroupsOnTheGeneralRoute(t *testing.T) {
	for source, order := range map[*Source]int64{
		{Equation: clebsch}: 120, {Equation: x56, Field: "a^2 + 2"}: 64, {Equation: "x*y*z + x*y*w + x*z*w + y*z*w"}: 24,
		// A cyclic cubic, and two in Sylvester's form, whose groups permute equal coefficients.
		{Equation: "x^3 + y^3 + z^3 + 5*x*y*z + w^3"}:                               54,
		{Equation: "x^3 + y^3 + 2*z^3 + 3*w^3 - 5*(x + y + z + w)^3"}:               2,
		{Equation: "x^3 + (1 + 1/10^30)*y^3 + 2*z^3 + 3*w^3 - 5*(x + y + z + w)^3"}: 1,
		// Cubics that are not stable. The maps act on (x : y : z), and keep the six points at which w drops out.
		{Equation: "x*y*w + x^3 + y^3 + z^3"}:                       18,
		{Equation: "x*y*w + x*(x + z)*(x - z) + y^2*(y + z) + z^3"}: 1,
		{Equation: "w*(x*z - y^2) + y^3 + z^3"}:                     3,
		// The projective unitary groups over the fields of 4 and of 9 elements.
		{Equation: "x^3 + y^3 + z^3 + w^3", Characteristic: "2"}: 25920,
		{Equation: "x^4 + y^4 + z^4 + w^4", Characteristic: "3"}: 13063680,
	} {
		group, _ := projectiveGroup(t, *source)
		assert.Equal(t, ProjectiveGroup{Order: order, FixingLines: 1}, group, source)
	}
}

func TestProjectiveGroupsThatAreNotGiven(t *testing.T) {
	for source, reason := range map[*Source]string{
		{Equation: "x*y*z - w^3"}: "not stable", {Equation: "x*y*z - w^3", Characteristic: "7"}: "do not determine it",
		{Equation: "x^4 + y^4 + z^4 + w^4 + 12*x*y*z*w"}: "no lines",
	} {
		group, _ := projectiveGroup(t, *source)
		assert.Contains(t, group.Reason, reason)
		assert.Equal(t, ProjectiveGroup{Reason: group.Reason}, group)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := findGeneral(t, Source{Equation: clebsch}).ProjectiveGroup(ctx)
	assert.ErrorIs(t, err, context.Canceled)
	_, err = findGeneral(t, Source{Equation: "x*y*z - w^3"}).Planes(t.Context())
	assert.ErrorContains(t, err, "smooth")
}
