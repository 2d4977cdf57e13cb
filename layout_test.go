package zariski

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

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
	for _, p := range listPackages(t) {
		floor, folder := floorOf(p.ImportPath)
		assert.True(t, floor >= 0 || p.ImportPath == module, "%s is on no floor", p.ImportPath)
		for _, imported := range p.Imports {
			if below, other := floorOf(imported); below >= 0 {
				assert.True(t, below < floor || other == folder, "%s imports %s", p.ImportPath, imported)
			}
		}
	}
}
