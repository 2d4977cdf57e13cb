// Package duration reads lengths of time as people write them, and says how far
// work may run past them.
package duration

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/zariski-chambers/zariski/internal/escape"
)

// Unlimited is the budget "none".
const Unlimited = time.Duration(math.MaxInt64)

var (
	timeSpan = regexp.MustCompile(`^(\d+\.?\d*|\.\d+) *([a-z]*) *`)
	seconds  = map[string]float64{
		"ms": 1e-3, "s": 1, "sec": 1, "second": 1, "seconds": 1, "m": 60, "min": 60, "minute": 60, "minutes": 60,
		"h": 3600, "hour": 3600, "hours": 3600, "d": 86400, "day": 86400, "days": 86400,
	}
)

// Parse reads a time such as 30s, 1h30m or "2 days". A bare number counts
// seconds, and "none" is [Unlimited].
func Parse(text string) (time.Duration, error) {
	rest := strings.ToLower(strings.TrimSpace(text))
	if rest == "none" || rest == "unlimited" {
		return Unlimited, nil
	}
	total := 0.0
	for first := true; first || rest != ""; first = false {
		match := timeSpan.FindStringSubmatch(rest)
		if match != nil && first && match[0] == rest && match[2] == "" {
			match[2] = "s"
		}
		if match == nil || seconds[match[2]] == 0 {
			return 0, fmt.Errorf("%q is not a time, such as 30s, 5m, 2h or none", escape.Clip(text, 40, 40, "…"))
		}
		amount, _ := strconv.ParseFloat(match[1], 64) // too many digits give +Inf
		total += amount * seconds[match[2]]
		rest = rest[len(match[0]):]
	}
	switch {
	case total < 1e-3:
		return 0, errors.New("the budget must be at least 1ms; write none for no limit")
	case total > Unlimited.Seconds()/2:
		return Unlimited, nil
	}
	return time.Duration(total * float64(time.Second)), nil
}

// Deadline returns the time at which work that aims to end within a limit is cut off. Users
// are promised an overrun of a fifth at most, but for the shortest limits; half of that is left
// for stopping and summing up.
func Deadline(start time.Time, limit time.Duration) time.Time {
	const least = time.Second / 4 // enough to estimate a matrix of ordinary size
	return start.Add(max(limit, least)).Add(Overtime(limit))
}

// Overtime returns the time that [Deadline] adds to a limit.
func Overtime(limit time.Duration) time.Duration { return limit / 10 }
