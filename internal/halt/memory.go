package halt

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"strings"
	"sync"
)

// ErrMemory is the cause when work does not fit into [Room]. Go itself would crash.
var ErrMemory = errors.New("this needs more memory than the limit of the process (ulimit -v) leaves")

// Shortage gets the cause when [Reserve] has stopped a goroutine, so that a program can end the others.
var Shortage = make(chan error, 1)

var addressLimit = sync.OnceValue(func() float64 {
	return cmp.Or(numberAfter("/proc/self/limits", "Max address space"), math.Inf(1))
})

func freeAddresses() float64 {
	return addressLimit() - 1024*numberAfter("/proc/self/status", "VmSize:")
}

const arena = 64 << 20 // the bytes by which the heap grows

// Room returns the bytes that the data may take, or +Inf if the address space has no known limit. That
// is two thirds of what is free at the first call. The rest is for garbage, gaps and further threads.
var Room = sync.OnceValue(func() float64 { return (freeAddresses() + arena) * 2 / 3 })

var reserving sync.Mutex

// Reserve calls allocate, which takes so many bytes in one piece, or stops if they may not be free.
func Reserve(bytes int, allocate func()) {
	if bytes > arena {
		reserving.Lock()
		defer reserving.Unlock()
		if float64(bytes+3*arena) > freeAddresses() {
			select {
			case Shortage <- ErrMemory:
			default:
			}
			Stop(ErrMemory)
		}
	}
	allocate()
}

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
