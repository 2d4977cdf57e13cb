package claims

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestCountNeeded(t *testing.T) {
	for _, test := range []struct {
		list    List
		maxSize int
		needed  bool
	}{
		{List{{Kind: Rank}}, 0, false},
		{List{{Kind: BySize, Size: 0}}, 1, true},
		{List{{Kind: BySize, Size: 4}, {Kind: BySize, Size: 2}}, 4, true},
		{List{{Kind: BySize, Size: 4}, {Kind: LargestSupport}}, 0, true},
		{List{{Kind: Chambers}}, 0, true},
	} {
		maxSize, needed := test.list.CountNeeded()
		assert.Equal(t, test.maxSize, maxSize, "%v", test.list)
		assert.Equal(t, test.needed, needed, "%v", test.list)
	}
}
