package source_test

import (
	"fmt"
	"html"
	"maps"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A value is the normal form of what a script defines: two are equal just if the matrices are, or the
// polynomials up to a constant factor. It is empty for anything else.
type value struct {
	isMatrix bool
	text     string
}

// parseAnswer reads "matrix 0 -2,1;1,-2" or "polynomial 7 x^3+2*y^3", where 0 and 7 are characteristics.
func parseAnswer(answer string) value {
	fields := strings.Fields(answer)
	if len(fields) < 3 {
		return value{}
	}
	characteristic, ok := new(big.Int).SetString(fields[1], 10)
	if !ok {
		return value{}
	}
	text := strings.Join(fields[2:], "")
	if fields[0] == "polynomial" {
		return polynomialValue(text, characteristic)
	}
	var rows [][]*big.Rat
	for row := range strings.SplitSeq(strings.TrimSuffix(text, ";"), ";") {
		var entries []*big.Rat
		for entry := range strings.SplitSeq(strings.TrimSuffix(row, ","), ",") {
			entries = append(entries, exactNumber(entry))
		}
		if slices.Contains(entries, nil) {
			return value{}
		}
		rows = append(rows, entries)
	}
	return matrixValue(rows, characteristic)
}

// exactNumber returns nil unless the text is an integer, a fraction, or a decimal that is a multiple of
// 1/1024. Any other float is rounded, and no reader could agree with it.
func exactNumber(text string) *big.Rat {
	number, ok := new(big.Rat).SetString(text)
	if !ok || strings.Contains(text, ".") && !new(big.Rat).Mul(number, big.NewRat(1024, 1)).IsInt() {
		return nil
	}
	return number
}

func matrixValue(rows [][]*big.Rat, characteristic *big.Int) value {
	text := strings.NewReplacer("/1 ", " ", "/1]", "]").Replace(fmt.Sprint(rows))
	return value{true, fmt.Sprintf("%s in characteristic %v", text, characteristic)}
}

var (
	signedTerm = regexp.MustCompile(`([+-]*)([^+-]+)`)
	power      = regexp.MustCompile(`^([A-Za-z]\w*)(?:\^(\d+))?$`)
)

// polynomialValue takes a sum of products without brackets, and makes its first coefficient 1.
func polynomialValue(text string, characteristic *big.Int) value {
	terms := map[string]*big.Rat{}
	for _, term := range signedTerm.FindAllStringSubmatch(strings.ReplaceAll(text, " ", ""), -1) {
		coefficient, monomial := parseProduct(term[2])
		if coefficient == nil {
			return value{}
		}
		if strings.Count(term[1], "-")%2 == 1 {
			coefficient.Neg(coefficient)
		}
		if terms[monomial] != nil {
			coefficient.Add(coefficient, terms[monomial])
		}
		terms[monomial] = coefficient
	}
	var first *big.Rat
	var sum []string
	variables, degrees := map[string]bool{}, map[int]bool{}
	for _, monomial := range slices.Sorted(maps.Keys(terms)) {
		if residue(terms[monomial], characteristic).Sign() == 0 {
			continue
		}
		if first == nil {
			first = terms[monomial]
		}
		sum = append(sum, residue(new(big.Rat).Quo(terms[monomial], first), characteristic).RatString()+monomial)
		factors := strings.Split(monomial, "*")[1:]
		degrees[len(factors)] = true
		for _, name := range factors {
			variables[name] = true
		}
	}
	// One term is what is left of a name that was removed, and the reader may close up an affine surface.
	if len(sum) < 2 || len(variables) == 3 && len(degrees) > 1 {
		return value{}
	}
	return value{false, fmt.Sprintf("%s in characteristic %v", strings.Join(sum, " + "), characteristic)}
}

// parseProduct returns the coefficient, or nil, and the monomial with its variables sorted and repeated.
func parseProduct(text string) (*big.Rat, string) {
	coefficient := big.NewRat(1, 1)
	var variables []string
	for factor := range strings.SplitSeq(text, "*") {
		if match := power.FindStringSubmatch(factor); match != nil {
			exponent, err := strconv.Atoi(match[2])
			if err != nil {
				exponent = 1
			}
			variables = append(variables, strings.Repeat("*"+match[1], exponent))
			continue
		}
		number := exactNumber(factor)
		if number == nil {
			return nil, ""
		}
		coefficient.Mul(coefficient, number)
	}
	slices.Sort(variables)
	return coefficient, strings.Join(variables, "")
}

// residue reduces a number, whose denominator must be a unit, unless the characteristic is 0.
func residue(number *big.Rat, characteristic *big.Int) *big.Rat {
	if characteristic.Sign() == 0 {
		return number
	}
	r := new(big.Int).Exp(number.Denom(), new(big.Int).Sub(characteristic, big.NewInt(2)), characteristic)
	return new(big.Rat).SetInt(r.Mod(r.Mul(r, number.Num()), characteristic))
}

// selfIntersection is given for the vertices without a weight.
const selfIntersection = "-2"

var (
	markup      = regexp.MustCompile(`<[^>]*>`)
	weightLabel = regexp.MustCompile(`^(?:([-+]?[0-9]+)|.*\(([-+]?[0-9]+)\))$`)
)

// parseGraph gives the records that graphviz.txtar prints the meaning that docs/formats.md states.
// The value is empty where that leaves a doubt.
func parseGraph(answer string) value {
	var vertices, edges [][]string
	for record := range strings.SplitSeq(strings.ReplaceAll(html.UnescapeString(answer), "−", "-"), "¦") {
		switch fields := strings.Split(markup.ReplaceAllString(record, ""), "|"); fields[0] {
		case "vertex":
			vertices = append(vertices, fields[1:])
		case "edge":
			edges = append(edges, fields[1:])
		}
	}
	rows, place := diagonalOf(vertices)
	if len(rows) < 2 {
		return value{}
	}
	arrows := map[[2]int]bool{}
	for _, edge := range edges {
		i, j, isArrow, style := place[edge[0]], place[edge[1]], edge[2] == "1", edge[3]
		if strings.Contains(style, "invis") {
			continue
		}
		multiplicity := agreedNumber(edge[4:], "1")
		if multiplicity == nil || i == j || arrows[[2]int{j, i}] {
			return value{}
		}
		arrows[[2]int{i, j}] = isArrow
		rows[j][i].Set(rows[i][j].Add(rows[i][j], multiplicity))
	}
	return matrixValue(rows, new(big.Int))
}

// diagonalOf returns the matrix of the vertices alone, or nil, and the row of each name.
// A vertex has a name, a label and further attributes that may hold its weight.
func diagonalOf(vertices [][]string) (rows [][]*big.Rat, place map[string]int) {
	if !slices.ContainsFunc(vertices, func(v []string) bool { return exactNumber(v[0]) == nil }) {
		slices.SortFunc(vertices, func(u, v []string) int { return exactNumber(u[0]).Cmp(exactNumber(v[0])) })
	}
	labelsCount := false
	for _, v := range vertices {
		v[1] = weightLabel.ReplaceAllString(strings.TrimSpace(v[1]), "$1$2")
		labelsCount = labelsCount || strings.HasPrefix(v[1], "-")
	}
	place = map[string]int{}
	for i, v := range vertices {
		if !labelsCount {
			v[1] = ""
		}
		row := make([]*big.Rat, len(vertices))
		for j := range row {
			row[j] = new(big.Rat)
		}
		row[i] = agreedNumber(v[1:], selfIntersection)
		if row[i] == nil {
			return nil, nil
		}
		rows, place[v[0]] = append(rows, row), i
	}
	return rows, place
}

// agreedNumber returns the number among some attributes, the default if there is none, and nil if they differ.
func agreedNumber(attributes []string, otherwise string) *big.Rat {
	var agreed *big.Rat
	for _, attribute := range attributes {
		switch number := exactNumber(strings.TrimSpace(attribute)); {
		case number == nil:
		case agreed != nil && agreed.Cmp(number) != 0:
			return nil
		default:
			agreed = number
		}
	}
	if agreed == nil {
		return exactNumber(otherwise)
	}
	return agreed
}
