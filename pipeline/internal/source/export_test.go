package source

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/pipeline/internal/config"
)

// readPolynomial returns that of the request, whether or not it is the equation of a good surface.
func readPolynomial(ctx context.Context, request Request) (p *polynomial, err error) {
	defer halt.Catch(&err)
	r := &reader{Request: request, config: config.New()}
	_, err = r.read(ctx)
	if r.chosen == nil && err == nil {
		err = errors.New("the input holds no equation")
	}
	return r.chosen, err
}

// Polynomial returns the equation of a script, expanded and in the script's names.
func Polynomial(ctx context.Context, request Request) (text string, characteristic *big.Int, err error) {
	p, err := readPolynomial(ctx, request)
	if err != nil {
		return "", nil, err
	}
	e, err := p.expand(cyclotomics)
	var terms []string
	for _, t := range e.Terms {
		factors := []string{t.Coefficient.String()}
		for v, name := range e.Variables {
			factors = append(factors, expr.Power(name, t.Monomial[v]))
		}
		factors = append(factors, expr.Power("generator", t.Monomial[expr.Generator]))
		terms = append(terms, strings.Join(slices.DeleteFunc(factors, func(f string) bool { return f == "" }), "*"))
	}
	return expr.Sum(terms), big.NewInt(int64(p.characteristic)), err
}
