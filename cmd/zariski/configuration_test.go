package main

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/testenv"
)

func TestGeneratorsLoadInGAP(t *testing.T) {
	gap, script := exec.Command(testenv.Tool(t, "gap"), "-q", "-A"), ""
	for _, input := range []string{"schur", "cayley", "E8"} {
		for _, command := range []string{"matrix", "configuration"} {
			out, err := exec.Command("zariski", command, input, "--format", "gap").Output()
			require.NoError(t, err)
			script += string(out)
		}
		script += `n := [1..Length(M)];; Print(Size(G), " ", SortedList(OrbitLengths(G, n)), " ", ` +
			`ForAll(GeneratorsOfGroup(G), g -> M{OnTuples(n, g)}{OnTuples(n, g)} = M), "\n");` + "\n"
	}
	gap.Stdin = strings.NewReader(script)
	out, err := gap.CombinedOutput()
	require.NoError(t, err)
	assert.Equal(t, "4608 [ 16, 48 ] true\n24 [ 3, 4, 6 ] true\n1 [ 1, 1, 1, 1, 1, 1, 1, 1 ] true\n", string(out))
}
