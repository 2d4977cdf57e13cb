package syntax

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/list"
)

// LabelPattern matches what numbers an equation: (2), (2.1a), (A.3), (ii), (*) or [2].
const LabelPattern = `[(\[] *(?:(?:[A-Z]\.?)?\d+(?:[.-]\d+)*[a-z']?|[iI]{1,3}|iv|vi{0,3}|IV|VI{0,3}|\*+) *[)\]]`

var (
	// What numbers a row: 2. or 2) or a label, and then a blank; any word or number, and then several; 2 and a tab.
	rowLabel = lazy.Regexp(`^((\d+(\.\d+)*[.)]|\([a-h]\)|` + LabelPattern + `)[ \t]+|[\pL\d_.]+  +|\d+\t)` +
		`(?:[\pL\d(\\$]|[-−][^ ])`)
	// What may number one, if its neighbours are alike: 2 or S_2.
	counter = lazy.Regexp(`^([\pL_-]*)(\d+)[\w.]* +(?:[\pL\d(\\]|[-−].)`)
	// What may name one, if its neighbour is alike: Cayley or 3A2.
	rowName = lazy.Regexp(`^(?:\p{Lu}\p{Ll}{2,}\w*|(?:\d*(?:[AD]_?\d+|E_?[678]))+) [\pL\d(]\S*[*^]`)
	// A sign that may mark an item of a list, and the first Roman numbers, which are also the imaginary unit.
	bullet     = lazy.Regexp(`^[-–+][ \t]`)
	romanFirst = lazy.Regexp(`^(?:[Ii][ \t].*\n\s*(?:II|ii)[ \t]|iii?[ \t]+[\pL\d(])`)
	// A letter with its index.
	indexed = lazy.Regexp(`\pL[_{]*\pN*`)
	// A name that is defined: f, poly f, X_{56}, \phi, F(x, y) or f[x_, y_].
	definition = lazy.Regexp(`^(?:(?:poly|ideal|const)\s+)?(\\?\pL[\pL\d_']*(?:\{\w+\})?)\s*` +
		`(?:[(\[]([\pL\d_{} ]+(?:,[\pL\d_{} ]+)+|\pL)[)\]])?[\s&]*(:=|≔|\\coloneqq|=)(?:[^=]|$)`)
	// What numbers a paragraph, and any words before a colon.
	paragraph = lazy.Regexp(`^((?:Example|Theorem|Lemma|Proposition|Corollary|Remark|Case) \d+(?:\.\d+)*)(\.) `)
	title     = lazy.Regexp(`^((?:[^:=$&|;%#\\\n^*]|\\\pL)+?)\s*(:|\\colon\b)(?:[^=]|$)`)
	// A label that no further factor or term follows.
	numberLast = lazy.Regexp(`^(` + LabelPattern + `)[.,;]?\s*` +
		`(?:$|[$%#&|]|//|-- |\\[\\\])]|\\(?:end|q?quad|label|tag|nonumber|notag|text|hfill)\b)`)
	// A coefficient such as 2. within a line, and what may number an equation or a page as well as be a factor.
	decimalOne = lazy.Regexp(`[-+−] ?\d+\. +[a-z(*+-]`)
	mayNumber  = lazy.Regexp(`^(?:(?:\d+\.|` + LabelPattern + `)\s+[^*/^]|\d+\.[a-df-z(]|\d+ *\n\s*[-+−\pL(])`)
	wholeCell  = lazy.Regexp(`^\d+[ $]*(?:[&|]|\\\\)`)
	bracketed  = lazy.Regexp(`^` + LabelPattern + `(?:$|[^^])`)
	// A label that ends its line, and that the next does not follow with *, /, ^ or ;.
	loneLabel = lazy.Regexp(`^` + LabelPattern + `[ \t]*\n\s*[^*/^;\s]`)
)

// A number is dropped where it surely labels an equation or a row, as equationNumber and rowNumber tell. Any other
// that looks like a label, and is tied to the formula by no sign, is refused.

