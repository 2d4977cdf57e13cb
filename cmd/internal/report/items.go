package report

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/algebra/abelian"
	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/pipeline"
)

// ItemJSON returns the document of one item of many, on one line. If there is no report, it has the message.
func ItemJSON(item pipeline.Item, r *Report, message string) ([]byte, error) {
	head := struct {
		Item    int               `json:"item"`
		Line    *int              `json:"source_line"`
		Set     map[string]string `json:"set,omitempty"`
		Version int               `json:"version,omitempty"`
		Name    string            `json:"name,omitempty"`
		Error   string            `json:"error,omitempty"`
	}{Item: item.Number, Set: item.Input.Set}
	if item.Line > 0 {
		head.Line = &item.Line
	}
	if r == nil {
		head.Version, head.Name, head.Error = jsonVersion, item.Name, message
	}
	data, err := json.Marshal(head)
	if r == nil || err != nil {
		return append(data, '\n'), err
	}
	body, err := r.json()
	if err != nil {
		return nil, err
	}
	var line bytes.Buffer
	err = json.Compact(&line, slices.Concat(data[:len(data)-1], []byte{','}, body[1:]))
	return append(line.Bytes(), '\n'), err
}

// An ItemTable has a row for each of many items, in text or CSV, and is written row by row.
type ItemTable struct {
	Format string
	// Results names the columns between those that describe an item and its notes.
	Results []string

	widths    []int
	footnotes map[string]int // text has each note once, at the end
}

// The later rows are not known when the first is written, so the columns start wide enough for most.
const leastWidth = 6

var leastWidths = map[string]int{"name": 12, "chambers": 14, "by_size": 28, "group": 16, "notes": 9,
	"valencies": 18, "pencils": 26, "points": 14}

var rational = lazy.Regexp(`^-?\d+(/\d+)?$`)

// Row returns the next row, after the heading if it is the first. The report or the message may be missing.
func (t *ItemTable) Row(item pipeline.Item, r *Report, message string) []byte {
	s, parameters := style(t.Format), slices.Sorted(maps.Keys(item.Input.Set))
	row := []string{strconv.Itoa(item.Number), "", s.words(item.Name)}
	if item.Line > 0 {
		row[1] = strconv.Itoa(item.Line)
	}
	for _, name := range parameters {
		value := item.Input.Set[name]
		if !rational().MatchString(value) {
			value = s.words(value)
		}
		row = append(row, value)
	}
	cells, notes := r.cells(s)
	row = append(row, list.Map(t.Results, func(column string) string { return cells[column] })...)
	row = append(row, t.mark(notes), s.words(strings.ReplaceAll(message, "\n", "; ")))
	if t.widths != nil {
		return t.lines(row)
	}
	heading := slices.Concat([]string{"item", "line", "name"}, parameters, t.Results, []string{"notes", "error"})
	t.widths = list.Map(heading, func(column string) int { return cmp.Or(leastWidths[column], leastWidth) })
	return t.lines(list.Map(heading, s.words), row)
}

// lines pads each cell of text to the widest of its column so far.
func (t *ItemTable) lines(rows ...[]string) []byte {
	var p page
	for _, row := range rows {
		for j, cell := range row {
			t.widths[j] = max(t.widths[j], width(cell))
		}
	}
	for _, row := range rows {
		if t.Format == CSV {
			p.WriteString(strings.Join(row, ",") + "\n")
			continue
		}
		padded := list.Of(len(row), func(j int) string { return fmt.Sprintf("%-*s", t.widths[j], row[j]) })
		p.line(strings.Join(padded, gap))
	}
	return []byte(p.String())
}

// mark returns the cell for some notes.
func (t *ItemTable) mark(notes []string) string {
	if t.Format == CSV {
		return escape.CSV(strings.Join(notes, " "))
	}
	if t.footnotes == nil {
		t.footnotes = map[string]int{}
	}
	return strings.Join(list.Map(notes, func(note string) string {
		t.footnotes[note] = cmp.Or(t.footnotes[note], len(t.footnotes)+1)
		return fmt.Sprintf("[%d]", t.footnotes[note])
	}), "")
}

// End returns what follows the last row.
func (t *ItemTable) End() []byte {
	var p page
	byNumber := func(a, b string) int { return t.footnotes[a] - t.footnotes[b] }
	for k, note := range slices.SortedFunc(maps.Keys(t.footnotes), byNumber) {
		if k == 0 {
			p.line("")
		}
		p.paragraph(fmt.Sprintf("[%d] ", k+1), note)
	}
	return []byte(p.String())
}

// cells returns the results by the names of their columns, and all that must be said with them. r may be nil.
func (r *Report) cells(s style) (cells map[string]string, notes []string) {
	if r == nil {
		return nil, nil
	}
	cells, notes = r.Configuration.cells(s), r.notes(CSV)
	if r.Lines != nil {
		cells["lines"] = strconv.Itoa(r.Lines.Len())
	}
	if curves := headingOf(r.Subject).Curves; curves != nil {
		cells["curves"] = strconv.Itoa(*curves)
	}
	if l := r.Lattice; l != nil {
		cells["rank"], cells["signature"] = strconv.Itoa(l.Rank), s.math(l.Signature.String())
		cells["parity"], cells["discriminant"] = parity(l), s.integer(l.Discriminant)
		orders := strings.Join(decimals(l.DiscriminantGroup), " ")
		cells["group"] = s.pick(groupText(abelian.Text(l.DiscriminantGroup)), orders, "")
	}
	if c := r.Counts; c != nil {
		cells["chambers"], cells["by_size"] = "incomplete", strings.Join(decimals(c.BySize), " ")
		if total, ok := c.Total(); ok {
			cells["chambers"] = s.integer(total)
		} else {
			notes = append(notes, "There is no total: "+whyNoTotal(c)+".")
		}
		if c.Estimate != nil && !c.Complete {
			cells["chambers"] = s.estimate(c.Estimate.Total)
		}
	}
	if r.Census != nil && r.Census.Unlisted {
		cells["chambers"] = map[bool]string{true: "infinite", false: "undecided"}[r.Census.Infinite]
	}
	for _, verdict := range []pipeline.Verdict{pipeline.Confirmed, pipeline.False, pipeline.Unchecked} {
		cells[string(verdict)] = strconv.Itoa(r.Tally(verdict))
	}
	if len(r.Claims) > 0 {
		notes = append(notes, r.verdict())
	}
	if r.NotReached != nil {
		notes = append(notes, "Not reached: "+strings.Join(r.NotReached, ", ")+".")
	}
	return cells, notes
}
