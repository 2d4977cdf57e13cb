package report

import (
	"fmt"

	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/pipeline"
)

// There can be thousands of overlattices; this many fit on a screen.
const mostOverlatticesShown = 8

func classificationText(p *page, c *pipeline.Classification) {
	if g := c.Genus; g != nil {
		for _, symbol := range g.Symbols {
			p.field("genus at "+symbol.Prime.String(), symbol.Text)
		}
		if g.Unfactored == nil {
			p.field("disc. form", g.Form.String())
		}
	}
	if c.Transcendental != nil {
		text := c.Transcendental.String()
		if c.Generation == nil || c.Generation.Verdict != lattice.Proved {
			text += ", if this is the Néron–Severi lattice of a complex K3 surface"
		}
		p.field("transc. form", text)
	}
	if g := c.Generation; g != nil {
		answer := map[lattice.Verdict]string{lattice.Proved: "yes", lattice.Refuted: "no", lattice.Undecided: "undecided"}[g.Verdict]
		p.field("generates NS", answer+": "+g.Reason)
		for _, o := range g.Remaining[:min(len(g.Remaining), mostOverlatticesShown)] {
			p.field("overlattice", fmt.Sprintf("not ruled out: index %d, discriminant %s, with the class (Σ c_i·L_i)/%[1]d for c = %[3]v", o.Index, o.Discriminant, o.Glue))
		}
		if more := len(g.Remaining) - mostOverlatticesShown; more > 0 {
			p.field("", fmt.Sprintf("and %d more, which --json lists", more))
		}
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
		doc.Genus = []symbolJSON{}
		for _, symbol := range g.Symbols {
			doc.Genus = append(doc.Genus, symbolJSON{symbol.Prime.String(), symbol.Text})
		}
		if g.Unfactored == nil {
			doc.DiscriminantForm = new(g.Form.String())
		} else {
			doc.Unfactored = g.Unfactored.String()
		}
	}
	if g := c.Generation; g != nil {
		if doc.Reason = g.Reason; g.Verdict != lattice.Undecided {
			doc.Generates = new(g.Verdict == lattice.Proved)
		}
		for _, o := range g.Remaining {
			doc.Overlattices = append(doc.Overlattices, overlatticeJSON{o.Index, o.Glue, o.Discriminant.String()})
		}
	}
	return doc
}
