package report

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/dynkin"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines"
	"github.com/zariski-chambers/zariski/pipeline"
)

// A heading says which curves the results are about, and how they were found.
type heading struct {
	Name   string `json:"name,omitempty"`
	Curves *int   `json:"curves,omitempty"`
	*surface
	// AllNegative is set if the surface is proved to have no negative curves but these.
	AllNegative bool `json:"all_negative_curves"`
	census
	// ByDegree[e-1] is the number of curves of degree e, if there are more than lines.
	ByDegree  []int  `json:"curves_by_degree,omitempty"`
	Selection string `json:"selection,omitempty"`
	Negated   bool   `json:"negated,omitempty"`
	// Assumption is what the results rest on, if anything, as a sentence.
	Assumption string `json:"assumption,omitempty"`
	Theorem    string `json:"theorem,omitempty"`

	asserted    bool
	exceptional int // the number of curves of degree 0
}

// A surface describes a surface and its curves.
type surface struct {
	Equation      string    `json:"equation"`
	Coordinates   [4]string `json:"coordinates"`
	Degree        int       `json:"degree"`
	LineCount     int       `json:"line_count"`
	Singularities []string  `json:"singularities"`
	GroupOrder    *int      `json:"group_order,omitempty"`
	Route         string    `json:"route"`
	Conductor     int       `json:"conductor,omitempty"`
	// These are known on the general route.
	Field          string `json:"field,omitempty"`
	Characteristic string `json:"characteristic,omitempty"`
	RationalLines  *int   `json:"rational_lines,omitempty"`
	RealLines      *int   `json:"real_lines,omitempty"`
	// The conics that were found again from planes: with two lines, or in pairs.
	ConicsFromPlanes int `json:"conics_from_planes,omitempty"`
	ConicsInPairs    int `json:"conics_in_pairs,omitempty"`
	// ConicRoute is "lattice" or "equation". The second gives a lower bound of the Picard number.
	ConicRoute    string `json:"conic_route,omitempty"`
	PicardAtLeast int    `json:"picard_at_least,omitempty"`

	typed string // the equation in the user's names
}

// forPrograms fills the JSON key "assumption" even where a proof has replaced the assumption,
// since programs expect that key of a config that asserts lines_generate.
func (s heading) forPrograms() heading {
	if s.Theorem != "" && s.Assumption == "" && s.asserted {
		s.Assumption = "None: the lines are proved to generate the Néron–Severi lattice."
	}
	return s
}

func headingOf(s pipeline.Subject) heading {
	h := heading{Name: s.Name, Selection: s.Selection, Negated: s.Negated, Assumption: s.Assumption, Theorem: s.Theorem}
	degrees, _ := s.Degrees()
	ofDegree := func(e int) int { return list.Count(degrees, func(degree int) bool { return degree == e }) }
	h.asserted = s.AssertsGeneration && s.Conics == nil
	h.AllNegative, h.exceptional = s.HasAllNegativeCurves(), ofDegree(0)
	isPending := s.Lines != nil && s.Bounded && s.Quartic == nil // a quartic without lines may still have conics
	hasNone := degrees != nil && len(degrees) == 0 && !isPending
	if s.Curves > 0 || hasNone || s.HasAllNegativeCurves() && s.Census != nil {
		h.Curves = &s.Curves
	}
	h.census = censusOf(s.Census)
	if s.Bounded && h.Curves != nil {
		h.ByDegree = list.Of(s.CurveDegree, func(k int) int { return ofDegree(k + 1) })
	}
	if s.Lines != nil {
		h.surface = surfaceOf(s.Lines)
	}
	if q := s.Quartic; q != nil {
		h.ConicsFromPlanes, h.ConicsInPairs, h.ConicRoute = q.ConicsFromPlanes, q.ConicsInPairs, "lattice"
		if s.Conics != nil {
			h.ConicRoute, h.PicardAtLeast = "equation", s.Conics.Rank()
		}
	}
	return h
}

func (s heading) text(p *page) {
	p.line(s.Name)
	if s.surface != nil {
		p.field("surface", s.typed)
		p.optionalField("field", s.Field)
		if s.exceptional > 0 {
			p.field("singular", fmt.Sprintf("%s; the minimal resolution has %s",
				dynkin.SumOfNames(s.Singularities), plural(s.exceptional, "exceptional curve")))
		}
		p.field("lines", s.lines())
	}
	justTheLines := s.surface != nil && s.ByDegree == nil && s.exceptional == 0 && s.Selection == "" && !s.Negated
	if s.Curves != nil && !justTheLines {
		p.field("curves", s.curves())
	}
	if s.surface != nil && s.ConicRoute != "" {
		text := "from the " + s.ConicRoute
		if s.ConicsFromPlanes+s.ConicsInPairs > 0 {
			text += fmt.Sprintf("; checked: %d lie in a plane with two lines, %d with another conic",
				s.ConicsFromPlanes, s.ConicsInPairs)
		}
		p.field("conics", text)
	}
	for _, statement := range s.statements {
		p.field(statement[0], statement[1])
	}
	p.optionalField("theorem", s.Theorem)
	p.optionalField("assumption", s.Assumption)
}

func surfaceOf(set *lines.Set) *surface {
	s := &surface{Degree: set.Degree(), LineCount: set.Len(), Route: set.Route().String(), Conductor: set.Conductor()}
	s.Coordinates = set.Coordinates()
	s.Singularities = list.Map(set.Singularities(), func(p lines.Singularity) string { return p.Type })
	if sides, ok := set.Sides(); ok {
		s.Equation, s.typed = sidesText(sides, numbered), sidesText(sides, s.Coordinates)
		s.GroupOrder = new(len(sides.Group))
		return s
	}
	e := set.Equation()
	s.Equation = e.Polynomial().String() + " = 0"
	s.typed = s.Equation
	s.Field, s.Characteristic = e.Field().String(), e.Field().Characteristic().String()
	if n, ok := set.Rational(); ok {
		s.RationalLines = &n
	}
	if n, ok := set.Real(); ok {
		s.RealLines = &n
	}
	return s
}

// lines says how many lines there are, and how they were found.
func (s *surface) lines() string {
	if s.GroupOrder == nil {
		text := strconv.Itoa(s.LineCount)
		if s.RationalLines != nil && s.LineCount > 0 {
			text += fmt.Sprintf(", with %d rational over that field", *s.RationalLines)
		}
		if s.RealLines != nil && s.LineCount > 0 {
			text += fmt.Sprintf(" and %d real", *s.RealLines)
		}
		return text + "; " + s.Route + " route"
	}
	text := fmt.Sprintf("%d = %d + %d·%d, with |Γ| = %[4]d; %s route, ",
		s.LineCount, s.Degree*s.Degree, s.Degree, *s.GroupOrder, s.Route)
	if s.Conductor == 0 {
		return text + "with proved error bounds"
	}
	return text + fmt.Sprintf("over Q(ζ_%d)", s.Conductor)
}

// curves says how many curves there are, and which.
func (s heading) curves() string {
	text := strconv.Itoa(*s.Curves)
	if s.Selection != "" {
		text += ", the selection " + s.Selection
	}
	if s.ByDegree != nil {
		parts := make([]string, len(s.ByDegree))
		for e, n := range s.ByDegree {
			parts[e] = fmt.Sprintf("%d of degree %d", n, e+1)
		}
		if s.exceptional > 0 {
			parts = append(parts, fmt.Sprintf("%d exceptional", s.exceptional))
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
