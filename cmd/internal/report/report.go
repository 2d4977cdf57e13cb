// Package report lays out results as text, JSON, CSV and LaTeX.
//
// Two rules hold in every format. Only a complete exact count is shown as a
// total. Users' text, such as names and labels, stays text.
package report

import (
	"fmt"
	"io"
	"math/big"

	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/pipeline"
)

// The formats of a [Report].
const (
	Text  = "text"
	JSON  = "json"
	CSV   = "csv"
	LaTeX = "latex"
)

// Formats returns the formats of a [Report], the default first.
func Formats() []string { return []string{Text, JSON, CSV, LaTeX} }

// A Report holds the results of one command. Parts that are nil are left out.
type Report struct {
	pipeline.Results
	Origin  *Origin  // of a whole run
	Listing *Listing // JSON only
	// FullCount is the command for the exact total, if the count was past its budget.
	FullCount string

	matrix  *intersect.Matrix
	entries []byte // of the matrix, in JSON
}

// An Origin records what made a report, so that it can be made again.
type Origin struct {
	Program string `json:"program"`
	// Arguments are the input and the flags that bear on the results.
	Arguments []string `json:"arguments"`
	Config    string   `json:"config,omitempty"` // its whole text
	SHA256    string   `json:"sha256,omitempty"` // of the config or the matrix file
}

// Write writes the report in one of the [Formats].
func (r *Report) Write(w io.Writer, format string) error {
	data, err := r.Bytes(format)
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}

// Bytes returns the report in one of the [Formats].
func (r *Report) Bytes(format string) ([]byte, error) {
	switch format {
	case Text:
		return []byte(r.text()), nil
	case JSON:
		return r.json()
	case CSV:
		return []byte(r.csv()), nil
	case LaTeX:
		return []byte(r.latex()), nil
	}
	return nil, fmt.Errorf("a report has no format %q", format)
}

func decimals(numbers []*big.Int) []string {
	texts := make([]string, len(numbers))
	for i, x := range numbers {
		texts[i] = x.String()
	}
	return texts
}

// plural returns "1 curve" or "2 curves".
func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// notes returns the sentences that go below the results.
func (r *Report) notes() []string {
	var notes []string
	for _, c := range r.Claims {
		// A confirmed isometry names its theorem; other confirmed claims speak for themselves.
		if c.Reason != "" && (c.Verdict != pipeline.Confirmed || c.Key == isometricKey) {
			notes = append(notes, fmt.Sprintf("%s is %s: %s.", c.Key, c.Verdict, c.Reason))
		}
	}
	if c := r.Classification; c != nil && c.Genus == nil {
		notes = append(notes, `The genus did not fit its time; "zariski lattice --budget none" waits for it.`)
	} else if c != nil && c.Genus.Unfactored != nil {
		notes = append(notes, "The discriminant was not fully factored, so the genus is known only at some primes, and the discriminant form is left out.")
	}
	if r.Counts != nil {
		notes = append(notes, r.Counts.Caveats...)
	}
	return append(notes, r.Notes...)
}
