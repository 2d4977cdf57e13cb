package padic

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
)

func symbolOf(prime int64, blocks []Block) Symbol {
	s := Symbol{Prime: big.NewInt(prime)}
	for _, b := range blocks {
		if b.Plane {
			s.Add(b.Scale, 2, big.NewInt(b.Corner*b.Corner-1))
		} else {
			s.Add(b.Scale, 1, big.NewInt(b.Corner))
		}
	}
	return s.Canonical()
}

// eachSum visits the 2-adic symbol of every sum of up to so many blocks, with
// steps up to the given one between their scales.
func eachSum(count, longest int, visit func(s Symbol)) {
	var extend func(blocks []Block, scale int)
	extend = func(blocks []Block, scale int) {
		for _, corner := range []int64{0, 2, 1, 3, 5, 7} {
			blocks := append(blocks, Block{scale, corner, corner%2 == 0})
			visit(symbolOf(2, blocks))
			for step := 0; step <= longest && len(blocks) < count; step++ {
				extend(blocks, scale+step)
			}
		}
	}
	extend(nil, 0)
}

func TestModelsHaveTheirSymbol(t *testing.T) {
	eachSum(4, 2, func(s Symbol) { require.Equal(t, s.String(), symbolOf(2, s.Model(1)).String()) })
}

// generated returns the group that some classes generate, as a set.
func generated(classes []class) (group [1 << classBits]bool) {
	group[0] = true
	for _, c := range classes {
		for d, in := range group {
			group[class(d)^c] = group[class(d)^c] || in
		}
	}
	return group
}

// The spinor norms at 2 are those of Conway and Sloane's rules, in 15.9.5.
func TestReflectionsAgainstTheRules(t *testing.T) {
	eachSum(3, 6, func(s Symbol) {
		var want, got []class
		add := func(numbers ...int64) {
			for _, x := range numbers {
				want = append(want, s.class(big.NewInt(x)))
			}
		}
		square := func(b Block) int64 {
			if b.Plane {
				add(3, 5)
				return 2 << b.Scale
			}
			return b.Corner << b.Scale
		}
		blocks := s.Model(1)
		for i, a := range blocks {
			if add(square(a) * square(blocks[0])); i >= 2 && a.Scale-blocks[i-2].Scale <= 3 {
				add(3, 5)
			}
			for _, b := range blocks[:i] {
				switch gap, unit := a.Scale-b.Scale, a.Corner*b.Corner%8; {
				case a.Plane || b.Plane || gap > 4:
				case gap%2 == 1:
					add(map[int64]int64{1: 3, 3: 7}[unit%4])
				case gap == 0 && unit%4 == 1:
					add(5, 1+unit)
				default:
					add(5)
				}
			}
		}
		squares := s.reflections()
		for _, c := range squares {
			got = append(got, c^squares[0])
		}
		require.Equal(t, generated(want), generated(got), "%v", s)
	})
}
