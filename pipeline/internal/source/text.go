package source

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/script"
	"github.com/zariski-chambers/zariski/internal/syntax"
	"github.com/zariski-chambers/zariski/internal/textfile"
	"github.com/zariski-chambers/zariski/intersect/matrixfile"
	"github.com/zariski-chambers/zariski/pipeline/internal/config"
	"github.com/zariski-chambers/zariski/pipeline/internal/model"
)

// file reads the text of a file or a stream.
func (r *reader) file(ctx context.Context, name string, open func() (io.ReadCloser, error)) (model.Model, error) {
	var isGuessed bool
	// A terminal or a pipe can block for ever, and Ctrl-C must still work.
	text, err := halt.Wait(ctx, func() (text string, err error) {
		file, err := open()
		if err != nil {
			return "", err
		}
		text, isGuessed, err = textfile.Read(file, matrixfile.ByteLimit)
		return text, errors.Join(err, file.Close())
	})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if isGuessed {
		r.Note(name + " is not in UTF-8 and was read as Windows-1252; if names look wrong, save it as UTF-8")
	}
	digest := sha256.New()
	_, _ = io.Copy(digest, io.LimitReader(strings.NewReader(text), int64(len(text)))) // in pieces, and it cannot fail
	r.source.SHA256 = fmt.Sprintf("%x", digest.Sum(nil))
	defer r.Begin("reading the input").End()
	return r.text(ctx, name, text)
}

// text takes a config, an equation or a matrix, whichever the text is.
func (r *reader) text(ctx context.Context, name, text string) (model.Model, error) {
	if config.Is(name, text) {
		return r.configText(ctx, name, text)
	}
	whole, s := config.Text{Value: text, Place: name}, new(script.Script)
	var unread error
	if slices.ContainsFunc(signsOfPolynomials, func(sign string) bool { return strings.Contains(text, sign) }) {
		s, unread = r.script(ctx, whole)
		if s = cmp.Or(s, new(script.Script)); r.generator() == "" && len(r.Set) == 0 { // which are not for matrices
			ctx = s.Keep(ctx)
		}
	}
	surfaces := candidates(s.Surfaces, r.Variable, true)
	hasSurface := slices.ContainsFunc(surfaces, func(f *script.Surface) bool { return f.Rank <= script.Affine })
	var matrices []matrixfile.Found
	var err error
	if !hasSurface || s.Matrices != nil || len(s.Rest) > list.Count(surfaces, (*script.Surface).IsRow) {
		matrices, err = r.matrices(ctx, whole)
	}
	hasMatrix := len(matrices) > 0 && matrices[0].Err == nil
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case hasSurface && (r.Variable == "" && !slices.ContainsFunc(matrices, isGram) ||
		r.Variable != "" && (matrices == nil || !hasMatrix && surfaces[0].IsRow())):
		if s.Matrices != nil || hasMatrix {
			r.noteOther(name, matrices)
		}
	case hasSurface && r.Variable == "":
		r.NoteOn(name, fmt.Sprintf("the matrix is read, and not the equation of line %d; %s %[1]d takes that",
			surfaces[0].Line, r.Spell("Variable")))
		return r.matrix(ctx, whole, matrices)
	case matrices != nil && !hasMatrix && unread == nil && matrices[0].Choice == nil && !r.all:
		return nil, r.neither(whole, r.explain(whole, matrices[0].Err))
	case matrices != nil && (unread == nil || hasMatrix):
		return r.matrix(ctx, whole, matrices)
	case unread != nil:
		return nil, unread
	case s.Matrices == nil && (err == nil || r.Variable != "") &&
		slices.ContainsFunc(s.Surfaces, func(f *script.Surface) bool { return f.Rank <= script.Polynomial }):
	case err != nil:
		return nil, r.neither(whole, err)
	case s.Unread == nil:
		_, _, err = matrixfile.Parse(ctx, text, matrixfile.ReadOptions{File: name})
		return nil, r.neither(whole, r.explain(whole, err))
	}
	r.config.Equation = whole
	return r.surfaces(ctx, s)
}

// neither adds to the reason why a text is no matrix the reason why it is no formula, if it looks like one.
func (r *reader) neither(text config.Text, noMatrix error) error {
	if !script.HasPowers(comment().ReplaceAllString(text.Value[:min(len(text.Value), 10_000)], "")) {
		return noMatrix
	}
	if syntax.IsScript(text.Place) {
		return fmt.Errorf("%w; nor is a surface found in the code, whose strings and comments are not read", noMatrix)
	}
	if _, err := expr.Formula(text.Value, r.generator()); err != nil {
		return fmt.Errorf("%w; nor is the text one equation: %w", noMatrix, syntax.Locate(err, text.Value))
	}
	return noMatrix
}

// comment matches one that runs to the end of its line. Above a matrix it often names the surface.
var comment = lazy.Regexp(`(?m)(?:[#%]|^\s*(?://|--)).*`)

// signsOfPolynomials holds marks of which every polynomial has one, and a table of numbers none. The words are for
// Singular's xyz-w3.
var signsOfPolynomials = strings.Fields("+ * ^ ² ³ ⁴ ⁵ ⁶ ⁷ ⁸ ⁹ · poly ideal")

func (r *reader) configText(ctx context.Context, name, text string) (model.Model, error) {
	c, err := halt.Wait(ctx, func() (*config.Config, error) { return config.Parse(ctx, name, text) })
	if err != nil {
		return nil, err
	}
	r.config, r.source.Config, r.source.AssertsGeneration = c, text, c.LinesGenerate != ""
	for _, note := range c.Notes {
		r.Note(note)
	}
	if c.Given != nil {
		return c.Given, nil
	}
	return r.surface(ctx)
}
