package ray

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/intersect/decompose"
	"github.com/zariski-chambers/zariski/intersect/internal/pairing"
)

func fraction(text string) *big.Rat {
	x, _ := new(big.Rat).SetString(text)
	return x
}

// surface reads rows such as "F: -1/2 1". Those past the given number of curves are classes.
func surface(t testing.TB, curveCount int, rows ...string) *decompose.Surface {
	var labels []string
	var all, square [][]*big.Rat
	for i, row := range rows {
		label, entries, _ := strings.Cut(row, ":")
		labels, all = append(labels, label), append(all, nil)
		for _, entry := range strings.Fields(entries) {
			all[i] = append(all[i], fraction(entry))
		}
		square = append(square, all[i][:curveCount])
	}
	m, err := intersect.New(square[:curveCount], labels[:curveCount])
	require.NoError(t, err)
	return &decompose.Surface{Curves: m, Classes: labels[curveCount:], Products: all[curveCount:]}
}

// delPezzo has the class A = −K.
func delPezzo(t testing.TB, points int) *decompose.Surface {
	m, err := curves.DelPezzo(points)
	require.NoError(t, err)
	row := append(slices.Repeat([]*big.Rat{big.NewRat(1, 1)}, m.Size()), big.NewRat(int64(9-points), 1))
	return &decompose.Surface{Curves: m, Classes: []string{"A"}, Products: [][]*big.Rat{row}, Nef: "A", Complete: true}
}

func weighted(t testing.TB) *decompose.Surface {
	return surface(t, 3, "F: -1/2 1 1", "L: 1 -3 0", "C: 1 0 -2")
}

// irrational has rank 2, and no rational class of square 0.
func irrational(t testing.TB) *decompose.Surface { return surface(t, 1, "L: -2 1", "H: 1 2") }

func parse(t testing.TB, s *decompose.Surface, text string) decompose.Divisor {
	d, err := s.Parse(text)
	require.NoError(t, err)
	return d
}

func walk(t *testing.T, s *decompose.Surface, d, f string) (*Ray, error) {
	return Walk(t.Context(), s, parse(t, s, d), parse(t, s, f))
}

func summary(r *Ray) string {
	text := ""
	for _, p := range r.Pieces {
		text += fmt.Sprint(p.From, p.Support, " ")
	}
	return fmt.Sprintf("%s%s, S = %s, proved: %t", text, r.Threshold, r.S, r.Assumption == "")
}

func TestKnownRays(t *testing.T) {
	for _, c := range []struct {
		s          *decompose.Surface
		d, f, want string
	}{
		{delPezzo(t, 1), "A", "E1", "0 [] 2, S = 7/6, proved: true"},
		{delPezzo(t, 2), "A", "L12", "0 [] 1 [0 1] 3, S = 25/21, proved: true"},
		{weighted(t), "4F + L + C", "F", "0 [] 1 [1] 2 [1 2] 4, S = 17/9, proved: true"},
		// Blow-ups that give the δ-invariants 3/2, 9/5, 15/7 and 12/5 of Del Pezzo surfaces, as listed
		// in arXiv:2304.11412: at an Eckardt point, a tacnode, a cusp and a node. Each is the log
		// discrepancy, 2, 3, 5 or 2, over S.
		{surface(t, 4, "F: -1 1 1 1", "A: 1 -2 0 0", "B: 1 0 -2 0", "C: 1 0 0 -2"), "3F + A + B + C", "F", "0 [] 1 [1 2 3] 3, S = 4/3, proved: true"},
		{surface(t, 3, "F: -1/2 1 1", "A: 1 -3 0", "B: 1 0 -3"), "4F + A + B", "F", "0 [] 1 [1 2] 4, S = 5/3, proved: true"},
		{surface(t, 2, "F: -1/6 1", "C: 1 -5"), "6F + C", "F", "0 [] 1 [1] 6, S = 7/3, proved: true"},
		{surface(t, 2, "F: -1 2", "C: 2 -3"), "2F + C", "F", "0 [] 1/2 [1] 2, S = 5/6, proved: true"},
		// F lies in N at first: the volume is 9 up to t = 1, and then 9 − (t − 1)².
		{delPezzo(t, 1), "A + 2E1", "E1", "0 [0] 1 [] 4, S = 3, proved: true"},
		// Two curves leave at one wall. F is 2·(E1 + E2), and D is 3H + E1 + E2.
		{delPezzo(t, 2), "A + 2E1 + 2E2", "2E1 + 2E2", "0 [0 1] 1/2 [] 5/4 [2] 2, S = 5/4, proved: true"},
		// The volume 2 − 2t − 2t² vanishes at the golden ratio.
		{irrational(t), "H", "L", "0 [] -1/2 + 1/2*sqrt(5), S = -7/12 + 5/12*sqrt(5), proved: false"},
		// One curve of positive square: the plane.
		{surface(t, 1, "H: 1"), "3H", "H", "0 [] 3, S = 1, proved: true"},
		// Two fibres of a quadric, which are equal numerically but not as written.
		{surface(t, 3, "A: 0 0 1", "A2: 0 0 1", "B: 1 1 0"), "3A - A2 + 2B", "A2", "0 [] 2, S = 1, proved: true"},
	} {
		r, err := walk(t, c.s, c.d, c.f)
		require.NoError(t, err, c.d)
		assert.Equal(t, c.want, summary(r))
	}
	s := delPezzo(t, 4)
	for _, line := range s.Curves.Labels() {
		r, err := walk(t, s, "A", line)
		require.NoError(t, err)
		assert.Equal(t, "13/15", r.S.String())
	}
}

