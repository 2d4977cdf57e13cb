// Package atomicfile replaces files in one step, by writing aside and renaming.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// AsidePrefix starts the name of a file that is still being written.
const AsidePrefix = ".zariski-aside-"

// Write replaces the file at path, or creates it, in one step: after a
// crash or a full disk it holds either its old content or data. A symbolic
// link is followed, and an existing file keeps its permissions. The caller
// decides whether the file may be replaced.
func Write(path string, data []byte) error {
	target, err := followLink(path)
	if err != nil {
		return CannotWrite(path, err)
	}
	aside, err := WriteAside(target, data)
	if err != nil {
		return CannotWrite(path, err)
	}
	if err := os.Rename(aside, target); err != nil {
		return CannotWrite(path, errors.Join(err, os.Remove(aside)))
	}
	syncFolder(filepath.Dir(target))
	return nil
}

// CannotWrite names the file that the user asked for, not the one aside.
func CannotWrite(path string, err error) error {
	var cause *fs.PathError
	if errors.As(err, &cause) && strings.HasPrefix(filepath.Base(cause.Path), AsidePrefix) {
		err = cause.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// WriteAside puts data on the disk in a new file beside target, and returns
// its path. It leaves nothing behind if it fails.
func WriteAside(target string, data []byte) (string, error) {
	old, err := os.Stat(target)
	exists := err == nil
	if exists && !old.Mode().IsRegular() {
		return "", errors.New("it is not a regular file")
	}
	aside := filepath.Join(filepath.Dir(target), AsidePrefix+rand.Text())
	f, err := os.OpenFile(aside, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return "", err
	}
	if exists {
		_ = f.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	_, err = f.Write(data)
	if err := errors.Join(err, f.Sync(), f.Close()); err != nil {
		return "", errors.Join(err, os.Remove(aside))
	}
	return aside, nil
}

// syncFolder makes renames in dir durable, where the system can do that. They
// are atomic either way.
func syncFolder(dir string) {
	if f, err := os.Open(dir); err == nil {
		_ = f.Sync()
		_ = f.Close()
	}
}

// Check reports whether [Write] could write to path, so that a long computation can
// fail before it starts. It leaves nothing behind.
func Check(path string) error {
	target, err := followLink(path)
	if err == nil {
		if target, err = WriteAside(target, nil); err == nil {
			return os.Remove(target)
		}
	}
	return CannotWrite(path, err)
}

func followLink(path string) (string, error) {
	if info, err := os.Lstat(path); err == nil && info.Mode()&fs.ModeSymlink != 0 {
		return filepath.EvalSymlinks(path)
	}
	return path, nil
}
