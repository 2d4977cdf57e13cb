package matrixfile

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/dynkin"
	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/syntax"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/numeral"
)

// ErrNoLatticeName is the error of [ParseLattice] for a text that does not even
// look like the name of a lattice.
var ErrNoLatticeName = errors.New("this is not the name of a lattice, such as U + 2E8 + <-4>")

// ParseLattice returns the Gram matrix of a lattice given by name, as in
// "U + 2E8 + <-4>", `U(2) \oplus D_4(-1)^2` or "U + [[-8,-4],[-4,-8]]".
//
// U is the hyperbolic plane, <a, b> is diagonal, L(k) has the form of L times k,
// and kL or L^k is a sum of copies. The root lattices A_n, D_n and E_n, in
// Bourbaki's numbering, are negative definite, unless one of them carries a
// negative twist: then they are positive definite before their twists. The note
// says which reading was taken, and is empty if there is no root lattice.
func ParseLattice(name string) (m *intersect.Matrix, note string, err error) {
	p := parser{ctx: context.Background()}
	g, err := p.latticeName(plainSpaces(name), true)
	if err == nil {
		m, err = g.matrix()
	}
	if err != nil {
		return nil, "", err
	}
	return m, strings.Join(g.notes, ""), nil
}

// readName reads a file that holds a name, and returns nothing for any other.
func (p *parser) readName(text string) (*grid, error) {
	if len(text) > maxName || strings.TrimLeft(text, numeral.Digits+"-, \t\n") == "" {
		return nil, nil
	}
	text = strings.TrimSpace(nameComment().ReplaceAllString(text, ""))
	g, err := p.latticeName(text, false)
	if err != nil && (errors.Is(err, ErrNoLatticeName) ||
		strings.Contains(text, "\n") && !nameContinues().MatchString(text)) {
		return nil, nil // a name may be the title above a matrix
	}
	if err == nil && p.SelfIntersection != nil {
		err = g.setDiagonal(p.SelfIntersection)
	}
	return g, err
}

const maxName = 1 << 16 // bytes

var (
	nameComment   = pattern("(?m)(^|\\s)(#|%|//|```).*")
	nameContinues = pattern(`^[^\n]*((\+|⊕|\\oplus) *\n|\n *(⊕|\\oplus))`)
	// The markup of LaTeX and of Unicode, and what it stands for.
	nameFont   = pattern(`\\(?:math\w+|operatorname|text\w*)\s*(?:\{\s*([\pL\d_]+)\s*\}|([A-Z]))`)
	nameMarkup = strings.NewReplacer(`\oplus`, "⊕", `\perp`, "⊕", `\bot`, "⊕", "⊥", "⊕", `\langle`, "<", `\rangle`, ">",
		"⟨", "<", "⟩", ">", "〈", "<", "〉", ">", `\left`, "", `\right`, "", `\\`, `\\`, `\,`, " ", `\;`, " ",
		`\!`, "", `\[`, "", `\]`, "", `\(`, "", `\)`, "", "$", "", "**", "^", `\cdot`, "*", "·", "*")
	nameSuperscript = pattern(`⊕?[⁰¹²³⁴-⁹]+`)
	nameDigits      = strings.NewReplacer(strings.Split("₀0₁1₂2₃3₄4₅5₆6₇7₈8₉9⁰0¹1²2³3⁴4⁵5⁶6⁷7⁸8⁹9", "")...)
	nameLeftSide    = pattern(`^\\?\pL[\pL\w{}\\]*(\([\pL\w]+\))? *(:?=|≅|≃|\\cong|\\simeq)\s*`)

	// A text is meant as a name if it starts with a summand, or has one in a sum.
	nameSign = pattern(`(^|[+⊕])[-\s(]*(\d+ *\*? *)?\(*((U|[ADE]_?\{?\d+\}?) *($|[-+⊕(\[^)*] *($|[^\pL\s]|[A-Z](\PL|` +
		`$)))|< *[-+]?\d[^<>;|\n]*(>|$))|[ADE]_?\d+ *[+⊕]|U *[+⊕]`)

	holdsMatrix = pattern(`[\[{(]\s*[\[{(]\s*-?\d|\[\s*-?\d[^\]]*[;\n]|([Mm]atrix|Mat|array)\(`)
	fileName    = pattern(`\.\pL\w*$`)
	// What follows a name whose Gram matrix is then given.
	spelledOut = pattern(`^(:?=|\\cong|\\simeq)[\s(\[]*\\begin`)

	copiesBefore = pattern(`^(\d+) *\*? *`)
	rootName     = pattern(`^([ADE])(?:_?(\d+)|_\{(\d+)\})`)
	diagonalName = pattern(`^<([^<>;|]*)>|^\( *([-+]?\d+) *\)`)
	twistAfter   = pattern(`^ *(?:\( *([-+]?\d+) *\)|\[ *([-+]?\d+) *\])`)
	copiesAfter  = pattern(`^ *\^ *(?:⊕? *(\d+)|[{(] *⊕? *(\d+) *[})])`)
	latexLiteral = pattern(`(?s)^\\begin\{.*?\\end\{[\w*]+\}`)
)

