package lattice_test

import (
	"context"
	"fmt"
	"log"

	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/lattice"
)

// The sum of a triangle of (−2)-curves lies in the radical, which leaves A2.
func ExampleOf() {
	ctx := context.Background()
	triangle, err := intersect.FromInts([][]int64{{-2, 1, 1}, {1, -2, 1}, {1, 1, -2}}, nil)
	if err != nil {
		log.Fatal(err)
	}
	l, err := lattice.Of(ctx, triangle, lattice.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("rank", l.Rank, "signature", l.Signature, "even", l.Even)
	fmt.Println("discriminant", l.Discriminant, "group", l.DiscriminantGroup)

	basis, found, err := l.FindBasis(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("basis", basis, found)
	// Output:
	// rank 2 signature (0, 2) even true
	// discriminant 3 group [3]
	// basis [0 1] true
}

// The lattice U ⊕ ⟨−2⟩, and the same in other generators.
func ExampleLattice_Isometric() {
	ctx := context.Background()
	var both []*lattice.Lattice
	for _, rows := range [][][]int64{{{0, 1, 0}, {1, 0, 0}, {0, 0, -2}}, {{0, 1, 1}, {1, 0, 1}, {1, 1, 0}}} {
		m, err := intersect.FromInts(rows, nil)
		if err != nil {
			log.Fatal(err)
		}
		l, err := lattice.Of(ctx, m, lattice.Options{})
		if err != nil {
			log.Fatal(err)
		}
		both = append(both, l)
	}
	genus, err := both[0].Genus(ctx)
	if err != nil {
		log.Fatal(err)
	}
	comparison, err := both[0].Isometric(ctx, both[1])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(genus.Symbols[0].Text, "and", genus.Form, "and", comparison.Verdict)
	// Output: 1^2 [2^1]_7 and ⟨3/2⟩ and proved
}
