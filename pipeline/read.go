package pipeline

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"math/big"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/textfile"
	"github.com/zariski-chambers/zariski/intersect/matrixfile"
	"github.com/zariski-chambers/zariski/pipeline/internal/config"
	"github.com/zariski-chambers/zariski/pipeline/internal/script"
)

// read takes a config, an equation or a matrix, whichever the text is.
func (j *Job) read(ctx context.Context, name string, open func() (io.ReadCloser, error)) error {
	var legacy bool
	// A terminal or a pipe can block for ever, and Ctrl-C must still work.
	text, err := halt.Wait(ctx, func() (text string, err error) {
		file, err := open()
		if err != nil {
			return "", err
		}
		text, legacy, err = readText(file)
		return text, errors.Join(err, file.Close())
	})
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	if legacy {
		j.input.Note(name + " is not in UTF-8 and was read as Windows-1252; if names look wrong, save it as UTF-8")
	}
	j.digest = fmt.Sprintf("%x", sha256.Sum256([]byte(text)))

	defer j.begin("reading the input").end()
	if config.Is(name, text) {
		j.text = text
		if j.config, err = halt.Wait(ctx, func() (*config.Config, error) { return config.Parse(ctx, name, text) }); err == nil {
			j.note(j.config.Notes...)
		}
		return err
	}
	isScript, err := halt.Wait(ctx, func() (bool, error) { return script.Is(text), nil })
	if err == nil && !isScript {
		// A script with both a matrix and an equation gives the matrix, unless the
		// variable is the name of the equation.
		if err = j.readMatrix(ctx, name, text); err == nil || j.input.Variable == "" {
			return err
		}
	}
	if scriptErr := j.readScript(ctx, config.Text{Value: text, Place: name}); scriptErr == nil || isScript {
		return scriptErr
	}
	return err
}

func (j *Job) readMatrix(ctx context.Context, name, text string) (err error) {
	options := matrixfile.ReadOptions{Variable: j.input.Variable}
	if options.SelfIntersection, err = parseSelfIntersection(j.input.SelfIntersection); err != nil {
		return fmt.Errorf("%s: %w", j.input.Spell("SelfIntersection"), err)
	}
	m, notes, err := matrixfile.Parse(ctx, text, options)
	switch {
	case errors.Is(err, matrixfile.ErrSelfIntersection):
		return fmt.Errorf("%s: %w: give it as in %s -2", name, err, j.input.Spell("SelfIntersection"))
	case errors.Is(err, matrixfile.ErrVariable):
		return fmt.Errorf("%s: %w, with %s", name, err, j.input.Spell("Variable"))
	case err != nil:
		return fmt.Errorf("%s: %w", name, err)
	}
	j.config.Matrix, j.isMatrixFile = m, true
	j.noteOn(name, notes)
	return nil
}

// readScript takes the equation, and its field, from a script.
func (j *Job) readScript(ctx context.Context, source config.Text) error {
	variable := cmp.Or(j.input.Variable, j.config.Variable.Value)
	e, err := halt.Wait(ctx, func() (script.Equation, error) { return script.Read(source.Value, variable, j.generator()) })
	if errors.Is(err, script.ErrChoice) {
		err = fmt.Errorf("%w, with %s", err, j.input.Spell("Variable"))
	}
	if err != nil {
		return source.Blame(err)
	}
	j.script, j.config.Equation = &e, config.Text{Value: e.Text, Place: source.Place}
	j.noteOn(source.Place, e.Notes)
	if c := j.config; cmp.Or(c.Variable.Value, variable) != variable && (len(c.Claims) > 0 || c.LinesGenerate != "") {
		j.note(fmt.Sprintf("the config's claims are about %s, so they do not apply under %s", c.Variable.Value, j.input.Spell("Variable")))
		c.Claims, c.LinesGenerate = nil, ""
	}
	return nil
}

// readText also reports whether the text begins in a code page, which has to be
// guessed, rather than in an encoding of Unicode.
func readText(r io.Reader) (text string, legacy bool, err error) {
	buffered := bufio.NewReaderSize(r, 64<<10)
	head, err := buffered.Peek(buffered.Size())
	if err == nil {
		head = head[:bytes.LastIndexByte(head, '\n')+1] // not in the middle of a character
	}
	legacy = !utf8.Valid(head) && !bytes.Contains(head, []byte{0})
	var all io.Reader = buffered
	if errors.Is(err, io.EOF) {
		all = bytes.NewReader(head) // a terminal would wait for a second end of input
	} else if err != nil {
		return "", false, err
	}
	text, err = textfile.Read(all, matrixfile.ByteLimit)
	return text, legacy, err
}

var fraction = regexp.MustCompile(`^[+-]?(0|[1-9]\d*)(/[1-9]\d*)?$`)

func parseSelfIntersection(text string) (*big.Rat, error) {
	if text == "" {
		return nil, nil
	}
	plain := strings.ReplaceAll(strings.TrimSpace(text), "−", "-")
	if !fraction.MatchString(plain) {
		return nil, fmt.Errorf("%q is not an integer or a fraction", text)
	}
	x, _ := new(big.Rat).SetString(plain)
	return x, nil
}
