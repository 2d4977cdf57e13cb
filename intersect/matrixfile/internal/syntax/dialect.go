package syntax

import (
	"regexp"
	"strings"
)

// A Dialect says what is no code in one system. It is known by a sign in the
// text. The mark of another system starts a comment only where it cannot hide
// code: # counts in Magma, // and % divide in Python.
type Dialect struct {
	sign        func() *regexp.Regexp
	comments    string // the marks that start one
	stringMarks string // of strings with escapes, even outside brackets
	edges       bool   // the text is a graph, which may have many lines, and -- on each
}

const pythonComments = `# """ ''' /*`

// The first dialect whose sign occurs is taken.
var dialects = []Dialect{
	{ // Sage, where it has Magma's words for rings
		sign:     Pattern(`(?m)^(sage:|def \w+\(|\w+ *= *[Mm]atrix\((Integers|IntegerRing|RationalField)\()`),
		comments: pythonComments, stringMarks: `"'`,
	},
	{ // Magma
		sign: Pattern(`(?m)\bend (for|while|function|procedure);|\b(Integers|Rationals|IntegerRing|RationalField)\(\)|\b(LatticeWithGram|SymmetricMatrix)\(|` +
			`(\.\.|:=|\b(if|to|eq|ne|[lg][te]|print|while|assert)) *#[ \w]|#\w+ *;.*(:=|~)`),
		comments: `// /*`, stringMarks: `"`,
	},
	{ // Singular
		sign:     Pattern(`(?m)^\s*(intmat|bigintmat|matrix) +\w+ *\[|^LIB "`),
		comments: `// /*`, stringMarks: `"`,
	},
	{ // Macaulay2
		sign:     Pattern(`(?m)^i+\d+ : |\b(matrix|mutableMatrix) *(\(\w+, *)?\{`),
		comments: `-- -*`, stringMarks: `"`,
	},
	{ // Mathematica
		sign:     Pattern(`(?m)^In\[\d+\]:=|(^|=)\s*\{\s*\{`),
		comments: `(*`,
	},
	{ // GAP, Maple
		sign:     Pattern(`(?m)^gap>|\b(od|fi|end do|restart)[;:]|^with\(|:=.*;;`),
		comments: `# (*`, stringMarks: `"`,
	},
	{ // Magma, since a comment would hide an assignment
		sign:     Pattern(`(?m)^[^#\n]*:=(?s:.*)#[^=\n]*(;|\b(then|do)\b).*(:=|~)`),
		comments: `// /*`, stringMarks: `"`,
	},
	{ // Magma, GAP or Maple
		sign:     Pattern(`(?m)^[^#\n]*:=`),
		comments: `# // /* (*`,
	},
	{ // PARI/GP
		sign:     Pattern(`\bgp ?>|\b(mat(det|rank|size)|qf\w+)\(|\bfor\(\w+ ?=[^;]*,|\w ?= ?#\w|#\w+ *;.*=`),
		comments: `\\ /*`, stringMarks: `"`,
	},
	{ // Oscar
		sign:     Pattern(`(?m)^(julia>|using \w)|\b(ZZ|QQ)\[ ?-?\d|_lattice\(;? ?gram|^#=\s`),
		comments: `# #= """`, stringMarks: `"`,
	},
	{ // Sage, Python
		sign:     Pattern(`(?m)^\s*(sage:|>>>|(from \S+ )?import \w|def \w+\()|\b([Mm]atrix|array)\(`),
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

	inputPrompt  = Pattern(`^ *(sage:|gap>|julia>|magma>|(\([\d:]+\) )?gp ?>|>>?>?( |$)|\? |i+\d+ :|In ?\[\d*\] ?:=?)`)
	innerPrompt  = Pattern(`^ *(\.{3,4}:|>)`)
	outputPrompt = Pattern(`^ *(%\d+ =|o+\d+ =|Out ?\[\d+\](//\w+)? ?[=:])`)
)

// DialectOf looks at both ends of the text. Between them, a long one has rows.
func DialectOf(text string) Dialect {
	const end = 32 << 10
	if len(text) > 2*end {
		text = text[:end] + "\n" + text[len(text)-end:]
	}
	for _, d := range dialects {
		if d.sign().MatchString(text) {
			return d
		}
	}
	return AnyDialect
}

func (d Dialect) owns(mark string) bool { return strings.Contains(" "+d.comments+" ", " "+mark+" ") }

// Known reports whether the dialect is that of a system.
func (d Dialect) Known() bool { return d.sign != nil }

// Singular's "intmat M[2][2] = 1, 2, 2, 1" and Maple's "<<1 | 2>, <2 | 1>>"
// have no brackets to hold their lines together.
var (
	SingularMatrix = Pattern(`^\s*(intmat|bigintmat|matrix) +(\w+) *\[(\w+)\] *\[(\w+)\]\s*=`)
	MapleMatrix    = Pattern(`^\s*(\w+ *:= *)?(Matrix\()?<\s*(<|-?\d[\d/]*\s*[,|]|$)`)
)
