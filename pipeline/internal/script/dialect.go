package script

import (
	"github.com/zariski-chambers/zariski/internal/lazy"
)

// A dialect says how a system cuts its text into statements. What the
// statements mean is common to all, since their words hardly clash.
type dialect struct {
	name string
	// telltale matches the start of a statement that only this system has.
	telltale string
	comment  string // matches a comment that starts here
	// freeForm is set where only a semicolon ends a statement.
	freeForm bool
	// blocks holds the words that open a block, which end, fi or od closes.
	blocks string
	// firstIndex numbers the first entry of a list.
	firstIndex int
	// rationalSlashes is set where // divides, rather than rounds.
	rationalSlashes bool

	telltales, comments lazy.Pattern
}

const (
	hashComment  = `#.*`
	blockComment = `(?s:/\*.*?\*/)`
	starComment  = `(?s:\(\*.*?\*\))`
	// A comment of any system, where it is the first thing on its line.
	anyComment = `(?:#|%|//|--).*|` + blockComment + `|` + starComment
)

var (
	singular = &dialect{
		name: "Singular", telltale: `q?ring +\w+ *[=;]|(?:poly|ideal) +\w+ *=[^=]|LIB *"`,
		comment: `//.*|` + blockComment, freeForm: true, firstIndex: 1,
	}
	sage = &dialect{
		name: "Sage", comment: hashComment,
		telltale: `\w+\.<|\w+ *= *[\w()]+\[ *['"]|.*\.(?:gens?|inject_variables)\(|from [\w.]+ import|(?:[\w, ()]+= *)?(?:\w+\.)?(?:var|symbols|polygens?)\(|[\w, ()]+= *(?:PolynomialRing|ProjectiveSpace)\(`,
	}
	// plain is for Maple, and for whatever shows no telltale.
	plain = &dialect{
		comment: hashComment + `|` + starComment + `|` + blockComment, blocks: "if do proc", firstIndex: 1, rationalSlashes: true,
	}
	// The first dialect whose telltale occurs is taken.
	dialects = []*dialect{
		singular,
		{
			name: "Oscar", telltale: `using +(?:Oscar|Nemo|Hecke|AbstractAlgebra)|\w+ *,[\w, ()]+= *(?:\w*_ring|\w+_field|PolynomialRing\(.*\[ *[":]|\w+ *\[ *[":])`,
			comment: `(?s:#=.*?=#)|` + hashComment, blocks: "if for while function begin let try do", firstIndex: 1, rationalSlashes: true,
		},
		sage,
		{
			name: "GAP", telltale: `\w+ *:= *(?:(?:Indeterminate|X)\(|PolynomialRing\( *Rationals *,)|AssignGeneratorVariables|LoadPackage|.*:=.*;;`,
			comment: hashComment, freeForm: true, blocks: "if do function", firstIndex: 1,
		},
		{
			name: "Magma", telltale: `\w+ *<[\w, \[\]]+> *:=|\w+ *:= *(?:PolynomialRing|ProjectiveSpace|Rationals|RationalField)\(`,
			comment: `//.*|` + blockComment, freeForm: true, blocks: "if do function procedure case try", firstIndex: 1,
		},
		{
			name: "Macaulay2", telltale: `\w+ *:?= *(?:QQ|ZZ/\d+) *\[|\w+ *= *(?:toField|(?:QQ|ZZ|CC|RR|kk|GF|\(ZZ)\b)|\w+ *= *ideal\b|needsPackage|loadPackage|(?:QQ|ZZ/\d+) *\[`,
			comment: `--.*|(?s:-\*.*?\*-)`,
		},
		{
			name: "PARI/GP", telltale: `\A\s*\\\\|.*;[ \t]*\\\\|.*\\\\ *\pL\pL[ \pL\d,.':]*$|.*\b(?:Mod|quadgen|ffgen|subst|substvec)\(`,
			comment: `\\\\.*|` + blockComment, firstIndex: 1,
		},
		{name: "Mathematica", telltale: `.*\b(?:Sqrt|Exp|Expand|Clear|ClearAll)\[|\w+\[\w+_[,\]]`, comment: starComment, firstIndex: 1},
	}

	prompts      = lazy.Regexp("(?m)^[ \\t]*(?:```\\w*|(?:sage:|\\.\\.\\.\\.:|julia>|gap>|>>>|>|\\?|i\\d+ :|In\\[\\d+\\]:=) ?)")
	commentLines = lazy.Regexp(`(?m)^[ \t]*(?:` + anyComment + `)`)
	lineComment  = lazy.Regexp(`^(?:` + anyComment + `)`)
)

func init() {
	for _, d := range append(dialects, plain) {
		d.telltales = lazy.Regexp(`(?m)(?:^|;)[ \t]*(?:` + d.telltale + `)`)
		d.comments = lazy.Regexp(`^(?:` + d.comment + `)`)
	}
}

func dialectOf(text string) *dialect {
	code := commentLines().ReplaceAllString(text, "")
	for _, d := range dialects {
		if d.telltales().MatchString(code) {
			return d
		}
	}
	return plain
}
