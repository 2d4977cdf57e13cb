package script

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/syntax"
)

// A Finding is a surface or a matrix in a text.
type Finding struct {
	Name      string // or empty
	Line, End int    // the first and the last line of its statement
	Err       error  // why it cannot be read
	Replaced  bool   // its name has a later value
	at        *node
}

// A Matrix is one that is written out.
type Matrix struct {
	Finding
	*Literal
	// Remade is the first statement that makes another matrix of it, which may be the one that is meant.
	Remade error
}

func (m Matrix) equal(other Matrix) bool {
	a, b := *m.Literal, *other.Literal
	a.Rows, b.Rows = nil, nil
	// Runs of entries may be cut at other places.
	joined := func(row []Entry) string {
		texts := list.Map(row, func(e Entry) string { return strings.Join(strings.Fields(e.Text), "") })
		return strings.Join(texts, ",")
	}
	sameRow := func(x, y []Entry) bool { return slices.Equal(x, y) || joined(x) == joined(y) }
	return other.Err == nil && m.Replaced == other.Replaced && reflect.DeepEqual(a, b) &&
		slices.EqualFunc(m.Rows, other.Rows, sameRow)
}

// Labels is a list of strings that is called so.
type Labels struct {
	Names []string
	Line  int
}

// A Rank says how likely a polynomial is the one that is meant. It yields to those of a lower rank.
type Rank int

// The ranks.
const (
	Defined    Rank = iota // a surface that a statement defines
	Within                 // one in an argument, a block or a function
	Affine                 // one in three variables
	Polynomial             // any other polynomial
	Unknown                // a name whose value is not known
)

// ErrField is wrapped by the error for words that may choose a field.
var ErrField = errors.New("may choose a field, and is not understood")

// ErrParameter is wrapped by the error for a name that should have a value.
var ErrParameter = errors.New("give it a value")

// A Surface is a polynomial, or an equation between two.
type Surface struct {
	Finding
	Rank
	Formula *node // for package expr
	// Coordinates holds the names of the variables in their declared order, or is nil.
	Coordinates    []string
	Roots          []*Root
	Characteristic int

	reader *reader
	value  *value
}

// IsRow reports whether the surface is a whole statement that assigns nothing.
func (s *Surface) IsRow() bool { return s.at.Kind == syntax.Label || s.Name == "" && s.Rank != Within }

// isNumbered reports whether the surface is a row behind a mark such as (2), (a) or 2., rather than a name.
func (s *Surface) isNumbered() bool {
	return s.IsRow() && strings.IndexAny(s.Name, "([0123456789") == 0
}

func (s *Surface) equal(other *Surface) bool {
	sameRoot := func(g, h *Root) bool { return g.Polynomial == h.Polynomial || sameTree(g.Polynomial, h.Polynomial) }
	return other.Err == nil && s.Replaced == other.Replaced && s.Characteristic == other.Characteristic &&
		sameTree(s.Formula, other.Formula) && slices.EqualFunc(s.Roots, other.Roots, sameRoot)
}

// results sorts the subjects into surfaces and matrices.
func (r *reader) results(s *Script) {
	for k, s := range r.subjects {
		s.dropped = s.dropped || s.value.kind == formula && s.value.node != nil && k < r.absorbed[s.value.node.Inner()]
	}
	slices.SortStableFunc(r.subjects, func(a, b *subject) int { return a.at.Offset - b.at.Offset })
	for _, subject := range r.subjects {
		v, at := subject.value, subject.at
		f := Finding{Name: subject.name, Line: at.Line, End: at.Line + strings.Count(r.source(at), "\n"), at: at}
		f.Err, f.Replaced = cmp.Or(subject.err, v.failure(), cmp.Or(subject.owner, v).err), subject.replaced
		switch made := v.subject(); {
		case subject.dropped:
		case v.kind == sequence && v.text() != "":
			if slices.Contains([]string{"labels", "names", "curves"}, strings.ToLower(f.Name)) && f.Err == nil {
				s.Labels = append(s.Labels, Labels{list.Map(v.items, (*value).text), f.Line})
			}
		case made != nil && made.kind != formula:
			r.addMatrix(s, f, v, made)
		case (v.variables != nil || f.Err != nil) && r.Dialect != syntax.R:
			s.Surfaces = append(s.Surfaces, r.surface(f, subject))
		}
	}
	s.Unread, s.oddities = r.unread, r.oddities
	hasNumberedSurface := slices.ContainsFunc(s.Surfaces, func(f *Surface) bool { return f.Rank == Defined && f.isNumbered() })
	hasBareRow := false // behind f, and affine
	for _, f := range slices.Backward(s.Surfaces) {
		s.Unread = cmp.Or(s.Unread, f.Err)
		if f.Rank == Affine && (hasBareRow && isHeaded(f.at) || hasNumberedSurface && f.isNumbered()) { // rows rank alike
			f.Rank = Defined
		}
		hasBareRow = hasBareRow || f.Name == "" && f.Rank == Defined && len(f.value.variables) == 3
	}
	s.Unused = slices.DeleteFunc(slices.Collect(maps.Keys(r.options.Values)), func(n string) bool { return r.given[n] })
}

