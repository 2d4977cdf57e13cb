package k3

import (
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/bitset"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A chamber is the part of the nef cone that has been explored, from vertex to vertex. An edge lies
// on rank−2 walls. A vertex lies on one more, or it is a cusp, whose walls are the components of
// the reducible fibres of an elliptic fibration. The volume is finite if every edge has two ends.
//
// When the quota stops a method, it can be called again.
type chamber struct {
	*space
	centre vector // a point
	random *rand.Rand

	face  intmat.Matrix // the walls of a face, while the first vertex is sought
	walls intmat.Matrix
	meets [][]int8 // their products, cut off at 3
	cusps [][]int
	open  map[set]bool // the edges with one known end
	queue []*set       // the vertices whose edges may be open
}

// The walk gives up beyond these sizes, which bound its memory. The lattices with finitely many
// curves have at most 240, and some 200 000 edges.
const (
	mostWalls = 256
	mostEdges = 1 << 19
)

// A set holds numbers of walls. It is a [bitset.Set] that can be the key of a map.
type set [mostWalls / 64]uint64

func (s *set) has(w int) bool { return bitset.Set(s[:]).Has(w) }

func setOf(walls []int) *set { return (*set)(bitset.New(mostWalls, walls...)) }

func (s *set) members() []int { return bitset.Set(s[:]).AppendTo(make([]int, 0, 24)) }

// close reports whether every edge has two ends. If not, it has passed a limit.
func (c *chamber) close() bool {
	if c.open == nil && !c.visit(c.start()) {
		return false
	}
	for ; len(c.open) > 0 && len(c.queue) > 0; c.queue = c.queue[1:] {
		first := c.queue[0]
		for edge := range c.edges(first.members()) {
			if !c.open[edge] {
				continue
			}
			c.quota.Spend(int64(len(c.walls) + c.rank()*c.rank()))
			vertex := c.knownEnd(edge.members(), first)
			if vertex == nil {
				walls := list.Pick(c.walls, edge.members())
				last := slices.DeleteFunc(first.members(), edge.has)[0]
				p, d := c.leave(walls, c.walls[last], c.centre)
				vertex = list.Map(c.end(walls, p, d), c.index)
			}
			if len(vertex) > 0 && !c.visit(vertex) {
				return false
			}
		}
	}
	return len(c.open) == 0
}

// start finds a first vertex. It walks within a face until it meets a mirror, which gives a smaller face.
func (c *chamber) start() []int {
	if c.face == nil {
		c.face = c.simple(intmat.Matrix{}, c.between(c.centre, c.centre), c.centre)
	}
	vertex := c.face
	for len(vertex) < c.rank()-1 {
		p := c.project(c.centre, c.face)
		d := c.project(randomVector(c.random, c.rank(), 1), append(intmat.Matrix{p}, c.face...))
		if d == nil {
			continue
		}
		if len(c.face) == c.rank()-2 {
			vertex = c.end(c.face, p, d)
		} else if roots, _ := c.walk(p, d); roots != nil {
			p = c.project(c.centre, append(roots[:1], c.face...))
			c.face = c.simple(nil, c.between(p, p), p)
			vertex = c.face
		}
	}
	c.open = map[set]bool{}
	return list.Map(vertex, c.index)
}

// index returns the number of a wall, which may be new.
func (c *chamber) index(wall vector) int {
	if i := slices.IndexFunc(c.walls, func(w vector) bool { return compare(w, wall) == 0 }); i >= 0 {
		return i
	}
	var row []int8
	dual := c.dual(wall)
	for i, w := range c.walls {
		row = append(row, 3)
		if x := intmat.Dot(dual, w); x.BitLen() <= 2 {
			row[i] = int8(x.Int64())
		}
		c.meets[i] = append(c.meets[i], row[i])
	}
	c.walls, c.meets = append(c.walls, wall), append(c.meets, append(row, -2))
	return len(row)
}

// knownEnd returns the walls of the second end of an edge, if they have all been found.
func (c *chamber) knownEnd(edge []int, first *set) []int {
	const mostNeighbours = 4 // in a Dynkin diagram, ordinary or extended
	vertex := append(edge, 0)
	for w, row := range c.meets {
		sum := int8(0)
		for i := 0; i < len(edge) && sum <= mostNeighbours; i++ {
			sum += row[edge[i]]
		}
		if sum > mostNeighbours || first.has(w) {
			continue
		}
		vertex[len(edge)] = w
		switch sum, square := c.cycle(vertex); square {
		case -2:
			return vertex
		case 0:
			return c.knownCusp(sum)
		}
	}
	return nil
}

// knownCusp returns the walls through the class of a fibre, if those that are known have full rank.
// The walls that miss a fibre lie in other fibres.
func (c *chamber) knownCusp(sum []int) []int {
	fibre := slices.Compact(slices.Sorted(slices.Values(sum)))
	vertex := append(fibre, list.Where(len(c.walls), func(w int) bool { return c.misses(w, fibre) })...)
	if len(vertex)-len(c.components(vertex)) < c.rank()-2 {
		return nil
	}
	return vertex
}

// cycle is Laufer's algorithm: start with the last wall, and add any on which the sum is positive. It
// ends with the square −2 if the component of that wall is negative definite, and with 0 if it is a
// fibre. Otherwise the square becomes positive. The sum is returned as the list of its terms.
func (c *chamber) cycle(walls []int) (sum []int, square int) {
	products, sum := make([]int, len(walls)), make([]int, 0, len(walls))
	for k := len(walls) - 1; k >= 0 && square <= 0; k = slices.IndexFunc(products, func(x int) bool { return x > 0 }) {
		sum, square = append(sum, walls[k]), square+2*products[k]-2
		for i, w := range walls {
			products[i] += int(c.meets[walls[k]][w])
		}
	}
	return sum, square
}

// fibre returns the class of a fibre of known walls whose cusp is not known to have full rank, or nil.
// It grows a random connected set that is negative definite, until a wall completes such a fibre.
func (c *chamber) fibre() vector {
	var grown []int
	for rest := c.random.Perm(len(c.walls)); ; {
		k := slices.IndexFunc(rest, func(w int) bool { return grown == nil || !c.misses(w, grown) })
		if k < 0 {
			return nil
		}
		c.quota.Spend(int64(len(c.walls)))
		if sum, square := c.cycle(append(grown, rest[k])); square < 0 {
			grown = append(grown, rest[k])
		} else if square == 0 && c.knownCusp(sum) == nil {
			return intmat.Matrix(list.Pick(c.walls, sum)).Combine(ones(len(sum)))
		}
		rest = slices.Delete(rest, k, k+1)
	}
}

func (c *chamber) misses(w int, walls []int) bool {
	return !slices.ContainsFunc(walls, func(v int) bool { return c.meets[w][v] != 0 })
}

// components splits walls into connected sets.
func (c *chamber) components(walls []int) (parts [][]int) {
	walls = slices.Clone(walls)
	for first, next, end := 0, 0, 1; next < len(walls); next++ {
		for i := end; i < len(walls); i++ {
			if c.meets[walls[next]][walls[i]] != 0 {
				walls[i], walls[end] = walls[end], walls[i]
				end++
			}
		}
		if next+1 == end {
			parts, first, end = append(parts, walls[first:end]), end, end+1
		}
	}
	return parts
}

// edges yields those at a vertex. They leave out one wall of a vertex inside hyperbolic space, and
// one of each fibre at a cusp.
func (c *chamber) edges(vertex []int) iter.Seq[set] {
	parts := c.components(vertex)
	if !c.isCusp(vertex) {
		parts = [][]int{vertex}
	}
	return func(yield func(set) bool) {
		var choose func(edge set, parts [][]int) bool
		choose = func(edge set, parts [][]int) bool {
			if len(parts) == 0 {
				return yield(edge)
			}
			return !slices.ContainsFunc(parts[0], func(w int) bool {
				without := edge
				bitset.Set(without[:]).Remove(w)
				return !choose(without, parts[1:])
			})
		}
		choose(*setOf(vertex), parts)
	}
}

func (c *chamber) isCusp(vertex []int) bool {
	_, square := c.cycle(vertex)
	return square == 0
}

// visit enters a new vertex as an end of its edges, unless that passes the limits.
func (c *chamber) visit(vertex []int) bool {
	if len(c.walls) > mostWalls {
		return false
	}
	if c.isCusp(vertex) {
		c.cusps = append(c.cusps, vertex)
	}
	c.queue = append(c.queue, setOf(vertex))
	for edge := range c.edges(vertex) {
		switch {
		case c.open[edge]:
			delete(c.open, edge)
		case len(c.open) == mostEdges:
			return false
		default:
			c.open[edge] = true
		}
	}
	return true
}