// checkNumber fails if the next operand is such a number.
func (p *parser) checkNumber() {
	head := p.head()
	follows := p.last.kind != end && (p.last.kind != sign || strings.Contains(")]}", p.last.text)) && !p.broken
	switch {
	case follows && bracketed().MatchString(head) && (p.spaced || numberLast().MatchString(head[:lineLength(head)]) &&
		IsDigit(rune(head[1])) && strings.ContainsFunc(p.doc.Text[max(0, p.Offset-20):p.Offset], isLetter)):
	case p.broken && p.closer != "" && p.last.kind != sign && bracketed().MatchString(head):
	case p.cell && p.last.kind == sign && wholeCell().MatchString(head) &&
		(strings.Contains("+-*/^([{", p.last.text) || p.last.text == "=" && p.doc.Text[p.Offset-1] != '$' &&
			strings.Contains(p.doc.Text[p.last.stop:p.Offset], "$")):
	case p.last.text == "." && !p.broken && counter().MatchString(head): // as in No. 2
	case (p.broken || p.spaced && p.doc.Text[p.last.stop:p.Offset] != " ") && mayNumber().MatchString(head) &&
		!p.isFactor(head) && (strings.ContainsFunc(head, isLetter) ||
		len(p.unknowns) > 0 && (p.last.text == "+" || p.last.text == "-") && bracketed().MatchString(head)):
	default:
		return
	}
	p.doubtNumber()
}

// doubts fails at a mark that a paper may mean in two ways.
func (p *parser) doubts(cause string) {
	p.doubt = p.Column
	p.fail(p.Column, "%s", cause)
}

func (p *parser) doubtNumber() {
	p.doubts(Shorten(strings.Fields(p.head())[0]) +
		" may be a factor or the number of the equation or row: join it to the formula with *, or remove it")
}

// equationNumber returns the length of one that stands apart at the end of a line, after a formula.
func (p *parser) equationNumber(line string) int {
	match := numberLast().FindStringSubmatch(line)
	if match == nil || p.closer != "" || p.last.kind == end ||
		p.last.kind == sign && !strings.Contains(")]},.;", p.last.text) || p.last.kind == word &&
		(p.last.index == "" && (Functions[p.last.text] != "" || radicals[p.last.text]) || p.known[p.last.text]) {
		return 0
	}
	gap, isDigits := p.at.Offset-p.last.stop, strings.Trim(match[1], "(0123456789. )") == ""
	isApart := gap > 1 || p.broken || gap == 1 && (p.last.text == "0" || isDigits && p.last.text != ")") ||
		p.last.kind == sign && strings.Contains(",.;", p.last.text)
	if !isApart || !strings.ContainsFunc(p.doc.Text[max(0, p.last.stop-20):p.last.stop], isLetter) && p.last.text != "0" {
		return 0
	}
	p.note(p.at.Line, match[1], "the number of the equation")
	return len(match[1])
}

func (p *parser) note(line int, label, what string) {
	if p.notes[line] == nil {
		p.notes[line] = Words{}
	}
	p.notes[line][fmt.Sprintf("%s in line %d is taken for %s", Shorten(label), line, what)] = true
}

// resume goes on reading so many bytes behind the start of the next token.
func (p *parser) resume(n int) {
	p.at, p.factors = p.after(p.doc.Text[p.Offset:][:n]), 0
	p.token = token{kind: sign, text: "=", Place: p.Place, stop: p.at.Offset}
	p.advance()
}

func (p *parser) head() string { return p.doc.Text[p.Offset:min(p.limit, p.Offset+200)] }

func (p *parser) isMath() bool { return p.inMath || p.display != "" }

// lineSoFar returns the last bytes of the line before the next token.
func (p *parser) lineSoFar() string {
	before := p.doc.Text[max(0, p.Offset-200):p.Offset]
	return before[strings.LastIndexByte(before, '\n')+1:]
}

// mayBeCell reports whether the next word may be a cell of a table, such as a type or the tick x. The usual
// z and w are none, nor is one of four variables: as a wrong factor it would leave the formula inhomogeneous.
func (p *parser) mayBeCell() bool {
	return p.text != "z" && p.text != "w" && (!p.unknowns[p.text] || len(p.unknowns) < 4)
}

