package report

import (
	"bytes"
	"context"
	"encoding/json"
	"slices"
	"strconv"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/pipeline"
)

// jsonVersion is the version of the JSON documents, their key "version".
const jsonVersion = 1

// Counts and discriminants are strings in JSON: many readers round a number
// past 2^53.
type reportJSON struct {
	Version int `json:"version"`
	heading
	*latticeJSON
	*classificationJSON
	*countsJSON
	Claims     []claimJSON `json:"claims,omitzero"`
	Source     string      `json:"claims_source,omitempty"`
	Notes      []string    `json:"notes,omitempty"`
	NotReached []string    `json:"not_reached,omitempty"`
	Origin     *Origin     `json:"input,omitempty"`
	*Listing
	Labels []string `json:"labels,omitempty"`
}

type latticeJSON struct {
	Rank              int      `json:"rank"`
	SpanRank          int      `json:"span_rank,omitempty"`
	Signature         [2]int   `json:"signature"`
	Discriminant      string   `json:"discriminant"`
	DiscriminantGroup []string `json:"discriminant_group"`
	Parity            string   `json:"parity"`
	Basis             []string `json:"basis"`
}

type countsJSON struct {
	Complete       bool       `json:"complete"`
	Chambers       string     `json:"chambers,omitempty"`
	LargestSupport *int       `json:"largest_support,omitempty"`
	BySize         []string   `json:"by_size"`
	ByDegree       []string   `json:"chambers_by_degree,omitempty"`
	ByType         []typeJSON `json:"by_type,omitempty"`
	Symmetry       string     `json:"symmetry,omitempty"`
	DoubleChecked  bool       `json:"double_checked,omitempty"`
	Shared         string     `json:"double_check_shared,omitempty"`
	*estimateJSON
	LowerBound  string      `json:"lower_bound,omitempty"`
	LowerBounds []boundJSON `json:"lower_bounds_by_size,omitempty"`
	FullCount   string      `json:"full_count,omitempty"`
	Expected    string      `json:"full_count_time,omitempty"`
}

type typeJSON struct {
	Size     int    `json:"size"`
	Type     string `json:"type"`
	Chambers string `json:"count"`
}

type boundJSON struct {
	Size    int    `json:"size"`
	AtLeast string `json:"at_least"`
}

type estimateJSON struct {
	approximationJSON
	Seed    string              `json:"seed"`
	Samples int64               `json:"samples"`
	BySize  []approximationJSON `json:"estimated_by_size"`
}

type approximationJSON struct {
	Size          *int        `json:"size,omitempty"`
	Estimate      json.Number `json:"estimate"`
	StandardError json.Number `json:"standard_error"`
	Reliable      bool        `json:"reliable"`
}

type claimJSON struct {
	Name     string           `json:"name"`
	Stated   string           `json:"stated"`
	Computed *string          `json:"computed"` // null if unchecked
	Verdict  pipeline.Verdict `json:"verdict"`
	Reason   string           `json:"reason,omitempty"`
}

func (r *Report) json() ([]byte, error) {
	if r.Configuration != nil {
		return r.configurationJSON()
	}
	doc := reportJSON{
		Version: jsonVersion, heading: headingOf(r.Subject).forPrograms(),
		classificationJSON: classificationOf(r.Classification), Source: r.Source,
		Notes: r.notes(JSON), NotReached: r.NotReached, Origin: r.Origin, Listing: r.Listing,
	}
	if l := r.Lattice; l != nil {
		doc.latticeJSON = &latticeJSON{
			Rank: l.Rank, Signature: [2]int{l.Signature.Positive, l.Signature.Negative}, Parity: parity(l),
			Discriminant: l.Discriminant.String(), DiscriminantGroup: decimals(l.DiscriminantGroup), Basis: r.Basis,
			SpanRank: r.SpanRank,
		}
	}
	if r.Counts != nil {
		doc.countsJSON = r.countsJSON()
	}
	if r.Claims != nil {
		doc.Claims = list.Map(r.Claims, claimOf)
	}
	if r.entries == nil {
		return encodeJSON(doc)
	}
	doc.Labels = r.matrix.Labels()
	data, err := encodeJSON(doc)
	end := []byte("\n}\n")
	return slices.Concat(bytes.TrimSuffix(data, end), []byte(",\n  \"matrix\": "), r.entries, end), err
}

