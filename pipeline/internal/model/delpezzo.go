package model

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/curves"
)

// DelPezzo returns the plane blown up in some general points.
func DelPezzo(points int) (*Given, error) {
	return WeakDelPezzo(curves.WeakDelPezzo{Degree: 9 - points})
}

// WeakDelPezzo returns a surface whose curves are written in H, E1, E2, …. It names H, K and
// those E_i that are not curves themselves.
func WeakDelPezzo(t curves.WeakDelPezzo) (*Given, error) {
	m, classes, err := t.Curves()
	if err != nil {
		return nil, err
	}
	g := &Given{Curves: m, Kind: "(−1)-curves", Nef: "H", AllNegative: true}
	if t.Type != "" {
		g.Kind = "negative curves"
	}
	shared := map[int64]*big.Rat{} // most coordinates repeat
	rational := func(class []int64) []*big.Rat {
		return list.Map(class, func(x int64) *big.Rat {
			if shared[x] == nil {
				shared[x] = big.NewRat(x, 1)
			}
			return shared[x]
		})
	}
	g.Coordinates = list.Map(classes, rational)
	name := func(name string, class []int64) {
		if !slices.Contains(m.Labels(), name) {
			g.Names, g.Divisors = append(g.Names, name), append(g.Divisors, rational(class))
		}
	}
	points := 9 - t.Degree
	unit := func(i int) []int64 { return slices.Insert(make([]int64, points), i, 1) }
	name("H", unit(0))
	name("K", append([]int64{-3}, slices.Repeat([]int64{1}, points)...))
	for i := 1; i <= points; i++ {
		name("E"+strconv.Itoa(i), unit(i))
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
