package source

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/testenv"
	"github.com/zariski-chambers/zariski/pipeline/internal/config"
	"github.com/zariski-chambers/zariski/pipeline/internal/notify"
)

const (
	quartic = "x^4+y^4+z^4+w^4"
	// pencil is Fermat's quartic in declared coordinates, plus a multiple of their product.
	pencil = "x0^4+x1^4+x2^4+x3^4+x0*x1*x2*x3*"
	free   = quartic + "+x*y*z*w*"

	inMagma    = "P<x,y,z,w> := ProjectiveSpace(Rationals(), 3);\n"
	inSage     = "R.<x,y,z,w> = QQ[]\n"
	inM2       = "R = QQ[x,y,z,w]\n"
	inSingular = "ring r = 0,(x,y,z,w),dp;\n"
	inGAP      = `x := X(GF(7), "x");; y := X(GF(7), "y");; z := X(GF(7), "z");; w := X(GF(7), "w");;` + "\n"
	inSymPy    = "from sympy import *\nx, y, z, w = symbols('x y z w')\n"
	inOscar    = "R, (x,y,z,w) = polynomial_ring(QQ, [\"x\",\"y\",\"z\",\"w\"])\n"
)

// In the scripts, @ stands for Fermat's quartic.
func expand(script string) string { return strings.ReplaceAll(script, "@", quartic) }

