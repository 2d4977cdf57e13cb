package report

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/pipeline"
)

// The keys of the claims that are laid out in a way of their own.
const (
	bySizeKey        = "by_size"
	discriminantKey  = "discriminant"
	isometricKey     = "isometric"
	groupKey         = "discriminant_group"
	singularitiesKey = "singularities"
)

// claimTable lists the claims. A summary has one row for all confirmed sizes and
// one for all unchecked ones, since its table by size shows their values. It also has one for the
// confirmed figures of the configuration.
func (r *Report) claimTable(s style, summary bool) *table {
	const notReached = "not reached"
	t := newTable("lrrl", "claim", "stated", "computed", "verdict")
	sizes, figures := map[pipeline.Verdict]int{}, 0
	for _, c := range r.Claims {
		open := notReached
		if c.Reason != "" {
			open = "undecided"
		}
		if summary && c.Key == bySizeKey && c.Verdict != pipeline.False {
			sizes[c.Verdict]++
		} else if summary && c.Verdict == pipeline.Confirmed && slices.Contains(FigureKeys(), c.Key) {
			figures++
		} else {
			computed := cmp.Or(s.claimed(c.Key, c.Computed), s.pick(open, "", ""))
			t.add(s.words(c.Name()), s.claimed(c.Key, c.Stated), computed, string(c.Verdict))
		}
	}
	if figures > 0 {
		t.add("configuration", plural(figures, "figure"), "the same", string(pipeline.Confirmed))
	}
	if n := sizes[pipeline.Confirmed]; n > 0 {
		t.add(bySizeKey, plural(n, "size"), "as above", string(pipeline.Confirmed))
	}
	if n := sizes[pipeline.Unchecked]; n > 0 {
		t.add(bySizeKey, plural(n, "size"), notReached, string(pipeline.Unchecked))
	}
	return t
}

// claimed writes the canonical text of a claimed or computed value.
func (s style) claimed(key, text string) string {
	x, isInteger := new(big.Int).SetString(text, 10)
	switch {
	case s == Text && key == groupKey:
		return groupText(text)
	case s == Text && key == discriminantKey && isInteger && len(text) > mostPlainDigits/2:
		return Factored(x)
	case key == singularitiesKey && adeRank().MatchString(text):
		return s.math(text)
	case s == LaTeX && strings.Contains(text, "^") && slices.Contains(FigureKeys(), key):
		return s.figure(pipeline.Figure{Value: text})
	case isInteger:
		return s.integer(x)
	}
	return s.words(text)
}

// verdict sums up the claims. It counts the sizes apart, as the summary shows them.
func (r *Report) verdict() string {
	var parts []string
	for _, verdict := range []pipeline.Verdict{pipeline.False, pipeline.Unchecked, pipeline.Confirmed} {
		sizes := list.Count(r.Claims, func(c pipeline.Claim) bool { return c.Key == bySizeKey && c.Verdict == verdict })
		var counted []string
		if n := r.Tally(verdict) - sizes; n > 0 {
			counted = append(counted, plural(n, "claim"))
		}
		if sizes > 0 {
			counted = append(counted, plural(sizes, "size"))
		}
		if counted != nil {
			parts = append(parts, strings.Join(counted, " and ")+" "+string(verdict))
		}
	}
	text := strings.Join(parts, ", ") + "."
	if r.Source != "" {
		text += " Source: " + strings.TrimSuffix(r.Source, ".") + "."
	}
	return text
}
