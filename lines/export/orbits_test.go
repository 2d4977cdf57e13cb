package export

import (
	"bytes"
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/testenv"
	"github.com/zariski-chambers/zariski/lines"
)

func findGeneral(t *testing.T, source lines.Source) *lines.Set {
	t.Helper()
	return findOn(t, lines.General, source)
}

func findOn(t *testing.T, route lines.Route, source lines.Source) *lines.Set {
	t.Helper()
	e, err := lines.ParseSurface(t.Context(), source)
	require.NoError(t, err)
	set, err := e.Find(t.Context(), lines.Options{})
	require.NoError(t, err)
	require.Equal(t, route, set.Route())
	return set
}

// Each script loads the export and prints the number of labels, and the number of
// lines in the orbits whose polynomial is irreducible and whose lines are on F.
var orbitScripts = map[string]string{
	"pari": `read("export"); X = [x0, x1, x2, x3]; on = 0;
		if(type(a) == "t_POLMOD", nf = polredbest(K, 1));
		{for(k = 1, #L, A = matrix(2, 4, i, j, Mod(polcoef(L[k][i], 1, X[j]), G[k])); N = matker(A);
			f = if(type(a) == "t_POLMOD", nffactor(nf[1], subst(liftall(G[k]), variable(K), lift(nf[2]))), factor(if(type(a) == "t_FFELT", a^0, 1)*G[k]));
			if(f[, 2] == [1]~ && #N == 2 && substvec(F, X, (N*[x, y]~)~) == 0, on += poldegree(G[k])))}
		print(#labels, " ", on)`,
	// Each form has a coordinate that the other lacks. Solving for those gives the line.
	"gap": `Read("export"); V := [x0, x1, x2, x3];; on := 0;; A := 0;;
		for k in [1..Length(L)] do
			A := List(L[k], f -> List(V, v -> Derivative(f, v)));
			free := First(Reversed(Arrangements([1..4], 2)), c -> IsZero(A[1][c[2]]) and IsZero(A[2][c[1]]) and not IsZero(A[1][c[1]]*A[2][c[2]]));
			P := V*A[1][free[1]]*A[2][free[2]];
			for n in [1, 2] do P[free[n]] := P[free[n]] - L[k][n]*A[3 - n][free[3 - n]]; od;
			P := List(P, f -> PolynomialReducedRemainder(f, [G[k]], MonomialLexOrdering()));
			if IsZero(PolynomialReducedRemainder(Value(F, V, P), [G[k]], MonomialLexOrdering())) then on := on + DegreeIndeterminate(G[k], t); fi;
		od;
		Print(Length(labels), " ", on, "\n"); QUIT;`,
	"singular": `< "export"; int k; int on; ideal I;
		for (k = 1; k <= size(L); k++) {
			I = std(L[k] + G[k]);
			if (dim(I) == 2 && reduce(F, I) == 0 && size(factorize(G[k], 1)) == 1) { on = on + deg(G[k]); }
		}
		string(size(labels)) + " " + string(on); quit;`,
}

func TestOrbitsInRealPrograms(t *testing.T) {
	for name, surface := range map[string]struct {
		lines.Source
		orbits, lines int
	}{
		"rational":       {lines.Source{Equation: "27*x^3*z + 27*x*y*z^2 + 27*x*y*w^2 + 27*y^3*w - 2*z^3*w - 2*z*w^3"}, 17, 54},
		"field":          {lines.Source{Equation: "(x + a*z + w)^3 + y^3 + 2*z^3 + w^3", Field: "2*a^2 - 3"}, 6, 27},
		"prime field":    {lines.Source{Equation: "x^3 + y^3 + z^3 + 2*w^3", Characteristic: "7"}, 9, 27},
		"extension":      {lines.Source{Equation: "x^3 + y^3 + z^3 + a*w^3", Field: "a^2 + a + 1", Characteristic: "2"}, 9, 27},
		"singular":       {lines.Source{Equation: "x^2*w + y^3 + z^3"}, 4, 6},
		"singular mod p": {lines.Source{Equation: "(x^2 - 2*y^2)*w + z^3", Characteristic: "5"}, 2, 3},
		"no lines":       {lines.Source{Equation: "x^4 + y^4 + z^4 + w^4 + 12*x*y*z*w"}, 0, 0},
	} {
		set := findGeneral(t, surface.Source)
		for format, script := range orbitScripts {
			t.Run(name+" in "+format, func(t *testing.T) {
				command := scripts[format].command
				testenv.Tool(t, command[0])
				assert.Equal(t, fmt.Sprintln(surface.orbits, surface.lines), output(t, written(t, set, nil, format), script, command...))
			})
		}
		t.Run(name+" in latex", func(t *testing.T) {
			optional(t, "latex")
			document := `\documentclass{article}\begin{document}` + written(t, set, nil, "latex") + `\end{document}`
			assert.Contains(t, output(t, document, "", "latex", "-halt-on-error", "./export"), "Output written")
		})
	}
}

// The coordinates are paired as 0, 2 and 1, 3 here, on the certified and on the exact route.
func TestSeparatedSurfacesKeepTheirCoordinates(t *testing.T) {
	testenv.Tool(t, "gp")
	set := findOn(t, lines.Certified, lines.Source{Equation: "x^3*z + x*z^3 + y^4 + w^4"})
	program := written(t, set, nil, "pari")
	assert.Contains(t, program, "F = x0^3*x2 + x0*x2^3 + x1^4 + x3^4;")
	assert.Equal(t, "8 48\n", output(t, program, orbitScripts["pari"], scripts["pari"].command...))

	set = findOn(t, lines.Exact, lines.Source{Equation: "a^3*t + b^3*u + t^4 + u^4"})
	program = written(t, set, nil, "pari")
	assert.Contains(t, program, "F = x0^3*x2 + x2^4 + x1^3*x3 + x3^4;")
	assert.Equal(t, "64 64 20\n", output(t, program, scripts["pari"].text, scripts["pari"].command...))
	assert.Contains(t, written(t, set, []int{0}, "latex"), `$a = -\zeta_{3}^{2}\,t$, \quad $b = -\zeta_{3}^{2}\,u$`)
}

