package syntax

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// The rows that DialectOf passes over never hide a sign, nor make one.
func TestDialectOfAgreesWithASearchOfTheWholeText(t *testing.T) {
	pieces := []string{"", "\n", "M := ", "M = matrix(", "{{", "ZZ[", "intmat M", "[", "for(i=", "#", " ;x:=", "sage:", "od;", strings.Repeat(" ", 30)}
	rows := []string{"-2", strings.Repeat("-2, 1, 0, ", 9), strings.Repeat(" 10\t-1", 9), strings.Repeat("7", 40)}
	for _, before := range pieces {
		for _, row := range rows {
			for _, after := range pieces {
				text, want := before+row+after, AnyDialect
				if k := slices.IndexFunc(dialects, func(d Dialect) bool { return d.sign().MatchString(text) }); k >= 0 {
					want = dialects[k]
				}
				got := DialectOf(text)
				assert.Equal(t, want.comments+want.stringMarks, got.comments+got.stringMarks, "%q", text)
			}
		}
	}
}