// endsLine reports whether the next token is the last of its line.
func (p *parser) endsLine() bool {
	rest := strings.TrimLeft(p.rest(), " \t")
	return rest == "" || rest[0] == '\n'
}

// row reads a formula of a paper, with the number and the label before it.
func (p *parser) row() *Node {
	first := p.token
	if p.kind == number && p.last.Line == p.Line && !p.isMath() && p.endsLine() {
		return p.leaf(Number) // the last cell of a row, which a sign in the next does not continue
	}
	name, at := p.rowNumber(), first.Column
	if n := p.definition(); n != nil {
		return n
	}
	head := p.head()
	match := paragraph().FindStringSubmatchIndex(head)
	if (strings.Contains(head, ":") || strings.Contains(head, `\colon`)) && (match == nil || title().MatchString(head)) {
		match = title().FindStringSubmatchIndex(head)
	}
	if match != nil && isBalanced(head[:match[3]]) {
		name, at = head[:match[3]], p.after(head[:match[4]]).Column
		p.resume(match[5])
		if start := p.position; p.afterTitle(name) != "" {
			p.position = start
			return &Node{Kind: Prose, Text: "a heading", Place: first.Place, End: first.Offset + match[5], At: at}
		}
		if n := p.definition(); n != nil {
			return n
		}
	}
	formula := p.formula()
	if name == "" {
		return formula
	}
	return p.node(first.Place, at, Label, "", p.node(first.Place, first.Column, Name, name), formula)
}

// afterTitle passes over the number of the row that follows a heading, and returns it.
func (p *parser) afterTitle(name string) string {
	switch head := p.head(); {
	case p.broken:
		return p.rowNumber()
	case !p.spaced && bullet().MatchString(head) && !p.isMath() && (len(name) > 1 || name < "a"): // Fermat:- but not f:-
		p.doubtBullet()
	case mayNumber().MatchString(head) && !p.isFactor(head):
		p.doubtNumber()
	}
	return ""
}

// mayBeItem reports whether the sign that starts a row may rather mark an item of a list, and whether that matters.
// Outside Markdown it needs text before it, a $ behind it, or another line that starts alike.
func (p *parser) mayBeItem(head string) bool {
	mark := bullet().FindString(head)
	if mark == "" || p.isMath() || p.alone || p.doc.Prompted[p.Line] {
		return false
	}
	alike := "\n" + p.lineSoFar() + mark
	item, _, found := strings.Cut(p.head(), alike)
	letters := slices.Compact(slices.Sorted(slices.Values(indexed().FindAllString(item, -1))))
	if found && !p.hasItems && !strings.Contains(item, "=") && len(letters) < 3 {
		return false // the first terms of a formula that goes on
	}
	before := strings.TrimSpace(p.doc.Text[:p.Offset])
	isBelowText := before != "" && !p.inFence && (p.last.kind != end || before[0] != '%')
	return mark[0] != '+' && (p.hasItems || isBelowText || strings.HasPrefix(head, mark+"$")) ||
		strings.Contains(p.doc.Text[p.Offset:p.limit], alike)
}

func (p *parser) doubtBullet() {
	p.doubts("this may be a sign or the mark of an item: remove the blank after it, or the mark")
}

func isBalanced(text string) bool {
	excess := func(pair string) int { return strings.Count(text, pair[:1]) - strings.Count(text, pair[1:]) }
	return excess("()")+excess("[]")+excess("{}") == 0
}

// rowNumber passes over the number that starts a line, and returns it.
func (p *parser) rowNumber() string {
	head, _, _ := strings.Cut(p.head(), "\n")
	if !p.broken || p.last.Line == p.Line || !strings.ContainsFunc(head, isLetter) {
		return ""
	}
	label, _, _ := strings.Cut(strings.ReplaceAll(head, "\t", " "), " ")
	switch {
	case p.mayBeItem(head):
		p.doubtBullet()
	case (head[0] == 'i' || head[0] == 'I' && !rowLabel().MatchString(head)) &&
		romanFirst().MatchString(p.doc.Text[p.Offset:p.limit]):
		p.doubtNumber()
	case rowLabel().MatchString(head) && !p.isFactor(head):
		if rest := head[len(label):]; label[len(label)-1] != '.' && strings.HasPrefix(rest, " (") ||
			!isBalanced(label) && label[0] == '(' ||
			IsDigit(rune(label[0])) && numberLast().MatchString(strings.TrimSpace(rest)) {
			p.doubtNumber()
		}
	case !p.hasRowName(head, label) && !p.isCounted(head, label):
		return ""
	}
	p.note(p.Line, label, "the label of the row")
	p.resume(len(label))
	return label
}

