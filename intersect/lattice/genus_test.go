package lattice

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/lattice/internal/padic"
)

type form [][]int64

var (
	planeU = form{{0, 1}, {1, 0}}
	planeV = form{{2, 1}, {1, 2}}
)

func diagonal(entries ...int64) (f form) {
	for _, x := range entries {
		f = sum(f, form{{x}})
	}
	return f
}

func sum(forms ...form) (total form) {
	for _, f := range forms {
		n := len(total)
		for i := range total {
			total[i] = append(total[i], make([]int64, len(f))...)
		}
		for _, row := range f {
			total = append(total, append(make([]int64, n), row...))
		}
	}
	return total
}

func (f form) times(c int64) form {
	f = sum(f)
	for _, row := range f {
		for j := range row {
			row[j] *= c
		}
	}
	return f
}

// tree returns a negative definite chain of n − 1 roots, with one more joined
// to the given one: the last for A_n, number 1 for D_n, and number 2 for E_n.
func tree(n, branch int) form {
	f := diagonal(slices.Repeat([]int64{-2}, n)...)
	for i := 1; i < n; i++ {
		j := i - 1
		if i == n-1 {
			j = branch
		}
		f[i][j], f[j][i] = 1, 1
	}
	return f
}

var e8 = tree(8, 2)

// scrambled returns other generators of the same lattice, with some to spare.
func (f form) scrambled(t testing.TB, random *rand.Rand, spare int) *intersect.Matrix {
	a := rationalRows(fromInts(t, sum(f, diagonal(make([]int64, spare)...))))
	for range 6 * len(a) {
		if i, j := random.IntN(len(a)), random.IntN(len(a)); i != j {
			addVector(a, i, j, big.NewRat(random.Int64N(5)-2, 1))
		}
	}
	m, err := intersect.New(a, nil)
	require.NoError(t, err)
	return m
}

func (f form) lattice(t testing.TB) *Lattice { return of(t, fromInts(t, f)) }

func genusOf(t testing.TB, l *Lattice) *Genus {
	g, err := l.Genus(t.Context())
	require.NoError(t, err)
	return g
}

func (g *Genus) text() string {
	var words []string
	for _, s := range g.Symbols {
		words = append(words, s.Text)
	}
	return strings.Join(words, "; ")
}

// randomForm has mostly adjacent scales at 2, and some at 3.
func randomForm(random *rand.Rand, blocks int, even bool) (f form) {
	scale := int64(1)
	for range blocks {
		scale <<= []int{0, 0, 1, 1, 1, 1, 2, 3}[random.IntN(8)]
		unit := []int64{1, 1, 1, 3, 3, 5, 7, 9}[random.IntN(8)] * (2*random.Int64N(2) - 1)
		switch kind := random.IntN(8); {
		case kind == 0:
			f = sum(f, planeU.times(scale))
		case kind == 1:
			f = sum(f, planeV.times(scale*(2*random.Int64N(2)-1)))
		case even:
			f = sum(f, diagonal(max(scale, 2)*unit))
		default:
			f = sum(f, diagonal(scale*unit))
		}
	}
	return f
}

// The symbols are those in Sage's manual, which has a colon between trains.
func TestKnownSymbols(t *testing.T) {
	for want, f := range map[string]form{
		"[1^-2 2^1 4^1]_6; 1^-3 3^1":   diagonal(1, 2, 3, 4),
		"[2^-2 4^1 8^1]_6; 1^3 3^-1":   diagonal(2, 4, 6, 8),
		"[2^2]_2 [64^1]_1":             diagonal(2, 2, 64),
		"[2^2 4^1]_3":                  diagonal(2, 2, 4),
		"[1^-1]_3 [16^1]_1; 1^1 3^1":   diagonal(3, 16),
		"[1^2]_0 2^2; 1^2 3^2":         sum(diagonal(1, 3), planeV.times(2)),
		"1^-2 [2^1]_1; 1^-1 3^-1 9^-1": sum(planeV, diagonal(18)),
		"1^18 4^-2; 1^-19 3^1":         sum(planeU, e8, e8, planeV.times(-4)),
		"1^0":                          diagonal(0),
	} {
		assert.Equal(t, want, genusOf(t, f.lattice(t)).text())
	}
	g := genusOf(t, sum(planeU.times(2), planeU.times(2), planeV.times(-4), diagonal(16)).lattice(t))
	assert.Equal(t, `2^{4}\,4^{-2}\,[16^{1}]_{1}`, g.Symbols[0].LaTeX)
	assert.Equal(t, "u(2)^2 ⊕ v(4) ⊕ ⟨1/16⟩ ⊕ ⟨4/3⟩", g.Form.String())
	assert.Equal(t, `u(2)^{2} \oplus v(4) \oplus \langle 1/16\rangle \oplus \langle 4/3\rangle`, g.Form.LaTeX())
}

// excess returns the oddity at 2, and otherwise minus the p-excess.
func excess(s padic.Symbol) (total int64) {
	for _, c := range s.Constituents {
		if c.Minus && c.Scale%2 == 1 {
			total += 4
		}
		if total += int64(c.Oddity); s.Prime.Bit(0) == 1 {
			total -= int64(c.Dimension) * (new(big.Int).Mod(s.Order(c.Scale), big.NewInt(8)).Int64() - 1)
		}
	}
	return total
}

