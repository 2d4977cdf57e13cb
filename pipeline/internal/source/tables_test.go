package source

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

// The parts of a list of surfaces. In a row, § is the formula, # its number, and ® that in Roman letters.
var (
	headings = []string{
		"", "", "Surfaces:\n", "My cubic surfaces:\n\n", "Some cubics\n", "# Cubics\n", "Table 2.\n", "Table 2:\n",
		"These are the surfaces of the paper.\n\n", "no equation lines\n", "Cubics\n------\n", "Degree 3:\n", "X:\n",
	}
	marks = []string{
		"§", "§", "#. §", "#) §", "(#) §", "[#] §", "#: §", "# §", "#  §", "#\t§", "#, §", "#; §", "# | §", "| # | § |",
		"3.# §", "3.#. §", "(3.#) §", "3.#  §", "S# §", "S_#  §", "S#: §", "S# = §", "S#. §", "®. §", "(®) §", "®  §", "® §",
		"- §", "  - §", "-\t§", "– §", "* §", "+ §", "- $§$", "- #. §", "#. $§$", "# & $§$", `\item $§$`, "# - §", "S# - §",
		"No. # §", "Case #: §", "Case #. §", "Case # §", "Example: (#) §", "Example: #. §", "Cubic #:- §", "# -> §",
	}
	rowEnds = []string{
		"", "", "", " = 0", ",", ";", " = 0,", "  27", "\t27", " | 27", ", 27", " (#)", "   (#)", " = 0  (#)", "  A1",
		" -- smooth", " - smooth", " # smooth", ` \\`, "\n", "  -3", " [#]", ": 27", ".",
	}
)

// newTable returns a list as people keep them, and the formula in each of its lines.
func newTable(seed uint64) (ending, text string, formulas map[int]string) {
	l := &layout{Rand: rand.New(rand.NewPCG(seed, 23)), variables: strings.Fields("x y z w")}
	mark, end, first, n := l.pick(marks...), l.pick(rowEnds...), l.IntN(3), 4-l.IntN(5)/4
	text, formulas, l.times = l.pick(headings...), map[int]string{}, l.pick("*", "*", "")
	for k := range 2 + l.IntN(2) {
		l.pieces = nil
		l.value.Reset()
		if l.sum(3, n, n+1+l.IntN(2)); n == 3 { // so that it is no cone
			l.add("+ 5", "+5*")
			l.add(l.times, "")
			l.monomial([4]int{1, l.IntN(2)})
		}
		formulas[1+strings.Count(text, "\n")] = l.value.String()
		row := strings.NewReplacer("#", strconv.Itoa(first+k+1), "®", strings.Fields("I II III IV V")[first+k])
		text += strings.Replace(row.Replace(mark+end), "§", l.broken([]string{" "}), 1) + "\n"
	}
	return l.pick(".txt", ".md", ""), text, formulas
}

func TestLayoutsOfTables(t *testing.T) {
	first, n := seeds(400)
	read, wrong := 0, []string(nil)
tables:
	for seed := range n {
		ending, text, formulas := newTable(first + seed)
		isRead := true
		for line, formula := range formulas {
			r := request(text, new([]string))
			r.Path, r.Variable = r.Path+ending, fmt.Sprint("line ", line)
			p, err := readPolynomial(t.Context(), r)
			want, _ := readPolynomial(t.Context(), request(formula, new([]string)))
			if err == nil && (want == nil || p.key() != want.key()) {
				wrong = append(wrong, fmt.Sprintf("seed %d, ending %q, line %d:\n%s", seed, ending, line, text))
				continue tables
			}
			isRead = isRead && err == nil
		}
		if isRead {
			read++
		}
	}
	tally(t, n, read, n/5, wrong)
}
