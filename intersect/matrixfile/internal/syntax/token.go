package syntax

import (
	"strings"

	"github.com/zariski-chambers/zariski/internal/lazy"
)

// A Token is a word, a number, the placeholder of a string, an operator, or a
// pair of brackets with all that it holds. So the entries of a large matrix
// never become tokens.
type Token struct {
	Source
	Kind byte // one of the constants below, or the opening bracket
}

// The kinds of tokens that are no brackets.
const (
	Word     = 'w'
	Number   = '0'
	Quoted   = '"'
	Operator = '+'
)

var atom = lazy.Regexp(`^(?:([\pL_][\pL\w']*!?)|(\d+(?:\.\d+)?)|(\x00\d+\x00)|[-+*/^.|&@%]{0,2}:?=|[<>!=]=|<->|[-<]-|->|\.\.|//|(?s:.))`)

// Tokens cuts up a piece, in the same way for every dialect.
func (s Source) Tokens() []Token {
	var list []Token
	for s = s.Trim(); s.Text != "" && len(list) < MaxLines; s = s.Trim() {
		t := Token{s, Operator}
		if inner, _, ok := s.Bracket(); ok {
			t.Kind, t.Text = s.Text[0], s.Text[:len(inner.Text)+2]
		} else {
			at := atom().FindStringSubmatchIndex(s.Head())
			t.Text = s.Text[:at[1]]
			if strings.HasPrefix(s.Text, "==") {
				t.Text = "=="
			} else if called := strings.HasPrefix(s.Text[at[1]:], "("); len(t.Text) > 1 && (EndsIn(t.Text, "!") && !called || EndsIn(t.Text, "_") && called) {
				// Julia's f!(x) has one word, unlike Magma's R![x] and Macaulay2's M_(i, j).
				t.Text = t.Text[:at[1]-1]
			}
			for i, kind := range []byte{Word, Number, Quoted} {
				if at[2*i+2] >= 0 && t.Text != "_" {
					t.Kind = kind
				}
			}
		}
		list, s = append(list, t), s.From(len(t.Text))
	}
	if s.Text != "" {
		list = append(list, Token{s, Operator}) // too many to look at
	}
	return list
}

// IsGroup reports whether the token is a pair of brackets.
func (t Token) IsGroup() bool { return nesting[t.Kind] > 0 }

// Inner returns what a pair of brackets holds.
func (t Token) Inner() Source { return Source{t.Text[1 : len(t.Text)-1], t.Line}.Trim() }

// Shape spells the kinds of the tokens, with operators as they are: "w(.w".
func Shape(tokens []Token) string {
	var b strings.Builder
	for _, t := range tokens {
		if t.Kind == Operator {
			b.WriteString(t.Head())
		} else {
			b.WriteByte(t.Kind)
		}
	}
	return b.String()
}
