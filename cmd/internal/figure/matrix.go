package figure

import (
	"fmt"
	"image"
	"image/color"
	"maps"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
)

const (
	matrixSide vg.Length = 300

	maxLabelled = 32  // curves that are named on the axes; more are numbered
	maxRuled    = 72  // curves with a rule between the cells
	maxVector   = 128 // curves drawn as shapes; more make a bitmap
	maxShades   = 5   // values of one sign that get a colour each
)

var (
	grey    = color.RGBA{0x99, 0x99, 0x99, 0xff}
	parting = draw.LineStyle{Color: color.RGBA{0xd0, 0x10, 0x20, 0xff}, Width: 1.2}
)

// Matrix draws m as in Figure 1 of Bauer and Schmitz: the least entry black if
// it is negative, 0 grey and 1 white. Other negative entries are blue and other
// positive ones orange, darker with their size; a legend explains them. If the degrees of the
// curves are given, rules part those of different degree.
func Matrix(m *intersect.Matrix, degrees []int, caption Caption, format string) ([]byte, error) {
	cells, legend := paint(m)
	if runs := slices.Compact(slices.Clone(degrees)); len(runs) > 1 {
		mark := func(c draw.Canvas, at vg.Point) { c.StrokeLine2(parting, at.X-5, at.Y, at.X+5, at.Y) }
		legend = append(legend, legendEntry{"between " + strings.Join(list.Map(runs, curvesOfDegree), " | "), mark})
	}
	n := m.Size()
	style, labelRoom := textStyle(8, text.XRight), vg.Length(0)
	labels := map[int]string{}
	for i, step := 0, roundStep(n, 8); i < n; i++ {
		if n <= maxLabelled {
			labels[i] = fit(m.Label(i), format, style, 40)
		} else if i == 0 || (i+1)%step == 0 {
			labels[i] = strconv.Itoa(i + 1)
		}
		labelRoom = max(labelRoom, style.Width(labels[i]))
	}
	upright := n > maxLabelled || labelRoom+2 < matrixSide/vg.Length(n)
	headRoom := labelRoom + 4
	if upright {
		headRoom = 12
	}
	body := func(c draw.Canvas) {
		box := rectangle(min(c.Max.X-matrixSide, (pageWidth-matrixSide+labelRoom+4)/2), c.Min.Y, matrixSide, matrixSide)
		drawCells(c, box, cells)
		outline(c, box)
		for i := 1; i < len(degrees); i++ {
			if degrees[i] != degrees[i-1] {
				drawRules(c, box, matrixSide*vg.Length(i)/vg.Length(n), parting)
			}
		}
		above := textStyle(8, text.XCenter)
		gap := vg.Length(8)
		if !upright {
			above.XAlign, above.Rotation, gap = text.XLeft, math.Pi/2, 4
		}
		for _, i := range slices.Sorted(maps.Keys(labels)) {
			offset := matrixSide * (vg.Length(i) + 0.5) / vg.Length(n)
			x, y := box.Min.X+offset, box.Max.Y-offset
			c.StrokeLine2(thinLine(color.Black), box.Min.X-2, y, box.Min.X, y)
			c.StrokeLine2(thinLine(color.Black), x, box.Max.Y, x, box.Max.Y+2)
			c.FillText(style, vg.Point{X: box.Min.X - 4, Y: y}, labels[i])
			c.FillText(above, vg.Point{X: x, Y: box.Max.Y + gap}, labels[i])
		}
	}
	// A PNG has at least one dot for each cell.
	dpi := int(math.Ceil(float64(n) / matrixSide.Dots(1)))
	return page{Caption: caption, bodyHeight: matrixSide + headRoom, body: body, legend: legend, dpi: dpi}.render(format)
}

func drawCells(c draw.Canvas, box vg.Rectangle, cells *image.Paletted) {
	n := cells.Rect.Dx()
	if n > maxVector {
		c.DrawImage(box, magnified(cells, int(math.Ceil(matrixSide.Dots(dotsPerInch)/float64(n)))))
		return
	}
	side := matrixSide / vg.Length(n)
	// One path for each colour, over a grey ground, leaves no seams.
	fill(c, box, grey)
	for index, paint := range cells.Palette {
		var path vg.Path
		for k, cell := range cells.Pix {
			if int(cell) == index && paint != grey {
				path = append(path, rectangle(box.Min.X+side*vg.Length(k%n), box.Max.Y-side*vg.Length(k/n+1), side, side).Path()...)
			}
		}
		if path != nil {
			c.SetColor(paint)
			c.Fill(path)
		}
	}
	rule := draw.LineStyle{Color: color.Gray{Y: 0x66}, Width: 0.2}
	for i := 1; i < n && n <= maxRuled; i++ {
		drawRules(c, box, side*vg.Length(i), rule)
	}
}

