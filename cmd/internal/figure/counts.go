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
)

const chartHeight vg.Length = 210

// A Count is a number of chambers, exact or estimated. The zero Count is
// unknown, and is not drawn.
type Count struct {
	Value         *big.Float
	StandardError *big.Float // of a reliable estimate, and otherwise nil
	kind          kind
}

// A kind says what a count's value is. It is the index of its look in barLooks.
type kind int

const (
	exactKind kind = iota
	estimatedKind
	unreliableKind
	boundKind
)

// Exact returns the count n.
func Exact(n *big.Int) Count { return Count{Value: new(big.Float).SetInt(n)} }

// Estimated returns an estimate with its standard error.
func Estimated(value, standardError *big.Float) Count {
	if standardError == nil {
		standardError = new(big.Float)
	}
	return Count{value, standardError, estimatedKind}
}

// Unreliable returns an estimate whose error is not known.
func Unreliable(value *big.Float) Count { return Count{Value: value, kind: unreliableKind} }

// AtLeast returns a proved lower bound.
func AtLeast(n *big.Int) Count { return Count{Value: new(big.Float).SetInt(n), kind: boundKind} }

// drawable reports whether the count has a place on a logarithmic scale.
func (c Count) drawable() bool { return c.Value != nil && c.Value.Sign() > 0 && !c.Value.IsInf() }

func (c Count) estimated() bool { return c.drawable() && c.StandardError != nil }

// log10 works past the range of float64.
func log10(x *big.Float) float64 {
	mantissa := new(big.Float)
	exponent := x.MantExp(mantissa)
	m, _ := mantissa.Float64()
	return math.Log10(m) + float64(exponent)*math.Log10(2)
}

// interval returns the logarithms of the value and of the ends of its 95%
// interval. An end may be infinite.
func (c Count) interval() (low, value, high float64) {
	value = log10(c.Value)
	if c.StandardError == nil {
		return value, value, value
	}
	spread := 1.96 * math.Pow(10, log10(new(big.Float).Abs(c.StandardError))-value)
	return value + math.Log10(max(0, 1-spread)), value, value + math.Log10(1+spread)
}

// logPlot returns a plot that holds the logarithms of the counts upwards, and x
// from left to right.
func logPlot(counts []Count, left, right float64, xLabel string) (*plot.Plot, error) {
	counts = slices.DeleteFunc(slices.Clone(counts), func(c Count) bool { return !c.drawable() })
	if len(counts) == 0 {
		return nil, errors.New("there is no count to draw")
	}
	low, high := math.Inf(1), math.Inf(-1)
	for _, c := range counts {
		_, value, top := c.interval()
		low, high = min(low, value), max(high, min(top, value+1))
	}
	p := newPlot(xLabel, "chambers", 0)
	room, bottom := max(0.3, (high-low)/25), math.Floor(low+1e-9)
	p.X.Min, p.X.Max = left, right
	p.Y.Min, p.Y.Max = bottom-room, max(high+room, bottom+1)
	p.Y.Tick.Marker = wholeTicks(bottom, p.Y.Max, 10, powerOfTen)
	p.Y.Tick.Label.Handler = scripts{p.Y.Tick.Label.Handler}
	return p, nil
}

// wholeTicks marks round whole numbers in a range, in at most so many steps.
func wholeTicks(from, to float64, steps int, label func(int) string) plot.ConstantTicks {
	var ticks plot.ConstantTicks
	step := float64(roundStep(int(to-from), steps))
	for x := step * math.Ceil(from/step); x <= to; x += step {
		ticks = append(ticks, plot.Tick{Value: x, Label: label(int(x))})
	}
	return ticks
}

func powerOfTen(k int) string {
	if k == 0 || k == 1 {
		return []string{"1", "10"}[k]
	}
	return "10^" + strings.Replace(strconv.Itoa(k), "-", "−", 1)
}

// A layer is what is drawn between the axes. It gets the place of each point.
type layer func(c draw.Canvas, at func(x, y float64) vg.Point)

