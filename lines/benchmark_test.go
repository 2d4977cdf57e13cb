//go:build unix

package lines

import (
	"context"
	"math/rand/v2"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/testenv"
)

// singularPatience is how long the benchmark waits for Singular. It keeps the whole
// within three minutes.
const singularPatience = 15 * time.Second

// cpuSeconds returns the user and system time of this process.
func cpuSeconds(b *testing.B) float64 {
	var usage syscall.Rusage
	require.NoError(b, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano()).Seconds()
}

// BenchmarkAgainstSingular reports, as cpu-s, the CPU time to read an equation and
// find all lines and their incidences. Singular-cpu-s is that of Singular, from its
// start, for a Gröbner basis and a primary decomposition of the largest cell alone.
// If Singular-finished is 0, it was stopped, and its time is a lower bound.
func BenchmarkAgainstSingular(b *testing.B) {
	for _, c := range []struct {
		name string
		Source
	}{
		{"x60", Source{Equation: x60}},
		{"x56", Source{Equation: x56, Field: "a^2 + 2"}},
		{"quintic-85", Source{Equation: quintic85}},
		{"maschke", Source{Equation: maschke}},
		{"cyclic-12", Source{Equation: "x^11*y + y^11*z + z^11*w + w^11*x"}},
		{"hermitian-5", Source{Equation: "x^6 + y^6 + z^6 + w^6", Characteristic: "5"}},
	} {
		for i, equation := range []string{c.Equation, testenv.Moved(c.Equation, rand.New(rand.NewPCG(1, 2)))} {
			b.Run(c.name+[]string{"/plain", "/moved"}[i], func(b *testing.B) {
				var set *Set
				start := cpuSeconds(b)
				for c.Equation = equation; b.Loop(); {
					set = findGeneral(b, c.Source)
				}
				b.ReportMetric((cpuSeconds(b)-start)/float64(b.N), "cpu-s")

				ctx, cancel := context.WithTimeout(b.Context(), singularPatience)
				defer cancel()
				command, finished := singularCommand(ctx, b, singularScript(set.Equation(), 1)), 0.0
				if out, err := command.CombinedOutput(); ctx.Err() == nil {
					require.NoError(b, err, string(out))
					require.Regexp(b, `^(\d+\n)+$`, string(out), "Singular reports its errors only in the output")
					finished = 1
				}
				b.ReportMetric((command.ProcessState.UserTime() + command.ProcessState.SystemTime()).Seconds(), "Singular-cpu-s")
				b.ReportMetric(finished, "Singular-finished")
			})
		}
	}
}
