package source

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/intersect/matrixfile"
	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
	"github.com/zariski-chambers/zariski/pipeline/internal/config"
	"github.com/zariski-chambers/zariski/pipeline/internal/model"
)

// latticeName reads a path such as "U + 2E8". The curves are the basis.
func (r *reader) latticeName() (model.Model, error) {
	m, reading, err := matrixfile.ParseLattice(r.Path)
	switch {
	case errors.Is(err, matrixfile.ErrNoLatticeName):
		return nil, nil
	case err != nil:
		return nil, fmt.Errorf("%q is %w, and as the name of a lattice: %w", r.Path, ErrUnknown, err)
	case reading != "":
		r.Note(reading)
	}
	r.hintAtK3(m)
	r.config.Name = r.Path
	return &model.Given{Curves: m, Kind: "basis vectors"}, nil
}

// hintAtK3 speaks up if the lattice can be that of a K3 surface.
func (r *reader) hintAtK3(m *intersect.Matrix) {
	if r.K3 || m.Size() > 22 {
		return
	}
	l, err := lattice.Of(context.Background(), m, lattice.Options{})
	if err == nil && l.Even && l.Signature == (lattice.Signature{Positive: 1, Negative: m.Size() - 1}) {
		r.Note(fmt.Sprintf("the curves are the basis vectors; for those of a K3 surface with this lattice, add %s",
			r.Spell("K3")))
	}
}

// A K3Request has the fields of a pipeline.Input that bear on a K3 surface, and the time for the search.
type K3Request struct {
	Polarization string
	CurveDegree  int
	Negate       bool
	Time         time.Duration
}

// AsK3 takes the matrix for a Néron–Severi lattice, and reports whether the request or the config ask for that.
func (s *Source) AsK3(ctx context.Context, r Request, k K3Request) (_ bool, err error) {
	flag, polarization := r.Spell("K3"), s.Polarization
	if k.Polarization != "" {
		polarization = config.Text{Value: k.Polarization, Place: r.Spell("Polarization")}
	}
	o := model.K3Options{Listener: r.Listener, Time: k.Time, Degree: k.CurveDegree}
	if o.Bound = r.Spell("Polarization") + " and " + r.Spell("CurveDegree"); s.HasCurveDegree {
		o.Degree = cmp.Or(o.Degree, s.CurveDegree)
	}
	given, isMatrix := s.Model.(*model.Given)
	switch {
	case !r.K3 && !s.K3 && polarization.Value != "":
		return false, fmt.Errorf("%s needs %s", polarization.Place, flag)
	case !r.K3 && !s.K3:
		return false, nil
	case !isMatrix || given.Coordinates != nil:
		return false, fmt.Errorf("%s takes a Gram matrix or the name of a lattice, "+
			"but this input has curves of its own", flag)
	case o.Degree != 0 && polarization.Value == "":
		return false, fmt.Errorf("a curve degree on a K3 lattice needs %s", r.Spell("Polarization"))
	}
	if o.Polarization, err = readPolarization(polarization); err != nil {
		return false, err
	}
	switch stated := s.ClaimsAt(s.CurveDegree); {
	case !s.K3 && stated.Find(claims.InfinitelyMany, claims.AllNegative) == nil:
		s.ClaimsAside = "The config's claims are about its matrix as given, so they do not apply under " + flag + "."
	case o.Degree > 0 && !s.HasCurveDegree && (o.Degree == 1 || s.Claims[o.Degree] == nil),
		o.Degree > 0 && k.Polarization != "" && s.Polarization.Value != "":
		s.ClaimsAside = "The config's claims are about other curves of its lattice."
	}
	ns := *given
	if ns.Gram, err = withBasisNames(given.Curves); k.Negate && err == nil {
		ns.Gram = ns.Gram.Negate()
	}
	if err == nil {
		s.Model, err = model.NewK3(ctx, ns, o)
	}
	return err == nil, err
}

func readPolarization(text config.Text) (class []*big.Int, _ error) {
	if text.Value == "" {
		return nil, nil
	}
	bare := strings.TrimSpace(strings.ReplaceAll(text.Value, "−", "-"))
	if n := len(bare); n > 2 && (bare[0] == '[' && bare[n-1] == ']' || bare[0] == '(' && bare[n-1] == ')') {
		bare = bare[1 : n-1]
	}
	for entry := range strings.SplitSeq(bare, ",") {
		x, ok := new(big.Int).SetString(strings.TrimSpace(entry), 10)
		if !ok {
			return nil, fmt.Errorf("%s: %q is no integer; give the coordinates of a class, as in 1,1,0",
				text.Place, entry)
		}
		class = append(class, x)
	}
	return class, nil
}

// withBasisNames calls the rows e1, e2, …, unless they have labels of their own.
func withBasisNames(m *intersect.Matrix) (*intersect.Matrix, error) {
	named := func(letter string) []string {
		return list.Of(m.Size(), func(i int) string { return fmt.Sprint(letter, i+1) })
	}
	if !slices.Equal(m.Labels(), named("C")) {
		return m, nil
	}
	return intersect.New(list.Of(m.Size(), func(i int) []*big.Rat {
		return list.Of(m.Size(), func(j int) *big.Rat { return m.At(i, j) })
	}), named("e"))
}
