package matrixfile

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/halt"
)

// dotSamples has for each graph its vertices, with any weight but -2, and then its edges, with any multiplicity but 1.
var dotSamples = map[string]string{
	// Names, strings and comments.
	`GRAPH <G> { NODE [weight=-1] p; SubGraph { "node" } }`:  "p(-1) node(-1)",
	`graph /* { */ 1 { "p" + "q" -- <pq2> -- pq }`:           "pq pq2 pq~pq2*2",
	"graph { \"p\\\nq\" -- \"r\\\"\" -- \"s\\\\\" }":         `pq r" s\\ pq~r" r"~s\\`,
	`graph { 7p -- é; 1.5.5 }`:                               "7 p é 1.5 .5 p~é",
	`graph { p:n -- q:port:sw; "p:n" }`:                      "p q p:n p~q",
	"graph { p // -- q\n r # -- s\n /*/ t */ u }":            "p r u",
	`graph { tooltip=<<b>"</b>> p -- q; graph [weight=-5] }`: "p q p~q",
	"The curves:\n```dot\ngraph { p -- q }\n```":             "p q p~q",

	// Lists and subgraphs.
	`graph { p, q -- r }`:                                    "p q r p~r q~r",
	`graph { p, p -- r }`:                                    "p r p~r*2",
	`graph { {p p} -- r -- {} -- s }`:                        "p r s p~r",
	`graph { p, q [weight=-1] {r s} [weight=-3] }`:           "p(-1) q(-1) r s",
	`graph { subgraph s {p} subgraph s {{q}} -- r }`:         "p q r p~r q~r",
	`graph { subgraph s {p} { subgraph s {q} -- r } }`:       "p q r q~r",
	`graph { subgraph s {p} -- r -- subgraph s {q} }`:        "p r q p~r*2 r~q*2",
	`graph { {p -- q [weight=2]} -- r [weight=3] }`:          "p q r p~q*2 p~r*3 q~r*3",
	`graph { p; node [weight=-1] p q; node [weight=""] r }`:  "p q(-1) r",
	`graph { {edge [weight=3] p -- q} -- r }`:                "p q r p~q*3 p~r q~r",
	`graph { subgraph s {node [weight=0]} p subgraph s {q}}`: "p q(0)",
	`graph { subgraph s {p} node [weight=0] subgraph s {q}}`: "p q(0)",

	// Repeated edges.
	`graph { p -- q [key=k, weight=2]; q -- p [key="k"] }`:  "p q p~q*2",
	`graph { p -- q [key=""]; p -- q [key=""]; p -- q }`:    "p q p~q*2",
	`graph { p -- q [key=1]; p -- q [key=" 1"] }`:           "p q p~q*2",
	`graph { edge [key=1] p -- q [Key=1]; p -- q [Key=1] }`: "p q p~q*2",
	`strict graph { p -- q [weight=2]; q -- p [weight=3] }`: "p q p~q*3",
	`strict graph { p -- q; edge [weight=3] p -- q }`:       "p q p~q",
	`strict graph { p -- q; p -- q [key=1 weight=3] }`:      "p q p~q",
	`strict digraph { p -> q [key=1]; p -> q [key=1] }`:     "p q p~q",

	// Attributes.
	`graph { p [label="&minus;1"] q [label=<E<sub>1</sub><br/><i>&#45;3</i>>] }`: "p(-1) q(-3)",
	`graph { p [label="E\l-1\l"] q [xlabel="F\n0"] r [label=E3] }`:               "p(-1) q(0) r",
	`graph { p -- q [label=<<b>3</b>>] [color=red; style=dashed,] }`:             "p q p~q*3",
	`graph { p -- q [label="P_{1}"]; q -- r [label="(0:0:1)"] }`:                 "p q r p~q q~r",
	`graph { p -- q; q -- r [style=invis weight=0]; p -- p [weight=-1] }`:        "p(-1) q r p~q",
}

