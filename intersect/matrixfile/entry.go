package matrixfile

import (
	"cmp"
	"errors"
	"math/big"
	"strings"

	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/numeral"
)

// longLine is the length from which a row is offered to numeral.PlainRun. Below it, the
// general reader is as fast.
var longLine = 200

// isNumber reports whether an entry is written as a number, trusted or not.
func (p *parser) isNumber(s string) bool {
	if _, ok := numeral.SmallInt(s); ok {
		return true
	}
	_, ok := numeral.Scan(p.quoted.Restore(s))
	return ok
}

// add appends the entry s, found on the given line, to r.
func (p *parser) add(r *row, s string, line int) {
	small, ok := numeral.SmallInt(s)
	r.small = append(r.small, small)
	if ok || r.bad != nil {
		return
	}
	j, text := len(r.small)-1, p.quoted.Restore(s)
	n, ok := numeral.Scan(text)
	if !ok {
		r.bad = &fault{j, line, p.whyNoNumber(text)}
		return
	}
	p.decimal = p.decimal || n.Mark != 0 && !n.Vague()
	p.point, p.comma = p.point || n.Mark == '.', p.comma || n.Mark == ','
	if n.Vague() && r.vague == nil {
		r.vague = &fault{j, line, p.excerpt(s) + " is ambiguous: its mark may be decimal or separate thousands; " +
			"write the number without it"}
	}
	if small, ok = n.Small(); ok {
		r.small[j] = small
	} else if x, doubt := n.Value(); x != nil {
		r.set(j, x)
	} else {
		r.bad = &fault{j, line, p.excerpt(s) + " " + doubt}
	}
}

// entry reads a number that stands alone.
func (p *parser) entry(s string) (*big.Rat, error) {
	var r row
	if p.add(&r, s, 0); r.bad != nil || r.vague != nil {
		return nil, errors.New(cmp.Or(r.bad, r.vague).cause)
	}
	return r.at(0), nil
}

func hasEllipsis(s string) bool {
	return strings.Contains(s, "..") || strings.Contains(s, "dots") || strings.ContainsAny(s, "…⋯⋮⋱")
}

var groupedPattern = pattern(`^[-+]?\d{1,3}([,.' ]\d{3})+([.,]\d+)?$`)

func (p *parser) whyNoNumber(s string) string {
	switch s = strings.TrimSpace(s); {
	case s == "":
		return "the entry is missing"
	case hasEllipsis(s):
		return p.excerpt(s) + " stands for entries that are left out: print the matrix in full"
	case groupedPattern().MatchString(s):
		return p.excerpt(s) + " has a thousands separator or lacks a comma"
	case strings.ContainsAny(s[1:], "+-*^%") || s == "-" || s == "+":
		return p.excerpt(s) + " is not a number, and expressions are not evaluated"
	case parameter().MatchString(s):
		return p.excerpt(s) + " is not an integer or a fraction: write its value, since parameters can be set only in equations"
	}
	return p.excerpt(s) + " is not an integer or a fraction"
}
