// Package permutation works with groups that are given by generators. A permutation g takes i to g[i].
package permutation

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/list"
)

// Orbits returns those on the points below n. Each begins with its least point, and lists the
// others as they are reached. So the orbits of one permutation are its cycles.
func Orbits(n int, generators ...[]int) (orbits [][]int) {
	seen := make([]bool, n)
	for first := range n {
		if seen[first] {
			continue
		}
		orbit := []int{first}
		seen[first] = true
		for k := 0; k < len(orbit); k++ {
			for _, g := range generators {
				if image := g[orbit[k]]; !seen[image] {
					orbit, seen[image] = append(orbit, image), true
				}
			}
		}
		orbits = append(orbits, orbit)
	}
	return orbits
}

// Cycles writes a permutation as GAP does, with points from 1: "(1,2)(3,5,4)". The identity is empty.
func Cycles(g []int) string {
	var text strings.Builder
	for _, cycle := range Orbits(len(g), g) {
		if len(cycle) > 1 {
			points := list.Map(cycle, func(i int) string { return strconv.Itoa(i + 1) })
			text.WriteString("(" + strings.Join(points, ",") + ")")
		}
	}
	return text.String()
}

var cycle = lazy.Regexp(`\(([^()]+)\)|\(\)`)

// ParseCycles reads what [Cycles] writes, and returns the images of the points that are named.
func ParseCycles(text string) (map[int]int, error) {
	refusal := errors.New(`expected disjoint cycles of rows from 1, in quotes, such as "(1,2)(3,5,4)"`)
	if strings.TrimSpace(cycle().ReplaceAllString(text, "")) != "" {
		return nil, refusal
	}
	images := map[int]int{}
	for _, match := range cycle().FindAllStringSubmatch(text, -1) {
		points := list.Map(strings.Split(match[1], ","), strings.TrimSpace)
		for k := 0; k < len(points) && match[1] != ""; k++ {
			from, err := strconv.Atoi(points[k])
			if _, repeated := images[from-1]; repeated || err != nil || from < 1 {
				return nil, refusal
			}
			to, _ := strconv.Atoi(points[(k+1)%len(points)]) // it is checked in its turn
			images[from-1] = to - 1
		}
	}
	return images, nil
}

// Order returns that of the group, by the Schreier–Sims method. It obeys ctx as package halt describes.
func Order(ctx context.Context, generators [][]int) *big.Int {
	top, order := &stabiliser{}, big.NewInt(1)
	for _, g := range generators {
		top.add(ctx, g)
	}
	for s := top; s.next != nil; s = s.next {
		order.Mul(order, big.NewInt(int64(len(s.reaching))))
	}
	return order
}

// A stabiliser is a group in a chain. The next is its subgroup that fixes the point. The last is trivial.
type stabiliser struct {
	point      int
	generators [][]int
	reaching   map[int][]int // for each image of the point, an element that takes it there
	next       *stabiliser
}

// over returns "first g, then the inverse of h".
func over(g, h []int) []int { return list.Pick(list.Inverse(h), g) }

func (s *stabiliser) has(g []int) bool {
	if s.next == nil {
		return slices.IsSorted(g)
	}
	h, ok := s.reaching[g[s.point]]
	return ok && s.next.has(over(g, h))
}

func (s *stabiliser) add(ctx context.Context, g []int) {
	if s.has(g) {
		return
	}
	if s.next == nil {
		for g[s.point] == s.point {
			s.point++
		}
		s.reaching, s.next = map[int][]int{s.point: list.Range[int](len(g))}, &stabiliser{}
	}
	s.generators = append(s.generators, g)
	var open [][]int // products of an element of reaching and a generator
	for _, h := range s.reaching {
		open = append(open, list.Pick(g, h))
	}
	for ; len(open) > 0; open = open[1:] {
		halt.Check(ctx)
		if h, ok := s.reaching[open[0][s.point]]; ok {
			s.next.add(ctx, over(open[0], h))
			continue
		}
		s.reaching[open[0][s.point]] = open[0]
		for _, generator := range s.generators {
			open = append(open, list.Pick(generator, open[0]))
		}
	}
}
