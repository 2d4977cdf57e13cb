package config

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/intersect"
)

// maxDivisors is far above real use, and keeps their intersection numbers few.
const maxDivisors = 500

// A Basis is the divisors in which a config writes its classes.
type Basis struct {
	Gram *intersect.Matrix
	// Curves has the coordinates of each curve. It is nil if the curves are the basis.
	Curves [][]*big.Rat
	// Divisors has the coordinates of the further classes that have Names.
	Names    []string
	Divisors [][]*big.Rat
	// DelPezzo says that the basis is H, E1, E2, … on a Del Pezzo surface, and
	// that the curves are all its negative curves.
	DelPezzo bool
}

// delPezzoBasis writes the curves of [curves.DelPezzo] in H, E1, E2, …, and
// names H and K. The E_i come first among them. Every curve has K·C = −1, which
// gives its degree.
func delPezzoBasis(points int, m *intersect.Matrix) (*Basis, error) {
	b := &Basis{Names: []string{"H", "K"}, Divisors: [][]*big.Rat{{big.NewRat(1, 1)}, {big.NewRat(-3, 1)}}, DelPezzo: true}
	gram := make([][]int64, 1+points)
	for i := range gram {
		gram[i] = make([]int64, len(gram))
		gram[i][i] = -1
	}
	gram[0][0] = 1
	for range points {
		b.Divisors[0], b.Divisors[1] = append(b.Divisors[0], new(big.Rat)), append(b.Divisors[1], big.NewRat(1, 1))
	}
	shared := map[int64]*big.Rat{} // most coordinates repeat
	number := func(x int64) *big.Rat {
		if shared[x] == nil {
			shared[x] = big.NewRat(x, 1)
		}
		return shared[x]
	}
	for c := range m.Size() {
		class, sum := make([]*big.Rat, 1+points), int64(1)
		for i := range points {
			multiplicity, _ := m.Int64At(c, i)
			class[1+i], sum = number(-multiplicity), sum+multiplicity
		}
		class[0] = number(sum / 3)
		b.Curves = append(b.Curves, class)
	}
	var err error
	b.Gram, err = intersect.FromInts(gram, nil)
	return b, err
}

// readDivisors reads the named classes.
func (c *Config) readDivisors(top mapping) error {
	n, ok := top.first("divisors")
	if !ok {
		return nil
	}
	b := c.Basis
	if b == nil {
		return n.fail("named classes need a basis: the key gram, matrix or del_pezzo; a surface with an equation has H and K")
	}
	named, err := n.mapping(nil)
	if err != nil {
		return err
	}
	if len(named.keys) > maxDivisors {
		return n.fail(fmt.Sprintf("%d divisors are more than the limit of %d", len(named.keys), maxDivisors))
	}
	taken := append(c.Matrix.Labels(), b.Names...)
	for _, key := range named.keys {
		name := strings.TrimSpace(key.Value)
		if slices.Contains(taken, name) {
			return key.fail(fmt.Sprintf("%q is the name of a curve or a class already", clip(name)))
		}
		b.Names = append(b.Names, name)
	}
	rows, err := readRows(named.values, b.Gram.Size(), fmt.Sprintf("the basis has %d elements", b.Gram.Size()))
	b.Divisors = append(b.Divisors, rows...)
	return err
}
