package zariski

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/zariski-chambers/zariski"

// floors lists the top folders from the ground up. A package imports only from
// its own folder and from lower floors.
var floors = [][]string{
	{"internal"}, {"cyclotomic", "configs"}, {"count"}, {"lines"}, {"intersect"}, {"pipeline"}, {"cmd/internal"}, {"cmd/zariski"},
}

// floorOf returns the floor and the top folder of a package, or -1.
func floorOf(path string) (int, string) {
	for floor, folders := range floors {
		for _, folder := range folders {
			if strings.HasPrefix(path+"/", module+"/"+folder+"/") {
				return floor, folder
			}
		}
	}
	return -1, ""
}

func TestImportsRunDownward(t *testing.T) {
	out, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...").Output()
	require.NoError(t, err)
	require.NotEmpty(t, out)
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		floor, folder := floorOf(paths[0])
		assert.True(t, floor >= 0 || paths[0] == module, "%s is on no floor", paths[0])
		for _, imported := range paths[1:] {
			if below, other := floorOf(imported); below >= 0 {
				assert.True(t, below < floor || other == folder, "%s imports %s", paths[0], imported)
			}
		}
	}
}