// Plot implements plot.Plotter.
func (l layer) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	for _, tick := range p.Y.Tick.Marker.Ticks(p.Y.Min, p.Y.Max) {
		c.StrokeLine2(thinLine(color.Gray{Y: 0xe0}), c.Min.X, y(tick.Value), c.Max.X, y(tick.Value))
	}
	l(c, func(a, b float64) vg.Point { return vg.Point{X: x(a), Y: y(min(max(b, p.Y.Min), p.Y.Max))} })
}

func errorBar(c draw.Canvas, low, high vg.Point, serif vg.Length, paint color.Color) {
	line := draw.LineStyle{Color: paint, Width: 0.6}
	c.StrokeLine2(line, low.X, low.Y, high.X, high.Y)
	for _, end := range []vg.Point{low, high} {
		c.StrokeLine2(line, end.X-serif, end.Y, end.X+serif, end.Y)
	}
}

var barLooks = [...]struct {
	legend string
	paint  color.Color
}{
	exactKind:      {"exact", color.Gray{Y: 0x55}},
	estimatedKind:  {estimateLegend, color.RGBA{0xf0, 0xb8, 0x6e, 0xff}},
	unreliableKind: {"unreliable estimate", color.RGBA{0xfb, 0xea, 0xd2, 0xff}},
	boundKind:      {"proved lower bound", color.RGBA{0xc6, 0xdb, 0xef, 0xff}},
}

// mostSeparateBars is the number of bars past which gaps, outlines and the serifs of
// error bars would be too thin to print.
const mostSeparateBars = 80

// BySize draws counts[k], the number of chambers supported by k curves, as bars
// on a logarithmic scale. If partial is set, the figure says
// that the sizes past the last were not counted.
func BySize(counts []Count, partial bool, caption Caption, format string) ([]byte, error) {
	last := float64(len(counts) - 1)
	right := last + 0.7
	if partial {
		right += max(1, last/8)
	}
	p, err := logPlot(counts, -0.7, right, "curves in the support")
	if err != nil {
		return nil, err
	}
	p.X.Tick.Marker = wholeTicks(0, last, 12, strconv.Itoa)
	p.Add(layer(func(c draw.Canvas, at func(x, y float64) vg.Point) {
		half := 0.4
		if len(counts) > mostSeparateBars {
			half = 0.5
		}
		for k, count := range counts {
			if !count.drawable() {
				continue
			}
			x := float64(k)
			low, value, high := count.interval()
			bar := vg.Rectangle{Min: at(x-half, math.Inf(-1)), Max: at(x+half, value)}
			fill(c, bar, barLooks[count.kind].paint)
			if count.kind != exactKind && len(counts) <= mostSeparateBars {
				outline(c, bar)
			}
			if count.estimated() {
				errorBar(c, at(x, low), at(x, high), min(3, bar.Size().X/4), color.Black)
			}
		}
		if partial {
			edge := at(last+0.55, 0).X
			dashed := draw.LineStyle{Color: color.Black, Width: 0.5, Dashes: []vg.Length{3, 2}}
			c.StrokeLine2(dashed, edge, c.Min.Y, edge, c.Max.Y)
			style := textStyle(9, text.XCenter)
			style.Rotation = math.Pi / 2
			c.FillText(style, vg.Point{X: (edge + c.Max.X) / 2, Y: c.Center().Y},
				fmt.Sprintf("partial count: sizes above %d not counted", len(counts)-1))
		}
	}))
	var legend []legendEntry
	for k, look := range barLooks {
		if slices.ContainsFunc(counts, func(c Count) bool { return c.drawable() && c.kind == kind(k) }) {
			legend = append(legend, legendEntry{look.legend, swatch(look.paint)})
		}
	}
	if len(legend) == 1 && counts[len(counts)-1].kind == exactKind {
		legend = nil
	}
	return page{Caption: caption, bodyHeight: chartHeight, body: p.Draw, legend: legend}.render(format)
}

const estimateLegend = "estimated, with 95% interval"
