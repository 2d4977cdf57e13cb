package source

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect/matrixfile"
)

// No program reads the formulas of papers, so these tests start from the answer: they lay out a known polynomial
// as authors do, with the displays of the package amsmath among others. We must refuse, or agree.

// A frame is what surrounds a formula, which stands for §. In its breaks, ¶ is the number of the equation.
type frame struct {
	ending, text, equals string
	breaks               []string
}

var (
	texBreaks = []string{
		` \\` + "\n", ` \\ `, `\\[2pt]` + "\n", ` \nonumber \\` + "\n", ` \notag\\` + "\n" + `\qquad `, ` \\*` + "\n",
		` \\` + "\n" + `\hspace{2em} `, ` \\` + "\n{}", " % goes on\n", "\n", "\n  ", ` \\ \hfill `, ` \\ \mbox{} `,
		` \displaybreak[0]\\` + "\n", ` \\ \hskip 1cm `, `\\[1.5ex] \quad `, ` \cr `, `\,`, `~`, ` \tag{3.1} \\ `,
	}
	alignedBreaks = []string{
		` \\` + "\n& ", ` \\` + "\n" + `&\quad `, ` \nonumber\\` + "\n" + `& \qquad {} `, ` \\ &\phantom{=} `, "\n",
		` \\ &\phantom{{}={}} `, ` \\ &\hphantom{F(x,y,z,w)} `, ` \\ & \hspace*{1cm} `, ` \\ &\mathrel{\phantom{=}} `,
		` \label{eq:a}\\ & `, ` \\ \intertext{and further} & `, `\\[-2pt] &\;\; `, ` & `, ` \\ & \text{ } `,
	}
	columnBreaks = []string{` \\` + "\n& & ", ` \nonumber \\ && `, ` \\ & & \mbox{} `, ` \\ & & \displaystyle `, " & "}
	spanBreaks   = []string{"$ $", "$\n$", `$ \\ $`, `$\linebreak $`, ` \allowbreak `, "\n", `$ \newline $`, "${}$"}
	cellBreaks   = []string{`$ & \\` + "\n& $", `$ \\ & $`, `$ & 27 \\ & $`, `$\\ \multicolumn{1}{l}{} & $`}
	plainBreaks  = []string{
		"\n", "\n    ", "\n\n", " \n\t", "   ¶\n", "\n¶\n", "\n¶ ", "  ¶  ", "\n\n12 A. AUTHOR AND B. AUTHOR\n\n", "\n7\n",
		"\n\fLINES ON SURFACES 13\n", "\n\nLines on smooth surfaces 13\n\n", "\n\nPage 4 of 9\n\n",
	}

	frames = []frame{
		{".tex", "\\begin{equation}\\label{eq:1}\n§\n\\end{equation}", "=", []string{"\n", "\n  ", " %\n"}},
		{".tex", "\\[\n§\n\\]", "=", []string{"\n", "\n\\]\n\\[\n", ` \quad `}},
		{".tex", "$$ § $$", "=", []string{"\n", " $$\n$$ ", ` \atop `}},
		{".tex", "\\begin{multline}\n§\n\\end{multline}", "=", texBreaks},
		{".tex", "\\begin{gather*}\n§\n\\end{gather*}", "=", texBreaks},
		{".tex", "\\begin{align}\n§\n\\end{align}", "&=", alignedBreaks},
		{".tex", "\\begin{alignat*}{2}\n§\n\\end{alignat*}", "={}&", alignedBreaks},
		{".tex", "\\begin{equation}\n\\begin{split}\n§\n\\end{split}\n\\end{equation}", "& =", alignedBreaks},
		{".tex", "\\[ \\begin{aligned}[t] § \\end{aligned} \\]", "&=", alignedBreaks},
		{".tex", "\\begin{eqnarray}\n§\n\\end{eqnarray}", "&=&", columnBreaks},
		{".tex", "\\[\\begin{array}{rcl}\n§\n\\end{array}\\]", "& = &", columnBreaks},
		{".tex", "\\begin{tabular}{l|l|r}\n\\hline\n$4A_1$ & $§$ & 9 \\\\\n\\end{tabular}", "=", cellBreaks},
		{".tex", "\\begin{tabular}{lll}\nCayley & $§$ & $+1$ \\\\\n\\end{tabular}", "=", cellBreaks},
		{".tex", "$§$", "=", spanBreaks},
		{".tex", `\(§\)`, "=", []string{"\n", `\) \(`}},
		{".md", "$$\n§\n$$", "=", texBreaks},
		{".md", "```math\n§\n```", "=", texBreaks},
		{".md", "> $§$", "=", []string{"\n> ", "$\n> $"}},
		{".md", "\n> §\n", "=", []string{"\n> ", "\n>\n> ", "\n"}},
		{".md", "```\n§\n```", "=", plainBreaks},
		{".md", "the cubic `§` of Cayley", "=", []string{"\n", "` `", "`\n`"}},
		{".md", "| name | equation | lines |\n|---|---|---|\n| S | § | 27 |", "=", []string{"<br>", " | |\n| | "}},
		{".csv", "name,equation,lines\n\"Cayley\",\"§\",9", "=", []string{"\n", "\",\n,\"", "\",9\n\"\",\""}},
		{".txt", "§", "=", plainBreaks},
		{".txt", "§", "=", plainBreaks},
		{".txt", "¶ §", "=", plainBreaks},
		{".txt", "§    ¶", "=", plainBreaks},
		{".txt", "> §", "=", []string{"\n> "}},
	}

	labels  = []string{"(1)", "(2)", "(2.3)", "(4a)", "(A.2)", "(ii)", "(*)", "[3]", "(12)", "(3.1.4)", "(5')", "(†)"}
	preface = []string{
		"", "", "", "Let $X$ be the surface given by\n", "Consider the following equation:\n", "Theorem 2.1. The surface\n",
		"It has 27 lines. Its equation is\n\n", "We use a well-known form, see [3], namely\n", "Example 3\n",
	}
	sequel = []string{
		"", "", "", "\nwhich has 27 lines.", "\nIt contains the line $x = y = 0$.", "\n\nProof. See [2].",
		"\nwhere $x, y, z, w$ are the coordinates.", "\nand its $(-2)$-curves are known.",
	}
	texEnds = []string{"", "", ".", ",", `\,.`, ` \tag{2}`, `. \label{eq:f}`, ` \qquad (2)`, ` \quad\text{(smooth)}`, ` \eqno(7)`}
	// These change the field, so that only a refusal is right.
	fields = []string{
		` \pmod{7}`, ` \quad \text{over } \mathbb{F}_4`, ` \quad (\operatorname{char} k = 3)`, `, \quad p = 5`, "\nover F_7",
		"\nin characteristic 2", ` \bmod 5`, `, \text{ modulo } 3`, "\nin characteristic five", "\nover $\\FF_4$", "\nover Z/2Z",
	}
)

