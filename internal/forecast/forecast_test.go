package forecast

import (
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestFractionOnlyMovesForward(t *testing.T) {
	var f Forecast
	for i, x := range []float64{-1, 0.25, 0.5, math.NaN(), 0.2} {
		f.Observe(time.Duration(i)*time.Second, x, 0)
	}
	remaining, known := f.Remaining()
	assert.True(t, known)
	assert.Equal(t, 6.0, remaining)
	f.Observe(time.Minute, 7, 0)
	assert.Equal(t, 1.0, f.Fraction())
}

func TestCounterHasTheLastWord(t *testing.T) {
	var f Forecast
	f.Observe(0, 0, 0)
	_, known := f.Remaining()
	assert.False(t, known)
	f.Observe(time.Second, 1e-20, math.MaxInt64)
	remaining, _ := f.Remaining()
	assert.InEpsilon(t, 1e20, remaining, 1e-9, "a forecast that overflowed is only a lower bound")
	f.Observe(2*time.Second, 0.5, time.Minute)
	remaining, _ = f.Remaining()
	assert.Equal(t, 60.0, remaining)
}

func TestNoTimeThatIsNotKnown(t *testing.T) {
	var f Forecast
	for i := range 100 {
		f.Observe(time.Duration(i)*time.Minute, float64(i)/100, Unknown)
		_, known := f.Remaining()
		assert.False(t, known)
	}
	assert.Equal(t, 0.99, f.Fraction())
}
