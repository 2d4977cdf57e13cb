package config

import (
	"fmt"
	"slices"
)

// maxDivisors is far above real use, and keeps their intersection numbers few.
const maxDivisors = 500

// readDivisors reads the named classes.
func (c *Config) readDivisors(top mapping) error {
	n, ok := top.first("divisors")
	if !ok {
		return nil
	}
	b := c.Given
	if b == nil {
		return n.errorf("named classes need a basis: the key gram, matrix or del_pezzo; " +
			"a surface with an equation has H and K")
	}
	named, err := n.mapping(nil)
	if err != nil {
		return err
	}
	if len(named.keys) > maxDivisors {
		return n.errorf("%d divisors are more than the limit of %d", len(named.keys), maxDivisors)
	}
	taken, err := b.Labels(n.ctx)
	if err != nil {
		return err
	}
	taken = append(taken, b.Names...)
	for _, key := range named.keys {
		name := key.name()
		if slices.Contains(taken, name) {
			return key.errorf("%q is the name of a curve or a class already", clip(name))
		}
		b.Names = append(b.Names, name)
	}
	rows, err := readRows(named.values, b.Gram.Size(), fmt.Sprintf("the basis has %d elements", b.Gram.Size()))
	b.Divisors = append(b.Divisors, rows...)
	return err
}
