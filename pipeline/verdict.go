package pipeline

import (
	"fmt"
	"math/big"

	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
)

// A Verdict says how a claim compares with the computation.
type Verdict string

// The verdicts.
const (
	Confirmed Verdict = "confirmed"
	False     Verdict = "false"
	Unchecked Verdict = "unchecked" // the computation did not get that far
)

// A Claim is a value that a config states, with the verdict on it.
type Claim struct {
	Key  string // in the config, such as "rank"
	Size int    // for the key "by_size", the number of curves in the support
	// Stated and Computed are in one canonical form. Computed is empty if the
	// claim is unchecked.
	Stated, Computed string
	Verdict          Verdict
	Place            string // where it is stated: "schur.yaml:7:9: claims.rank"
}

// Name returns the claim's key, with the size if it has one: "by_size[3]".
func (c Claim) Name() string {
	if c.Key == string(claims.BySize) {
		return fmt.Sprintf("%s[%d]", c.Key, c.Size)
	}
	return c.Key
}

// facts are exact results. An estimate is never one of them.
type facts struct {
	// values holds the canonical text of each quantity that was computed, but
	// for the numbers of chambers.
	values map[claims.Kind]string
	// bySize[k] is the number of chambers with k curves in the support. Unless
	// complete is set, nothing is known about larger supports.
	bySize   []*big.Int
	complete bool
}

// judge compares each claim with the facts.
func (f facts) judge(list claims.List) []Claim {
	judged := make([]Claim, len(list))
	for i, c := range list {
		judged[i] = Claim{Key: string(c.Kind), Size: c.Size, Stated: c.Stated, Computed: f.about(c), Verdict: False, Place: c.Place}
		switch judged[i].Computed {
		case "":
			judged[i].Verdict = Unchecked
		case c.Stated:
			judged[i].Verdict = Confirmed
		}
	}
	return judged
}

// about returns what the facts say on a claim, or "" if they do not decide it.
func (f facts) about(c claims.Claim) string {
	switch c.Kind {
	case claims.BySize:
		if c.Size < len(f.bySize) {
			return f.bySize[c.Size].String()
		}
		if f.complete {
			return "0"
		}
		return ""
	case claims.Chambers:
		sum := new(big.Int)
		for _, x := range f.bySize {
			sum.Add(sum, x)
		}
		return f.exactOrBound(sum, c)
	case claims.LargestSupport:
		return f.exactOrBound(big.NewInt(int64(len(f.bySize)-1)), c)
	}
	return f.values[c.Kind]
}

// exactOrBound handles a quantity that only grows as a count goes on. A partial
// count cannot confirm it, but refutes it once it has passed the stated value.
func (f facts) exactOrBound(reached *big.Int, c claims.Claim) string {
	if f.complete {
		return reached.String()
	}
	if stated, ok := new(big.Int).SetString(c.Stated, 10); ok && len(f.bySize) > 0 && reached.Cmp(stated) > 0 {
		return "at least " + reached.String()
	}
	return ""
}
