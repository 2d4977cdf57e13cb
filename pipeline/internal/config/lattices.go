package config

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/intersect/matrixfile"
	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
)

// readOther reads a matrix, by its rows or as the name of a lattice. Any other name is kept for the
// stage that checks the claim.
func readOther(n node, claim *claims.Claim) {
	if n.Kind == yaml.ScalarNode {
		claim.Stated = n.sentence()
		if m, reading, err := matrixfile.ParseLattice(claim.Stated); err == nil {
			claim.Gram, claim.Reading = m, reading
		} else if name := n.scalar(); !strings.Contains(name, "\n") && name[0] != '[' {
			claim.Stated, claim.Folder = name, filepath.Dir(n.file)
			return
		}
	}
	if claim.Gram == nil {
		claim.Gram = new(Config).readMatrix(n)
		claim.Stated = fmt.Sprintf("the %[1]d×%[1]d Gram matrix", claim.Gram.Size())
	}
	if claim.Kind == claims.Isometric && !claim.Gram.IsIntegral() {
		n.refuse("the Gram matrix of a lattice has integer entries")
	}
}

// readBinaryForm reads [a, b, c] or [[a, b], [b, c]], and writes the reduced form.
func readBinaryForm(n node) string {
	const wrong = "expected a positive definite form [a, b, c], which has the Gram matrix [[a, b], [b, c]]"
	items := n.items()
	switch {
	case len(items) == 2 && len(items[0].items()) == 2 && len(items[1].items()) == 2:
		items = slices.Concat(items[0].items(), items[1].items())
	case len(items) == 3:
		items = []node{items[0], items[1], items[1], items[2]}
	default:
		n.refuse(wrong)
	}
	gram := list.Map(items, func(item node) int64 { return int64(item.intBetween(-math.MaxInt32, math.MaxInt32)) })
	reduced, definite := lattice.BinaryForm{gram[0], gram[1], gram[3]}.Reduced()
	if !definite || gram[1] != gram[2] {
		n.refuse(wrong)
	}
	return reduced.String()
}
