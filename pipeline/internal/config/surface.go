package config

import (
	"slices"

	"gopkg.in/yaml.v3"

	"github.com/zariski-chambers/zariski/internal/list"
)

// readSurface reads the keys that describe a surface by its equation.
func (c *Config) readSurface(top mapping) {
	for key, n := range top.each {
		switch key {
		case "phi":
			c.Phi = n.text()
		case "psi":
			c.Psi = n.text()
		case "equation":
			c.Equation = n.block(true)
		case "field":
			c.Field = n.text()
		case "characteristic":
			c.Characteristic = n.text()
		case "variable":
			c.Variable = n.text()
		case "set":
			c.Set = readValues(n)
		case "roots":
			c.PhiRoots = readRoots(n)
			c.PsiRoots = c.PhiRoots
		case "phi_roots":
			c.PhiRoots = readRoots(n)
		case "psi_roots":
			c.PsiRoots = readRoots(n)
		case "representatives":
			c.Representatives = readRepresentatives(n)
		}
	}
}

func readValues(n node) map[string]string {
	if n.Kind != yaml.MappingNode {
		n.refuse("expected a value for each parameter, as in {t: 3/2}")
	}
	values := map[string]string{}
	for name, value := range n.mapping(nil).each {
		values[name] = value.scalar()
	}
	return values
}

func readRoots(n node) *Roots {
	return &Roots{n.place(), list.Map(n.list("[0, 1, E(3), infinity]"), node.text)}
}

// readRepresentatives reads a mapping from names to representatives, or a list
// whose items are unnamed matrices or such mappings, each of which is a block.
func readRepresentatives(n node) *Representatives {
	if n.Kind == yaml.MappingNode {
		return &Representatives{n.place(), slices.Collect(slices.Chunk(readBlock(n), 1))}
	}
	items := n.list("[[[1, 0], [0, 1]], [[0, 1], [1, 0]]]")
	if len(items) == 0 {
		n.refuse("no matrix is given; leave the key out if Γ is empty")
	}
	return &Representatives{n.place(), list.Map(items, readBlock)}
}

func readBlock(n node) (block []Representative) {
	if n.Kind != yaml.MappingNode {
		return []Representative{readRepresentative("", n)}
	}
	for name, value := range n.mapping(nil).each {
		block = append(block, readRepresentative(name, value))
	}
	if len(block) == 0 {
		n.refuse("no matrix is given")
	}
	return block
}

// readRepresentative reads a matrix, or {matrix: ..., lambda: ...}.
func readRepresentative(name string, n node) Representative {
	var factor Text
	if n.Kind == yaml.MappingNode {
		parts := n.mapping([]string{"matrix", "lambda"})
		if lambda, ok := parts.first("lambda"); ok {
			factor = lambda.text()
		}
		if matrix, ok := parts.first("matrix"); ok {
			n = matrix
		}
	}
	two := func(of node) []node {
		if len(of.items()) != 2 {
			n.refuse("expected a 2×2 matrix, such as [[E(3), 0], [0, 1]]")
		}
		return of.items()
	}
	rows := list.Map(two(n), func(row node) [2]Text { return [2]Text(list.Map(two(row), node.text)) })
	return Representative{name, [2][2]Text(rows), factor}
}