func claimOf(c pipeline.Claim) claimJSON {
	doc := claimJSON{Name: c.Name(), Stated: c.Stated, Verdict: c.Verdict, Reason: c.Reason}
	if c.Verdict != pipeline.Unchecked {
		doc.Computed = &c.Computed
	}
	return doc
}

func (r *Report) countsJSON() *countsJSON {
	c := r.Counts
	doc := &countsJSON{
		Complete: c.Complete, BySize: decimals(c.BySize), DoubleChecked: c.DoubleChecked, Shared: c.Shared,
	}
	doc.ByDegree = decimals(byDegree(r.Subject, c))
	if r.FullCount != "" {
		doc.FullCount, doc.Expected = r.FullCount, FullCountTime(c)
	}
	if total, ok := c.Total(); ok {
		doc.Chambers, doc.LargestSupport = total.String(), new(len(c.BySize)-1)
	}
	if c.GroupOrder != nil {
		doc.Symmetry = c.GroupOrder.String()
	}
	for _, row := range c.ByType {
		doc.ByType = append(doc.ByType, typeJSON{row.Size, row.Type, row.Count.String()})
	}
	if c.Caveats != nil {
		doc.LowerBound = c.AtLeast().String()
	}
	for k, bound := range c.LowerBounds {
		doc.LowerBounds = append(doc.LowerBounds, boundJSON{len(c.BySize) + k, bound.String()})
	}
	if e := c.Estimate; e != nil {
		bySize := list.Of(len(e.Further), func(k int) approximationJSON {
			return approximationOf(e.Further[k], new(len(c.BySize)+k))
		})
		seed := strconv.FormatUint(e.Seed, 10)
		doc.estimateJSON = &estimateJSON{approximationOf(e.Total, nil), seed, e.Samples, bySize}
	}
	return doc
}

func approximationOf(a count.Approximation, size *int) approximationJSON {
	value, standardError := scientific(a)
	return approximationJSON{size, json.Number(value), json.Number(standardError), a.Reliable}
}

// SetMatrix gives the report its matrix, and writes the entries for JSON, which can
// take seconds. They are numbers, but for fractions and integers past 2^53.
func (r *Report) SetMatrix(ctx context.Context, m *intersect.Matrix) error {
	const exact = 1 << 53
	out := []byte{'['}
	for i := range m.Size() {
		if err := ctx.Err(); err != nil {
			return err
		}
		out = append(out, "\n    ["...)
		for j := range m.Size() {
			if x, ok := m.Int64At(i, j); ok && -exact <= x && x <= exact {
				out = strconv.AppendInt(out, x, 10)
			} else {
				out = strconv.AppendQuote(out, m.At(i, j).RatString())
			}
			out = append(out, ", "...)
		}
		out = append(out[:len(out)-2], "],"...)
	}
	r.matrix, r.entries = m, append(bytes.TrimSuffix(out, []byte(",")), "\n  ]"...)
	return nil
}

// encodeJSON writes a document in the layout of [spread].
func encodeJSON(document any) ([]byte, error) {
	compact, err := json.Marshal(document)
	if err != nil {
		return nil, err
	}
	return spread(compact), nil
}

// spread lays out a compact JSON object with one member a line, and one line for
// each row or object in a member's list.
func spread(compact []byte) []byte {
	var out bytes.Buffer
	depth, inString, inRows := 0, false, false
	for i := 0; i < len(compact); i++ {
		c := compact[i]
		before, after := "", ""
		switch {
		case inString && c == '\\':
			out.WriteByte(c)
			i++
		case inString || c == '"':
			inString = inString != (c == '"')
		case c == '{' || c == '[':
			depth++
			if depth == 1 {
				after = "\n  "
			} else if depth == 2 && c == '[' && (compact[i+1] == '[' || compact[i+1] == '{') {
				inRows, after = true, "\n    "
			}
		case c == '}' || c == ']':
			depth--
			if depth == 0 {
				before, after = "\n", "\n"
			} else if depth == 1 && inRows {
				inRows, before = false, "\n  "
			}
		case c == ',' && depth == 1:
			after = "\n  "
		case c == ',' && depth == 2 && inRows:
			after = "\n    "
		case c == ',' || c == ':':
			after = " "
		}
		out.WriteString(before)
		out.WriteByte(compact[i])
		out.WriteString(after)
	}
	return out.Bytes()
}