var accepted = []struct {
	script, want, field string
	characteristic      int
}{
	{script: "@", want: quartic},
	{script: "# a title\nf := x^4+y^4\n + z^4+w^4;\n", want: quartic},
	{script: "% Schur\n\\[ @ + \\sqrt3 xyzw = 0. \\]\n", want: free + "sqrt(3)"},
	{script: "f := @; // 48 lines\n", want: quartic},
	{script: "x^4 + y^4 + \\\\ xyzw + z^4 \n\\\\ + w^4", want: free + "1"},
	{script: "t = 6\nf = @ + 2t*xyzw\n", want: free + "12"},
	{script: "t = 12\nf = @ + t xyzw\n", want: free + "12"},
	{script: "t = 12\n@ = -t*x*y*z*w\n", want: free + "12"},
	{script: "gp > ab = 1;\ngp > a b = 2;\ngp > f = @ + a b*x*y*z*w;", want: free + "2"},
	{script: "t = 1\nxyzw = @\n", want: "x*y*z*w - (@)"},

	{script: inMagma + "f := @\n + 2*x*y*z*w; // a comment\nX := Surface(P, f);\nIsNonsingular(X);", want: pencil + "2"},
	{script: inMagma + "f := @; S := [1];\n#S; f := f + x*y*z*w;", want: pencil + "1"},
	{script: inMagma + "f := @; f +:= x*y*z*w; /* f := 0; */\nfor k in [1..3] do print k; end for;", want: pencil + "1"},
	{script: "K<i> := QuadraticField(-1);\nR<x,y,z,w> := PolynomialRing(K,4);\nI := ideal<R | @+i*x*y*z*w>;", want: pencil + "i"},
	{script: "_<t> := PolynomialRing(Rationals());\nK<a> := NumberField(t^3-2);\nP<x,y,z,w> := ProjectiveSpace(K,3);\nX := Scheme(P,[@+a*x*y*z*w]);", want: pencil + "a", field: "a^3 - 2"},
	{script: "K<u> := CyclotomicField(8); P<[x]> := ProjectiveSpace(K,3);\nf := x[1]^4+x[2]^4+x[3]^4+P.4^4+K!2^2*K.1*x[1]*x[2]*x[3]*x[4];", want: pencil + "4E(8)"},
	{script: "F<a> := GF(4); P<x,y,z,w> := ProjectiveSpace(F,3); f := @+a*x*y*z*w;", want: pencil + "a", field: "a^2 + a + 1", characteristic: 2},
	{script: "p := 3; P<x,y,z,w> := ProjectiveSpace(GF(p^2),3); f := @;", want: pencil + "0", characteristic: 3},

	{script: "sage: K.<a> = NumberField(x^2-x-1)\nsage: R.<x,y,z,w> = PolynomialRing(K, order='lex')\nsage: f = @+a*x*y*z*w", want: pencil + "(1+sqrt(5))/2"},
	{script: "R.<i,j,E,I> = QQ[]\nf = i**4+j^4+E^4+I^4+i*j*E*I # i is a coordinate", want: pencil + "1"},
	{script: "P.<x,y,z,w> = ProjectiveSpace(3, GF(7))\nX = P.subscheme([@])\nprint(X.is_smooth())", want: pencil + "0", characteristic: 7},
	{script: "R = PolynomialRing(QQ, 4, 'x')\nx,y,z,w = R.gens()\nf = @ + e^(2*pi*I/3)*x*y*z*w", want: pencil + "E(3)"},
	{script: "var('x y z w')\nphi(u,v) = u^4+v^4\nf = phi(x,y) + phi(z,w)", want: pencil + "0"},
	{script: "K = CyclotomicField(5)\nu = K.gen()\nR.<x,y,z,w> = K[]\nf = (@\n  + u^2*x*y*z*w)", want: pencil + "E(5)^2"},
	{script: "F.<b> = GF(9, modulus=x^2+1)\nR.<x,y,z,w> = F[]\nf = @+b*x*y*z*w", want: pencil + "b", field: "b^2 + 1", characteristic: 3},

	{script: "S = QQ[a,b,c,d];\nJ = ideal(a^4+b^4+c^4+d^4);", want: pencil + "0"},
	{script: "restart\nR = ZZ/101[x_0..x_3] -- a prime\nf = x_0^4+x_1^4+x_2^4+x_(3)^4\nI = ideal f\ndim(I + ideal jacobian I)\nend\nf = 0", want: pencil + "0", characteristic: 101},
	{script: "K = toField(QQ[om]/ideal(om^2+om+1))\nR = K[x,y,z,w, MonomialOrder=>Lex]\nf = @+om*x*y*z*w", want: pencil + "E(3)"},
	{script: "K = toField(QQ[r,s]/(r^2-2,s^4+1))\nR = K[x,y,z,w]\nX = Proj(R/ideal(@+r*s*x*y*z*w))", want: pencil + "sqrt(2)E(8)"},
	{script: "R = CC[a..d]\nf = a^4+b^4+c^4+d^4+ii*a*b*c*d", want: pencil + "i"},
	{script: "R = QQ[x,y,z,w]/(@)", want: pencil + "0"},

	{script: "LIB \"all.lib\";\n" + inSingular + "poly f = x4+y4+z4+w4+3/2xyzw;\nideal J = jacob(f);\ndim(std(J));\nquit;", want: pencil + "3/2"},
	{script: "ring r = (0,i),(x,y,z,w),(c,dp); minpoly = i2+2;\nideal I = x4+y4+z4+w4+ixyzw;", want: pencil + "sqrt(-2)"},
	{script: "ring r = (5,a),(x(0..3)),lp; minpoly = a^2+2;\npoly f = x(0)^4+x(1)^4+x(2)^4+x(3)^4+a*x(0)*x(1)*x(2)*x(3);", want: pencil + "a", field: "a^2 + 2", characteristic: 5},

	{script: "using Oscar\n" + inOscar + "f = @ + 1//2*x*y*z*w\nI = ideal(R, [f])", want: pencil + "1/2"},
	{script: "Qt, t = QQ[:t]\nK, a = number_field(t^2+3, \"a\")\nS, (x,y,z,w) = graded_polynomial_ring(K, [:x,:y,:z,:w])\nf = @ + 2a*x*y*z*w", want: pencil + "2sqrt(-3)"},
	{script: "using Oscar\nP = projective_space(QQ, 3)\n(x,y,z,w) = gens(ambient_coordinate_ring(P))\nX = subscheme(P, @)", want: pencil + "0"},
	{script: "R, v = polynomial_ring(GF(7), 4)\n(x,y,z,w) = v\nf = @", want: pencil + "0", characteristic: 7},
	{script: "x,y,z,w = QQ['x,y,z,w'].gens()\nf = @", want: pencil + "0"},
	{script: "K.<u> = QQ[I]\nR.<x,y,z,w> = K[]\nf = @ + u*x*y*z*w", want: pencil + "i"},
	{script: "K, u = cyclotomic_field(3)\nR, x = polynomial_ring(K, :x => 1:4)\nf = x[1]^4+x[2]^4+x[3]^4+x[4]^4+u*x[1]*x[2]*x[3]*x[4]", want: pencil + "E(3)"},

	{script: "t := X(Rationals,\"t\");; x := Indeterminate(Rationals,\"x\");; y := X(Rationals,\"y\");;\nz := X(Rationals,\"z\");; w := X(Rationals,\"w\");;\nf := @+ER(5)*E(3)*x*y*z*w;", want: pencil + "sqrt(5)E(3)"},
	{script: "R := PolynomialRing(GF(5), [\"x\",\"y\",\"z\",\"w\"]);;\nAssignGeneratorVariables(R);\nf := @; # f := 0;", want: pencil + "0", characteristic: 5},
	{script: "\\\\ a cube root\na = Mod(t, t^3-2);\nf = @ + a*x*y*z*w; \\\\ done", want: free + "a", field: "a^3 - 2"},
	{script: "f = Mod(1,3)*(@)", want: quartic, characteristic: 3},
	{script: "restart: with(Groebner):\nalias(a = RootOf(_Z^2-2)):\nf := expand(@\n + a*x*y*z*w):", want: free + "sqrt(2)"},
	{script: "(* a pencil *)\nu = Exp[2 Pi I/3];\nf[x_, y_, z_, w_] := @ + u x y z w", want: pencil + "E(3)"},

	{script: inSingular + "x*y*z*w + \\\n x\\\n4+y4+z4+w4;", want: pencil + "1"},
	{script: inGAP + "f := @;\nf :\\\n= @ + 2*x*y*z*w;", want: pencil + "2", characteristic: 7},
	{script: inGAP + "LoadPackage(\"io\"); ab := 1;\na\\\nb := 2;\nf := @ + ab*x*y*z*w;", want: pencil + "2", characteristic: 7},
	{script: inSymPy + "f = x**4+y**4+z**4+w**4 + 1.41421356237*x*y*z*w", want: pencil + "1.41421356237"},
	{script: inSymPy + "f = x**4+y**4+z**4+w**4 + 1/2*x*y*z*w + 123456789*x*y*z*w", want: pencil + "123456789.5"},
	{script: inSymPy + "f = x**4+y**4+z**4+w**4 + 2.5e-1*x*y*z*w + 0.5*x*y*z*w", want: pencil + "3/4"},
	{script: inSymPy + "f = x**4+y**4+z**4+w**4 + 2**40/2**30*x*y*z*w", want: pencil + "1024"},
	{script: "Let t = 2 (see below!)\n@", want: quartic},
	{script: "name,equation\nMy table\nA,\"@\"", want: quartic},
	{script: inM2 + "f := @\nf = @ + x*y*z*w", want: pencil + "1"},
	{script: "$f = @$\nIt has 48 lines.\\\nSome are real.", want: quartic},

	{script: inSage + "f = @\nw = 0", want: pencil + "0"},
	{script: inSage + "f = @\nf, g = 1, f", want: pencil + "0"},
	{script: inSage + "b = 1\na = b = 2\nf = g = @ + a*b*x*y*z*w", want: pencil + "4"},
	{script: inSage + "a, b = 1, 2\na, b = b, a + b\nf = @ + a*b*x*y*z*w", want: pencil + "6"},
	{script: "import sympy as sp\nx, y, z, w = sp.symbols('x y z w')\nf = @", want: pencil + "0"},
	{script: "K<a> := NumberField(Polynomial([-2,0,0,1]));\nP<x,y,z,w> := ProjectiveSpace(K,3);\nX := Surface(P, @+a*x*y*z*w : Check := false, Nonsingular := true);", want: pencil + "a", field: "a^3 - 2"},
	{script: "R<t> := PolynomialRing(Rationals());\nK<a,b> := NumberField([t^2-2,t^2+1]);\nP<x,y,z,w> := ProjectiveSpace(K,3);\nX := Scheme(P, @+(a+2*b)*x*y*z*w);", want: pencil + "(sqrt(2)+2i)"},
	{script: "K<i> := QuadraticField(-1); L<s> := ext<K | Polynomial([-2,0,1])>;\nP<x,y,z,w> := ProjectiveSpace(L,3); f := @+s*i*x*y*z*w;", want: pencil + "sqrt(-2)"},
	{script: "K.<a> = QuadraticField(2)\nL.<b> = K.extension(x^2-3)\nR = PolynomialRing(L, names='x,y,z,w')\nR.inject_variables()\nf = @ \\\n + a*b*x*y*z*w", want: pencil + "sqrt(6)"},
	{script: "F = GF(4, Variable => b)\nR = F[x,y,z,w]\nf = @+b*x*y*z*w", want: pencil + "b", field: "b^2 + b + 1", characteristic: 2},
	{script: "with(algcurves): f := (x,y,z,w) -> @;", want: pencil + "0"},
	{script: "F<a> := GF(3); P<x,y,z,w> := ProjectiveSpace(F,3); f := @;", want: pencil + "0", characteristic: 3},
	{script: "ring R = QQ[x,y,z,w];\npoly f = @;", want: pencil + "0"},
	{script: inSingular + "int a = 3; number b = 3;\npoly f = @ + (number(a)/2 + b/2 + (2/3)^2)*x*y*z*w + x*y*z*w / 9;", want: pencil + "32/9"},
	{script: "f = @ + Mod(t, t^3 - 2)*x*y*z*w + Mod(2*t^2 + 1, t^3 - 2)*x*y*z*w", want: free + "(2a^2+a+1)", field: "a^3 - 2"},
	{script: "f := @ + RootOf(_Z^3-2)*x*y*z*w + RootOf(_Z^3-2)^2*x*y*z*w;", want: free + "(a^2+a)", field: "a^3 - 2"},
}

