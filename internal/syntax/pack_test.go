package syntax

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func describe(tree *Node) (nodes []string) {
	for n := range tree.All {
		nodes = append(nodes, fmt.Sprint(n.Kind, n.Before, n.Text, len(n.Unpacked().Parts), n.Place, n.End, n.At))
	}
	return nodes
}

func TestPackingLosesNothing(t *testing.T) {
	definition := &Node{Kind: Number, Text: "7", Place: Place{1000, 900, 50}, End: 1001}
	for _, text := range []string{
		"x + y", "-2.5e3x_{10}³ − √5·(y +\n z)^2\n - \\frac12 i w", "(a+b)(c-t) = [1 + 2, 3; t - E(5)] + t",
	} {
		tree, err := ParseFormula(t.Context(), text)
		require.NoError(t, err)
		tree = tree.Substitute(map[string]*Node{"t": definition})
		want := describe(tree)
		NewDocument(t.Context(), "", text).Pack(tree)
		assert.True(t, tree.Has(func(n *Node) bool { return n.Kind == Sum && n.Parts == nil }), text)
		assert.Equal(t, want, describe(tree), text)
		assert.Equal(t, want, describe(tree.Substitute(nil)), text)
	}
}
