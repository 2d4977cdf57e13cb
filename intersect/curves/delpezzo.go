package curves

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
)

// DelPezzo returns the intersection matrix of the (−1)-curves on X_r, the
// plane blown up in r general points, for r from 1 to 8.
//
// The curves come in the order of their degree in the plane. E3 is the
// exceptional curve over point 3, L12 the line through points 1 and 2, Q12345
// a conic, and C3_21111110 the cubic with these multiplicities at the points.
func DelPezzo(r int) (*intersect.Matrix, error) {
	m, _, err := WeakDelPezzo{Degree: 9 - r}.Curves()
	return m, err
}

// A WeakDelPezzo is a type of blow-up of the plane on which −K is nef and big. With only
// a Degree it is the Del Pezzo surface; [WeakDelPezzos] has the others.
type WeakDelPezzo struct {
	Degree int    // K²
	Type   string // of the (−2)-curves, such as "2A1+A3", or empty
	Lines  int    // the number of (−1)-curves
	roots  planeClasses
}

// String returns a name such as "dp4-2A1-8".
func (t WeakDelPezzo) String() string {
	if t.Type == "" {
		return fmt.Sprintf("dp%d-%d", t.Degree, t.Lines)
	}
	return fmt.Sprintf("dp%d-%s-%d", t.Degree, t.Type, t.Lines)
}

// Curves returns the matrix of all negative curves, and their coordinates in H, E1, E2, …. The
// (−1)-curves come first. Labels are as for [DelPezzo], and E12 is E1 − E2.
func (t WeakDelPezzo) Curves() (m *intersect.Matrix, coordinates [][]int64, err error) {
	r := 9 - t.Degree
	if r < 1 || r > 8 {
		return nil, nil, fmt.Errorf("there is no Del Pezzo surface X_%d: the number of points is 1 to 8", r)
	}
	classes := slices.DeleteFunc(rationalClasses(r, -1), func(c planeClass) bool { return !t.roots.allow(c) })
	classes = append(classes, t.roots...)
	for _, c := range classes {
		negated := list.Map(c.multiplicities, func(m int64) int64 { return -m })
		coordinates = append(coordinates, slices.Insert(negated, 0, c.degree))
	}
	rows := list.Map(classes, func(c planeClass) []int64 { return list.Map(classes, c.times) })
	m, err = intersect.FromInts(rows, list.Map(classes, planeClass.label))
	return m, coordinates, err
}

// A planeClass is the class d·H − Σ m_i·E_i on a blow-up of the plane.
type planeClass struct {
	degree         int64
	multiplicities []int64
}

type planeClasses []planeClass

func (c planeClass) times(d planeClass) int64 {
	return c.degree*d.degree - intmat.DotWords(c.multiplicities, d.multiplicities)
}

// rationalClasses returns the classes of square s = −1 or −2 with c² + c·K = −2, roots only up to sign.
// Apart from the E_i and E_i − E_j they are the solutions in m_i ≥ 0 of Σ m_i = 3d − 2 − s and
// Σ m_i² = d² − s. By Cauchy–Schwarz, (3d − 2 − s)² ≤ r·(d² − s), which bounds d since r < 9.
func rationalClasses(r int, s int64) (classes planeClasses) {
	for gap := range r {
		for i := 0; i+gap < r && (gap == 0) == (s == -1); i++ {
			m := make([]int64, r)
			m[i+gap] = 1
			m[i] = -1
			classes = append(classes, planeClass{0, m})
		}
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
	for d := int64(1); (3*d-2-s)*(3*d-2-s) <= int64(r)*(d*d-s); d++ {
		extend(d, make([]int64, 0, r), 3*d-2-s, d*d-s)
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
