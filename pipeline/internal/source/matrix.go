package source

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"github.com/zariski-chambers/zariski/intersect/matrixfile"
	"github.com/zariski-chambers/zariski/pipeline/internal/model"
)

// matrixText reads a matrix or a graph.
func (r *reader) matrixText(ctx context.Context, name, text string) (model.Model, error) {
	diagonal, err := parseSelfIntersection(r.SelfIntersection)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", r.Spell("SelfIntersection"), err)
	}
	m, notes, err := matrixfile.Parse(ctx, text,
		matrixfile.ReadOptions{Variable: r.Variable, SelfIntersection: diagonal})
	switch {
	case errors.Is(err, matrixfile.ErrSelfIntersection):
		return nil, fmt.Errorf("%s: %w: give it as in %s -2", name, err, r.Spell("SelfIntersection"))
	case errors.Is(err, matrixfile.ErrVariable):
		return nil, fmt.Errorf("%s: %w, with %s", name, err, r.Spell("Variable"))
	case err != nil:
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	r.used.selfIntersection, r.used.variable = true, true
	r.NoteOn(name, notes...)
	return &model.Given{Curves: m}, nil
}

var fraction = regexp.MustCompile(`^[+-]?(0|[1-9]\d*)(/[1-9]\d*)?$`)

func parseSelfIntersection(text string) (*big.Rat, error) {
	if text == "" {
		return nil, nil
	}
	plain := strings.ReplaceAll(strings.TrimSpace(text), "−", "-")
	if !fraction.MatchString(plain) {
		return nil, fmt.Errorf("%q is not an integer or a fraction", text)
	}
	x, _ := new(big.Rat).SetString(plain)
	return x, nil
}