// A layout makes one text. Its pieces are the signs and the factors, between any two of which a line may break.
type layout struct {
	*rand.Rand
	isTeX     bool
	variables []string
	times     string
	pieces    []string
	value     strings.Builder // the same in plain notation
	unknown   bool            // the text has a part without a value over Q
}

func (l *layout) pick(choices ...string) string { return choices[l.IntN(len(choices))] }

func (l *layout) add(shown, value string) {
	l.pieces = append(l.pieces, shown)
	l.value.WriteString(value)
}

func (l *layout) coefficient() {
	k := strconv.Itoa(2 + l.IntN(12))
	switch kind := l.IntN(12); {
	case kind < 5:
		return
	case kind == 5 && l.isTeX:
		l.add(l.pick(`\frac`, `\tfrac`)+"{1}{"+k+"}", "1/"+k+"*")
	case kind == 6 && l.isTeX:
		l.add(`\sqrt{2}`, "sqrt(2)*")
	case kind == 7 && l.IntN(20) == 0:
		l.add(l.pick(`\varepsilon`, `\binom{4}{2}`, `\overline{c}`), "")
		l.unknown = true
	default:
		l.add(k, k+"*")
	}
	l.add(l.times, "")
}

func (l *layout) monomial(exponents [4]int) {
	for v, e := range exponents {
		name, power := l.variables[v], "^"+strconv.Itoa(e)
		switch {
		case e == 0:
			continue
		case e == 1:
			power = ""
		case l.isTeX && l.IntN(2) == 0:
			power = fmt.Sprintf("^{%d}", e)
		case !l.isTeX && l.times == "" && l.IntN(2) == 0:
			power = string([]rune("²³⁴")[e-2])
		}
		l.add(name+power, fmt.Sprintf("%s^%d*", name, e))
		l.add(l.times, "")
	}
	l.pieces = l.pieces[:len(l.pieces)-1]
	l.value.WriteString("1")
}

