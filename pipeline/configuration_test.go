package pipeline

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/testenv"
	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
)

func TestSchurConfigurationOnEveryRoute(t *testing.T) {
	moved := testenv.Moved("x*(x^3 - y^3) - z*(z^3 - w^3)", rand.New(rand.NewPCG(1, 2)))
	for _, in := range []Input{{Path: "schur"}, {Equation: moved}, {Equation: moved, Characteristic: "13"}} {
		c, err := open(t, in, "").Configuration(t.Context(), Unlimited)
		require.NoError(t, err)
		want := map[string]string{
			"valencies": "18^64", "pencils": "(6,0)^16 (4,6)^48", "split_planes": "72", "points": "2^336 3^64 4^8",
			"largest_skew": "16", "symmetry": "4608", "orbit_sizes": "16 48", "projective_symmetry": "1152",
			"real_lines": "8", "rational_lines": "6",
		}
		if in.Characteristic != "" { // which has the roots of unity of order 12
			want["real_lines"], want["rational_lines"] = "", "64"
		}
		for key, value := range want {
			assert.Equal(t, value, c.Figures[key].Value, "%s of %v", key, in)
		}
	}
}

func TestABoundConfirmsNothing(t *testing.T) {
	for stated, want := range map[string]Verdict{"9": False, "10": Unchecked, "12": Unchecked, "13": False,
		"100000000000000000000000": False} {
		assert.Equal(t, want, Figure{AtLeast: 10, AtMost: 12}.judge(&claims.Claim{Stated: stated}).verdict, stated)
	}
}

// BenchmarkConfiguration includes the search for the lines.
func BenchmarkConfiguration(b *testing.B) {
	for _, name := range []string{
		"schur", "x56", "x60", "nodal-52", "hermitian-3", "fermat-5", "quintic-85", "hermitian-4",
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, err := open(b, Input{Path: name}, "").Configuration(b.Context(), 0)
				require.NoError(b, err)
			}
		})
	}
}
