package config

import (
	"fmt"
	"math"

	"gopkg.in/yaml.v3"

	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/intersect/matrixfile"
	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
)

// readIsometric reads the name of a lattice, or its Gram matrix.
func readIsometric(n node, claim *claims.Claim) (err error) {
	if n.Kind == yaml.ScalarNode {
		if claim.Stated, err = n.sentence(); err != nil {
			return err
		}
		claim.Gram, claim.Reading, err = matrixfile.ParseLattice(claim.Stated)
		err = n.blame(err)
	} else if claim.Gram, err = new(Config).readMatrix(n); err == nil {
		claim.Stated = fmt.Sprintf("the %[1]d×%[1]d Gram matrix", claim.Gram.Size())
	}
	if err == nil && !claim.Gram.IsIntegral() {
		return n.fail("the Gram matrix of a lattice has integer entries")
	}
	return err
}

// readBinaryForm reads [a, b, c] or [[a, b], [b, c]], and writes the reduced form.
func readBinaryForm(n node) (string, error) {
	wrong := n.fail("expected a positive definite form [a, b, c], which has the Gram matrix [[a, b], [b, c]]")
	items, err := n.list("")
	if err == nil && len(items) == 2 {
		first, firstErr := items[0].list("")
		second, secondErr := items[1].list("")
		if firstErr != nil || secondErr != nil || len(first) != 2 || len(second) != 2 || first[1].Value != second[0].Value {
			return "", wrong
		}
		items = append(first, second[1])
	}
	if err != nil || len(items) != 3 {
		return "", wrong
	}
	var form lattice.BinaryForm
	for k, item := range items {
		entry, err := item.intBetween(-math.MaxInt32, math.MaxInt32)
		if err != nil {
			return "", err
		}
		form[k] = int64(entry)
	}
	reduced, definite := form.Reduced()
	if !definite {
		return "", wrong
	}
	return reduced.String(), nil
}
