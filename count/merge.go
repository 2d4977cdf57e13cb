package count

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/engine"
)

// Merge returns the counts by size from the results of the shards of one count, in any
// order. It is an error if one is missing, repeated or of another plan.
func Merge(shards []*Result) ([]*big.Int, error) {
	if len(shards) == 0 || slices.Contains(shards, nil) {
		return nil, errors.New("count: the result of a shard is missing")
	}
	first, seen := shards[0], map[int]bool{}
	of := max(first.Shard.Of, 1)
	var states []engine.State
	for _, r := range shards {
		switch index := r.Shard.Index; {
		case r.Plan != first.Plan:
			return nil, fmt.Errorf("count: shards of the plans %q and %q do not fit together", first.Plan, r.Plan)
		case r.Shard.Of != first.Shard.Of || index < 0 || index >= of:
			return nil, fmt.Errorf("count: shard %d/%d is not one of %d", index, r.Shard.Of, of)
		case seen[index]:
			return nil, fmt.Errorf("count: shard %d/%d is repeated", index, of)
		}
		seen[r.Shard.Index], states = true, append(states, engine.State{BySize: r.BySize, Parts: r.Parts})
	}
	for index := range of {
		if !seen[index] {
			return nil, fmt.Errorf("count: shard %d/%d is missing", index, of)
		}
	}
	return engine.Merge(states)
}
