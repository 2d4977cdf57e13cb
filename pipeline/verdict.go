package pipeline

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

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
	// Reason names the theorem behind the verdict, or says why there is none. Only
	// claims on other matrices, generation and the transcendental lattice have one.
	Reason string
	Place  string // where it is stated: "schur.yaml:7:9: claims.rank"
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
	values   map[claims.Kind]string
	findings map[claims.Kind]finding
	counts   *Counts // of which only the exact numbers and the proved bounds are used
}

// judge compares each claim with the facts.
func (f facts) judge(list claims.List) []Claim {
	judged := make([]Claim, len(list))
	for i, c := range list {
		found, settled := f.findings[c.Kind]
		if computed := f.about(c); !settled && computed != "" {
			found = compared(&c, computed, "")
		}
		judged[i] = Claim{
			Key: string(c.Kind), Size: c.Size, Stated: c.Stated, Place: c.Place,
			Computed: found.computed, Verdict: cmp.Or(found.verdict, Unchecked), Reason: found.reason,
		}
	}
	return judged
}

// about returns what the facts say on a claim, or "" if they do not decide it.
func (f facts) about(c claims.Claim) string {
	proved := slices.Concat(f.counts.BySize, f.counts.LowerBounds)
	reached := new(big.Int)
	if value := f.values[c.Kind]; value != "" {
		return value
	}
	switch c.Kind {
	case claims.BySize:
		if c.Size < len(proved) {
			reached = proved[c.Size]
		}
	case claims.Chambers:
		reached = f.counts.AtLeast()
	case claims.LargestSupport:
		reached.SetInt64(int64(len(proved) - 1))
	default:
		return ""
	}
	if f.counts.Complete || c.Kind == claims.BySize && c.Size < len(f.counts.BySize) {
		return reached.String()
	}
	// A lower bound confirms nothing, but refutes a smaller value.
	if stated, ok := new(big.Int).SetString(c.Stated, 10); ok && len(proved) > 0 && reached.Cmp(stated) > 0 {
		return "at least " + reached.String()
	}
	return ""
}
