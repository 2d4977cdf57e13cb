package figure

import (
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"github.com/zariski-chambers/zariski/internal/lazy"
)

// A Caption is the title above a figure, and the sentences below it.
type Caption struct {
	Title string
	Notes []string
}

var (
	// The groups are an exponent as in x^4 or 10^−3, and an index as in X_2.
	script = lazy.Regexp(`[\pL\pN)](\^−?\d+(?:\.\d+)?)|\b\pL(_\d+)\b`)
	times  = lazy.Regexp(`([\pL\pN)])\*([\pL\pN(])`)
)

// withDots writes products with a dot. Two passes, since a letter may end one and begin the next.
func withDots(s string) string {
	return times().ReplaceAllString(times().ReplaceAllString(s, "$1·$2"), "$1·$2")
}

// scripts raises exponents and lowers indices. The superscript digits of Unicode will not do:
// the font lacks two of them.
type scripts struct{ text.Handler }

// Draw implements text.Handler for one line.
func (h scripts) Draw(c vg.Canvas, s string, style text.Style, at vg.Point) {
	const scale, raised, lowered = 0.75, 0.35, -0.2 // of the size of the font
	if !script().MatchString(s) {
		h.Handler.Draw(c, s, style, at)
		return
	}
	s = strings.ReplaceAll(s, " ", "\u00a0") // SVG drops a space at the end of a piece
	var pieces []func(left vg.Point)
	var width vg.Length
	add := func(piece string, size, rise vg.Length) {
		own, offset := style, vg.Point{X: width, Y: rise * style.Font.Size}
		own.XAlign, own.Font.Size = text.XLeft, size*style.Font.Size
		pieces = append(pieces, func(left vg.Point) { h.Handler.Draw(c, piece, own, left.Add(offset)) })
		width += own.Width(piece)
	}
	done := 0
	for _, match := range script().FindAllStringSubmatchIndex(s, -1) {
		sign, end := max(match[2], match[4]), match[1]
		add(s[done:sign], 1, 0)
		add(s[sign+1:end], scale, map[byte]vg.Length{'^': raised, '_': lowered}[s[sign]])
		done = end
	}
	add(s[done:], 1, 0)
	for _, draw := range pieces {
		draw(at.Add(vg.Point{X: vg.Length(style.XAlign) * width}))
	}
}
