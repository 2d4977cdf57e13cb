package config

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"gopkg.in/yaml.v3"

	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/suggest"
)

const (
	// MaxBytes is the size of the largest config. A larger matrix belongs in a
	// matrix file, which takes far less memory to read.
	MaxBytes = 4 << 20
	// maxGrowth bounds what writing out the aliases may add to a config.
	maxGrowth = 256 << 10
)

// A node is a YAML value, with aliases resolved, that knows where it stands. Its readers refuse by [halt.Stop].
type node struct {
	*yaml.Node
	*origin
	path string // the keys that lead to it, such as "claims.rank"
}

// An origin is a file that is being read.
type origin struct {
	ctx           context.Context
	file, content string
}

// document parses the one YAML document of a text. It works on nodes, which do
// not expand aliases, and measures the expansion before anything walks it.
func document(ctx context.Context, file, text string) (root node) {
	if len(text) > MaxBytes {
		halt.Stop(fmt.Errorf("%s: a config may have at most %d bytes; put a large matrix in a matrix file",
			file, MaxBytes))
	}
	from := &origin{ctx, file, tidy(text)}
	decoder := yaml.NewDecoder(strings.NewReader(from.content))
	for {
		var doc yaml.Node
		switch err := decoder.Decode(&doc); {
		case errors.Is(err, io.EOF) && root.Node == nil:
			halt.Stop(fmt.Errorf("%s: the config is empty", file))
		case errors.Is(err, io.EOF):
			root.expandedSize(root.Node, 2*len(text)+maxGrowth, map[*yaml.Node]int{})
			return root
		case err != nil:
			halt.Stop(syntaxError(file, err))
		}
		next := node{origin: from}.child(doc.Content[0], "")
		if next.isNull() {
			continue
		}
		if root.Node != nil {
			next.refuse("a second YAML document starts here; a config describes one surface")
		}
		root = next
	}
}

var (
	indentation = lazy.Regexp(`(?m)^[\t \x{00A0}]+`)
	keySpace    = lazy.Regexp(`(?m)^([ -]*\w+:)\x{00A0}`)
	fence       = lazy.Regexp("(?m)^```\\w* *$")
	yamlPlace   = lazy.Regexp(`^yaml: (?:line (\d+): )?`)
)

// tidy undoes what pasting does to a config: Markdown fences around it, and
// no-break spaces where YAML needs true ones. It also reads tabs as indentation,
// unless some lines have spaces, which would leave the depths in doubt. Lines
// and columns do not move.
func tidy(text string) string {
	blanks := strings.NewReplacer("\u00a0", " ")
	if !strings.Contains(text, "\n ") && !strings.Contains(text, "\n\u00a0") {
		blanks = strings.NewReplacer("\u00a0", " ", "\t", " ")
	}
	text = indentation().ReplaceAllStringFunc(fence().ReplaceAllString(text, ""), blanks.Replace)
	return keySpace().ReplaceAllString(text, "$1 ")
}

func syntaxError(file string, err error) error {
	message := err.Error()
	if match := yamlPlace().FindStringSubmatch(message); match != nil {
		message = message[len(match[0]):]
		if match[1] != "" {
			file += ":" + match[1]
		}
	}
	hint := ""
	switch {
	case strings.Contains(message, "cannot start any token"), strings.Contains(message, "tab character"):
		hint = " (indent with spaces, not tabs, and quote a value that starts with a symbol)"
	case strings.Contains(message, "mapping values are not allowed"):
		hint = " (check the indentation, and quote a value that holds a colon)"
	case strings.Contains(message, "could not find expected ':'"):
		hint = " (a key needs a colon and a space after it)"
	}
	return fmt.Errorf("%s: not valid YAML: %s%s", file, clip(message), hint)
}

// expandedSize returns the size that v would have with its aliases written
// out. Anchored values are measured once; -1 marks one that is being measured.
func (n node) expandedSize(v *yaml.Node, limit int, known map[*yaml.Node]int) int {
	here := node{Node: v, origin: n.origin}
	if v.Kind == yaml.AliasNode {
		v = v.Alias
	}
	if size, ok := known[v]; ok {
		if size < 0 {
			here.refuse("an alias refers to a value that contains it")
		}
		return size
	}
	if v.Anchor != "" {
		known[v] = -1
	}
	size := 1 + len(v.Value)
	for _, part := range v.Content {
		size += n.expandedSize(part, limit, known)
		if size > limit {
			here.refuse("the aliases here expand to more than the limit of %d bytes", limit)
		}
	}
	if v.Anchor != "" {
		known[v] = size
	}
	return size
}

func (n node) child(v *yaml.Node, path string) node {
	if v.Kind == yaml.AliasNode {
		v = v.Alias
	}
	return node{Node: v, origin: n.origin, path: path}
}

func (n node) place() string {
	place := fmt.Sprintf("%s:%d:%d", n.file, n.Line, n.Column)
	if n.path != "" {
		place += ": " + n.path
	}
	return place
}

// check ends the reading if there is an error, and gives it the node's place.
func (n node) check(err error) {
	if err != nil {
		halt.Stop(fmt.Errorf("%s: %w", n.place(), err))
	}
}

// refuse ends the reading with an error at the node's place.
func (n node) refuse(format string, details ...any) { n.check(fmt.Errorf(format, details...)) }