func TestRefusals(t *testing.T) {
	two := delPezzo(t, 2)
	for _, c := range []struct {
		s          *decompose.Surface
		d, f, want string
	}{
		{two, "E1 + L12", "E1", "not big: its volume is 0"},
		{two, "-A", "E1", "not pseudo-effective"},
		{two, "A", "-E1", "no threshold"},
		{two, "A", "0", "no threshold"},
		{two, "A", "-E1 - L12", "no threshold"},
		{surface(t, 1, "L: -2 1", "H: 1 4"), "H - L", "L", "not big, unless a negative curve is missing"},
		{surface(t, 2, "A: 1 0", "B: 0 1"), "A + B", "A", "Hodge index"},
		// The ray itself meets no contradiction.
		{surface(t, 2, "A: 1 0", "B: 0 1/2"), "A + B", "A + B", "Hodge index theorem, with the signature (2, 0)"},
		// On the plane blown up once, K is not big and −H is not pseudo-effective.
		{surface(t, 1, "E: -1 0 -1", "H: 0 1 -3", "K: -1 -3 8"), "K", "H", "no threshold, unless D is not big"},
	} {
		_, err := walk(t, c.s, c.d, c.f)
		assert.ErrorContains(t, err, c.want, c.d)
	}
	_, err := Walk(t.Context(), two, parse(t, two, "A"), nil)
	assert.ErrorContains(t, err, "0 coefficients")

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = Walk(ctx, two, parse(t, two, "A"), parse(t, two, "E1"))
	assert.ErrorIs(t, err, context.Canceled)
}

func TestPolygon(t *testing.T) {
	r, err := walk(t, delPezzo(t, 2), "A", "L12")
	require.NoError(t, err)
	for through, want := range map[int]string{-1: "[[0 0] [3 0] [1 2] [0 1]]", 0: "[[0 0] [1 0] [3 2] [1 2] [0 1]]"} {
		corners, err := r.Polygon(through)
		require.NoError(t, err)
		assert.Equal(t, want, fmt.Sprint(corners))
	}
	r, err = walk(t, delPezzo(t, 2), "A + 2E1", "E1")
	require.NoError(t, err)
	corners, err := r.Polygon(-1)
	require.NoError(t, err)
	assert.Equal(t, "[[1 0] [4 0] [4 2] [3 2]]", fmt.Sprint(corners))
	for through, want := range map[int]string{0: "F itself", 1: "intersection number 0", 3: "no curve 4"} {
		_, err = r.Polygon(through)
		assert.ErrorContains(t, err, want)
	}
	r, err = walk(t, delPezzo(t, 2), "A", "2E1")
	require.NoError(t, err)
	_, err = r.Polygon(-1)
	assert.ErrorContains(t, err, "only if F is one of the curves")
}

// randomSurface is a Del Pezzo surface, perhaps with curves left out and the
// others scaled by fractions, as after weighted blow-ups.
func randomSurface(t *testing.T, random *rand.Rand) *decompose.Surface {
	s := delPezzo(t, 1+random.IntN(6))
	if random.IntN(2) == 0 {
		return s
	}
	kept := random.Perm(s.Curves.Size())
	kept = kept[:len(kept)-random.IntN(len(kept))/2]
	weights, rows := make([]*big.Rat, len(kept)), make([][]*big.Rat, len(kept))
	for a := range kept {
		weights[a] = big.NewRat(1+random.Int64N(2), 1+random.Int64N(2))
	}
	for a, i := range kept {
		for b, j := range kept {
			rows[a] = append(rows[a], product(s.Curves.At(i, j), product(weights[a], weights[b])))
		}
	}
	m, err := intersect.New(rows, nil)
	require.NoError(t, err)
	return &decompose.Surface{Curves: m, Classes: s.Classes, Products: [][]*big.Rat{append(weights, s.Products[0][s.Curves.Size()])}, Nef: "A"}
}