// request reads a text as a file, and collects the notes.
func request(text string, notes *[]string) Request {
	return Request{
		Text: strings.NewReader(text), Path: "input", Spell: func(field string) string { return "--" + strings.ToLower(field) },
		Listener: notify.Listener{Show: func(string, count.Progress) {}, Note: func(note string) { *notes = append(*notes, note) }},
	}
}

func read(t testing.TB, text string) (*polynomial, error) {
	return readPolynomial(t.Context(), request(expand(text), new([]string)))
}

// terms writes those of a polynomial, with x0, …, x3 for coordinates that are declared.
func terms(t *testing.T, p *polynomial) (all []string) {
	e, err := p.expand(cyclotomics)
	require.NoError(t, err)
	for _, term := range e.Terms {
		var factors []string
		for k, name := range e.Variables {
			if p.coordinates != nil {
				name = fmt.Sprint("x", slices.Index(p.coordinates, name))
			}
			factors = append(factors, expr.Power(name, term.Monomial[k]))
		}
		slices.Sort(factors)
		all = append(all, fmt.Sprint(term.Coefficient, factors, term.Monomial[expr.Generator]))
	}
	return all
}

func termsOf(t *testing.T, text, generator string) []string {
	formula, err := expr.Formula(expand(text), generator)
	require.NoError(t, err, text)
	return terms(t, &polynomial{formula: formula, generator: generator})
}

