//go:build unix

package checkpoint

import (
	"errors"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// lock takes an advisory lock on the file at path, which it creates and which
// unlock removes. The system drops the lock when the process dies, so it is never
// stale. The checkpoint itself cannot carry it, since every save replaces it.
//
// Some cluster file systems have no locks, and then lock does without. Two
// processes would then waste work, but each saves a whole and true state.
func lock(path string) (unlock func(), err error) {
	// A process that was just killed takes a moment to go.
	for range 10 {
		f, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
		if err != nil {
			return nil, errors.Unwrap(err) // the cause without the lock's name
		}
		busy := errors.Is(unix.Flock(int(f.Fd()), unix.LOCK_EX|unix.LOCK_NB), unix.EWOULDBLOCK)
		// The last holder may have removed the file since it was opened.
		held, heldErr := f.Stat()
		named, namedErr := os.Stat(path)
		if !busy && heldErr == nil && namedErr == nil && os.SameFile(held, named) {
			return func() {
				if held.Size() == 0 { // otherwise it is somebody's file
					_ = os.Remove(path)
				}
				_ = f.Close()
			}, nil
		}
		_ = f.Close()
		time.Sleep(50 * time.Millisecond)
	}
	return nil, errors.New("another process is counting with it")
}
