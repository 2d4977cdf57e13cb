package config

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestDivisors(t *testing.T) {
	const blowUp = "gram: [[1, 0], [0, -1]]\nclasses: {E: [0, 1]}\n"
	for text, want := range map[string]string{
		blowUp + "divisors: {D: [3, -1/2]}":    "[[0/1 1/1]] [D] [[3/1 -1/2]]",
		"matrix: [[-2]]\ndivisors: {D: [2]}":   "[] [D] [[2/1]]",
		"del_pezzo: 1\ndivisors: {F: [1, -1]}": "[[0/1 1/1]] [H K F] [[1/1 0/1] [-3/1 1/1] [1/1 -1/1]]",
		"del_pezzo: 2":                         "[[0/1 1/1 0/1] [0/1 0/1 1/1] [1/1 -1/1 -1/1]] [H K] [[1/1 0/1 0/1] [-3/1 1/1 1/1]]",
	} {
		c, err := Parse(t.Context(), "f", text)
		require.NoError(t, err, text)
		assert.Equal(t, want, fmt.Sprint(c.Given.Coordinates, c.Given.Names, c.Given.Divisors))
	}
	for text, want := range map[string]string{
		blowUp + "divisors: {E: [3, -1]}":     `f:3:12: divisors: "E" is the name of a curve`,
		blowUp + "divisors: {D: [3]}":         "f:3:15: divisors.D: row 1 has 1 entries, but the basis has 2 elements",
		blowUp + "divisors: [[3, -1]]":        "f:3:11: divisors: expected lines",
		"del_pezzo: 1\ndivisors: {K: [1, 0]}": `"K" is the name of`,
		quartic + "divisors: {D: [1]}":        "named classes need a basis",
	} {
		_, err := Parse(t.Context(), "f", text)
		assert.ErrorContains(t, err, want)
	}
}
