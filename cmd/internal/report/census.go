package report

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/pipeline"
)

// A coordinate is a number in JSON, but a string past 2^53.
type coordinate struct{ *big.Int }

func (c coordinate) MarshalJSON() ([]byte, error) {
	if c.BitLen() > 53 {
		return []byte(`"` + c.String() + `"`), nil
	}
	return c.Int.MarshalJSON()
}

func coordinates(x []*big.Int) []coordinate {
	if x == nil {
		return nil
	}
	return list.Map(x, func(a *big.Int) coordinate { return coordinate{a} })
}

// census holds the keys of a heading on all negative curves of a K3 surface.
type census struct {
	Infinite       bool         `json:"infinitely_many_curves"`
	InfiniteReason string       `json:"infinitely_many_reason,omitempty"`
	Certificate    *certificate `json:"certificate,omitempty"`
	Total          *int         `json:"negative_curves,omitempty"`
	FiniteReason   string       `json:"finitely_many_reason,omitempty"`
	Undecided      string       `json:"undecided_reason,omitempty"`
	Polarization   []coordinate `json:"polarization,omitempty"`
	NotComplex     string       `json:"no_complex_k3,omitempty"`

	statements [][2]string // the same, as names and sentences
}

type certificate struct {
	Basis     []string       `json:"basis"`
	Root      []coordinate   `json:"root"`
	Isotropic []coordinate   `json:"isotropic,omitempty"`
	Isometry  [][]coordinate `json:"isometry,omitempty"`
	Ample     []coordinate   `json:"ample,omitempty"`
}

func censusOf(c *pipeline.Census) (doc census) {
	if c == nil {
		return doc
	}
	doc.Infinite, doc.Polarization, doc.NotComplex = c.Infinite, coordinates(c.Polarization), c.Note
	say := func(name, text string) { doc.statements = append(doc.statements, [2]string{name, text}) }
	if c.Polarization != nil {
		say("nef class", combination(decimals(c.Polarization), c.Basis))
	}
	switch {
	case c.Infinite:
		doc.InfiniteReason = c.Reason
		say("z(X)", "∞: infinitely many curves; "+c.Reason)
	case c.Finite:
		doc.Total, doc.FiniteReason = &c.Total, c.Reason
		say("in all", plural(c.Total, "negative curve")+": "+c.Reason)
	default:
		doc.Undecided = c.Reason
		say("undecided", "whether the negative curves are finitely many: "+c.Reason)
	}
	if p := c.Certificate; p != nil {
		doc.Certificate = &certificate{
			c.Basis, coordinates(p.Root), coordinates(p.Isotropic),
			list.Map(p.Isometry, coordinates), coordinates(p.Ample),
		}
		vector := func(x []*big.Int) string { return "(" + strings.Join(decimals(x), ", ") + ")" }
		proof := "the isotropic class " + vector(p.Isotropic)
		if p.Isotropic == nil {
			proof = fmt.Sprintf("the isometry with the rows %s, which keeps the chamber of %s",
				strings.Join(list.Map(p.Isometry, vector), ", "), vector(p.Ample))
		}
		say("certificate", fmt.Sprintf("checked, in the basis %s: the root %s, and %s",
			strings.Join(c.Basis, ", "), vector(p.Root), proof))
	}
	if c.Note != "" {
		say("note", c.Note)
	}
	return doc
}

// sentences returns the statements for a format without the heading.
func (c census) sentences() []string {
	return list.Map(c.statements, func(s [2]string) string {
		name := strings.Replace(strings.ToUpper(s[0][:1])+s[0][1:], "Z(X)", "z(X)", 1)
		return name + ": " + strings.TrimSuffix(s[1], ".") + "."
	})
}

// CensusSentences returns what the heading of a text says of a census, which may be nil.
func CensusSentences(c *pipeline.Census) []string { return censusOf(c).sentences() }

// ClassListing returns the classes of some curves of a K3 surface that is given by its lattice.
func ClassListing(ctx context.Context, s pipeline.Subject, rows []int) (*Listing, error) {
	l, c := &Listing{subject: s}, s.Census
	if !c.Unlisted || !c.Infinite {
		l.ClassBasis, l.Classes = c.Basis, []Class{}
	}
	degrees, _ := s.Degrees()
	for _, i := range rows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		l.Classes = append(l.Classes, Class{Label: c.Labels[i], Coordinates: coordinates(c.Class(i))})
		if degrees != nil {
			l.Classes[len(l.Classes)-1].Degree = &degrees[i]
		}
	}
	return l, nil
}