func TestOrbitSelection(t *testing.T) {
	set := findGeneral(t, lines.Source{Equation: "x^3 + y^3 + z^3 + w^3", Characteristic: "5"})
	text := written(t, set, []int{0, 4}, "sage")
	assert.Contains(t, text, "# 3 of the 27 lines on")
	assert.Contains(t, text, "K = GF(5)\nR.<x0, x1, x2, x3, t> = PolynomialRing(K)\n")
	assert.Contains(t, text, "labels = [\"L1\", \"L4\"]\nG = [\n  t,\n  t^2 + t + 1\n]\n")
	assert.Contains(t, written(t, set, []int{4}, "latex"), `for the 2 roots of $t^{2} + t + 1$`)
}

// LaTeX rejects a list without items.
func TestLaTeXOfPointsAlone(t *testing.T) {
	set := findGeneral(t, lines.Source{Equation: "x*y*z + x*y*w + x*z*w + y*z*w"})
	assert.Contains(t, written(t, set, []int{set.Len()}, "latex"), `over $\mathbf{Q}$ has lines, of which none is selected.
It is singular at these points.
\begin{description}\raggedright
\item[$A_{1}$]`)
}

func TestOrbitErrors(t *testing.T) {
	var b bytes.Buffer
	set := findGeneral(t, lines.Source{Equation: "x^3 + y^3 + z^3 + w^3", Characteristic: "2^61 - 1"})
	assert.ErrorContains(t, Write(&b, set, nil, "singular"), "too large for Singular")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	assert.ErrorIs(t, WriteContext(ctx, &b, findGeneral(t, lines.Source{Equation: "(x + z + w)^3 + y^3 + z^3 + w^3"}), nil, "gap"), context.Canceled)
	assert.Empty(t, b.String())
}

// Singular checks that each orbit of points is irreducible and singular. It then prints their
// number, the number of all singular points, and the sum of their Tjurina numbers. That sum
// counts the exceptional curves, unless the characteristic is small.
func TestSingularPointsAgainstSingular(t *testing.T) {
	const script = `< "export"; LIB "primdec.lib"; int k; int on; map at; ideal J = jacob(F), F;
		for (k = 1; k <= size(S); k++) {
			at = R, S[k][1], S[k][2], S[k][3], S[k][4], t;
			if (size(reduce(at(J), std(H[k]))) == 0 && size(factorize(H[k], 1)) == 1) { on = on + deg(H[k]); }
		}
		J = J, t;
		string(on) + " " + string(mult(std(radical(J)))) + " " + string(mult(std(J))); quit;`
	for _, source := range []lines.Source{
		{Equation: "x^4 + x*z^3 + x*w^3 + y^2*z*w"},
		{Equation: "x^4 + y^4 + z^4 + w^4 - 4*x*y*z*w"},
		{Equation: "(x^2 - a*y^2)*w + (z + x)^3", Field: "a^2 + 2"},
		{Equation: "x^2*w^2 + y^3*w + z^3*y + x^4"},
		{Equation: "x^3*y + y^3*z + z^2*w^2 + x*w^3 + x*y*z*w", Characteristic: "101"},
		{Equation: "x^4 + y^4 + z^4 + w^4 - 4*x*y*z*w", Characteristic: "7"},
	} {
		set, command := findGeneral(t, source), scripts["singular"].command
		testenv.Tool(t, command[0])
		points := len(set.Singularities())
		require.Positive(t, points, source.Equation)
		assert.Equal(t, fmt.Sprintln(points, points, set.Curves()-set.Len()), output(t, written(t, set, nil, "singular"), script, command...), source.Equation)
	}
}

// conicScript prints the number of conics in the orbits that lie on F and are smooth.
const conicScript = `LIB "matrix.lib"; < "export"; int k; int on; ideal I; matrix J[2][4];
	for (k = 1; k <= size(Q); k++) {
		I = std(Q[k] + T[k]); J = submat(jacob(Q[k]), 1..2, 1..4);
		if (dim(I) == 2 && reduce(F, I) == 0 && size(factorize(T[k], 1)) == 1 && dim(std(I + minor(J, 2))) == 0) {
			on = on + deg(T[k]);
		}
	}
	on; quit;`

func TestConicsInRealPrograms(t *testing.T) {
	for _, source := range []lines.Source{
		{Equation: "x^4 - x*y^3 - z^4 + z*w^3"},
		{Equation: "x^4 - x*y^3 - z^4 + z*w^3", Characteristic: "13"},
	} {
		e, err := lines.ParseSurface(t.Context(), source)
		require.NoError(t, err)
		set, err := e.Find(t.Context(), lines.Options{})
		require.NoError(t, err)
		conics, err := set.Conics(t.Context(), lines.Options{})
		require.NoError(t, err)
		var program bytes.Buffer
		require.NoError(t, WriteConics(t.Context(), &program, conics, nil, "singular"))
		testenv.Tool(t, "Singular")
		assert.Equal(t, "144\n", output(t, program.String(), conicScript, scripts["singular"].command...))
	}
}
