package report

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/pipeline"
)

// A heading says which curves the results are about, and how they were found.
type heading struct {
	Name   string `json:"name,omitempty"`
	Curves int    `json:"curves,omitempty"`
	*surface
	Selection string `json:"selection,omitempty"`
	Negated   bool   `json:"negated,omitempty"`
	// Assumption is what the results rest on, if anything, as a sentence.
	Assumption string `json:"assumption,omitempty"`
}

// A surface describes a surface φ = ψ and its curves.
type surface struct {
	Equation   string `json:"equation"`
	Degree     int    `json:"degree"`
	LineCount  int    `json:"line_count"`
	GroupOrder int    `json:"group_order"`
	Route      string `json:"route"`
	Conductor  int    `json:"conductor,omitempty"`
	// ByDegree[e-1] is the number of curves of degree e, if there are more than lines.
	ByDegree []int `json:"curves_by_degree,omitempty"`
	// The conics that were found again from planes: with two lines, or in pairs.
	ConicsFromPlanes int `json:"conics_from_planes,omitempty"`
	ConicsInPairs    int `json:"conics_in_pairs,omitempty"`
}

func headingOf(s pipeline.Subject) heading {
	h := heading{Name: s.Name, Curves: s.Curves, Selection: s.Selection, Negated: s.Negated, Assumption: s.Assumption}
	if set := s.Lines; set != nil {
		phi, psi := set.Forms()
		h.surface = &surface{
			Equation: phi.Format("x0", "x1") + " = " + psi.Format("x2", "x3"),
			Degree:   set.Degree(), LineCount: set.Len(), GroupOrder: set.GroupOrder(),
			Route: set.Route().String(), Conductor: set.Conductor(),
		}
	}
	if q := s.Quartic; q != nil {
		h.ByDegree = make([]int, s.CurveDegree)
		for _, degree := range q.Degrees {
			h.ByDegree[degree-1]++
		}
		h.ConicsFromPlanes, h.ConicsInPairs = q.ConicsFromPlanes, q.ConicsInPairs
	}
	return h
}

func (s heading) text(p *page) {
	p.line(s.Name)
	if s.surface != nil {
		p.field("surface", s.Equation)
		p.field("lines", fmt.Sprintf("%d = %d + %d·%d, with |Γ| = %d; %s",
			s.LineCount, s.Degree*s.Degree, s.Degree, s.GroupOrder, s.GroupOrder, s.route()))
	}
	if s.Curves > 0 && (s.surface == nil || s.ByDegree != nil || s.Selection != "" || s.Negated) {
		p.field("curves", s.curves())
	}
	if s.surface != nil && s.ConicsFromPlanes+s.ConicsInPairs > 0 {
		p.field("conics", fmt.Sprintf("checked: %d lie in a plane with two lines, %d with another conic",
			s.ConicsFromPlanes, s.ConicsInPairs))
	}
	if s.Assumption != "" {
		p.field("assumption", s.Assumption)
	}
}

func (s *surface) route() string {
	if s.Conductor == 0 {
		return s.Route + " route, with proved error bounds"
	}
	return fmt.Sprintf("%s route, over Q(ζ_%d)", s.Route, s.Conductor)
}

// curves says how many curves there are, and which.
func (s heading) curves() string {
	text := strconv.Itoa(s.Curves)
	if s.Selection != "" {
		text += ", the selection " + s.Selection
	}
	if s.surface != nil && s.ByDegree != nil {
		parts := make([]string, len(s.ByDegree))
		for e, n := range s.ByDegree {
			parts[e] = fmt.Sprintf("%d of degree %d", n, e+1)
		}
		link := ": "
		if s.Selection != "" {
			link = " from "
		}
		text += link + strings.Join(parts, ", ")
	}
	if s.Negated {
		text += "; every entry negated"
	}
	return text
}
