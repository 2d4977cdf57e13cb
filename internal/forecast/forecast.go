// Package forecast predicts when a task will end.
package forecast

import (
	"math"
	"time"
)

// A Forecast predicts when a task will end, assuming that the rest of its work
// goes at the average pace so far. Its times are float64 seconds, because the
// time of a hopeless count overflows a [time.Duration].
//
// The zero value is a task that has reported nothing yet.
type Forecast struct {
	first, last observation
	reported    time.Duration // the task's own forecast at the last observation, or 0
}

// Unknown is the forecast of a task whose pace says nothing about its end, such as a search
// that cannot tell how many digits it will need.
const Unknown time.Duration = -1

type observation struct {
	at       time.Duration
	fraction float64
}

// Observe records that the given fraction of the work is done at the given
// time since the task began. The first one above 0 is the baseline of the
// pace: neither the task's preparation nor the work of an earlier run, which a
// resumed count reports at once, says how fast it goes now. A fraction below
// an earlier one counts as that one. The task's own forecast of the time left
// is reported, or 0 if it has none, or [Unknown]. It takes the place of the average pace.
func (f *Forecast) Observe(at time.Duration, fraction float64, reported time.Duration) {
	f.reported = reported
	if math.IsNaN(fraction) {
		return
	}
	f.last = observation{at, min(1, max(fraction, f.last.fraction))}
	if f.first.fraction == 0 {
		f.first = f.last
	}
}

// Fraction returns the part of the work that is done, from 0 to 1.
func (f *Forecast) Fraction() float64 { return f.last.fraction }

// Age returns the time for which the pace has been watched. A young forecast
// rests on the first piece of work, and can be far off.
func (f *Forecast) Age() time.Duration { return f.last.at - f.first.at }

// Remaining returns the seconds still needed after the last observation, and
// false if too little work has been seen to be done yet.
func (f *Forecast) Remaining() (float64, bool) {
	reported, gained := f.reported.Seconds(), f.last.fraction-f.first.fraction
	rest := 1 - f.last.fraction
	switch {
	case reported < 0:
		return 0, false
	case reported >= Century && f.last.fraction > 0: // it may have overflowed
		return max(reported, f.last.at.Seconds()*rest/f.last.fraction), true
	case reported > 0:
		return reported, true
	case gained >= leastGain || gained > 0 && f.Age() >= longestWait:
		return f.Age().Seconds() * rest / gained, true
	}
	return 0, false
}

// A pace is taken only from a share of the work that is not tiny, or after so long
// a wait that the task is slow in any case. A task whose steps are very unequal can
// else be forecast to last for ages, a second before its end.
const (
	leastGain   = 0.001
	longestWait = 30 * time.Second
)

// Century is the number of seconds past which a [time.Duration] may have been cut
// short, so that it is only a lower bound.
const Century = 100 * 365.25 * 24 * 3600
