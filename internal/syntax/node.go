// Package syntax turns the text of a formula or a script into trees. It has one lexer and one parser,
// and all that differs between the systems is in the table [Dialects].
//
// The grammar is closed. A statement is parsed in full, with operators that its dialect lists, or it
// becomes a [Bad] node that keeps only the names in it. What the trees mean is left to the packages
// script and expr.
//
//	document.go    prompts, fences and rows of numbers, which are the same in all dialects
//	lex.go         text to tokens
//	parse.go       tokens to expressions
//	statement.go   statements and blocks, and the way past one that is not understood
//	paper.go       the notation of papers and of LaTeX, which is the dialect Paper
//	row.go         labels and numbers around such a formula
//	pack.go        sums in little memory
package syntax

import (
	"fmt"
	"slices"

	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A Kind says what a node is, and what its Text and its Parts are.
type Kind uint8

// The kinds of nodes.
const (
	Number   Kind = iota // Text is a decimal, or one of Singular's fractions
	Name                 // an empty Text is an item that is left out, as in [1, , 2]
	String               // Text is its value
	Run                  // Text is many numbers with commas or blanks between them, not taken apart
	Constant             // Text is i or pi
	Apply                // the function Text, one of the values of [Functions], of the Parts
	Sum                  // of the Parts of [Node.Unpacked]; a term that is subtracted is a Unary
	Unary                // the operator Text and its operand
	Binary               // the operator Text, empty between factors, and its two operands
	List                 // the Parts in the bracket Text, which is empty for a, b
	Call                 // the first part applied to the others, in the bracket Text or without one
	Assign               // a target and a value, with the sign Text
	Update               // the same for a += b, with the operator Text
	Label                // a Name, and the formula that it stands before
	Function             // a List of parameters, and a body
	Block                // statements that the keyword Text runs any number of times, or not at all
	Bad                  // Text is the cause, and the Parts are the names that it mentions
	Prose                // words and numbers without any sign of code
)

// A Place is a position in a text.
type Place struct {
	Offset int // in bytes from 0
	Column int // in characters from 1, counted through all lines
	Line   int // from 1
}

// A Node is an expression or a statement. Trees may share nodes, and do not change once they are packed.
type Node struct {
	Kind Kind
	// Before is the sign before an item of a list or a call: one of , ; : | or a blank or a line
	// break. It is also a line break before a term that starts a line, and ; before a part of a
	// block that follows a keyword. Before a statement of a paper it is ; for punctuation, and | for
	// the border of a display, a cell or a paragraph.
	Before byte
	Text   string
	Parts  []*Node
	Place      // where it starts
	End    int // the offset behind it
	At     int // the column to blame: that of an operator, or where a Bad statement fails

	packed *packedTerms // in place of the Parts of a sum
}

// With returns a new node at the place of n.
func (n *Node) With(kind Kind, text string, parts ...*Node) *Node {
	return &Node{Kind: kind, Text: text, Parts: parts, Place: n.Place, End: n.End, At: n.At}
}

// Is reports whether n has the kind and one of the texts.
func (n *Node) Is(kind Kind, texts ...string) bool {
	return n.Kind == kind && slices.Contains(texts, n.Text)
}

// Inner returns n without the round brackets around it.
func (n *Node) Inner() *Node {
	for n.Is(List, "(") && len(n.Parts) == 1 {
		n = n.Parts[0]
	}
	return n
}

// Items returns the parts of a list, or else n alone.
func (n *Node) Items() []*Node {
	if n.Kind == List {
		return n.Parts
	}
	return []*Node{n}
}

// All yields n and all nodes below it.
func (n *Node) All(yield func(*Node) bool) { n.Has(func(part *Node) bool { return !yield(part) }) }

// Has reports whether n or a node below it passes a test.
func (n *Node) Has(test func(*Node) bool) bool {
	return test(n) || slices.ContainsFunc(n.Unpacked().Parts, func(part *Node) bool { return part.Has(test) })
}

// Substitute returns n with values in place of some names.
func (n *Node) Substitute(values map[string]*Node) *Node {
	if value := values[n.Text]; value != nil && n.Kind == Name {
		return n.With(List, "(", value)
	}
	copied := *n.Unpacked()
	copied.Parts = list.Map(copied.Parts, func(part *Node) *Node { return part.Substitute(values) })
	return &copied
}

// Errorf returns an error that blames n.
func (n *Node) Errorf(format string, details ...any) error {
	return &Error{n.At, fmt.Errorf(format, details...)}
}

// An Error has a cause at the Column of a [Place].
type Error struct {
	Column int
	Cause  error
}

func (e *Error) Error() string { return fmt.Sprintf("column %d: %v", e.Column, e.Cause) }

func (e *Error) Unwrap() error { return e.Cause }

// Locate gives an [Error] in the text its line, and its column in that line. It returns any other
// error as it is, since one that is wrapped may be about another text.
func Locate(err error, text string) error {
	at, ok := err.(*Error) //nolint:errorlint // see above
	if !ok {
		return err
	}
	line, column, left := 1, 1, at.Column
	for _, r := range text {
		if left--; left <= 0 {
			break
		}
		if column++; r == '\n' {
			line, column = line+1, 1
		}
	}
	return fmt.Errorf("line %d, column %d: %w", line, column, at.Cause)
}

// Shorten cuts a text that is too long to quote in a message.
func Shorten(text string) string { return escape.Clip(text[:min(len(text), 400)], 60, 57, "...") }
