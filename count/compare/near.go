package compare

import (
	"context"
	"fmt"
	"slices"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/count/internal/perm"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A NearMiss says that little parts two matrices.
type NearMiss struct {
	// Reason is a sentence without a capital or a full stop.
	Reason string
	// Rows has the row of the second for each row of the first, in the order that the reason is about.
	Rows []int
	// Places has the row and column in the first of each symmetric pair of entries that then differ, if they are few.
	Places [][2]int
}

// mostListed is the number of differences that a reader will still go through.
const mostListed = 20

// Near is for matrices that have no [Match]. It finds out whether they differ only by the sign, or by
// the diagonal; and, if they have one size, by one symmetric pair of entries in any order of the rows,
// or by a few in the given order. Otherwise it returns nil.
func Near(ctx context.Context, first, second count.Matrix, within bool) (_ *NearMiss, err error) {
	defer halt.Catch(&err)
	p := newPair(ctx, first, second)
	only := "they differ only by "
	if within {
		only = "the first lies within the second but for "
	}
	negated := p.a.mapped(func(_, _ int32, colour uint64) uint64 { return -colour })
	if images, reason := p.match(negated, p.b, within); reason == "" {
		return &NearMiss{Reason: only + "the sign of all entries", Rows: widen(images)}, nil
	}
	var few *NearMiss
	if n := p.a.size(); n == p.b.size() {
		few = p.listed(list.Range[int](n), min(n, mostListed), "the given order")
		if few != nil && len(few.Places) == 1 {
			return few, nil
		}
		if near := p.misprint(); near != nil {
			return near, nil
		}
	}
	// With one constant diagonal, this would be the search that has failed already.
	if len(slices.Compact(slices.Concat(p.a.Colours, p.b.Colours))) > 1 {
		if images, reason := p.match(p.a.mapped(offDiagonal), p.b.mapped(offDiagonal), within); reason == "" {
			near := &NearMiss{Reason: only + "the diagonal", Rows: widen(images)}
			if few != nil && slices.Equal(few.Rows, near.Rows) {
				near.Places = few.Places
			}
			return near, nil
		}
	}
	return few, nil
}

func offDiagonal(u, v int32, colour uint64) uint64 {
	if u == v {
		return 0
	}
	return colour
}

// listed returns the differences in an order of the rows, or nil if they are too many.
func (p *pair) listed(rows []int, most int, order string) *NearMiss {
	places := p.differences(rows, most)
	if len(places) == 0 || len(places) > most {
		return nil
	}
	what := fmt.Sprintf("%d places on or above the diagonal", len(places))
	if i, j := places[0][0], places[0][1]; len(places) == 1 {
		what = fmt.Sprintf("one place: row %d, column %d of the first is %s, and row %d, column %d of the second is %s",
			i+1, j+1, p.first.At(i, j).RatString(), rows[i]+1, rows[j]+1, p.second.At(rows[i], rows[j]).RatString())
	}
	return &NearMiss{"in " + order + " of the rows they differ only in " + what, rows, places}
}

// misprint finds an order in which all entries agree but one symmetric pair, or returns nil. It tries to
// mend the matrix with fewer suspects: a misprint in a regular matrix stands out, but its place in the
// right one does not.
func (p *pair) misprint() *NearMiss {
	a, b := newFingerprint(p.a), newFingerprint(p.b)
	inA, inB := a.suspects(b), b.suspects(a)
	var images []int32
	if len(inA) <= len(inB) {
		images = a.mend(inA, b)
	} else if back := b.mend(inB, a); back != nil {
		images = list.Inverse(back)
	}
	if images == nil {
		return nil
	}
	near := p.listed(widen(images), 1, "a suitable order")
	near.Reason += map[[2]bool]string{
		{true, false}:  " (in the first no other place would do, but in the second others may)",
		{false, true}:  " (in the second no other place would do, but in the first others may)",
		{false, false}: " (in both, other places may do as well)",
		{true, true}:   " (no other place would do)",
	}[[2]bool{a.onlyOne(inA, b), b.onlyOne(inB, a)}]
	return near
}

// A fingerprint has hashes that do not depend on the order of the rows. They only rule out changes
// after which the matrices still differ, so a collision costs a search, and decides nothing.
type fingerprint struct {
	*graph
	rows, wider []uint64 // of each row's entries, and of these together with the rows that they lead to
}

// A change gives the symmetric pair of entries at u ≤ v another colour.
type change struct {
	u, v   int32
	colour uint64
}

// term is the share of an entry in a hash. It is 0 for a zero off the diagonal.
func term(colour uint64, diagonal bool, salt uint64) uint64 {
	if diagonal {
		return perm.Mix(perm.Mix(colour) - salt)
	}
	return perm.Mix(colour+salt) - perm.Mix(salt)
}

func newFingerprint(g *graph) *fingerprint {
	f := &fingerprint{graph: g}
	hashes := func(salts []uint64) []uint64 {
		return list.Of(g.size(), func(v int) uint64 {
			halt.Check(g.Context)
			sum := term(g.Colours[v], true, salts[v])
			for _, e := range g.Edges[v] {
				sum += term(e.Colour, false, salts[e.To])
			}
			return sum
		})
	}
	f.rows = hashes(make([]uint64, g.size()))
	f.wider = hashes(f.rows)
	return f
}

func mixedSum(hashes []uint64) uint64 { return list.Sum(hashes, perm.Mix) }

// gained returns a colour that is more frequent in the second tally. One change leaves no choice.
func gained(from, to tally) (colour uint64, found bool) {
	for c, n := range to {
		if n > from[c] && (!found || c < colour) {
			colour, found = c, true
		}
	}
	return colour, found
}

// suspects returns the changes that give the rows of f the entries of those of the other.
func (f *fingerprint) suspects(other *fingerprint) (changes []change) {
	colour, onDiagonal := gained(f.diagonal(), other.diagonal())
	if !onDiagonal {
		colour, _ = gained(f.entries(), other.entries())
	}
	missing, row := mixedSum(other.rows)-mixedSum(f.rows), make([]uint64, f.size())
	for u := range int32(f.size()) {
		halt.Check(f.Context)
		clear(row)
		for _, e := range f.Edges[u] {
			row[e.To] = e.Colour
		}
		row[u] = f.Colours[u]
		for v := u; int(v) < f.size(); v++ {
			shift := term(colour, u == v, 0) - term(row[v], u == v, 0)
			gain := perm.Mix(f.rows[u]+shift) - perm.Mix(f.rows[u])
			if u != v {
				gain += perm.Mix(f.rows[v]+shift) - perm.Mix(f.rows[v])
			}
			if gain == missing && row[v] != colour && (u == v) == onDiagonal {
				changes = append(changes, change{u, v, colour})
			}
		}
	}
	return changes
}

// passes reports whether a suspect also gives f the wider hashes of the other.
func (f *fingerprint) passes(c change, other *fingerprint) bool {
	halt.Check(f.Context)
	old, wider := f.at(c.u, c.v), slices.Clone(f.wider)
	shift := term(c.colour, c.u == c.v, 0) - term(old, c.u == c.v, 0)
	for u, v := range map[int32]int32{c.u: c.v, c.v: c.u} {
		before, after := f.rows[u], f.rows[u]+shift
		wider[u] += term(f.Colours[u], true, after) - term(f.Colours[u], true, before)
		for _, e := range f.Edges[u] {
			wider[e.To] += term(e.Colour, false, after) - term(e.Colour, false, before)
		}
		wider[v] += term(c.colour, u == v, after) - term(old, u == v, after)
	}
	return mixedSum(wider) == mixedSum(other.wider)
}

// onlyOne reports whether all suspects but one can be ruled out in a moment.
func (f *fingerprint) onlyOne(suspects []change, other *fingerprint) bool {
	const mostTried = 10_000 // each costs a pass over the rows
	return len(suspects) <= mostTried && list.Count(suspects, func(c change) bool { return f.passes(c, other) }) == 1
}

// mend returns the isomorphism to the other that one of the suspects makes possible, or nil.
func (f *fingerprint) mend(suspects []change, other *fingerprint) []int32 {
	for _, c := range suspects {
		if !f.passes(c, other) {
			continue
		}
		mended := f.mapped(func(u, v int32, colour uint64) uint64 {
			if min(u, v) == c.u && max(u, v) == c.v {
				return c.colour
			}
			return colour
		})
		if images := mended.isomorphism(other.graph); images != nil {
			return images
		}
	}
	return nil
}
