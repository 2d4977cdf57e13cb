package lines

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/testenv"
)

// spelled puts the formulas, in brackets, in the place of their names. A formula may use the later names.
func spelled(equation string, namesAndFormulas ...string) string {
	for i := 0; i < len(namesAndFormulas); i += 2 {
		equation = strings.ReplaceAll(equation, namesAndFormulas[i], "("+namesAndFormulas[i+1]+")")
	}
	return equation
}

// The surfaces with the most nodes known in their degrees, each named after its author.
// Their formulas and their numbers of nodes are at second hand.
var manyNodes = []struct {
	name string
	Source
	nodes, lines int
}{
	{"labs", Source{Field: "7*a^3 + 7*a + 1", Equation: spelled("P - (z + (49*a^2 - 7*a + 50)*w)*C^2",
		"P", "x^7 - 21*x^5*y^2 + 35*x^3*y^4 - 7*x*y^6 + 7*z*R*(R - 4*z^2)^2 - 64*z^7",
		"C", "(z + w)*R - (84*a^2 + 384*a + 56)/49*z^3 - (224*a^2 - 24*a + 196)/49*z^2*w"+
			" - (196*a^2 - 24*a + 196)/49*z*w^2 - (56*a^2 - 8*a + 56)/49*w^3",
		"R", "x^2 + y^2")}, 99, 14},
	{"endrass", Source{Equation: spelled("64*(x^2 - w^2)*(y^2 - w^2)*((x + y)^2 - 2*w^2)*((x - y)^2 - 2*w^2) - Q^2",
		"Q", "4*(1 + S)*R^2 - 2*R*(4*(2 + S)*z^2 + (2 + 7*S)*w^2) + 16*z^4 - 8*(1 - 2*S)*z^2*w^2 + (1 + 12*S)*w^4",
		"R", "x^2 + y^2", "S", "sqrt(2)")}, 168, 0},
	{"barth-10", Source{Equation: spelled("8*P*Q + (3 + 5*G)*w^2*(R - w^2)^2*(R - (2 - G)*w^2)^2",
		"P", "(x^2 - G^4*y^2)*(y^2 - G^4*z^2)*(z^2 - G^4*x^2)", "Q", "2*(x^4 + y^4 + z^4) - R^2",
		"R", "x^2 + y^2 + z^2", "G", "(1 + sqrt(5))/2")}, 345, 10},
	{"sarti", Source{Equation: spelled("243*S - 22*(x^2 + y^2 + z^2 + w^2)^6",
		"S", "33*sqrt(5)*(A*B*(A - B) + B*C*(B - C) + C*A*(C - A)) + 19*(A*B*(A + B) + B*C*(B + C) + C*A*(C + A))"+
			" + 10*(A^3 + B^3 + C^3) - 14*L*(A*B + B*C + C*A) + (2*L^2 - 352*M)*(A + B + C)"+
			" - 6*L*(A^2 + B^2 + C^2) + 336*L*M + 48*A*B*C",
		"A", "x^2*y^2 + z^2*w^2", "B", "x^2*z^2 + y^2*w^2", "C", "x^2*w^2 + y^2*z^2",
		"L", "x^4 + y^4 + z^4 + w^4", "M", "(x*y*z*w)^2")}, 600, 24},
}

func TestSurfacesWithManyNodes(t *testing.T) {
	for i, c := range manyNodes[:3] { // the last is for the benchmark alone
		t.Run(c.name, func(t *testing.T) {
			if i > 0 {
				testenv.Long(t)
			}
			set := findGeneral(t, c.Source)
			require.Len(t, set.Singularities(), c.nodes)
			assert.Equal(t, []int{c.lines, c.lines + c.nodes}, []int{set.Len(), set.Curves()})
		})
	}
}

// BenchmarkManyNodes includes the exact equations of the lines and of the nodes.
func BenchmarkManyNodes(b *testing.B) {
	for _, c := range manyNodes {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				set := findGeneral(b, c.Source)
				_, err := set.Orbits(b.Context())
				require.NoError(b, err)
				points, err := set.PointOrbits(b.Context())
				require.NoError(b, err)
				last := points[len(points)-1]
				require.Equal(b, c.nodes, last.First+last.Size)
			}
		})
	}
}
