package curves

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/intersect"
)

// DelPezzo returns the intersection matrix of the (−1)-curves on X_r, the
// plane blown up in r general points, for r from 1 to 8.
//
// The curves come in the order of their degree in the plane. E3 is the
// exceptional curve over point 3, L12 the line through points 1 and 2, Q12345
// a conic, and C3_21111110 the cubic with these multiplicities at the points.
func DelPezzo(r int) (*intersect.Matrix, error) {
	if r < 1 || r > 8 {
		return nil, fmt.Errorf("there is no Del Pezzo surface X_%d: the number of points is 1 to 8", r)
	}
	classes := exceptionalClasses(r)
	rows, labels := make([][]int64, len(classes)), make([]string, len(classes))
	for i, c := range classes {
		rows[i], labels[i] = make([]int64, len(classes)), c.label()
		for j, d := range classes {
			rows[i][j] = c.degree*d.degree - dot(c.multiplicities, d.multiplicities)
		}
	}
	return intersect.FromInts(rows, labels)
}

// A planeClass is the class d·H − Σ m_i·E_i on a blow-up of the plane.
type planeClass struct {
	degree         int64
	multiplicities []int64
}

// exceptionalClasses returns the classes with c² = c·K = −1. Apart from the
// E_i they are the solutions in m_i ≥ 0 of Σ m_i = 3d − 1 and Σ m_i² = d² + 1.
// By Cauchy–Schwarz, (3d − 1)² ≤ r·(d² + 1), which bounds d since r < 9.
func exceptionalClasses(r int) []planeClass {
	var classes []planeClass
	for i := range r {
		m := make([]int64, r)
		m[i] = -1
		classes = append(classes, planeClass{0, m})
	}
	var extend func(d int64, m []int64, sum, squares int64)
	extend = func(d int64, m []int64, sum, squares int64) {
		left := int64(r - len(m))
		switch {
		case sum < 0 || squares < sum || sum*sum > left*squares:
		case left > 0:
			for x := d; x >= 0; x-- {
				extend(d, append(m, x), sum-x, squares-x*x)
			}
		case squares == 0:
			classes = append(classes, planeClass{d, slices.Clone(m)})
		}
	}
	for d := int64(1); (3*d-1)*(3*d-1) <= int64(r)*(d*d+1); d++ {
		extend(d, make([]int64, 0, r), 3*d-1, d*d+1)
	}
	return classes
}

func (c planeClass) label() string {
	var points, multiplicities strings.Builder
	for i, m := range c.multiplicities {
		if m != 0 {
			points.WriteString(strconv.Itoa(i + 1))
		}
		multiplicities.WriteString(strconv.FormatInt(m, 10))
	}
	if c.degree <= 2 {
		return string("ELQ"[c.degree]) + points.String()
	}
	return fmt.Sprintf("C%d_%s", c.degree, multiplicities.String())
}