func TestDOT(t *testing.T) {
	for text, want := range dotSamples {
		m, _, err := parseSample(t, ", given -2", text)
		require.NoError(t, err, text)
		var vertices, edges []string
		for i, row := range strings.Split(inline(t, m), "; ") {
			entries := strings.Fields(row)
			vertices = append(vertices, strings.TrimSuffix(m.Label(i)+"("+entries[i]+")", "(-2)"))
			for j, entry := range entries {
				if j > i && entry != "0" {
					edges = append(edges, strings.TrimSuffix(m.Label(i)+"~"+m.Label(j)+"*"+entry, "*1"))
				}
			}
		}
		assert.Equal(t, want, strings.Join(append(vertices, edges...), " "), text)
	}
}

func TestRefusedDOT(t *testing.T) {
	for statements, want := range map[string]string{
		`p -> q`:                             `expected a name or a value, but found "->"`,
		`p;; q`:                              `found ";"`,
		`p + "q"`:                            `found "+"`,
		`"p" + q`:                            "expected a quoted string",
		`p:a:b:c`:                            `found ":"`,
		`p, {q} -- r`:                        `found "{"`,
		`p [bold]`:                           "expected =",
		`node; p`:                            "expected [",
		`subgraph s -- p`:                    "expected {",
		`p -- edge`:                          `found "edge"`,
		`p -- "q`:                            `found "\""`,
		`p -- <q`:                            `found "<"`,
		`p /* q`:                             `found "/"`,
		`{ p`:                                `found "the end"`,
		`p } graph { q`:                      "one graph",
		`p -- q; {p -- q [key=1]}`:           "another key",
		`p -- p`:                             "loop",
		`p -- q [key=1]; q -- p [key=2]`:     "another key",
		`p -- q [style="bold,invis" mult=5]`: "invisible",
		`p [style=invisible]`:                "invisible",
		`p -- q [color=transparent]`:         "invisible",
		`p -- q [penwidth=0]`:                "invisible",
		`p -- q [color="red:red"]`:           "in doubt",
		`p -- q [label="m = 2"]`:             "in doubt",
		`p -- q [label=x2]`:                  "in doubt",
		`p -- q [weight=2 Weight=3]`:         "in doubt",
		`p [label=<-2<sup>3</sup>>]`:         "may be its self-intersection",
		`p [weight=-1 label=-3]`:             "two self-intersections",
		strings.Repeat("{", 1_000_000):       "limit of 100",
	} {
		_, _, err := parseSample(t, ", given -2", "strict graph { p [tooltip=\"\n\"] /*\n*/ "+statements+" }")
		assert.ErrorContains(t, err, "line 3 ", want)
		assert.ErrorContains(t, err, want)
	}
}

func TestRepeatedEdgeIsRefusedAtItsLine(t *testing.T) {
	_, _, err := parseSample(t, ", given -2", "graph { p -- q\n q -- p [weight=2]\n}")
	assert.ErrorContains(t, err, `line 2 of the DOT graph: the edge between "p" and "q" is given more than once`)
}

func TestDOTThatAsksForTooMuch(t *testing.T) {
	ends := strings.Repeat("p,", 300) + "p -- " + strings.Repeat("q,", 300) + "q"
	for _, statements := range []string{
		fmt.Sprintf("%s [tooltip=%s]", ends, strings.Repeat("x", 10_000)),
		strings.Repeat("p,", 5000) + "p -- " + strings.Repeat("q,", 5000) + "q",
		strings.Repeat(" ", 4*maxDOT),
	} {
		_, err := read("graph {" + statements + "}")
		assert.ErrorContains(t, err, "larger than the limit")
	}
}

func TestCancelledDOT(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var err error
	stopped := halt.Try(func() { _, err = (&parser{ctx: ctx}).readDOT("graph { p -- q }") })
	assert.ErrorIs(t, errors.Join(stopped, err), context.Canceled)
}

// FuzzDOT checks that no graph causes a panic, or a message that is unsafe to show.
func FuzzDOT(f *testing.F) {
	for text := range dotSamples {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		p := parser{ctx: t.Context(), ReadOptions: ReadOptions{SelfIntersection: big.NewRat(-2, 1)}}
		_, err := p.readDOT(strings.ReplaceAll(text, "```", "")) // text around a graph is left to FuzzRead
		require.False(t, strings.ContainsAny(fmt.Sprint(err), "\x00\x1b\n"), "%q", err)
	})
}
