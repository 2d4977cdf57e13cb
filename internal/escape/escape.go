// Package escape keeps users' text, such as the labels of curves, from being
// taken for commands by the programs that read our output.
package escape

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/zariski-chambers/zariski/internal/list"
)

// Terminal returns s as one harmless line: control characters, and those that
// change the direction of writing, are spelled out as in "<U+001B>".
func Terminal(s string) string { return spellControls(s, "") }

// spellControls is Terminal, but leaves alone the characters in keep.
func spellControls(s, keep string) string {
	var b strings.Builder
	for _, r := range s {
		plain := ' ' <= r && r <= '~' // spares the tables for the digits of huge numbers
		hidden := !plain && (unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) ||
			r == 0xfeff || r == 0xfffe || r == 0xffff)
		if hidden && !strings.ContainsRune(keep, r) {
			b.WriteString(codePoint(r))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

func codePoint(r rune) string { return fmt.Sprintf("<U+%04X>", r) }

// Clip shortens s for a message: if it has more than most characters, only the
// first kept of them stay, followed by mark.
func Clip(s string, most, kept int, mark string) string {
	if runes := []rune(s); len(runes) > most {
		return string(runes[:kept]) + mark
	}
	return s
}

// CSV returns s as a complete field of text, quoted where needed. Text that a
// spreadsheet would take for a formula or a number gets a leading apostrophe,
// which [FromCSV] takes off again. Do not pass numbers through it.
func CSV(s string) string {
	s = spellControls(s, "\t\n")
	if needsApostrophe(s) {
		s = "'" + s
	}
	plain := func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
	if strings.TrimFunc(s, plain) == "" {
		return s
	}
	return `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
}

// FromCSV returns the text that [CSV] was given, from the unquoted field.
func FromCSV(field string) string {
	if rest, ok := strings.CutPrefix(field, "'"); ok && needsApostrophe(rest) {
		return rest
	}
	return field
}

func needsApostrophe(s string) bool {
	for _, r := range s {
		return strings.ContainsRune("=+-@'.−＝＋＠", r) || unicode.IsSpace(r) || unicode.In(r, unicode.N, unicode.Pd)
	}
	return false
}

// Quote returns s as a string literal of Magma, Sage, GAP, PARI/GP and
// Macaulay2, which agree on the four escapes that it uses.
func Quote(s string) string {
	return `"` + backslashes.Replace(spellControls(s, "\t\n")) + `"`
}

var backslashes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\t", `\t`)

// QuoteJulia returns s as a string literal of Julia, where $ would run code.
func QuoteJulia(s string) string { return strings.ReplaceAll(Quote(s), "$", `\$`) }

// QuoteMathematica returns s as a string literal of Mathematica, in ASCII.
func QuoteMathematica(s string) string {
	var b strings.Builder
	for _, r := range Quote(s) {
		switch {
		case r > 0xffff:
			fmt.Fprintf(&b, `\|%06x`, r)
		case r > unicode.MaxASCII:
			fmt.Fprintf(&b, `\:%04x`, r)
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

// List returns the items, each passed through quote, separated by commas.
func List(items []string, quote func(string) string) string {
	return strings.Join(list.Map(items, quote), ", ")
}
