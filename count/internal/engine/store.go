package engine

import (
	"bytes"
	"cmp"
	"compress/flate"
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A saved state holds its pieces in full, by the rows of the given matrix. So it
// can be resumed however the way of cutting the work has changed since.
//
// The stored form is a byte for the version, a seal, and a storedWork as JSON in
// DEFLATE. Users keep these: a change needs a new version, and the old one must
// stay readable.
const (
	plainVersion    = 1
	productsVersion = 2 // for a plan with products, which a reader of version 1 would miss
	stairsVersion   = 3 // for one with terms that omit rows
	linksVersion    = 4 // for a count by links, whose first products are those of the degrees
)

type storedWork struct {
	Rows     [][]int32     `json:"rows"`    // lists that pieces refer to by index
	Factors  []polynomial  `json:"factors"` // likewise
	Pieces   []storedPiece `json:"pieces"`
	Products []product     `json:"products,omitempty"`
}

// A storedPiece has the fields of a piece. Those of its bundle count the rows of
// Keep that can be added to Pivots.
type storedPiece struct {
	Pivots     []int32      `json:"pivots"`
	Keep       int          `json:"keep"`
	Weight     *big.Int     `json:"weight"`
	Factor     int          `json:"factor"`
	Sum        int          `json:"sum,omitempty"`
	Cost       float64      `json:"cost"`
	BundleKeep int          `json:"bundle_keep,omitempty"`
	Bundle     []storedTerm `json:"bundle,omitempty"`
}

type storedTerm struct {
	Pivots  []int32  `json:"p"`
	Weight  *big.Int `json:"w"`
	Omitted int      `json:"o,omitempty"`
}

// store returns the stored form of a job's plan.
func (e *Engine) store(all plan, job Job) ([]byte, error) {
	work, version := storedWork{Products: all.products}, byte(plainVersion)
	if len(all.products) > 0 {
		version = productsVersion
	}
	rowIndex, factorIndex := map[string]int{}, map[**big.Int]int{}
	number := func(rows []int32) int {
		key := string(appendRows(nil, rows))
		if _, known := rowIndex[key]; !known {
			rowIndex[key], work.Rows = len(work.Rows), append(work.Rows, rows)
		}
		return rowIndex[key]
	}
	for _, p := range all.pieces {
		halt.Check(e.ctx)
		index, known := factorIndex[&p.factor[0]]
		if !known || len(work.Factors[index]) != len(p.factor) {
			index, work.Factors = len(work.Factors), append(work.Factors, p.factor)
			factorIndex[&p.factor[0]] = index
		}
		s := storedPiece{
			Pivots: list.Pick(e.origin, p.pivots), Keep: number(list.Pick(e.origin, p.keep)),
			Weight: p.weight, Factor: index, Sum: p.sum, Cost: p.cost,
		}
		if p.bundle != nil {
			s.BundleKeep = number(p.bundle.keep)
			for _, t := range p.bundle.terms {
				s.Bundle = append(s.Bundle, storedTerm{t.pivots, t.weight, t.omitted})
				if t.omitted > 0 {
					version = stairsVersion
				}
			}
		}
		work.Pieces = append(work.Pieces, s)
	}
	if e.byLinks != nil {
		version = linksVersion
	}
	var packed bytes.Buffer
	w, err := flate.NewWriter(&packed, flate.BestSpeed)
	if err != nil {
		return nil, err
	}
	if err := errors.Join(json.NewEncoder(w).Encode(work), w.Close()); err != nil {
		return nil, err
	}
	return slices.Concat([]byte{version}, e.seal(packed.Bytes(), job), packed.Bytes()), nil
}

// IsByLinks reports whether a stored plan is that of a count by links.
func IsByLinks(stored []byte) bool { return len(stored) > 0 && stored[0] == linksVersion }

// restore is the inverse of store.
func (e *Engine) restore(stored []byte, job Job) (plan, error) {
	if len(stored) <= sha256.Size || stored[0] < plainVersion || stored[0] > linksVersion {
		return plan{}, errors.New("count: the saved state has no list of pieces in a known form")
	}
	seal, packed := stored[1:1+sha256.Size], stored[1+sha256.Size:]
	if !bytes.Equal(seal, e.seal(packed, job)) {
		return plan{}, errors.New("count: the saved state is damaged, or belongs to another matrix, size limit or shard")
	}
	var work storedWork
	text, err := io.ReadAll(flate.NewReader(bytes.NewReader(packed)))
	if err := cmp.Or(err, json.Unmarshal(text, &work)); err != nil {
		return plan{}, fmt.Errorf("count: the saved state is damaged: %w", err)
	}
	// A caller who merely adds the shards would miss the products that wait for the merge.
	if !job.ShareBlocks && slices.ContainsFunc(work.Products, func(x product) bool { return x.Deferred }) {
		return plan{}, errors.New("count: the saved state was begun with ShareBlocks, and must be resumed with it")
	}
	var row []int32 // the inverse of origin
	for i, name := range e.origin {
		row = append(row, make([]int32, max(0, int(name)+1-len(row)))...)
		row[name] = int32(i)
	}
	pieces := make([]piece, len(work.Pieces))
	keeps := make([][]int32, len(work.Rows))
	for i, s := range work.Pieces {
		if keeps[s.Keep] == nil {
			keeps[s.Keep] = list.Pick(row, work.Rows[s.Keep])
		}
		pieces[i] = piece{pivots: list.Pick(row, s.Pivots), keep: keeps[s.Keep], weight: s.Weight, factor: work.Factors[s.Factor], sum: s.Sum, cost: s.Cost}
		if s.Bundle != nil {
			pieces[i].bundle = &split{keep: work.Rows[s.BundleKeep]}
		}
		for _, t := range s.Bundle {
			pieces[i].bundle.terms = append(pieces[i].bundle.terms, term{pivots: t.Pivots, weight: t.Weight, omitted: t.Omitted})
		}
	}
	return plan{pieces, work.Products}, nil
}

// seal is a digest of the pieces, the job and the matrix in its given order. It
// guards against a caller's mistake, and can only cause a refusal.
func (e *Engine) seal(packed []byte, job Job) []byte {
	digest := sha256.New()
	digest.Write(fmt.Appendf(nil, "%d %d %d %d ", e.limit, job.Shard, job.Shards, len(packed)))
	digest.Write(packed)
	if l := e.byLinks; l != nil {
		digest.Write(fmt.Append(nil, len(l.Gram), l.Degrees))
		for _, v := range slices.Concat(l.Gram, l.Vectors) {
			halt.Check(e.ctx)
			digest.Write([]byte(list.Key(v)))
		}
		return digest.Sum(nil)
	}
	rows := list.Range[int32](e.root.Size())
	slices.SortFunc(rows, func(i, j int32) int { return cmp.Compare(e.origin[i], e.origin[j]) })
	var text []byte
	for _, i := range rows {
		halt.Check(e.ctx)
		entries := append(slices.Clone(e.root.Rows[i]), bareiss.Entry{Column: i, Value: e.root.Diagonal[i]})
		slices.SortFunc(entries, func(a, b bareiss.Entry) int { return cmp.Compare(e.origin[a.Column], e.origin[b.Column]) })
		text = binary.AppendUvarint(text[:0], uint64(len(entries)))
		for _, x := range entries {
			text = appendInt(binary.AppendUvarint(text, uint64(e.origin[x.Column])), x.Value.Mul(e.content))
		}
		digest.Write(text)
	}
	return digest.Sum(nil)
}

func appendRows(text []byte, rows []int32) []byte {
	text = binary.AppendUvarint(text, uint64(len(rows)))
	for _, i := range rows {
		text = binary.AppendUvarint(text, uint64(i))
	}
	return text
}