// hasRowName reports whether a line and one beside it begin with a name, and its own is no function or Greek letter.
func (p *parser) hasRowName(line, word string) bool {
	return rowName().MatchString(line) && !greek[stemOf(word)] && !terms[stemOf(word)] && !p.isFactor(line) &&
		slices.ContainsFunc(p.linesBeside(), rowName().MatchString)
}

// isCounted reports whether the rows beside a line show that its first word is a label, as 2 or S_2 may be.
// It fails if they leave that in doubt.
func (p *parser) isCounted(line, word string) bool {
	match := counter().FindStringSubmatch(line)
	if match == nil || mayNumber().MatchString(line) {
		return false
	}
	start, stem, digits := match[0], match[1], match[2]
	n, _ := strconv.Atoi(digits)
	beside := p.neighbours(stem)
	hasNeighbour, isInSequence := beside != [2]int{-1, -1}, beside[0] == n-1 && n > 0 || beside[1] == n+1
	switch {
	case strings.HasSuffix(start, " "): // before a dash: a first term, unless the dash parts a label from the formula
		if isInSequence || word != digits && hasNeighbour {
			p.doubtNumber()
		}
	case stem != "":
		return hasNeighbour && !strings.Contains(line[len(word):], stem) && !rootWords[stemOf(word)]
	case isInSequence && (n <= 1 || p.hasCounted || IsDigit(rune(start[len(start)-1]))): // unlike the factors 2 and 3
		p.hasCounted = true
		return true
	case !p.alone && (hasNeighbour || strings.Contains(line, "*") && !IsDigit(rune(start[len(start)-1]))):
		p.doubtNumber()
	case strings.Count(strings.TrimSpace(line), " ") == 1:
		p.note(p.Line, word, "a factor, and not for the label of the row")
	}
	return false
}

// rootWords holds the functions that may stand before a number without a bracket, as in Sqrt2.
var rootWords = WordsOf("sqrt cbrt zeta")

// stemOf returns a word in small letters, without its index.
func stemOf(word string) string { return strings.ToLower(strings.TrimRight(word, "0123456789_")) }

// isFactor reports whether the first word of a line is rather a part of its formula than its label.
func (p *parser) isFactor(line string) bool {
	word := strings.Fields(line)[0]
	name := strings.Trim(word, "()")
	_, known := p.known[strings.TrimLeft(Plain(name), "0123456789")]
	isLower := strings.ContainsFunc(word, unicode.IsLower) && strings.ToLower(word) == word && name == word
	return known || rootWords[stemOf(word)] || isLower && len(word) < 5 || IsVariable(name) && strings.Contains(line[len(word):], name) ||
		strings.HasSuffix(word, ".") && decimalOne().MatchString(line[len(word):])
}

// linesBeside returns the starts of the lines before and after that of the next token, without blank ones.
func (p *parser) linesBeside() []string {
	before, after := strings.TrimRight(p.doc.Text[:p.Offset], " \t\n"), p.doc.Text[p.Offset:p.limit]
	return list.Map([]string{before[strings.LastIndexByte(before, '\n')+1:], after[lineLength(after):]}, func(s string) string {
		s = strings.TrimLeft(s, " \t\n")
		return s[:lineLength(s[:min(len(s), 200)])]
	})
}

