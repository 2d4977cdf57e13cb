package syntax

import (
	"encoding/binary"
	"slices"
)

// The tree of a polynomial takes a hundred times the memory of its text, and a text may list thousands. So the
// terms of a sum are packed until they are needed. Rows are much alike, and a node is packed as the number of its
// pattern, in a byte or two. Nothing is lost.

// A pattern is a node without its parts, at a place that counts from that of the node before.
type pattern struct {
	// isOutside says that the node lies outside the sum, or is packed itself. Then it is only pointed to.
	isOutside bool
	outside   *Node

	kind              Kind
	before            byte
	isSource          bool // its text is that of the document at its place
	text              string
	step              Place
	parts, length, at int
}

// packedTerms holds the patterns of a sum and of all nodes below it, in the order of [Node.All].
type packedTerms struct {
	doc     *Document
	numbers string
}

// Pack packs the outermost sums of a tree. They must not be in use elsewhere yet.
func (doc *Document) Pack(n *Node) {
	if n.Kind != Sum {
		for _, part := range n.Parts {
			doc.Pack(part)
		}
		return
	}
	if n.packed != nil {
		return
	}
	numbers, last := make([]byte, 0, 256), n.Place
	var add func(*Node)
	add = func(m *Node) {
		if m == nil || m.packed != nil || m.Offset < n.Offset || m.End > n.End {
			numbers = binary.AppendUvarint(numbers, doc.number(pattern{isOutside: true, outside: m}))
			return
		}
		p := pattern{kind: m.Kind, before: m.Before, text: m.Text, parts: len(m.Parts), length: m.End - m.Offset}
		p.at, p.step = m.At-m.Column, Place{m.Offset - last.Offset, m.Column - last.Column, m.Line - last.Line}
		if p.isSource = p.length > 0 && m.End <= len(doc.Text) && doc.Text[m.Offset:m.End] == m.Text; p.isSource {
			p.text = ""
		}
		numbers, last = binary.AppendUvarint(numbers, doc.number(p)), m.Place
		for _, part := range m.Parts {
			add(part)
		}
	}
	add(n)
	n.Parts, n.packed = nil, &packedTerms{doc, string(numbers)}
}

func (doc *Document) number(p pattern) uint64 {
	number, isKnown := doc.numbers[p]
	if !isKnown {
		number = uint64(len(doc.patterns))
		doc.numbers[p], doc.patterns = number, append(doc.patterns, p)
	}
	return number
}

// Unpacked returns n, or a copy with its Parts if it is a packed sum.
func (n *Node) Unpacked() *Node {
	if n.packed == nil {
		return n
	}
	doc, numbers, last := n.packed.doc, []byte(n.packed.numbers), n.Place
	var next func() *Node
	next = func() *Node {
		number, size := binary.Uvarint(numbers)
		p := &doc.patterns[number]
		if numbers = numbers[size:]; p.isOutside {
			return p.outside
		}
		last = Place{last.Offset + p.step.Offset, last.Column + p.step.Column, last.Line + p.step.Line}
		m := &Node{Kind: p.kind, Before: p.before, Text: p.text, Place: last, End: last.Offset + p.length}
		if m.At = m.Column + p.at; p.isSource {
			m.Text = doc.Text[m.Offset:m.End]
		}
		m.Parts = slices.Grow(m.Parts, p.parts)
		for range p.parts {
			m.Parts = append(m.Parts, next())
		}
		return m
	}
	unpacked := *n
	unpacked.Parts, unpacked.packed = next().Parts, nil
	return &unpacked
}
