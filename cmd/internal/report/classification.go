package report

import (
	"fmt"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/pipeline"
)

// There can be thousands of overlattices; this many fit on a screen.
const mostOverlatticesShown = 8

var answers = map[lattice.Verdict]string{lattice.Proved: "yes", lattice.Refuted: "no", lattice.Undecided: "undecided"}

func generationText(p *page, g *curves.Generation) {
	p.field("generates NS", answers[g.Verdict]+": "+g.Reason)
	for _, o := range g.Remaining[:min(len(g.Remaining), mostOverlatticesShown)] {
		p.field("overlattice", fmt.Sprintf("not ruled out: index %d, discriminant %s, "+
			"with the class (Σ c_i·L_i)/%[1]d for c = %[3]v", o.Index, o.Discriminant, o.Glue))
	}
	if more := len(g.Remaining) - mostOverlatticesShown; more > 0 {
		p.field("", fmt.Sprintf("and %d more, which --json lists", more))
	}
}

type classificationJSON struct {
	Genus            []symbolJSON        `json:"genus"` // null if it did not fit its time
	Unfactored       string              `json:"genus_unfactored,omitempty"`
	DiscriminantForm *string             `json:"discriminant_form"`
	Transcendental   lattice.BinaryForms `json:"transcendental,omitzero"`
	Generates        *bool               `json:"generates"` // null if undecided
	Reason           string              `json:"generates_reason,omitempty"`
	Overlattices     []overlatticeJSON   `json:"overlattices,omitempty"`
}

type symbolJSON struct {
	Prime  string `json:"prime"`
	Symbol string `json:"symbol"`
}

type overlatticeJSON struct {
	Index        int64   `json:"index"`
	Glue         []int64 `json:"glue"`
	Discriminant string  `json:"discriminant"`
}

func classificationOf(c *pipeline.Classification) *classificationJSON {
	if c == nil {
		return nil
	}
	doc := &classificationJSON{Transcendental: c.Transcendental}
	if g := c.Genus; g != nil {
		doc.Genus = list.Map(g.Symbols, func(s lattice.Symbol) symbolJSON {
			return symbolJSON{s.Prime.String(), s.Text}
		})
		if g.Unfactored == nil {
			doc.DiscriminantForm = new(g.Form.String())
		} else {
			doc.Unfactored = g.Unfactored.String()
		}
	}
	if g := c.Generation; g != nil {
		doc.Reason = g.Reason
		if g.Verdict != lattice.Undecided {
			doc.Generates = new(g.Verdict == lattice.Proved)
		}
		for _, o := range g.Remaining {
			doc.Overlattices = append(doc.Overlattices, overlatticeJSON{o.Index, o.Glue, o.Discriminant.String()})
		}
	}
	return doc
}