// neighbours returns the numbers that follow a stem at the start of the rows before and after, or -1.
func (p *parser) neighbours(stem string) [2]int {
	after := p.doc.Text[p.Offset:p.limit]
	own := strings.TrimRight(after[:lineLength(after)], " \t\\&")
	numbers := [2]int{-1, -1}
	for k, line := range p.linesBeside() {
		match := counter().FindStringSubmatch(line)
		goesOn := k == 1 && strings.TrimRight(own, "+-−–*=(") != own // then the next line is no row
		if match != nil && match[1] == stem && !goesOn && strings.ContainsAny(line, "+*^"+superscripts) {
			numbers[k], _ = strconv.Atoi(match[2])
		}
	}
	return numbers
}

// definition reads one, or returns nil. In xyz = w^3 the word is no name, but a side of the equation.
func (p *parser) definition() *Node {
	start, head := p.position, p.head()
	if p.kind != word && p.kind != faulty || !strings.ContainsAny(head, "=≔\\") {
		return nil
	}
	match := definition().FindStringSubmatchIndex(head)
	if match == nil {
		return nil
	}
	t, name := p.token, Plain(head[match[2]:match[3]])
	target := p.node(t.Place, t.Column, Name, name)
	var factors []string
	if _, known := p.known[name]; head[match[6]:match[7]] == "=" && match[4] < 0 && match[2] == 0 && (!known || p.alone) {
		_ = halt.Try(func() { factors = variables(p.expression(multiplying)) }) // the word may be no product
		p.position = start
	}
	var parameters []string
	if match[4] >= 0 {
		target = target.With(Call, "(", target)
		for parameter := range strings.SplitSeq(head[match[4]:match[5]], ",") {
			parameter = Plain(strings.TrimSpace(parameter))
			if _, known := p.known[parameter]; !known && (Constants[parameter] != "" || parameter == "E") {
				p.fail(t.Column, "%s is listed as a variable, but names a number: rename it", parameter)
			}
			parameters, target.Parts = append(parameters, parameter), append(target.Parts, target.With(Name, parameter))
		}
	}
	p.resume(match[7])
	value := p.formula()
	used := variables(value)
	shared := len(factors) + len(used) - len(slices.Compact(slices.Sorted(slices.Values(slices.Concat(factors, used)))))
	fitsSurface := len(factors) > 1 && len(used) > 0 && len(factors)+len(used)-shared <= 4 && !isEquation(value)
	isGraph := strings.Trim(strings.Join(append(used, name), ""), "xyzw") == "" && len(used) > 1 &&
		strings.ContainsAny(p.doc.Text[value.Offset:value.End], "^³") // as in z = x^3 - 3xy^2
	if factors != nil && (2*shared >= len(factors) || isGraph) || fitsSurface {
		p.position = start
		return nil
	}
	if isEquation(value) && !value.Parts[1].Is(Number, "0") && head[match[6]] == '=' && parameters == nil {
		p.misfits++ // as likely a second assignment
	}
	p.known[name] = parameters != nil
	return p.node(t.Place, t.Column, Assign, head[match[6]:match[7]], target, value)
}

func isEquation(n *Node) bool { return n.Is(Binary, "=", "==") }

// variables returns the different names in a formula.
func variables(formula *Node) (names []string) {
	for n := range formula.All {
		if n.Kind == Name && !slices.Contains(names, n.Text) && len(names) < 100 {
			names = append(names, n.Text)
		}
	}
	return names
}

// formula reads one, without ideal( ), V( ) or brackets around an equation.
func (p *parser) formula() *Node {
	clear(p.unknowns)
	n := p.nested(relating)
	for {
		switch {
		case n.Kind == Call && n.Parts[0].Is(Name, "ideal", "Ideal") && len(n.Parts) > 2:
			p.fail(n.Parts[1].Place.after(p.doc.Text[n.Parts[1].Offset:n.Parts[1].End]).Column,
				"the ideal has several generators, but a surface has one equation")
		case n.Kind == Call && n.Parts[0].Is(Name, "ideal", "Ideal") && len(n.Parts) == 2,
			n.Is(Binary, "") && n.Parts[0].Is(Name, "V", "Z") && n.Parts[1].Is(List, "(") && len(variables(n.Parts[1])) > 2:
			n = n.Parts[1].Inner()
		case n.Kind == List && len(n.Parts) == 1 && isEquation(n.Parts[0]):
			n = n.Parts[0]
		default:
			return n
		}
	}
}
