package figure

import (
	"image/color"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Series is the growth of one surface: Counts[d-1] is z_d, the number of
// chambers supported by curves of degree at most d.
type Series struct {
	Name   string
	Counts []Count
}

// The colours of Okabe and Ito, which colour-blind readers can tell apart.
var seriesColours = []color.RGBA{
	{0, 0, 0, 0xff}, {0xd5, 0x5e, 0, 0xff}, {0, 0x72, 0xb2, 0xff}, {0, 0x9e, 0x73, 0xff}, {0xcc, 0x79, 0xa7, 0xff},
	{0xe6, 0x9f, 0, 0xff}, {0x56, 0xb4, 0xe9, 0xff}, {0x99, 0x99, 0x99, 0xff},
}

// Growth draws z_1, z_2, ... for several surfaces on a logarithmic scale. An
// estimate has a hollow mark and an error bar, and a dashed line leads to it.
func Growth(series []Series, caption Caption, format string) ([]byte, error) {
	var all []Count
	var legend []legendEntry
	degrees := 0
	for i, s := range series {
		all, degrees = append(all, s.Counts...), max(degrees, len(s.Counts))
		legend = append(legend, legendEntry{s.Name, func(c draw.Canvas, at vg.Point) { mark(c, at, i, false) }})
	}
	if slices.ContainsFunc(all, Count.estimated) {
		hollow := func(c draw.Canvas, at vg.Point) { mark(c, at, 0, true) }
		legend = append(legend, legendEntry{"hollow: " + estimateLegend, hollow})
	}
	p, err := logPlot(all, 0.75, float64(degrees)+0.25, "largest degree of the curves")
	if err != nil {
		return nil, err
	}
	p.X.Tick.Marker = wholeTicks(1, float64(degrees), 12, strconv.Itoa)
	p.Add(layer(func(c draw.Canvas, at func(x, y float64) vg.Point) {
		for i, s := range series {
			s.draw(c, at, i)
		}
	}))
	return page{Caption: caption, bodyHeight: chartHeight, body: p.Draw, legend: legend}.render(format)
}

func (s Series) draw(c draw.Canvas, at func(x, y float64) vg.Point, index int) {
	paint := seriesColours[index%len(seriesColours)]
	point := func(k int) vg.Point { return at(float64(k+1), log10(s.Counts[k].Value)) }
	for k, count := range s.Counts {
		if !count.drawable() {
			continue
		}
		if k+1 < len(s.Counts) && s.Counts[k+1].drawable() {
			line := draw.LineStyle{Color: paint, Width: 0.8}
			if count.estimated() || s.Counts[k+1].estimated() {
				line.Dashes = []vg.Length{3, 2}
			}
			c.StrokeLines(line, []vg.Point{point(k), point(k + 1)})
		}
		mark(c, point(k), index, count.estimated())
		if low, _, high := count.interval(); count.estimated() {
			errorBar(c, at(float64(k+1), low), at(float64(k+1), high), 5, paint)
		}
	}
}

// mark draws a point of a series. Shapes tell them apart in black and white.
func mark(c draw.Canvas, centre vg.Point, series int, hollow bool) {
	shape := []struct {
		corners int
		turn    float64
	}{{24, 0}, {4, 0.5}, {3, 0}, {4, 0}, {3, 0.5}, {5, 0}}[series%6]
	var path vg.Path
	for k := range shape.corners {
		sin, cos := math.Sincos(2 * math.Pi * (float64(k) + shape.turn) / float64(shape.corners))
		radius := 2.5 + 3/float64(shape.corners)
		corner := centre.Add(vg.Point{X: vg.Length(radius * sin), Y: vg.Length(radius * cos)})
		if k == 0 {
			path.Move(corner)
		} else {
			path.Line(corner)
		}
	}
	path.Close()
	paint := seriesColours[series%len(seriesColours)]
	c.SetColor(paint)
	if hollow {
		c.SetColor(color.White)
	}
	c.Fill(path)
	c.SetLineStyle(draw.LineStyle{Color: paint, Width: 0.8})
	c.Stroke(path)
}
