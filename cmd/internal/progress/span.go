package progress

import (
	"fmt"
	"math"
	"time"
)

const (
	minute = 60
	hour   = 60 * minute
	day    = 24 * hour
	year   = 365.25 * day
)

// Expected writes a forecast: "about 12 min". One that is the largest
// [time.Duration] has been cut short, and is written as a lower bound.
func Expected(seconds float64) string {
	if seconds == time.Duration(math.MaxInt64).Seconds() || seconds >= longestForecast {
		return "more than " + span(min(seconds, longestForecast))
	}
	return "about " + span(seconds)
}

// longestForecast is the time from which forecasts rest on capped estimates.
const longestForecast = 1e12 * year

// span writes a number of seconds as roughly as a forecast deserves:
// "40 s", "12 min", "3.5 h", "9 days", "2e+12 years".
func span(seconds float64) string {
	switch {
	case seconds < 99.5:
		return fmt.Sprintf("%.0f s", max(seconds, 1))
	case seconds < 99.5*minute:
		return fmt.Sprintf("%.0f min", seconds/minute)
	case seconds < 2*day:
		return fmt.Sprintf("%.2g h", seconds/hour)
	case seconds < 2*year:
		return fmt.Sprintf("%.0f days", seconds/day)
	case seconds < 1e4*year:
		return fmt.Sprintf("%.0f years", seconds/year)
	}
	return fmt.Sprintf("%.0e years", seconds/year)
}
