package figure

import (
	"errors"
	"fmt"
	"image/color"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect/ray"
)

// Volume draws the volume along a ray, with a name for each piece.
func Volume(pieces []ray.Piece, names []string, caption Caption, format string) ([]byte, error) {
	const steps = 48 // straight strokes that pass for a parabola
	c := chart{x: "t", y: "vol(D − tF)", names: names}
	for _, piece := range pieces {
		from, to := piece.From.Float64(), piece.To.Float64()
		var v [3]float64
		for k, x := range piece.Volume {
			v[k], _ = x.Float64()
		}
		shape := [][2]float64{{from, 0}, {to, 0}}
		for k := range steps + 1 {
			t := to + (from-to)*float64(k)/steps
			shape = append(shape, [2]float64{t, max(0, v[0]+t*(v[1]+t*v[2]))})
		}
		c.shapes = append(c.shapes, shape)
		start, _, _ := piece.From.Parts() // only the threshold can be irrational
		volume := new(big.Rat)
		for _, x := range slices.Backward(piece.Volume) {
			volume.Add(volume.Mul(volume, start), x)
		}
		c.mark(0, to, piece.To.String())
		c.mark(1, shape[len(shape)-1][1], volume.RatString())
	}
	c.mark(0, 0, "0")
	c.mark(1, 0, "0")
	return c.render(caption, format)
}

// Polygon draws a Newton–Okounkov polygon.
func Polygon(corners []ray.Point, caption Caption, format string) ([]byte, error) {
	c := chart{x: "t, the order along F", y: "order at the point"}
	c.add(corners)
	return c.render(caption, format)
}

// Regions draws the chambers in the (u, t) plane, with a name for each.
func Regions(regions []ray.Region, names []string, caption Caption, format string) ([]byte, error) {
	c := chart{x: "u", y: "t", names: names}
	for _, region := range regions {
		c.add(region.Corners)
	}
	return c.render(caption, format)
}

// A chart is shapes between two axes. If they have names, they are numbered.
type chart struct {
	x, y   string
	shapes [][][2]float64
	names  []string
	ticks  [2][]plot.Tick // exact values for each axis
}

func (c *chart) add(corners []ray.Point) {
	var shape [][2]float64
	for _, p := range corners {
		shape = append(shape, [2]float64{p[0].Float64(), p[1].Float64()})
		for axis, x := range p {
			c.mark(axis, x.Float64(), x.String())
		}
	}
	c.shapes = append(c.shapes, shape)
}

// typeset makes an exact number short. The dot keeps a root out of a denominator.
var typeset = strings.NewReplacer("*", "·", " ", "", "sqrt(", "√", ")", "", "-", "−")

func (c *chart) mark(axis int, value float64, exact string) {
	const longest = 14 // characters of an exact value that an axis has room for
	label := typeset.Replace(exact)
	if len([]rune(label)) > longest {
		label = typeset.Replace(fmt.Sprintf("≈%.4g", value))
	}
	c.ticks[axis] = append(c.ticks[axis], plot.Tick{Value: value, Label: label})
}

// ticksWithRoom returns the ticks with the labels that have room, the outer ones first
// and then the shortest. Size says how much of the axis a label takes.
func ticksWithRoom(ticks []plot.Tick, from, to float64, size func(label string) float64) (kept plot.ConstantTicks) {
	rank := func(tick plot.Tick) int {
		if tick.Value == from || tick.Value == to {
			return 0
		}
		return len(tick.Label)
	}
	slices.SortStableFunc(ticks, func(a, b plot.Tick) int { return rank(a) - rank(b) })
	for _, tick := range ticks {
		if !slices.ContainsFunc(kept, func(other plot.Tick) bool {
			return math.Abs(tick.Value-other.Value) < (to-from)*(size(tick.Label)+size(other.Label))/2
		}) {
			kept = append(kept, tick)
		}
	}
	return kept
}

// tint returns a pale colour for a shape.
func tint(k int) color.Color {
	c := seriesColours[(k+2)%len(seriesColours)]
	pale := func(x uint8) uint8 { return 0xff - (0xff-x)/4 }
	return color.RGBA{pale(c.R), pale(c.G), pale(c.B), 0xff}
}

func (c *chart) render(caption Caption, format string) ([]byte, error) {
	const mostNames = 12 // a longer legend would crowd out the picture
	p := newPlot(c.x, c.y, 4)
	sizes := []func(string) float64{
		func(label string) float64 { return float64((legendStyle().Width(label) + 5) / (0.8 * pageWidth)) },
		func(string) float64 { return float64(legendRow / chartHeight) },
	}
	for k, axis := range []*plot.Axis{&p.X, &p.Y} {
		for _, point := range slices.Concat(c.shapes...) {
			axis.Min, axis.Max = min(axis.Min, point[k]), max(axis.Max, point[k])
		}
		// Below this, rounding would show in the picture.
		if extent := axis.Max - axis.Min; !(extent > 1e-10*max(math.Abs(axis.Max), 1e-90) && extent < 1e100) {
			return nil, errors.New("the numbers are too large or too close together to draw")
		}
		axis.Tick.Marker = ticksWithRoom(c.ticks[k], axis.Min, axis.Max, sizes[k])
	}
	p.Add(layer(c.draw))
	var legend []legendEntry
	for k, name := range c.names[:min(len(c.names), mostNames)] {
		legend = append(legend, legendEntry{fmt.Sprintf("%d: %s", k+1, name), swatch(tint(k))})
	}
	if len(c.names) > mostNames {
		more := fmt.Sprintf("and %d more, in the order of the report", len(c.names)-mostNames)
		legend = append(legend, legendEntry{more, func(draw.Canvas, vg.Point) {}})
	}
	return page{Caption: caption, bodyHeight: chartHeight, body: p.Draw, legend: legend}.render(format)
}

func (c *chart) draw(canvas draw.Canvas, at func(x, y float64) vg.Point) {
	const roomForNumber = 7 // the least width of a shape that gets its number
	for k, shape := range c.shapes {
		points := list.Map(shape, func(p [2]float64) vg.Point { return at(p[0], p[1]) })
		closed := append(points, points[0])
		canvas.FillPolygon(tint(k), points)
		canvas.StrokeLines(draw.LineStyle{Color: color.Black, Width: 0.6}, closed)
		// The centre of mass, by the shoelace formula.
		var centre vg.Point
		var twiceArea, perimeter vg.Length
		for i, p := range points {
			q := closed[i+1]
			cross := p.X*q.Y - q.X*p.Y
			centre, twiceArea = centre.Add(p.Add(q).Scale(cross)), twiceArea+cross
			perimeter += vg.Length(math.Hypot(float64(q.X-p.X), float64(q.Y-p.Y)))
		}
		if c.names != nil && twiceArea > roomForNumber*perimeter {
			canvas.FillText(textStyle(9, text.XCenter), centre.Scale(1/(3*twiceArea)), strconv.Itoa(k+1))
		}
	}
}
