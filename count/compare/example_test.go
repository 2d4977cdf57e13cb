package compare_test

import (
	"context"
	"fmt"
	"log"

	"github.com/zariski-chambers/zariski/count/compare"
	"github.com/zariski-chambers/zariski/intersect"
)

func ExampleMatch() {
	first, _ := intersect.FromInts([][]int64{{-1, 1}, {1, -2}}, nil)
	second, _ := intersect.FromInts([][]int64{{-2, 0, 1}, {0, -2, 0}, {1, 0, -1}}, nil)
	rows, _, err := compare.Match(context.Background(), first, second, true)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(rows)
	// Output: [2 0]
}