// randomDivisor is a multiple of A and a few curves, some of them negative.
func randomDivisor(s *decompose.Surface, random *rand.Rand, ample int64) decompose.Divisor {
	d := pairing.Zero(s.Curves.Size() + 1)
	d[s.Curves.Size()].SetInt64(ample)
	for range 1 + random.IntN(4) {
		d[random.IntN(s.Curves.Size())].SetFrac64(random.Int64N(7)-2, 1+random.Int64N(2))
	}
	return d
}

// plainProduct intersects two divisors term by term.
func plainProduct(s *decompose.Surface, d, e decompose.Divisor) *big.Rat {
	total, n := new(big.Rat), s.Curves.Size()
	for i, x := range d {
		for j := 0; j < len(e) && x.Sign() != 0; j++ {
			switch {
			case e[j].Sign() == 0:
			case max(i, j) < n:
				total.Add(total, product(product(x, e[j]), s.Curves.At(i, j)))
			default:
				total.Add(total, product(product(x, e[j]), s.Products[max(i, j)-n][min(i, j)]))
			}
		}
	}
	return total
}

func requireEqual(t *testing.T, want, got Number, what string) {
	require.Equal(t, want.String(), got.String(), what)
}

func value(polynomial []*big.Rat, t Number) Number {
	return vectorOf(polynomial).dot(vector{whole(1), t, t.mul(t)})
}

// inside returns a random rational number strictly between two numbers.
func inside(random *rand.Rand, from, to Number) *big.Rat {
	a, b := from.Float64(), to.Float64()
	return new(big.Rat).SetFloat64(a + (b-a)*float64(1+random.IntN(63))/64)
}

func requireDecomposition(t *testing.T, s *decompose.Surface, d, f decompose.Divisor, piece Piece, at *big.Rat) {
	one := big.NewRat(1, 1)
	p, n := pairing.Combine(piece.Positive, one, at), pairing.Combine(piece.Negative, one, at)
	require.Equal(t, "0", s.Format(pairing.Combine([]decompose.Divisor{p, n, d, f}, one, one, big.NewRat(-1, 1), at)), "D − tF = P + N")
	for i := range p {
		curve := pairing.Zero(len(p))
		curve[i].SetInt64(1)
		degree, inSupport := plainProduct(s, curve, p), slices.Contains(piece.Support, i)
		require.GreaterOrEqual(t, degree.Sign(), 0, "P is nef")
		require.True(t, inSupport && n[i].Sign() > 0 && degree.Sign() == 0 || !inSupport && n[i].Sign() == 0, "N is effective, and orthogonal to P")
	}
	// By the Hodge index theorem, a positive square makes the support negative definite.
	require.Positive(t, plainProduct(s, p, p).Sign())
	requireEqual(t, rational(plainProduct(s, p, p)), value(piece.Volume, rational(at)), "the volume is P²")
	requireEqual(t, rational(plainProduct(s, p, f)), value(piece.PDotF, rational(at)), "the degree is P·F")
}

func polygonArea(t *testing.T, corners []Point) (total Number) {
	at := func(k int) vector { return vector{whole(1), corners[k%len(corners)][0], corners[k%len(corners)][1]} }
	for k := range corners {
		require.Positive(t, area(at(k), at(k+1), at(k+2)).sign(), "the polygon is strictly convex")
		total = total.add(area(at(0), at(k), at(k+1)))
	}
	return total
}

