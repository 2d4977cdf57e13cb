package matrixfile

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"
)

var (
	jsonObject    = pattern(`^\s*\{\s*"([^"\\]|\\.)*"\s*:`)
	commentsAbove = pattern("^(\\s*(#|//).*\n)+")
	// The keys that may hold the matrix, and those that would change it.
	jsonMatrixKey = pattern(`(?i)gram|matrix|intersection|pairing|form$|^\pL\d*$`)
	jsonFactorKey = oneOf(`(?i)scale scaling factor twist denominator modulus`)
)

// cutFence returns the first block of Markdown that starts as the pattern says,
// and the text with that block blanked. The whole text may be such a block.
func cutFence(text string, start func() *regexp.Regexp) (block source, around string) {
	whole := source{text, 1}
	if s := whole.from(len(commentsAbove().FindString(text[:min(len(text), 4096)]))); start().MatchString(s.head()) {
		return s, ""
	}
	for s := whole; ; {
		_, rest, ok := strings.Cut(s.text, "```")
		if _, rest, _ = strings.Cut(rest, "\n"); !ok {
			return source{}, text
		}
		block = s.from(len(s.text) - len(rest))
		block.text, _, _ = strings.Cut(rest, "```")
		if start().MatchString(block.head()) {
			return block, text[:len(text)-len(rest)] + strings.Repeat("\n", strings.Count(block.text, "\n")) + rest[len(block.text):]
		}
		s = source{rest, block.line}.from(min(len(rest), len(block.text)+3))
	}
}

// checkProse refuses text around a block if it has a matrix of its own, or
// changes the one in the block.
func (p *parser) checkProse(around string, block source) error {
	if other, _ := cutFence(around, jsonObject); other.text != "" {
		return fmt.Errorf("there are two blocks, at lines %d and %d: give one matrix at a time", block.line, other.line)
	}
	d, err := p.newScript(around)
	if err != nil {
		return err
	}
	if i := slices.IndexFunc(d.found, func(f finding) bool { return len(f.rows) != 1 }); i >= 0 {
		return fmt.Errorf("there are two matrices, at lines %d and %d: give one matrix at a time", block.line, d.found[i].line)
	}
	return d.checkContext(finding{grid: &grid{line: block.line}, end: block.lastLine()})
}

// readJSON reads the matrix of an object, with the keys labels and curves. A
// bare array of rows is read like those of the other languages.
func (p *parser) readJSON(object source, around string) (*grid, error) {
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
	f, err := p.choose(found)
	if err == nil && (f.name != "matrix" && len(found) > 1 || strings.Trim(around, "`json \n") != "") {
		f.report(found)
	}
	return f.grid, err
}

func (p *parser) jsonFindings(object source, depth int) ([]finding, error) {
	values, err := jsonMembers(object)
	if err != nil {
		return nil, err
	}
	keys := slices.SortedFunc(maps.Keys(values), func(a, b string) int { return cmp.Or(values[a].line-values[b].line, strings.Compare(a, b)) })
	var found []finding
	for _, key := range keys {
		raw := values[key]
		switch {
		case raw.text[0] == '{' && depth < 3 && (values["matrix"].text == "" || p.Variable != ""):
			inner, err := p.jsonFindings(raw, depth+1)
			if err != nil {
				return nil, err
			}
			found = append(found, inner...)
		case raw.text[0] == '[' && (key == "matrix" || key == p.Variable || jsonMatrixKey().MatchString(key) && !basisTitle().MatchString(key) && strings.HasPrefix(raw.from(1).trim().text, "[")):
			f := finding{grid: &grid{line: raw.line}, name: key, end: raw.lastLine()}
			f.minor = key != "matrix" && values["matrix"].text != "" && (values["curves"].text != "" || !strings.Contains(strings.ToLower(key), "gram"))
			f.err = p.jsonMatrix(f.grid, raw, values)
			found = append(found, f)
		}
	}
	for _, key := range keys {
		if raw := values[key]; len(found) > 0 && jsonFactorKey().MatchString(key) && raw.text != "1" {
			return nil, p.changesMeaning(source{key + ": " + raw.head(), raw.line})
		}
	}
	return found, nil
}

func (p *parser) jsonMatrix(g *grid, raw source, values map[string]source) error {
	statements, _, err := p.scan(raw, anyDialect)
	if err != nil {
		return err
	}
	v, err := p.value(statements[0].source)
	if err != nil {
		return err
	}
	g.rows = v.rows
	g.completeBareTriangle()
	if labels, ok := values["labels"]; ok && json.Unmarshal([]byte(labels.text), &g.labels) != nil {
		return fmt.Errorf(`line %d: "labels" is not a list of strings`, labels.line)
	}
	curves := values["curves"]
	if strings.HasPrefix(curves.text, "[") && g.labels == nil {
		if json.Unmarshal([]byte(curves.text), &g.labels) != nil {
			g.labels = nil // the curves are described, not named
		}
	} else if n, ok := smallInt(strings.Trim(curves.text, `"`)); ok && n != int64(len(g.rows)) {
		return fmt.Errorf(`line %d: "curves" is %d, but the matrix has %d rows`, curves.line, n, len(g.rows))
	}
	for i, label := range g.labels {
		g.labels[i] = plainSpaces(label)
	}
	return nil
}

// jsonMembers returns the text of each value in the one object of the input.
func jsonMembers(object source) (map[string]source, error) {
	text := object.text
	decoder := json.NewDecoder(strings.NewReader(text))
	line, counted := object.line, 0
	lineAt := func(offset int) int {
		line, counted = line+strings.Count(text[counted:offset], "\n"), offset
		return line
	}
	invalid := func(err error) error {
		// The offsets of a decoder's errors leave out its tokens: ask again.
		var syntax *json.SyntaxError
		if errors.As(json.Unmarshal([]byte(text), new(json.RawMessage)), &syntax) {
			return fmt.Errorf("line %d: invalid JSON: %w", object.line+strings.Count(text[:syntax.Offset], "\n"), syntax)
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
			return nil, fmt.Errorf("the key %q appears twice, at lines %d and %d", key, old.line, at)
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
