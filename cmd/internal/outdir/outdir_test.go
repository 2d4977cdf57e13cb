package outdir

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/atomicfile"
)

type files = map[string][]byte

// contents returns all that is in dir but the manifest.
func contents(t *testing.T, dir string) files {
	t.Helper()
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	all := files{}
	for _, entry := range entries {
		if entry.Name() != manifestName && !entry.IsDir() {
			all[entry.Name()], err = os.ReadFile(filepath.Join(dir, entry.Name()))
			require.NoError(t, err)
		}
	}
	return all
}

func put(t *testing.T, dir, name, text string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func TestLaterRunsReplaceOnlyOurFiles(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "results")
	first := files{"a": []byte("1"), "stale": []byte("2"), "edited": []byte("3")}
	for range 2 {
		require.NoError(t, Write(dir, first))
		assert.Equal(t, first, contents(t, dir))
	}
	put(t, dir, "edited", "mine")
	put(t, dir, "notes", "mine")
	require.NoError(t, Write(dir, files{"a": []byte("4")}))
	assert.Equal(t, files{"a": []byte("4"), "edited": []byte("mine"), "notes": []byte("mine")}, contents(t, dir))
}

func TestRefusalChangesNothing(t *testing.T) {
	for want, spoil := range map[string]func(dir string){
		"a was changed after":  func(dir string) { put(t, dir, "a", "edited") },
		"z was not written by": func(dir string) { put(t, dir, "z", "mine") },
		"z was not written":    func(dir string) { require.NoError(t, os.Mkdir(filepath.Join(dir, "z"), 0o700)) },
		"z is a symbolic link": func(dir string) {
			require.NoError(t, os.Symlink(put(t, t.TempDir(), "x", "mine"), filepath.Join(dir, "z")))
		},
		"is damaged":            func(dir string) { put(t, dir, manifestName, "{") },
		"of another version":    func(dir string) { put(t, dir, manifestName, `{"version":2,"sha256":{}}`) },
		"is damaged or of anot": func(dir string) { put(t, dir, manifestName, `{"version":1,"sha256":{"../x":[]}}`) },
	} {
		dir := t.TempDir()
		require.NoError(t, Write(dir, files{"a": []byte("1")}))
		spoil(dir)
		before := contents(t, dir)
		assert.ErrorContains(t, Check(dir, []string{"a", "b", "z"}), want)
		assert.ErrorContains(t, Write(dir, files{"a": []byte("2"), "b": nil, "z": nil}), want)
		assert.Equal(t, before, contents(t, dir))
	}
	assert.ErrorContains(t, Write(t.TempDir(), files{"../a": nil}), "cannot be the name")
	assert.ErrorContains(t, Write(put(t, t.TempDir(), "file", ""), nil), "is not a folder")
}

// A process killed between two renames leaves old and new files, a manifest
// that lists both, and a file aside.
func TestInterruptedWriteCanBeRepeated(t *testing.T) {
	dir, other := t.TempDir(), t.TempDir()
	require.NoError(t, Write(dir, files{"a": []byte("old"), "b": []byte("old")}))
	require.NoError(t, Write(other, files{"a": []byte("new"), "b": []byte("new")}))
	during, err := readManifest(dir)
	require.NoError(t, err)
	next, err := readManifest(other)
	require.NoError(t, err)
	for name, sums := range next.Files {
		during.Files[name] = append(during.Files[name], sums...)
	}
	require.NoError(t, during.write(dir))
	put(t, dir, "a", "new")
	require.NoError(t, os.Chtimes(put(t, dir, atomicfile.AsidePrefix+"X", "new"), time.Time{}, time.Now().Add(-2*time.Hour)))

	third := files{"a": []byte("third"), "b": []byte("third")}
	require.NoError(t, Write(dir, third))
	assert.Equal(t, third, contents(t, dir))
}

func TestWriteFile(t *testing.T) {
	dir := t.TempDir()
	target, link := put(t, dir, "target", "old"), filepath.Join(dir, "link")
	require.NoError(t, os.Symlink("target", link))
	require.NoError(t, atomicfile.Write(link, []byte("new")))
	assert.Equal(t, files{"target": []byte("new"), "link": []byte("new")}, contents(t, dir))
	info, err := os.Stat(target)
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o600), info.Mode().Perm())

	assert.ErrorContains(t, atomicfile.Write(dir, nil), "not a regular file")
	err = atomicfile.Write(filepath.Join(dir, "missing", "file"), nil)
	require.ErrorIs(t, err, os.ErrNotExist)
	assert.NotContains(t, err.Error(), atomicfile.AsidePrefix)
}