// drawRules draws one rule at a distance from the left, and one at that distance from the top.
func drawRules(c draw.Canvas, box vg.Rectangle, offset vg.Length, rule draw.LineStyle) {
	c.StrokeLine2(rule, box.Min.X+offset, box.Min.Y, box.Min.X+offset, box.Max.Y)
	c.StrokeLine2(rule, box.Min.X, box.Max.Y-offset, box.Max.X, box.Max.Y-offset)
}

func curvesOfDegree(degree int) string {
	if names := []string{"exceptional curves", "lines", "conics"}; degree < len(names) {
		return names[degree]
	}
	return fmt.Sprintf("curves of degree %d", degree)
}

// magnified gives each cell k×k dots, so that smoothing does not blur it.
func magnified(cells *image.Paletted, k int) *image.Paletted {
	side := k * cells.Rect.Dx()
	large := image.NewPaletted(image.Rect(0, 0, side, side), cells.Palette)
	for i := range large.Pix {
		large.Pix[i] = cells.ColorIndexAt(i%side/k, i/side/k)
	}
	return large
}

// An entryKey identifies an entry without allocating for the usual ones.
type entryKey struct {
	small int64
	wide  string
}

func keyAt(m *intersect.Matrix, i, j int) entryKey {
	if x, ok := m.Int64At(i, j); ok {
		return entryKey{small: x}
	}
	return entryKey{wide: m.At(i, j).RatString()}
}

// paint returns the matrix with one dot for each entry, and its legend.
func paint(m *intersect.Matrix) (*image.Paletted, []legendEntry) {
	n, values := m.Size(), map[entryKey]*big.Rat{}
	for i := range n {
		for j := range i + 1 {
			if key := keyAt(m, i, j); values[key] == nil {
				values[key] = m.At(i, j)
			}
		}
	}
	sorted := slices.SortedFunc(maps.Keys(values), func(a, b entryKey) int { return values[a].Cmp(values[b]) })
	cells := image.NewPaletted(image.Rect(0, 0, n, n), nil)
	var legend []legendEntry
	index := map[entryKey]uint8{}
	for _, class := range classes(sorted, values) {
		name := shortNumber(values[class.keys[0]])
		if k := len(class.keys); k > 1 {
			name += " to " + shortNumber(values[class.keys[k-1]])
		}
		for _, key := range class.keys {
			index[key] = uint8(len(legend))
		}
		cells.Palette, legend = append(cells.Palette, class.paint), append(legend, legendEntry{name, swatch(class.paint)})
	}
	for k := range cells.Pix {
		cells.Pix[k] = index[keyAt(m, k/n, k%n)]
	}
	return cells, legend
}

// A class is a range of entries that share a colour.
type class struct {
	keys  []entryKey
	paint color.Color
}

// classes colours the distinct entries, which are given in ascending order.
func classes(sorted []entryKey, values map[entryKey]*big.Rat) []class {
	var least, negative, zero, belowOne, one, aboveOne []entryKey
	for i, key := range sorted {
		part := &aboveOne
		switch x := values[key]; {
		case x.Sign() < 0 && i == 0:
			part = &least
		case x.Sign() < 0:
			part = &negative
		case x.Sign() == 0:
			part = &zero
		case key.small == 1:
			part = &one
		case x.Num().Cmp(x.Denom()) < 0:
			part = &belowOne
		}
		*part = append(*part, key)
	}
	black, white := color.RGBA{A: 0xff}, color.RGBA{0xff, 0xff, 0xff, 0xff}
	return slices.Concat(
		shades(least, black, black),
		shades(negative, color.RGBA{0x08, 0x45, 0x94, 0xff}, color.RGBA{0x9e, 0xca, 0xe1, 0xff}),
		shades(zero, grey, grey),
		shades(belowOne, color.RGBA{0xc9, 0xd9, 0xa8, 0xff}, color.RGBA{0xf7, 0xf7, 0xc8, 0xff}),
		shades(one, white, white),
		shades(aboveOne, color.RGBA{0xfd, 0xc0, 0x6b, 0xff}, color.RGBA{0x99, 0x2a, 0x04, 0xff}))
}

// shades splits entries into at most maxShades classes, from one colour to another.
func shades(keys []entryKey, from, to color.RGBA) []class {
	all := make([]class, min(len(keys), maxShades))
	for i := range all {
		mix := func(a, b uint8) uint8 { return uint8(int(a) + (int(b)-int(a))*i/max(1, len(all)-1)) }
		paint := color.RGBA{mix(from.R, to.R), mix(from.G, to.G), mix(from.B, to.B), 0xff}
		all[i] = class{keys[i*len(keys)/len(all) : (i+1)*len(keys)/len(all)], paint}
	}
	return all
}

// shortNumber writes x exactly if that is short, and otherwise marked as rounded.
func shortNumber(x *big.Rat) string {
	s := x.RatString()
	if len(s) > 12 {
		s = fmt.Sprintf("≈%.3g", new(big.Float).SetRat(x))
	}
	return strings.ReplaceAll(s, "-", "−")
}
