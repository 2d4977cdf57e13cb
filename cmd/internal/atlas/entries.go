package main

import (
	"path/filepath"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/configs"
)

// An entry is a row of the atlas.
type entry struct {
	name        string // of a built-in config
	curveDegree int
	// maxSize is the largest size counted exactly where the total is out of
	// reach, and otherwise 0.
	maxSize   int
	published published
}

// published lists the values of an entry that are in the literature.
type published int

const (
	chambers published = 1 << iota
	largestSupport
	rank
	discriminant
)

func entries() []entry {
	all := []entry{
		{"fermat-3", 1, 0, chambers},
		{"clebsch", 1, 0, chambers},
		{"mukai", 1, 0, 0},
		{"mukai", 2, 0, 0},
		{"klein-cover", 2, 0, 0},
		{"heisenberg", 2, 0, 0},
		{"generic-4", 1, 0, chambers | rank},
		{"generic-4", 2, 0, 0},
		{"quartic-32", 1, 0, 0},
		{"quartic-32", 2, 0, 0},
		{"fermat-4", 1, 0, discriminant},
		{"fermat-4", 2, 0, 0},
		{"fermat-4", 3, 0, 0},
		{"fermat-4", 4, 0, 0},
		{"fermat-4", 5, 4, 0},
		{"x54", 1, 0, 0},
		{"x54", 2, 0, 0},
		{"x56", 1, 0, 0},
		{"x56", 2, 0, 0},
		{"y56", 1, 0, 0},
		{"y56", 2, 0, 0},
		{"x60", 1, 0, 0},
		{"x60", 2, 0, 0},
		{"schur", 1, 0, chambers | largestSupport | rank | discriminant},
		{"schur", 2, 0, 0},
		{"schur", 3, 0, 0},
		{"schur", 4, 0, 0},
		{"schur", 5, 0, 0},
		{"schur", 6, 4, 0},
		{"kummer", 1, 0, 0},
		{"delsarte-39", 1, 0, 0},
		{"delsarte-39", 2, 0, 0},
		{"nodal-52", 1, 0, 0},
		{"nodal-52", 2, 0, 0},
		{"char2-60", 1, 0, 0},
		{"hermitian-3", 1, 0, 0},
		{"shioda-5", 1, 0, 0},
		{"generic-5", 1, 0, 0},
		{"quintic-30", 1, 0, 0},
		{"quintic-35", 1, 0, 0},
		{"quintic-45", 1, 0, 0},
		{"quintic-55", 1, 0, 0},
		{"fermat-5", 1, 0, discriminant},
		{"barth-xie", 1, 0, 0},
		{"quintic-85", 1, 0, 0},
		{"generic-6", 1, 0, 0},
		{"sextic-42", 1, 0, 0},
		{"sextic-48", 1, 0, 0},
		{"sextic-66", 1, 0, 0},
		{"barth", 1, 0, 0},
		{"generic-7", 1, 0, 0},
		{"generic-8", 1, 0, 0},
		{"hermitian-4", 1, 7, 0},
		{"fermat-6", 1, 9, 0},
		{"octahedral-6", 1, 8, 0},
		{"fermat-7", 1, 8, 0},
		{"octahedral-8", 1, 8, 0},
		{"hermitian-5", 1, 5, 0},
		{"maschke", 1, 5, 0},
	}
	for _, name := range configs.Names() {
		if name == "cayley" || strings.HasPrefix(name, "cubic-") {
			all = append(all, entry{name: name, curveDegree: 1})
		}
	}
	return all
}

func (e entry) file() string { return e.name + "-z" + strconv.Itoa(e.curveDegree) + ".json" }

func (e entry) path(docs string) string { return filepath.Join(docs, "atlas", e.file()) }

// command returns the arguments of a subcommand on this entry.
func (e entry) command(subcommand string, flags ...string) []string {
	args := []string{subcommand, e.name}
	if e.curveDegree > 1 {
		args = append(args, "--curve-degree", strconv.Itoa(e.curveDegree))
	}
	if subcommand == "count" && e.maxSize > 0 {
		args = append(args, "--max-size", strconv.Itoa(e.maxSize))
	}
	return append(args, flags...)
}
