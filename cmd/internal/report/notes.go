package report

import (
	"fmt"
	"slices"

	"github.com/zariski-chambers/zariski/internal/dynkin"
	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/pipeline"
)

// notes returns the sentences that go below the results. What text and JSON say in their heading
// or beside a number is a note in CSV and LaTeX.
func (r *Report) notes(s style) (notes []string) {
	for _, c := range r.Claims {
		// A confirmed isometry names its theorem; other confirmed claims speak for themselves.
		if c.Reason != "" && (c.Verdict != pipeline.Confirmed || c.Key == isometricKey) {
			notes = append(notes, fmt.Sprintf("%s is %s: %s.", c.Key, c.Verdict, c.Reason))
		}
	}
	if r.Fibre != "" && (r.Lattice != nil || r.Claims != nil) {
		notes = append(notes, r.Fibre)
	}
	if c := r.Classification; c != nil && c.Genus == nil {
		notes = append(notes, `The genus did not fit its time; "zariski lattice --budget none" waits for it.`)
	} else if c != nil && c.Genus.Unfactored != nil {
		notes = append(notes, "The discriminant was not fully factored, "+
			"so the genus is known only at some primes, and the discriminant form is left out.")
	}
	if s != Text && doubtsTranscendental(r.Classification) {
		notes = append(notes, "The transcendental lattice is among the listed forms "+ifNeronSeveri+".")
	}
	if r.LeftOut != "" {
		notes = append(notes, r.LeftOut)
	}
	if r.Counts != nil {
		notes = append(notes, r.Counts.Caveats...)
	}
	notes = slices.Concat(notes, r.Notes, r.configurationNotes())
	if s == Text || s == JSON {
		return notes
	}
	return slices.Concat(r.countNotes(), notes, headingOf(r.Subject).caveats())
}

// BesideCSV returns the notes that the CSV lacks. Programs add up its columns, so its only sentences
// are the caveats of an estimate.
func (r *Report) BesideCSV() []string {
	isRow := func(note string) bool { return r.Counts != nil && slices.Contains(r.Counts.Caveats, note) }
	return slices.DeleteFunc(r.notes(CSV), isRow)
}

// countNotes returns what text says beside the numbers of chambers.
func (r *Report) countNotes() (notes []string) {
	c := r.Counts
	if c == nil {
		return nil
	}
	notes = append(notes, countedSentence(r.Subject))
	if c.Estimate != nil && !c.Complete {
		notes = append(notes, "The estimates come from "+sampling(c.Estimate)+".")
	}
	if c.DoubleChecked {
		notes = append(notes, "A "+secondCount(c))
	}
	return notes
}

// caveats returns what a format without the heading must say of the curves.
func (s heading) caveats() (sentences []string) {
	if s.surface != nil && s.exceptional > 0 {
		sentences = append(sentences, "The results are about the minimal resolution of the singularities "+
			dynkin.SumOfNames(s.Singularities)+".")
	}
	if s.Selection != "" {
		sentences = append(sentences, "The curves are the selection "+s.Selection+".")
	}
	if s.Negated {
		sentences = append(sentences, "Every entry of the matrix is negated.")
	}
	sentences = append(sentences, s.sentences()...)
	return slices.DeleteFunc(append(sentences, s.Theorem, s.Assumption), func(text string) bool { return text == "" })
}

// paragraphs writes sentences in LaTeX.
func paragraphs(sentences []string) (text string) {
	for _, sentence := range sentences {
		text += "\n\\smallskip\n" + escape.LaTeX(sentence) + "\n"
	}
	return text
}