func requireOddityFormula(t testing.TB, l *Lattice) {
	primes, unfactored := l.primes(t.Context())
	require.Nil(t, unfactored)
	symbols := l.symbols(t.Context(), primes)
	total := int64(l.Signature.Negative - l.Signature.Positive)
	for _, s := range symbols {
		total += excess(s)
	}
	require.Zero(t, total%8, "%v", symbols)
}

func TestGenusIsInvariant(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 16))
	for range 700 {
		f := randomForm(random, 1+random.IntN(9), random.IntN(2) == 0)
		if random.IntN(8) == 0 { // past a machine word
			f = sum(f, randomForm(random, 3, false).times(1<<48), diagonal(1<<58, -3<<59, 1<<60))
		}
		l, other := f.lattice(t), of(t, f.scrambled(t, random, random.IntN(3)))
		requireOddityFormula(t, other)
		require.Equal(t, genusOf(t, l), genusOf(t, other), "%v", f)
	}
}

func TestSparseSymbolsAgainstDense(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 18))
	for _, shape := range shapes {
		for _, diagonal := range diagonals {
			m := graphMatrix(t, random, 60, shape.edges, 1+random.Int64N(2), diagonal.square)
			s := newSummand(t.Context(), whole(m, true), ignoreProgress)
			for _, p := range []*big.Int{big.NewInt(2), big.NewInt(3), big.NewInt(5)} {
				symbol := func(pieces []piece) padic.Symbol {
					symbol := padic.Symbol{Prime: p}
					for _, piece := range pieces {
						symbol.Add(piece.scale, piece.dimension, piece.unit)
					}
					return symbol.Canonical()
				}
				pieces, complete := splitInWords(t.Context(), s.frame, p.Uint64())
				require.True(t, complete)
				want := symbol(pieces)
				require.Equal(t, want, symbol(s.split(t.Context(), p)))
				pieces, complete = splitInBig(t.Context(), s.frame, p, arith.Power(p, 70), math.MaxInt)
				require.True(t, complete)
				require.Equal(t, want, symbol(pieces))
			}
		}
	}
}

// A plainGroup lists the dual of a nondegenerate form modulo the form. An
// element is a vector of the dual, times the order of the group.
type plainGroup struct {
	f        form
	order    int64
	modulus  int64 // of squares
	elements [][]int64
}

func newPlainGroup(t *testing.T, f form) plainGroup {
	l, n := f.lattice(t), len(f)
	g := plainGroup{f, new(big.Int).Abs(l.Discriminant).Int64(), 1, [][]int64{make([]int64, n)}}
	if l.Even {
		g.modulus = 2
	}
	// The form is a sum of blocks of one or two rows, which are inverted by hand.
	for i := 0; i < n; {
		size, determinant := 1, f[i][i]
		if i+1 < n && f[i][i+1] != 0 {
			size, determinant = 2, f[i][i]*f[i+1][i+1]-f[i][i+1]*f[i][i+1]
		}
		d := max(determinant, -determinant)
		var all [][]int64
		for code := range int64(math.Pow(float64(d), float64(size))) {
			x := make([]int64, n)
			copy(x[i:i+size], []int64{code % d * (g.order / d), code / d * (g.order / d)})
			if slices.ContainsFunc(f[i:i+size], func(row []int64) bool { return plainDot(row, x)%g.order != 0 }) {
				continue
			}
			for _, e := range g.elements {
				all = append(all, slices.Concat(e[:i], x[i:]))
			}
		}
		g.elements, i = all, i+size
	}
	require.Len(t, g.elements, int(g.order))
	return g
}

func plainDot(x, y []int64) (sum int64) {
	for k := range x {
		sum += x[k] * y[k]
	}
	return sum
}

// has reports whether x·y is the given value modulo the given integer.
func (g plainGroup) has(x, y []int64, value *big.Rat, modulus int64) bool {
	var product int64
	for i, row := range g.f {
		product += x[i] * plainDot(row, y)
	}
	square := g.order * g.order
	return (product-value.Num().Int64()*square/value.Denom().Int64())%(modulus*square) == 0
}

// embeds searches for images of the generators of a form. As that is
// nondegenerate, they make an isomorphism if the groups have one order.
func (g plainGroup) embeds(summands DiscriminantForm) bool {
	var candidates [][][]int64
	var withPrevious []*big.Rat
	for _, s := range summands {
		fitting := slices.DeleteFunc(slices.Clone(g.elements), func(x []int64) bool {
			return !g.has(x, x, s.Gram[0][0], g.modulus) || slices.ContainsFunc(x, func(c int64) bool { return c*s.Order.Int64()%g.order != 0 })
		})
		for range s.Copies {
			candidates, withPrevious = append(candidates, fitting), append(withPrevious, new(big.Rat))
			if len(s.Gram) == 2 {
				candidates, withPrevious = append(candidates, fitting), append(withPrevious, s.Gram[0][1])
			}
		}
	}
	zero := new(big.Rat)
	var extend func(images [][]int64) bool
	extend = func(images [][]int64) bool {
		k := len(images)
		return k == len(candidates) || slices.ContainsFunc(candidates[k], func(x []int64) bool {
			return (k == 0 || g.has(x, images[k-1], withPrevious[k], 1) &&
				!slices.ContainsFunc(images[:k-1], func(y []int64) bool { return !g.has(x, y, zero, 1) })) && extend(append(images, x))
		})
	}
	return extend(nil)
}

