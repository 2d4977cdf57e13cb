package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"time"

	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/matrixfile"
	"github.com/zariski-chambers/zariski/pipeline/internal/config"
)

// An Input says which curves a job is about. It gives exactly one of a path, a
// text, a matrix, forms and an equation. All other fields may be zero.
type Input struct {
	// Path names a file with a config, a matrix or an equation. Or it is the name of
	// a surface of the [Catalogue], or of a lattice, such as "U + 2E8".
	Path string
	// Text holds what such a file would. Path then only names it in errors.
	Text io.Reader
	// Matrix holds the intersection numbers of any curves.
	Matrix *intersect.Matrix
	// Phi and Psi are binary forms, such as "x^4 + y^4". Psi is Phi unless given.
	Phi, Psi string
	// Equation is the whole surface, such as "x^3 + y^3 = z^3 + w^3".
	Equation string

	// Field is the minimal polynomial of a letter in the equation, such as "a^2 + 2",
	// and Characteristic is a prime. They take the place of a config's.
	Field, Characteristic string
	// Variable names the matrix or the polynomial to read from a script.
	Variable string
	// SelfIntersection, such as "-2", is the diagonal for a file with a graph.
	SelfIntersection string
	// CurveDegree takes the smooth rational curves up to this degree on a quartic.
	CurveDegree int
	// Select keeps some curves, by number from 1 or by label: "1-16,20".
	Select string
	// Negate changes the sign of every entry of the matrix.
	Negate bool

	// Name is the title, unless a config has one. Assumption is a sentence on
	// which the curves rest. Results and stored counts repeat both.
	Name, Assumption string

	// Progress receives the state of each stage, and Note remarks that a person
	// should read, such as a guess about a file. Neither is called concurrently.
	Progress func(Progress)
	Note     func(string)
	// Spell turns the name of a field above, such as "Select", into the one that
	// errors and notes should use for it.
	Spell func(field string) string
}

// ErrUnknownInput is wrapped by the error for a path that names nothing.
var ErrUnknownInput = errors.New("neither a file nor a built-in surface")

// Open reads the input and checks all that can be checked at once.
func Open(ctx context.Context, in Input) (*Job, error) {
	if in.Progress == nil {
		in.Progress = func(Progress) {}
	}
	if in.Note == nil {
		in.Note = func(string) {}
	}
	if in.Spell == nil {
		in.Spell = func(field string) string { return "Input." + field }
	}
	j := &Job{input: in, config: &config.Config{CurveDegree: 1, Matrix: in.Matrix}}
	start := time.Now()
	err := j.load(ctx)
	switch {
	case err != nil:
	case in.SelfIntersection != "" && !j.isMatrixFile:
		err = fmt.Errorf("%s applies only to a matrix file that holds a graph", in.Spell("SelfIntersection"))
	case j.config.Matrix == nil:
		err = j.parseSurface(ctx)
	case in.Field != "":
		err = fmt.Errorf("%s applies only to a surface with an equation", in.Spell("Field"))
	case in.Characteristic != "":
		err = fmt.Errorf("%s applies only to a surface with an equation", in.Spell("Characteristic"))
	}
	if err == nil && in.Variable != "" && !j.isMatrixFile && j.script == nil {
		err = fmt.Errorf("%s chooses from a script, and this input is none", in.Spell("Variable"))
	}
	if err == nil {
		err = cmp.Or(j.checkCurveDegree(), j.checkSelection())
	}
	if err != nil {
		return nil, err
	}
	j.uncharged = time.Since(start)
	return j, nil
}

func (j *Job) load(ctx context.Context) (err error) {
	in := j.input
	hasFile, hasForms := in.Path != "" || in.Text != nil, in.Phi != "" || in.Psi != ""
	switch {
	case in.Matrix != nil && (hasFile || hasForms || in.Equation != ""):
		return fmt.Errorf("two inputs: %s goes with no path, text, form or equation", in.Spell("Matrix"))
	case hasFile && (hasForms || in.Equation != ""):
		return fmt.Errorf("two inputs: %q and an equation; if the equation has spaces, put it in quotes", in.Path)
	case hasForms && in.Equation != "":
		return fmt.Errorf("two inputs: %s stands for both forms", in.Spell("Equation"))
	case in.Psi != "" && in.Phi == "":
		return fmt.Errorf("%s needs %s", in.Spell("Psi"), in.Spell("Phi"))
	case hasForms || in.Equation != "":
		j.config.Phi = config.Text{Value: in.Phi, Place: in.Spell("Phi")}
		j.config.Psi = config.Text{Value: in.Psi, Place: in.Spell("Psi")}
		j.config.Equation = config.Text{Value: in.Equation, Place: in.Spell("Equation")}
		return nil
	case in.Matrix != nil:
		return nil
	case in.Text != nil:
		return j.read(ctx, cmp.Or(in.Path, in.Spell("Text")), func() (io.ReadCloser, error) { return io.NopCloser(in.Text), nil })
	case in.Path == "":
		return fmt.Errorf("no input: give a config, a matrix file, a built-in name such as schur, or %s", in.Spell("Phi"))
	}

	// A folder does not hide a built-in name, since results are often saved under it.
	info, statErr := os.Stat(in.Path)
	if statErr == nil && !info.IsDir() {
		if info.Size() > matrixfile.ByteLimit {
			return fmt.Errorf("%s is larger than the limit of %d MiB", in.Path, matrixfile.ByteLimit>>20)
		}
		if isBuiltIn(in.Path) {
			j.input.Note(fmt.Sprintf("reading the file %s, not the built-in surface of that name", in.Path))
		}
		return j.read(ctx, in.Path, func() (io.ReadCloser, error) { return os.Open(in.Path) })
	}
	switch {
	case isBuiltIn(in.Path):
		if j.text, err = BuiltInConfig(in.Path); err != nil {
			return err
		}
		j.config, err = builtIn(ctx, in.Path)
		return err
	case statErr == nil:
		return fmt.Errorf("%s is a folder, not a config or a matrix file", in.Path)
	}
	m, reading, err := matrixfile.ParseLattice(in.Path)
	switch {
	case err == nil:
		j.config.Name, j.config.Matrix = in.Path, m
		j.note(reading)
		return nil
	case !errors.Is(err, matrixfile.ErrNoLatticeName):
		return fmt.Errorf("%q is %w, and as the name of a lattice: %w", in.Path, ErrUnknownInput, err)
	case errors.Is(statErr, fs.ErrNotExist):
		if strings.ContainsAny(in.Path, "^=*") {
			return fmt.Errorf("%q is %w; give a form with %s, or a whole surface with %s", in.Path, ErrUnknownInput, in.Spell("Phi"), in.Spell("Equation"))
		}
		return fmt.Errorf("%q is %w%s", in.Path, ErrUnknownInput, adviseName(in.Path))
	}
	return statErr
}
