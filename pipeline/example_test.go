package pipeline_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"time"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/pipeline"
)

// Check the paper of Bauer and Schmitz.
func Example() {
	ctx := context.Background()
	job, err := pipeline.Open(ctx, pipeline.Input{Path: "schur"}) // or a file, Phi, Equation, Matrix
	if err != nil {
		log.Fatal(err)
	}
	r, err := job.Run(ctx, pipeline.Options{Budget: time.Minute})
	if err != nil {
		log.Fatal(err)
	}
	total, complete := r.Counts.Total()
	fmt.Println(r.Lines.Len(), r.Lattice.Rank, r.Lattice.Discriminant, total, complete)
	fmt.Println("all claims hold:", r.Tally(pipeline.Confirmed) == len(r.Claims))
	// Output:
	// 64 20 -48 8260383569 true
	// all claims hold: true
}

// Count in shares, as on several machines, and add them up.
func ExampleMerge() {
	ctx := context.Background()
	job, err := pipeline.Open(ctx, pipeline.Input{Phi: "x^3 + y^3"})
	if err != nil {
		log.Fatal(err)
	}
	dir, err := os.MkdirTemp("", "shards")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	paths := []string{filepath.Join(dir, "0.json"), filepath.Join(dir, "1.json")}
	for i, path := range paths {
		data, err := job.CountShard(ctx, pipeline.CountOptions{Options: count.Options{Shard: count.Shard{Index: i, Of: len(paths)}}})
		if err = errors.Join(err, os.WriteFile(path, data, 0o666)); err != nil {
			log.Fatal(err)
		}
	}
	sum, err := pipeline.Merge(paths...)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(sum.Counts.Total())
	// Output: 2764 true
}
