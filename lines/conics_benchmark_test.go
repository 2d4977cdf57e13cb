//go:build unix

package lines

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/testenv"
)

// ruppertInSingular returns a program that prints the number of planes with a reducible section, modulo one prime
// and in one random chart, or −1 if there is a line. It takes the cokernel of Ruppert's matrix.
func ruppertInSingular(equation string) string {
	return fmt.Sprintf(`ring R = 200000033, (x, y, z, w, a, b, c), dp;
poly F = %s;
map move = R, x + 3571*w, y - 977*w, z + 61283*w, w, a, b, c;
poly f = subst(move(F), w, a*x + b*y + c*z);
ideal v = x, y, z;
ideal fields;
int i, j;
for (i = 1; i <= 3; i++) { for (j = 1; j <= 6; j++) {
  fields[6*i + j - 6] = (v^2)[j]*diff(f, v[i]) + diff((v^2)[j], v[i]);
} }
matrix M = coeffs(fields, v^5 + v, x*y*z);
ring S = 200000033, (a, b, c), (dp, C);
vdim(std(transpose(module(imap(R, M)))));
quit;
`, equation)
}

// BenchmarkConics has in cpu-s the time for all conics over Q, with the proof and their intersection numbers.
// Singular-cpu-s is that of Singular for the Gröbner basis alone, modulo one prime.
func BenchmarkConics(b *testing.B) {
	for _, c := range [][2]string{
		{"mukai", mukaiQuartic}, {"heisenberg", heisenberg}, {"klein", overKlein},
		{"quartic-32", "x*y*(x - y)*(x - 3*y) - z*w*(z - w)*(z - 3*w)"},
		{"one-orbit", oneOrbit},
		{"no-conics", "x^4 + y^4 + z^4 + w^4 + x^3*w + 3*x*y^2*z + 5*y*z^2*w + 2*x*y*w^2"},
	} {
		for i, equation := range []string{c[1], testenv.Moved(c[1], rand.New(rand.NewPCG(1, 2)))} {
			b.Run(c[0]+[]string{"/plain", "/moved"}[i], func(b *testing.B) {
				var conics *Conics
				start := cpuSeconds(b)
				for b.Loop() {
					conics = findConics(b, Source{Equation: equation})
				}
				b.ReportMetric((cpuSeconds(b)-start)/float64(b.N), "cpu-s")

				command := singularCommand(b.Context(), b, ruppertInSingular(equation))
				out, err := command.CombinedOutput()
				require.NoError(b, err, string(out))
				planes := -1
				if conics.Lines().Len() == 0 {
					planes = conics.Curves() / 2
				}
				require.Equal(b, strconv.Itoa(planes), strings.TrimSpace(string(out)))
				b.ReportMetric((command.ProcessState.UserTime() + command.ProcessState.SystemTime()).Seconds(), "Singular-cpu-s")
				b.ReportMetric(1, "Singular-finished")
			})
		}
	}
}
