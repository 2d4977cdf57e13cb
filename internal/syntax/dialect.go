package syntax

import (
	"regexp"
	"strings"

	"github.com/zariski-chambers/zariski/internal/lazy"
)

// Words is a set of words or signs.
type Words map[string]bool

// WordsOf returns those of a list that is separated by blanks.
func WordsOf(list string) Words {
	set := Words{}
	for word := range strings.FieldsSeq(list) {
		set[word] = true
	}
	return set
}

// A Trait is something that only some systems do.
type Trait uint32

// The traits of the grammar.
const (
	byLine       Trait = 1 << iota // a line break ends a statement that is complete
	backslash                      // a backslash joins two lines
	nestsComment                   // a comment in brackets may hold another
	longStrings                    // a string may have several lines
	tuples                         // a, b = b, a needs no brackets
	indents                        // a block is what is indented
	braces                         // a block is a keyword, a bracket and a statement, which may be in braces
	multiplies                     // neighbours are factors
	arrows                         // x -> x^2 is a function

	// The traits of the meaning.

	Towers         // a^b^c is a^(b^c)
	PrincipalRoots // (-8)^(1/3) is not -2
	Floats         // 1/3 is rounded
	Lazy           // a value that a name gets later enters the polynomials that have the name
	HoldsArguments // a function can assign to a name that is passed to it
	SharesLists    // a function can change a list or a matrix that is passed to it
	OwnLocals      // what a function assigns to is local, unless it is declared global
	FromZero       // the first index is 0
)

// A Dialect is what the manual of one system says about its text.
type Dialect struct {
	Name string
	// The ending of a file or the pattern of a prompt names the system. Where none does and several dialects
	// fit a text, words that few others have decide.
	endings, prompt string
	own             Words
	// unparsed matches statements of the system that this grammar lacks. They spoil names as any other that is not
	// understood, but do not speak against the dialect. It may be nil.
	unparsed func() *regexp.Regexp

	traits      Trait
	comments    []string // pairs of marks; the end of a line is written as $
	quotes      []string // a string ends with the mark that began it
	terminators string
	lists       string // the brackets that open one
	fraction    string // the sign that divides integers exactly, if any

	assigns Words
	update  string // the sign that follows the operator in a += b
	option  string // the sign that names an argument
	// infix and prefix hold the operators, none of which assigns. Those of arithmetic are the same
	// everywhere, but for ^ in Python and ** in Macaulay2.
	infix, prefix, postfix Words
	commands               Words // they take an argument without brackets
	// Recalls holds the words for the values of earlier statements. A number may follow them.
	Recalls Words
	// A block opens with a keyword, and its parts are joined by others. Without words that close it,
	// it ends with its last part.
	opens, joins, closes Words
}

// Has reports whether the dialect has the trait.
func (d *Dialect) Has(t Trait) bool { return d.traits&t != 0 }

// IsPython reports whether the system is Python, or is built on it as Sage is.
func (d *Dialect) IsPython() bool { return d.Has(indents) }

// Divides reports whether the operator is an exact quotient, of polynomials at least.
func (d *Dialect) Divides(operator string) bool { return operator == "/" || operator == d.fraction }

func infix(more string) Words  { return WordsOf("+ - * / ^ " + more) }
func prefix(more string) Words { return WordsOf("+ - " + more) }

var marks = strings.Fields

// SingularTypes holds the words that declare a name there.
var SingularTypes = WordsOf(typeList)

const typeList = "ring qring poly number int bigint ideal matrix intmat bigintmat intvec vector module list " +
	"map string link def resolution"

