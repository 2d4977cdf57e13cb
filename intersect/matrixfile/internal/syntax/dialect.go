package syntax

import (
	"strings"

	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/numeral"
)

// A Dialect says what is no code in one system. It is known by a sign in the
// text. The mark of another system starts a comment only where it cannot hide
// code: # counts in Magma, // and % divide in Python.
type Dialect struct {
	sign        lazy.Pattern
	comments    string // the marks that start one
	stringMarks string // of strings with escapes, even outside brackets
	edges       bool   // the text is a graph, which may have many lines, and -- on each
}

const pythonComments = `# """ ''' /*`

// The first dialect whose sign occurs is taken.
var dialects = []Dialect{
	{ // Sage, where it has Magma's words for rings
		sign:     lazy.Regexp(`(?m)^(sage:|def \w+\(|\w+ *= *[Mm]atrix\((Integers|IntegerRing|RationalField)\()`),
		comments: pythonComments, stringMarks: `"'`,
	},
	{ // Magma
		sign: lazy.Regexp(`(?m)\bend (for|while|function|procedure);|\b(Integers|Rationals|IntegerRing|RationalField)\(\)|\b(LatticeWithGram|SymmetricMatrix)\(|` +
			`(\.\.|:=|\b(if|to|eq|ne|[lg][te]|print|while|assert)) *#[ \w]|#\w+ *;.*(:=|~)`),
		comments: `// /*`, stringMarks: `"`,
	},
	{ // Singular
		sign:     lazy.Regexp(`(?m)^\s*(intmat|bigintmat|matrix) +\w+ *\[|^LIB "`),
		comments: `// /*`, stringMarks: `"`,
	},
	{ // Macaulay2
		sign:     lazy.Regexp(`(?m)^i+\d+ : |\b(matrix|mutableMatrix) *(\(\w+, *)?\{`),
		comments: `-- -*`, stringMarks: `"`,
	},
	{ // Mathematica
		sign:     lazy.Regexp(`(?m)^In\[\d+\]:=|(^|=)\s*\{\s*\{`),
		comments: `(*`,
	},
	{ // GAP, Maple
		sign:     lazy.Regexp(`(?m)^gap>|\b(od|fi|end do|restart)[;:]|^with\(|:=.*;;`),
		comments: `# (*`, stringMarks: `"`,
	},
	{ // Magma, since a comment would hide an assignment
		sign:     lazy.Regexp(`(?m)^[^#\n]*:=(?s:.*)#[^=\n]*(;|\b(then|do)\b).*(:=|~)`),
		comments: `// /*`, stringMarks: `"`,
	},
	{ // Magma, GAP or Maple
		sign:     lazy.Regexp(`(?m)^[^#\n]*:=`),
		comments: `# // /* (*`,
	},
	{ // PARI/GP
		sign:     lazy.Regexp(`\bgp ?>|\b(mat(det|rank|size)|qf\w+)\(|\bfor\(\w+ ?=[^;]*,|\w ?= ?#\w|#\w+ *;.*=`),
		comments: `\\ /*`, stringMarks: `"`,
	},
	{ // Oscar
		sign:     lazy.Regexp(`(?m)^(julia>|using \w)|\b(ZZ|QQ)\[ ?-?\d|_lattice\(;? ?gram|^#=\s`),
		comments: `# #= """`, stringMarks: `"`,
	},
	{ // Sage, Python
		sign:     lazy.Regexp(`(?m)^\s*(sage:|>>>|(from \S+ )?import \w|def \w+\()|\b([Mm]atrix|array)\(`),
		comments: pythonComments, stringMarks: `"'`,
	},
}

var (
	// AnyDialect is that of a text without a sign, such as a table.
	AnyDialect = Dialect{comments: `# % // -- \\ /* (* -* #=`}
	// GraphDialect is that of lists of edges.
	GraphDialect = Dialect{comments: `# % // /*`, edges: true}

	blockComments = [][2]string{{"/*", "*/"}, {"(*", "*)"}, {"-*", "*-"}, {"#=", "=#"}, {`"""`, `"""`}, {"'''", "'''"}}
	lineComments  = []string{"#", "%", "//", "--", `\\`}

	inputPrompt  = lazy.Regexp(`^ *(sage:|gap>|julia>|magma>|(\([\d:]+\) )?gp ?>|>>?>?( |$)|\? |i+\d+ :|In ?\[\d*\] ?:=?)`)
	innerPrompt  = lazy.Regexp(`^ *(\.{3,4}:|>)`)
	outputPrompt = lazy.Regexp(`^ *(%\d+ =|o+\d+ =|Out ?\[\d+\](//\w+)? ?[=:])`)
)

// DialectOf looks at both ends of the text. Between them, a long one has rows.
func DialectOf(text string) Dialect {
	const end = 32 << 10
	if len(text) > 2*end {
		text = text[:end] + "\n" + text[len(text)-end:]
	}
	if OnlyNumbers(text) {
		return AnyDialect
	}
	text = shortenRows(text)
	for _, d := range dialects {
		if d.sign().MatchString(text) {
			return d
		}
	}
	return AnyDialect
}

// inRows holds the bytes of a plain row of numbers.
const inRows = numeral.Digits + "-, \t"

// OnlyNumbers reports whether a text has nothing but plain rows of numbers.
func OnlyNumbers(text string) bool { return strings.TrimLeft(text, inRows+"\n") == "" }

// shortenRows drops the middle of each long run of numbers. No sign of a dialect
// depends on that, and searching it would take longer than reading the matrix.
func shortenRows(text string) string {
	const end = 8
	var short strings.Builder
	for text != "" {
		rest := strings.TrimLeft(text, inRows)
		run := text[:len(text)-len(rest)]
		if len(run) > 2*end && strings.TrimSpace(run) != "" {
			run = run[:end] + run[len(run)-end:]
		}
		other := min(1, len(rest))
		short.WriteString(run)
		short.WriteString(rest[:other])
		text = rest[other:]
	}
	return short.String()
}

func (d Dialect) owns(mark string) bool { return strings.Contains(" "+d.comments+" ", " "+mark+" ") }

// Known reports whether the dialect is that of a system.
func (d Dialect) Known() bool { return d.sign != nil }

// Singular's "intmat M[2][2] = 1, 2, 2, 1" and Maple's "<<1 | 2>, <2 | 1>>"
// have no brackets to hold their lines together.
var (
	SingularMatrix = lazy.Regexp(`^\s*(intmat|bigintmat|matrix) +(\w+) *\[(\w+)\] *\[(\w+)\]\s*=`)
	MapleMatrix    = lazy.Regexp(`^\s*(\w+ *:= *)?(Matrix\()?<\s*(<|-?\d[\d/]*\s*[,|]|$)`)
)
