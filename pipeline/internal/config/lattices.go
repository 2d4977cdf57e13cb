package config

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/intersect/matrixfile"
	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
)

// readOther reads a matrix, by its rows or as the name of a lattice. Any other name is kept for the
// stage that checks the claim.
func readOther(n node, claim *claims.Claim) (err error) {
	if n.Kind == yaml.ScalarNode {
		if claim.Stated, err = n.sentence(); err != nil {
			return err
		}
		if m, reading, err := matrixfile.ParseLattice(claim.Stated); err == nil {
			claim.Gram, claim.Reading = m, reading
		} else if name := strings.TrimSpace(n.Value); !strings.Contains(name, "\n") && name[0] != '[' {
			claim.Stated, claim.Folder = name, filepath.Dir(n.file)
			return nil
		}
	}
	if claim.Gram == nil {
		if claim.Gram, err = new(Config).readMatrix(n); err != nil {
			return err
		}
		claim.Stated = fmt.Sprintf("the %[1]d×%[1]d Gram matrix", claim.Gram.Size())
	}
	if claim.Kind == claims.Isometric && !claim.Gram.IsIntegral() {
		return n.errorf("the Gram matrix of a lattice has integer entries")
	}
	return nil
}

// readBinaryForm reads [a, b, c] or [[a, b], [b, c]], and writes the reduced form.
func readBinaryForm(n node) (string, error) {
	wrong := n.errorf("expected a positive definite form [a, b, c], which has the Gram matrix [[a, b], [b, c]]")
	items := n.items()
	switch {
	case len(items) == 2 && len(items[0].items()) == 2 && len(items[1].items()) == 2:
		items = slices.Concat(items[0].items(), items[1].items())
	case len(items) == 3:
		items = []node{items[0], items[1], items[1], items[2]}
	default:
		return "", wrong
	}
	var gram [4]int64
	for k, item := range items {
		entry, err := item.intBetween(-math.MaxInt32, math.MaxInt32)
		if err != nil {
			return "", err
		}
		gram[k] = int64(entry)
	}
	reduced, definite := lattice.BinaryForm{gram[0], gram[1], gram[3]}.Reduced()
	if !definite || gram[1] != gram[2] {
		return "", wrong
	}
	return reduced.String(), nil
}