// clip shortens a user's text for a message.
func clip(text string) string { return escape.Clip(text, 80, 80, "…") }

func (n node) isNull() bool { return n.Kind == yaml.ScalarNode && n.ShortTag() == "!!null" }

// name returns the text of a node that is the key of a mapping.
func (n node) name() string { return strings.TrimSpace(n.Value) }

// scalarFault says why the node is no single value, or is nil.
func (n node) scalarFault() error {
	switch {
	case n.Kind != yaml.ScalarNode:
		return errors.New("expected a single value, not a list or a mapping")
	case n.isNull() || strings.TrimSpace(n.Value) == "":
		return errors.New("the value is missing")
	case !strings.HasPrefix(n.ShortTag(), "!!"):
		return fmt.Errorf("unknown tag %q", clip(n.Tag))
	}
	return nil
}

// scalar returns a single value as it was written, whatever type YAML gives it.
func (n node) scalar() string {
	n.check(n.scalarFault())
	return strings.TrimSpace(n.Value)
}

// parsed reads a single value with the given parser.
func parsed[T any](n node, parse func(string) (T, error)) T {
	value, err := parse(n.scalar())
	n.check(err)
	return value
}

// sentence returns prose on one line.
func (n node) sentence() string { return strings.Join(strings.Fields(n.scalar()), " ") }

func (n node) text() Text { return Text{Value: n.scalar(), Place: n.place()} }

// block is like text, but gives a block under "|" the lines that it has in the
// file, and also the columns if asked. So its reader names places in the file.
func (n node) block(withColumns bool) Text {
	if text := n.text(); n.Style&yaml.LiteralStyle == 0 {
		return text
	}
	margin := ""
	if lines := strings.SplitN(n.content, "\n", n.Line+1); withColumns && len(lines) > n.Line {
		margin = strings.Repeat(" ", max(0, indentOf(lines[n.Line])-indentOf(n.Value)))
	}
	value := strings.ReplaceAll("\n"+strings.TrimRightFunc(n.Value, unicode.IsSpace), "\n", "\n"+margin)
	return Text{Value: strings.Repeat("\n", n.Line-1) + value, Place: n.file + ": " + n.path}
}

// indentOf returns the number of spaces before the first word of a text, on its line.
func indentOf(text string) int {
	before := text[:len(text)-len(strings.TrimLeft(text, " \r\n"))]
	return len(before) - 1 - strings.LastIndexByte(before, '\n')
}

// list returns the items of a sequence. The example shows one in the error.
func (n node) list(example string) []node {
	if n.Kind != yaml.SequenceNode {
		n.refuse("expected a list, such as %s", example)
	}
	return n.items()
}

// items returns those of a sequence. Any other node is its own only item.
func (n node) items() []node {
	if n.Kind != yaml.SequenceNode {
		return []node{n}
	}
	return list.Map(n.Content, func(v *yaml.Node) node { return n.child(v, n.path) })
}

// listOrMapping returns the keys and the values of a mapping, or no keys and the items of a list.
func (n node) listOrMapping(example string) (keys, values []node) {
	if n.Kind == yaml.MappingNode {
		m := n.mapping(nil)
		return m.keys, m.values
	}
	return nil, n.list(example)
}

// A mapping is a YAML mapping whose keys are distinct single values.
type mapping struct {
	node
	keys, values []node
}

// mapping reads a mapping with the allowed keys, or with any if there are none.
func (n node) mapping(allowed []string) mapping {
	if n.Kind != yaml.MappingNode {
		n.refuse("expected lines of the form \"key: value\", with a space after the colon")
	}
	m, seen := mapping{node: n}, map[string]int{}
	for i := 0; i < len(n.Content); i += 2 {
		key := n.child(n.Content[i], n.path)
		name := key.name()
		switch line, repeated := seen[name]; {
		case key.scalarFault() != nil:
			key.refuse("a key must be a word or a number")
		case allowed != nil && !slices.Contains(allowed, name):
			key.refuse("unknown key %q; %s", clip(name), advise(name, allowed))
		case repeated:
			key.refuse("the key %q is repeated; it is also on line %d", clip(name), line)
		}
		seen[name] = key.Line
		m.keys = append(m.keys, key)
		m.values = append(m.values, n.child(n.Content[i+1], strings.TrimPrefix(n.path+"."+clip(name), ".")))
	}
	return m
}

// advise says what to write in place of an unknown key.
func advise(name string, allowed []string) string {
	if !slices.Contains(allowed, "rank") && slices.Contains(claimKeys(), name) {
		return "it belongs under \"claims\", indented"
	}
	if nearest, ok := suggest.Nearest(name, allowed); ok {
		return fmt.Sprintf("did you mean %q?", nearest)
	}
	return "the keys are " + strings.Join(allowed, ", ")
}

// each yields the keys with their values, in the order in which they are written.
func (m mapping) each(yield func(key string, value node) bool) {
	for i, key := range m.keys {
		if !yield(key.name(), m.values[i]) {
			return
		}
	}
}

// first returns the value of the first of the given keys that is present.
func (m mapping) first(names ...string) (node, bool) {
	for key, value := range m.each {
		if slices.Contains(names, key) {
			return value, true
		}
	}
	return node{}, false
}

func (m mapping) has(names ...string) bool {
	_, ok := m.first(names...)
	return ok
}
