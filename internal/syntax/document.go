package syntax

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/lazy"
)

// A Document is a text that is ready to be parsed in any dialect. It may be a copy of a session, or
// a page of Markdown with code between fences.
type Document struct {
	// Text has blanks for the prompts and fences, and a name for a caption, so that places stay right.
	Text string
	// Session reports whether there were prompts.
	Session bool
	// MayBePython reports whether powers are written as there, and no ending tells the system.
	MayBePython bool
	// Prompted holds the lines that follow one for input, and Shown those that are output, or prose around fences.
	Prompted, Shown map[int]bool
	// Separator is that of the cells of CSV, which the ending or a first line of names tells. Otherwise it is empty.
	Separator string

	isMarkdown   bool
	hasAlign     bool               // an environment of LaTeX in which & is within a formula
	hasSemicolon bool               // and no := beside it
	pointed      map[*Dialect]bool  // by a prompt, or by the name of the file
	parts        []Place            // where the text begins, and each fence
	rows         map[int]Place      // from an offset in the first column to the end of a row of a table
	runs         map[runKey]Place   // the same for each Run, so that only one dialect scans it
	patterns     []pattern          // of the packed sums
	numbers      map[pattern]uint64 // of the patterns
}

// inputPrompt has a group for each of the Dialects, and one for the prompt that several have.
var inputPrompt = sync.OnceValue(func() *regexp.Regexp {
	pattern := "^ *(?:"
	for _, d := range Dialects {
		pattern += "(" + cmp.Or(d.prompt, `\z.`) + ")|" // which matches nothing
	}
	return regexp.MustCompile(pattern + `(>>?(?: |$)|In ?\[\d*\]:))`)
})

var (
	outputPrompt = lazy.Regexp(`^ *(%\d+ =|o+\d+ =|\(%o\d+\)|Out ?\[\d+\](//\w+)? ?[=:])`)
	magic        = lazy.Regexp(`^%%?time(it)?( +|$)`) // of IPython
	aligning     = lazy.Regexp(`\\begin\{(?:\w*align|eqnarray|split|IEEEeqnarray)`)
	display      = lazy.Regexp(`(?m)^ *(?:\\begin\{|\$\$)`)
	codeListing  = lazy.Regexp(`verbatim|Verbatim|lstlisting|minted|alltt|"""|\x60{3}`)
	// No system's code starts as a caption does: several words and a colon, here before a call that makes a matrix.
	// With a number it might change the entries, as "mod 2" does.
	caption       = lazy.Regexp(`^ *(?:[A-Z][a-z]+|gram|intersection)(?: +[A-Za-z]+)+: *[\w.]*(?i:matrix|mat|array)[({]`)
	quotedFormula = lazy.Regexp(`(?m)(?:^|,)"[^"]*\^[^"]*"(?:,|$)`) // as a cell of CSV
	header        = lazy.Regexp(`^[\w "]+(?:,[\w "]+)+\n`)
)

// NewDocument prepares the text of a file, whose name may be empty.
func NewDocument(ctx context.Context, name, text string) *Document {
	doc := &Document{
		Text: text, Prompted: map[int]bool{}, isMarkdown: strings.EqualFold(filepath.Ext(name), ".md"),
		MayBePython:  strings.Contains(text, "**") && !IsScript(name),
		hasAlign:     strings.Contains(text, `\begin{`) && aligning().MatchString(text),
		hasSemicolon: strings.Contains(text, ";") && !strings.Contains(text, ":="),
		pointed:      map[*Dialect]bool{}, parts: []Place{{0, 1, 1}}, Shown: map[int]bool{},
		rows: map[int]Place{}, runs: map[runKey]Place{}, numbers: map[pattern]uint64{},
	}
	for _, d := range Dialects {
		doc.pointed[d] = d.hasEnding(name)
	}
	isCSV := strings.EqualFold(filepath.Ext(name), ".csv")
	if isCSV && strings.Contains(text[:lineLength(text)], ";") {
		doc.Separator = ";"
	} else if isCSV || header().MatchString(text[:min(len(text), 400)]) {
		doc.Separator = ","
	}
	isPaper := display().MatchString(text[:min(len(text), 1<<16)]) ||
		isCSV && strings.Contains(text, `"`) && strings.Contains(text, "^") ||
		doc.Separator != "" && quotedFormula().MatchString(text) // the first line of a script may look like a header too
	doc.pointed[Paper] = (strings.HasSuffix(name, ".tex") || isPaper && !IsScript(name)) &&
		!codeListing().MatchString(text)
	var blanked []byte
	at, inString := doc.parts[0], false
	for line := range strings.Lines(text) {
		halt.Check(ctx)
		head, next := strings.TrimRight(line[:min(len(line), 60)], "\n"), at.after(line)
		blank, instead := 0, ""
		switch inString = inString != (strings.Count(line, `"""`)%2 == 1); {
		case inString && !doc.Session: // the prompts of an example in Python's documentation
		case isRow(line):
			doc.rows[at.Offset] = next
		case strings.HasPrefix(strings.TrimSpace(head), "```") && isASCII(head):
			blank, doc.parts = len(head), append(doc.parts, at)
		case doc.isMarkdown && len(doc.parts)%2 == 1 && strings.HasPrefix(head, ">"): // a quotation
			blank = len(head) - len(strings.TrimLeft(head, "> "))
		case caption().MatchString(line[:min(len(line), 200)]) && !IsScript(name): // it becomes a name
			blank = strings.Index(line, ":") + 1
			instead = strings.ReplaceAll(strings.TrimSpace(line[:blank-1]), " ", "_") + "="
		case strings.IndexAny(strings.TrimSpace(head), "0123456789-[]") != 0:
			blank = doc.prompt(head, at.Line)
		}
		if blank > 0 && blanked == nil {
			blanked = []byte(text)
		}
		copy(blanked[min(at.Offset, len(blanked)):], strings.Repeat(" ", blank-len(instead))+instead)
		at = next
	}
	if blanked != nil {
		doc.Text = string(blanked)
	}
	doc.parts = append(doc.parts, at)
	doc.findShown()
	return doc
}

