package source

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// In these files ¢ stands for a sum of four cubes, and § for the cube of their sum. A number that is taken for a
// factor, or a factor that is dropped, changes the surface.
var cubes = strings.NewReplacer("¢", "(x^3+y^3+z^3+w^3)", "§", "(x+y+z+w)^3")

const (
	cayley = "4*¢ - §"
	markov = "x^2*w+y^2*w+z^2*w+x*y*z-4*w^3"

	secondRing = "ring s = 0,(x,y,z,w),dp;\npoly f = 4*¢ - §;\nsetring r;"
	overSeven  = "ring s = 7,(x,y,z,w),dp;\n"
	shortForm  = "poly f = x3+y3+z3+9w3;\n"
	shortTerms = "x^3+y^3+z^3+9*w^3"
)

// A file has an ending and a text. It gives a polynomial with a note, or else an error. A choice is a name or a line.
var files = []struct{ ending, text, choice, want, note, refusal string }{
	// The numbers of equations.
	{ending: ".txt", text: "4¢ = §   (2)", want: cayley, note: "(2) in line 1 is taken for the number of the equation"},
	{ending: ".txt", text: "4¢ - § = 0 (3.1b).", want: cayley},
	{ending: ".txt", text: "4¢ = §   ( 7 )  % with nodes", want: cayley},
	{ending: ".tex", text: `4¢ = §   (5) & 9 \\`, want: cayley},
	{ending: ".tex", text: "\\begin{equation}\n4¢ = § \\tag{6}\n\\end{equation}", want: cayley},
	{ending: ".txt", text: "4¢ = §  (3)\nwith four nodes.", want: cayley},
	{ending: ".txt", text: "4¢ - §*(2)", want: "4*¢ - 2*§"},
	{ending: ".txt", text: "4¢ - §(2)", refusal: "(2) may be a factor or the number of the equation"},
	{ending: ".txt", text: "4¢ - (x+y+z+w)^2*(x+y+z+w) (2)", refusal: "(2) may be a factor"},

	// The numbers of rows.
	{ending: ".txt", text: "3. x^3+y^3+z^3+w^3 = §/4. It has 4. Nodes.", want: "¢ - §/4", note: "3. in line 1 is taken"},
	{ending: ".txt", text: "3. x^3 + 2. y^3 + z^3 + w^3", want: "3*x^3+2*y^3+z^3+w^3"},
	{ending: ".txt", text: "2 x^3 + y^3 +\n3 z^3 + w^3", want: "2*x^3+y^3+3*z^3+w^3"},
	{ending: ".txt", text: "2 x^3 + y^3 + z^3 + w^3\n3 nodes", want: "2*x^3+y^3+z^3+w^3"},
	{ending: ".txt", text: "3. +x^2+y^2+z^2+xyz-4", refusal: "3. may be a factor or the number of"},
	{ending: ".txt", text: "3. [x^3+y^3+z^3+w^3] - §", refusal: "3. may be a factor"},
	{ending: ".txt", text: "2 xyz+xyw+xzw+yzw\n7 x^3+y^3+z^3+w^3", refusal: "line 2, column 1: 7 may be a factor"},
	{ending: ".md", text: "- x^3+y^3+z^3+w^3 - §", refusal: "a sign or the mark of an item"},
	{ending: ".md", text: "Surfaces:\n- x^3+y^3+z^3+w^3 - §", refusal: "a sign or the mark of an item"},
	{ending: ".txt", text: "My surface\n– x^3+y^3+z^3+w^3 - §", refusal: "a sign or the mark of an item"},
	{ending: ".txt", text: "- $x^3+y^3+z^3+w^3 - §$", refusal: "line 1, column 1"},
	{ending: ".txt", text: "- $x^3+y^3+z^3+w^3$ -- smooth", refusal: "line 1, column 1"},
	{ending: ".txt", text: "Cayley:- x^3+y^3+z^3+w^3 - §", refusal: "a sign or the mark of an item"},
	{ending: ".txt", text: "- x^3+y^3\n + z^3+w^3", want: "-x^3+y^3+z^3+w^3"},
	{ending: ".txt", text: "Cayley: - x^3+y^3+z^3+w^3", want: "-x^3+y^3+z^3+w^3"},
	{ending: ".md", text: "Let\n$$\n- x^3+y^3+z^3+w^3 = 0\n$$", want: "-x^3+y^3+z^3+w^3"},
	{ending: ".txt", text: "Surfaces:\n2 x^3+y^3+z^3+2*w^3", refusal: "2 may be a factor or the number of"},
	{ending: ".txt", text: "Surfaces:\nI  x^3+y^3+z^3+w^3", want: "¢", note: "I in line 2 is taken"},
	{ending: ".txt", text: "Example: (2) x^3+y^3+z^3+w^3", refusal: "(2) may be a factor or the number of"},
	{ending: ".txt", text: "III x^3+y^3+z^3+w^3", refusal: "III"},
	{ending: ".txt", text: "x^3+y^3+z^3+xy  A1", refusal: "a factor or a cell"},
	{ending: ".txt", text: "Surfaces:\nx^3+y^3+z^3+1 = 0\nx^3+y^3+z^3+2 = 0", refusal: "there are 2 polynomials"},
	{ending: ".txt", text: "Surface: x^3+y^3+z^3+1\nOther:\nx^3+y^3+z^3+x*y", refusal: "there are 2 polynomials"},
	{ending: ".txt", text: "Surface:\nx^3+y^3+z^3+w^3\nChart:\nx^3+y^3+z^3+2", want: "¢"},
	{ending: ".txt", text: "- x^3+y^3\n- z^3+w^3", want: "-x^3+y^3-z^3+w^3"},
	{ending: ".txt", text: "- x = 2\n- x^3+y^3+z^3+1", refusal: "a sign or the mark of an item"},
	{ending: ".txt", text: "+ x^3\n+ y^3\n+ z^3\n+ w^3", want: "¢"},
	{ending: ".md", text: "Fermat:\n+ x^3+y^3+z^3+w^3", want: "¢"},
	{ending: ".txt", text: "+ x^3+y^3+z^3+w^3\n+ x^3+y^3+z^3+2*w^3", refusal: "a sign or the mark of an item"},
	{ending: ".txt", text: "% a cubic\n- x^{3} + y^{3} + z^{3} + 2 w^{3}", want: "-x^3+y^3+z^3+2*w^3"},
	{ending: ".md", text: "A cubic\n```\n- x^3+y^3+z^3+w^3\n```", want: "-x^3+y^3+z^3+w^3"},
	{ending: ".txt", text: "f:- x^3+y^3+z^3+w^3;", want: "-x^3+y^3+z^3+w^3"},
	{ending: ".tex", text: `Let $X\colon- x^3+y^3+z^3+w^3 = 0$.`, want: "-x^3+y^3+z^3+w^3"},
	{ending: ".tex", text: "The surface $1\n= x^3+y^3+z^3$ is smooth.", want: "w^3-x^3-y^3-z^3"},
	{ending: ".txt", text: "x^3 + y^3 + z^3 + w^3 + z  y  x", want: "¢ + x*y*z"},
	{ending: ".txt", text: "x^3 + y^3 + w^3 + x  y  z", want: "x^3+y^3+w^3+x*y*z"},
	{ending: ".txt", text: "x^3 + y^3 + z^3\n + w^3 + z  y  x", want: "¢ + x*y*z"},
	{ending: ".txt", text: "Cubic: x^3+y^3+z^3+x*y  C", refusal: "a factor or a cell"},
	{ending: ".txt", text: "x^3+y^3+z^3+1+x*y  x", refusal: "a factor or a cell"},
	{ending: ".txt", text: "x^3+y^3+z^3+1+i*x*y  x", refusal: "a factor or a cell"},
	{ending: ".txt", text: "ring r=0,(x,y,z,w),dp;\npoly f=x3+y3+z3+\n(4)\n*w3;", want: "x^3+y^3+z^3+4*w^3"},
	{ending: ".txt", text: "F = x^3 + y^3 -\n(4a)\t\nz^3 + y*z\nLINES ON SURFACES 13\n= 0.", refusal: "(4a) may be a factor"},
	{ending: ".txt", text: "F = x^3 + y^3 -\n(4a)\nz^3 + y*z\nLINES ON SURFACES 13\n= 0.", refusal: "(4a) may be a factor"},
	{ending: ".txt", text: "F = x^3 + y^3 -\n(4)\nz^3 + y*z", refusal: "one equation: line 2, column 1: (4) may be a factor"},
	{ending: ".txt", text: "6   (ii)\n*x^3 + y^3 + z^3 + w^3 = 0", refusal: `"*x^3" is not computed`},
	{ending: ".mac", text: "I = 6$\nf: ¢ + I*x*y*z;", refusal: "there are the variables"},
	{ending: ".mac", text: "a: 2$\nf: ¢ + a*%i*x*y*z;", want: "¢ + 2*i*x*y*z"},
	{ending: ".gp", text: "a = 2;\nf = ¢ + a*ii*x*y*z;", refusal: "there are the variables"},
	{ending: ".gp", text: "a = 2;\nf = ¢ + a*I*x*y*z;", want: "¢ + 2*i*x*y*z"},
	{ending: ".txt", text: "Cubic for n = 2:\nx^3+y^3+z^3+w^3", want: "¢"},
	{ending: ".txt", text: "p = 5:\n1. x^3+y^3+z^3+w^3", refusal: `"p = 5" may choose a field`},
	{ending: ".txt", text: "p = 7\nF = x^3+y^3+z^3+w^3", refusal: `"p = 7" may choose a field`},
	{ending: ".txt", text: "p := 7;\nF := x^3+y^3+z^3+w^3;", want: "¢"},
	{ending: ".txt", text: "p = 0\nF = x^3+y^3+z^3+w^3", want: "¢"},
	{ending: ".txt", text: "p = 1/2\nF = x^3+y^3+z^3+w^3", want: "¢"},
	{ending: ".txt", text: "p = 7\nF = x^3+y^3+z^3+p*w^3", want: "x^3+y^3+z^3+7*w^3"},

	// LaTeX, tables and Markdown.
	{ending: ".tex", text: "Let $X$ be given by\n\\[ 4\\left[x^{3}+y^{3}+{z}^3+w^3\\right] = \\{x+y+z+w\\}^{3}. \\]", want: cayley},
	{ending: ".txt", text: "t = 3\nf = (t+1)*¢ - (x+y+z+w)^{3}", want: cayley},
	{ending: ".txt", text: `x^3+y^3+z^3+e^{2\pi i/5}w^3`, want: "x^3+y^3+z^3+E(5)*w^3"},
	{ending: ".tex", text: `4A_1 & x^2+y^2+z^2+xyz-4 & 2 \\`, want: markov},
	{ending: ".tex", text: `4A_1 & 4¢ - § & -2 \\`, want: cayley},
	{ending: ".tex", text: `4A_1 & x^2+y^2+z^2+xyz & -4 \\`, refusal: `"-4" may be a part of the formula`},
	{ending: ".tex", text: `$x^2+y^2+z^2+xyz-4$ & $+1$ \\`, refusal: `"+1" may be a part of the formula`},
	{ending: ".tex", text: "\\begin{align*}\nF &= 4¢ \\\\\n & - §\n\\end{align*}", want: cayley},
	{ending: ".tex", text: "\\begin{align}\nF &= 4¢ \\\\[2pt]\n & - §\n\\end{align}", want: cayley},
	{ending: ".tex", text: `\[ F = 4¢ - § \qquad \text{(four nodes)} \] and 2 + 2`, want: cayley},
	{ending: ".tex", text: "\\begin{align}\nF &= 4¢ \\\\\n & \\phantom{=} - §\n\\end{align}", want: cayley},
	{ending: ".tex", text: "\\begin{align}\nF &= 4¢ \\\\\n & \\mathbf{- §}\n\\end{align}", refusal: "may be a part"},
	{ending: ".tex", text: "\\begin{multline} 4¢ \\\\ - § \\end{multline}", want: cayley},
	{ending: ".tex", text: "Let\n\\[ x^2+y^2+z^2+xy\nz - 4 \\]", want: markov},
	{ending: ".tex", text: `x^2+y^2+z^2 + [xy][z] - 4`, want: markov},
	{ending: ".txt", text: "x,y,z,w\n4¢ - §   9", want: cayley},
	{ending: ".txt", text: "x^4-y^4-z^4+4\n\n12 A. AUTHOR\n\n= 4", refusal: "may be a part"},
	{ending: ".tex", text: `The form is \(f = x^3 + y^3 + 2\) \(z^3 + w^3 + xyz\)`, refusal: "may be a part"},
	{ending: ".tex", text: `\begin{align} 9 & x^3+y^3+z^3+w^3 \end{align}`, refusal: "may be a part"},
	{ending: ".txt", text: "¢ + 2xy\nz", want: "¢ + 2xyz"},
	{ending: ".txt", text: "The surface\nx^3+y^3+z^3+xy\nw", refusal: `"w" may be a part`},
	{ending: ".txt", text: "4¢ - §\n4", refusal: `"4" may be a part`},
	{ending: ".txt", text: "4¢\n\n12 A. AUTHOR\n\n- 2xyz = 0", refusal: "may be a part"},
	{ending: ".txt", text: "x^3 + y^3 +\n(2) z^3 + w^3", refusal: "(2) may be a factor"},
	{ending: ".md", text: "The cubic\n\n> $4¢\n> - § = 0$\n\nhas nodes.", want: cayley},
	{ending: ".md", text: "Consider the surface `4*¢ - §`, which has nodes.", want: cayley},
	{ending: ".csv", text: "name,equation,lines\n\"Fermat\",\"4*¢ - §\",9", want: cayley},
	{ending: ".csv", text: "name,equation,lines\nCayley,4*¢ - §,9", want: cayley},
	{ending: ".csv", text: "equation,lines\n\"¢\",27\n\"-4*¢ + §\",9", refusal: "there are 2 polynomials"},
	{ending: ".csv", text: "name,equation,lines\nA,\"¢\",9\n,\"- 2xyz = 0\",9", refusal: "may be a part"},
	{ending: ".csv", text: "name;equation;lines\nA;¢;9\n;-2xyz;", refusal: "may be a part"},
	{ending: ".tex", text: `$$ \tfrac{1}{12} $$ $$ x^3+y^3+z^3+w^3 = 0 $$`, refusal: "may be a part"},
	{ending: ".tex", text: `A & $7$ & \\ & $x^3+y^3+z^3+w^3$ & 9`, refusal: "may be a part"},
	{ending: ".tex", text: `\begin{align} 7 \\ \intertext{and} & x^3+y^3+z^3+w^3 \end{align}`, refusal: "may be a part"},
	{ending: ".tex", text: "1 &\n $4¢ - §$ & 9 \\\\", want: cayley},
	{ending: ".txt", text: "F = x^3 - y^3 +\n\n12 A. AUTHOR\n\nz^3 + x = 0", refusal: "may be a part"},
	{ending: ".txt", text: "x^3 + y^3 + 1 +\n12 A. AUTHOR\nz^3 = 0", refusal: "may be a part"},
	{ending: ".txt", text: "t = 1, 2, 3\nf = ¢ + t xyz", refusal: "may be a part"},
	{ending: ".tex", text: `Let $t = 2$ or $3$. \[ ¢ + t xyz \]`, refusal: "may be a part"},
	{ending: ".tex", text: `\[ t = 2 \] \[ - 1 \] \[ F = ¢ + t xyz \]`, refusal: "may be a part"},
	{ending: ".tex", text: `Let $t = 4$. All $9$ lines of \[ t¢ - § \]`, want: cayley},
	{ending: ".txt", text: "t = 1, ..., 5\nf = ¢ + t*x*y*z", refusal: "may be a part"},
	{ending: ".tex", text: `$t = 1, \omega$ \[ ¢ + t xyz \]`, refusal: "may be a part"},
	{ending: ".tex", text: `$t = 1$ or $t = 5$ \[ ¢ + t xyz \]`, refusal: "may be a part"},
	{ending: ".txt", text: "The equation:\n7\n\nx^3+y^3+z^3+w^3", refusal: "may be a"},
	{ending: ".tex", text: `A & $x^3+y^3+z^3+2($ & 27 \\ & $-4+z)$`, refusal: "may be a factor"},
	{ending: ".txt", text: "X^3+Y^3+Z^3+W^3\n(A.2) +\n9*Y*Z*W", refusal: "may be a"},
	{ending: ".csv", text: "name,equation\nA,\"x^3+y^3+z^3+y\",\n,\"-\",9\n,\"4\"", refusal: "may be a part"},
	{ending: ".txt", text: "F(x,y,z) = x^3 -\n\fLINES ON SURFACES 13\ny^3 - z^3 - x*y^2 - 4.", refusal: "may be for a paper"},
	{ending: ".tex", text: "\\[ f = a^4 + 4 \\]\n\nProof. See [2].", refusal: "not homogeneous"},
	{ending: ".txt", text: "S: -\n\n12 A. AUTHOR\n\nx^3+y^3+z^3+w^3 = 0", refusal: "may be a part"},
	{ending: ".txt", text: "(3) f = 9x^3 + y^3\n(4) -3z^3 - w^3 - xyz", refusal: "may be a part"},
	{ending: ".txt", text: "(1) 4¢ - §\n(2) -4¢ - §", refusal: "there are 2 polynomials"},
	{ending: ".txt", text: "Let\n(1) x^3 + y^3 + z^3 - 9\nw^3 + xyz + xyw = 0", refusal: "may be a"},
	{ending: ".txt", text: "X: 3\n\n12 A. AUTHOR\n\nx^3+y^3+z^3+w^3 = 0", refusal: "may be a part"},
	{ending: ".tex", text: "¢ + x(y\n(12) *z - w^2) = 0", refusal: "(12) may be a factor"},
	{ending: ".tex", text: "\\[ f = a^4 \\]\n\nProof. See [2].", refusal: "no matrix found"},
	{ending: ".txt", text: "The equation:\nx^4 + 4\n(4a) y^4 - z^4 - w^4 + xy^2w = 0", refusal: "may be a"},
	{ending: ".tex", text: `\(\frac{1}{11} \,\) \(x^3+y^3+z^3+w^3\)`, refusal: "may be a part"},
	{ending: ".csv", text: "name,equation\nA,\"X:10\",\n,\"x^3+y^3+z^3+w^3 = 0\"", refusal: "may be a part"},
	{ending: ".tex", text: `2\frac12 x^3+y^3+z^3+w^3`, refusal: "a factor or a whole part"},
	{ending: ".tex", text: `¢ + 2\frac{x^2}{3}y + z^2\frac12 w`, want: "¢ + 2/3*x^2*y + z^2*w/2"},
	{ending: ".txt", text: "1, 000x^3+y^3+z^3+w^3+xyz", refusal: "may be a part"},
	{ending: ".txt", text: "f = 1, 5x^3+y^3+z^3+w^3", refusal: "may be a part"},
	{ending: ".txt", text: "x^3+y^3+z^3+1, 500", refusal: "may be a part"},
	{ending: ".txt", text: "~~f = ¢~~", refusal: "struck out"},
	{ending: ".md", text: "¢ + ~~xyz~~", refusal: "is not computed"},
	{ending: ".md", text: "~~~\n4¢ - §\n~~~", want: cayley},
	{ending: ".md", text: "$4¢ ~~-~~ §$", want: cayley},
	{ending: ".tex", text: `$¢ + i xyz$ where $i = 2$`, refusal: "another value"},
	{ending: ".tex", text: `Let $i^2 = 2$. \[ ¢ + i xyz \]`, refusal: "another value"},
	{ending: ".tex", text: `$¢ + \zeta_5 xyz$ where $\zeta_5 = e^{4\pi i/5}$`, refusal: "another value"},
	{ending: ".tex", text: `$¢ + \zeta_5 xyz$ where $\zeta_5 = e^{2\pi i/5}$`, want: "¢ + E(5)*xyz"},
	{ending: ".tex", text: `$¢ + i xyz$ where $i = \sqrt{-1}$`, want: "¢ + i*xyz"},
	{ending: ".tex", text: `\[ ¢ = 0, \quad\text{and}\quad xy = zw \]`, refusal: "has one equation"},
	{ending: ".tex", text: `\[ ¢ = 0 \quad\text{and } x+y = 0 \]`, refusal: "has one equation"},
	{ending: ".tex", text: `\[ x+y = 0 \quad\text{and}\quad F = ¢ = 0 \]`, refusal: "has one equation"},
	{ending: ".tex", text: `\[ t = 4 \quad\text{and}\quad F = t¢ - § \]`, want: cayley},
	{ending: ".txt", text: "f =3\n\n12 A. AUTHOR\n\nx^3+y^3+z^3+w^3 = 0", refusal: "may be a part"},
	{ending: ".txt", text: "It is:\n(3.1) -\n9\n\n12 A. AUTHOR\n\nx^3+y^3+z^3+w^3 = 0", refusal: "may be a part"},
	{ending: ".tex", text: `$f = a^4$\linebreak $+ c^4 -$\linebreak $9ab - (4 - b)(ac - 4) = 0$`, refusal: "may be a part"},
	{ending: ".md", text: "```\n- 4*   (4a)\nx^3 + y^3 + z^3 + w^3 = x*y*z\n```", refusal: "may be a part"},
	{ending: ".tex", text: `$S: -a^4$ & 27 \\ & $+ b^4 + c^4 + d^4 = 0$ & 9`, refusal: "may be a part"},
	{ending: ".txt", text: "(2) x^4 + y^4 - z^4 + 5\n(2) w^4 + x^2w^2", refusal: "may be a part"},
	{ending: ".md", text: "Take\n```\nx^3 - y^3 - z^3 - w^3\n(*)\n-   (*)\n3*y*w^2 = 0,\n```", refusal: "line"},
	{ending: ".md", text: "```\n9*\n\n12 A. AUTHOR\n\nx^3+y^3+z^3+w^3\n```", refusal: "may be a part"},
	{ending: ".txt", text: "- x^3 + y^3\n(4a) + z^3 - 7*y^2*z - 4", refusal: "line"},
	{ending: ".md", text: "`x_0^3 + x_1^3 + x_2^3 - 11\nx_0x_2 = 0`", refusal: "may be a part"},
	{ending: ".txt", text: "G = 3\n\n12 A. AUTHOR\n\nx^3+y^3+z^3+w^3", refusal: "may be a part"},
	{ending: ".txt", text: "a^3+b^3+c^3+4\n\nLINES 13\n\nd^3", refusal: "may be a part"},
	{ending: ".txt", text: "¢\n\nLines 13\n\n-axyz", refusal: "may be a part"},
	{ending: ".txt", text: "¢\ncontinued on next page\n+ 2xyz", refusal: "may be a part"},
	{ending: ".txt", text: "¢\n...", refusal: "may be a part"},
	{ending: ".tex", text: `$¢$ plus $3xyz$`, refusal: "may be a part"},
	{ending: ".tex", text: `\[ \lambda \] \[ x^3+y^3+z^3+w^3 \]`, refusal: "may be a part"},
	{ending: ".tex", text: `\[ ¢ \] \[ \pm \Delta \]`, refusal: "may be a part"},
	{ending: ".txt", text: "Theorem 2.1. The surface\n(ii) a^4 -\n7\n2·b^4 + c^4 - d^4 - a·b·c·d\nwhich has 27 lines.", refusal: "may be a part"},
	{ending: ".txt", text: "x^3+y^3+z^3+w^3\nx^3+y^3+z^3+3\nx^3+y^3+z^3+2*w^3", refusal: "there are 3 polynomials"},
	{ending: ".txt", text: "x^3+y^3+z^3+2\nx^3+y^3+z^3+w^3", refusal: "there are 2 polynomials"},
	{ending: ".txt", text: "f = x^3+y^3+z^3+2\nw^3+x*y*z", want: "x^3+y^3+z^3+2*w^3+x*y*z"},
	{ending: ".txt", text: "w1 = x^3+y^3+z^3+2\nw^3+x*y*z", want: "x^3+y^3+z^3+2*w^3+x*y*z"},
	{ending: ".txt", text: "x^3+y^3+z^3+2\nx^3+y^3+z^3+w^3 = 0", refusal: "there are 2 polynomials"},
	{ending: ".txt", text: "Take the surface\nw1 = x^3+y^3+z^3+2\nw^3+x*y*z = 0.", refusal: "may be a part"},
	{ending: ".txt", text: "Take the surface\nxyz = x^3+y^3+z^3+2\nw^3+x^3+y^3+z^3\nwhich is smooth.", refusal: "2 polynomials"},
	{ending: ".txt", text: "(1) x^3+y^3+z^3+2 = 0\n(2) x^3+y^3+z^3+w^3 = 0", refusal: "there are 2 polynomials"},
	{ending: ".txt", text: "1. x^3+y^3+z^3+2\n2. x^3+y^3+z^3+w^3", refusal: "there are 2 polynomials"},
	{ending: ".txt", text: "Table 1:\nx^3+y^3+z^3+2\nx^3+y^3+z^3+w^3", refusal: "may be a part"},
	{ending: ".txt", text: "(1) x^3+y^3+z^3+2\n(2) f = x^3+2*y^3+3*z^3+5", refusal: "there are 2 polynomials"},
	{ending: ".txt", text: "x^3+y^3+z^3+x*y*w+2\nw^3+x*y*z", want: "x^3+y^3+z^3+x*y*w+2*w^3+x*y*z"},
	{ending: ".txt", text: "Take the equation:\n7X³ + 2Y³ - Z^3 - 2\nW³ - 2XY^2 + 8ZW^2\nwhere $x, y$ are real.", refusal: "may be a part"},
	{ending: ".txt", text: "Take the equation:\n7x^3 + y^3 - z^3 - 2\nLINES ON SURFACES\nw^3 + x^3 + y^3 + z^3", refusal: "may be a part"},
	{ending: ".md", text: "Consider:\n```\nx^4 + y⁴ + z⁴ - 8\n\nPage 4 of 9\n\n(4 + 4)(x³ - 7y³ - 4) - 2(z³ + 4) + 4,\n```\nand its $(-2)$-curves are known.", refusal: "2 polynomials"},
	{ending: ".txt", text: "No. 12 x^3+y^3+z^3+w^3", refusal: "12 may be a factor"},
	{ending: ".txt", text: "3)  27  x^3+y^3+z^3+w^3", refusal: "a factor or a cell"},
	{ending: ".txt", text: "5  (2.3)  *x^3+y^3+z^3+w^3", refusal: "may be a factor"},
	{ending: ".txt", text: "x^2+y^2+z^2+xyz-1   -2", refusal: "may be a part"},
	{ending: ".txt", text: "2024-03-05 12:00\nx^3+y^3+z^3+w^3", refusal: "may be a part"},
	{ending: ".txt", text: "¢\n---\n4¢ - § = 0", refusal: "there are 2 polynomials"},
	{ending: ".txt", text: "Report\n======\ndegree = 3\nEquation\n4*¢ - §\n-----\nLines: 9", want: cayley},
	{ending: ".md", text: "| no | surface | e |\n|---:|---|---|\n| 3 | `4¢ - §` | -2 |", want: cayley},
	{ending: ".tex", text: `Type & $\rho$ \\ \hline $A_1+2A_2$ & $4¢ - §$ & $\mathfrak{S}_4 \times C_2$`, want: cayley},
	{ending: ".tex", text: "\\section{A}\nLet $x,y,z,w$ be on $\\mathbb{P}^3$\nand take\n\\[ 4¢ - § \\]\nas in \\cite{S}.", want: cayley},
	{ending: ".txt", text: "¢\n\n12 A. AUTHOR\n\n= -4xy^2 + zx^2", refusal: "may be a part"},
	{ending: ".tex", text: `\[\begin{array}{rl} 2 & x^3+y^3+z^3+w^3 \end{array}\]`, refusal: "may be a part"},
	{ending: ".tex", text: `\[\begin{array}{rl} 1 & ¢ \\ 2 & 4¢ - § \end{array}\]`, refusal: "there are 2 polynomials"},
	{ending: ".txt", text: "S: ¢ - x(y^2 + z^2)\n(12) = 0", refusal: "may be a"},
	{ending: ".txt", text: "Example 3\n4¢ - §", want: cayley},
	{ending: ".txt", text: "¢ -- 3xyz", refusal: "may be a dash"},
	{ending: ".tex", text: "$F = ¢$ $-2xyz$", want: "¢ - 2xyz"},
	{ending: ".tex", text: "$$ 4¢ - \\\\\n - § = 0 $$", refusal: "may only repeat"},
	{ending: ".md", text: "# A cubic\n\n```sage\nR.<x,y,z,w> = QQ[]\nf = 4*¢ - §\n```\nIt has 9 lines.", want: cayley},

	// Sessions, arguments and functions.
	{
		ending: ".m2", want: cayley, text: inM2 + "p = n -> q(n)\nq = n -> p(n)\nc1 = n -> p(n)\nc2 = n -> c1(n)\n" +
			"c3 = n -> c2(n)\nc4 = n -> c3(n)\nc5 = n -> c4(n)\nc6 = n -> c5(n)\nf = 4*¢ - §",
	},
	{ending: ".txt", text: "sage: R.<x,y,z,w> = QQ[]\nsage: f = 4*¢ - §\nsage: f.degree()\n3", want: cayley},
	{ending: ".sage", text: "def g():\n  \"\"\"\n  sage: g()\n  1\n  \"\"\"\n  return 1\n" + inSage + "f = ¢\nf = 4*f - §", want: cayley},
	{ending: ".m", text: inMagma + "time X := DelPezzoSurface(4*¢ - §);", want: cayley},
	{ending: ".m2", text: inM2 + "f = 4*¢ - §\nm = ideal vars R", want: cayley},
	{ending: ".m2", text: inM2 + "f = 4*¢\ndim ideal jacobian ideal f\nf = f - §", want: cayley},
	{ending: ".py", text: "def cubic(x, y, z, w):\n    return 4*(x**3+y**3+z**3+w**3) - (x+y+z+w)**3", want: cayley},
	{ending: ".jl", text: inOscar + "cubic(a) = a*¢ - §\nf = cubic(4)", want: cayley},
	{ending: ".mpl", text: "f := 4*¢ - §: g := unapply(a*f, a):", want: cayley, note: "passed over other code in line 1"},
	{ending: ".mpl", text: "a := 1: seq(a*¢ - §, a = 4..4);", refusal: "may make something else of its polynomial"},
	{ending: ".txt", text: "x 2*x 2*x 2+y^3+z^3+w^3", refusal: "line 1"},

	// Affine surfaces and Sylvester's form.
	{ending: ".txt", text: "x^2+y^2+z^2+x*y*z = 4", want: markov, note: "affine"},
	{ending: ".jsurf", text: "surface_equation=x^2+y^2+z^2+x*y*z-a\nscale_factor=2\nsurface_parameter_a=4", want: markov},
	{ending: ".sage", text: inSage + "surface_equation = 4*¢\nsurface_equation -= §", want: cayley},
	{
		ending: ".txt", text: "x0+x1+x2+x3+x4 = 0\nx0^3+x1^3+x2^3+x3^3+2*x4^3 = 0",
		want: "x0^3+x1^3+x2^3+x3^3-2*(x0+x1+x2+x3)^3", note: "x4 is eliminated",
	},

	// Singular reads 2/2 as one number.
	{ending: ".sing", text: "ring r=0,(x,y,z),dp;\npoly f=x^3+y^3+z^3+x^2/2+1;", refusal: "as one number"},

	{ending: ".sing", text: "ring r=0,(x,y,z,w),ds;\npoly f=x3+y3+z3+2w3;", refusal: `the order "ds"`},

	// Another system parses the text, and finds no fault with the polynomial.
	{text: inGAP + "h := {u, v} -> u + v;;\nf := ¢;\nif false then\n f := 4*¢ - §;\nfi;", refusal: "may change"},
	{ending: ".mag", text: inMagma + "f := ¢;\nif false then\n f := 4*¢ - §;", refusal: "2 polynomials"},
	{ending: ".mag", text: inMagma + "f := ¢;\nif false then // never\n f := 4*¢ - §;", refusal: "2 polynomials"},
	{ending: ".jl", text: "f = ¢\nif false\n f = 4*¢ - §", refusal: "2 polynomials"},
	{ending: ".mag", text: inMagma + "f := ¢;\nrepeat\n f := f - §;", refusal: "never closed"},
	{text: "R := PolynomialRing(Rationals, 4);\nx := R.1;; y := R.2;; z := R.3;;\nf := x^3+y^3+z^3;;\n" +
		"h := function(k) f := f + R.4^3; return 1; end;;\nList([1], h);", refusal: "may change"},

	// In Singular a name gets back the value that it has in the ring that is set.
	{ending: ".sing", text: inSingular + "poly f = jet(¢ + x^7, 3);\n" + secondRing, refusal: "setring r"},
	{ending: ".sing", text: inSingular + "poly f;\nf = 2x^3 + y;\n" + secondRing, refusal: "setring r"},
	{ending: ".sing", text: inSingular + "if (1) {poly f = jet(¢ + x^7, 3);}\n" + secondRing, refusal: "setring r"},
	{ending: ".sing", text: inSingular + "ring t = basering;\npoly f = jet(¢ + x^7, 3);\n" + secondRing, refusal: "setring r"},
	{ending: ".sing", text: "ring r = 0,(x,y,z,w),wp(1,1,1,1);\npoly f = jet(¢ + x^7, 3);\n" + secondRing, refusal: "setring r"},
	{ending: ".sing", text: inSingular + "poly f;\npoly f = 4*¢ - §;\nsetring r;", want: cayley},
	{ending: ".sing", text: inSingular + "poly f = 2x^3 + y;\n" + secondRing, refusal: "setring r"},
	{ending: ".sing", text: inSingular + "poly f = 4*¢;\nf = f - §;\nring s = 7,t,dp;\nsetring r;", want: cayley},

	// What a system rounds.
	{ending: ".py", text: "f = x**3+y**3+z**3+2**0.5*w**3", refusal: "Python rounds"},
	{ending: ".py", text: "f = x**3+y**3+z**3+2**(1/2)*w**3", refusal: "Python rounds"},
	{ending: ".py", text: "import math\nf = x**3+y**3+z**3+math.sqrt(2)*w**3", want: "x^3+y^3+z^3+sqrt(2)w^3", note: "exactly"},
	{ending: ".txt", text: "x**3+y**3+z**3+1/3*w**3", want: "x^3+y^3+z^3+w^3/3", note: `"1/3" is taken exactly`},
	{ending: ".txt", text: "x**3+y**3+z**3+2**0.5*w**3", want: "x^3+y^3+z^3+sqrt(2)w^3", note: `"2**0.5" is taken exactly`},
	{ending: ".jl", text: "a = 1/3\nf = x^3+y^3+z^3+a*w^3", want: "x^3+y^3+z^3+w^3/3", note: `"1/3" is taken exactly`},

	// A field in words.
	{ending: ".txt", text: "¢ = 0\nover F_7", refusal: "may choose a field"},
	{ending: ".tex", text: `$$ ¢ = 0 \quad (\operatorname{char} k = 3) $$`, refusal: "may choose a field"},
	{ending: ".tex", text: `$¢ = 0$ over $\FF_{4}$`, refusal: "may choose a field"},
	{ending: ".tex", text: `$¢ = 0$ over $\mathbb{Z}/2$`, refusal: "may choose a field"},
	{ending: ".tex", text: `$¢ = 0$ over the field with four elements`, refusal: "may choose a field"},
	{ending: ".tex", text: `$¢ = 0$ where $\mathrm{char}(k) = 2$`, refusal: "may choose a field"},
	{ending: ".tex", text: `$¢ = 0$ in characteristic equal to five`, refusal: "may choose a field"},
	{ending: ".tex", text: `$¢ = 0$ in characteristic zero has Euler characteristic 9 over $\mathbb{C}$`, want: "¢"},
	{ending: ".tex", text: `$$ ¢ = 0 \quad \pmod{2} $$`, refusal: "may choose a field"},
	{ending: ".tex", text: `$$ ¢ = 0 \quad (p=2) $$`, refusal: "may choose a field"},
	{ending: ".tex", text: `$$ ¢ = 0, \quad p = 2 $$`, refusal: "may choose a field"},
	{ending: ".sing", text: "ring r=7,(x,y,z,w),dp;\npoly g=¢;\nring s=0,(x,y,z,w),dp;\npoly f=imap(r,g);", refusal: "f (line 4)"},
	{ending: ".txt", text: "Over GF(2):\nx^3+y^3+z^3+w^3+x*y*z", refusal: "may choose a field"},
	{ending: ".sage", text: inSage + "print(count_lines(¢ + x*y*z, GF(2)))", refusal: "may make something else"},

	// Singular's current ring.
	{ending: ".sing", text: inSingular + "< \"setup.sing\";\n" + shortForm, refusal: "setup.sing"},
	{ending: ".sing", text: inSingular + "if (defined(f)) {kill f;}\n" + shortForm + "export(f);", want: shortTerms},
	{ending: ".sing", text: overSeven + "poly f = x;\n" + inSingular + shortForm + "ring t = 0,(x,y),ds;", want: shortTerms},
	{ending: ".sing", text: inSingular + "proc h() {ring s = 7,t,dp; return(1);}\n" + shortForm, want: shortTerms},
	{ending: ".sing", text: inSingular + shortForm + "proc h(int k, poly f) {return(k*deg(f));}\nh(2, f);", want: shortTerms},
	{ending: ".sing", text: "proc h(int k) {t = k;}\n" + inSingular + "int t = 1;\nh(2);\npoly f = t*x3+y3+z3+w3;", refusal: "h(2)"},
	{ending: ".sing", text: inSingular + "if (0) {" + overSeven + "}\n" + shortForm, refusal: "line 2"},
	{ending: ".sing", text: overSeven + inSingular + "if (0) {setring s;}\n" + shortForm, refusal: "setring s"},
	{ending: ".sing", text: overSeven + inSingular + "ring t = s;\n" + shortForm, refusal: "t = s"},
	{ending: ".sing", text: overSeven + inSingular + "proc h() {keepring s;}\nh();\n" + shortForm, refusal: "keepring s"},
	{ending: ".sing", text: overSeven + inSingular + "execute(\"setring s\");\n" + shortForm, refusal: "execute"},
	{ending: ".sing", text: inSingular + shortForm + "proc p() {poly f = x3; export f;}\np();", refusal: "export f"},
	{ending: ".sing", text: inSingular + shortForm + overSeven + "imapall(r);", refusal: "imapall"},
	{ending: ".sing", text: inSingular + "poly c = 6;\n" + overSeven + "int c = 2;\nsetring r;\npoly f = c*x3+y3+z3+w3;",
		refusal: "setring r"},
	{ending: ".sing", text: inSingular + shortForm + "int k = 1; k = 2;\n" + overSeven + "setring r;", want: shortTerms},
	{ending: ".sing", text: "ring r = 0,(x,y,z,w),(dp(2),lp(2));\n" + shortForm, want: shortTerms},

	// Levels of a function, and systems of equations.
	{ending: ".sage", text: "p = x^2+y^2+z^2+x*y*z\nimplicit_plot3d(p == 4, (x,-5,5))", refusal: "another level"},
	{ending: ".sage", text: "p = x^2+y^2+z^2+x*y*z\nimplicit_plot3d(p - 4 == 0, (x,-5,5))", want: markov},
	{ending: ".sage", text: "p = x^2+y^2+z^2+x*y*z\nimplicit_plot3d(p, (x,-5,5), contour=4)", refusal: "another level"},
	{ending: ".sage", text: "p(x,y,z) = x^2+y^2+z^2+x*y*z\nimplicit_plot3d(p, (-5,5), contour=4)", refusal: "another level"},
	{ending: ".sage", text: "implicit_plot3d(x^2+y^2+z^2+x*y*z, (x,-5,5), contour=4)", refusal: "may make something else"},
	{ending: ".sage", text: "S = implicit_plot3d(x^2+y^2+z^2+x*y*z-4, (x,-5,5), contour=0)", want: markov},
	{ending: ".wl", text: "ContourPlot3D[x^2+y^2+z^2+x y z, {x,-5,5}, Contours -> {4}]", refusal: "may make something else"},
	{ending: ".wl", text: "ContourPlot3D[x^2+y^2+z^2+x y z-4, {x,-5,5}, Contours -> {0}]", want: markov},
	{ending: ".m", text: inMagma + "L := [x*w - y*z, ¢];\nC := Curve(P, L);", refusal: "a system of equations"},
	{ending: ".m", text: inMagma + "f := ¢;\nL := [x*w - y*z, f];", want: "¢"},
	{ending: ".txt", text: "f = x^3+y^3+z^3+1\ng = ¢", want: "¢", note: "yields to it: f (line 1)"},

	// Statements that change how the rest is read, or only seem to.
	{ending: ".mpl", text: "macro(x = 2*y);\n¢ + x*y*z;", refusal: "may change how the system reads"},
	{ending: ".mpl", text: "macro(t = 3);\n¢ + t*x*y*z;", want: "¢ + 3*x*y*z"},
	{ending: ".mpl", text: "s := 0; macro(t = s); s := 2;\nf := ¢ + t*x*y*z;", refusal: "may change how the system reads"},
	{ending: ".mpl", text: "interface(imaginaryunit = j);\nf := ¢ + I*x*y*z;", refusal: "imaginaryunit = j"},
	{ending: ".mac", text: "ibase: 8$\n¢ + 10*x*y*z;", refusal: "may change how the system reads"},
	{ending: ".txt", text: "t := 1;\nt = 2;\nf := ¢ + t*x*y*z;", refusal: "reads this otherwise"},
	{ending: ".mag", text: inMagma + "f := ¢;\nerror if Degree(f) ne 3, \"f is no cubic\";", want: "¢"},
	{ending: ".m2", text: inM2 + "X = Proj(R/ideal(¢))\nHH^1(OO_X)\nhh^(1,1)(X)", want: "¢"},
	{ending: ".jl", text: "@testset \"a\" begin\n" + inOscar + "f = ¢\n@test degree(f) == 3\nend", want: "¢"},
	{ending: ".py", text: inSymPy + "t = 1\nif (t := 2) > 0: pass\nf = x**3+y**3+z**3+t*w**3", refusal: "t := 2"},
	{ending: ".py", text: inSymPy + "f = x**3+y**3+z**3+w**3/3*(1/2)", refusal: "Python rounds"},
	{ending: ".py", text: inSymPy + "f = x**3+y**3+z**3+0.5*w**3/3", refusal: "Python rounds"},
	{ending: ".py", text: inSymPy + "f = x**3+y**3+z**3+0.5*w**3/4", want: "x^3+y^3+z^3+w^3/8"},
	{ending: ".py", text: inSymPy + "f = x**3+y**3+z**3/3+0.5*w**3", want: "x^3+y^3+z^3/3+w^3/2", note: "may round it"},

	// Other surfaces that are made of the one that is written out.
	{ending: ".sage", text: inSage + "f = ¢\ng = f(x=x^2)", refusal: "g (line 3)"},
	{ending: ".sage", text: inSage + "f = ¢\ng = sum([f, x^3])", refusal: "g (line 3)"},
	{ending: ".sage", text: inSage + "f = ¢\nI = ideal(f.subs(x=x^2))", refusal: "I (line 3)"},
	{ending: ".sage", text: inSage + "f = ¢\nvalue = f(x=1, y=0, z=0, w=0)\nfactor(f)", want: "¢"},
	{ending: ".mag", text: inMagma + "f := ¢;\nQ := ChangeRing(P, GF(5));\ng := Q!f;", refusal: "g (line 4)"},
	{ending: ".mag", text: inMagma + "f := ¢;\nS := Scheme(BaseChange(P, GF(5)), f);", refusal: "S (line 3)"},
	{ending: ".mag", text: inMagma + "X := Scheme(P, ¢);\nK := FunctionField(X);\nn := #Points(X, GF(5));", want: "¢"},
	{ending: ".sing", text: inSingular + shortForm + overSeven + "ideal I = imap(r, f);", refusal: "I (line 4)"},
	{ending: ".m2", text: inM2 + "I = ideal(¢)\ng = I_0 + x^3", refusal: "g (line 3)"},
	{ending: ".mpl", text: "f := ¢: g := expand(subs(x = x^2, f));", refusal: "g (line 1)"},
	{ending: ".mpl", text: "f := ¢: g := collect(f + x^3, x);", refusal: "g (line 1)"},
	{ending: ".mpl", text: "f := ¢: g := factor(subs(w = 2*w + x, f));", refusal: "g (line 1)"},
	{ending: ".mpl", text: "f := factor(¢):\ng := f + x*y*z;", refusal: "g (line 2)"},
	{ending: ".wl", text: "f = ¢;\nSolve[{f == 0, D[f, x] == 0}, {x, y}]", want: "¢"},
	{ending: ".sing", text: inSingular + shortForm + "proc h() {poly g = f + xyz; export g;}\nh();", refusal: "g (line 4)"},
	{ending: ".sing", text: inSingular + shortForm + "int n = tau(subst(f, w, 1));", want: shortTerms},
	{ending: ".sage", text: inSage + "f = ¢\nC = factor(f(x, y, z, 0))", want: "¢"},
	{ending: ".sage", text: inSage + "f = ¢\ng = f(x, y, z, 0) + 2*w^3", refusal: "g (line 3)"},
	{ending: ".wl", text: "f = ¢;\ng = N[f /. w -> 2 w + x]", refusal: "g (line 2)"},
	{ending: ".sage", text: "f(x,y,z,w) = ¢\nmatch f + x^3:\n    case f: pass", refusal: "line 2"},

	// Calls of functions whose definition is not understood, or not that of a plain name.
	{ending: ".g", text: "setup := function(a...) t := 5; end;\nt := 1;\nsetup(1);\nf := ¢ + t*x*y*z;", refusal: "line 1"},
	{ending: ".wl", text: "setup[a_Integer] := (t = 5)\nt = 1\nsetup[1]\nf = ¢ + t*x*y*z", refusal: "setup[1]"},
	{ending: ".sage", text: "class A:\n  def go(self):\n    global t\n    t = 5\nt = 1\nA().go()\nf = ¢ + t*x*y*z",
		refusal: "A().go()"},
	{ending: ".sing", text: "proc h(list #) \"help\" {t = 5;}\n" + inSingular + "int t = 1;\nh();\npoly f = t*x3+y3+z3+w3;",
		refusal: "h()"},
	{ending: ".gp", text: "h(k) = print(k);\nh(k[..]) = t = k[1];\nt = 0;\nh(3);\nf = ¢ + t*x*y*z;", refusal: "line 2"},
	{ending: ".sage", text: "def c(k): return k\nfrom math import factorial as c\nf = ¢ + c(3)*x*y*z", refusal: "line 2"},
	{ending: ".wl", text: "c[k_] := k;\nSetDelayed[c[k_], k^2];\nf = ¢ + c[3] x y z", refusal: "line 2"},
	{ending: ".jl", text: "c(k) = k\n@inline c(k::T) where {T} = k^2\nf = ¢ + c(3)*x*y*z", refusal: "line 2"},
	{ending: ".wl", text: "a = 1;\nf = x^3+y^3+z^3+N[2]^3;", refusal: "N[2]"},
	{ending: ".mac", text: "c(k) := k$\ndefine(c(k), k^2)$\nf: ¢ + c(3)*x*y*z;", refusal: "define"},
	{ending: ".gp", text: "c(k) = k;\nc(k) = k ## 2;\nf = ¢ + c(2)*x*y*z;", refusal: "line 2"},
	{ending: ".wl", text: "set[k_] := (t = k); Scan[set, {1}]; t = 0; Scan[set, {2}];\nf = ¢ + t x y z", refusal: "the value of k is not known"},
	{ending: ".wl", text: "F[x_, y_, z_, w_] := ¢;\nDo[Print[F[k, 1, 0, 0]], {k, 3}]", want: "¢"},
	{ending: ".sage", text: inSage + "a = [0, 2]; b = [0, 2]\ndef flip(L): L.reverse()\ndef go(): flip(a); flip(b)\n" +
		"b = [0, 2]\ngo()\nf = ¢ + b[0]*x*y*z", refusal: "go()"},
	{ending: ".sage", text: "def h0():\n  global t\n  t = 2\ndef h1(): h0()\ndef h2(): h1()\ndef h3(): h2()\n" +
		"def h4(): h3()\ndef h5(): h4()\ndef h6(): h5()\ndef h7(): h6()\nt = 0\nh7()\nf = ¢ + t*x*y*z", refusal: "h7()"},

	// Labels, cells and slips in tables.
	{ending: ".txt", text: "2 x^3 + y^3 + z^3 + w^3\n3 x^3 + y^3 + z^3 + w^3", choice: "2", refusal: "3 may be a factor"},
	{ending: ".txt", text: "Table 2.\n2 x^3 + y^3 + z^3 + w^3\n3 x^3 + y^3 + z^3 + w^3", choice: "3", refusal: "3 may be a factor"},
	{ending: ".txt", text: "1 x^3 + y^3 + z^3 + w^3\n2 x^3 + y^3 + z^3 + w^3", choice: "2", want: "¢", note: "2 in line 2 is taken"},
	{ending: ".txt", text: "2 x^3+y^3+z^3+w^3", want: "x^3+¢", note: "2 in line 1 is taken for a factor"},
	{ending: ".txt", text: "i x^3+y^3+z^3+w^3\nii x^3+y^3+z^3+w^3", choice: "1", refusal: "i may be a factor"},
	{ending: ".txt", text: "i  x^3+y^3+z^3+w^3\nii  x^3+y^3+z^3+w^3", choice: "2", refusal: "ii may be a factor"},
	{ending: ".txt", text: "Fermat x^3+y^3+z^3+w^3\n4A1 4*¢-§", choice: "4A1", want: cayley, note: "4A1 in line 2 is taken"},
	{ending: ".txt", text: "Example 2.3. x^3+y^3+z^3+w^3 = 0", want: "¢"},
	{ending: ".txt", text: "Example 1. p = 2; F = x^3+y^3+z^3+w^3.", refusal: "may choose a field"},
	{ending: ".md", text: "* Fermat: $¢$\n* Cayley: $4¢ - §$", choice: "Cayley", want: cayley},
	{ending: ".txt", text: "x^3+y^3+z^3+w^3    27\n4*¢-§    9", choice: "2", want: cayley},
	{ending: ".txt", text: "27,x^3+y^3+z^3+w^3\n9,¢*4-§", choice: "1", want: "¢"},
	{ending: ".txt", text: "x^3+y^3+z^3+w^3\nx^3+y^3+*z^3+w^3\n4*¢-§", choice: "3", want: cayley},
	{ending: ".txt", text: "x^3+y^3+z^3+w^3\nx^3+y^3+(z^3+w^3\n4*¢-§", choice: "3", want: cayley},
	{ending: ".txt", text: "x^3+y^3+z^3+w^3\nx^3+y^3+*z^3+w^3\n4*¢-§", refusal: "there are 3 polynomials"},
	{ending: ".txt", text: "4*¢\n  - §", want: cayley},
	{ending: ".sage", text: `L = [("Fermat", ¢), ("Cayley", 4*¢ - §)]`, choice: "L[Cayley]", want: cayley},
	{ending: ".sage", text: `L = {"Fermat": ¢, "Cayley": 4*¢ - §}`, choice: "L[Cayley]", want: cayley},
	{ending: ".sage", text: `L = {"Fermat": ¢, "Cayley": 4*¢ - §}` + "\nL['Cayley'] = 0", choice: "L[Cayley]", refusal: "may change"},
	{ending: ".txt", text: "x^3+y^3+z^3+w^3+t^3 = 0 and x+y+z+w+t = 0", want: "¢ - §", note: "t is eliminated"},
	{ending: ".txt", text: "x^3+y^3+z^3+tan(pi/5)*w^3", refusal: `"tan(pi/5)" is not computed`},

	// Echoes, maps and symmetries beside the surface.
	{ending: ".txt", text: "i1 : R = QQ[x,y,z,w];\n\ni2 : f = x*y*z - w^3\n\n              3\no2 = x*y*z - w\n", want: "x*y*z - w^3"},
	{ending: ".txt", text: "> f := x*y*z-w^3;\nf := -w^3+x*y*z", want: "x*y*z - w^3"},
	{ending: ".txt", text: "> f := x*y*z-w^3;\nf := f + x^3;", refusal: "line 2"},
	{ending: ".sing", text: "ring r = 0,(x,y,z,w),dp;\npoly f = xyz-w3;\nmap s = r,y,x,z,w;\ns(f) - f;", want: "x*y*z - w^3",
		note: "yields to it: one without a name (line 4)"},
	{ending: ".sage", text: inSage + "f = ¢\nideal(f.subs(x=2*y))", refusal: "there are 2 polynomials"},
	{ending: ".mag", text: inMagma + "X := Surface(P, ¢);\nphi := map<X -> P | [y, x, z, w]>;", want: "¢"},
	{ending: ".gp", text: "f = ¢;\nv = substvec(f, [x,y,z,w], [3,4,5,-6])", want: "¢"},
	{ending: ".sage", text: "f = ¢\ng = matrix([[1,0],[0,-1]])", want: "¢", note: "line 2 is taken for a symmetry"},
	{ending: ".sage", text: "f = ¢\nT = matrix([[2,1,0,0],[1,1,0,0],[0,0,1,0],[0,0,0,1]])", want: "¢", note: "a map or points"},

	// Ways to a name from outside its scope.
	{ending: ".jl", text: "t = 1\nMain.t = 2\nf = ¢ + t*x*y*z", refusal: "Main.t = 2"},
	{ending: ".mpl", text: "t := 1;\nh := proc() :-t := 2; end proc;\nh();\nf := ¢ + t*x*y*z;", refusal: ":-t := 2"},
	{ending: ".jl", text: "function g(x,y,z,w)\n t = 1\n h = () -> (t = 2)\n h()\n return ¢ + t*x*y*z\nend", refusal: "t = 2"},
	{ending: ".sage", text: "def g(x,y,z,w):\n t = 1\n def h():\n  t = 2\n h()\n return ¢ + t*x*y*z", want: "¢ + x*y*z"},
	{ending: ".txt", text: "mub = 2;\nmu = 1;\nb = 0;\nf = ¢ + mu b*x*y*z;", refusal: "may be for PARI/GP"},

	// Values that are surfaces, and values that are answers.
	{ending: ".sage", text: inSage + "f = ¢\ng = simplified(f) + x^3", refusal: "f (line 2), g (line 3)"},
	{ending: ".sage", text: inSage + "f = ¢\ng = f(w=0) + 2*w^3", refusal: "f (line 2), g (line 3)"},
	{ending: ".sage", text: "f(x,y,z,w) = ¢\ng = f(x=x^2)", refusal: "f (line 1), g (line 2)"},
	{ending: ".sage", text: "f = ¢\ng = Add(f, x^3)", refusal: "f (line 1), g (line 2)"},
	{ending: ".sage", text: "f = ¢\ng = Poly(f, modulus=5)", refusal: "f (line 1), g (line 2)"},
	{ending: ".mpl", text: "f := ¢;\ng := f = x^3;", refusal: "f (line 1), g (line 2)"},
	{ending: ".mac", text: "f: ¢;\ng: % + x^3;", refusal: "f (line 1), g (line 2)"},
	{ending: ".mag", text: inMagma + "X := Surface(P, ¢);\nY, m := Reduction(X, 5);", refusal: "X (line 2), Y (line 3)"},
	{ending: ".sage", text: "f = ¢\ng = subs([" + strings.Repeat("0, ", 200) + "f], x)", refusal: "f (line 1), g (line 2)"},
	{ending: ".sage", text: "f = ¢\nn = points(f, 5) + 1\nc = f.monomial_coefficient(x^3)", want: "¢"},
	{ending: ".mpl", text: "f := ¢;\ng := factor(%);", want: "¢"},
	{ending: ".sing", text: "ring r = 0,(x,y,z,w),dp;\npoly f = ¢;\nideal J = jacob(f) + f;", want: "¢"},
	{ending: ".sage", text: "f = ¢\nfor t in range(3):\n  g = f + t*x^3", want: "¢", note: "yields to it: g (line 3)"},

	// Pages with other mathematics and markup.
	{ending: ".md", text: "In $\\mathbb{CP}^3$ take $¢=0$ as an example.", want: "¢"},
	{ending: ".md", text: "Let $X$ be\n\\[\n¢=0,\n\\]\nand set \\(D=\\sum_{k=1}^{24}L_k\\).", want: "¢"},
	{ending: ".txt", text: "Let $\\rho = \\sum a_i$.\n\nAnd $\\rho = \\sum b_i$.\n\nt = 0;\nt++;\nf = ¢ + t*x*y*z;",
		refusal: "reads this otherwise"},
	{ending: ".tex", text: "Let\n\\[ p = 7; \\]\n\\[ ¢ = 0 \\]", refusal: "may choose a field"},
	{ending: ".md", text: "![Fermat](a.png)\n\n```\n¢ = 0\n```", want: "¢"},
	{ending: ".md", text: "Some code:\n\ndef f(x,y,z):\n    return 2*(x^3+y^3+z^3) + 1\n\nThat is all.", want: "2*(x^3+y^3+z^3)+w^3"},
	{ending: ".m2", text: "-- x^3+y^3+z^3+w^3\ns = \"¢\"", refusal: "strings and comments are not read"},
}

func TestOrdinaryFiles(t *testing.T) {
	for _, file := range files {
		var notes []string
		text := cubes.Replace(file.text)
		r := request(text, &notes)
		r.Path, r.Variable = r.Path+file.ending, file.choice
		p, err := readPolynomial(t.Context(), r)
		if file.refusal != "" {
			assert.ErrorContains(t, err, file.refusal, text)
		} else if assert.NoError(t, err, text) {
			p.coordinates = nil // so that the terms keep the names of their variables
			assert.ElementsMatch(t, termsOf(t, cubes.Replace(file.want), ""), terms(t, p), text)
			assert.Contains(t, strings.Join(notes, "\n"), file.note, text)
		}
	}
}

func TestCommentAboveBadMatrixIsNoEquation(t *testing.T) {
	_, err := readPolynomial(t.Context(), request("# lines on x^3+y^3+z^3+w^3\n-1 1\n0 -1", new([]string)))
	if assert.ErrorContains(t, err, "not symmetric") {
		assert.NotContains(t, err.Error(), "one equation")
	}
}
