package pipeline

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/permutation"
	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
)

// checkFigures settles the claims on some figures of the configuration, and computes only what they need.
func (w *work) checkFigures(ctx context.Context, kinds []claims.Kind) {
	s := w.newSurvey()
	for _, step := range steps {
		needed := w.list.Find(step.kinds...) != nil ||
			step.kinds[0] == claims.Symmetry && w.list.Find(claims.LargestSkew, claims.SkewSet) != nil
		if !needed || !slices.Contains(kinds, step.kinds[0]) {
			continue
		}
		w.stage(ctx, string(step.kinds[0]), half, func(ctx context.Context) (err error) {
			defer halt.Catch(&err)
			halt.Stop(s.take(ctx, step))
			for _, kind := range step.kinds {
				halt.Stop(w.settle(ctx, kind, s.check))
			}
			return nil
		})
	}
}

func (s survey) check(ctx context.Context, claim *claims.Claim) (finding, error) {
	switch claim.Kind {
	case claims.SkewSet:
		return s.checkSkewSet(claim)
	case claims.Generators:
		return s.checkGenerators(ctx, claim)
	}
	found := s.found.Figures[string(claim.Kind)].judge(claim)
	if found.verdict == False {
		found.reason = s.convention(claim, found.computed)
	}
	return found, nil
}

// convention returns the one by which a false claim may differ from what its author meant, if there is any.
func (s survey) convention(claim *claims.Claim, computed string) string {
	switch _, degrees := s.Subject().Degrees(); {
	case strings.Contains(computed, "^") && !strings.ContainsAny(claim.Stated, "^ ") && claim.Stated != "none":
		return "a value without an exponent is claimed to occur once"
	case slices.Contains(degrees, 0) && !claim.Kind.OfSurface():
		return "the figure is that of the minimal resolution, with its exceptional curves"
	}
	return ""
}

// judge compares a claim with a figure. A bound confirms nothing, but refutes what lies beyond it.
func (f Figure) judge(claim *claims.Claim) finding {
	stated, _ := strconv.Atoi(claim.Stated) // only integers have bounds, and a huge one is read as the largest
	switch bounded := f.AtMost > 0; {
	case f.Value != "":
		return compared(claim, f.Value, "")
	case bounded && stated > f.AtMost:
		return finding{verdict: False, computed: fmt.Sprint("at most ", f.AtMost)}
	case bounded && stated < f.AtLeast:
		return finding{verdict: False, computed: fmt.Sprint("at least ", f.AtLeast)}
	case bounded:
		return unchecked(fmt.Sprintf("it is only known to be at most %d: %s", f.AtMost, f.Reason))
	}
	return unchecked(f.Reason)
}

func (s survey) checkSkewSet(claim *claims.Claim) (finding, error) {
	labels, rows := s.matrix.Labels(), []int(nil)
	for _, label := range claim.Labels {
		i, err := findLabel(label, labels)
		if err != nil {
			return finding{}, fmt.Errorf("%s: %w", claim.Place, err)
		}
		if k := slices.IndexFunc(rows, func(j int) bool { return s.matrix.At(i, j).Sign() != 0 }); k >= 0 {
			return compared(claim, "not skew", claim.Labels[k]+" meets "+label), nil
		}
		rows = append(rows, i)
	}
	switch {
	case len(rows) < len(s.found.SkewSet):
		return compared(claim, "not largest", fmt.Sprintf("there are %d disjoint curves", len(s.found.SkewSet))), nil
	case len(rows) < s.found.SkewAtMost:
		return unchecked("the curves are disjoint, but the search for more ran out of time"), nil
	}
	return compared(claim, claims.IsLargestSkew, ""), nil
}

func (s survey) checkGenerators(ctx context.Context, claim *claims.Claim) (finding, error) {
	n, generators := s.matrix.Size(), [][]int(nil)
	for k, text := range claim.Labels {
		images, err := permutation.ParseCycles(text)
		halt.Stop(err)
		g := list.Range[int](n)
		for from, to := range images {
			if from >= n {
				return finding{}, fmt.Errorf("%s: permutation %d names a row beyond the last, %d", claim.Place, k+1, n)
			}
			g[from] = to
		}
		for i := range n {
			halt.Check(ctx)
			for j := range i + 1 {
				if s.matrix.At(i, j).Cmp(s.matrix.At(g[i], g[j])) != 0 {
					return compared(claim, "no symmetries",
						fmt.Sprintf("permutation %d changes the entry in row %d, column %d", k+1, i+1, j+1)), nil
				}
			}
		}
		generators = append(generators, g)
	}
	if s.found.Group == nil {
		return unchecked(s.found.Figures[string(claims.Symmetry)].Reason), nil
	}
	if order := permutation.Order(ctx, generators); order.Cmp(s.found.Group.Order) != 0 {
		return compared(claim, "a subgroup", fmt.Sprintf("it has %s of the %s elements", order, s.found.Group.Order)), nil
	}
	return compared(claim, claims.AreGenerators, ""), nil
}