// A summand is a block of a Gram matrix.
type summand struct {
	rank  int
	root  byte  // 'A', 'D' or 'E'; or else
	gram  *grid // its entries
	twist *big.Rat
}

// A nameParser reads a sum of summands from the start of rest.
type nameParser struct {
	*parser
	rest     string
	named    bool // not every summand is written out
	positive bool // a root lattice has a negative twist
}

// latticeName reads a name. A matrix that is written out counts as one if alone
// is set.
func (p *parser) latticeName(text string, alone bool) (*grid, error) {
	text = nameMarkup.Replace(nameFont().ReplaceAllString(numeral.PlainSigns.Replace(text), "$1$2"))
	text = nameDigits.Replace(nameSuperscript().ReplaceAllString(text, "^$0"))
	text = strings.TrimRight(strings.TrimSpace(text), ".,; ")
	text = text[len(nameLeftSide().FindString(text)):]
	n := nameParser{parser: p, rest: text}
	blocks, err := n.sum(0)
	switch literal := strings.HasPrefix(text, "[") || strings.HasPrefix(text, `\begin`); {
	case err == nil && (n.named || alone && literal && len(blocks) == 1):
		return n.grid(blocks), nil
	case err == nil && alone && literal:
		return nil, errors.New("+ between matrices alone may add their entries: write ⊕ or \\oplus for the direct sum")
	case fileName().MatchString(text), !alone && spelledOut().MatchString(n.rest):
	case err != nil && (nameSign().MatchString(text) && (alone || !holdsMatrix().MatchString(text) || n.named) ||
		alone && literal):
		return nil, fmt.Errorf("in the name of the lattice: %w", err)
	}
	return nil, ErrNoLatticeName
}

func (n *nameParser) expected(what string) error {
	if n.rest == "" {
		return fmt.Errorf("expected %s at the end", what)
	}
	return fmt.Errorf("expected %s at %s", what, n.excerpt(n.rest))
}

// take consumes a match at the start, and returns its groups, or nil.
func (n *nameParser) take(what lazy.Pattern) []string {
	match := what().FindStringSubmatch(n.rest)
	if match != nil {
		n.rest = n.rest[len(match[0]):]
	}
	return match
}

var sumSign = pattern(`^\s*([+⊕])\s*`)

// sum reads all of rest.
func (n *nameParser) sum(depth int) ([]summand, error) {
	var blocks []summand
	for {
		more, err := n.term(depth)
		if blocks = append(blocks, more...); err == nil && rank(blocks) > RowLimit {
			err = errTooLarge
		}
		sign := sumSign().FindStringSubmatch(n.rest)
		if err != nil || sign == nil {
			if n.rest = strings.TrimSpace(n.rest); err == nil && n.rest != "" {
				err = n.expected("+ or ⊕ before the next summand")
			}
			return blocks, err
		}
		n.rest, n.named = n.rest[len(sign[0]):], n.named || sign[1] == "⊕"
	}
}

func rank(blocks []summand) (n int) {
	for _, b := range blocks {
		n += b.rank
	}
	return n
}