// The dialects.
var (
	// Paper is the notation of papers and of LaTeX, with definitions such as t = 6 between the formulas.
	Paper = &Dialect{
		Name: "a paper", traits: multiplies | Towers | PrincipalRoots | Lazy,
		comments: marks("# $ /* */ (* *)"), terminators: ";,.:", lists: "([{", fraction: "//",
		infix: infix("** // = =="), prefix: prefix(""),
	}
	Sage = &Dialect{
		Name: "Sage", endings: ".sage .spyx", prompt: `sage:|\.{4}:`,
		own: WordsOf("sage QQ ZZ QQbar GF PolynomialRing ProjectiveSpace NumberField var gens gen inject_variables " +
			"IntegralLattice MatrixSpace"),
		unparsed: lazy.Regexp(`^match\b(?s:.*):\s+case\b`),
		traits:   byLine | backslash | tuples | indents | Towers | PrincipalRoots | SharesLists | OwnLocals | FromZero,
		comments: marks("# $"), quotes: marks(`""" ''' " '`), terminators: ";", lists: "([{", fraction: "/",
		assigns: WordsOf("= :="), update: "=", option: "=",
		infix:  infix("** // % @ & | ^^ << >> < <= > >= == != .. and or not in is if else for as import"),
		prefix: prefix("~ * ** not"), commands: WordsOf("print return assert del global nonlocal import from raise time"),
		opens: WordsOf("if elif else for while try except finally with def class"), Recalls: WordsOf("_ __"),
	}
	// Python is read only where something points to it. Otherwise its text passes for Sage's.
	Python = func() *Dialect {
		d := *Sage
		d.Name, d.endings, d.prompt, d.own = "Python", ".py", `>>>|\.{3} `, WordsOf("sympy numpy")
		d.traits, d.fraction = d.traits|Floats, ""
		return &d
	}()
	Magma = &Dialect{
		Name: "Magma", endings: ".mag .magma .mgm", prompt: `[Mm]agma ?>`,
		own: WordsOf("Rationals RationalField Integers GF IntegerRing PolynomialRing ProjectiveSpace Scheme Surface " +
			"LatticeWithGram SymmetricMatrix Factorization"),
		traits:   backslash | longStrings | tuples | OwnLocals,
		comments: marks("// $ /* */"), quotes: marks(`"`), terminators: ";", lists: "([{<", fraction: "/",
		assigns: WordsOf(":="), update: ":=", option: ":=",
		infix: infix("! !! = .. -> :-> @ @@ ` div mod cat eq ne lt le gt ge cmpeq cmpne and or xor in notin subset " +
			"join meet diff by select else where is"),
		prefix:   prefix(`# ~ & * \ not assigned`),
		commands: WordsOf("print printf fprintf return assert time load delete local error break continue"),
		opens:    WordsOf("if for while repeat case try function procedure"),
		joins:    WordsOf("then else elif do to when catch"), closes: WordsOf("end until"),
	}
	Macaulay2 = &Dialect{
		Name: "Macaulay2", endings: ".m2", prompt: `i+\d+ :`,
		own:      WordsOf("QQ ZZ CC GF ideal toField needsPackage loadPackage mutableMatrix Proj"),
		traits:   byLine | longStrings | arrows | FromZero,
		comments: marks("-- $ -* *-"), quotes: marks(`/// "`), terminators: ";", lists: "([{", fraction: "/",
		assigns: WordsOf("= := <-"), update: "=", commands: WordsOf("time elapsedTime return"),
		infix: infix("** // % _ # #? .. ..< => : | || ++ << < <= > >= == != === =!= and or"), prefix: prefix("# << not"),
		postfix: WordsOf("!"), opens: WordsOf("if for while try"),
		joins: WordsOf("then else do list in from to when"), Recalls: WordsOf("o oo ooo"),
	}
	Singular = &Dialect{
		Name: "Singular", endings: ".sing .sng .lib", own: WordsOf("ring poly intmat LIB minpoly dp"),
		traits:   backslash | longStrings | tuples | braces,
		comments: marks("// $ /* */"), quotes: marks(`"`), terminators: ";", lists: "([", assigns: WordsOf("="),
		infix: infix("** % .. < <= > >= == != <> && || div mod and or"), prefix: prefix("! not"), postfix: WordsOf("++ --"),
		commands: WordsOf(typeList + " LIB setring kill return export"),
		opens:    WordsOf("if for while proc"), joins: WordsOf("else"), Recalls: WordsOf("_"),
	}
	Oscar = &Dialect{
		Name: "Oscar", endings: ".jl", prompt: `julia>`,
		own: WordsOf("using QQ ZZ GF ideal gens polynomial_ring graded_polynomial_ring projective_space " +
			"integer_lattice"),
		traits:   byLine | nestsComment | longStrings | tuples | arrows | Towers | OwnLocals,
		comments: marks("#= =# # $"), quotes: marks(`""" "`), terminators: ";", lists: "([", fraction: "//",
		assigns: WordsOf("="), update: "=", option: "=",
		infix: infix("// % ÷ : :: => < <= > >= == != && || in for if"), prefix: prefix("! :"), postfix: WordsOf("' ..."),
		commands: WordsOf("using import return const global local @show @time @assert @test @testset"),
		opens:    WordsOf("if for while try begin let function"),
		joins:    WordsOf("else elseif catch finally"), closes: WordsOf("end"), Recalls: WordsOf("ans"),
	}
	GP = &Dialect{
		Name: "PARI/GP", endings: ".gp", prompt: `(?:\([\d:]+\) )?gp ?>|\? `,
		own:      WordsOf("Mod Mat matdet matrank matsize matsnf qfminim qfsign polcoef subst substvec"),
		traits:   byLine | backslash | arrows | Towers | PrincipalRoots,
		comments: marks(`\\ $ /* */`), quotes: marks(`"`), terminators: ";", lists: "([", fraction: "/",
		assigns: WordsOf("="), update: "=",
		infix:  infix(`% \ \/ .. << >> < <= > >= == != === && ||`),
		prefix: prefix("! # ~ & '"), postfix: WordsOf("++ -- ~ ! '"), Recalls: WordsOf("%"),
	}
	Maple = &Dialect{
		Name: "Maple", endings: ".mpl .maple", own: WordsOf("restart with RootOf alias linalg"),
		traits:   backslash | nestsComment | longStrings | tuples | arrows | PrincipalRoots | Lazy | SharesLists | OwnLocals,
		comments: marks("# $ (* *)"), quotes: marks("\" ' `"), terminators: ";:", lists: "([{<", fraction: "/",
		assigns: WordsOf(":="), commands: WordsOf("return local global read"),
		infix: infix("** = <> < <= > >= .. . :: :- mod and or in"), prefix: prefix("not"), postfix: WordsOf("!"),
		opens: WordsOf("if for while do proc"),
		joins: WordsOf("then else elif do from to by while"), closes: WordsOf("end fi od"), Recalls: WordsOf("% %%"),
	}
	Mathematica = &Dialect{
		Name: "Mathematica", endings: ".wl .wls", prompt: `In ?\[\d*\] ?:=`,
		own: WordsOf("Sqrt Exp Expand Factor Clear ClearAll Det MatrixForm Solve Table Module Block Collect Sum"),
		traits: byLine | backslash | nestsComment | longStrings | multiplies | Towers | PrincipalRoots | Lazy |
			HoldsArguments,
		comments: marks("(* *)"), quotes: marks(`"`), terminators: ";", lists: "({", fraction: "/",
		assigns: WordsOf("= :="), update: "=",
		infix: infix(". // /. -> :> < <= > >= == != === && ||"), prefix: prefix("!"), postfix: WordsOf("++ -- !"),
		Recalls: WordsOf("% %%"),
	}
	Maxima = &Dialect{
		Name: "Maxima", endings: ".mac .wxm .max", prompt: `\(%i\d+\)`, own: WordsOf("%i %pi ratsimp"),
		traits:   backslash | nestsComment | longStrings | Towers | HoldsArguments | SharesLists,
		comments: marks("/* */"), quotes: marks(`"`), terminators: ";$", lists: "([{", fraction: "/",
		assigns: WordsOf(": :="),
		infix:   infix("** ^^ . = # < <= > >= and or"), prefix: prefix("' not"), postfix: WordsOf("!"),
		opens: WordsOf("if for while unless thru"), joins: WordsOf("then else elseif do in from step thru while unless"),
		Recalls: WordsOf("% %o"),
	}
	R = &Dialect{
		Name: "R", endings: ".r", own: WordsOf("library nrow ncol byrow"),
		unparsed: lazy.Regexp(`->>?\s*(?:diag\(\w+\)|[\pL.][\w.]*)(?:\[.*\])?$`),
		traits:   byLine | longStrings | braces | Towers | Floats | HoldsArguments,
		comments: marks("# $"), quotes: marks("\" ' `"), terminators: ";", lists: "(",
		assigns: WordsOf("= <- <<-"), option: "=",
		infix: infix("** %% %/% %*% : :: $ < <= > >= == != & && | || in"), prefix: prefix("!"),
		opens: WordsOf("if for while function"), joins: WordsOf("else"),
	}
	gap = &Dialect{
		Name: "GAP", endings: ".g .gap .gi", prompt: `gap>`,
		own: WordsOf("Rationals Integers GF PolynomialRing Indeterminate AssignGeneratorVariables LoadPackage " +
			"DeterminantMat Display"),
		traits:   backslash | arrows | SharesLists,
		comments: marks("# $"), quotes: marks(`""" " '`), terminators: ";", lists: "([", fraction: "/",
		assigns: WordsOf(":="), option: ":=", commands: WordsOf("return local"),
		infix: infix("= <> < <= > >= .. mod and or in"), prefix: prefix("not"),
		opens: WordsOf("if for while repeat function"),
		joins: WordsOf("then else elif do"), closes: WordsOf("end fi od until"), Recalls: WordsOf("last"),
	}
)

// Dialects lists them all.
var Dialects = []*Dialect{
	Paper, Sage, Python, Magma, Macaulay2, Singular, Oscar, GP, Maple, Mathematica, Maxima, R, gap,
}
