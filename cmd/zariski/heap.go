package main

import (
	"sync/atomic"
	"time"
)

// The collector runs whenever the heap has doubled. Most jobs keep only a few megabytes alive, so
// it would run dozens of times a second. That took a third of the time for the lines of an octic.
const (
	// ballastBytes count as alive, and so allow as much more garbage. They are never touched.
	ballastBytes = 16 << 20

	// A job that ends sooner is quicker if it reuses its pages than if it gets new ones.
	ballastDelay = 100 * time.Millisecond
)

var ballast atomic.Pointer[[ballastBytes]byte]

func collectLessOften() {
	time.AfterFunc(ballastDelay, func() { ballast.Store(new([ballastBytes]byte)) })
}
