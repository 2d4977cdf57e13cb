package ray

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/intersect/decompose"
	"github.com/zariski-chambers/zariski/intersect/internal/pairing"
)

func sweep(t *testing.T, s *decompose.Surface, d, f, from, to string) (*Strip, error) {
	base, slope, err := s.ParseLinear(d, "u")
	require.NoError(t, err)
	return Sweep(t.Context(), s, base, slope, parse(t, s, f), fraction(from), fraction(to))
}

func TestKnownStrips(t *testing.T) {
	// The volume is homogeneous, so the first integral is 7·(25/21)/4. On the ray
	// itself (P·F)² has the integral 7/3 + 8/3.
	strip, err := sweep(t, delPezzo(t, 2), "(1 - u)A", "L12", "0", "1")
	require.NoError(t, err)
	require.Len(t, strip.Regions, 2)
	assert.Equal(t, "25/12 5/4 [[0 0] [1 0] [0 1]] [[0 1] [1 0] [0 3]]", fmt.Sprint(strip.VolumeIntegral, strip.PDotFSquaredIntegral, strip.Regions[0].Corners, strip.Regions[1].Corners))

	// A line of irrational slope is a line: the integral is 2·S/4.
	strip, err = sweep(t, irrational(t), "u*H", "L", "0", "1")
	require.NoError(t, err)
	assert.Equal(t, "-7/24 + 5/24*sqrt(5) [[0 0] [1 0] [1 -1/2 + 1/2*sqrt(5)]]", fmt.Sprint(strip.VolumeIntegral, strip.Regions[0].Corners))
	assert.NotEmpty(t, strip.Assumption)

	strip, err = sweep(t, weighted(t), "(4 - u)F + L + C", "F", "0", "4")
	require.NoError(t, err)
	assert.Len(t, strip.Regions, 3)
	assert.Empty(t, strip.Assumption)
}

func TestSweepRefusals(t *testing.T) {
	_, err := sweep(t, surface(t, 2, "E1: -1 0 0", "E2: 0 -1 0", "H: 0 0 1"), "H - u*E1", "E2", "0", "1/2")
	assert.ErrorContains(t, err, "the boundary is not a line")
	for _, c := range [][4]string{
		{"(1 - u)A", "0", "3/2", "at u = 3/2: the divisor is not pseudo-effective"},
		{"u*E1", "0", "1", "at u = 1/2: the divisor is not big"},
		{"A", "1", "1", "empty or a point"},
	} {
		_, err = sweep(t, delPezzo(t, 2), c[0], "L12", c[1], c[2])
		assert.ErrorContains(t, err, c[3])
	}
	// Each end would pass alone, but they lie in opposite halves of the positive cone.
	_, err = sweep(t, surface(t, 1, "E: -1 0", "H: 0 1"), "u*H", "E", "-1", "3")
	assert.ErrorIs(t, err, decompose.ErrNotPseudoEffective)
}

// slice returns the pieces in which the line at u cuts the regions.
func slice(strip *Strip, u Number) (pieces []Piece) {
	for _, region := range strip.Regions {
		var ts []Number
		for k, p := range region.Corners {
			q := region.Corners[(k+1)%len(region.Corners)]
			if p[0].sub(u).sign()*q[0].sub(u).sign() < 0 {
				ts = append(ts, p[1].add(q[1].sub(p[1]).mul(u.sub(p[0])).quo(q[0].sub(p[0]))))
			}
		}
		if ts == nil {
			continue
		}
		slices.SortFunc(ts, func(a, b Number) int { return a.sub(b).sign() })
		c, one, v := region.Chamber, big.NewRat(1, 1), vectorOf(region.Volume)
		pieces = append(pieces, Piece{ts[0], ts[1], Chamber{
			Support:  c.Support,
			Positive: []decompose.Divisor{pairing.Combine(c.Positive, one, u.a), c.Positive[2]},
			Negative: []decompose.Divisor{pairing.Combine(c.Negative, one, u.a), c.Negative[2]},
			Volume:   []*big.Rat{v[0].add(u.mul(v[1].add(u.mul(v[3])))).a, v[2].add(u.mul(v[4])).a, v[5].a},
			PDotF:    []*big.Rat{value(c.PDotF[:2], u).a, c.PDotF[2]},
		}})
	}
	slices.SortFunc(pieces, func(a, b Piece) int { return a.From.sub(b.From).sign() })
	return pieces
}

func TestSlicesAreRays(t *testing.T) {
	random, one, strips := rand.New(rand.NewPCG(3, 6)), big.NewRat(1, 1), 0
	for range 120 {
		s := randomSurface(t, random)
		line, f := []decompose.Divisor{randomDivisor(s, random, 2), randomDivisor(s, random, -random.Int64N(3))}, randomDivisor(s, random, random.Int64N(2))
		strip, err := Sweep(t.Context(), s, line[0], line[1], f, new(big.Rat), one)
		if err != nil {
			require.Regexp(t, "not big|not pseudo-effective|no threshold|not a line", err.Error())
			require.False(t, s.Complete && strings.Contains(err.Error(), "not a line"), "the effective cone is polyhedral")
			continue
		}
		strips++
		cuts := []Number{}
		for _, region := range strip.Regions {
			require.Positive(t, polygonArea(t, region.Corners).sign())
			for _, p := range region.Corners {
				cuts = append(cuts, p[0])
			}
		}
		rayAt := func(u Number) *Ray {
			r, err := Walk(t.Context(), s, pairing.Combine(line, one, u.a), f)
			require.NoError(t, err)
			require.True(t, strip.Assumption != "" || r.Assumption == "")
			return r
		}
		for range 3 {
			u := rational(big.NewRat(1+random.Int64N(1000002), 1000003))
			require.Equal(t, fmt.Sprint(rayAt(u).Pieces), fmt.Sprint(slice(strip, u)))
		}
		if !vector(cuts).isRational() || len(strip.Regions) > 5 {
			continue
		}
		// Between corners the inner integrals are cubic in u, and Milne's rule is exact.
		slices.SortFunc(cuts, func(a, b Number) int { return a.sub(b).sign() })
		var volume, square Number
		for k := 1; k < len(cuts); k++ {
			width := cuts[k].sub(cuts[k-1])
			for j := int64(1); j <= 3 && width.sign() > 0; j++ {
				r, weight := rayAt(cuts[k-1].add(width.mul(whole(j)).quo(whole(4)))), width.mul(whole(j%2*3-1)).quo(whole(3))
				volume = volume.add(weight.mul(r.S).mul(rational(r.Pieces[0].Volume[0])))
				for _, piece := range r.Pieces {
					a, b := value(piece.PDotF, piece.From), value(piece.PDotF, piece.To)
					square = square.add(weight.mul(piece.To.sub(piece.From)).mul(vector{a, a, b}.dot(vector{a, b, b})).quo(whole(3)))
				}
			}
		}
		requireEqual(t, volume, strip.VolumeIntegral, "the integral of the volume")
		requireEqual(t, square, strip.PDotFSquaredIntegral, "the integral of (P·F)²")
	}
	assert.Greater(t, strips, 30)
}
