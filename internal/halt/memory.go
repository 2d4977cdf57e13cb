package halt

import (
	"errors"
	"fmt"
	"math"
	"os"
	"strings"
	"sync"
)

// ErrMemory is the cause when work does not fit into [Room]. Go itself would crash.
var ErrMemory = errors.New("this needs more memory than the limit of the process (ulimit -v) leaves")

// Room returns the bytes that the data may take, or +Inf if the address space has no known limit. That
// is two thirds of what is free at the first call. The rest is for garbage, gaps and further threads.
var Room = sync.OnceValue(func() float64 {
	limit := numberAfter("/proc/self/limits", "Max address space")
	if limit == 0 {
		return math.Inf(1)
	}
	const arena = 64 << 20 // the heap has that much from the start
	return (limit - 1024*numberAfter("/proc/self/status", "VmSize:") + arena) * 2 / 3
})

// numberAfter returns 0 if there is no such file or number.
func numberAfter(path, key string) (number float64) {
	text, _ := os.ReadFile(path)
	_, rest, _ := strings.Cut(string(text), key)
	_, _ = fmt.Sscan(rest, &number)
	return number
}

// Afford returns an error if so many bytes do not fit into [Room].
func Afford(bytes float64) error {
	if bytes > Room() {
		return fmt.Errorf("%w for data, which is %.0f MB", ErrMemory, Room()/1e6)
	}
	return nil
}
