package pipeline

import (
	"cmp"
	"context"
	"slices"

	"github.com/zariski-chambers/zariski/configs"
	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
	"github.com/zariski-chambers/zariski/pipeline/internal/config"
	"github.com/zariski-chambers/zariski/pipeline/internal/source"
)

// A BuiltIn describes a surface that [Input].Path can name, or a family of them.
type BuiltIn struct {
	Name, Description string
	// Phi and Psi are the forms, where the config gives them.
	Phi, Psi string
	// Curves and Chambers are the claimed numbers, where there are any, and Source
	// is where the claims come from.
	Curves, Chambers, Source string
	// Singularities is the claimed sum of types, such as "3A1 + A3". It is empty
	// if no singular point is claimed.
	Singularities string
}

// Catalogue lists the built-in surfaces, those with an equation first and each
// group by the number of curves, and the patterns of further names.
func Catalogue() (surfaces, patterns []BuiltIn, err error) {
	isMatrix := map[string]int{}
	for _, name := range configs.Names() {
		text, _ := configs.Text(name)
		c, err := config.Parse(context.Background(), name, text)
		if err != nil {
			return nil, nil, err
		}
		if c.Given != nil {
			isMatrix[name] = 1
		}
		entry := BuiltIn{Name: name, Description: c.Name, Phi: c.Phi.Value, Psi: c.Psi.Value, Source: c.Citation}
		stated := c.ClaimsAt(c.CurveDegree)
		if claim := cmp.Or(stated.Find(claims.Curves), stated.Find(claims.Lines)); claim != nil {
			entry.Curves = claim.Stated
		}
		if claim := stated.Find(claims.Chambers); claim != nil {
			entry.Chambers = claim.Stated
		}
		if claim := stated.Find(claims.Singularities); claim != nil && claim.Stated != "none" {
			entry.Singularities = claim.Stated
		}
		surfaces = append(surfaces, entry)
	}
	slices.SortStableFunc(surfaces, func(a, b BuiltIn) int {
		return cmp.Or(isMatrix[a.Name]-isMatrix[b.Name],
			cmp.Compare(len(a.Curves), len(b.Curves)), cmp.Compare(a.Curves, b.Curves))
	})
	for name, description := range source.Families {
		patterns = append(patterns, BuiltIn{Name: name, Description: description})
	}
	return surfaces, patterns, nil
}

// BuiltInConfig returns the config of a built-in surface. It is empty for a
// member of a family of matrices.
func BuiltInConfig(name string) (string, error) { return source.BuiltInConfig(name) }
