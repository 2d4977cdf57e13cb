package matrixfile

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/numeral"
)

var (
	jsonObject    = pattern(`^\s*\{\s*"([^"\\]|\\.)*"\s*:`)
	commentsAbove = pattern("^(\\s*(#|//).*\n)+")
	// The keys that may hold the matrix, and those that would change it.
	jsonMatrixKey = pattern(`(?i)gram|matrix|intersection|pairing|form$|^\pL\d*$`)
	jsonFactorKey = pattern(`(?i)^(scale|scaling|factor|twist|denominator|modulus)$`)
)

// belowComments returns a text without the lines of comment that it starts with.
func belowComments(text string) source {
	return source{text, 1}.From(len(commentsAbove().FindString(text[:min(len(text), 4096)])))
}

// cutFence returns the first block of Markdown that starts as the pattern says,
// and the text with that block blanked. The whole text may be such a block.
func cutFence(text string, start lazy.Pattern) (block source, around string) {
	if s := belowComments(text); start().MatchString(s.Head()) {
		return s, ""
	}
	for s := (source{text, 1}); ; {
		_, rest, ok := strings.Cut(s.Text, "```")
		if _, rest, _ = strings.Cut(rest, "\n"); !ok {
			return source{}, text
		}
		block = s.From(len(s.Text) - len(rest))
		block.Text, _, _ = strings.Cut(rest, "```")
		if start().MatchString(block.Head()) {
			blank := strings.Repeat("\n", strings.Count(block.Text, "\n"))
			return block, text[:len(text)-len(rest)] + blank + rest[len(block.Text):]
		}
		s = source{rest, block.Line}.From(min(len(rest), len(block.Text)+3))
	}
}

// checkProse refuses text around a block if it has a matrix of its own, or
// changes the one in the block.
func (p *parser) checkProse(around string, block source) error {
	if other, _ := cutFence(around, jsonObject); other.Text != "" {
		return fmt.Errorf("there are two blocks, at lines %d and %d: give one matrix at a time", block.Line, other.Line)
	}
	d, err := p.newPage(around)
	if err != nil {
		return err
	}
	if i := slices.IndexFunc(d.found, func(f finding) bool { return len(f.rows) != 1 }); i >= 0 {
		return fmt.Errorf("there are two matrices, at lines %d and %d: give one matrix at a time", block.Line,
			d.found[i].line)
	}
	return d.checkContext(finding{grid: &grid{line: block.Line}, end: block.LastLine()})
}

// readJSON reads the matrix of an object, with the keys labels and curves. A
// bare array of rows is read like those of the other languages.
func (p *parser) readJSON(object source, around string) ([]finding, error) {
	found, err := p.jsonFindings(object, 0)
	if err == nil {
		err = p.checkProse(around, object)
	}
	if err != nil {
		return nil, err
	}
	if len(found) == 0 {
		return nil, errors.New(`the JSON object has no key "matrix" or "gram" with a list of rows`)
	}
	for k := range found {
		found[k].amid = strings.Trim(around, "`json \n") != ""
	}
	return found, nil
}

func (p *parser) jsonFindings(object source, depth int) ([]finding, error) {
	values, err := jsonMembers(object)
	if err != nil {
		return nil, err
	}
	keys := slices.SortedFunc(maps.Keys(values),
		func(a, b string) int { return cmp.Or(values[a].Line-values[b].Line, strings.Compare(a, b)) })
	var found []finding
	for _, key := range keys {
		raw := values[key]
		switch {
		case raw.Text[0] == '{' && depth < 3 && (values["matrix"].Text == "" || p.Variable != ""):
			inner, err := p.jsonFindings(raw, depth+1)
			if err != nil {
				return nil, err
			}
			found = append(found, inner...)
		case raw.Text[0] == '[' && (key == "matrix" || key == p.Variable || jsonMatrixKey().MatchString(key) &&
			!basisTitle().MatchString(key) && strings.HasPrefix(raw.From(1).Trim().Text, "[")):
			f := finding{grid: &grid{line: raw.Line}, name: key, end: raw.LastLine()}
			f.minor = key != "matrix" && values["matrix"].Text != "" &&
				(values["curves"].Text != "" || !strings.Contains(strings.ToLower(key), "gram"))
			f.err = p.jsonMatrix(f.grid, raw, values)
			found = append(found, f)
		}
	}
	for _, key := range keys {
		if raw := values[key]; len(found) > 0 && jsonFactorKey().MatchString(key) && raw.Text != "1" {
			return nil, p.blame(source{key + ": " + raw.Head(), raw.Line}, changesMeaning)
		}
	}
	return found, nil
}

