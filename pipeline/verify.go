package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/zariski-chambers/zariski/internal/abelian"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
)

// latticeKinds are the claims that need more of the lattice than its rank.
var latticeKinds = []claims.Kind{claims.Signature, claims.Discriminant, claims.DiscriminantGroup, claims.Parity, claims.Basis}

// claims returns the claims that are about this job's matrix. If the input has
// changed the matrix and so put claims aside, it also returns a sentence on that.
func (j *Job) claims() (list claims.List, aside string) {
	stated := slices.Sorted(maps.Keys(j.config.Claims))
	switch degree := j.curveDegree(); {
	case len(stated) == 0:
		return nil, ""
	case j.input.Select != "":
		return nil, "The config's claims are about all its curves, so they do not apply to a selection."
	case j.input.Negate:
		return nil, fmt.Sprintf("The config's claims are about its matrix as given, so they do not apply under %s.", j.input.Spell("Negate"))
	case !slices.Contains(stated, degree):
		return j.config.ClaimsAt(degree), fmt.Sprintf(
			"The config has no claims about the curves of degree up to %d; it has some for %s %d.", degree, j.input.Spell("CurveDegree"), stated[0])
	}
	return j.config.ClaimsAt(j.curveDegree()), ""
}

// Claims returns the config's claims about the selected curves, all unchecked.
func (j *Job) Claims() []Claim {
	list, _ := j.claims()
	return facts{}.judge(list)
}

// Verify checks the claims, and computes only what they need. It is an error if
// there are none. If ctx ends first, it returns the results so far together with
// the context's error.
func (j *Job) Verify(ctx context.Context, opts Options) (*Results, error) {
	list, aside := j.claims()
	if aside != "" {
		return nil, errors.New("nothing to verify. " + aside)
	}
	if len(list) == 0 {
		return nil, errors.New("nothing to verify: the input has no claims; they go under the key claims of a config")
	}
	r, known := new(Results), map[claims.Kind]string{}
	err := j.establish(ctx, list, known)
	if maxSize, needed := list.CountNeeded(); needed && err == nil {
		opts.Count.MaxSize, opts.Budget = maxSize, cmp.Or(opts.Budget, j.config.Budget, Unlimited)
		r.Counts, err = j.CountWithin(ctx, opts)
	}
	return j.conclude(ctx, r, known, err)
}

// establish adds to known the values that the claims need, but for the counts.
func (j *Job) establish(ctx context.Context, list claims.List, known map[claims.Kind]string) error {
	if j.surface != nil {
		set, err := j.Lines(ctx)
		if err != nil {
			return err
		}
		known[claims.Lines] = strconv.Itoa(set.Len())
		known[claims.GroupOrder] = strconv.Itoa(set.GroupOrder())
	}
	if !slices.ContainsFunc(list, func(c claims.Claim) bool { return !c.Kind.OfSurface() }) {
		return nil
	}
	m, err := j.Matrix(ctx)
	if err != nil {
		return err
	}
	known[claims.Curves] = strconv.Itoa(m.Size())
	switch {
	case list.Find(latticeKinds...) != nil:
		return j.establishLattice(ctx, list.Find(claims.Basis), known)
	case list.Find(claims.Rank) == nil:
		return nil
	case j.lattice != nil:
		known[claims.Rank] = strconv.Itoa(j.lattice.Rank)
		return nil
	}
	defer j.begin("computing the rank").end()
	rank, err := lattice.Rank(ctx, m)
	if err == nil {
		known[claims.Rank] = strconv.Itoa(rank)
	}
	return err
}

func (j *Job) establishLattice(ctx context.Context, basis *claims.Claim, known map[claims.Kind]string) error {
	l, err := j.Lattice(ctx)
	if err != nil {
		return err
	}
	known[claims.Rank] = strconv.Itoa(l.Rank)
	known[claims.Signature] = claims.SignatureText(l.Signature.Positive, l.Signature.Negative)
	known[claims.Discriminant] = l.Discriminant.String()
	known[claims.DiscriminantGroup] = abelian.Text(l.DiscriminantGroup)
	known[claims.Parity] = claims.ParityText(l.Even)
	if basis == nil {
		return nil
	}
	labels, named := j.matrix.Labels(), make([]int, len(basis.Labels))
	for k, label := range basis.Labels {
		if named[k], err = findLabel(label, labels); err != nil {
			return fmt.Errorf("%s: %w", basis.Place, err)
		}
	}
	check, err := l.CheckBasis(ctx, named)
	switch {
	case err != nil:
		return err
	case check.IsBasis:
		known[claims.Basis] = claims.BasisText(len(named))
	default:
		known[claims.Basis] = fmt.Sprintf("rank %d of %d, determinant %s", check.Rank, l.Rank, check.Determinant)
	}
	return nil
}
