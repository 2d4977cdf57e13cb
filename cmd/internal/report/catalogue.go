package report

import (
	"github.com/zariski-chambers/zariski/pipeline"
)

type entryJSON struct {
	Name        string `json:"name"`
	Description string `json:"description"`
	Phi         string `json:"phi,omitempty"`
	Psi         string `json:"psi,omitempty"`
	Curves      string `json:"claimed_curves,omitempty"`
	Chambers    string `json:"claimed_chambers,omitempty"`
	Source      string `json:"source,omitempty"`

	Singularities string `json:"claimed_singularities,omitempty"`
}

// Catalogue returns the built-in surfaces and families as [Text] or [JSON].
func Catalogue(surfaces, families []pipeline.BuiltIn, format string) ([]byte, error) {
	doc := struct {
		Version  int         `json:"version"`
		Surfaces []entryJSON `json:"surfaces"`
		Families []entryJSON `json:"families"`
	}{Version: jsonVersion}
	named := newTable("llrr", "name", "surface", "curves", "chambers")
	singular := newTable("llrr", "name", "singular surface", "curves", "chambers")
	for _, e := range surfaces {
		t := named
		if e.Singularities != "" {
			t = singular
		}
		t.add(e.Name, e.Description, e.Curves, e.Chambers)
		doc.Surfaces = append(doc.Surfaces, entryJSON(e))
	}
	patterns := newTable("ll", "family", "members")
	for _, e := range families {
		patterns.add(e.Name, e.Description)
		doc.Families = append(doc.Families, entryJSON(e))
	}
	if format == JSON {
		return encodeJSON(doc)
	}
	var p page
	p.block(named.lines())
	p.block(singular.lines())
	p.block(patterns.lines())
	return []byte(p.String()), nil
}
