package report

import (
	"bytes"
	"context"
	"fmt"
	"slices"

	"github.com/zariski-chambers/zariski/cmd/internal/figure"
	"github.com/zariski-chambers/zariski/cmd/internal/outdir"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/intersect/matrixfile"
	"github.com/zariski-chambers/zariski/pipeline"
)

// A file is one of those that a run saves.
type file struct {
	name string
	make func(r *Report) ([]byte, error) // nil data leaves the file out
}

// resultFiles returns those that need the end of a run.
func resultFiles(hasClaims bool) []file {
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
		{"lattice.tex", part(LaTeX, func(r *Report) pipeline.Results {
			return pipeline.Results{Lattice: r.Lattice, Classification: r.Classification}
		})},
		{"chambers.tex", part(LaTeX, counts)},
		{"chambers.csv", part(CSV, counts)},
	}
	for _, format := range figure.Formats() {
		list = append(list,
			file{"chambers." + format, func(r *Report) ([]byte, error) {
				return SizesFigure(r.Counts, r.Title(), format)
			}})
	}
	if hasClaims {
		list = append(list, file{"claims.tex", part(LaTeX, func(r *Report) pipeline.Results { return pipeline.Results{Claims: r.Claims} })})
	}
	return list
}

// curveFiles returns those that need only the matrix and the listing, the
// quickest first.
func curveFiles(isSurface bool) []file {
	var list []file
	if isSurface {
		list = append(list, file{"lines.txt", func(r *Report) ([]byte, error) { return r.Listing.Bytes(Text) }})
	}
	list = append(list, file{"matrix.txt", matrixFile("plain")}, file{"matrix.csv", matrixFile("csv")})
	for _, format := range figure.Formats() {
		list = append(list, file{"matrix." + format, func(r *Report) ([]byte, error) { return figure.Matrix(r.matrix, r.Title(), format) }})
	}
	return list
}

func matrixFile(format string) func(*Report) ([]byte, error) {
	return func(r *Report) ([]byte, error) {
		var b bytes.Buffer
		err := matrixfile.Write(&b, r.matrix, format)
		return b.Bytes(), err
	}
}

// A Folder collects the files of a run.
type Folder struct {
	dir      string
	contents map[string][]byte
}

// NewFolder makes sure, before the job's work begins, that [Folder.Save] can write.
func NewFolder(dir string, job *pipeline.Job) (*Folder, error) {
	var names []string
	for _, f := range slices.Concat(curveFiles(job.Subject().Degree > 0), resultFiles(len(job.Claims()) > 0)) {
		names = append(names, f.name)
	}
	return &Folder{dir, map[string][]byte{}}, outdir.Check(dir, names)
}

// AddCurves makes the files on the curves of r, which has its matrix and listing.
// If ctx ends, it keeps those that are finished.
func (f *Folder) AddCurves(ctx context.Context, r Report) error {
	return f.add(ctx, &r, curveFiles(r.Listing != nil))
}

// Save adds the files on the results, and writes all.
func (f *Folder) Save(ctx context.Context, r *Report) error {
	if err := f.add(ctx, r, resultFiles(len(r.Claims) > 0)); err != nil {
		return err
	}
	return outdir.Write(f.dir, f.contents)
}

func (f *Folder) add(ctx context.Context, r *Report, files []file) error {
	for _, file := range files {
		data, err := halt.Wait(ctx, func() ([]byte, error) { return file.make(r) })
		if err != nil {
			return fmt.Errorf("%s: %w", file.name, err)
		}
		if data != nil {
			f.contents[file.name] = data
		}
	}
	return nil
}
