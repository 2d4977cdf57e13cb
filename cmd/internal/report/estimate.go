package report

import (
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/cmd/internal/progress"
	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/pipeline"
)

// scientific writes an estimate and its standard error so that they cannot pass
// for exact numbers. Both end at the error's second digit or later, so that
// rounding adds nothing of note to the error.
func scientific(a count.Approximation) (value, standardError string) {
	const fewest, most = 3, 15
	digits := most
	if standardError = a.StandardError.Text('e', 1); a.StandardError.Sign() != 0 {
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

// marked adds a warning to the text of an estimate that needs one.
func marked(text string, a count.Approximation) string {
	if !a.Reliable {
		return text + " (unreliable)"
	}
	return text
}

// further returns the estimates for the sizes past the exact ones.
func further(c *pipeline.Counts) []count.Approximation {
	if c.Estimate == nil {
		return nil
	}
	return c.Estimate.Further
}

// FullCountTime writes the forecast for a count that was past its budget.
func FullCountTime(c *pipeline.Counts) string {
	if c.Seconds == 0 {
		return "not known, but more than the budget"
	}
	return progress.Expected(c.Seconds) + " on this machine"
}
