package source_test

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/testenv"
	"github.com/zariski-chambers/zariski/pipeline"
	"github.com/zariski-chambers/zariski/pipeline/internal/notify"
	"github.com/zariski-chambers/zariski/pipeline/internal/source"
)

// The least percentage of the tame scripts that must be read, since to refuse is always safe.
const (
	leastOfGP        = 85
	leastOfGAP       = 85
	leastOfSingular  = 85
	leastOfMacaulay2 = 85
	leastOfMaxima    = 85
	leastOfR         = 85
	leastOfSymPy     = 85
	leastOfSage      = 85
	leastOfGraphviz  = 85
)

const (
	defaultScripts = 300
	defaultShown   = 5
	mostInBatch    = 500 // scripts for one process, and between two writes of the cache
)

// A system is a real program that runs scripts.
type system struct {
	name, extension string
	program         string
	command         string // runs the file "driver", which is also the standard input
	tables          string // its files in testdata/systems
	complaint       string // matches the output of a script with an error
	leastRead       int
}

var systems = []system{
	{"gp", ".gp", "gp", "sh driver", "frame comments gp", `\*\*\*   [^W]`, leastOfGP},
	{"GAP", ".g", "gap", "gap -q -A -T -r", "frame comments gap", `Error|Syntax error`, leastOfGAP},
	{"Singular", ".sing", "Singular", "sh driver", "frame comments singular", `^ +\? `, leastOfSingular},
	{"Macaulay2", ".m2", "M2", "M2 --script driver", "frame comments macaulay2", `^@@error`, leastOfMacaulay2},
	{"Maxima", ".mac", "maxima", "maxima --very-quiet", "frame maxima", `^@@error`, leastOfMaxima},
	{"R", ".R", "Rscript", "Rscript --vanilla driver", "frame comments r", `^@@error`, leastOfR},
	{"SymPy", ".py", "python3", "python3 driver", "frame comments python sympy", `^@@error`, leastOfSymPy},
	{"Sage", ".sage", "sage", `sage -c exec(open("driver").read())`, "frame comments python sage", `^@@error`,
		leastOfSage},
	{"Graphviz", ".dot", "gvpr", "sh driver", "graphviz", `^Error|^gvpr:`, leastOfGraphviz},
}

// TestSystems runs random scripts in the real systems and in our reader, which must refuse or agree.
//
//	ZARISKI_SCRIPTS          how many scripts without an error each system gets
//	ZARISKI_SEED             a number, for other scripts than the usual ones
//	ZARISKI_SCRIPTS_CACHE    a folder that keeps the systems' answers for the next run
//	ZARISKI_SCRIPTS_WRONG    how many of the misread scripts are printed, from the shortest
//	ZARISKI_SCRIPTS_REFUSED  the same for the tame scripts that are refused
func TestSystems(t *testing.T) {
	testenv.Long(t)
	for _, s := range systems {
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			s.find(t)
			s.compare(t)
		})
	}
}

// find skips the test, or fails it, if the system is not installed.
func (s *system) find(t *testing.T) {
	switch s.name {
	case "Sage":
		if _, err := exec.LookPath(s.program); err != nil {
			t.Skip("sage is not installed, and too large to be required")
		}
	case "SymPy":
		for _, python := range []string{s.program, "/usr/bin/python3"} {
			if exec.Command(python, "-c", "import numpy, sympy").Run() == nil {
				s.command = python + " driver"
				return
			}
		}
		testenv.Missing(t, "python3 with SymPy and numpy")
	default:
		testenv.Tool(t, s.program)
	}
}

// A trial is a script with its value in the real system.
type trial struct {
	sample
	selfIntersection string
	want             value
}

// trials returns the first scripts to which the system gives a value, and how many it was asked.
func (s *system) trials(t *testing.T, wanted int) (trials []trial, asked int) {
	g := loadGrammar(t, strings.Fields(s.tables))
	o, parse, diagonal := newOracle(t, *s, g), parseAnswer, ""
	if s.name == "Graphviz" {
		parse, diagonal = parseGraph, selfIntersection
	}
	for len(trials) < wanted {
		require.LessOrEqual(t, asked, 2*len(trials)+mostInBatch, "most scripts fail in %s", s.name)
		batch := make([]sample, min((wanted-len(trials))*5/4+10, mostInBatch)) // with a margin for errors
		for i := range batch {
			batch[i] = g.sample(asked+i, s.extension)
		}
		o.learn(t, batch)
		for i := 0; i < len(batch) && len(trials) < wanted; i++ {
			asked++
			want := parse(o.answers[o.key(batch[i])])
			// All line ends are made equal before a text is read, though some systems run a comment past a lone CR.
			if want.text != "" && !strings.Contains(strings.ReplaceAll(batch[i].text, "\r\n", ""), "\r") {
				trials = append(trials, trial{batch[i], diagonal, want})
			}
		}
	}
	return trials, asked
}

