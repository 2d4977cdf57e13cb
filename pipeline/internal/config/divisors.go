package config

import (
	"fmt"
	"slices"

	"github.com/zariski-chambers/zariski/internal/halt"
)

// maxDivisors is far above real use, and keeps their intersection numbers few.
const maxDivisors = 500

// readDivisors reads the named classes.
func (c *Config) readDivisors(top mapping) {
	n, ok := top.first("divisors")
	if !ok {
		return
	}
	b := c.Given
	if b == nil {
		n.refuse("named classes need a basis: the key gram, matrix or del_pezzo; " +
			"a surface with an equation has H and K")
	}
	named := n.mapping(nil)
	if len(named.keys) > maxDivisors {
		n.refuse("%d divisors are more than the limit of %d", len(named.keys), maxDivisors)
	}
	taken, err := b.Labels(n.ctx)
	halt.Stop(err)
	taken = append(taken, b.Names...)
	for _, key := range named.keys {
		name := key.name()
		if slices.Contains(taken, name) {
			key.refuse("%q is the name of a curve or a class already", clip(name))
		}
		b.Names = append(b.Names, name)
	}
	rows := readRows(named.values, b.Gram.Size(), fmt.Sprintf("the basis has %d elements", b.Gram.Size()))
	b.Divisors = append(b.Divisors, rows...)
}
