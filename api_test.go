package zariski

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/zariski-chambers/zariski"

var release = flag.String("release", "", "write the exported API to testdata/api/`COMMIT`.txt")

// A listedPackage is what "go list" says of a package.
type listedPackage struct {
	ImportPath, Name string
	Export           string // the file with its compiled declarations
	Imports          []string
}

func listPackages(t *testing.T, flags ...string) []listedPackage {
	t.Helper()
	out, err := exec.Command("go", slices.Concat([]string{"list", "-json=ImportPath,Name,Export,Imports"}, flags, []string{"./..."})...).Output()
	require.NoError(t, err)
	var packages []listedPackage
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		var p listedPackage
		require.NoError(t, decoder.Decode(&p))
		packages = append(packages, p)
	}
	return packages
}

// Each file in testdata/api lists what a release exported, and is never edited.
func TestReleasedAPIIsKept(t *testing.T) {
	now := exportedAPI(t)
	if *release != "" {
		require.NoError(t, os.WriteFile("testdata/api/"+*release+".txt", []byte(strings.Join(now, "\n")+"\n"), 0o666))
	}
	listings, err := filepath.Glob("testdata/api/*.txt")
	require.NoError(t, err)
	require.NotEmpty(t, listings)
	for _, listing := range listings {
		text, err := os.ReadFile(listing)
		require.NoError(t, err)
		for feature := range strings.Lines(string(text)) {
			_, kept := slices.BinarySearch(now, strings.TrimSpace(feature))
			assert.True(t, kept, "%s promises %s", listing, feature)
		}
	}
}

// exportedAPI returns one sorted line for each thing that a program can rely on.
func exportedAPI(t *testing.T) []string {
	packages, files := listPackages(t, "-export", "-deps"), map[string]string{}
	for _, p := range packages {
		files[p.ImportPath] = p.Export
	}
	compiled := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(files[path]) })
	var api []string
	for _, p := range packages {
		folder, ours := strings.CutPrefix(p.ImportPath, module+"/")
		if !ours || p.Name == "main" || slices.Contains(strings.Split(folder, "/"), "internal") {
			continue
		}
		pkg, err := compiled.Import(p.ImportPath)
		require.NoError(t, err)
		for _, name := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(name); object.Exported() {
				for _, feature := range features(object) {
					api = append(api, folder+"."+name+feature)
				}
			}
		}
	}
	slices.Sort(api)
	return api
}

func features(object types.Object) []string {
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf(" const %s = %s", spell(object.Type()), object.Val().ExactString())}
	case *types.Var:
		return []string{" var " + spell(object.Type())}
	case *types.Func:
		return []string{" " + spell(object.Type())}
	}
	var list []string
	if types.Comparable(object.Type()) {
		list = append(list, " is comparable")
	}
	if fields, ok := object.Type().Underlying().(*types.Struct); ok {
		list = append(list, " struct")
		for field := range fields.Fields() {
			if field.Exported() {
				list = append(list, "."+field.Name()+" field "+spell(field.Type()))
			}
		}
	} else { // an interface is spelled whole, since a new method breaks its implementations
		list = append(list, " type "+spell(object.Type().Underlying()))
	}
	for kind, receiver := range map[string]types.Type{"value": object.Type(), "pointer": types.NewPointer(object.Type())} {
		for method := range types.NewMethodSet(receiver).Methods() {
			if method.Obj().Exported() {
				list = append(list, "."+method.Obj().Name()+" "+kind+" method "+spell(method.Type()))
			}
		}
	}
	return list
}

// spell writes a type. It leaves out the names of a function's parameters, which
// no caller sees.
func spell(t types.Type) string {
	if f, ok := t.(*types.Signature); ok {
		unnamed := func(tuple *types.Tuple) *types.Tuple {
			var variables []*types.Var
			for v := range tuple.Variables() {
				variables = append(variables, types.NewParam(token.NoPos, nil, "", v.Type()))
			}
			return types.NewTuple(variables...)
		}
		t = types.NewSignatureType(nil, nil, nil, unnamed(f.Params()), unnamed(f.Results()), f.Variadic())
	}
	return types.TypeString(t, func(p *types.Package) string { return strings.TrimPrefix(p.Path(), module+"/") })
}
