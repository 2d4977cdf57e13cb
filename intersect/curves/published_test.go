package curves

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/lattice"
)

// linesModulo returns the lines over F_p of the quartic f = 0 that join its
// sections by two random planes, and miss the line that those share.
func linesModulo(t testing.TB, p int64, f func(x, y, z, w int64) int64) *intersect.Matrix {
	random := rand.New(rand.NewPCG(1, 1))
	var frame [4][4]int64
	for k := range 16 {
		frame[k/4][k%4] = random.Int64N(p)
	}
	on := func(v ...int64) bool {
		return f(intmat.DotWords(frame[0][:], v)%p, intmat.DotWords(frame[1][:], v)%p, intmat.DotWords(frame[2][:], v)%p, intmat.DotWords(frame[3][:], v)%p)%p == 0
	}
	var starts, ends [][2]int64
	for k := range p * p {
		if on(1, 0, k/p, k%p) {
			starts = append(starts, [2]int64{k / p, k % p})
		}
		if on(0, 1, k/p, k%p) {
			ends = append(ends, [2]int64{k / p, k % p})
		}
	}
	var lines [][4]int64
	for _, a := range starts {
		for _, b := range ends {
			if at := func(s int64) bool { return on(1, s, a[0]+s*b[0], a[1]+s*b[1]) }; at(1) && at(2) && at(3) {
				lines = append(lines, [4]int64{a[0], a[1], b[0], b[1]})
			}
		}
	}
	rows := make([][]int64, len(lines))
	for i, a := range lines {
		for _, b := range lines {
			rows[i] = append(rows[i], 1-min(1, arith.Mod((a[0]-b[0])*(a[3]-b[3])-(a[1]-b[1])*(a[2]-b[2]), p)))
		}
		rows[i][i] = -2
	}
	return fromInts(t, rows)
}

// Quartics of Rams and Schütt, Shimada and Shioda, and Degtyarev, Itenberg and
// Sertöz, each modulo a prime at which all its lines are rational.
var published = []struct {
	name, want string
	p, a       int64
	f          func(a, x, y, z, w int64) int64
}{
	{"X60′", "60 lines, 140 conics, [4, 2, 16]", 229, 0, func(_, x, y, z, w int64) int64 {
		return 27*(x*x*x*z+x*y*z*z-x*y*w*w+y*y*y*w) - 16*z*w*(z*z-w*w)
	}},
	{"X56", "56 lines, 184 conics, [8, 0, 8]", 241, 38, func(a, x, y, z, w int64) int64 { // a² = −2
		return x*y*(x*x+y*y) + z*w*(z*z+w*w) + (2-2*a)*(x*w+y*z)*(x*y-z*w) - (2*a+1)*(x*z+y*w)*(x*w+y*z)
	}},
	{"Y56", "56 lines, 188 conics, [2, 0, 32]", 241, 22, func(a, x, y, z, w int64) int64 { // a² = 2
		return 4*x*w*(x*x-w*w) + a*y*z*(3*x*x+3*w*w-y*y-z*z)
	}},
}

func TestPublishedQuartics(t *testing.T) {
	for _, s := range published {
		m := linesModulo(t, s.p, func(x, y, z, w int64) int64 { return s.f(s.a, x, y, z, w) })
		g := generation(t, m, 0)
		assert.Equal(t, lattice.Proved, g.Verdict, "%s: %s", s.name, g.Reason)
		l, err := lattice.Of(t.Context(), m, lattice.Options{})
		require.NoError(t, err)
		forms, err := l.Transcendental(t.Context())
		require.NoError(t, err)
		assert.Equal(t, s.want, fmt.Sprintf("%d lines, %d conics, %v", m.Size(), onQuartic(t, m, 2).Matrix.Size()-m.Size(), forms), s.name)
	}
}
