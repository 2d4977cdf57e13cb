package figure

import (
	"bytes"
	"encoding/xml"
	"image/color"
	"image/png"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/intersect"
)

func chain(t *testing.T, n int, labels []string) *intersect.Matrix {
	rows := make([][]int64, n)
	for i := range n {
		rows[i] = make([]int64, n)
		if rows[i][i] = -2; i > 0 {
			rows[i][i-1], rows[i-1][i] = 1, 1
		}
	}
	m, err := intersect.FromInts(rows, labels)
	require.NoError(t, err)
	return m
}

// texts parses an SVG and returns the text that it shows.
func texts(t *testing.T, svg []byte, err error) []string {
	t.Helper()
	require.NoError(t, err)
	var document struct {
		Top   []string `xml:"g>text"`
		Inner []string `xml:"g>g>text"`
	}
	require.NoError(t, xml.Unmarshal(svg, &document))
	return append(document.Top, document.Inner...)
}

func exact(n int64) Count { return Exact(big.NewInt(n)) }

func TestMatrixColours(t *testing.T) {
	data, err := Matrix(chain(t, 3, nil), nil, Caption{}, "png")
	require.NoError(t, err)
	picture, err := png.Decode(bytes.NewReader(data))
	require.NoError(t, err)
	size := picture.Bounds().Size()
	for i, row := range [][]uint8{{0, 0xff, 0x99}, {0xff, 0, 0xff}, {0x99, 0xff, 0}} {
		for j, want := range row {
			assert.Equal(t, color.Gray{Y: want}, color.GrayModel.Convert(picture.At(size.X*(j+1)/4, size.Y*(i+1)/4)))
		}
	}
}

func TestEveryEntryHasItsClass(t *testing.T) {
	const n = 30
	rows := make([][]*big.Rat, n)
	for i := range n {
		for j := range n {
			rows[i] = append(rows[i], big.NewRat(int64(i*j-300), 3))
		}
	}
	m, err := intersect.New(rows, nil)
	require.NoError(t, err)
	cells, legend := paint(m)
	assert.Equal(t, "−100", legend[0].text)
	assert.LessOrEqual(t, len(legend), 3+3*maxShades)
	for k := 1; k < n; k++ { // the diagonal ascends
		assert.GreaterOrEqual(t, cells.ColorIndexAt(k, k), cells.ColorIndexAt(k-1, k-1))
	}
	assert.Equal(t, grey, cells.At(15, 20))
}

func TestUsersTextStaysText(t *testing.T) {
	svg, err := Matrix(chain(t, 2, []string{"<a&b>", "]]>"}), nil, Caption{Title: "</text><script>\x00\xff"}, "svg")
	assert.Subset(t, texts(t, svg, err), []string{"<a&b>", "]]>", "</text><script><U+0000>\ufffd", "−2", "1"})
	assert.Equal(t, "φ<U+4E2D>", fit("φ中", "png", legendStyle(), 100))
	assert.Equal(t, "φ中", fit("φ中", "svg", legendStyle(), 100))
}

func TestLargeMatrixIsCompact(t *testing.T) {
	svg, err := Matrix(chain(t, 1600, nil), nil, Caption{}, "svg")
	assert.Contains(t, texts(t, svg, err), "1600")
	assert.Contains(t, string(svg), "data:image/png;base64,iVBOR")
	assert.Less(t, len(svg), 100_000)
}

func TestBySizeMarksWhatIsNotATotal(t *testing.T) {
	const cut = "partial count: sizes above 2 not counted"
	counts := []Count{exact(1), exact(64), exact(0)}
	svg, err := BySize(counts, false, Caption{}, "svg")
	assert.NotContains(t, texts(t, svg, err), cut)
	assert.NotContains(t, texts(t, svg, err), estimateLegend)
	counts[2] = Estimated(big.NewFloat(2000), big.NewFloat(5000))
	svg, err = BySize(counts, true, Caption{}, "svg")
	assert.Subset(t, texts(t, svg, err), []string{cut, "exact", estimateLegend})
	assert.NotRegexp(t, "NaN|Inf", string(svg))
}

func TestCountsPastFloat64(t *testing.T) {
	huge := Exact(new(big.Int).Exp(big.NewInt(10), big.NewInt(1000), nil))
	low, value, high := Estimated(huge.Value, new(big.Float).Quo(huge.Value, big.NewFloat(19.6))).interval()
	assert.InDeltaSlice(t, []float64{1000 + math.Log10(0.9), 1000, 1000 + math.Log10(1.1)}, []float64{low, value, high}, 1e-9)
	svg, err := BySize([]Count{exact(1), huge}, false, Caption{}, "svg")
	assert.Contains(t, texts(t, svg, err), "1000")
}

func TestRepeatable(t *testing.T) {
	series := []Series{{"a", []Count{exact(5), {}, exact(900)}}, {"b", []Count{exact(7), Estimated(big.NewFloat(80), nil)}}}
	for _, figure := range []func(format string) ([]byte, error){
		func(format string) ([]byte, error) {
			return Matrix(chain(t, 20, nil), nil, Caption{Title: "chain"}, format)
		},
		func(format string) ([]byte, error) {
			return BySize([]Count{exact(1)}, false, Caption{Title: "nef"}, format)
		},
		func(format string) ([]byte, error) { return Growth(series, Caption{Title: "growth"}, format) },
	} {
		for _, format := range Formats() {
			first, err := figure(format)
			require.NoError(t, err)
			second, err := figure(format)
			require.NoError(t, err)
			assert.True(t, bytes.Equal(first, second), format)
		}
		_, err := figure("pdf")
		assert.ErrorContains(t, err, "the formats are svg, png")
	}
	_, err := Growth(nil, Caption{}, "svg")
	assert.ErrorContains(t, err, "no count")
}
