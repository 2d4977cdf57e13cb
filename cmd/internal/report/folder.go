package report

import (
	"bytes"
	"fmt"

	"github.com/zariski-chambers/zariski/cmd/internal/figure"
	"github.com/zariski-chambers/zariski/cmd/internal/outdir"
	"github.com/zariski-chambers/zariski/intersect/matrixfile"
	"github.com/zariski-chambers/zariski/pipeline"
)

// A file is one of those that a run saves.
type file struct {
	name string
	make func(r *Report) ([]byte, error) // nil data leaves the file out
}

// files returns those of a run on a surface or a matrix, with or without claims.
func files(isSurface, hasClaims bool) []file {
	part := func(format string, keep func(r *Report) pipeline.Results) func(*Report) ([]byte, error) {
		return func(r *Report) ([]byte, error) {
			kept := keep(r)
			if kept.Subject = r.Subject; kept.Lattice == nil && kept.Counts == nil && kept.Claims == nil {
				return nil, nil
			}
			return (&Report{Results: kept}).Bytes(format)
		}
	}
	counts := func(r *Report) pipeline.Results { return pipeline.Results{Counts: r.Counts} }
	list := []file{
		{"summary.txt", func(r *Report) ([]byte, error) { return r.Bytes(Text) }},
		{"results.json", func(r *Report) ([]byte, error) { return r.Bytes(JSON) }},
		{"matrix.txt", matrixFile("plain")},
		{"matrix.csv", matrixFile("csv")},
		{"lattice.tex", part(LaTeX, func(r *Report) pipeline.Results { return pipeline.Results{Lattice: r.Lattice} })},
		{"chambers.tex", part(LaTeX, counts)},
		{"chambers.csv", part(CSV, counts)},
	}
	for _, format := range figure.Formats() {
		list = append(list,
			file{"matrix." + format, func(r *Report) ([]byte, error) { return figure.Matrix(r.Matrix, r.Title(), format) }},
			file{"chambers." + format, func(r *Report) ([]byte, error) { return SizesFigure(r.Counts, r.Title(), format) }})
	}
	if hasClaims {
		list = append(list, file{"claims.tex", part(LaTeX, func(r *Report) pipeline.Results { return pipeline.Results{Claims: r.Claims} })})
	}
	if isSurface {
		list = append(list, file{"lines.txt", func(r *Report) ([]byte, error) { return []byte(r.Listing.text(r.Subject)), nil }})
	}
	return list
}

func matrixFile(format string) func(*Report) ([]byte, error) {
	return func(r *Report) ([]byte, error) {
		var b bytes.Buffer
		err := matrixfile.Write(&b, r.Matrix, format)
		return b.Bytes(), err
	}
}

// CheckFolder reports, before the job's work begins, whether [Report.Save] would refuse.
func CheckFolder(dir string, job *pipeline.Job) error {
	var names []string
	for _, f := range files(job.Subject().Degree > 0, len(job.Claims()) > 0) {
		names = append(names, f.name)
	}
	return outdir.Check(dir, names)
}

// Save writes a run, with its matrix and listing, into a folder.
func (r *Report) Save(dir string) error {
	contents := map[string][]byte{}
	for _, f := range files(r.Degree > 0, len(r.Claims) > 0) {
		data, err := f.make(r)
		if err != nil {
			return fmt.Errorf("%s: %w", f.name, err)
		}
		if data != nil {
			contents[f.name] = data
		}
	}
	return outdir.Write(dir, contents)
}

// SizesFigure draws the chambers by size, the estimated ones marked as such.
func SizesFigure(counts *pipeline.Counts, title, format string) ([]byte, error) {
	var bars []figure.Count
	for _, n := range counts.BySize {
		bars = append(bars, figure.Exact(n))
	}
	for _, a := range further(counts) {
		bars = append(bars, figure.Estimated(a.Value, a.StandardError))
	}
	return figure.BySize(bars, !counts.Complete && counts.Estimate == nil, title, format)
}