func TestRandomRays(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(1, 6)), map[string]int{}
	for range 400 {
		s := randomSurface(t, random)
		d, f := randomDivisor(s, random, 1+random.Int64N(2)), randomDivisor(s, random, random.Int64N(2))
		if random.IntN(2) == 0 {
			f = pairing.Zero(len(d))
			f[random.IntN(len(d)-1)].SetInt64(1)
		}
		r, err := Walk(t.Context(), s, d, f)
		if err != nil {
			require.Regexp(t, "not big|not pseudo-effective|no threshold", err.Error())
			continue
		}
		var integral Number
		for k, piece := range r.Pieces {
			require.Positive(t, piece.To.sub(piece.From).sign())
			requireDecomposition(t, s, d, f, piece, inside(random, piece.From, piece.To))
			v := vectorOf(piece.Volume)
			requireEqual(t, v[1], rational(piece.PDotF[0]).mul(whole(-2)), "the derivative is −2·P·F")
			requireEqual(t, v[2], rational(piece.PDotF[1]).mul(whole(-1)), "the derivative is −2·P·F")
			primitive := func(x Number) Number { return v.dot(vector{x, x.mul(x).quo(whole(2)), x.mul(x).mul(x).quo(whole(3))}) }
			integral = integral.add(primitive(piece.To)).sub(primitive(piece.From))
			if k+1 == len(r.Pieces) {
				requireEqual(t, Number{}, value(piece.Volume, r.Threshold), "the volume ends at 0")
				continue
			}
			next := r.Pieces[k+1]
			require.NotEqual(t, piece.Support, next.Support)
			requireEqual(t, value(piece.Volume, piece.To), value(next.Volume, next.From), "the volume is continuous")
			requireEqual(t, value(piece.PDotF, piece.To), value(next.PDotF, next.From), "so is its derivative")
			seen[fmt.Sprint("change ", min(2, max(-1, len(next.Support)-len(piece.Support))))]++
		}
		requireEqual(t, integral, r.S.mul(rational(r.Pieces[0].Volume[0])), "S")
		for through := -1; r.Curve >= 0 && through < s.Curves.Size(); through++ {
			if corners, err := r.Polygon(through); err == nil {
				requireEqual(t, rational(r.Pieces[0].Volume[0]), polygonArea(t, corners).mul(whole(2)), "the area is half the volume")
				seen[fmt.Sprint("polygon ", through >= 0, corners[0][0].sign() > 0)]++
			}
		}
		seen[fmt.Sprint("irrational ", r.Threshold.d != nil)]++
		seen[fmt.Sprint("proved ", s.Complete, r.Assumption == "")]++
	}
	assert.Len(t, seen, 4+4+2+3, "every kind of wall, polygon, threshold and proof occurs: %v", seen)
}

// What is proved from some of the curves must be the answer from all of them.
func TestProofsAreSound(t *testing.T) {
	random, proved, wrong := rand.New(rand.NewPCG(2, 6)), 0, 0
	for range 300 {
		all := delPezzo(t, 2+random.IntN(5))
		n := all.Curves.Size()
		kept := random.Perm(n)[:n-random.IntN(n)/2]
		m, err := all.Curves.Select(kept)
		require.NoError(t, err)
		some := &decompose.Surface{Curves: m, Classes: all.Classes, Products: [][]*big.Rat{all.Products[0][n-len(kept):]}, Nef: "A"}
		d, f := randomDivisor(some, random, 2), randomDivisor(some, random, random.Int64N(2))
		r, err := Walk(t.Context(), some, d, f)
		if err != nil {
			continue
		}
		truth, err := walk(t, all, some.Format(d), some.Format(f))
		same := err == nil && truth.S.String() == r.S.String() && truth.Threshold.String() == r.Threshold.String()
		require.True(t, same || r.Assumption != "")
		require.True(t, len(kept) < n || r.Assumption == "", "the lines generate the effective cone")
		if !same {
			wrong++
		} else if r.Assumption == "" && len(kept) < n {
			proved++
		}
	}
	assert.Greater(t, min(proved, wrong), 10)
}

func TestNumber(t *testing.T) {
	for text, want := range map[string]string{
		"0": "0", "9/4": "3/2", "8": "2*sqrt(2)", "1/3": "1/3*sqrt(3)", "5": "sqrt(5)", "1000006000009/7": "1000003/7*sqrt(7)",
	} {
		x := root(fraction(text))
		assert.Equal(t, want, x.String())
		assert.Equal(t, text, x.mul(x).String())
	}
	small := whole(1)
	for range 101 {
		small = small.quo(whole(-1).sub(root(fraction("2"))))
	}
	assert.Equal(t, -1, small.sign())
	assert.InEpsilon(t, -2.18599e-39, small.Float64(), 1e-3)
	assert.Equal(t, "-sqrt(2)", Number{}.sub(root(fraction("2"))).String())
}

// A general quartic has no line, and Picard number 1.
func TestNoCurves(t *testing.T) {
	s := &decompose.Surface{Curves: new(intersect.Matrix), Classes: []string{"H"}, Products: [][]*big.Rat{{big.NewRat(4, 1)}}, Nef: "H"}
	r, err := walk(t, s, "2H", "H")
	require.NoError(t, err)
	assert.Equal(t, "0 [] 2, S = 2/3, proved: true", summary(r))
	strip, err := sweep(t, s, "uH", "H", "0", "1")
	require.NoError(t, err)
	assert.Equal(t, "1/3 4/3", fmt.Sprint(strip.VolumeIntegral, strip.PDotFSquaredIntegral)+strip.Assumption)
	_, err = s.Parse("L1")
	assert.EqualError(t, err, `character 1: there is no curve "L1"; the classes are H`)
}