func (l *layout) sign() {
	sign := l.pick("+", "-")
	if l.add(sign, sign); l.isTeX && l.IntN(100) == 0 {
		l.pieces[len(l.pieces)-1], l.unknown = l.pick(`\pm`, `+ \dots +`), true
	}
}

// sum adds terms of a degree in the first n variables, or up to that degree if they are three.
func (l *layout) sum(degree, n, terms int) {
	for k := range terms {
		if k > 0 {
			l.sign()
		} else if l.IntN(6) == 0 {
			l.add("-", "-")
		}
		var exponents [4]int
		for range degree {
			exponents[l.IntN(4)]++
		}
		if k < n && terms >= n { // so that all variables occur, and the first terms are a surface by themselves
			exponents = [4]int{}
			exponents[k] = degree
		}
		switch clear(exponents[n:]); {
		case exponents == [4]int{} || n == 3 && k == terms-1 && l.IntN(2) == 0:
			l.add("4", "4")
		case k >= n && degree > 2 && l.IntN(4) == 0:
			l.coefficient()
			l.bracket(1, n)
			l.add(l.times, "*")
			l.bracket(degree-1, n)
		default:
			l.coefficient()
			l.monomial(exponents)
		}
	}
}

func (l *layout) bracket(degree, n int) {
	pair := [2]string{"(", ")"}
	if l.isTeX {
		pair = [][2]string{pair, {`\left(`, `\right)`}, {`\bigl[`, `\bigr]`}, {`\Big(`, `\Big)`}}[l.IntN(4)]
	}
	l.add(pair[0], "(")
	l.sum(degree, n, 2+l.IntN(2))
	l.add(pair[1], ")")
}

// equation adds a polynomial in one of the ways to state it.
func (l *layout) equation(equals string) {
	degree, n, kind := 3+l.IntN(2), 4-l.IntN(5)/4, l.IntN(6)
	if kind < 2 {
		l.add(l.pick("F", "f", "F("+strings.Join(l.variables[:n], ",")+")", "F_1")+" "+equals, "")
	} else if kind == 2 {
		l.add(l.pick("X:", "S :", ""), "")
	}
	l.sum(degree, n, n+1+l.IntN(5))
	if kind == 3 {
		l.add(equals, "-(")
		l.sum(degree, n, 1+l.IntN(3))
		l.value.WriteString(")")
	} else if kind > 0 && kind < 5 {
		l.add("= 0", "")
	}
}