func TestScripts(t *testing.T) {
	for _, c := range accepted {
		for _, script := range []string{c.script, "\ufeff" + strings.ReplaceAll(c.script, "\n", "\r\n") + "\r\n"} {
			p, err := read(t, script)
			if !assert.NoError(t, err, script) {
				break
			}
			assert.Equal(t, c.field, p.field, script)
			assert.Equal(t, c.characteristic, p.characteristic, script)
			assert.ElementsMatch(t, termsOf(t, c.want, c.field[:min(1, len(c.field))]), terms(t, p), script)
		}
	}
}

var refused = map[string]string{
	"from sympy import symbols, expand\nx, y, z, w = symbols(\"x, y, z, w\")\nt = 6^2\nf = (x**4+y**4+z**4+w**4\n + t*x*y*z*w)":               "^ is no power in Python",
	inSymPy + "f = x**4+y**4+z**4+w**4 + (2**64+1)*x*y*z*w*2**-1":                                                                             "Python rounds",
	inSingular + "poly f = x*y*z*w + ?\n x4+y4+z4+w4;":                                                                                        "may continue the assignment",
	inSingular + "poly f = x*y*z*w + ?\n x3y + ?\n x4+y4+z4+w4;":                                                                              "may continue the assignment",
	inSingular + "poly f = @ + x*y*z*w/2/\\\n3;":                                                                                              "as one number",
	inSymPy + "f = x**4+y**4+z**4+w**4 + (2**60+1)*(4/2)*x*y*z*w":                                                                             "Python rounds",
	inSymPy + "f = x**4+y**4+z**4+w**4 + (3/1)**40*x*y*z*w":                                                                                   "Python rounds",
	inSymPy + "f = x**4+y**4+z**4+w**4 + S(2)**64*x*y*z*w + 0.5*x*y*z*w":                                                                      "Python rounds",
	inSymPy + "f = x**4+y**4+z**4+w**4 + (2**25+1)*x*(2**25+1)*y*(2**25+1)*z*w/2.0":                                                           "Python rounds",
	"i1 : R = QQ[x,y,z,w]\ni2 : f = g \\\ni3 : ideal {@}":                                                                                     "may continue the assignment",
	"import sympy, numpy\nx, y = sympy.var('x y')\n\"a\", 1\nz, w = sympy.var('z w')\nt, u = 6^2, 1\nf, g = x**4+y**4+z**4+w**4+t*x*y*z*w, 1": "^ is no power in Python",
	inMagma + "f := x*y*z*w + two thirds\n @;":                                                                                                "may continue the assignment",
	"julia> f = x*y*z*w + ?\njulia> @":                                                                                                        "may continue the assignment",
	"F = @\nh() = my(F = F); F = @ + x*y*z*w;\nh();":                                                                                          "may be for PARI/GP",
	inGAP + "f := @;\nf = @ + x*y*z*w;":                                                                                                       "the text may be for",
	inSingular + "poly f = @ + 2/3^2*x*y*z*w;":                                                                                                "as one number",
	inSingular + "poly f = @ + x*y*z*w/2/3;":                                                                                                  "as one number",
	inSingular + "poly f = @ + (1+2)/2*x*y*z*w;":                                                                                              "Singular rounds",
	inSingular + "int a = 1; a = 3;\npoly f = @ + a/2*x*y*z*w;":                                                                               "line 3, column 29: Singular rounds",
	inSingular + "poly f = @ + 2^3^2*x*y*z*w;":                                                                                                "a power of a power",
	inM2 + "f = @ + 2^(3)^2*x*y*z*w":                                                                                                          "a power of a power",
	inM2 + "t = 1\nu = 3*(t = 2)\nf = @ + t*x*y*z*w":                                                                                          "line 3",
	inM2 + "f = @\nphi = map(R,R,{y,x,z,2*w})\ng = phi f":                                                                                     "g (line 4)",
	"P<x,y,z,w> := ProjectiveSpace(pAdicField(5),3);\nX := Scheme(P, @);":                                                                     `"pAdicField(5)" is not understood`,
	"w = x^3+y^3+z^3+w^3":                                                           "not homogeneous",
	inSage + "f = @\nf = f.subs(x=2*y)":                                             "line 3",
	inSage + "f = @\ng = f.subs(x=2*y)":                                             "f (line 2), g (line 3)",
	inSage + "f = @\ng = f(x,y,z,2*w)":                                              "g (line 3)",
	inSage + "f = @\nif True:\n    f = f + x*y*z*w":                                 "line 4",
	inSage + "f = @\nif False: t = 1; f = f + x*y*z*w":                              "line 3",
	inSage + "f = @\n+ x*y*z*w":                                                     "line 3, column 1: \"+ x*y*z*w\" does not continue the line before",
	inSage + "f = @\nload('more.sage')":                                             "line 3",
	inSage + "f = @ + 3//2*x*y*z*w":                                                 "// of Sage",
	inSage + "f = @ + t*x*y*z*w":                                                    "line 2, column 23: t is not declared",
	inSage + "for i in range(3): pass\nf = @ + i*x*y*z*w":                           "line 2",
	inSage + "f = @ +\n  x^3":                                                       "line 3, column 3: not homogeneous",
	inSage + "f = @ + 2 3":                                                          "line 2, column 25: an operator is missing",
	inSage + "S.<x,y,z,w> = R.quotient(x*y-z*w)\nf = @":                             "line 2",
	inSage + "f = @\ng = f.change_ring(GF(3))":                                      "g (line 3)",
	"R.<x,y,z,w> = PolynomialRing(QQ, order=TermOrder('wdeglex',(1,1,1,2)))\nf = @": "weights",
	"F.<a> = GF(9)\nR.<x,y,z,w> = F[]\nf = @+a*x*y*z*w":                             "minimal polynomial",
	"R.<x,y,z,w> = Zmod(9)[]\nf = @":                                                "9 is not a prime",
	"R.<x,y,z,w> = Qp(5)[]\nf = @":                                                  "line 1",
	"R.<x,y,z,w,v> = QQ[]\nf = @":                                                   "has four",
	"K.<a> = NumberField(x^2-4)\nR.<x,y,z,w> = K[]\nf = a*@":                        "rational root 2",
	"var('i j k l m')\nf = i*m^4+j^4+k^4+l^4":                                       "variables i, j, k, l, m",
	"F = GF(3)\nf = @":                                                              "finite field",
	"P<x,y,z,w> := ProjectiveSpace(Rationals(),[1,1,1,2]); f := @;":                 "weights",
	inMagma + "X := Scheme(P, [@, x]);":                                             "2 generators",
	inMagma + "f := @;\nif c then\n g := 1;\n f := 2*f;\nend if;":                   "line 5",
	inMagma + "f := @;\nChange(~f);":                                                "line 3",
	inMagma + "f := @;\ng := Evaluate(f, [y,x,z,2*w]);":                             "g (line 3)",
	inMagma + "f := @; /* f := 0;":                                                  "never closed",
	"R = QQ[x,y,z,w, Degrees=>{1,1,1,2}]\nf = @":                                    "weights",
	"R = QQ[x,y,z,w]/(x*y-z*w)\nf = @":                                              "quotient ring",
	inM2 + "S = R/ideal(x*y-z*w)\nf = @":                                            "quotient ring",
	inM2 + "S = unknownField[x,y,z,w]\nf = @":                                       "line 2",
	inM2 + "I = ideal(@)\nI = I + ideal(x)":                                         "line 3",
	inM2 + "I = ideal(x^2+y^2, z^2+w^2)":                                            "2 generators",
	inM2 + "f = @\nscan(3, k -> f = f + x^4)":                                       "line 3",
	inSingular + "ideal I = @, x;":                                                  "2 generators",
	inSingular + "ideal I = @;\nI[2] = x;":                                          "line 3",
	inSingular + "ideal I = @;\nI = I, x;":                                          "line 3",
	inSingular + "qring q = std(x2+yz);\npoly f = @;":                               "quotient ring",
	inSingular + "poly f = @;\nif (1) { f = subst(f,x,y); }":                        "line 3",
	inSingular + "poly f = 2x^4+y4+z4+w4;":                                          "Singular raises",
	"ring r = 0,(x,y,z,w),wp(1,1,1,2);\npoly f = @;":                                "weights",
	"ring r = (0,t),(x,y,z,w),dp;\npoly f = @+t*x*y*z*w;":                           "parameter",
	"ring r;\npoly f = @;":                                                          "line 1",
	inOscar + "f = @\nadd!(f, f, x^4)":                                              "line 3",
	inOscar + "S, (x,y,z,w) = grade(R, [1,1,1,2])\nf = @":                           "line 2",
	"f := @ + a*x*y*z*w;\na := 2;":                                                  "line 2, column 1: a gets a new value",
	"@ = 0\nx + y = 0":                                                              "a second formula",
	inSage + "f = sum(v^4 for v in R.gens())":                                       "line 2, column 5",
	"R = (QQ[a,b,c,d]/(a*b))[x,y,z,w]\nf = @":                                       "quotient ring",
	inM2 + "use(R/(x*y))\nf = @":                                                    "line 2",
	"char = 3\nf = @":                                                               "line 1",
	"t = 1\ng(u,v) = u^4+t*v^4\nt = 2\nf = g(x,y) + g(z,w)":                         "t has changed",
	"f := @ mod 3;":                                                                 "line 1",
	"f := @;\n#S; f := 2*f;":                                                        "may be for Magma",
	"f = @;\nf = f /. x -> 2 y":                                                     "line 2",
	"f = @;\ng = f /. x -> 2 y":                                                     "line 2",
	"f = @;\nf = subst(f, x, 2*y)":                                                  "line 2",
	"\\[ x^4 + y^4 +\n \\wp z^4 + w^4 \\]":                                          `line 2, column 2: unknown command`,
	"f = @\n" + strings.Repeat("f = f + f\n", 40):                                   "more work",
	"g(t) = g(t) + g(t)\nf = g(x) + @":                                              "line 1",
	"R = k[x,y,z,w]\nf = @":                                                         "line 1",
}

