package matrixfile

import (
	"errors"
	"fmt"
	"math/bits"
	"strings"
)

// In graph6, the format of nauty, a character holds six bits plus 63. First
// comes the number of vertices, then the upper triangle, column by column.
// Its sibling sparse6 starts with a colon, and lists the edges instead.

func (p *printer) graph6() error {
	n := p.m.Size()
	if n < 63 {
		p.WriteByte(byte(63 + n))
	} else {
		p.Write([]byte{'~', byte(63 + n>>12), byte(63 + n>>6&63), byte(63 + n&63)})
	}
	packed, k := make([]byte, graph6Length(n)), 0
	for j := range n {
		if p.m.At(j, j).Cmp(p.m.At(0, 0)) != 0 {
			return fmt.Errorf("graph6 needs one self-intersection for all curves, but row 1 has %s and row %d has %s",
				p.m.At(0, 0).RatString(), j+1, p.m.At(j, j).RatString())
		}
		for i := range j {
			x, ok := p.m.Int64At(i, j)
			if !ok || x < 0 || x > 1 {
				return fmt.Errorf("graph6 holds only 0 and 1 off the diagonal, but row %d, column %d is %s",
					i+1, j+1, p.m.At(i, j).RatString())
			}
			packed[k/6] |= byte(x) << (5 - k%6)
			k++
		}
	}
	for _, b := range packed {
		p.WriteByte(63 + b)
	}
	return p.WriteByte('\n')
}

// graph6Length returns the number of characters that hold the edges.
func graph6Length(n int) int { return (n*(n-1)/2 + 5) / 6 }

// graph6Size splits a line into its number of vertices and the rest. It reports
// whether the line has only the characters of the format.
func graph6Size(line string) (n int, rest string, ok bool) {
	if line == "" || strings.ContainsFunc(line, func(r rune) bool { return r < 63 || r > 126 }) {
		return 0, "", false
	}
	n, rest = int(line[0]-63), line[1:]
	if n == 63 && len(rest) >= 3 {
		n, rest = bitsAt(rest, 0, 18), rest[3:]
	}
	return n, rest, true
}

// bitsAt returns the number in k bits from the given one on.
func bitsAt(text string, start, k int) (x int) {
	for i := start; i < start+k; i++ {
		x = x<<1 | int((text[i/6]-63)>>(5-i%6)&1)
	}
	return x
}

// readGraph6 returns nothing unless the text starts with a graph in graph6 or
// sparse6. Their alphabet has no digits, so text with a digit is something else.
func (p *parser) readGraph6(text string) (*grid, error) {
	text = strings.TrimSpace(text[len(commentsAbove().FindString(text[:min(len(text), 4096)])):])
	body := strings.TrimSpace(strings.TrimPrefix(strings.TrimPrefix(text, ">>graph6<<"), ">>sparse6<<"))
	line, rest, _ := strings.Cut(body, "\n")
	line, sparse := strings.CutPrefix(strings.TrimSpace(line), ":")
	n, edges, ok := graph6Size(line)
	pairs := n * (n - 1) / 2
	ok = ok && (sparse || len(edges) == graph6Length(n) && bitsAt(edges, pairs, 6*len(edges)-pairs) == 0)
	switch {
	case len(body) == len(text) && (!ok || strings.ContainsAny(text, digits)):
		return nil, nil
	case rest != "":
		return nil, errors.New("line 2: a second graph, or other text, follows the graph: give one graph at a time")
	case !ok:
		return nil, errors.New("line 1: the graph6 text is damaged: its length or its characters do not fit its number of vertices")
	case n > RowLimit:
		return nil, errTooLarge
	case p.SelfIntersection == nil:
		return nil, ErrSelfIntersection
	}
	g := zeroGrid(n)
	if sparse {
		if err := g.addSparse6(edges); err != nil {
			return nil, err
		}
	}
	for j, k := 0, 0; j < n && !sparse && !p.stopped(); j++ {
		for i := range j {
			if bitsAt(edges, k, 1) == 1 {
				g.rows[i].small[j], g.rows[j].small[i] = 1, 1
			}
			k++
		}
	}
	return g, g.setDiagonal(p.SelfIntersection)
}

// addSparse6 reads pairs of one bit and a vertex x. The bit moves the current
// vertex v on by one. Then a larger x becomes v, and any other is joined to it.
func (g *grid) addSparse6(edges string) error {
	n := len(g.rows)
	k, end := bits.Len(uint(max(n-1, 1))), 6*len(edges)
	at := 0
	for v := 0; at+1+k <= end; at += 1 + k {
		v += bitsAt(edges, at, 1)
		x := bitsAt(edges, at+1, k)
		if x >= n || v >= n {
			break
		}
		if x == v {
			return fmt.Errorf("line 1: vertex %d has a loop, which does not say what its self-intersection is", v)
		}
		if v = max(v, x); x < v {
			g.rows[x].small[v]++
			g.rows[v].small[x]++
		}
	}
	// What is left fills up the last character with ones, perhaps after a zero.
	if left := end - at; left >= 6 || left > 1 && bitsAt(edges, at+1, left-1) != 1<<(left-1)-1 {
		return errors.New("line 1: the sparse6 text is damaged or cut short")
	}
	return nil
}