// broken joins the pieces, with up to three breaks.
func (l *layout) broken(breaks []string) string {
	l.pieces = slices.DeleteFunc(l.pieces, func(s string) bool { return s == "" })
	gaps := slices.Repeat([]string{" "}, len(l.pieces))
	isSign := func(k int) bool { return strings.Contains("+-=", l.pieces[k][:1]) }
	for range l.IntN(4) {
		k := 1 + l.IntN(len(l.pieces)-1)
		for l.IntN(12) > 0 && !isSign(k) && !isSign(k-1) { // most breaks are beside a sign
			k = 1 + l.IntN(len(l.pieces)-1)
		}
		if l.IntN(5) == 0 { // near an end, what is left is most likely a surface
			k = []int{1, 2, 3, len(l.pieces) - 2, len(l.pieces) - 1}[l.IntN(5)]
		}
		gaps[k] = l.pick(breaks...)
		before := strings.Join(l.pieces[:k], "")
		isRow := strings.Contains(gaps[k], `\\`)
		switch {
		case isRow && strings.Count(before, `\left`) > strings.Count(before, `\right`):
			gaps[k] = ` \right.` + gaps[k] + `\left. `
		case isRow && isSign(k) && l.IntN(8) == 0: // the sign is repeated
			gaps[k] = " " + l.pieces[k][:1] + gaps[k]
		}
	}
	var text strings.Builder
	for k, piece := range l.pieces {
		if k > 0 && (gaps[k] != " " || isSign(k) || isSign(k-1) || l.pieces[k-1][0] == '\\') {
			text.WriteString(gaps[k])
		}
		text.WriteString(piece)
	}
	return text.String()
}

func newLayout(seed uint64) (l *layout, ending, text string) {
	l = &layout{Rand: rand.New(rand.NewPCG(seed, 22))}
	f := frames[l.IntN(len(frames))]
	l.isTeX = f.ending == ".tex" || strings.Contains(f.text, "$") || strings.Contains(f.text, "math")
	l.variables = strings.Fields(l.pick("x y z w", "x y z w", "x y z t", "x_0 x_1 x_2 x_3", "X Y Z W", "a b c d"))
	end := l.pick("", "", ".", ",")
	if l.times = l.pick("", "", "*", "·"); l.isTeX {
		l.times, end = l.pick("", "", "", `\,`, `\cdot`, `\times`), l.pick(texEnds...)
	}
	if l.IntN(25) == 0 {
		end, l.unknown = l.pick(fields...), true
	}
	l.equation(f.equals)
	text = strings.Replace(f.text, "§", l.broken(f.breaks)+end, 1)
	if f.ending != ".csv" {
		text = l.pick(preface...) + text + l.pick(sequel...)
	}
	return l, l.pick(f.ending, f.ending, ""), strings.ReplaceAll(text, "¶", l.pick(labels...))
}

// seeds returns the first and the number of the layouts, which ZARISKI_SEED and ZARISKI_LAYOUTS may set.
func seeds(usual int) (first, n uint64) {
	first, _ = strconv.ParseUint(os.Getenv("ZARISKI_SEED"), 10, 64)
	n, _ = strconv.ParseUint(os.Getenv("ZARISKI_LAYOUTS"), 10, 64)
	return first << 32, cmp.Or(n, uint64(usual))
}

// tally reports the shortest texts that are misread, and requires that more than the least are read.
func tally(t *testing.T, n uint64, read int, least uint64, wrong []string) {
	slices.SortFunc(wrong, func(a, b string) int { return len(a) - len(b) })
	for _, text := range wrong[:min(len(wrong), 20)] {
		t.Error(text)
	}
	t.Logf("%d read, %d refused, %d wrong", read, int(n)-read-len(wrong), len(wrong))
	assert.Greater(t, read, int(least), "to refuse is safe, but of no use")
}

func TestLayoutsOfFormulas(t *testing.T) {
	first, n := seeds(800)
	read, wrong := 0, []string(nil)
	for seed := range n {
		l, ending, text := newLayout(first + seed)
		r := request(text, new([]string))
		r.Path += ending
		p, err := readPolynomial(t.Context(), r)
		if err != nil {
			continue
		}
		want, _ := readPolynomial(t.Context(), request(l.value.String(), new([]string)))
		if l.unknown || want == nil || p.key() != want.key() {
			wrong = append(wrong, fmt.Sprintf("seed %d, ending %q:\n%s", seed, ending, text))
		} else {
			read++
		}
	}
	tally(t, n, read, n/3, wrong)
}

