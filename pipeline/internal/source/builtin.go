package source

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/configs"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/suggest"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/lines"
	"github.com/zariski-chambers/zariski/pipeline/internal/model"
)

// A family has a built-in member for each number in a range. A file in configs/
// with the name of a member takes its place.
type family struct {
	stem, letter string
	least, most  int
	description  string
	// A member is described by the text of a config, or else by its matrix.
	text   func(n int) string
	matrix func(n int) [][]int64
}

// mostInFamily bounds the chains and cycles, for which an estimate then takes 200 MB.
const mostInFamily = 5000

var families = []family{
	{"fermat", "D", 3, lines.MaxDegree, "the Fermat surface of degree D", fermat, nil},
	{"generic", "D", 4, lines.MaxDegree, "a surface of degree D with Γ empty and D² lines", generic, nil},
	{"delpezzo", "R", 1, 8, "the plane blown up in R general points", nil, nil},
	{"chain", "N", 1, mostInFamily, "a chain of N (−2)-curves", nil, chain},
	{"cycle", "N", 2, mostInFamily, "a cycle of N (−2)-curves", nil, cycle},
}

func fermat(d int) string {
	return fmt.Sprintf(`version: 1
name: Fermat surface of degree %[1]d
source: Γ is the dihedral group of the roots, a regular polygon
phi: x^%[1]d + y^%[1]d
claims:
  lines: %[2]d
  group_order: %[3]d
`, d, 3*d*d, 2*d)
}

// generic takes the d-th roots of unity for φ, and the same with 1 moved to 0
// for ψ. A Möbius map keeps circles, and for d ≥ 4 the unit circle is the only
// one through the other d−1 roots of ψ. So no such map exists, and Γ is empty.
func generic(d int) string {
	terms := list.Of(d, func(k int) string { return fmt.Sprintf("x^%d*y^%d", d-k, k) })
	return fmt.Sprintf(`version: 1
name: Surface of degree %[1]d with %[2]d lines
source: the roots of phi lie on a circle and those of psi do not, so Γ is empty
phi: x^%[1]d - y^%[1]d
psi: %[3]s
claims:
  lines: %[2]d
  group_order: 0
`, d, d*d, strings.Join(terms, " + "))
}

// chain returns rows that share their memory, as each is the last one shifted.
func chain(n int) [][]int64 {
	band := make([]int64, 2*n+1)
	band[n-1], band[n], band[n+1] = 1, -2, 1
	return list.Of(n, func(i int) []int64 { return band[n-i:][:n] })
}

func cycle(n int) [][]int64 {
	rows := chain(n)
	rows[0], rows[n-1] = slices.Clone(rows[0]), slices.Clone(rows[n-1])
	rows[0][n-1]++
	rows[n-1][0]++
	return rows
}

// familyOf returns the family that a name such as "fermat-9" belongs to, or
// nil, and the name's number.
func familyOf(name string) (*family, int) {
	stem, digits, _ := strings.Cut(name, "-")
	i := slices.IndexFunc(families, func(f family) bool { return f.stem == stem })
	if i < 0 || digits == "" || strings.Trim(digits, "0123456789") != "" {
		return nil, 0
	}
	n, _ := strconv.Atoi(digits) // too many digits give the largest int
	return &families[i], n
}

func isBuiltIn(name string) bool {
	_, isFile := configs.Text(name)
	f, _ := familyOf(name)
	return isFile || f != nil || delPezzoName().MatchString(name)
}

// BuiltInConfig does the work of pipeline.BuiltInConfig.
func BuiltInConfig(name string) (string, error) {
	if text, ok := configs.Text(name); ok {
		return text, nil
	}
	if delPezzoName().MatchString(name) {
		_, err := weakDelPezzo(name)
		return "", err
	}
	f, n := familyOf(name)
	switch {
	case f == nil:
		return "", fmt.Errorf("%q is not a built-in surface%s", name, adviseName(name))
	case n < f.least || n > f.most:
		return "", fmt.Errorf("there is no %s: in %s-%s, %s, %[3]s runs from %[5]d to %[6]d",
			name, f.stem, f.letter, f.description, f.least, f.most)
	}
	if plain := fmt.Sprintf("%s-%d", f.stem, n); plain != name {
		return BuiltInConfig(plain)
	}
	if f.text == nil {
		return "", nil
	}
	return f.text(n), nil
}

// builtIn reads the name of a config, or of a member of a family.
func (r *reader) builtIn(ctx context.Context) (model.Model, error) {
	if !isBuiltIn(r.Path) {
		return nil, nil
	}
	if delPezzoName().MatchString(r.Path) {
		return r.delPezzo()
	}
	text, err := BuiltInConfig(r.Path)
	if err != nil {
		return nil, err
	}
	if text != "" {
		return r.configText(ctx, r.Path, text)
	}
	f, n := familyOf(r.Path)
	m, err := intersect.FromInts(f.matrix(n), nil)
	r.config.Name = r.Path
	return &model.Given{Curves: m}, err
}

// Families yields the pattern of each family's names, with a description.
func Families(yield func(pattern, description string) bool) {
	for _, f := range families {
		description := fmt.Sprintf("%s, for %s from %d to %d", f.description, f.letter, f.least, f.most)
		if !yield(f.stem+"-"+f.letter, description) {
			return
		}
	}
	yield("dpD-TYPE-LINES", "the weak Del Pezzo surface of degree D from 1 to 7, as in dp4, dp3-A2+2A1 or dp4-2A1-8")
}

// adviseName ends the error for an unknown name with what may have been meant.
func adviseName(name string) string {
	known := configs.Names()
	if _, digits, ok := strings.Cut(name, "-"); ok {
		for _, f := range families {
			known = append(known, f.stem+"-"+digits)
		}
	}
	base := strings.TrimSuffix(filepath.Base(name), filepath.Ext(name))
	known = slices.DeleteFunc(known, func(s string) bool { return !isBuiltIn(s) })
	if nearest, ok := suggest.Nearest(base, known); ok {
		return fmt.Sprintf("; did you mean the built-in %s?", nearest)
	}
	return ""
}
