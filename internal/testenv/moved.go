package testenv

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Moved applies random integer shears to an equation in x, y, z and w. They are invertible
// in every characteristic.
func Moved(equation string, random *rand.Rand) string {
	names, m := []string{"x", "y", "z", "w"}, [4][4]int{{1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 1}}
	for range 8 {
		order, sign := random.Perm(4), 2*random.IntN(2)-1
		for k := range 4 {
			m[order[0]][k] += sign * m[order[1]][k]
		}
	}
	var pairs []string
	for i, row := range m {
		pairs = append(pairs, names[i], fmt.Sprintf("(%d*x + %d*y + %d*z + %d*w)", row[0], row[1], row[2], row[3]))
	}
	return strings.NewReplacer(pairs...).Replace(equation)
}
