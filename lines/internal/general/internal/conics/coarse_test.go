package conics

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/ball"
)

// Discs must hold what balls of high precision compute, also after cancellation, overflow and underflow.
func TestDiscsHoldTheExactValues(t *testing.T) {
	const prec = 4096
	random, decided := rand.New(rand.NewPCG(1, 2)), 0
	draw := func() ball.Ball {
		z := ball.Int(random.Int64N(2001)-1000, prec).Add(ball.RootOfUnity(4, prec).Mul(ball.Int(random.Int64N(7)-3, prec)))
		scale := ball.BigInt(new(big.Int).Lsh(big.NewInt(3), []uint{0, 0, 0, 1, 30, 600, 1100}[random.IntN(7)]), prec)
		return []ball.Ball{z.Mul(scale), z.Quo(scale)}[random.IntN(2)]
	}
	for range 300 {
		exact := []ball.Ball{draw(), draw(), draw()}
		discs := []Disc{Coarse(exact[0]), Coarse(exact[1]), Coarse(exact[2])}
		for range 8 {
			i, j, op := random.IntN(len(exact)), random.IntN(len(exact)), random.IntN(3)
			x := []func(x, y ball.Ball) ball.Ball{Balls.Add, Balls.Sub, Balls.Mul}[op](exact[i], exact[j])
			d := []func(x, y Disc) Disc{Discs.Add, Discs.Sub, Discs.Mul}[op](discs[i], discs[j])
			exact, discs = append(exact, x), append(discs, d)
			if !(d.radius < math.Inf(1)) {
				require.True(t, Discs.MayBeZero(d))
				continue
			}
			re, im := x.Parts()
			re.Sub(re, big.NewFloat(real(d.centre)))
			im.Sub(im, big.NewFloat(imag(d.centre)))
			distance, _ := re.Sqrt(re.Add(re.Mul(re, re), im.Mul(im, im))).Float64()
			require.LessOrEqual(t, distance, d.radius)
			if !Discs.MayBeZero(d) {
				require.False(t, x.MayBeZero())
				decided++
			}
		}
	}
	require.Greater(t, decided, 500)
}
