// Package lazy puts off work that most runs of the program never need.
package lazy

import (
	"regexp"
	"sync"
)

// A Pattern returns a regular expression, which it compiles on first use.
type Pattern func() *regexp.Regexp

// Regexp is [regexp.MustCompile] for a package's variables. Compiling them all
// would take several times as long as the rest of the program's start.
func Regexp(expression string) Pattern {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
