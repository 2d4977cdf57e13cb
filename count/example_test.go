package count_test

import (
	"context"
	"fmt"
	"log"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/intersect"
)

// square returns the matrix of a cycle of four (−2)-curves.
func square() *intersect.Matrix {
	m, err := intersect.FromInts([][]int64{{-2, 1, 0, 1}, {1, -2, 1, 0}, {0, 1, -2, 1}, {1, 0, 1, -2}}, nil)
	if err != nil {
		log.Fatal(err)
	}
	return m
}

func ExampleChambers() {
	result, err := count.Chambers(context.Background(), square(), count.Options{})
	if err != nil {
		log.Fatal(err)
	}
	total, _ := result.Total()
	fmt.Println(result.BySize, total, result.GroupOrder)
	// Output: [1 4 6 4] 15 8
}

func ExampleList() {
	opts := count.ListOptions{MinSize: 2, MaxSize: 2, Orbits: true}
	err := count.List(context.Background(), square(), opts, func(s count.Support) bool {
		fmt.Println(s.Curves, s.OrbitSize)
		return true
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// [0 1] 4
	// [0 2] 2
}

func ExampleByType() {
	types, _, err := count.ByType(context.Background(), square(), count.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, t := range types {
		fmt.Println(t.Type, t.Count)
	}
	// Output:
	// 0 1
	// A1 4
	// 2A1 2
	// A2 4
	// A3 4
}

func ExampleType() {
	fmt.Println(count.Type(square(), []int{0, 1, 2}))
	fmt.Println(count.Type(square(), []int{0, 2}))
	// Output:
	// A3 true
	// 2A1 true
}

// The plane blown up in two points, with the basis H, E1, E2. Its curves are E1, E2 and H − E1 − E2.
func ExampleNewClasses() {
	gram := [][]int64{{1, 0, 0}, {0, -1, 0}, {0, 0, -1}}
	curves, err := count.NewClasses(gram, [][]int64{{0, 1, 0}, {0, 0, 1}, {1, -1, -1}}, []int{0, 0, 1})
	if err != nil {
		log.Fatal(err)
	}
	result, err := count.Chambers(context.Background(), curves, count.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.BySize, result.ByDegree)
	// Output: [1 3 1] [4 5]
}
