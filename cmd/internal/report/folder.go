package report

import (
	"bytes"
	"context"
	"fmt"
	"slices"

	"github.com/zariski-chambers/zariski/cmd/internal/figure"
	"github.com/zariski-chambers/zariski/cmd/internal/outdir"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/matrixfile"
	"github.com/zariski-chambers/zariski/pipeline"
)

// A file is one of those that a run saves.
type file struct {
	name string
	make func() ([]byte, error) // nil data leaves the file out
}

// resultFiles returns those that need the end of a run.
func resultFiles(r *Report, hasClaims bool) []file {
	// part makes the report on some of the results, unless they are missing.
	part := func(format string, results pipeline.Results) func() ([]byte, error) {
		return func() ([]byte, error) {
			if results.Lattice == nil && results.Counts == nil && results.Claims == nil {
				return nil, nil
			}
			results.Subject = r.Subject
			return (&Report{Results: results}).Bytes(format)
		}
	}
	files := []file{
		{"summary.txt", func() ([]byte, error) { return r.Bytes(Text) }},
		{"results.json", r.json},
		{"lattice.tex", part(LaTeX, pipeline.Results{Lattice: r.Lattice, Classification: r.Classification})},
		{"chambers.tex", part(LaTeX, pipeline.Results{Counts: r.Counts})},
		{"chambers.csv", part(CSV, pipeline.Results{Counts: r.Counts})},
	}
	for _, format := range figure.Formats() {
		draw := func() ([]byte, error) {
			if r.Counts == nil {
				return nil, nil
			}
			return SizesFigure(r.Subject, r.Counts, r.Title(), format)
		}
		files = append(files, file{"chambers." + format, draw})
	}
	if hasClaims {
		files = append(files, file{"claims.tex", part(LaTeX, pipeline.Results{Claims: r.Claims})})
	}
	return files
}

// curveFiles returns those that need only the matrix and the listing, the
// quickest first.
func curveFiles(r *Report, hasLines bool) (files []file) {
	if hasLines {
		files = append(files, file{"lines.txt", func() ([]byte, error) { return r.Listing.Bytes(Text) }})
	}
	if r.LeftOut != "" {
		return files
	}
	files = append(files,
		file{"matrix.txt", func() ([]byte, error) { return MatrixFile(r.matrix, "plain") }},
		file{"matrix.csv", func() ([]byte, error) { return MatrixFile(r.matrix, "csv") }})
	for _, format := range figure.Formats() {
		draw := func() ([]byte, error) { return MatrixFigure(r.Subject, r.matrix, r.Title(), format) }
		files = append(files, file{"matrix." + format, draw})
	}
	return files
}

// MatrixFigure draws the matrix of the curves.
func MatrixFigure(s pipeline.Subject, m *intersect.Matrix, title, format string) ([]byte, error) {
	_, degrees := s.Degrees()
	return figure.Matrix(m, degrees, figure.Caption{Title: title, Notes: []string{s.Assumption}}, format)
}

// GraphFigure draws the dual graph of the curves.
func GraphFigure(s pipeline.Subject, m *intersect.Matrix, title, format string) ([]byte, error) {
	_, degrees := s.Degrees()
	return figure.Graph(m, degrees, figure.Caption{Title: title, Notes: []string{s.Assumption}}, format)
}

// MatrixFile returns what [matrixfile.Write] writes.
func MatrixFile(m *intersect.Matrix, format string) ([]byte, error) {
	var b bytes.Buffer
	err := matrixfile.Write(&b, m, format)
	return b.Bytes(), err
}

// A Folder collects the files of a run.
type Folder struct {
	dir      string
	contents map[string][]byte
}

// NewFolder makes sure, before the job's work begins, that [Folder.Save] can write.
func NewFolder(dir string, job *pipeline.Job) (*Folder, error) {
	empty := new(Report) // the names do not depend on the results
	hasLines := job.Subject().HasEquations || job.Subject().Census != nil
	files := slices.Concat(curveFiles(empty, hasLines), resultFiles(empty, len(job.Claims()) > 0))
	names := list.Map(files, func(f file) string { return f.name })
	return &Folder{dir, map[string][]byte{}}, outdir.Check(dir, names)
}

// AddCurves makes the files on the curves of r, which has its matrix and listing.
// If ctx ends, it keeps those that are finished.
func (f *Folder) AddCurves(ctx context.Context, r Report) error {
	return f.add(ctx, curveFiles(&r, r.Listing != nil))
}

// Save adds the files on the results, and writes all.
func (f *Folder) Save(ctx context.Context, r *Report) error {
	if err := f.add(ctx, resultFiles(r, len(r.Claims) > 0)); err != nil {
		return err
	}
	return outdir.Write(f.dir, f.contents)
}

func (f *Folder) add(ctx context.Context, files []file) error {
	for _, file := range files {
		data, err := halt.Wait(ctx, file.make)
		if err != nil {
			return fmt.Errorf("%s: %w", file.name, err)
		}
		if data != nil {
			f.contents[file.name] = data
		}
	}
	return nil
}
