package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
)

// claims returns the claims that are about this job's matrix. If the input has
// changed the matrix and so put claims aside, it also returns a sentence on that.
func (j *Job) claims() (list claims.List, aside string) {
	stated := slices.Sorted(maps.Keys(j.source.Claims))
	switch degree := j.curveDegree; {
	case len(stated) == 0:
		return nil, ""
	case j.source.ClaimsAside != "":
		return nil, j.source.ClaimsAside
	case j.input.Select != "":
		return nil, "The config's claims are about all its curves, so they do not apply to a selection."
	case j.input.Negate:
		return nil, fmt.Sprintf("The config's claims are about its matrix as given, so they do not apply under %s.",
			j.input.Spell("Negate"))
	case !slices.Contains(stated, degree):
		return j.source.ClaimsAt(degree), fmt.Sprintf(
			"The config has no claims about the curves of degree up to %d; it has some for %s %d.", degree,
			j.input.Spell("CurveDegree"), stated[0])
	}
	return j.source.ClaimsAt(j.curveDegree), ""
}

// Claims returns the config's claims about the selected curves, all unchecked.
func (j *Job) Claims() []Claim {
	list, _ := j.claims()
	return facts{counts: new(Counts)}.judge(list)
}

// Verify checks the claims, and computes only what they need. It is an error if
// there are none. The budget and ctx end it as they do [Job.Run].
func (j *Job) Verify(ctx context.Context, opts Options) (*Results, error) {
	list, aside := j.claims()
	if aside != "" {
		return nil, errors.New("nothing to verify. " + aside)
	}
	if len(list) == 0 {
		return nil, errors.New("nothing to verify: the input has no claims; they go under the key claims of a config")
	}
	w := &work{Job: j, list: list, clock: startClock(j.charge(cmp.Or(opts.Budget, j.source.Budget, Unlimited)))}
	w.needed.matrix = slices.ContainsFunc(list, func(c claims.Claim) bool { return !c.Kind.OfSurface() })
	w.needed.lattice, w.needed.rank = list.Needs(claims.LatticeStage), list.Needs(claims.RankStage)
	opts.Count.MaxSize, w.needed.count = list.CountNeeded()
	return w.do(ctx, opts)
}
