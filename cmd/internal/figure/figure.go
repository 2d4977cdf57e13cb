// Package figure draws intersection matrices and chamber numbers as SVG and
// PNG, in the size and type of a printed page. Equal input gives equal bytes.
package figure

import (
	"bytes"
	"fmt"
	"image/color"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/zariski-chambers/zariski/internal/escape"
)

// Lengths are in points. The width is that of the text on a page.
const (
	pageWidth vg.Length = 360
	margin    vg.Length = 6
	titleRoom vg.Length = 20
	legendRow vg.Length = 13
	noteRow   vg.Length = 10

	dotsPerInch = 300
)

// Formats returns the formats that figures come in.
func Formats() []string { return []string{"svg", "png"} }

// A page is a figure apart from its format: a title, a body, a legend and notes.
type page struct {
	Caption
	bodyHeight vg.Length
	body       func(draw.Canvas)
	legend     []legendEntry
	dpi        int // of a PNG
}

type legendEntry struct {
	text string
	mark func(c draw.Canvas, centre vg.Point)
}

func (p page) render(format string) ([]byte, error) {
	legend := wrapLegend(p.legend, format)
	notes := wrapNotes(p.Notes, format)
	bottom := 2*margin + legendRow*vg.Length(len(legend)) + noteRow*vg.Length(len(notes))
	height := bottom + p.bodyHeight + margin
	if p.Title != "" {
		height += titleRoom
	}
	var canvas vg.CanvasWriterTo
	switch format {
	case "svg":
		canvas = vgsvg.New(pageWidth, height)
	case "png":
		dpi := vgimg.UseDPI(max(p.dpi, dotsPerInch))
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(pageWidth, height), dpi)}
	default:
		return nil, fmt.Errorf("unknown figure format %q: the formats are %s", format, strings.Join(Formats(), ", "))
	}
	c := draw.New(canvas)
	fill(c, c.Rectangle, color.White)
	if p.Title != "" {
		style := textStyle(11, text.XCenter)
		style.Handler = scripts{style.Handler}
		c.FillText(style, vg.Point{X: pageWidth / 2, Y: height - margin - titleRoom/3},
			fit(withDots(p.Title), format, style, pageWidth-2*margin))
	}
	for i, line := range notes {
		c.FillText(noteStyle(), vg.Point{X: margin, Y: margin + noteRow*(vg.Length(len(notes)-i)-0.5)}, line)
	}
	p.body(draw.Canvas{Canvas: canvas, Rectangle: rectangle(margin, bottom, pageWidth-2*margin, p.bodyHeight)})
	for i, entries := range legend {
		left := (pageWidth - legendWidth(entries) + legendGap) / 2
		at := vg.Point{X: left, Y: bottom - margin - legendRow*(vg.Length(i)+0.5)}
		for k, entry := range entries {
			entry.mark(c, at.Add(vg.Point{X: markWidth/2 - 2}))
			c.FillText(legendStyle(), at.Add(vg.Point{X: markWidth}), entry.text)
			at.X += legendWidth(entries[k : k+1])
		}
	}
	var b bytes.Buffer
	if _, err := canvas.WriteTo(&b); err != nil {
		return nil, err
	}
	if format == "svg" {
		// The canvas embeds a PNG but calls it a JPEG, which strict viewers drop.
		svg := bytes.Replace(b.Bytes(), []byte(`href="data:image/jpg;`), []byte(`href="data:image/png;`), 1)
		return bytes.Replace(svg, []byte("<g "), []byte(svgStyle+"<g "), 1), nil
	}
	return b.Bytes(), nil
}

// svgStyle keeps the cells of a bitmap sharp, and names fonts with the metrics
// of Liberation Serif for readers who lack it.
const svgStyle = `<style>image{image-rendering:optimizeSpeed;image-rendering:pixelated}` +
	`text{font-family:"Liberation Serif","Times New Roman",Times,serif!important}</style>` + "\n"

const markWidth, legendGap vg.Length = 16, 12

func legendStyle() text.Style { return textStyle(9, text.XLeft) }

func legendWidth(entries []legendEntry) (width vg.Length) {
	for _, entry := range entries {
		width += markWidth + legendStyle().Width(entry.text) + legendGap
	}
	return width
}