func TestRefusals(t *testing.T) {
	for script, want := range refused {
		_, err := read(t, script)
		assert.ErrorContains(t, err, want, script)
	}
}

func TestChoiceAndNotes(t *testing.T) {
	script := expand("K.<a> = QuadraticField(2)\nR.<w,z,y,x> = K[]\nf = @\ng = x^3*w + a*y^4 + 1.41421*z^4\nprint(g)\n")
	var notes []string
	choose := func(variable string) (*polynomial, error) {
		r := request(script, &notes)
		r.Variable = variable
		return readPolynomial(t.Context(), r)
	}
	_, err := choose("")
	assert.ErrorContains(t, err, "f (line 3), g (line 4): choose one by its name or its line, with --variable, or take every one with --all")
	_, err = choose("h")
	assert.ErrorContains(t, err, `no polynomial "h", but has f (line 3), g (line 4)`)
	for _, variable := range []string{"g", "4"} {
		notes = nil
		p, err := choose(variable)
		require.NoError(t, err)
		assert.ElementsMatch(t, termsOf(t, "x3^3*x0 + sqrt(2)*x2^4 + 1.41421*x1^4", ""), terms(t, p))
		assert.Equal(t, []string{"w", "z", "y", "x"}, p.coordinates)
		require.Len(t, notes, 3)
		assert.Equal(t, []string{
			"input: read the polynomial g from lines 1-2, 4, and passed over other code in lines 3, 5",
			"input: a of line 1 is taken as sqrt(2)",
		}, notes[:2])
	}
	notes, script = nil, expand(inSage+"f = @")
	_, err = choose("")
	require.NoError(t, err)
	assert.Empty(t, notes)

	script = "no equation\n1  x^3+y^3+z^3+w^3\n2  x^3+y^3+z^3+2*w^3\n"
	_, err = choose("2")
	assert.ErrorContains(t, err, "1 (line 2), 2 (line 3): choose one as in --variable 'line 2'")
	p, err := choose("line 2")
	require.NoError(t, err)
	assert.ElementsMatch(t, termsOf(t, "x^3+y^3+z^3+w^3", ""), terms(t, p))

	script = expand("f = g = @;\nforeach([1, 2], k, f = f + x*y*z*w);") // an assignment in gp, a keyword in Sage
	_, err = choose("f")
	assert.ErrorContains(t, err, "line 2, column 22")
	_, err = choose("g")
	assert.NoError(t, err)
}

