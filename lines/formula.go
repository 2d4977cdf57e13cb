package lines

import (
	"context"

	"github.com/zariski-chambers/zariski/lines/internal/terms"
)

// ExpandSurface is [ParseSurface] for an equation that package pipeline has parsed already. Its argument has
// types that no other program can name, and is no part of the API.
func ExpandSurface(ctx context.Context, source Source, expand func(terms.Field) (terms.Equation, error)) (*Equation, error) {
	return readSurface(ctx, source, func(numbers terms.Field, _ string) (terms.Equation, error) { return expand(numbers) })
}
