package pipeline

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
)

func ints(values ...int64) []*big.Int {
	var list []*big.Int
	for _, x := range values {
		list = append(list, big.NewInt(x))
	}
	return list
}

func TestVerdicts(t *testing.T) {
	whole := facts{map[claims.Kind]string{claims.Rank: "3"}, nil, &Counts{Result: count.Result{BySize: ints(1, 3, 1), Complete: true}}}
	part := facts{counts: &Counts{Result: count.Result{BySize: ints(1, 3)}}}
	bounded := facts{counts: &Counts{Result: part.counts.Result, LowerBounds: ints(3, 1)}}
	for _, test := range []struct {
		facts    facts
		claim    claims.Claim
		computed string
		verdict  Verdict
	}{
		{whole, claims.Claim{Kind: claims.Rank, Stated: "3"}, "3", Confirmed},
		{whole, claims.Claim{Kind: claims.Rank, Stated: "2"}, "3", False},
		{whole, claims.Claim{Kind: claims.Discriminant, Stated: "1"}, "", Unchecked},
		{whole, claims.Claim{Kind: claims.Chambers, Stated: "5"}, "5", Confirmed},
		{whole, claims.Claim{Kind: claims.Chambers, Stated: "4"}, "5", False},
		{whole, claims.Claim{Kind: claims.LargestSupport, Stated: "2"}, "2", Confirmed},
		{whole, claims.Claim{Kind: claims.BySize, Size: 9, Stated: "0"}, "0", Confirmed},
		{whole, claims.Claim{Kind: claims.BySize, Size: 3, Stated: "1"}, "0", False},
		{part, claims.Claim{Kind: claims.BySize, Size: 1, Stated: "3"}, "3", Confirmed},
		{part, claims.Claim{Kind: claims.BySize, Size: 2, Stated: "0"}, "", Unchecked},
		// A partial count that happens to equal the claim confirms nothing.
		{part, claims.Claim{Kind: claims.Chambers, Stated: "4"}, "", Unchecked},
		{part, claims.Claim{Kind: claims.LargestSupport, Stated: "1"}, "", Unchecked},
		{part, claims.Claim{Kind: claims.Chambers, Stated: "3"}, "at least 4", False},
		{part, claims.Claim{Kind: claims.LargestSupport, Stated: "0"}, "at least 1", False},
		{bounded, claims.Claim{Kind: claims.Chambers, Stated: "7"}, "at least 8", False},
		{bounded, claims.Claim{Kind: claims.Chambers, Stated: "8"}, "", Unchecked},
		{bounded, claims.Claim{Kind: claims.LargestSupport, Stated: "2"}, "at least 3", False},
		{bounded, claims.Claim{Kind: claims.BySize, Size: 2, Stated: "2"}, "at least 3", False},
		{bounded, claims.Claim{Kind: claims.BySize, Size: 2, Stated: "3"}, "", Unchecked},
		{facts{counts: new(Counts)}, claims.Claim{Kind: claims.LargestSupport, Stated: "-5"}, "", Unchecked},
	} {
		got := test.facts.judge(claims.List{test.claim})[0]
		assert.Equal(t, Claim{Key: string(test.claim.Kind), Size: test.claim.Size, Stated: test.claim.Stated, Computed: test.computed, Verdict: test.verdict}, got)
	}
}
