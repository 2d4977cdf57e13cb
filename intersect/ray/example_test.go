package ray_test

import (
	"context"
	"fmt"
	"log"

	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/intersect/decompose"
	"github.com/zariski-chambers/zariski/intersect/ray"
)

// On the plane blown up in two points, −K is 3·L12 + 2·E1 + 2·E2.
func ExampleWalk() {
	m, err := curves.DelPezzo(2)
	if err != nil {
		log.Fatal(err)
	}
	s := &decompose.Surface{Curves: m}
	d, _ := s.Parse("3*L12 + 2*E1 + 2*E2")
	f, _ := s.Parse("L12")
	r, err := ray.Walk(context.Background(), s, d, f)
	if err != nil {
		log.Fatal(err)
	}
	for _, piece := range r.Pieces {
		fmt.Println(piece.From, "to", piece.To, piece.Volume)
	}
	fmt.Println("S =", r.S, "proved:", r.Assumption == "")
	// Output:
	// 0 to 1 [7/1 -2/1 -1/1]
	// 1 to 3 [9/1 -6/1 1/1]
	// S = 25/21 proved: true
}
