package main

import (
	"context"
	"math"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"
	"time"

	"github.com/zariski-chambers/zariski/internal/halt"
)

// The collector runs whenever the heap has doubled. Most jobs keep only a few megabytes alive, so
// it would run dozens of times a second. That took a third of the time for the lines of an octic.
const (
	// ballastBytes count as alive, and so allow as much more garbage. They are never touched.
	ballastBytes = 16 << 20

	// A job that ends sooner is quicker if it reuses its pages than if it gets new ones.
	ballastDelay = 100 * time.Millisecond

	// A heap of this size may grow only by so many percent. Two million curves keep a gigabyte
	// alive, and must fit in two.
	largeHeap, largeHeapGrowth = 384 << 20, 40
)

var ballast atomic.Pointer[[ballastBytes]byte]

func paceCollector() {
	time.AfterFunc(ballastDelay, func() {
		ballast.Store(new([ballastBytes]byte))
		for liveBytes() < largeHeap {
			time.Sleep(ballastDelay)
		}
		if os.Getenv("GOGC") == "" {
			debug.SetGCPercent(largeHeapGrowth)
		}
	})
}

func liveBytes() uint64 {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	return live[0].Value.Uint64()
}

// watchMemory ends the work before it passes a limit on the address space.
func watchMemory(stop context.CancelCauseFunc) {
	const often = 10 * time.Millisecond // in which the heap grows by some tens of megabytes at most
	if math.IsInf(halt.Room(), 1) {
		return
	}
	debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), int64(halt.Room()*1.1)))
	go func() { stop(<-halt.Shortage) }()
	for range time.Tick(often) {
		if err := halt.Afford(float64(liveBytes())); err != nil {
			stop(err)
			return
		}
	}
}
