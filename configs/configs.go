// Package configs holds the YAML descriptions of the built-in surfaces.
//
// The files lie beside this one, and are embedded in every program that imports
// the package, so that a name such as "schur" works in any folder.
package configs

import (
	"embed"
	"io/fs"
	"slices"
	"strings"
)

//go:embed *.yaml
var files embed.FS

const extension = ".yaml"

// Names returns the names of the surfaces, in alphabetical order.
func Names() []string {
	names, _ := fs.Glob(files, "*"+extension) // the pattern is well formed
	for i, name := range names {
		names[i] = strings.TrimSuffix(name, extension)
	}
	slices.Sort(names) // as a file, barth-xie.yaml comes before barth.yaml
	return names
}

// Text returns the YAML text of the named surface, and whether there is one.
func Text(name string) (string, bool) {
	data, err := files.ReadFile(name + extension)
	return string(data), err == nil
}