// Signature, parity and discriminant form determine the genus (Nikulin).
func TestGenusAgainstDiscriminantForms(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 20))
	alike, outcomes := map[string][]*Genus{}, map[bool]int{}
	for range 6000 {
		f := randomForm(random, 2+random.IntN(4), random.IntN(2) == 0)
		l := f.lattice(t)
		if l.Discriminant.BitLen() > 12 || len(l.DiscriminantGroup) > 4 {
			continue
		}
		genus, group, key := genusOf(t, l), newPlainGroup(t, f), fmt.Sprint(l.Signature, l.Even, l.DiscriminantGroup)
		order := big.NewInt(1)
		for _, s := range genus.Form {
			order.Mul(order, arith.Power(s.Order, s.Copies*len(s.Gram)))
		}
		require.True(t, order.Int64() == group.order && group.embeds(genus.Form), "%v %v", f, genus.Form)
		for _, other := range alike[key] {
			same := genus.text() == other.text()
			require.Equal(t, same, group.embeds(other.Form), "%v %s", f, other.text())
			outcomes[same]++
		}
		if !slices.ContainsFunc(alike[key], func(g *Genus) bool { return g.text() == genus.text() }) {
			alike[key] = append(alike[key], genus)
		}
	}
	assert.Greater(t, min(outcomes[true], outcomes[false]), 500)
}

// hardForm has the product of two large Mersenne primes in its discriminant.
func hardForm(t *testing.T, first int64) *Lattice {
	one := big.NewInt(1)
	hard := new(big.Int).Mul(new(big.Int).Sub(new(big.Int).Lsh(one, 1279), one), new(big.Int).Sub(new(big.Int).Lsh(one, 2203), one))
	a := rationalRows(fromInts(t, diagonal(first, -first, 1)))
	a[2][2].SetInt(hard)
	m, err := intersect.New(a, nil)
	require.NoError(t, err)
	return of(t, m)
}

func TestUnfactoredDiscriminant(t *testing.T) {
	l := hardForm(t, 3)
	g := genusOf(t, l)
	assert.Equal(t, 1279+2203, g.Unfactored.BitLen())
	assert.Len(t, g.Symbols, 2)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := l.Genus(ctx)
	assert.ErrorIs(t, err, context.Canceled)
	_, err = l.Isometric(ctx, l)
	assert.ErrorIs(t, err, context.Canceled)
}

func TestTranscendental(t *testing.T) {
	complementsOf := func(f form) string {
		forms, err := sum(planeU, e8, f).lattice(t).Transcendental(t.Context())
		require.NoError(t, err)
		return forms.String()
	}
	for want, f := range map[string]BinaryForm{
		"[8, 4, 8]": {8, 4, 8}, "[8, 0, 8]": {8, 0, 8}, "[4, 2, 16]": {4, 2, 16}, "[2, 0, 32]": {2, 0, 32}, "[4, 0, 24]": {4, 0, 24},
		"[2, 1, 12] or [4, 1, 6]": {6, -1, 4}, // the class number of −23 is 3
	} {
		assert.Equal(t, want, complementsOf(sum(e8, form{{-f[0], -f[1]}, {-f[1], -f[2]}})))
	}
	assert.Equal(t, "[2, 0, 2]", complementsOf(tree(10, 1)))
	// The class number of the prime −1319 is 45, which gives 23 classes under GL2(Z).
	assert.Regexp(t, `^\[2, 1, 660\] or (\[.*?\] or ){11}11 more$`, complementsOf(sum(e8, form{{-2, 1}, {1, -660}})))
	assert.Equal(t, "no form", complementsOf(sum(tree(7, 2), diagonal(-2, -2, -2))))
	_, err := e8.lattice(t).Transcendental(t.Context())
	assert.ErrorContains(t, err, "signature (1, 19)")
	_, err = sum(planeU, e8, e8, diagonal(-2, -1<<40)).lattice(t).Transcendental(t.Context())
	assert.ErrorContains(t, err, "below 2^28")
}

func TestReducedBinaryForms(t *testing.T) {
	for f, want := range map[BinaryForm]string{
		{8, -4, 8}: "[8, 4, 8] true", {24, 12, 8}: "[8, 4, 8] true", {32, 0, 2}: "[2, 0, 32] true", {1, 1 << 31, 1<<62 + 1}: "[1, 0, 1] true",
		{2, 2, 2}: "[0, 0, 0] false", {-2, 0, -2}: "[0, 0, 0] false",
	} {
		assert.Equal(t, want, fmt.Sprint(f.Reduced()))
	}
}