// wrapLegend breaks the legend into rows that fit the page.
func wrapLegend(entries []legendEntry, format string) (rows [][]legendEntry) {
	for _, entry := range entries {
		entry.text = fit(entry.text, format, legendStyle(), pageWidth-2*margin-markWidth)
		if k := len(rows) - 1; k >= 0 && legendWidth(rows[k])+legendWidth([]legendEntry{entry}) <= pageWidth {
			rows[k] = append(rows[k], entry)
		} else {
			rows = append(rows, []legendEntry{entry})
		}
	}
	return rows
}

func noteStyle() text.Style { return textStyle(8, text.XLeft) }

// wrapNotes breaks sentences into lines that fit the page.
func wrapNotes(notes []string, format string) (lines []string) {
	for word := range strings.FieldsSeq(strings.Join(notes, " ")) {
		word = fit(word, format, noteStyle(), pageWidth-2*margin)
		if k := len(lines) - 1; k >= 0 && noteStyle().Width(lines[k]+" "+word) <= pageWidth-2*margin {
			lines[k] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// newPlot returns an empty plot whose axes have the given names, and lie so far from the data.
func newPlot(xLabel, yLabel string, padding vg.Length) *plot.Plot {
	p := plot.New()
	p.X.Label.Text, p.Y.Label.Text = xLabel, yLabel
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Padding, axis.Tick.Length, axis.Label.Padding = padding, 3, 4
		axis.Label.TextStyle.Font.Size, axis.Tick.Label.Font.Size = 10, 9
	}
	return p
}

func textStyle(size vg.Length, align text.XAlignment) text.Style {
	return text.Style{Color: color.Black, Font: font.From(plot.DefaultFont, size),
		XAlign: align, YAlign: text.YCenter, Handler: plot.DefaultTextHandler}
}

// fit returns a user's text as one line of at most the given width. A PNG has
// no other font to fall back on, so what ours lacks is spelled out there.
func fit(s, format string, style text.Style, width vg.Length) string {
	const longest = 200 // characters; more never fit
	face := style.Handler.Cache().Lookup(style.Font, style.Font.Size).Face
	var runes []rune
	for _, r := range escape.Terminal(s) {
		if glyph, err := face.GlyphIndex(nil, r); format == "png" && (err != nil || glyph == 0) {
			runes = append(runes, []rune(fmt.Sprintf("<%U>", r))...)
		} else {
			runes = append(runes, r)
		}
	}
	if len(runes) <= longest && style.Width(string(runes)) <= width {
		return string(runes)
	}
	runes = runes[:min(len(runes), longest)]
	for len(runes) > 0 && style.Width(string(runes)+"…") > width {
		runes = runes[:len(runes)-1]
	}
	return string(runes) + "…"
}

func rectangle(x, y, width, height vg.Length) vg.Rectangle {
	return vg.Rectangle{Min: vg.Point{X: x, Y: y}, Max: vg.Point{X: x + width, Y: y + height}}
}

func fill(c draw.Canvas, r vg.Rectangle, paint color.Color) {
	c.SetColor(paint)
	c.Fill(r.Path())
}

func outline(c draw.Canvas, r vg.Rectangle) {
	c.SetLineStyle(thinLine(color.Black))
	c.Stroke(r.Path())
}

func thinLine(paint color.Color) draw.LineStyle { return draw.LineStyle{Color: paint, Width: 0.5} }

// swatch returns the mark of a legend for areas of one colour.
func swatch(paint color.Color) func(draw.Canvas, vg.Point) {
	return func(c draw.Canvas, centre vg.Point) {
		r := rectangle(centre.X-4, centre.Y-4, 8, 8)
		fill(c, r, paint)
		outline(c, r)
	}
}

// roundStep returns the least of 1, 2, 5, 10, 20, ... that cuts span into at
// most the given number of steps.
func roundStep(span, steps int) int {
	for scale := 1; ; scale *= 10 {
		for _, step := range []int{scale, 2 * scale, 5 * scale} {
			if span <= step*steps {
				return step
			}
		}
	}
}
