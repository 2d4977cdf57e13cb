package model

import (
	"math/big"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/curves"
)

// DelPezzo returns the plane blown up in some general points. Its curves are written in H, E1,
// E2, …, and it names H and K. The E_i come first among the curves. Every curve has K·C = −1,
// which gives its degree.
func DelPezzo(points int) (*Given, error) {
	m, err := curves.DelPezzo(points)
	if err != nil {
		return nil, err
	}
	g := &Given{Curves: m, Kind: "(−1)-curves", Names: []string{"H", "K"}, Nef: "H", AllNegative: true}
	shared := map[int64]*big.Rat{} // most coordinates repeat
	class := func(h int64, e func(i int) int64) []*big.Rat {
		return list.Map(append([]int64{h}, list.Of(points, e)...), func(x int64) *big.Rat {
			if shared[x] == nil {
				shared[x] = big.NewRat(x, 1)
			}
			return shared[x]
		})
	}
	g.Divisors = [][]*big.Rat{class(1, func(int) int64 { return 0 }), class(-3, func(int) int64 { return 1 })}
	for c := range m.Size() {
		multiplicities, sum := make([]int64, points), int64(1)
		for i := range points {
			multiplicities[i], _ = m.Int64At(c, i)
			sum += multiplicities[i]
		}
		g.Coordinates = append(g.Coordinates, class(sum/3, func(i int) int64 { return -multiplicities[i] }))
	}
	gram := make([][]int64, 1+points)
	for i := range gram {
		gram[i] = make([]int64, len(gram))
		gram[i][i] = -1
	}
	gram[0][0] = 1
	g.Gram, err = intersect.FromInts(gram, nil)
	return g, err
}
