package pipeline

import (
	"fmt"
	"strconv"

	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
)

// fibre returns Subject.Fibre and Subject.SpanRank.
//
// If distinct curves have a negative semidefinite matrix, its radical is spanned by effective
// divisors (Zariski's lemma). Those have a positive degree, so they are not zero. They have the
// square 0 and are orthogonal, so by the Hodge index theorem they are multiples of one class.
// With a positive square among the curves, that theorem makes the whole radical numerically zero.
func (j *Job) fibre() (sentence string, spanRank int) {
	if j.signature == nil || j.signature.Positive > 0 || j.signature.Negative == j.spanning.Size() {
		return "", 0
	}
	const text = "The matrix is negative semidefinite, and the lattice of rank %d is taken modulo its radical. " +
		"%s holds a fibre, whose class is not zero, so the classes of the curves span the rank %d."
	rank := j.signature.Negative
	if !j.model.Facts().OnSurface || j.input.Negate {
		return fmt.Sprintf(text, rank, "If these are curves on a projective surface, the radical", rank+1), 0
	}
	return fmt.Sprintf(text, rank, "The radical", rank+1), rank + 1
}

// allowForFibre keeps a claim that may be true of the span from being refuted by its quotient.
func (w *work) allowForFibre() {
	sentence, spanRank := w.fibre()
	if sentence == "" {
		return
	}
	rank := w.signature.Negative + 1
	for kind, ofSpan := range map[claims.Kind]string{
		claims.Rank: strconv.Itoa(rank), claims.Discriminant: "0", claims.Basis: claims.BasisText(rank),
	} {
		switch claim := w.list.Find(kind); {
		case claim == nil || claim.Stated != ofSpan:
		case spanRank == 0:
			w.findings[kind] = unchecked("it is false modulo the radical, but a matrix does not show the classes")
		case kind == claims.Basis && rank < w.spanning.Size():
			w.findings[kind] = unchecked("a basis is checked only modulo the radical")
		default:
			w.findings[kind] = compared(claim, ofSpan, "")
		}
	}
}
