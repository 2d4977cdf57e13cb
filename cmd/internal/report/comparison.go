package report

import (
	"slices"
	"strconv"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/pipeline"
)

// A Comparison is that of the matrices of two subjects.
type Comparison struct {
	Subjects []pipeline.Subject
	*pipeline.Comparison
}

type comparisonJSON struct {
	Version         int              `json:"version"`
	Inputs          []heading        `json:"inputs"`
	Within          bool             `json:"within"`
	Same            *bool            `json:"same"`
	Permutation     []int            `json:"permutation,omitzero"`
	Reason          string           `json:"reason,omitempty"`
	Differences     []differenceJSON `json:"differences,omitempty"`
	NearPermutation []int            `json:"near_permutation,omitempty"`
	Isometric       *bool            `json:"isometric"`
	IsometricReason string           `json:"isometric_reason,omitempty"`
}

type differenceJSON struct {
	Row    int    `json:"row"`
	Column int    `json:"column"`
	First  string `json:"first"`
	Second string `json:"second"`
}

// truth is nil for what is undecided.
var truth = map[lattice.Verdict]*bool{lattice.Proved: new(true), lattice.Refuted: new(false)}

// Bytes returns the comparison as [Text] or [JSON].
func (c *Comparison) Bytes(format string) ([]byte, error) {
	if format != JSON {
		return []byte(c.text()), nil
	}
	doc := comparisonJSON{
		Version: jsonVersion, Within: c.Within, Same: truth[c.Verdict], Reason: c.Reason,
		Inputs:    list.Map(c.Subjects, func(s pipeline.Subject) heading { return headingOf(s).forPrograms() }),
		Isometric: truth[c.Lattices.Verdict], IsometricReason: c.Lattices.Reason,
	}
	fromOne := func(row int) int { return row + 1 }
	if c.Verdict == lattice.Proved {
		doc.Permutation = list.Map(c.Rows, fromOne)
	} else if c.Near != nil {
		doc.NearPermutation, doc.Differences = list.Map(c.Near.Rows, fromOne), list.Map(c.Near.Places, c.difference)
	}
	return encodeJSON(doc)
}

func (c *Comparison) difference(at [2]int) differenceJSON {
	i, j, rows := at[0], at[1], c.Near.Rows
	return differenceJSON{i + 1, j + 1, c.First.At(i, j).RatString(), c.Second.At(rows[i], rows[j]).RatString()}
}

func (c *Comparison) text() string {
	var p page
	for k, name := range []string{"first", "second"} {
		s, h := c.Subjects[k], headingOf(c.Subjects[k])
		if h.Curves != nil {
			s.Name += "; curves: " + h.curves()
		}
		if h.exceptional > 0 && h.ByDegree == nil {
			s.Name += ", with " + plural(h.exceptional, "exceptional curve")
		}
		p.field(name, s.Name)
		if h.surface != nil {
			p.optionalField("field", h.Field)
		}
		p.optionalField("theorem", s.Theorem)
		p.optionalField("assumption", s.Assumption)
	}
	question, reason, rows := "same", c.Reason, c.Rows
	if c.Within {
		question = "within"
	}
	if c.Verdict == lattice.Proved {
		reason = "the rows correspond as below, checked on every entry"
	}
	p.field(question, answers[c.Verdict]+": "+reason)
	if c.Lattices.Reason != "" {
		p.field("isometric", answers[c.Lattices.Verdict]+": "+c.Lattices.Reason)
	}
	if c.Near != nil {
		rows = c.Near.Rows
		t := newTable("rrlrlr", "row", "column", "in the first", "entry", "in the second", "entry")
		for _, at := range c.Near.Places {
			i, j, d := at[0], at[1], c.difference(at)
			t.add(strconv.Itoa(d.Row), strconv.Itoa(d.Column), c.First.Label(i)+" · "+c.First.Label(j), d.First,
				c.Second.Label(rows[i])+" · "+c.Second.Label(rows[j]), d.Second)
		}
		if len(t.rows) > 0 {
			p.block(t.lines())
		}
		if slices.Equal(rows, list.Range[int](len(rows))) && !c.Within {
			return p.String()
		}
		p.block([]string{"Apart from that, the rows correspond like this:"})
	}
	t := newTable("ll", "first", "second")
	for i, row := range rows {
		t.add(c.First.Label(i), c.Second.Label(row))
	}
	if len(rows) > 0 {
		p.block(t.folded())
	}
	return p.String()
}
