package report

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/cmd/internal/figure"
	"github.com/zariski-chambers/zariski/cmd/internal/progress"
	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/pipeline"
)

// scientific writes an estimate and its standard error so that they cannot pass
// for exact numbers. Both end at the error's second digit or later, so that
// rounding adds nothing of note to the error.
func scientific(a count.Approximation) (value, standardError string) {
	const fewest, most = 3, 15
	digits := most
	standardError = a.StandardError.Text('e', 1)
	if a.StandardError.Sign() != 0 {
		digits = min(most, max(fewest, 2+decade(a.Value.Text('e', most))-decade(standardError)))
	}
	return a.Value.Text('e', digits-1), standardError
}

// decade returns the exponent of a number such as "1.5e+09".
func decade(number string) int {
	_, power, _ := strings.Cut(number, "e")
	n, _ := strconv.Atoi(power) // the text is big.Float's own
	return n
}

func approximate(a count.Approximation) string {
	value, standardError := scientific(a)
	return value + " ± " + standardError
}

// withWarning adds a warning to the text of an estimate that needs one.
func withWarning(text string, a count.Approximation) string {
	if !a.Reliable {
		return text + " (unreliable)"
	}
	return text
}

// A sizeRow holds what is known of one size past the exact ones.
type sizeRow struct {
	size     int
	estimate *count.Approximation // nil if sampling did not reach the size
	atLeast  *big.Int             // nil unless the proved bound says more than the estimate
}

// furtherSizes returns the sizes past the exact ones, as every output shows them.
func furtherSizes(c *pipeline.Counts) []sizeRow {
	rows := make([]sizeRow, len(c.LowerBounds))
	for k, bound := range c.LowerBounds {
		rows[k] = sizeRow{size: len(c.BySize) + k, atLeast: bound}
		if c.Estimate != nil && k < len(c.Estimate.Further) {
			e := &c.Estimate.Further[k]
			rows[k].estimate = e
			if e.Reliable || e.Value.Cmp(new(big.Float).SetInt(bound)) >= 0 {
				rows[k].atLeast = nil
			}
		}
	}
	return rows
}

// roundedDown writes a lower bound, a long one by its first digits.
func roundedDown(n *big.Int) string {
	const longest = 15
	digits := n.String()
	if len(digits) <= longest {
		return digits
	}
	return fmt.Sprintf("%s.%se+%d", digits[:1], digits[1:3], len(digits)-1)
}

// SizesFigure draws the chambers by size, with all that must be said of the curves and of estimates.
func SizesFigure(s pipeline.Subject, c *pipeline.Counts, title, format string) ([]byte, error) {
	bars := list.Map(c.BySize, figure.Exact)
	for _, row := range furtherSizes(c) {
		switch {
		case row.atLeast != nil:
			bars = append(bars, figure.AtLeast(row.atLeast))
		case row.estimate.Reliable:
			bars = append(bars, figure.Estimated(row.estimate.Value, row.estimate.StandardError))
		default:
			bars = append(bars, figure.Unreliable(row.estimate.Value))
		}
	}
	notes := slices.Concat([]string{countedSentence(s)}, c.Caveats, []string{s.Assumption})
	return figure.BySize(bars, !c.Complete && c.Caveats == nil, figure.Caption{Title: title, Notes: notes}, format)
}

// GrowthFigure draws z_1, …, z_D, given a complete count.
func GrowthFigure(s pipeline.Subject, c *pipeline.Counts, title, format string) ([]byte, error) {
	series := figure.Series{Name: s.Name, Counts: list.Map(byDegree(s, c), figure.Exact)}
	caption := figure.Caption{Title: title, Notes: []string{countedSentence(s), s.Assumption}}
	return figure.Growth([]figure.Series{series}, caption, format)
}

// FullCountTime writes the forecast for a count that was past its budget.
func FullCountTime(c *pipeline.Counts) string {
	if c.ForecastSeconds == 0 {
		return "not known, but more than the budget"
	}
	return progress.Expected(c.ForecastSeconds) + " on this machine"
}
