package config

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
)

// pointsOfOneType has a number of points before the type, or as its exponent.
var pointsOfOneType = lazy.Regexp(`^(?:([1-9]\d{0,3}) *\*? *)?` +
	`(A[1-9]\d{0,3}|D(?:[4-9]|[1-9]\d{1,3})|E[678])(?:\^([1-9]\d{0,3}))?$`)

// plainTypes drops what papers add to the name of a type.
var plainTypes = strings.NewReplacer("_", "", "{", "", "}", "", "$", "", `\mathbf`, "", `\mathrm`, "",
	`^{\oplus `, "^", "×", "*", `\oplus`, "+", "⊕", "+", ",", "+",
	"₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9")

// readSingularities reads a sum such as 3A1 + A3, or a list of such sums.
func readSingularities(n node) string {
	items := n.items()
	var types []string
	for _, item := range items {
		text := item.scalar()
		if len(items) == 1 && (text == claims.SingularitiesText(nil) || text == "smooth") {
			break
		}
		for part := range strings.SplitSeq(plainTypes.Replace(text), "+") {
			match := pointsOfOneType().FindStringSubmatch(strings.TrimSpace(part))
			if match == nil || match[1] != "" && match[3] != "" {
				item.refuse("%q is no type of a rational double point; "+
					"write as in 3A1 + D4 + E6, or none", clip(strings.TrimSpace(part)))
			}
			times, _ := strconv.Atoi(cmp.Or(match[1], match[3], "1"))
			types = append(types, slices.Repeat(match[2:3], times)...)
			if len(types) > maxSmall {
				item.refuse("these are too many points for any surface that can be given")
			}
		}
	}
	return claims.SingularitiesText(types)
}
