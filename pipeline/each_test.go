package pipeline

import (
	"context"
	"fmt"
	"runtime"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
)

const hessePencil = "x^3 + y^3 + z^3 + w^3 + t*x*y*z"

func manyValues(n int) map[string][]string {
	return map[string][]string{"t": list.Of(n, strconv.Itoa)}
}

func ExampleEach() {
	in := Input{Equation: "x^3*z + y^3*w + x*y*(z^2 - w^2) + t*(z*w^3 - z^3*w)"}
	countLines := func(ctx context.Context, item Item) string {
		job, err := Open(ctx, item.Input)
		if err == nil {
			_, err = job.Lines(ctx)
		}
		if err != nil {
			return "t = " + item.Input.Set["t"] + " is refused"
		}
		return fmt.Sprint("t = ", item.Input.Set["t"], " has ", job.Subject().Lines.Len(), " lines")
	}
	values := map[string][]string{"t": {"-2/27", "0", "16/27"}}
	for text, err := range Each(context.Background(), in, values, countLines) {
		if err != nil {
			panic(err)
		}
		fmt.Println(text)
	}
	// Output:
	// t = -2/27 has 54 lines
	// t = 0 is refused
	// t = 16/27 has 60 lines
}

func TestEachTakesEveryCombinationFromAStream(t *testing.T) {
	in := Input{Text: strings.NewReader("f = x^3 + a*y^3 + b*z^3 + c*w^3;"), Set: map[string]string{"c": "5"}}
	open := func(ctx context.Context, item Item) string {
		_, err := Open(ctx, item.Input)
		return fmt.Sprint(item.Number, "/", item.Of, item.Input.Set, err == nil)
	}
	var got []string
	for text, err := range Each(t.Context(), in, map[string][]string{"a": {"1", "2"}, "b": {"1/0", "3"}}, open) {
		require.NoError(t, err)
		got = append(got, text)
	}
	assert.Equal(t, []string{
		"1/4 map[a:1 b:1/0 c:5] false", "2/4 map[a:1 b:3 c:5] true",
		"3/4 map[a:2 b:1/0 c:5] false", "4/4 map[a:2 b:3 c:5] true",
	}, got)
}

func TestEachKeepsTheOrderAndHoldsFewResults(t *testing.T) {
	var begun atomic.Int64
	number := func(_ context.Context, item Item) int {
		begun.Add(1)
		return item.Number
	}
	most, seen := lookahead*runtime.GOMAXPROCS(0)+1, 0
	for n, err := range Each(t.Context(), Input{Equation: hessePencil}, manyValues(10*most), number) {
		require.NoError(t, err)
		seen++
		require.Equal(t, seen, n)
		require.LessOrEqual(t, int(begun.Load()), seen+most)
		if seen == 3*most {
			break
		}
	}
	assert.LessOrEqual(t, int(begun.Load()), 4*most)
}

func TestEachEndsWithTheErrorOfTheWhole(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	lastError := func(in Input, values map[string][]string) (last error) {
		for _, last = range Each(ctx, in, values, func(context.Context, Item) bool { return true }) {
			if last == nil {
				cancel()
			}
		}
		return last
	}
	assert.ErrorIs(t, lastError(Input{Path: "no-such-file"}, nil), ErrUnknownInput)
	assert.ErrorIs(t, lastError(Input{Equation: hessePencil}, manyValues(0)), errCombinations)
	assert.ErrorIs(t, lastError(Input{Equation: hessePencil}, manyValues(100_000)), context.Canceled)
}

func randomCubics(n int) []string {
	var random seeded.Source
	monomials := strings.Fields("x^3 y^3 z^3 w^3 x*y*z x*y*w x*z*w y*z*w x^2*y y^2*z z^2*w w^2*x")
	term := func(monomial string) string { return fmt.Sprint(1+random.Below(9), "*", monomial) }
	return list.Of(n, func(int) string { return strings.Join(list.Map(monomials, term), " + ") })
}

// This reports the bytes for each item of a text that are alive at its first item, and at its last.
func BenchmarkMemoryOfItems(b *testing.B) {
	const n, ring = 5000, "R<x,y,z,w> := PolynomialRing(Rationals(), 4);\n"
	cubics := randomCubics(n)
	matrices := list.Of(n, func(k int) string { return fmt.Sprintf("M%d = [-2,1,0; 1,-2,1; 0,1,-%d];\n", k, k+2) })
	alive := func() float64 {
		var m runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&m)
		return float64(m.HeapAlloc) / n
	}
	for _, form := range [][2]string{
		{"rows", strings.Join(cubics, "\n")},
		{"list", ring + "L := [" + strings.Join(cubics, ",\n") + "];"},
		{"reused name", ring + "f := " + strings.Join(cubics, ";\nf := ") + ";"},
		{"matrices", strings.Join(matrices, "")},
	} {
		b.Run(form[0], func(b *testing.B) {
			open := func(ctx context.Context, item Item) Item {
				_, err := Open(ctx, item.Input)
				assert.NoError(b, err)
				return item
			}
			for b.Loop() {
				before := alive()
				for item, err := range Each(b.Context(), Input{Text: strings.NewReader(form[1])}, nil, open) {
					require.NoError(b, err)
					if unit := map[int]string{1: "B/item-first", n: "B/item-last"}[item.Number]; unit != "" {
						b.ReportMetric(alive()-before, unit)
					}
				}
			}
		})
	}
}

// The time for a cubic side by side should be that of one alone, divided by the cores.
func BenchmarkThousandCubics(b *testing.B) {
	cubics := randomCubics(1000)
	run := func(ctx context.Context, item Item) error {
		job, err := Open(ctx, item.Input)
		if err == nil {
			_, err = job.Run(ctx, Options{})
		}
		return err
	}
	b.Run("alone", func(b *testing.B) {
		for b.Loop() {
			for _, f := range cubics {
				require.NoError(b, run(b.Context(), Item{Input: Input{Equation: f}}))
			}
		}
	})
	b.Run("side by side", func(b *testing.B) {
		text := "f = " + strings.Join(cubics, ";\nf = ") + ";"
		for b.Loop() {
			for failed, err := range Each(b.Context(), Input{Text: strings.NewReader(text)}, nil, run) {
				require.NoError(b, err)
				require.NoError(b, failed)
			}
		}
	})
}

func TestSeveralMatricesGetAdviceThatHelps(t *testing.T) {
	_, err := Open(t.Context(), Input{Text: strings.NewReader("U + E8\nU + A2\n")})
	require.ErrorContains(t, err, "with Input.Variable, or take every one with pipeline.Each")

	const config = "matrix: |\n  A := [[-2,1],[1,-2]];\n  B := [[-2,2],[2,-2]];\n"
	_, err = Open(t.Context(), Input{Path: "two.yaml", Text: strings.NewReader(config)})
	require.ErrorContains(t, err, "with the key variable")
	_, err = Open(t.Context(), Input{Path: "two.yaml", Text: strings.NewReader(config + "variable: B\n")})
	require.NoError(t, err)

	_, err = Open(t.Context(), Input{Text: strings.NewReader("M = [-2,t;t,-2];"), Set: map[string]string{"t": "1"}})
	require.ErrorContains(t, err, "can be set only in equations")
}
