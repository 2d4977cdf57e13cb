package lines_test

import (
	"context"
	"fmt"
	"log"

	"github.com/zariski-chambers/zariski/lines"
)

func ExampleFind() {
	phi, err := lines.ParseForm("x*(x^3 - y^3)")
	if err != nil {
		log.Fatal(err)
	}
	set, err := lines.Find(context.Background(), lines.Surface{Phi: phi}, lines.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(set.Len(), "lines,", set.Route(), "with conductor", set.Conductor())
	equations, _ := set.Equations(6)
	fmt.Println(set.Label(6), equations)
	// Output:
	// 64 lines, exact with conductor 12
	// L2_3 [[-1 1 0 0] [0 0 -1 E(3)]]
}

func ExampleSet_Numerical() {
	phi, err := lines.ParseForm("x^5 - xy^4 + y^5")
	if err != nil {
		log.Fatal(err)
	}
	set, err := lines.Find(context.Background(), lines.Surface{Phi: phi}, lines.Options{})
	if err != nil {
		log.Fatal(err)
	}
	equations, err := set.Numerical(context.Background(), 6)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(set.Len(), "lines,", set.Route())
	fmt.Println(set.Label(24), equations[24][0])
	// Output:
	// 30 lines, certified
	// L5_5 [-1.000000 -1.167304 0.000000 0.000000]
}

// The Clebsch cubic has 27 real lines, of which 12 need √5.
func ExampleParseSurface() {
	ctx := context.Background()
	surface, err := lines.ParseSurface(ctx, lines.Source{Equation: "x^3 + y^3 + z^3 + w^3 = (x + y + z + w)^3"})
	if err != nil {
		log.Fatal(err)
	}
	set, err := surface.Find(ctx, lines.Options{})
	if err != nil {
		log.Fatal(err)
	}
	orbits, err := set.Orbits(ctx)
	if err != nil {
		log.Fatal(err)
	}
	rationals, _ := set.Rational()
	reals, _ := set.Real()
	fmt.Println(set.Len(), "lines:", rationals, "rational,", reals, "real")
	o := orbits[rationals]
	fmt.Printf("%s: %s = %s = 0, where %s = 0\n", set.Label(o.First), o.Equations[0], o.Equations[1], o.MinimalPolynomial)
	// Output:
	// 27 lines: 15 rational, 27 real
	// L16_1: t*x - y - z = x - t*y + w = 0, where t^2 + t - 1 = 0
}