func (p *parser) jsonMatrix(g *grid, raw source, values map[string]source) error {
	rows, _, _ := raw.Bracket()
	for _, s := range rows.Split(',') {
		inner, _, _ := s.Bracket()
		r := row{line: s.Line}
		if strings.Contains(inner.Text, `"`) {
			inner.Each(',', func(entry source) {
				if text := entry.Text; len(text) > 2 && text[0] == '"' && endsIn(text, `"`) {
					entry.Text = text[1 : len(text)-1]
				}
				p.add(&r, entry.Text, entry.Line)
			})
		} else {
			p.extend(&r, inner.Trim())
		}
		g.rows = append(g.rows, r)
	}
	g.completeBareTriangle()
	if labels, ok := values["labels"]; ok && json.Unmarshal([]byte(labels.Text), &g.labels) != nil {
		return fmt.Errorf(`line %d: "labels" is not a list of strings`, labels.Line)
	}
	curves := values["curves"]
	if strings.HasPrefix(curves.Text, "[") && g.labels == nil {
		if json.Unmarshal([]byte(curves.Text), &g.labels) != nil {
			g.labels = nil // the curves are described, not named
		}
	} else if n, ok := numeral.SmallInt(strings.Trim(curves.Text, `"`)); ok && n != int64(len(g.rows)) {
		return fmt.Errorf(`line %d: "curves" is %d, but the matrix has %d rows`, curves.Line, n, len(g.rows))
	}
	for i, label := range g.labels {
		g.labels[i] = plainSpaces(label)
	}
	return nil
}

// jsonMembers returns the text of each value in the one object of the input.
func jsonMembers(object source) (map[string]source, error) {
	text := object.Text
	decoder := json.NewDecoder(strings.NewReader(text))
	line, counted := object.Line, 0
	lineAt := func(offset int) int {
		line, counted = line+strings.Count(text[counted:offset], "\n"), offset
		return line
	}
	invalid := func(err error) error {
		// The offsets of a decoder's errors leave out its tokens: ask again.
		if cause, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(text), new(json.RawMessage))); ok {
			return fmt.Errorf("line %d: invalid JSON: %w", object.Line+strings.Count(text[:cause.Offset], "\n"), cause)
		}
		return fmt.Errorf("invalid JSON: %w", err)
	}
	values := map[string]source{}
	if _, err := decoder.Token(); err != nil {
		return nil, invalid(err)
	}
	for decoder.More() {
		token, err := decoder.Token()
		var raw json.RawMessage
		if err == nil {
			err = decoder.Decode(&raw)
		}
		if err != nil {
			return nil, invalid(err)
		}
		key, at := fmt.Sprint(token), lineAt(int(decoder.InputOffset())-len(raw))
		if old, ok := values[key]; ok {
			return nil, fmt.Errorf("the key %q appears twice, at lines %d and %d", key, old.Line, at)
		}
		values[key] = source{text[int(decoder.InputOffset())-len(raw) : decoder.InputOffset()], at}
	}
	if _, err := decoder.Token(); err != nil {
		return nil, invalid(err)
	}
	end := int(decoder.InputOffset())
	if _, err := decoder.Token(); !errors.Is(err, io.EOF) {
		return nil, fmt.Errorf("line %d: more text follows the JSON object: give one matrix at a time", lineAt(end))
	}
	return values, nil
}
