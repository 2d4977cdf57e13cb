// Package outdir writes result files without ever destroying a user's work.
//
// A folder of results holds a manifest with the SHA-256 of each file written
// there. A file is replaced only if it still has a listed content.
package outdir

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/zariski-chambers/zariski/internal/atomicfile"
	"github.com/zariski-chambers/zariski/internal/halt"
)

const (
	manifestName    = ".zariski-manifest.json"
	manifestVersion = 1
)

// A manifest lists, for each file, the contents that count as ours: one, or
// the old and the new while a write is under way.
type manifest struct {
	Version int                 `json:"version"`
	Files   map[string][]string `json:"sha256"`
}

// Check reports whether [Write] would refuse to write files with these names,
// so that a long computation can fail before it starts. It changes nothing.
func Check(dir string, names []string) error {
	old, err := readManifest(dir)
	if err != nil {
		return err
	}
	return cmp.Or(old.allows(dir, names, nil), Writable(dir))
}

// Writable reports whether files can be made in dir, once it is created.
func Writable(dir string) error {
	existing := dir
	for _, err := os.Lstat(existing); err != nil && existing != filepath.Dir(existing); _, err = os.Lstat(existing) {
		existing = filepath.Dir(existing)
	}
	if err := atomicfile.Check(filepath.Join(existing, manifestName)); err != nil {
		return atomicfile.CannotWrite(dir, errors.Unwrap(err))
	}
	return nil
}

// Write puts the files, given by their base names, into dir, which it creates
// if needed. If any name is taken by something that Write did not put there,
// by a file edited since, or by a symbolic link, it changes nothing.
//
// Files of an earlier call that are not among the new ones are removed, unless
// edited, so that the folder does not mix two runs. Each file appears whole or
// not at all, and an interrupted call can be repeated.
func Write(dir string, files map[string][]byte) error {
	defer halt.Hold()()
	old, err := readManifest(dir)
	if err != nil {
		return err
	}
	names := slices.Sorted(maps.Keys(files))
	final := manifest{manifestVersion, map[string][]string{}}
	during := manifest{manifestVersion, maps.Clone(old.Files)}
	for _, name := range names {
		sum := sha256.Sum256(files[name])
		final.Files[name] = []string{hex.EncodeToString(sum[:])}
		during.Files[name] = slices.Concat(old.Files[name], final.Files[name])
	}
	if err := old.allows(dir, names, final.Files); err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	removeAbandoned(dir)

	// All data reaches the disk before the first file is replaced.
	aside := map[string]string{}
	defer func() {
		for _, path := range aside {
			_ = os.Remove(path) // left only after another error
		}
	}()
	for _, name := range names {
		path, err := atomicfile.WriteAside(filepath.Join(dir, name), files[name])
		if err != nil {
			return atomicfile.CannotWrite(filepath.Join(dir, name), err)
		}
		aside[name] = path
	}
	if err := during.write(dir); err != nil {
		return err
	}
	for _, name := range names {
		if err := os.Rename(aside[name], filepath.Join(dir, name)); err != nil {
			return atomicfile.CannotWrite(filepath.Join(dir, name), err)
		}
		delete(aside, name)
	}
	for name, sums := range old.Files {
		if path := filepath.Join(dir, name); final.Files[name] == nil && holdsOneOf(path, sums) {
			if err := os.Remove(path); err != nil {
				return err
			}
		}
	}
	return final.write(dir)
}

// allows returns an error that names every file that must not be replaced. One
// that already has its wanted content loses nothing, whoever wrote it.
func (m manifest) allows(dir string, names []string, wanted map[string][]string) error {
	var faults []string
	for _, name := range names {
		if !validName(name) {
			return fmt.Errorf("%q cannot be the name of a result file", name)
		}
		path := filepath.Join(dir, name)
		info, err := os.Lstat(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
		case err != nil:
			return err
		case info.Mode()&fs.ModeSymlink != 0:
			faults = append(faults, path+" is a symbolic link")
		case holdsOneOf(path, slices.Concat(m.Files[name], wanted[name])):
		case m.Files[name] != nil:
			faults = append(faults, path+" was changed after zariski wrote it")
		default:
			faults = append(faults, path+" was not written by zariski")
		}
	}
	if faults != nil {
		return fmt.Errorf("%s; nothing was written: move that away or choose another folder", strings.Join(faults, ", "))
	}
	return nil
}

func validName(name string) bool {
	return filepath.IsLocal(name) && filepath.Base(name) == name && !strings.HasPrefix(name, ".")
}

// holdsOneOf reports whether path is a regular file with one of the checksums.
func holdsOneOf(path string, sums []string) bool {
	if info, err := os.Lstat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	hash := sha256.New()
	_, err = io.Copy(hash, f)
	return errors.Join(err, f.Close()) == nil && slices.Contains(sums, hex.EncodeToString(hash.Sum(nil)))
}

func readManifest(dir string) (manifest, error) {
	if dir == "" {
		return manifest{}, errors.New("the name of the output folder is empty")
	}
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return manifest{}, fmt.Errorf("%s is not a folder", dir)
	}
	path := filepath.Join(dir, manifestName)
	info, err := os.Lstat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return manifest{manifestVersion, map[string][]string{}}, nil
	} else if err != nil {
		return manifest{}, err
	}
	damaged := fmt.Errorf("%s is damaged or of another version; nothing was written: remove it or choose another folder", path)
	if !info.Mode().IsRegular() {
		return manifest{}, damaged
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return manifest{}, err
	}
	var m manifest
	if json.Unmarshal(bytes.TrimPrefix(data, []byte("\ufeff")), &m) != nil || m.Version != manifestVersion || m.Files == nil {
		return manifest{}, damaged
	}
	for name := range m.Files {
		if !validName(name) {
			return manifest{}, damaged
		}
	}
	return m, nil
}

func (m manifest) write(dir string) error {
	data, err := json.MarshalIndent(m, "", "  ")
	if err != nil {
		return err
	}
	return atomicfile.Write(filepath.Join(dir, manifestName), append(data, '\n'))
}

// removeAbandoned clears what killed processes wrote aside. Recent files may
// belong to one that is still running.
func removeAbandoned(dir string) {
	entries, _ := os.ReadDir(dir) // tidying is optional
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), atomicfile.AsidePrefix) {
			continue
		}
		if info, err := entry.Info(); err == nil && info.Mode().IsRegular() && time.Since(info.ModTime()) > time.Hour {
			_ = os.Remove(filepath.Join(dir, entry.Name()))
		}
	}
}
