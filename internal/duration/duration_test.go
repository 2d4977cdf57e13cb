package duration

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]time.Duration{
		"90": 90 * time.Second, "1.5m": 90 * time.Second, "1h30m": 90 * time.Minute, "2 days": 48 * time.Hour,
		"250ms": time.Second / 4, "none": Unlimited, "99999999999999h": Unlimited,
	} {
		got, err := Parse(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, got, text)
	}
	for _, text := range []string{"", "0", "-1s", "1h 30", "1 fortnight", "s"} {
		_, err := Parse(text)
		assert.Error(t, err, text)
	}
}
