package matrixfile

import (
	"bytes"
	"html"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/testenv"
	"github.com/zariski-chambers/zariski/intersect"
)

// randomMultigraph has any diagonal, multiple edges and awkward labels, of which the first is no number.
func randomMultigraph(t *testing.T, random *rand.Rand, n int) *intersect.Matrix {
	labels := list.Pick(awkwardLabels, random.Perm(len(awkwardLabels)))
	m := randomMatrix(t, random, n)
	rows := list.Of(n, func(int) []*big.Rat { return make([]*big.Rat, n) })
	for i := range n {
		for j := range i {
			rows[i][j] = big.NewRat([]int64{0, 0, 0, 1, 1, 2, 3, 4, 1000}[random.IntN(9)], 1)
			rows[j][i] = rows[i][j]
		}
		rows[i][i] = m.At(i, i)
	}
	m, err := intersect.New(rows, append([]string{"C" + strconv.Itoa(n)}, labels[:n-1]...))
	require.NoError(t, err)
	return m
}

func TestWrittenDOTReadsBack(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for trial := range 200 {
		m := randomMultigraph(t, random, 1+trial%12)
		text := written(t, m, "dot")
		again, err := read(text)
		require.NoError(t, err, text)
		require.Equal(t, inline(t, m), inline(t, again), text)
		require.Equal(t, m.Labels(), again.Labels(), text)
	}
}

// Graphviz writes the vertices in an order of its own.
func TestGraphvizKeepsWrittenDOT(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for trial := range 16 {
		m := randomMultigraph(t, random, 1+trial%8) // it lays out each, which is slow for large ones
		if slices.Contains(m.Labels(), "% c") {     // which Graphviz renames
			continue
		}
		command := exec.Command(testenv.Tool(t, "dot"), "-Tcanon")
		command.Stdin = strings.NewReader(written(t, m, "dot"))
		out, err := command.Output()
		require.NoError(t, err)
		again, err := read(string(out))
		require.NoError(t, err, string(out))
		require.ElementsMatch(t, m.Labels(), again.Labels())
		again, err = again.Select(list.Map(m.Labels(), func(label string) int { return slices.Index(again.Labels(), label) }))
		require.NoError(t, err)
		assert.Equal(t, inline(t, m), inline(t, again))
	}
}

func TestGraphvizDrawsLabelsAsTheyAre(t *testing.T) {
	m, err := read(`{"labels": ["\\lambda", "a&lt;b", "c\\", "d&lt;\\", "\\mu,-1", "\\mu,–1"],
		"matrix": [[-1,0,0,0,0,0], [0,-1,0,0,0,0], [0,0,-1,0,0,0], [0,0,0,-1,0,0], [0,0,0,0,-2,0], [0,0,0,0,0,-2]]}`)
	require.NoError(t, err)
	text := written(t, m, "dot")
	again, err := read(text)
	require.NoError(t, err)
	assert.Equal(t, m.Labels(), again.Labels())

	command := exec.Command(testenv.Tool(t, "dot"), "-Tsvg")
	command.Stdin = strings.NewReader(text)
	out, err := command.Output()
	require.NoError(t, err)
	for _, label := range m.Labels()[:4] {
		assert.Contains(t, string(out), ">"+html.EscapeString(label)+"</text>")
	}
}

func TestWhatDOTCannotHold(t *testing.T) {
	for text, want := range map[string]string{
		"-2 -1; -1 -2": "row 1, column 2 is -1", "-2 1/2; 1/2 -2": "row 1, column 2 is 1/2",
		`{"labels": ["<\\"], "matrix": [[-1]]}`: "the label",
	} {
		m, err := read(text)
		require.NoError(t, err)
		var b bytes.Buffer
		assert.ErrorContains(t, Write(&b, m, "dot"), want)
		assert.Zero(t, b.Len())
	}
}
