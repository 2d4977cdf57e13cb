package pipeline

import (
	"cmp"
	"context"
	"time"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/intersect/lattice"
)

// A Classification places the lattice among all lattices, and on its surface.
type Classification struct {
	// Genus is nil if it did not fit its time.
	Genus *lattice.Genus
	// Transcendental lists the forms that can be the complement of the lattice in the
	// K3 lattice. It is nil unless the lattice is even of signature (1, 19), with a
	// discriminant small enough for the list, and not from positive characteristic.
	Transcendental lattice.BinaryForms
	// Generation says whether the lines generate the Néron–Severi lattice, with the conics if those come from
	// the equation. It is nil unless the curves are all those of a quartic.
	Generation *curves.Generation
}

// genusTime is enough for the genus of any surface's lattice up to some hundred lines,
// and too short to be felt beside the other invariants of a costly one.
const genusTime = time.Second

// Classify returns what goes beyond the invariants of [Job.Lattice]. The genus gets
// the given time; 0 means a second.
func (j *Job) Classify(ctx context.Context, limit time.Duration) (_ *Classification, err error) {
	defer halt.Catch(&err)
	l, err := j.Lattice(ctx)
	if err != nil {
		return nil, err
	}
	c := new(Classification)
	if j.input.Select == "" && !j.input.Negate {
		c.Generation, err = j.model.Generation(ctx)
		if err != nil {
			return nil, err
		}
	}
	defer j.listener.Begin("computing the genus").End()
	if !j.model.Facts().InCharacteristicP && l.Even && l.Signature == (lattice.Signature{Positive: 1, Negative: 19}) {
		switch forms, err := l.Transcendental(ctx); {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case err != nil:
			j.input.Note("the transcendental lattice is left out: " + err.Error())
		default:
			c.Transcendental = append(lattice.BinaryForms{}, forms...)
		}
	}
	_, err = startClock(cmp.Or(limit, genusTime)).allow(ctx, whole, func(ctx context.Context) (err error) {
		c.Genus, err = l.Genus(ctx)
		return err
	})
	return c, err
}
