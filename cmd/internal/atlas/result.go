package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/zariski-chambers/zariski/cmd/internal/measure"
	"github.com/zariski-chambers/zariski/internal/atomicfile"
)

const resultVersion = 2

// A result is what is stored for an entry. Its keys are those of the command's
// JSON output, and then the circumstances.
type result struct {
	Version        int      `json:"version"`
	Name           string   `json:"name"`
	Equation       string   `json:"equation"`
	Degree         int      `json:"degree"`
	Singularities  []string `json:"singularities,omitempty"`
	Lines          int      `json:"line_count"`
	Curves         int      `json:"curves"`
	ConicRoute     string   `json:"conic_route,omitempty"`
	Rank           int      `json:"rank"`
	Discriminant   string   `json:"discriminant"`
	Symmetry       string   `json:"symmetry"`
	Complete       bool     `json:"complete"`
	Chambers       string   `json:"chambers,omitempty"`
	LargestSupport int      `json:"largest_support,omitempty"`
	BySize         []string `json:"by_size"`
	DoubleChecked  bool     `json:"double_checked"`
	Shared         string   `json:"double_check_shared,omitempty"`
	Sampled        estimate `json:"sampled"`

	Seconds float64 `json:"cpu_seconds"` // of the count alone
	Machine string  `json:"machine"`
}

type estimate struct {
	approximation
	Seed    string          `json:"seed"`
	Samples int             `json:"samples"`
	BySize  []approximation `json:"estimated_by_size"`
}

type approximation struct {
	Size          int     `json:"size,omitempty"`
	Estimate      float64 `json:"estimate"`
	StandardError float64 `json:"standard_error"`
	Reliable      bool    `json:"reliable"`
}

// runJSON runs the program, and reads the keys of its output into the given value.
func runJSON(program string, args []string, into any) (measure.Run, error) {
	run, err := measure.Command(program, append(args, "--json")...)
	if err != nil {
		return run, err
	}
	return run, json.Unmarshal(run.Output, into)
}

// compute runs the command on the entry, and stores the result if it passes its checks.
// The double check takes the first count from its checkpoint.
func (e entry) compute(program, docs string) error {
	var r result
	count := e.command("count", "--checkpoint", filepath.Join(filepath.Dir(program), e.file()+".checkpoint"))
	for i, args := range [][]string{e.command("lattice"), count, slices.Concat(count, []string{"--double-check"})} {
		run, err := runJSON(program, args, &r)
		if err != nil {
			return err
		}
		if i == 1 {
			r.time(run)
		}
	}
	sampling := "10s"
	if e.maxSize > 0 {
		sampling = "1m"
	} else if r.Degree == 3 {
		sampling = "200ms"
	}
	if _, err := runJSON(program, e.command("estimate", "--seed", "1", "--time", sampling), &r.Sampled); err != nil {
		return err
	}
	if err := r.check(); err != nil {
		return fmt.Errorf("%s: %w", e.file(), err)
	}
	return e.store(r, docs)
}

func (r *result) time(run measure.Run) {
	r.Seconds, r.Machine = math.Round(100*run.CPUSeconds())/100, measure.Machine()
}

// retime counts again, requires the stored numbers, and stores the new time.
func (e entry) retime(r result, program, docs string) error {
	stored := slices.Clone(r.BySize)
	run, err := runJSON(program, e.command("count"), &r)
	if err != nil {
		return err
	}
	if !slices.Equal(r.BySize, stored) {
		return fmt.Errorf("%s: the count differs from the stored one", e.file())
	}
	r.time(run)
	return e.store(r, docs)
}

func (e entry) store(r result, docs string) error {
	r.Version = resultVersion
	data, err := json.MarshalIndent(r, "", " ")
	if err != nil {
		return err
	}
	return atomicfile.Write(e.path(docs), append(data, '\n'))
}

func (e entry) load(docs string) (r result, err error) {
	data, err := os.ReadFile(e.path(docs))
	if err != nil {
		return r, err
	}
	if err := json.Unmarshal(data, &r); err != nil {
		return r, fmt.Errorf("%s: %w", e.file(), err)
	}
	if r.Version != resultVersion {
		return r, fmt.Errorf("%s has version %d, not %d", e.file(), r.Version, resultVersion)
	}
	return r, r.check()
}

// deviation returns how many standard errors the estimate lies above the exact count.
func (a approximation) deviation(exact string) float64 {
	x, err := strconv.ParseFloat(exact, 64)
	if err != nil {
		return math.NaN()
	}
	if a.Estimate == x {
		return 0
	}
	return (a.Estimate - x) / a.StandardError
}

// check wants the exact numbers confirmed by the second route, and close to
// every reliable estimate of them.
func (r *result) check() error {
	const plausible = 4.5 // standard errors: among some hundred comparisons, chance rarely goes further
	if !r.DoubleChecked || r.Shared == "" {
		return errors.New("the count was not double-checked, or does not say how")
	}
	if d := r.Sampled.deviation(r.Chambers); r.Complete && !(math.Abs(d) < plausible) {
		return fmt.Errorf("the estimate of the total is off by %.1f standard errors", d)
	}
	for _, a := range r.Sampled.BySize {
		if a.Size >= len(r.BySize) && r.Complete {
			return fmt.Errorf("sampling met a support of size %d, and the count none", a.Size)
		}
		if a.Size < len(r.BySize) && a.Reliable && !(math.Abs(a.deviation(r.BySize[a.Size])) < plausible) {
			return fmt.Errorf("the estimate of size %d is off by %.1f standard errors",
				a.Size, a.deviation(r.BySize[a.Size]))
		}
	}
	return nil
}
