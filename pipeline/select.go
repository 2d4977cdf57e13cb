package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/suggest"
)

var selectionRange = lazy.Regexp(`^(\d+)(?: *(?:-|–|−|\.\.) *(\d+))?$`)

// Selection returns the positions of the selected curves among all curves, of
// which the lines are the first. Lines alone need no matrix for this.
func (j *Job) Selection(ctx context.Context) (_ []int, err error) {
	defer halt.Catch(&err)
	labels, err := j.model.Labels(ctx)
	if err != nil || len(labels) == 0 && j.input.Select == "" {
		j.tookAll = err == nil
		return nil, err
	}
	selected, err := parseSelection(cmp.Or(j.input.Select, fmt.Sprintf("1-%d", len(labels))), labels)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", j.input.Spell("Select"), err)
	}
	j.selected, j.tookAll = selected, len(selected) == len(labels)
	return slices.Clone(selected), nil
}

// parseSelection reads a list such as "1-16,20" or "L1_1,L1_2" and returns the
// curves, numbered from 0, in the order given. A number is always a position,
// even where some label is a number.
func parseSelection(text string, labels []string) ([]int, error) {
	var curves []int
	taken := make([]bool, len(labels))
	for item := range strings.SplitSeq(text, ",") {
		first, last, err := parseItem(strings.TrimSpace(item), labels)
		if err != nil {
			return nil, err
		}
		for i := first; i <= last; i++ {
			if taken[i] {
				return nil, fmt.Errorf("curve %d is selected twice", i+1)
			}
			curves, taken[i] = append(curves, i), true
		}
	}
	return curves, nil
}

func parseItem(item string, labels []string) (first, last int, err error) {
	if !selectionRange().MatchString(item) && slices.Contains(labels, item) || isLabel(item) {
		first, err = findLabel(item, labels)
		return first, first, err
	}
	digits, ends, err := parseRange(item)
	for k, end := range ends {
		if err == nil && (end < 1 || end > len(labels)) {
			err = fmt.Errorf("there is no curve %s: the curves are numbered 1 to %d", digits[k], len(labels))
		}
	}
	return ends[0] - 1, ends[1] - 1, err
}

// isLabel reports whether an item can be nothing but a label.
func isLabel(item string) bool { return item != "" && !strings.ContainsAny(item[:1], "-0123456789") }

// parseRange returns the ends of a range, or one number twice.
func parseRange(item string) (digits [2]string, ends [2]int, err error) {
	match := selectionRange().FindStringSubmatch(item)
	if match == nil {
		return digits, ends, fmt.Errorf("%q is not a number, a range or a label; write as in 1-16,20", item)
	}
	digits = [2]string{match[1], cmp.Or(match[2], match[1])}
	for k := range ends {
		ends[k], _ = strconv.Atoi(digits[k]) // too many digits give the largest int
	}
	if ends[0] > ends[1] {
		err = fmt.Errorf("the range %s runs backwards", item)
	}
	return digits, ends, err
}

// checkSelection checks the syntax before the curves are found, if their labels
// start with a letter.
func (j *Job) checkSelection() error {
	if j.input.Select == "" || j.model.Facts().UsersLabels {
		return nil
	}
	for item := range strings.SplitSeq(j.input.Select, ",") {
		item = strings.TrimSpace(item)
		if isLabel(item) {
			continue
		}
		if _, _, err := parseRange(item); err != nil {
			return fmt.Errorf("%s: %w", j.input.Spell("Select"), err)
		}
	}
	return nil
}

func findLabel(label string, labels []string) (int, error) {
	if i := slices.Index(labels, label); i >= 0 {
		return i, nil
	}
	if len(labels) == 0 {
		return 0, fmt.Errorf("no curve has the label %q, as there are none", label)
	}
	if nearest, ok := suggest.Nearest(label, labels); ok {
		return 0, fmt.Errorf("no curve has the label %q; did you mean %q?", label, nearest)
	}
	return 0, fmt.Errorf("no curve has the label %q; the labels run from %q to %q", label, labels[0],
		labels[len(labels)-1])
}