func TestGivenGenerator(t *testing.T) {
	for script, want := range map[string]string{"@ + om*x*y*z*w": free, "f := @ + om*x*y*z*w;\nprint(f);": free, inM2 + "f = @ + om*x*y*z*w": pencil} {
		for _, generator := range []string{"om", "a", "i", "e"} {
			r := request(strings.ReplaceAll(expand(script), "om", generator), new([]string))
			r.Field = generator + "^3 - 2"
			p, err := readPolynomial(t.Context(), r)
			require.NoError(t, err, script)
			assert.Empty(t, p.field)
			assert.ElementsMatch(t, termsOf(t, want+"a", "a"), terms(t, p), script)
		}
	}
}

func TestMatricesAreNotClaimed(t *testing.T) {
	for _, text := range []string{
		"", "-2 1\n1 -2\n", "# @\n-2 1\n1 -2\n", "@\n-2 1\n1 -2\n", "@,y^2\n-2,+1\n+1,-2\n", "# @\n-2\n",
		inSage + "f = @\nM = matrix([[-2,1],[1,-2]])", inSingular + "poly f = @;\nintmat Q[2][2] = -4,1,1,-2;",
		"f = @; M = [-2,1;1,-2]", inMagma + "f := @; M := Matrix(2,2,[-2,1,1,-2]);", "$@$\n\\begin{pmatrix}-2&1\\\\1&-2\\end{pmatrix}",
		"U + 2E8 + <-4>", "U + A1^3 + D4^2 + A2^3", `U(2) \oplus D_4(-1)^2 \oplus A_1^3 \oplus E_8^2`, "L = U + E8^2", "L := U + A_1^3",
		`{"equation": "@"}`, `graph G { label="@"; a -- b }`, "a - b\nb - c\n", "a b *2\nb c *3", "graph { a -- b -- c }", "Gx^vb", ":Fax^",
	} {
		p, _ := read(t, text)
		assert.True(t, p == nil || text[0] == '{', text)
	}
}