// auxiliary matches a name that says of itself that it is not the matrix, as Ginv does.
var auxiliary = lazy.Regexp(`(?i)^(?:inv|inverse|dual|adj)(?:_\w*|.?|gram|mat)$|(?:inv|inverse|dual|adj|adjugate)[\d'"\]]*$`)

func (r *reader) addMatrix(s *Script, f Finding, v, made *value) {
	literal, err := r.written(made)
	if v == made {
		f.Err = cmp.Or(f.Err, err)
		s.Matrices = append(s.Matrices, Matrix{Finding: f, Literal: literal})
		return
	}
	isKnown := false
	failed(nil, v, made).visit(map[*value]bool{}, func(part *value) {
		for k := range s.Matrices {
			if m := &s.Matrices[k]; part.subject() == part && part.kind != formula && m.Offset == part.offset() {
				if isKnown = true; m.Remade == nil && !auxiliary().MatchString(f.Name) {
					m.Remade = f.at.Errorf("%s makes something else of the matrix of line %d", r.quote(f.at), m.Line)
				}
			}
		}
		r.steps += len(s.Matrices)
	})
	if !isKnown {
		f.Err = cmp.Or(v.node, f.at).Errorf("%s is no plain matrix, and expressions are not evaluated: "+
			"give the entries themselves", r.quote(f.at))
		s.Matrices = append(s.Matrices, Matrix{Finding: f, Literal: literal})
	}
}

func (r *reader) surface(f Finding, subject *subject) *Surface {
	v := subject.value
	s := &Surface{
		Finding: f, Rank: Unknown, Formula: v.node, Roots: v.roots,
		Characteristic: v.characteristic, reader: r, value: v,
	}
	switch made := v.subject(); {
	case f.Name == "" && !subject.within && v.isRow():
		s.Rank = Defined
	case made != nil && len(made.variables) == 3:
		s.Rank = Affine
	case made != nil && (subject.within || f.Err != nil && (r.doc.Shown[f.Line] || r.isOnlyShown(f))):
		s.Rank = Within
	case made != nil:
		s.Rank = Defined
	case v.isPolynomial() && (v.hasPower || v.most > 2):
		s.Rank = Polynomial
	}
	if s.Rank == Affine {
		s.Err = cmp.Or(s.Err, r.otherLevel)
	}
	if s.Err == nil {
		s.Coordinates, s.Err = r.coordinates(v)
	}
	return s
}

// isOnlyShown reports whether a statement makes something of a named surface, but neither a name nor an ideal of that.
func (r *reader) isOnlyShown(f Finding) bool {
	isSurface := func(n *node) bool { return n.Kind == syntax.Name && r.scope.find(n.Text).subject() != nil }
	isIdeal := func(n *node) bool { return n.Kind == syntax.Name && vocabulary()[n.Text] == ideal }
	return f.Name == "" && r.Dialect != syntax.Paper && f.at.Kind != syntax.Bad && f.at.Kind != syntax.Assign &&
		f.at.Has(isSurface) && !f.at.Has(isIdeal)
}

