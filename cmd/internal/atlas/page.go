package main

import (
	"bytes"
	"cmp"
	_ "embed"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"text/template"

	"github.com/zariski-chambers/zariski/cmd/internal/figure"
	"github.com/zariski-chambers/zariski/cmd/internal/measure"
	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/internal/dynkin"
	"github.com/zariski-chambers/zariski/internal/list"
)

//go:embed page.md.tmpl
var pageTemplate string

// A row is an entry with its result. Its methods are the cells of the page.
type row struct {
	entry
	result
}

// page is the data of the template.
type page struct {
	Exact, Estimated []row
	Cubics           []row   // the singular ones, and a smooth one
	Quartics         [][]row // each with its z_1, z_2, ...
	Machines         string
}

// render returns the generated files, by their paths within docs.
func render(docs string) (map[string][]byte, error) {
	var p page
	var machines []string
	for _, e := range entries() {
		stored, err := e.load(docs)
		if err != nil {
			return nil, err
		}
		r := row{e, stored}
		if r.Degree == 3 && (p.Cubics == nil || len(r.Singularities) > 0) {
			p.Cubics = append(p.Cubics, r)
		}
		if e.curveDegree > 2 {
			p.Quartics[len(p.Quartics)-1] = append(p.Quartics[len(p.Quartics)-1], r)
		} else if e.curveDegree == 2 && r.ConicRoute != "equation" {
			p.Quartics = append(p.Quartics, []row{p.Exact[len(p.Exact)-1], r})
		}
		switch {
		case r.Degree == 3 && len(r.Singularities) > 0:
			continue
		case !r.Complete:
			p.Estimated = append(p.Estimated, r)
			continue
		}
		p.Exact = append(p.Exact, r)
		if !slices.Contains(machines, r.Machine) {
			machines = append(machines, r.Machine)
		}
	}
	slices.SortStableFunc(p.Cubics, func(a, b row) int { return b.total().Cmp(a.total()) })
	p.Machines = strings.Join(machines, "; ")

	series := list.Map(p.Quartics, func(rows []row) figure.Series {
		return figure.Series{Name: rows[0].Name, Counts: list.Map(rows, row.count)}
	})
	caption := figure.Caption{Title: "Chambers supported by curves of bounded degree"}
	growth, err := figure.Growth(series, caption, "svg")
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	err = template.Must(template.New("atlas").Parse(pageTemplate)).Execute(&text, p)
	return map[string][]byte{"atlas.md": text.Bytes(), "images/growth.svg": growth}, err
}

func (r row) total() *big.Int {
	total, _ := new(big.Int).SetString(r.Chambers, 10)
	return total
}

func (r row) count() figure.Count {
	if r.Complete {
		return figure.Exact(r.total())
	}
	return figure.Estimated(big.NewFloat(r.Sampled.Estimate), big.NewFloat(r.Sampled.StandardError))
}

// grouped writes digits in threes, joined by spaces that do not break.
func grouped(digits string) string { return report.Grouped(digits, "\u00a0") }

func (r row) marked(value string, p published) string {
	if r.published&p != 0 {
		return value + "ᴾ"
	}
	return value + "ᶜ"
}

func (r row) Title() string {
	return fmt.Sprintf("[%s](atlas/%s), z_%d", r.Name, r.file(), r.curveDegree)
}

// Link names the entry as it is typed.
func (r row) Link() string { return fmt.Sprintf("[`%s`](atlas/%s)", r.name, r.file()) }

func (r row) SingularitiesCell() string { return cmp.Or(dynkin.SumOfNames(r.Singularities), "smooth") }

func (r row) RankCell() string { return r.marked(strconv.Itoa(r.Rank), rank) }

// DiscriminantCell writes a long number as a product of prime powers.
func (r row) DiscriminantCell() string {
	text := r.Discriminant
	if x, _ := new(big.Int).SetString(text, 10); x.BitLen() >= 20 {
		text = report.Factored(x)
	}
	return r.marked(text, discriminant)
}

// SymmetryCell gives only the size of an order that would not fit a column.
func (r row) SymmetryCell() string {
	const widest = 15
	if len(r.Symmetry) > widest {
		return fmt.Sprintf("over 10^%d", len(r.Symmetry)-1)
	}
	return r.marked(grouped(r.Symmetry), 0)
}

func (r row) ChambersCell() string { return r.marked(grouped(r.Chambers), chambers) }

func (r row) SupportCell() string { return r.marked(strconv.Itoa(r.LargestSupport), largestSupport) }

func (r row) TimeCell() string { return measure.Seconds(r.Seconds) }

var (
	partChecked  = regexp.MustCompile(`for (\d+) of the curves`)
	linksChecked = regexp.MustCompile(`of (\d+) random links`)
)

// Recount says which kind of second count was made, from the sentence that it left.
func (r row) Recount() string {
	if strings.Contains(r.Shared, "shares only") {
		return "two programs"
	}
	if part := partChecked.FindStringSubmatch(r.Shared); part != nil {
		return "one program twice, and two on " + part[1] + " curves"
	}
	if links := linksChecked.FindStringSubmatch(r.Shared); links != nil {
		return "one program twice, and two on parts of " + links[1] + " links"
	}
	return "one program twice"
}

func (r row) CheckCell() string {
	routes := r.Recount()
	if r.Sampled.StandardError == 0 {
		return routes + "; the estimator met every set"
	}
	return fmt.Sprintf("%s; estimate ± %.2g%%, off by %+.1f σ",
		routes, 100*r.Sampled.StandardError/r.Sampled.Estimate, r.Sampled.deviation(r.Chambers))
}

func (r row) CountCommand() string { return strings.Join(r.command("count"), " ") }

func (r row) EstimateCommand() string {
	words := r.command("estimate", "--seed", r.Sampled.Seed, "--samples", strconv.Itoa(r.Sampled.Samples))
	return strings.Join(words, " ")
}

func (r row) EstimateCell() string {
	exponent := math.Floor(math.Log10(r.Sampled.Estimate))
	scale := math.Pow(10, exponent)
	cell := fmt.Sprintf("(%.3f ± %.3f)·10^%.0fᴱ", r.Sampled.Estimate/scale, r.Sampled.StandardError/scale, exponent)
	if !r.Sampled.Reliable {
		cell += ", unreliable"
	}
	return cell
}

// LargestMet returns the largest support that sampling met.
func (r row) LargestMet() int { return r.Sampled.BySize[len(r.Sampled.BySize)-1].Size }

func (r row) Sizes() string { return strings.Join(r.BySize, ", ") }

// Growth returns the cells of a quartic's row: z_d / z_(d−1), and z_d for each curve, from d = 2.
func (page) Growth(rows []row) (cells [2]string) {
	for d := 1; d < len(rows); d++ {
		below, _ := rows[d-1].total().Float64()
		total, mark := rows[d].Sampled.Estimate, "ᴱ"
		if rows[d].Complete {
			total, _ = rows[d].total().Float64()
			mark = ""
		}
		cells[0] += fmt.Sprintf(", %.1f%s", total/below, mark)
		cells[1] += fmt.Sprintf(", %.1f%s", total/float64(rows[d].Curves)/1e9, mark)
	}
	return [2]string{cells[0][len(", "):], cells[1][len(", "):]}
}