// FuzzRead checks that no text causes a panic or a hang.
func FuzzRead(f *testing.F) {
	for _, c := range accepted {
		f.Add(expand(c.script))
	}
	for script := range refused {
		if !strings.Contains(refused[script], "work") {
			f.Add(expand(script))
		}
	}
	f.Add("x = 0. \\")
	f.Fuzz(readSafely)
}

// readSafely goes as far as the expansion of each surface, and as the matrices.
func readSafely(t *testing.T, text string) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	r, whole := &reader{Request: request(text, new([]string)), config: config.New()}, config.Text{Value: text}
	r.config.Equation = whole
	if s, err := r.script(ctx, whole); err == nil {
		found, _, _ := r.chooseSurfaces(s, "")
		for _, f := range found {
			_, _ = newPolynomial(f, "")
		}
	}
	_, _ = r.matrices(ctx, whole)
	require.NoError(t, ctx.Err())
}

// Pieces of the samples are spliced at random, which gives more odd scripts than changes of bytes do.
func TestSplicedScriptsCauseNoPanic(t *testing.T) {
	var samples [][]string
	piece := regexp.MustCompile(`\w+|(?s:.)`)
	for _, c := range accepted {
		samples = append(samples, piece.FindAllString(strings.ReplaceAll(c.script, "@", "x^3+y*z*w"), -1))
	}
	for _, name := range []string{"scripts", "refused"} {
		archive, err := txtar.ParseFile(filepath.Join(testenv.Root(t), "intersect", "matrixfile", "testdata", name+".txtar"))
		require.NoError(t, err)
		for _, file := range archive.Files {
			samples = append(samples, piece.FindAllString(string(file.Data), -1))
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	rounds, _ := strconv.Atoi(cmp.Or(os.Getenv("ZARISKI_SPLICES"), "1000"))
	for range rounds {
		text := samples[random.IntN(len(samples))]
		for range 1 + random.IntN(3) {
			other := samples[random.IntN(len(samples))]
			at, from := random.IntN(len(text)+1), random.IntN(len(other)+1)
			inserted := other[from:min(len(other), from+random.IntN(6))]
			text = slices.Concat(text[:at], inserted, text[min(len(text), at+random.IntN(4)):])
		}
		assert.NotPanics(t, func() { readSafely(t, strings.Join(text, "")) }, "%q", strings.Join(text, ""))
	}
}