// term reads a lattice with its twist and its number of copies.
func (n *nameParser) term(depth int) ([]summand, error) {
	copies := n.take(copiesBefore)
	if strings.HasPrefix(n.rest, "-") {
		return nil, n.expected("a twist such as E8(-1) in place of the minus sign")
	}
	if copies != nil && (strings.HasPrefix(n.rest, "[") || strings.HasPrefix(n.rest, `\`) ||
		twistAfter().MatchString(n.rest)) {
		return nil, fmt.Errorf("%s before a matrix may be a factor or a number of copies: write M(%[1]s) or M^%[1]s",
			copies[1])
	}
	blocks, err := n.atom(depth)
	if err != nil {
		return nil, err
	}
	twist := n.take(twistAfter)
	if copies == nil {
		copies = n.take(copiesAfter)
	}
	if twist == nil {
		twist = n.take(twistAfter)
	}
	if twist != nil {
		k, _ := new(big.Int).SetString(twist[1]+twist[2], 10)
		if k.Sign() == 0 {
			return nil, errors.New("a twist by 0 gives no lattice")
		}
		for i, b := range blocks {
			blocks[i].twist = new(big.Rat).Mul(b.twist, new(big.Rat).SetInt(k))
			n.positive = n.positive || b.root != 0 && k.Sign() < 0
		}
	}
	if copies == nil {
		return blocks, nil
	}
	k, err := strconv.Atoi(strings.Join(copies[1:], ""))
	if err != nil || k > RowLimit || k*rank(blocks) > RowLimit {
		return nil, errTooLarge
	}
	if k == 0 {
		return nil, errors.New("there must be at least one copy of each summand")
	}
	return slices.Repeat(blocks, k), nil
}

func (n *nameParser) atom(depth int) ([]summand, error) {
	block := func(g *grid) summand { return summand{rank: len(g.rows), gram: g, twist: big.NewRat(1, 1)} }
	if rest, ok := strings.CutPrefix(n.rest, "U"); ok {
		n.rest, n.named = rest, true
		return []summand{block(&grid{rows: []row{{small: []int64{0, 1}}, {small: []int64{1, 0}}}})}, nil
	}
	if match := n.take(rootName); match != nil {
		root := match[1][0]
		k, err := strconv.Atoi(match[2] + match[3])
		if n.named = true; err != nil || k > RowLimit {
			return nil, errTooLarge
		}
		if k < 1 || root == 'D' && k < 2 || root == 'E' && (k < 6 || k > 8) {
			return nil, fmt.Errorf("there is no root lattice %s: there are A1, A2, …, D2, D3, … and E6, E7, E8", match[0])
		}
		return []summand{{rank: k, root: root, twist: big.NewRat(1, 1)}}, nil
	}
	if match := n.take(diagonalName); match != nil {
		var blocks []summand
		n.named = n.named || match[1] != ""
		for entry := range strings.SplitSeq(match[1]+match[2], ",") {
			x, err := n.entry(strings.TrimSpace(entry))
			if err != nil {
				return nil, err
			}
			g := zeroGrid(1)
			g.rows[0].set(0, x)
			blocks = append(blocks, block(g))
		}
		return blocks, nil
	}
	inner, _, bracketed := source{n.rest, 1}.Bracket()
	literal := latexLiteral().FindString(n.rest)
	if bracketed && n.rest[0] == '[' {
		literal = n.rest[:len(inner.Text)+2]
	}
	if literal != "" {
		n.rest = n.rest[len(literal):]
		g, err := (&parser{ctx: n.ctx}).readMatrix(literal)
		if err == nil {
			_, err = g.matrix()
		}
		if err != nil {
			return nil, err
		}
		return []summand{block(g)}, nil
	}
	if !bracketed || depth == syntax.MaxNesting {
		return nil, n.expected("U, An, Dn, En, <k> or a matrix")
	}
	after := n.rest[len(inner.Text)+2:]
	n.rest = strings.TrimSpace(inner.Text)
	blocks, err := n.sum(depth + 1)
	n.rest = after
	return blocks, err
}

// grid puts the blocks along the diagonal.
func (n *nameParser) grid(blocks []summand) *grid {
	g, at := zeroGrid(rank(blocks)), 0
	sign := int64(-1)
	if n.positive {
		sign = 1
	}
	for _, b := range blocks {
		put := func(i, j int, x *big.Rat) {
			x = new(big.Rat).Mul(x, b.twist)
			g.rows[at+i].set(at+j, x)
			g.rows[at+j].set(at+i, x)
		}
		if b.root == 0 {
			for i, r := range b.gram.rows {
				for j := range i + 1 {
					put(i, j, r.at(j))
				}
			}
		} else {
			for i := range b.rank {
				put(i, i, big.NewRat(2*sign, 1))
			}
			for _, edge := range (dynkin.Type{Letter: b.root, Rank: b.rank}).Edges() {
				put(edge[0]-1, edge[1]-1, big.NewRat(-sign, 1))
			}
		}
		at += b.rank
	}
	switch {
	case n.positive:
		g.note("since a root lattice has a negative twist, bare A_n, D_n and E_n are read as positive definite")
	case slices.ContainsFunc(blocks, func(b summand) bool { return b.root != 0 }):
		g.note("A_n, D_n and E_n are read as negative definite")
	}
	return g
}
