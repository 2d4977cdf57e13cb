package halt

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestReserveStopsBeforeTheLimit(t *testing.T) {
	defer func(real func() float64) { addressLimit = real }(addressLimit)
	addressLimit = func() float64 { return 1 << 30 }
	allocations := 0
	assert.NoError(t, Try(func() { Reserve(1<<10, func() { allocations++ }) }))
	assert.ErrorIs(t, Try(func() { Reserve(1<<30, func() { allocations++ }) }), ErrMemory)
	assert.ErrorIs(t, <-Shortage, ErrMemory)
	assert.Equal(t, 1, allocations)
}
