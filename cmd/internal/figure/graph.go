package figure

import (
	"fmt"
	"image/color"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
)

const (
	vertexRadius = 7
	rimRadius    = 130 // of the circle of the vertices
	labelRoom    = 34  // beyond a vertex on it
	maxInGraph   = 400 // curves; the edges of more are one black disc
	mostParallel = 3   // lines of an edge; any other product is written out
)

// A dualGraph is a matrix with places for its curves, around the origin.
type dualGraph struct {
	graph
	m        *intersect.Matrix
	format   string
	at       []complex128
	onCircle bool
	scale    float64 // of the vertices and their text, at most 1
}

// Graph draws the dual graph of m: a disc with the self-intersection for each curve, and as many lines
// between two as their product. If the degrees are given, the curves of degree 0 are black. The curves
// stand on a circle if no other layout keeps the edges clear of the vertices.
func Graph(m *intersect.Matrix, degrees []int, caption Caption, format string) ([]byte, error) {
	n := m.Size()
	if n > maxInGraph {
		return nil, fmt.Errorf("the %d curves are above the limit of %d for a graph: select some, or draw the matrix",
			n, maxInGraph)
	}
	g := dualGraph{m: m, format: format, scale: 1, graph: list.Of(n, func(i int) []int {
		return list.Where(n, func(j int) bool { return j != i && m.At(i, j).Sign() != 0 })
	})}
	if g.at = g.spread(); g.at == nil {
		g.at, g.onCircle, g.scale = g.circle(rimRadius), true, min(1, 0.9*math.Pi*rimRadius/vertexRadius/float64(n))
	}
	height := 0.0
	for _, z := range g.at {
		height = max(height, 2*(math.Abs(imag(z))+vertexRadius+labelRoom/2))
	}
	if g.onCircle && n > 0 {
		height = 2 * (rimRadius + vertexRadius + labelRoom)
	}
	body := func(c draw.Canvas) {
		c.Push()
		defer c.Pop()
		c.Translate(c.Center())
		for i, others := range g.graph {
			for _, j := range others[:list.Count(others, func(j int) bool { return j < i })] {
				g.drawEdge(c, i, j)
			}
		}
		var labelled []complex128
		for i := range n {
			labelled = append(labelled, g.drawVertex(c, i, degrees != nil && degrees[i] == 0, labelled))
		}
	}
	mark := func(paint color.Color) func(draw.Canvas, vg.Point) {
		return func(c draw.Canvas, at vg.Point) { disc(c, at, 4, paint) }
	}
	legend := []legendEntry{{"curve, with its self-intersection", mark(color.White)}}
	if slices.Contains(degrees, 0) {
		legend = append(legend, legendEntry{"exceptional curve", mark(color.Black)})
	}
	return page{Caption: caption, bodyHeight: vg.Length(height), body: body, legend: legend}.render(format)
}

func point(z complex128) vg.Point { return vg.Point{X: vg.Length(real(z)), Y: vg.Length(imag(z))} }

func disc(c draw.Canvas, centre vg.Point, radius vg.Length, paint color.Color) {
	var rim vg.Path
	rim.Move(centre.Add(vg.Point{X: radius}))
	rim.Arc(centre, radius, 0, 2*math.Pi)
	rim.Close()
	c.SetColor(paint)
	c.Fill(rim)
	c.SetLineStyle(thinLine(color.Black))
	c.Stroke(rim)
}

// entry returns one of the matrix, as text of at most the given width. It shrinks the font before it cuts.
func (g dualGraph) entry(i, j int, width vg.Length) (string, text.Style) {
	number := strings.Replace(g.m.At(i, j).RatString(), "-", "−", 1)
	style := textStyle(vg.Length(8*g.scale), text.XCenter)
	style.Font.Size *= min(1, max(0.5, 0.95*width/style.Width(number)))
	return fit(number, g.format, style, width), style
}

func (g dualGraph) drawEdge(c draw.Canvas, i, j int) {
	const gap, numberAt, numberRoom = 2.2, 0.42, 40 // off the middle, where diagonals cross
	from, to, line := g.at[i], g.at[j], thinLine(color.Black)
	if g.onCircle { // chords of a smaller circle pass through no vertex
		inner := complex(1-g.scale*vertexRadius/rimRadius, 0)
		from, to, line.Width = from*inner, to*inner, vg.Length(0.35*g.scale)
	}
	k, isInteger := g.m.Int64At(i, j)
	lines := int64(1)
	if isInteger && k > 0 && k <= mostParallel {
		lines = k
	}
	c.SetLineStyle(line)
	for n := range lines {
		shift := cmplx.Rect(gap*g.scale*(float64(n)-float64(lines-1)/2), cmplx.Phase(to-from)+math.Pi/2)
		var path vg.Path
		path.Move(point(from + shift))
		path.Line(point(to + shift))
		c.Stroke(path)
	}
	if !isInteger || k != lines {
		number, style := g.entry(i, j, numberRoom)
		at, width := point(from+(to-from)*numberAt), style.Width(number)+2
		fill(c, rectangle(at.X-width/2, at.Y-style.Font.Size/2, width, style.Font.Size), color.White)
		c.FillText(style, at, number)
	}
}

// drawVertex takes the middles of the labels so far, and returns that of its own.
func (g dualGraph) drawVertex(c draw.Canvas, i int, isExceptional bool, labelled []complex128) (middle complex128) {
	radius, paint := vertexRadius*g.scale, color.White
	number, style := g.entry(i, i, vg.Length(1.8*radius))
	if isExceptional {
		paint, style.Color = color.Black, color.White
	}
	disc(c, point(g.at[i]), vg.Length(radius), paint)
	c.FillText(style, point(g.at[i]), number)

	style = textStyle(vg.Length(8*g.scale), text.XCenter)
	label := fit(g.m.Label(i), g.format, style, labelRoom)
	half := float64(style.Width(label)) / 2
	middle = g.at[i] * complex(1+(radius+2+half)/rimRadius, 0)
	if g.onCircle {
		style.Rotation = math.Atan(imag(middle) / real(middle))
	} else {
		middle = g.beside(g.at, i, complex(half, float64(style.Font.Size)/2), labelled)
	}
	at := point(middle)
	at.X = min(max(at.X, vg.Length(half)-pageWidth/2), pageWidth/2-vg.Length(half))
	c.FillText(style, at, label)
	return middle
}
