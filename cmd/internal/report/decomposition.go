package report

import (
	"encoding/json"
	"io"
	"strings"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/decompose"
	"github.com/zariski-chambers/zariski/pipeline"
)

// A Decomposition is the Zariski decomposition of a divisor on some curves.
type Decomposition struct {
	Subject pipeline.Subject
	Matrix  *intersect.Matrix
	Divisor decompose.Divisor
	*decompose.Decomposition
}

type decompositionJSON struct {
	Version int `json:"version"`
	heading
	Divisor  map[string]string `json:"divisor"`
	Positive map[string]string `json:"positive"`
	Negative map[string]string `json:"negative"`
	Support  []string          `json:"support"`
	Type     string            `json:"type,omitempty"`
	Null     []string          `json:"null"`
	Volume   string            `json:"volume"`
	Big      bool              `json:"big"`
}

// Write writes the decomposition as [Text] or [JSON].
func (d *Decomposition) Write(w io.Writer, format string) error {
	data := []byte(d.text())
	if format == JSON {
		kind, _ := count.Type(d.Matrix, d.Support)
		var err error
		data, err = spread(json.Marshal(decompositionJSON{
			Version: jsonVersion, heading: headingOf(d.Subject),
			Divisor: d.coefficients(d.Divisor), Positive: d.coefficients(d.Positive), Negative: d.coefficients(d.Negative),
			Support: Labels(d.Matrix, d.Support), Type: kind, Null: Labels(d.Matrix, d.Null),
			Volume: d.Volume.RatString(), Big: d.Big(),
		}))
		if err != nil {
			return err
		}
	}
	_, err := w.Write(data)
	return err
}

func (d *Decomposition) text() string {
	var p page
	headingOf(d.Subject).text(&p)
	p.field("divisor", d.Divisor.Format(d.Matrix))
	p.field("positive part", d.Positive.Format(d.Matrix))
	p.field("negative part", d.Negative.Format(d.Matrix))
	support := d.set(d.Support)
	if kind, ok := count.Type(d.Matrix, d.Support); ok && len(d.Support) > 0 {
		support += ", of type " + kind
	}
	p.field("support", support)
	p.field("volume", d.Volume.RatString())
	switch {
	case !d.Big():
		p.field("chamber", "none: the divisor is not big")
	case len(d.Null) > len(d.Support):
		p.field("chamber", "on a wall: the positive part is zero on all of "+d.set(d.Null))
	case len(d.Support) == 0:
		p.field("chamber", "the nef chamber")
	default:
		p.field("chamber", "the one with this support")
	}
	return p.String()
}

func (d *Decomposition) set(curves []int) string {
	labels := Labels(d.Matrix, curves)
	for i, label := range labels {
		labels[i] = listed(label)
	}
	return "{" + strings.Join(labels, ", ") + "}"
}

// coefficients returns the coefficients that are not zero, by label.
func (d *Decomposition) coefficients(divisor decompose.Divisor) map[string]string {
	byLabel := map[string]string{}
	for i, x := range divisor {
		if x != nil && x.Sign() != 0 {
			byLabel[d.Matrix.Label(i)] = x.RatString()
		}
	}
	return byLabel
}

// Labels returns the names of some curves of m. It never returns nil.
func Labels(m *intersect.Matrix, curves []int) []string {
	labels := make([]string, len(curves))
	for k, i := range curves {
		labels[k] = m.Label(i)
	}
	return labels
}
