package configs

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestNamesAreAlphabetical(t *testing.T) {
	assert.Subset(t, Names(), []string{"barth", "barth-xie"})
	assert.True(t, slices.IsSorted(Names()))
}
