package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/internal/atomicfile"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/intersect/ray"
)

// rayFlags say which ray to follow.
type rayFlags struct {
	divisor, along, through string
	from, to                *big.Rat // nil without --u
}

func rayCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "ray INPUT --divisor D --along F",
		Short: "Follow D − tF through the chambers: volumes, S-invariant, polygon",
		Long: `Follow D − tF from a big divisor D to the pseudo-effective threshold. For each
chamber on the way, give P(t), N(t), the volume and P(t)·F, and then the
S-invariant. If F is a curve, give the Newton–Okounkov polygon and S(W; p) too.

With --u, D may be linear in u. The result is then the regions of the (u, t)
plane, and the integrals of the volume and of (P·F)² over them.

` + divisorHelp,
		Example: `  zariski ray delpezzo-2 --divisor -K --along L12
  zariski ray delpezzo-2 --divisor -K --along L12 --through E1 --out polygon.svg
  zariski ray delpezzo-3 --divisor '-K - u*E1' --along L12 --u 0..2 --format latex`,
	}
	var f rayFlags
	cmd.Flags().StringVar(&f.divisor, "divisor", "", "the big divisor `D`")
	cmd.Flags().StringVar(&f.along, "along", "", "the divisor `F`")
	cmd.Flags().StringVar(&f.through, "through", "",
		"take the polygon at a point where F meets this `curve` transversally")
	cmd.Flags().Func("u", "the `range` of the parameter u in D, such as 0..3/2", f.setRange)
	file := cmd.Flags().StringP("out", "o", "", "also draw a picture in this `file`, which ends in .svg or .png")
	kind := addChoice(cmd, "kind", "what to draw; auto is regions with --u, polygon with --through, else volume",
		"auto", "volume", "polygon", "regions")
	cobra.CheckErr(errors.Join(cmd.MarkFlagRequired("divisor"), cmd.MarkFlagRequired("along")))

	in, out := addInput(cmd), addFormat(cmd, report.Text, report.JSON, report.LaTeX)
	cmd.RunE = withJob(in, out, func(job session, format string) error {
		var drawAs string
		err := f.check(*file, kind.value)
		if err == nil && *file != "" {
			drawAs, err = pictureFormat(*file)
		}
		if err != nil {
			return err
		}
		r := new(report.Ray)
		if r.Surface, err = job.Divisors(cmd.Context()); err != nil {
			return err
		}
		r.Subject = job.Subject()
		end := job.log.Begin("walking through the chambers")
		err = f.walk(cmd.Context(), r, kind.value == "polygon")
		end()
		if err != nil {
			return err
		}
		if err := job.print(r, format); err != nil || *file == "" {
			return err
		}
		defer job.log.Begin("drawing")()
		polygon := kind.value == "polygon" || kind.value == "auto" && f.through != ""
		picture, err := halt.Wait(cmd.Context(), func() ([]byte, error) { return r.Figure(polygon, drawAs) })
		if err != nil {
			return fmt.Errorf("--out: %w", err)
		}
		return atomicfile.Write(*file, picture)
	})
	return cmd
}

const rangeEnd = `([+-]?\d{1,1000}(?:\.\d{1,1000}|/[1-9]\d{0,999})?)`

var rangeOfU = lazy.Regexp(`^\[? *` + rangeEnd + ` *(?:\.\.|[,:]) *` + rangeEnd + ` *\]?$`)

func (f *rayFlags) setRange(text string) error {
	match := rangeOfU().FindStringSubmatch(strings.ReplaceAll(strings.TrimSpace(text), "−", "-"))
	if match == nil {
		return errors.New("expected two exact numbers, as in 0..3/2")
	}
	f.from, f.to = parseRangeEnd(match[1]), parseRangeEnd(match[2])
	if f.from.Cmp(f.to) >= 0 {
		return errors.New("the first end must be below the second")
	}
	return nil
}

// parseRangeEnd reads a text that matches rangeEnd. Read alone, a numerator with a leading 0 is not taken for octal.
func parseRangeEnd(text string) *big.Rat {
	above, below, _ := strings.Cut(text, "/")
	numerator, _ := new(big.Rat).SetString(above)
	denominator, _ := new(big.Rat).SetString(cmp.Or(below, "1"))
	return numerator.Quo(numerator, denominator)
}

// check makes sure that the flags fit together.
func (f *rayFlags) check(file, kind string) error {
	switch {
	case f.from != nil && f.through != "":
		return errors.New("--through is for the polygon of one ray, and does not go with --u")
	case kind != "auto" && (kind == "regions") != (f.from != nil):
		return fmt.Errorf("--kind %s: with --u there are regions to draw, and without it a volume and a polygon", kind)
	case file == "" && kind != "auto":
		return errors.New("--kind needs a file for the picture: add --out picture.svg")
	}
	return nil
}

// walk reads the divisors on the surface of the report, and fills in the rest.
func (f *rayFlags) walk(ctx context.Context, r *report.Ray, needPolygon bool) (err error) {
	s := r.Surface
	if f.from != nil {
		r.Divisor, r.Slope, err = s.ParseLinear(f.divisor, "u")
	} else if r.Divisor, err = s.Parse(f.divisor); err != nil {
		if _, _, withU := s.ParseLinear(f.divisor, "u"); withU == nil {
			err = errors.New("u needs a range, as in --u 0..1")
		}
	}
	if err != nil {
		return fmt.Errorf("--divisor: %w", err)
	}
	if r.Along, err = s.Parse(f.along); err != nil {
		if _, _, withU := s.ParseLinear(f.along, "u"); withU == nil {
			err = errors.New("only D may depend on u")
		}
		return fmt.Errorf("--along: %w", err)
	}
	if f.from != nil {
		r.Range = [2]string{f.from.RatString(), f.to.RatString()}
		r.Strip, err = ray.Sweep(ctx, s, r.Divisor, r.Slope, r.Along, f.from, f.to)
		return err
	}
	through := slices.Index(s.Curves.Labels(), f.through)
	if through < 0 && f.through != "" {
		return fmt.Errorf("--through: no curve has the label %q", f.through)
	}
	if r.Ray, err = ray.Walk(ctx, s, r.Divisor, r.Along); err != nil {
		return err
	}
	if r.Ray.Curve >= 0 || through >= 0 || needPolygon {
		r.Body, err = r.Ray.Body(ctx, through)
	}
	return err
}
