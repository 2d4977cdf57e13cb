package report

import (
	"strings"
	"unicode/utf8"

	"github.com/zariski-chambers/zariski/internal/escape"
)

const (
	screenWidth = 80
	gap         = "  " // between columns
)

func width(s string) int { return utf8.RuneCountInString(s) }

// A page collects text for a terminal. All that goes into it is escaped.
type page struct{ strings.Builder }

func (p *page) line(text string) {
	p.WriteString(strings.TrimRight(escape.Terminal(text), " "))
	p.WriteByte('\n')
}

// paragraph writes text after a heading of fixed width, broken at spaces.
func (p *page) paragraph(heading, text string) {
	line, empty := heading, true
	for word := range strings.SplitSeq(text, " ") {
		if !empty && width(line)+1+width(word) > screenWidth {
			p.line(line)
			line, empty = strings.Repeat(" ", width(heading)), true
		}
		if !empty {
			line += " "
		}
		line, empty = line+word, false
	}
	p.line(line)
}

// field writes one named result. A name that does not fit its column gets a line of its own.
func (p *page) field(name, text string) {
	const column = 14
	if width(name) >= column {
		p.line(name)
		name = ""
	}
	p.paragraph(name+strings.Repeat(" ", column-width(name)), text)
}

// optionalField is like field, but writes nothing for an empty text.
func (p *page) optionalField(name, text string) {
	if text != "" {
		p.field(name, text)
	}
}

// block writes lines after an empty one, unless they are the first on the page.
func (p *page) block(lines []string) {
	if p.Len() > 0 {
		p.line("")
	}
	for _, line := range lines {
		p.line(line)
	}
}
