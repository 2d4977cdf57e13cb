package lines

import (
	"context"
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/testenv"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// singularScript prints the degree of each prime component of the lines in the
// given cells. A line has the points s·(1, 0, u0, u2) + (0, 1, u1, u3).
func singularScript(e *Equation, cells int) string {
	var b strings.Builder
	names, field := [6]string{"x0", "x1", "x2", "x3", "t", "a"}, e.Field()
	declare := func(name, variables string) {
		if field.Degree() == 1 {
			fmt.Fprintf(&b, "ring %s = %s, (%s), dp;\n", name, field.Characteristic(), variables)
		} else {
			fmt.Fprintf(&b, "ring %s = (%s, a), (%s), dp; minpoly = %s;\n", name, field.Characteristic(), variables, field.MinimalPolynomial().Text(names))
		}
	}
	b.WriteString("LIB \"primdec.lib\"; int i;\n")
	declare("P", "x0, x1, x2, x3")
	fmt.Fprintf(&b, "poly F = %s;\n", e.Polynomial().Text(names))
	declare("S", "u0, u1, u2, u3, s")
	b.WriteString("map m; ideal I;\n")
	declare("U", "u0, u1, u2, u3")
	b.WriteString("ideal I; list C;\n")
	for cell, order := range p3.Cells[:cells] {
		var point [4]string
		point[order[0]], point[order[1]], point[order[2]], point[order[3]] = "s", "1", "s*u0 + u1", "s*u2 + u3"
		fmt.Fprintf(&b, "setring S; m = P, %s; I = ideal(coeffs(m(F), s));\nsetring U; I = imap(S, I);\n", strings.Join(point[:], ", "))
		for i := range 4 {
			if p3.Forced(cell, i) {
				fmt.Fprintf(&b, "I = I, u%d;\n", i)
			}
		}
		b.WriteString("I = groebner(I); if (dim(I) >= 0) { C = primdecGTZ(I); for (i = 1; i <= size(C); i++) { vdim(std(C[i][2])); } }\n")
	}
	return b.String() + "quit;\n"
}

// singularCommand seeds Singular. It would else take the clock, and in characteristic 2 some
// random choices make its decomposition slow and print warnings.
func singularCommand(ctx context.Context, t testing.TB, script string) *exec.Cmd {
	command := exec.CommandContext(ctx, testenv.Tool(t, "Singular"), "-q", "--no-rc", "-t", "--random=1")
	command.Stdin = strings.NewReader(script)
	return command
}

func TestOrbitsAgainstSingular(t *testing.T) {
	for _, source := range []Source{
		{Equation: x60},
		{Equation: quintic85},
		{Equation: "x^3 + a*y^3 + z^3 + w^3 + x*y*z", Field: "a^2 + 2"},
		{Equation: x60, Characteristic: "7"},
		{Equation: "x^4*y + y^4*z + z^4*w + w^4*x + x^5", Characteristic: "2"},
		{Equation: "x^5*y + y^5*z + z^5*w + w^5*x + x^2*y^4", Characteristic: "3"},
		{Equation: cayley},
		{Equation: nodal52},
		{Equation: delsarte},
		{Equation: "x^2*w + y^3 + 2*z^3"},
		{Equation: nodal52, Characteristic: "5"},
		{Equation: "x*y*z*w + x^3*y + y^3*z + z^4 + x*y*w^2", Characteristic: "2"},
	} {
		checkOrbitsWithSingular(t, source)
	}
}

// Singular needs most of a minute for a singular surface over a number field.
func TestOrbitsOverANumberFieldAgainstSingular(t *testing.T) {
	testenv.Long(t)
	checkOrbitsWithSingular(t, Source{Equation: "(3*x^2 + a*y^2 + z*w)*(x*y + z^2 + y*w) + w^4", Field: "a^2 + 2"})
}

func checkOrbitsWithSingular(t *testing.T, source Source) {
	t.Helper()
	set := findGeneral(t, source)
	out, err := singularCommand(t.Context(), t, singularScript(set.Equation(), len(p3.Cells))).CombinedOutput()
	require.NoError(t, err, string(out))
	var sizes []string
	orbits, err := set.Orbits(t.Context())
	require.NoError(t, err)
	for _, o := range orbits {
		sizes = append(sizes, fmt.Sprint(o.Size))
	}
	assert.ElementsMatch(t, strings.Fields(string(out)), sizes, source.Equation)
}
