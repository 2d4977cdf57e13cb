package count

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/bysize"
	"github.com/zariski-chambers/zariski/count/internal/engine"
	"github.com/zariski-chambers/zariski/internal/dynkin"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A TypeCount is the number of supports with one ADE type.
type TypeCount struct {
	Type  string // such as "2A1+A3+D4"; "0" for the nef chamber
	Size  int    // the number of curves
	Count *big.Int
}

// Type returns the ADE type of a support, given by distinct rows of m. A chain of n curves
// that ends in a (−1)-curve is called B_n. It reports false unless all are (−1)- or
// (−2)-curves with non-negative intersection numbers, and negative definite.
func Type(m Matrix, support []int) (string, bool) { return dynkin.Of(m, support) }

// ByType counts the supports by [Type], in order of size and then of type,
// and also by size. Every diagonal entry of m must be −1 or −2, and every other entry
// a non-negative integer. The options must ask for the fast algorithm, and for
// no shard and no saved state.
func ByType(ctx context.Context, m Matrix, opts Options) (_ []TypeCount, _ *Result, err error) {
	if err := opts.check(); err != nil {
		return nil, nil, err
	}
	if opts.Algorithm != Fast || opts.isShared() {
		return nil, nil, errors.New("count: a count by type takes the fast algorithm, and cannot be sharded, saved or resumed")
	}
	defer halt.Catch(&err)
	halt.Stop(checkRoots(ctx, m))
	form := newPositiveForm(ctx, m)
	var types []TypeCount
	isShort := func(i int) bool { x, _ := m.Int64At(i, i); return x == -1 }
	if opts.limit(m) <= 2 && list.Where(m.Size(), isShort) == nil {
		types = countSmall(form, opts.limit(m)).byType()
	} else {
		types = classify(m, form.matrix(), opts, opts.tuning())
	}
	var bySize bysize.Polynomial
	for _, t := range types {
		bySize = bySize.AddMul(t.Count, t.Size, bysize.One)
	}
	return types, &Result{BySize: bySize, Complete: opts.leavesNothingOut(m, bySize)}, nil
}

// classify counts by type for m, whose positive form is a. A support is a union
// of supports in the connected parts of the configuration.
func classify(m Matrix, a *bareiss.Matrix, opts Options, tuning engine.Tuning) []TypeCount {
	table := classByType{"0": {Count: big.NewInt(1)}}
	for _, rows := range a.Components() {
		classes := engine.Classify(a.Reduce(nil, rows), opts.limit(m), opts.workers(), tuning, opts.progress())
		table = unions(a.Context, m, table, classes, opts.limit(m))
	}
	var types []TypeCount
	for name, class := range table {
		types = append(types, TypeCount{Type: name, Size: len(class.Example), Count: class.Count})
	}
	slices.SortFunc(types, func(x, y TypeCount) int { return cmp.Or(x.Size-y.Size, cmp.Compare(x.Type, y.Type)) })
	return types
}

type classByType = map[string]engine.Class

// unions returns by type the unions of a set in table with one in classes.
func unions(ctx context.Context, m Matrix, table classByType, classes []engine.Class, limit int) classByType {
	product := classByType{}
	var support []int
	for _, x := range table {
		for _, y := range classes {
			halt.Check(ctx)
			example := slices.Concat(x.Example, y.Example)
			if len(example) > limit {
				continue
			}
			support = widen(support, example)
			name, ok := dynkin.Of(m, support)
			if !ok {
				halt.Stop(fmt.Errorf("count: internal fault: the definite set %v is no Dynkin diagram", support))
			}
			count := new(big.Int).Mul(x.Count, y.Count)
			if known, ok := product[name]; ok {
				count.Add(count, known.Count)
			}
			product[name] = engine.Class{Example: example, Count: count}
		}
	}
	return product
}

// checkRoots checks that m is a matrix of (−1)- and (−2)-curves.
func checkRoots(ctx context.Context, m Matrix) error {
	for i := range m.Size() {
		halt.Check(ctx)
		if x, fits := m.Int64At(i, i); !fits || x != -2 && x != -1 {
			return fmt.Errorf("count: types need (−1)- or (−2)-curves, but curve %d has self-intersection %s",
				i+1, m.At(i, i).RatString())
		}
		for j := range i {
			if x, fits := m.Int64At(i, j); fits && x >= 0 {
				continue
			}
			if x := m.At(i, j); !x.IsInt() || x.Sign() < 0 {
				return fmt.Errorf("count: ADE types need non-negative integer intersection numbers, but row %d, column %d is %s", j+1, i+1, x.RatString())
			}
		}
	}
	return nil
}
