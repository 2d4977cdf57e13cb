package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/intersect/lattice"
)

func (j *Job) curveDegree() int { return cmp.Or(j.input.CurveDegree, j.config.CurveDegree) }

func (j *Job) checkCurveDegree() error {
	degree := j.curveDegree()
	var reason string
	switch {
	case degree == 1:
		return nil
	case degree < 1 || degree > curves.MaxDegree:
		reason = fmt.Sprintf("the degree must lie between 1 and %d", curves.MaxDegree)
	case j.degree() == 0:
		reason = "curves of higher degree need the equation of a quartic, and this input is a matrix"
	case j.degree() != 4:
		reason = fmt.Sprintf("curves of higher degree can be found only on a quartic, and this surface has degree %d", j.degree())
	default:
		return nil
	}
	return fmt.Errorf("curve degree %d: %s", degree, reason)
}

// characteristic returns that of the surface, and false if it is too large for the
// theory of quartics in package curves.
func (j *Job) characteristic() (uint64, bool) {
	if j.equation == nil {
		return 0, true
	}
	p := j.equation.Field().Characteristic()
	return p.Uint64(), p.IsUint64()
}

// isComplex reports whether nothing puts the curves in positive characteristic.
func (j *Job) isComplex() bool {
	return j.equation == nil || j.equation.Field().Characteristic().Sign() == 0
}

// asQuartic needs the matrix of the lines.
func (j *Job) asQuartic(characteristic uint64) curves.Surface {
	return curves.Surface{Matrix: j.lineMatrix, Exceptional: j.lines.Curves() - j.lines.Len(), Characteristic: characteristic}
}

// generators names the curves that are to generate the Néron–Severi lattice.
func (j *Job) generators() string {
	if j.lines != nil && j.lines.Curves() > j.lines.Len() {
		return "lines and exceptional curves"
	}
	return "lines"
}

// linesGenerate tries to decide whether the lines generate the Néron–Severi lattice.
func (j *Job) linesGenerate(ctx context.Context) (*curves.Generation, error) {
	p, small := j.characteristic()
	switch {
	case j.generation != nil:
		return j.generation, nil
	case j.degree() != 4 || !small:
		return &curves.Generation{Reason: "this is decided only from the equation of a quartic, in a characteristic below 2^64"}, nil
	}
	m, err := j.matrixOfLines(ctx)
	if err != nil {
		return nil, err
	}
	if m.Size() == 0 {
		return &curves.Generation{Verdict: lattice.Refuted, Reason: "there are no lines"}, nil
	}
	defer j.begin("ruling out overlattices").end()
	j.generation, err = j.asQuartic(p).Generation(ctx)
	return j.generation, err
}

// assertedSource returns the config's source for the lines generating, if it applies.
func (j *Job) assertedSource() string {
	if j.overOtherField() {
		return ""
	}
	return strings.TrimSuffix(j.config.LinesGenerate, ".")
}

// findCurves finds the smooth rational curves of a quartic.
func (j *Job) findCurves(ctx context.Context) error {
	generation, err := j.linesGenerate(ctx)
	p, small := j.characteristic()
	need := "curves of higher degree can be found only if the " + j.generators() + " generate the Néron–Severi lattice"
	switch {
	case err != nil:
		return err
	case generation.Verdict == lattice.Proved:
	case !small || j.lines.Len() == 0 || generation.Verdict == lattice.Refuted && j.assertedSource() == "":
		return fmt.Errorf("%s, as the key lines_generate would assert, but %s", need, generation.Reason)
	case j.assertedSource() == "":
		return fmt.Errorf("%s, which could not be proved: %s; a config may assert it, with its source, under the key lines_generate", need, generation.Reason)
	case generation.Verdict == lattice.Refuted:
		j.input.Note("the config's lines_generate is false: " + generation.Reason)
	}
	defer j.begin("finding the curves").end()
	j.quartic, err = j.asQuartic(p).Curves(ctx, j.curveDegree())
	return err
}

// groundsForCurves returns what the curves of higher degree rest on, as far as that
// is known yet.
func (j *Job) groundsForCurves() (theorem, assumption string) {
	source, known := j.assertedSource(), cmp.Or(j.generation, new(curves.Generation))
	if source != "" {
		assumption = fmt.Sprintf("The %s are assumed to generate the Néron–Severi lattice (%s).", j.generators(), source)
	}
	switch {
	case known.Verdict == lattice.Refuted && source != "":
		assumption += fmt.Sprintf(" That is false, so curves may be missing or reducible: %s.", known.Reason)
	case known.Verdict == lattice.Proved:
		theorem, assumption = fmt.Sprintf("The %s generate the Néron–Severi lattice: %s.", j.generators(), known.Reason), ""
	}
	return theorem, assumption
}