// prompt returns the length of the one that starts a line.
func (doc *Document) prompt(line string, number int) int {
	match := inputPrompt().FindStringSubmatch(line)
	if match == nil {
		if timed := magic().FindString(line); timed != "" {
			return len(timed)
		}
		n := len(outputPrompt().FindString(line))
		doc.Session = doc.Session || n > 0
		return n
	}
	if k := slices.IndexFunc(match[1:], func(group string) bool { return group != "" }); k < len(Dialects) {
		if strings.Contains(match[0], "...") && !doc.pointed[Dialects[k]] { // not a second prompt, but an ellipsis
			return 0
		}
		doc.pointed[Dialects[k]] = true
	}
	doc.Session, doc.Prompted[number] = true, true
	return len(match[0])
}

func (doc *Document) findShown() {
	for k := range len(doc.parts) - 1 {
		first, last := doc.parts[k].Line, doc.parts[k+1].Line
		hidden := len(doc.parts) > 3 && k%2 == 0 // the part is outside the fences
		for line := first; line <= last && doc.Session; line++ {
			hidden = hidden || doc.Prompted[line]
		}
		for line := first; line <= last && hidden; line++ {
			doc.Shown[line] = !doc.Prompted[line]
		}
	}
}

func (d *Dialect) hasEnding(file string) bool {
	return slices.Contains(marks(d.endings), strings.ToLower(filepath.Ext(file)))
}

// IsScript reports whether the name of a file has the ending of a system.
func IsScript(file string) bool {
	return slices.ContainsFunc(Dialects, func(d *Dialect) bool { return d.hasEnding(file) })
}

// Dialects returns those that the document may be in: all, unless its prompts or its ending name some.
func (doc *Document) Dialects() []*Dialect {
	named := slices.DeleteFunc(slices.Clone(Dialects), func(d *Dialect) bool {
		return !doc.pointed[d] && (d != Sage || !doc.pointed[Python])
	})
	if len(named) == 0 {
		return Dialects
	}
	return named
}

// isRow reports whether a line is several numbers, perhaps after a label. That is no code in any
// system, and the lexer is spared it.
func isRow(line string) bool {
	const labelled = 200 // so many bytes of numbers are a row, whatever stands before them
	label := strings.TrimRight(line, "0123456789-+./eE,;|&\\ \t\n")
	numbers := line[len(label):]
	if len(numbers) > labelled {
		return strings.HasPrefix(label, `"`) || !strings.ContainsAny(label, "=([{<^*")
	}
	if strings.Trim(line, "-=|:+ \n") == "" && strings.Count(line, "-")+strings.Count(line, "=") > 2 { // a rule
		return true
	}
	cells := strings.FieldsFunc(numbers, func(r rune) bool { return strings.ContainsRune(",;| \t\n", r) })
	return label == "" && len(cells) > 1 &&
		!slices.ContainsFunc(cells, func(c string) bool { return !strings.ContainsFunc(c, IsDigit) })
}

// A Reading is a document as one dialect parses it.
type Reading struct {
	*Dialect
	Statements []*Node
	// Misfits counts the lines that are not of this dialect, and Hints what points to it.
	Misfits, Hints int
	// Notes says, by line, what was taken for the number of a formula.
	Notes map[int]Words
}

// Parse reads the document in one dialect, until the misfits pass a bound. The known names are not taken apart.
func (doc *Document) Parse(ctx context.Context, d *Dialect, mostMisfits int, known ...string) Reading {
	p := newParser(ctx, doc, d, known)
	p.mostMisfits = mostMisfits
	r := Reading{Dialect: d}
	for k, start := range doc.parts[:len(doc.parts)-1] {
		p.hasItems, p.inFence = doc.isMarkdown && k%2 == 0, k%2 == 1
		p.start(start, doc.parts[k+1].Offset)
		r.Statements = append(r.Statements, p.statements(func() bool { return false })...)
	}
	r.Misfits, r.Hints, r.Notes = p.misfits, len(p.seen), p.notes
	if d == Python && doc.pointed[d] {
		r.Hints += len(Sage.own) + 1 // more than all the words of Sage
	}
	return r
}

// ParseFormula reads a text that is one formula in the notation of papers, which may have a label.
// Line breaks in it are blanks.
func ParseFormula(ctx context.Context, text string, known ...string) (formula *Node, err error) {
	defer halt.Catch(&err)
	p := newParser(ctx, &Document{Text: text}, Paper, known)
	p.alone = true
	p.start(Place{0, 1, 1}, len(text))
	if p.kind == end {
		return nil, errors.New("the expression is empty")
	}
	formula = p.row()
	stop := p.token
	for p.terminates() {
		p.advance()
	}
	if p.kind != end {
		p.token = stop
		p.expected("an operator or the end")
	}
	return formula, nil
}
