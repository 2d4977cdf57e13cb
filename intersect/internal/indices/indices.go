// Package indices checks a selection of curves.
package indices

import "fmt"

// Check refuses a curve that is named twice, or is not one of 0, …, size−1.
func Check(curves []int, size int) error {
	taken := make([]bool, size)
	for _, i := range curves {
		if i < 0 || i >= size {
			return fmt.Errorf("there is no curve %d: the curves are numbered 1 to %d", i+1, size)
		}
		if taken[i] {
			return fmt.Errorf("curve %d is selected twice", i+1)
		}
		taken[i] = true
	}
	return nil
}
