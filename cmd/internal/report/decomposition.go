package report

import (
	"strings"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/decompose"
	"github.com/zariski-chambers/zariski/pipeline"
)

// A Decomposition is the Zariski decomposition of a divisor on some curves.
type Decomposition struct {
	Subject pipeline.Subject
	Surface *decompose.Surface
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

// Bytes returns the decomposition as [Text] or [JSON].
func (d *Decomposition) Bytes(format string) ([]byte, error) {
	if format != JSON {
		return []byte(d.text()), nil
	}
	s := d.Surface
	kind, _ := count.Type(s.Curves, d.Support)
	return encodeJSON(decompositionJSON{
		Version: jsonVersion, heading: headingAssuming(d.Subject, d.Assumption).forPrograms(),
		Divisor:  coefficients(s, d.Divisor),
		Positive: coefficients(s, d.Positive), Negative: coefficients(s, d.Negative),
		Support: list.Map(d.Support, s.Curves.Label), Type: kind, Null: list.Map(d.Null, s.Curves.Label),
		Volume: d.Volume.RatString(), Big: d.Big(),
	})
}

func (d *Decomposition) text() string {
	var p page
	headingAssuming(d.Subject, d.Assumption).text(&p)
	p.field("divisor", d.Surface.Format(d.Divisor))
	p.field("positive part", d.Surface.Format(d.Positive))
	p.field("negative part", d.Surface.Format(d.Negative))
	support := labelSet(d.Surface.Curves, d.Support)
	if kind, ok := count.Type(d.Surface.Curves, d.Support); ok && len(d.Support) > 0 {
		support += ", of type " + kind
	}
	p.field("support", support)
	p.field("volume", d.Volume.RatString())
	switch {
	case !d.Big():
		p.field("chamber", "none: the divisor is not big")
	case len(d.Null) > len(d.Support):
		p.field("chamber", "on a wall: the positive part is zero on all of "+labelSet(d.Surface.Curves, d.Null))
	case len(d.Support) == 0:
		p.field("chamber", "the nef chamber")
	default:
		p.field("chamber", "the one with this support")
	}
	return p.String()
}

// headingAssuming returns the heading with further assumptions, which may be empty.
func headingAssuming(s pipeline.Subject, assumptions ...string) heading {
	for _, assumption := range assumptions {
		s.Assumption = strings.TrimSpace(s.Assumption + " " + assumption)
	}
	return headingOf(s)
}

func labelSet(m *intersect.Matrix, curves []int) string {
	return "{" + escape.List(list.Map(curves, m.Label), labelInList) + "}"
}

// coefficients returns the coefficients that are not zero, by label.
func coefficients(s *decompose.Surface, divisor decompose.Divisor) map[string]string {
	byLabel, labels := map[string]string{}, s.Labels()
	for i, x := range divisor {
		if x != nil && x.Sign() != 0 {
			byLabel[labels[i]] = x.RatString()
		}
	}
	return byLabel
}
