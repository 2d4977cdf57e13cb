//go:build linux

package main

import (
	"cmp"
	_ "embed"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"github.com/zariski-chambers/zariski/cmd/internal/measure"
	"github.com/zariski-chambers/zariski/internal/seeded"
)

//go:embed backtrack.gp
var backtrack string

// A timing is the fastest of a few runs of a command.
type timing struct {
	Seconds   float64
	Megabytes int // the peak of its resident memory
	output    []byte
}

// Times returns how many times as long t is as another.
func (t timing) Times(other timing) string {
	ratio := t.Seconds / other.Seconds
	if ratio < 10 {
		return fmt.Sprintf("%.2f×", ratio)
	}
	return fmt.Sprintf("%.0f×", ratio)
}

// A graph is a matrix of (−2)-curves that is not built in.
type graph struct {
	rows int
	meet func(i, j int) bool
}

var graphs = map[string]graph{
	"triangles": {120, func(i, j int) bool { return i/3 == j/3 }},
	"party":     {60, func(i, j int) bool { return i/2 != j/2 }},
}

// arguments splits a command line. The name of one of the graphs stands for its file.
func (b *bench) arguments(line string) []string {
	args := strings.Fields(line)
	for i, name := range args {
		if _, ok := graphs[name]; ok {
			args[i] = filepath.Join(b.scratch, name)
		}
	}
	return args
}

func (b *bench) writeGraphs() (err error) {
	for name, g := range graphs {
		var text strings.Builder
		for i := range g.rows {
			row := slices.Repeat([]string{"0"}, g.rows)
			for j := range row {
				if g.meet(i, j) {
					row[j] = "1"
				}
			}
			row[i] = "-2"
			text.WriteString(strings.Join(row, " ") + "\n")
		}
		err = cmp.Or(err, os.WriteFile(filepath.Join(b.scratch, name), []byte(text.String()), 0o600))
	}
	return err
}

// Time times the built command.
func (b *bench) Time(line string) (timing, error) { return fastest(b.program, b.arguments(line)...) }

// fastest runs a command up to nine times, until three seconds are spent.
func fastest(program string, args ...string) (timing, error) {
	log.Println(args)
	var runs []measure.Run
	for spent := 0.0; len(runs) < 9 && spent < 3; spent += runs[len(runs)-1].Seconds {
		// Linux starts a child's peak of memory at its parent's, so lower that.
		debug.FreeOSMemory()
		if err := os.WriteFile("/proc/self/clear_refs", []byte("5"), 0); err != nil {
			return timing{}, err
		}
		run, err := measure.Command(program, args...)
		if err != nil {
			return timing{}, err
		}
		runs = append(runs, run)
	}
	run := slices.MinFunc(runs, func(x, y measure.Run) int { return cmp.Compare(x.Seconds, y.Seconds) })
	return timing{run.Seconds, int(run.State.SysUsage().(*syscall.Rusage).Maxrss >> 10), run.Output}, nil
}

// counts returns the counts by size in the output of count --json.
func (t timing) counts() ([]string, error) {
	var result struct {
		BySize []string `json:"by_size"`
	}
	err := json.Unmarshal(t.output, &result)
	return result.BySize, err
}

// agree returns an error unless two runs found the same counts.
func agree(t, other timing) error {
	first, err := t.counts()
	second, otherErr := other.counts()
	if err := cmp.Or(err, otherErr); err != nil || len(first) > 0 && slices.Equal(first, second) {
		return err
	}
	return fmt.Errorf("two runs disagree: %v and %v", first, second)
}

// A workload is a count on all cores, on one, and from a file with shuffled rows.
type workload struct{ All, One, Shuffled timing }

// Workload measures a count.
func (b *bench) Workload(input, flags string) (w workload, err error) {
	flags += " --json"
	if w.All, err = b.Time("count " + input + " " + flags); err != nil {
		return w, err
	}
	if w.One, err = b.Time("count " + input + " --threads 1 " + flags); err != nil {
		return w, err
	}
	matrix, err := measure.Command(b.program, b.arguments("matrix "+input)...)
	if err != nil {
		return w, err
	}
	random := seeded.Source(1)
	var order []string
	for _, i := range random.Permutation(strings.Count(string(matrix.Output), "\n")) {
		order = append(order, strconv.Itoa(int(i)+1))
	}
	file := filepath.Join(b.scratch, "matrix")
	if err := os.WriteFile(file, matrix.Output, 0o600); err != nil {
		return w, err
	}
	if matrix, err = measure.Command(b.program, "matrix", file, "--select", strings.Join(order, ",")); err != nil {
		return w, err
	}
	if err := os.WriteFile(file, matrix.Output, 0o600); err != nil {
		return w, err
	}
	if w.Shuffled, err = fastest(b.program, append([]string{"count", file}, strings.Fields(flags)...)...); err != nil {
		return w, err
	}
	return w, cmp.Or(agree(w.All, w.One), agree(w.All, w.Shuffled))
}

// Reference times a reference algorithm on the first lines of the Schur quartic,
// and compares its counts with those of the fast one.
func (b *bench) Reference(algorithm string, lines int, fast timing) (timing, error) {
	t, err := b.Time(fmt.Sprintf("count schur --select 1-%d --json --algorithm %s", lines, algorithm))
	if err != nil {
		return t, err
	}
	return t, agree(t, fast)
}

// PARI is like Reference for the script backtrack.gp.
func (b *bench) PARI(lines int, fast timing) (timing, error) {
	matrix, err := measure.Command(b.program, b.arguments(fmt.Sprintf("matrix schur --select 1-%d --format pari", lines))...)
	if err != nil {
		return timing{}, err
	}
	script := filepath.Join(b.scratch, "count.gp")
	if err := os.WriteFile(script, fmt.Appendf(nil, "%s\n%s\nprint(chambers(M)); quit\n", backtrack, matrix.Output), 0o600); err != nil {
		return timing{}, err
	}
	t, err := fastest("gp", "-q", "-f", script)
	if total := strings.TrimSpace(string(t.output)); err == nil && !strings.Contains(string(fast.output), `"chambers": "`+total+`"`) {
		err = fmt.Errorf("PARI/GP counts %q chambers on %d lines", total, lines)
	}
	return t, err
}

// Go runs one Go benchmark of a package, and returns its metrics by their units.
func (b *bench) Go(pkg, pattern, benchtime string) (map[string]float64, error) {
	log.Println(pkg, pattern)
	run, err := measure.Command("go", "test", pkg, "-run", "^$", "-bench", pattern, "-benchtime", benchtime, "-timeout", "1h")
	metrics := map[string]float64{}
	for _, m := range regexp.MustCompile(`\t *([\d.]+) (\S+)`).FindAllStringSubmatch(string(run.Output), -1) {
		metrics[m[2]], _ = strconv.ParseFloat(m[1], 64) // the pattern allows numbers only
	}
	if err == nil && len(metrics) == 0 {
		err = fmt.Errorf("no benchmark of %s matches %s", pkg, pattern)
	}
	return metrics, err
}
