package source

import (
	"errors"
	"fmt"

	"github.com/zariski-chambers/zariski/intersect/matrixfile"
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
	r.config.Name = r.Path
	return &model.Given{Curves: m, Kind: "basis vectors"}, nil
}
