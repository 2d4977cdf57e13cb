package report

import (
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect/decompose"
	"github.com/zariski-chambers/zariski/intersect/ray"
)

type rayJSON struct {
	Version int `json:"version"`
	heading
	Divisor map[string]string `json:"divisor"`
	Slope   map[string]string `json:"slope,omitzero"`
	Along   map[string]string `json:"along"`
	Proved  bool              `json:"proved"`

	Volume      string        `json:"volume,omitempty"`
	Breakpoints []string      `json:"breakpoints,omitempty"`
	Threshold   string        `json:"threshold,omitempty"`
	S           string        `json:"s_invariant,omitempty"`
	Pieces      []chamberJSON `json:"pieces,omitempty"`
	Through     string        `json:"through,omitempty"`
	AlsoThrough []string      `json:"also_through,omitempty"`
	Polygon     [][2]string   `json:"polygon,omitempty"`
	SAtPoint    string        `json:"s_invariant_at_point,omitempty"`

	Range          [2]string     `json:"u,omitzero"`
	Regions        []chamberJSON `json:"regions,omitempty"`
	VolumeIntegral string        `json:"volume_integral,omitempty"`
	SquareIntegral string        `json:"p_dot_f_squared_integral,omitempty"`
}

// A polynomial is the list of its coefficients, in the order of [ray.Chamber].
type chamberJSON struct {
	From     string              `json:"from,omitempty"`
	To       string              `json:"to,omitempty"`
	Corners  [][2]string         `json:"vertices,omitempty"`
	Support  []string            `json:"support"`
	Positive map[string][]string `json:"positive"`
	Negative map[string][]string `json:"negative"`
	Volume   []string            `json:"volume"`
	PDotF    []string            `json:"p_dot_f"`
}

func (r *Ray) json() ([]byte, error) {
	s, labels := r.Surface, r.Surface.Labels()
	out := rayJSON{
		Version: jsonVersion, heading: r.heading().forPrograms(),
		Divisor: coefficients(s, r.Divisor), Along: coefficients(s, r.Along),
		Proved: r.heading().Assumption == "",
	}
	if r.Body != nil {
		out.Polygon, out.SAtPoint = pointsJSON(r.Body.Corners), r.Body.S.String()
	}
	if through := r.through(); len(through) > 0 {
		out.Through, out.AlsoThrough = through[0], through[1:]
	}
	var chambers []chamberJSON
	for _, c := range r.chambers() {
		chambers = append(chambers, chamberJSON{
			Support:  list.Map(c.Support, s.Curves.Label),
			Positive: linearJSON(labels, c.Positive), Negative: linearJSON(labels, c.Negative),
			Volume: fractions(c.Volume), PDotF: fractions(c.PDotF),
		})
	}
	if strip := r.Strip; strip != nil {
		for k, region := range strip.Regions {
			chambers[k].Corners = pointsJSON(region.Corners)
		}
		out.Slope, out.Range, out.Regions = coefficients(s, r.Slope), r.Range, chambers
		out.VolumeIntegral, out.SquareIntegral = strip.VolumeIntegral.String(), strip.PDotFSquaredIntegral.String()
	} else {
		out.Breakpoints = []string{"0"}
		for k, piece := range r.Ray.Pieces {
			chambers[k].From, chambers[k].To = piece.From.String(), piece.To.String()
			out.Breakpoints = append(out.Breakpoints, piece.To.String())
		}
		out.Volume, out.Pieces = chambers[0].Volume[0], chambers
		out.Threshold, out.S = r.Ray.Threshold.String(), r.Ray.S.String()
	}
	return encodeJSON(out)
}

func fractions(numbers []*big.Rat) []string { return list.Map(numbers, (*big.Rat).RatString) }

// linearJSON returns the coefficients that are not the zero polynomial, by label.
func linearJSON(labels []string, parts []decompose.Divisor) map[string][]string {
	byLabel := map[string][]string{}
	for i, label := range labels {
		polynomial := coefficientOf(parts, i)
		if slices.ContainsFunc(polynomial, func(x *big.Rat) bool { return x.Sign() != 0 }) {
			byLabel[label] = fractions(polynomial)
		}
	}
	return byLabel
}

func pointsJSON(points []ray.Point) [][2]string {
	return list.Map(points, func(p ray.Point) [2]string { return [2]string{p[0].String(), p[1].String()} })
}
