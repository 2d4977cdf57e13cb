package config

import (
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/permutation"
	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
)

// readFigure reads a claim on the configuration that is no integer.
func readFigure(n node, claim *claims.Claim) {
	switch claim.Kind {
	case claims.SkewSet:
		claim.Stated, claim.Labels = claims.IsLargestSkew, readLabels(n)
	case claims.Generators:
		claim.Stated = claims.AreGenerators
		claim.Labels = list.Map(n.items(), func(g node) string {
			parsed(g, permutation.ParseCycles)
			return g.Value
		})
	case claims.Pencils:
		const example = `(6,0)^16 (4,6)^48 or {"(6,0)": 16, "(4,6)": 48}`
		claim.Stated = claims.PencilsText(readHistogram(n, example, parseType))
	default:
		if claim.Kind == claims.Points && n.Kind == yaml.SequenceNode {
			n.refuse("a list does not say how many lines the points are on; write 2^336 3^64 or {2: 336, 3: 64}")
		}
		claim.Stated = claims.HistogramText(readHistogram(n, "2^3 8, [2, 2, 2, 8] or {2: 3, 8: 1}", parseCount))
	}
}

var (
	smallCount = lazy.Regexp(`^(0|[1-9]\d{0,8})$`)
	typeGaps   = lazy.Regexp(`\(\s*(\d+)\s*,\s*(\d+)\s*\)`)
)

func parseCount(text string) (int, bool) {
	count, _ := strconv.Atoi(text)
	return count, smallCount().MatchString(text)
}

func parseType(text string) ([2]int, bool) {
	first, second, _ := strings.Cut(strings.Trim(text, "()"), ",")
	p, hasP := parseCount(first)
	q, hasQ := parseCount(second)
	return [2]int{p, q}, hasP && hasQ && typeGaps().MatchString(text)
}

// readHistogram reads how often each value occurs: from a mapping, or from words whose exponents say it.
func readHistogram[V comparable](n node, example string, parse func(string) (V, bool)) map[V]int {
	counts, keys, items := map[V]int{}, []node(nil), n.items()
	if n.Kind == yaml.MappingNode {
		keys, items = n.listOrMapping(example)
	}
	for i, item := range items {
		if item.scalarFault() != nil {
			item.refuse("expected a value such as %s", example)
		}
		text := item.scalar()
		if text == claims.HistogramText(nil) && n.Kind == yaml.ScalarNode {
			break
		}
		words := strings.Fields(typeGaps().ReplaceAllString(text, "($1,$2)"))
		if keys != nil {
			words = []string{typeGaps().ReplaceAllString(keys[i].name(), "($1,$2)") + "^" + text}
		}
		for _, word := range words {
			base, exponent, hasExponent := strings.Cut(word, "^")
			value, isValue := parse(base)
			times, isCount := parseCount(strings.Trim(exponent, "{}"))
			if !hasExponent {
				times, isCount = 1, true
			}
			if !isValue || !isCount {
				item.refuse("cannot read %q; expected a value such as %s", clip(word), example)
			} else if times > 0 {
				counts[value] += times
			}
		}
	}
	return counts
}
