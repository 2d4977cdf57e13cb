package source

import (
	"bufio"
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/textfile"
	"github.com/zariski-chambers/zariski/intersect/matrixfile"
	"github.com/zariski-chambers/zariski/pipeline/internal/config"
	"github.com/zariski-chambers/zariski/pipeline/internal/model"
	"github.com/zariski-chambers/zariski/pipeline/internal/script"
)

// file reads the text of a file or a stream.
func (r *reader) file(ctx context.Context, name string, open func() (io.ReadCloser, error)) (model.Model, error) {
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
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if legacy {
		r.Note(name + " is not in UTF-8 and was read as Windows-1252; if names look wrong, save it as UTF-8")
	}
	r.source.SHA256 = fmt.Sprintf("%x", sha256.Sum256([]byte(text)))
	defer r.Begin("reading the input").End()
	return r.text(ctx, name, text)
}

// text takes a config, an equation or a matrix, whichever the text is.
func (r *reader) text(ctx context.Context, name, text string) (model.Model, error) {
	if config.Is(name, text) {
		return r.configText(ctx, name, text)
	}
	isScript, err := halt.Wait(ctx, func() (bool, error) { return script.Is(text), nil })
	if err == nil && !isScript {
		// A script with both a matrix and an equation gives the matrix, unless the
		// variable is the name of the equation.
		var m model.Model
		m, err = r.matrixText(ctx, name, text)
		if err == nil || r.Variable == "" {
			return m, err
		}
	}
	switch scriptErr := r.readScript(ctx, config.Text{Value: text, Place: name}); {
	case scriptErr == nil:
		return r.surface(ctx)
	case isScript:
		return nil, scriptErr
	}
	return nil, err
}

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
