package zariski

import (
	"context"
	"fmt"
	"io"
	"math/big"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/intersect/decompose"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/intersect/matrixfile"
	"github.com/zariski-chambers/zariski/intersect/ray"
	"github.com/zariski-chambers/zariski/lines"
	"github.com/zariski-chambers/zariski/lines/export"
	"github.com/zariski-chambers/zariski/pipeline"
)

// A countdown is a context that is cancelled when it has been asked so many times.
type countdown struct {
	context.Context
	cancel context.CancelFunc
	left   atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		c.cancel()
	}
	return c.Context.Err()
}

// A call returns its result as text.
type call func(ctx context.Context) (string, error)

func shown[T any](value T, err error) (string, error) { return fmt.Sprint(value), err }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func callsOnLines(t *testing.T) map[string]call {
	calls := map[string]call{}
	for _, source := range []lines.Source{
		{Equation: "x^3 + y^3 + z^3 + w^3"},
		{Equation: "x^4 + x*y^3 + y^4 = z^4 + z*w^3 + w^4"},
		{Equation: "x^2*w + y^3 + a*z^3", Field: "a^2 + 2"},
		{Equation: "x*y*z + x*y*w + x*z*w + y*z*w", Characteristic: "5"},
	} {
		e := must(lines.ParseSurface(t.Context(), source))
		set := must(e.Find(t.Context(), lines.Options{}))
		add := func(name string, c call) { calls[name+" of "+source.Equation] = c }
		add("ParseSurface", func(ctx context.Context) (string, error) {
			e, err := lines.ParseSurface(ctx, source)
			if err != nil {
				return "", err
			}
			return shown(e.Polynomial(), nil)
		})
		add("Find", func(ctx context.Context) (string, error) {
			set, err := e.Find(ctx, lines.Options{})
			if err != nil {
				return "", err
			}
			return shown(intersect.OfLines(ctx, set))
		})
		add("PointOrbits", func(ctx context.Context) (string, error) { return shown(set.PointOrbits(ctx)) })
		if source.Characteristic == "" {
			add("Numerical", func(ctx context.Context) (string, error) { return shown(set.Numerical(ctx, 5)) })
			add("NumericalPoints", func(ctx context.Context) (string, error) {
				return shown(set.NumericalPoints(ctx, 5))
			})
		}
		if set.Route() == lines.General {
			add("Orbits", func(ctx context.Context) (string, error) { return shown(set.Orbits(ctx)) })
			add("export", func(ctx context.Context) (string, error) {
				return "", export.WriteContext(ctx, io.Discard, set, nil, "gap")
			})
		}
	}
	return calls
}

func callsOnMatrices(t *testing.T) map[string]call {
	open := func(name string) *pipeline.Job { return must(pipeline.Open(t.Context(), pipeline.Input{Path: name})) }
	m, l := must(open("schur").Matrix(t.Context())), must(open("schur").Lattice(t.Context()))
	small := must(open("delpezzo-4").Divisors(t.Context()))
	d, f := must(small.Parse("-K")), must(small.Parse("E1"))
	definite := must(open("A2 + <-6>").Lattice(t.Context()))
	other := must(open("<-6> + A2").Lattice(t.Context()))
	var text strings.Builder
	require.NoError(t, matrixfile.Write(&text, small.Curves, "magma"))
	return map[string]call{
		"Of": func(ctx context.Context) (string, error) {
			l, err := lattice.Of(ctx, m, lattice.Options{})
			if err != nil {
				return "", err
			}
			return fmt.Sprint(l.Signature, l.DiscriminantGroup), nil
		},
		"Rank":  func(ctx context.Context) (string, error) { return shown(lattice.Rank(ctx, m)) },
		"Genus": func(ctx context.Context) (string, error) { return shown(l.Genus(ctx)) },
		"CheckBasis": func(ctx context.Context) (string, error) {
			return shown(l.CheckBasis(ctx, []int{0, 1, 20}))
		},
		"Transcendental": func(ctx context.Context) (string, error) { return shown(l.Transcendental(ctx)) },
		"Isometric":      func(ctx context.Context) (string, error) { return shown(definite.Isometric(ctx, other)) },
		"FindBasis": func(ctx context.Context) (string, error) {
			basis, _, err := l.FindBasis(ctx)
			return shown(basis, err)
		},
		"Generation": func(ctx context.Context) (string, error) {
			return shown(curves.Surface{Matrix: m}.Generation(ctx))
		},
		"Curves": func(ctx context.Context) (string, error) {
			q, err := curves.OnQuartic(ctx, m, 2)
			if err != nil {
				return "", err
			}
			return shown(q.Classes, nil)
		},
		"Decompose": func(ctx context.Context) (string, error) {
			s := decompose.Surface{Curves: small.Curves, Classes: small.Classes, Products: small.Products}
			return shown(s.Decompose(ctx, d))
		},
		"Walk": func(ctx context.Context) (string, error) {
			r, err := ray.Walk(ctx, small, d, f)
			if err != nil {
				return "", err
			}
			return shown(r.S, nil)
		},
		"Sweep": func(ctx context.Context) (string, error) {
			s, err := ray.Sweep(ctx, small, d, f, f, new(big.Rat), big.NewRat(1, 1))
			if err != nil {
				return "", err
			}
			return shown(s.VolumeIntegral, nil)
		},
		"Parse": func(ctx context.Context) (string, error) {
			m, _, err := matrixfile.Parse(ctx, text.String(), matrixfile.ReadOptions{})
			return shown(m, err)
		},
		"Chambers": func(ctx context.Context) (string, error) {
			return shown(count.Chambers(ctx, m, count.Options{MaxSize: 3}))
		},
		"Automorphisms": func(ctx context.Context) (string, error) { return shown(count.Automorphisms(ctx, m)) },
		"List": func(ctx context.Context) (string, error) {
			n := 0
			err := count.List(ctx, small.Curves, count.ListOptions{}, func(count.Support) bool { n++; return true })
			return shown(n, err)
		},
		"Recount": func(ctx context.Context) (string, error) {
			opts := count.Options{MaxSize: 3}
			types, first, err := count.ByType(ctx, m, opts)
			if err != nil {
				return "", err
			}
			return shown(count.Recount(ctx, m, opts, first, types))
		},
	}
}

// Work ends by unwinding the stack. That must never show as a panic, or as a result.
func TestACancelledCallGivesItsErrorOrItsWholeResult(t *testing.T) {
	for _, calls := range []map[string]call{callsOnLines(t), callsOnMatrices(t)} {
		for name, call := range calls {
			want, err := call(t.Context())
			require.NoError(t, err, name)
			for checks, isWhole := int64(0), false; !isWhole; checks += 1 + checks/2 {
				ctx := new(countdown)
				ctx.Context, ctx.cancel = context.WithCancel(t.Context())
				ctx.left.Store(checks)
				got, err := call(ctx)
				ctx.cancel()
				isWhole = err == nil
				if isWhole {
					require.Equal(t, want, got, "%s after %d checks", name, checks)
				} else {
					require.ErrorIs(t, err, context.Canceled, "%s after %d checks", name, checks)
				}
			}
		}
	}
}