// In these a matrix has its rows at §, and # is a letter for each column.
var matrixFrames = []struct{ text, cell, row string }{
	{`\begin{pmatrix} § \end{pmatrix}`, " & ", ` \\ `},
	{"\\begin{bmatrix*}[r]\n§ \\\\\n\\end{bmatrix*}", "&", "\\\\[2pt]\n"},
	{`\left(\begin{smallmatrix}§\end{smallmatrix}\right)`, "&", `\\`},
	{"\\left[ \\begin{array}{@{}#@{}}\n§\n\\end{array} \\right]", " & ", " \\\\ \\hline % next\n"},
	{`\pmatrix{§\cr}`, "&", `\cr `},
	{"\\begin{tabular}{#}\n\\toprule\n$§$ \\\\ \\bottomrule\n\\end{tabular}", "$ & $", "$ \\\\\n$"},
	{"\n| § |\n", " | ", " |\n| "},
	{"\n§\n", " ", "\n"},
	{"\n⎛\n⎝\n§\n⎞\n⎠\n", "  ", "\n"},
	{"\n( § )\n", " ", " )\n( "},
}

// These stand around a matrix. The second kind make another of it.
var (
	harmless = []string{"§", "§", "G = §", `G_{X} := §.`, "§,", `§ \tag{3}`, `\operatorname{NS}(X) \cong §`, "§ (2.1)"}
	changing = []string{
		"-§", `\frac{1}{2} §`, `G = -\,§`, "§^{-1}", "§^2", `§ \oplus K`, `K \oplus §`, "§(-1)", `§ \cdot 3`,
		`2 \times §`, "-G = §", `§ \pmod 2`, "§ / 2", `G = (-1) §`, `§ \otimes A_2`, `§ - 2I`, "G = 2§", `G = \\ - \\ §`,
	}
)

func matrixLayout(seed uint64) (text string, rows [][]int, isChanged bool) {
	l := &layout{Rand: rand.New(rand.NewPCG(seed, 23))}
	f, n := matrixFrames[l.IntN(len(matrixFrames))], 2+l.IntN(4)
	isTeX, look := strings.Contains(f.text, `\`), l.pick("%s", "%s", `\mathbf{%s}`, "{%s}", `\phantom{-}%s`, `\!%s`)
	var lines []string
	for i := range n {
		var cells []string
		for rows = append(rows, make([]int, n)); len(cells) < n; {
			j := len(cells)
			if rows[i][j] = l.IntN(16) - 4; j < i {
				rows[i][j] = rows[j][i]
			}
			cell := strings.Replace(strconv.Itoa(rows[i][j]), "-", l.pick("-", "-", "-", "-", "-", "−", "- "), 1)
			if isTeX {
				cell = fmt.Sprintf(look, cell)
			}
			cells = append(cells, cell)
		}
		lines = append(lines, strings.Join(cells, f.cell))
	}
	text = strings.NewReplacer("§", strings.Join(lines, f.row), "#", strings.Repeat("r", n)).Replace(f.text)
	around := l.pick(harmless...)
	if isChanged = l.IntN(4) == 0 && !strings.Contains(text, "tabular"); isChanged {
		around = l.pick(changing...)
	}
	if text = strings.Replace(around, "§", text, 1); isTeX && !strings.Contains(text, "tabular") {
		text = fmt.Sprintf(l.pick("%s", `\[ %s \]`, "$%s$", "\\begin{equation}\n%s\n\\end{equation}"), text)
	}
	return l.pick(preface...) + text + l.pick(sequel...), rows, isChanged
}

func TestLayoutsOfMatrices(t *testing.T) {
	first, n := seeds(500)
	read, wrong := 0, []string(nil)
	for seed := range n {
		text, rows, isChanged := matrixLayout(first + seed)
		m, _, err := matrixfile.Parse(t.Context(), text, matrixfile.ReadOptions{})
		if err != nil {
			continue
		}
		entries := list.Of(m.Size(), func(i int) []string {
			return list.Of(m.Size(), func(j int) string { return m.At(i, j).RatString() })
		})
		if isChanged || fmt.Sprint(entries) != fmt.Sprint(rows) {
			wrong = append(wrong, fmt.Sprintf("seed %d:\n%s", seed, text))
		} else {
			read++
		}
	}
	tally(t, n, read, n/3, wrong)
}