// coordinates checks that the variables of v are those of one ring, or that all are free.
func (r *reader) coordinates(v *value) ([]string, error) {
	var k *ring
	for _, x := range v.variables {
		if x.ring != nil && (k == nil || len(x.ring.generators) > len(k.generators)) {
			k = x.ring
		}
	}
	hasRing := k != nil || slices.ContainsFunc(r.rings, func(k *ring) bool { return len(k.generators) > 1 })
	for _, x := range v.variables {
		if x.ring != k || x.ring == nil && hasRing {
			return nil, x.leaf.Errorf("%s is not declared as a coordinate, or belongs to another ring; "+
				"if it is a parameter, %w", syntax.Shorten(x.leaf.Text), ErrParameter)
		}
	}
	variables := slices.Clone(v.variables)
	if k != nil {
		variables = list.Map(k.generators, (*value).variable)
		variables = slices.DeleteFunc(variables, func(x *variable) bool {
			return x == v.eliminated || r.options.Values[syntax.Plain(x.leaf.Text)] != nil
		})
	} else if r.doubt != nil && v.characteristic == 0 {
		return nil, r.doubt
	}
	slices.SortStableFunc(variables, func(x, y *variable) int { return x.rank - y.rank })
	names := list.Map(variables, func(x *variable) string { return x.leaf.Text })
	switch all := syntax.Shorten(strings.Join(names, ", ")); {
	case len(v.variables) > 4:
		return nil, v.variables[4].leaf.Errorf("there are the variables %s, but a surface in P³ has four "+
			"(letters side by side are a product); if one is a parameter, %w", all, ErrParameter)
	case k != nil && len(names) != 4 && (len(names) != 3 || v.least == v.most):
		return nil, variables[0].leaf.Errorf("the ring has the variables %s, but a surface in P³ has four", all)
	case k == nil && (len(names) == 0 || variables[0].rank == 0):
		return nil, nil
	}
	return names, nil
}

// Account returns the lines on which some surfaces of one script rest, and those of its other statements, as
// in "lines 1-3, 5". The second is empty if there are none.
func Account(surfaces ...*Surface) (read, passed string) {
	r, ringLines := surfaces[0].reader, map[int]bool{}
	if r == nil {
		return "", ""
	}
	var offsets []int
	for _, s := range surfaces {
		if offsets = append(offsets, s.at.Offset, s.at.End-1); s.Err != nil {
			continue
		}
		for n := range s.Formula.All {
			// A variable that nothing declares has the place of its first mention, which may be in any statement.
			// What is given from outside has no line.
			isUndeclared := func(x *variable) bool { return x.leaf == n && x.ring == nil && x.rank == 0 }
			isElsewhere := n.Line > 0 && (n.Offset < s.at.Offset || n.Offset >= s.at.End)
			if isElsewhere && !slices.ContainsFunc(s.value.variables, isUndeclared) {
				offsets = append(offsets, n.Offset)
			}
		}
		for _, x := range s.value.variables {
			for _, line := range cmp.Or(x.ring, new(ring)).lines {
				ringLines[line] = true
			}
		}
	}
	slices.Sort(offsets)
	var used, others []int
	for _, n := range r.Statements {
		own := list.Of(1+strings.Count(strings.TrimSpace(r.source(n)), "\n"), func(k int) int { return n.Line + k })
		next, _ := slices.BinarySearch(offsets, n.Offset)
		if next < len(offsets) && offsets[next] < n.End || ringLines[n.Line] {
			used = append(used, own...)
		} else {
			others = append(others, own...)
		}
	}
	return lineRanges(used), lineRanges(others)
}

// Remarks returns the notes that are about the surface's own statement.
func (s *Surface) Remarks() (notes []string) {
	if s.reader == nil {
		return nil
	}
	for line := s.Line; line <= s.End; line++ {
		notes = append(notes, slices.Sorted(maps.Keys(s.reader.Notes[line]))...)
	}
	if n := s.value.rounded; n != nil {
		notes = append(notes, s.reader.quote(n)+" is taken exactly, though Python and Julia may round it")
	}
	if s.value.eliminated != nil {
		notes = append(notes, syntax.Shorten(s.value.eliminated.leaf.Text)+" is eliminated by the linear equation")
	}
	return notes
}

// lineRanges writes ascending numbers as in "lines 1-3, 5".
func lineRanges(lines []int) string {
	switch lines = slices.Compact(lines); len(lines) {
	case 0:
		return ""
	case 1:
		return fmt.Sprint("line ", lines[0])
	}
	var ranges []string
	for run := range list.Runs(list.Range[int](len(lines)), func(i, j int) int { return lines[j] - lines[i] - (j - i) }) {
		ends := slices.Compact([]string{strconv.Itoa(lines[run[0]]), strconv.Itoa(lines[run[len(run)-1]])})
		ranges = append(ranges, strings.Join(ends, "-"))
	}
	return "lines " + syntax.Shorten(strings.Join(ranges, ", "))
}
