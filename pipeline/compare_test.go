package pipeline_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/count/compare"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/pipeline"
)

func ExampleJob_Compare() {
	ctx := context.Background()
	cubic, err := pipeline.Open(ctx, pipeline.Input{Path: "clebsch"})
	if err != nil {
		log.Fatal(err)
	}
	blownUp, err := pipeline.Open(ctx, pipeline.Input{Path: "delpezzo-6"})
	if err != nil {
		log.Fatal(err)
	}
	c, err := cubic.Compare(ctx, blownUp, pipeline.CompareOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.Verdict, len(c.Rows))
	// Output: proved 27
}

// The match of a shuffled copy should take at most three times as long as the group, and the refutation a second.
func BenchmarkCompare(b *testing.B) {
	matrix := func(name string) *intersect.Matrix {
		job, err := pipeline.Open(b.Context(), pipeline.Input{Path: name})
		require.NoError(b, err)
		m, err := job.Matrix(b.Context())
		require.NoError(b, err)
		return m
	}
	m := matrix("icosahedral-20")
	shuffled, err := m.Select(rand.New(rand.NewPCG(1, 2)).Perm(m.Size()))
	require.NoError(b, err)
	b.Run("group of 1600 lines", func(b *testing.B) {
		for b.Loop() {
			_, err := count.Automorphisms(b.Context(), m)
			require.NoError(b, err)
		}
	})
	match := func(first, second *intersect.Matrix, within, found bool) func(*testing.B) {
		return func(b *testing.B) {
			for b.Loop() {
				rows, _, err := compare.Match(b.Context(), first, second, within)
				require.NoError(b, err)
				require.Equal(b, found, rows != nil)
			}
		}
	}
	b.Run("1600 lines shuffled", match(m, shuffled, false, true))
	b.Run("13 skew lines on the Fermat quartic", match(matrix("13A1"), matrix("fermat-4"), true, false))
}
