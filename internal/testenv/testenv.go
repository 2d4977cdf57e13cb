// Package testenv tells tests what the machine and the caller allow, and moves their surfaces.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Missing skips a test that lacks an outside program or service. With
// ZARISKI_REQUIRE_TOOLS=1, as in CI, it fails the test instead.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("ZARISKI_REQUIRE_TOOLS") == "1" {
		t.Fatalf("%s is required, but not available", what)
	}
	t.Skipf("%s is not available", what)
}

// Tool returns the path of an outside program, or calls [Missing].
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, name)
	}
	return path
}

// Long skips a slow test unless ZARISKI_LONG=1.
func Long(t testing.TB) {
	t.Helper()
	if os.Getenv("ZARISKI_LONG") != "1" {
		t.Skip("slow: set ZARISKI_LONG=1 to run it")
	}
}

// Root returns the folder that holds go.mod.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		if dir == filepath.Dir(dir) {
			t.Fatal("no go.mod above the test's folder")
		}
		dir = filepath.Dir(dir)
	}
}

// SchurMatrix returns the rows of the matrix that Bauer and Schmitz publish for the
// Schur quartic. testdata/README.md has the source.
func SchurMatrix(t testing.TB) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(Root(t), "testdata", "schur-64.txt"))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// Shared returns the path of outside reference data, kept in a folder "shared"
// beside the clone. It skips the test if the data is not there.
func Shared(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(Root(t), "..", "shared", filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		t.Skipf("the outside reference %s is not beside the clone", name)
	}
	return path
}
