package config

import (
	"slices"

	"gopkg.in/yaml.v3"
)

// readSurface reads the keys that describe a surface by its equation.
func (c *Config) readSurface(top mapping) error {
	return top.each(func(key string, n node) (err error) {
		switch key {
		case "phi":
			c.Phi, err = n.text()
		case "psi":
			c.Psi, err = n.text()
		case "equation":
			c.Equation, err = n.block(true)
		case "field":
			c.Field, err = n.text()
		case "characteristic":
			c.Characteristic, err = n.text()
		case "variable":
			c.Variable, err = n.text()
		case "set":
			c.Set, err = readValues(n)
		case "roots":
			c.PhiRoots, err = readRoots(n)
			c.PsiRoots = c.PhiRoots
		case "phi_roots":
			c.PhiRoots, err = readRoots(n)
		case "psi_roots":
			c.PsiRoots, err = readRoots(n)
		case "representatives":
			c.Representatives, err = readRepresentatives(n)
		}
		return err
	})
}

func readValues(n node) (map[string]string, error) {
	if n.Kind != yaml.MappingNode {
		return nil, n.errorf("expected a value for each parameter, as in {t: 3/2}")
	}
	named, err := n.mapping(nil)
	if err != nil {
		return nil, err
	}
	values := map[string]string{}
	return values, named.each(func(name string, value node) (err error) {
		values[name], err = value.scalar()
		return err
	})
}

func readRoots(n node) (*Roots, error) {
	items, err := n.list("[0, 1, E(3), infinity]")
	if err != nil {
		return nil, err
	}
	values, err := readEach(items, node.text)
	return &Roots{n.place(), values}, err
}

// readRepresentatives reads a mapping from names to representatives, or a list
// whose items are unnamed matrices or such mappings, each of which is a block.
func readRepresentatives(n node) (*Representatives, error) {
	group := &Representatives{Place: n.place()}
	if n.Kind == yaml.MappingNode {
		members, err := readBlock(n)
		group.Blocks = slices.Collect(slices.Chunk(members, 1))
		return group, err
	}
	items, err := n.list("[[[1, 0], [0, 1]], [[0, 1], [1, 0]]]")
	if err != nil {
		return nil, err
	}
	if len(items) == 0 {
		return nil, n.errorf("no matrix is given; leave the key out if Γ is empty")
	}
	group.Blocks, err = readEach(items, readBlock)
	return group, err
}

func readBlock(n node) ([]Representative, error) {
	if n.Kind != yaml.MappingNode {
		member, err := readRepresentative("", n)
		return []Representative{member}, err
	}
	named, err := n.mapping(nil)
	if err != nil {
		return nil, err
	}
	var block []Representative
	err = named.each(func(name string, value node) error {
		member, err := readRepresentative(name, value)
		block = append(block, member)
		return err
	})
	if err == nil && len(block) == 0 {
		err = n.errorf("no matrix is given")
	}
	return block, err
}

// readRepresentative reads a matrix, or {matrix: ..., lambda: ...}.
func readRepresentative(name string, n node) (r Representative, err error) {
	r.Name = name
	if n.Kind == yaml.MappingNode {
		parts, err := n.mapping([]string{"matrix", "lambda"})
		if err != nil {
			return r, err
		}
		if lambda, ok := parts.first("lambda"); ok {
			if r.Lambda, err = lambda.text(); err != nil {
				return r, err
			}
		}
		if matrix, ok := parts.first("matrix"); ok {
			n = matrix
		}
	}
	r.Matrix, err = readTwoByTwo(n)
	return r, err
}

func readTwoByTwo(n node) (matrix [2][2]Text, err error) {
	wrong := n.errorf("expected a 2×2 matrix, such as [[E(3), 0], [0, 1]]")
	rows := n.items()
	if len(rows) != 2 {
		return matrix, wrong
	}
	for i, row := range rows {
		entries := row.items()
		if len(entries) != 2 {
			return matrix, wrong
		}
		for j, entry := range entries {
			if matrix[i][j], err = entry.text(); err != nil {
				return matrix, err
			}
		}
	}
	return matrix, nil
}