func (s *system) compare(t *testing.T) {
	trials, asked := s.trials(t, setting(t, "ZARISKI_SCRIPTS", defaultScripts))
	slices.SortStableFunc(trials, func(a, b trial) int { return cmp.Compare(len(a.text), len(b.text)) })
	var read, refused, tame, tameRead int
	var wrong, tameRefused []string
	for _, c := range trials {
		isTame := len(c.wild) == 0
		if isTame {
			tame++
		}
		switch got, err := c.read(t.Context()); {
		case err != nil:
			refused++
			if isTame {
				tameRefused = append(tameRefused, fmt.Sprintf("%v\nrefused: %v", c, err))
			}
		case got != c.want:
			wrong = append(wrong, fmt.Sprintf("%v\n%s: %s\nwe: %s", c, s.name, c.want.text, got.text))
		default:
			read++
			if isTame {
				tameRead++
			}
		}
	}
	for _, report := range tameRefused[:min(len(tameRefused), setting(t, "ZARISKI_SCRIPTS_REFUSED", 0))] {
		t.Log(report)
	}
	for _, report := range wrong[:min(len(wrong), setting(t, "ZARISKI_SCRIPTS_WRONG", defaultShown))] {
		t.Log(report)
	}
	t.Logf("%s: %d read, %d refused, %d wrong; %d of %d tame ones read; %d more had no value",
		s.name, read, refused, len(wrong), tameRead, tame, asked-len(trials))
	assert.Zero(t, len(wrong), "scripts are misread")
	assert.GreaterOrEqual(t, 100*tameRead, s.leastRead*tame, "too few tame scripts are read")
}

func setting(t *testing.T, name string, otherwise int) int {
	number, err := strconv.Atoi(cmp.Or(os.Getenv(name), strconv.Itoa(otherwise)))
	require.NoError(t, err, name)
	return number
}

func (c trial) String() string {
	return fmt.Sprintf("path %q, variable %q, wild %q\n%s", c.path, c.variable, c.wild, strings.TrimRight(c.text, "\n"))
}

// read returns the value that our reader gives the script.
func (c trial) read(ctx context.Context) (value, error) {
	if !c.want.isMatrix {
		return c.readPolynomial(ctx)
	}
	job, err := pipeline.Open(ctx, pipeline.Input{
		Text: strings.NewReader(c.text), Path: c.path, Variable: c.variable, SelfIntersection: c.selfIntersection,
	})
	if err != nil {
		return value{}, err
	}
	matrix, err := job.Matrix(ctx)
	if err != nil {
		return value{}, err
	}
	rows := make([][]*big.Rat, matrix.Size())
	for i := range rows {
		for j := range rows {
			rows[i] = append(rows[i], matrix.At(i, j))
		}
	}
	return matrixValue(rows, new(big.Int)), nil
}

// numbered renames the indeterminates that a script for GAP declares by number, as its driver does.
var numbered = strings.NewReplacer(
	"x1", "x", "x2", "y", "x3", "z", "x4", "w", "x_1", "x", "x_2", "y", "x_3", "z", "x_4", "w")

func (c trial) readPolynomial(ctx context.Context) (value, error) {
	request := source.Request{Text: strings.NewReader(c.text), Path: c.path, Variable: c.variable}
	request.Spell = func(field string) string { return field }
	request.Listener = notify.Listener{Show: func(string, count.Progress) {}, Note: func(string) {}}
	text, characteristic, err := source.Polynomial(ctx, request)
	if err != nil {
		return value{}, err
	}
	text = numbered.Replace(text)
	return cmp.Or(polynomialValue(text, cmp.Or(characteristic, new(big.Int))), value{text: text}), nil
}
