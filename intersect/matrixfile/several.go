package matrixfile

import (
	"cmp"
	"fmt"
	"strings"
)

const maxList, maxMembers = 16 << 20, 100_000 // bytes, and matrices, which are all held in memory

var (
	// The next member of a list, as a name and a body: rows below their titles, or a graph or lattice in one line.
	nextTable = pattern(`^\s*(?:[ \t]*([#%].*|\pL[\pL\d_ .,+]*:?|)[ \t]*\n){0,20}` +
		`((?:[\[(| \t]*[-−+]?\d(?:/\d|[-−+\d \t.,;|\])])*\n)+)`)
	nextLine = pattern(`^(?:\s*[#%].*\n)*\s*((.+))\n`)
	// Tables that may be pieces of a larger one, terms of a sum, or a list of edges.
	notTables = pattern(`(?i)\b(col(umn)?s?|rows?|cont(inued|d)?|o?plus|o?times|minus)\b|^\s*(\d+[ ,\t]+\d+[ \t]*\n\s*)+$`)
	// Lines that may be numbered, define a name, twist the line above, or be DOT or polynomials in A1, A2 and so on.
	notNames = pattern(`=|(?m:^\s*\d+\s)|\n\s*\(|(?i:graph\b.*\{)|^[^U<⊕\\]*\d *[*^³⁴-⁹][^U<⊕\\]*$`)
)

// members returns the matrices of a list, or none unless each member is a whole one by itself.
func (p *parser) members(text string) (all []finding, _ error) {
	next, doubt := nextLine, notNames
	if nextTable().MatchString(text) {
		next, doubt = nextTable, notTables
	}
	entries, signs := 0, "" // the note on the sign of root lattices
	for rest := (source{text, 1}); strings.TrimSpace(rest.Text) != "" && p.ctx.Err() == nil; {
		match := next().FindStringSubmatch(rest.Text)
		g := p.member(match)
		if g == nil || all == nil && doubt().MatchString(text) {
			return nil, nil
		}
		rest, entries = rest.From(len(match[0])), entries+len(g.rows)*len(g.rows)
		g.line = rest.Line - max(1, strings.Count(match[2], "\n"))
		if entries > RowLimit*RowLimit || len(all) == maxMembers {
			return nil, fmt.Errorf("line %d: the limit is %d matrices, with %d² entries in all", g.line, maxMembers, RowLimit)
		}
		note := strings.Join(g.notes, "")
		if signs = cmp.Or(signs, note); note != "" && note != signs {
			return nil, fmt.Errorf("line %d: only some lines have a root lattice with a negative twist, "+
				"so the sign of the others is in doubt: give them in two files", g.line)
		}
		all = append(all, finding{grid: g, name: strings.Trim(match[1], "#%: \t"), end: rest.Line - 1})
	}
	return all, nil
}

// member reads a match of nextLine or nextTable. A table must be a full square. Labels may be those of a larger one.
func (p *parser) member(match []string) *grid {
	if match == nil {
		return nil
	}
	alone, rows := parser{ctx: p.ctx}, strings.Count(match[2], "\n")
	if rows == 0 {
		alone.SelfIntersection = p.SelfIntersection
		if g, err := alone.readOwnKind(match[2]); err == nil {
			return g
		}
	} else if g, err := alone.readMatrix(match[0]); err == nil && rows > 1 && len(g.rows) == rows &&
		g.flaw() == "" && g.half == "" && g.labels == nil {
		return &grid{rows: g.rows}
	}
	return nil
}
