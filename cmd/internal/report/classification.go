package report

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/pipeline"
)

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
		text := formsText(c.Transcendental)
		if c.Generation == nil || c.Generation.Verdict != lattice.Proved {
			text += ", if this is the Néron–Severi lattice of a complex K3 surface"
		}
		p.field("transcendental", text)
	}
	if g := c.Generation; g != nil {
		answer := map[lattice.Verdict]string{lattice.Proved: "yes", lattice.Refuted: "no", lattice.Undecided: "undecided"}[g.Verdict]
		p.field("generates NS", answer+": "+g.Reason)
		for _, o := range g.Remaining {
			p.field("overlattice", fmt.Sprintf("index %d, discriminant %s, by the lines with the coefficients %v/%[1]d", o.Index, o.Discriminant, o.Glue))
		}
	}
}

func formsText(forms []lattice.BinaryForm) string {
	texts := make([]string, len(forms))
	for k, form := range forms {
		texts[k] = form.String()
	}
	return cmp.Or(strings.Join(texts, " or "), "no form")
}

type classificationJSON struct {
	Genus            []symbolJSON         `json:"genus"` // null if it did not fit its time
	Unfactored       string               `json:"genus_unfactored,omitempty"`
	DiscriminantForm *string              `json:"discriminant_form"`
	Transcendental   []lattice.BinaryForm `json:"transcendental,omitzero"`
	Generates        *bool                `json:"generates"` // null if undecided
	Reason           string               `json:"generates_reason,omitempty"`
	Overlattices     []overlatticeJSON    `json:"overlattices,omitempty"`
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
