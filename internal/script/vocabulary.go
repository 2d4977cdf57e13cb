package script

import (
	"strings"
	"sync"
	"unicode"

	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/syntax"
)

// A class is what a word of some system does. The classes hold in
// every dialect, unless the script gives the word a value. Any other word is not understood.
type class uint8

const (
	_ class = iota

	// Fields and rings.
	numbers
	integers
	finiteField
	residues
	numberField
	cyclotomicField
	quadraticField
	polynomialRing
	projectiveSpace
	sameRing
	generators
	indeterminate
	symbols
	uses

	// Polynomials.
	ideal
	unchanged
	rational
	residue
	rootOf
	byCoefficients

	// Matrices.
	makesMatrix
	makesLattice // of a Gram matrix that has the keyword gram, and otherwise of a basis
	matrixSpace
	makesList
	makesVector

	// Statements.
	passesOn
	declares
	imports
	returns
	aliases
	quits
	runsCode // it may assign to any name
	removes  // it may change the names that it is given

	shows     // it prints its arguments
	asks      // it changes nothing, and its value is no surface and no matrix
	measures  // the same if its first argument is a matrix or a surface, but of a list of them it derives
	asksAlone // the same for one matrix alone, and otherwise it is not understood
	derives   // it changes nothing, and its value may be the surface or the matrix that is meant
	remakes   // the same, for a lattice that is then often only asked about
	holds     // it changes nothing, and its value shares memory with its arguments
	stores    // it changes its first argument alone
)

// mayMakeRing reports whether a word is not understood, or is one for fields and rings.
func (c class) mayMakeRing() bool { return c < ideal }

// isHarmless reports whether a word only asks about its arguments, shows them or holds them.
func (c class) isHarmless() bool { return c == asks || c == shows || c == holds }

var vocabulary = sync.OnceValue(func() map[string]class {
	all := map[string]class{}
	for c, words := range map[class]string{
		numbers: `QQ RR CC SR AA QQbar RDF Rationals RationalField Cyclotomics UniversalCyclotomicField FlintQQ
			QQFieldElem fmpq Float64`,
		integers:        "ZZ Integer IntegerRing RingOfIntegers FlintZZ Int Int64 Int128 BigInt ZZRingElem fmpz",
		finiteField:     "GF FiniteField GaloisField finite_field",
		residues:        "Integers IntegerModRing Zmod ZmodnZ",
		numberField:     "NumberField number_field AlgebraicExtension extension ext",
		cyclotomicField: "CyclotomicField cyclotomic_field CF",
		quadraticField:  "QuadraticField quadratic_field",
		polynomialRing: `PolynomialRing polynomial_ring graded_polynomial_ring GradedPolynomialRing AffineSpace
			affine_space FunctionField RationalFunctionField`,
		projectiveSpace: "ProjectiveSpace projective_space",
		sameRing: `toField Proj AlgebraicClosure CoordinateRing coordinate_ring homogeneous_coordinate_ring
			ambient_coordinate_ring frac FractionField FieldOfFractions fraction_field`,
		generators:    "gen gens IndeterminatesOfPolynomialRing RootOfDefiningPolynomial",
		indeterminate: "Indeterminate X polygen",
		symbols:       "var symbols Symbol",
		uses:          "use setring AssignGeneratorVariables inject_variables",

		ideal: `ideal Ideal Scheme Surface DelPezzoSurface subscheme Hypersurface hypersurface variety projectiveVariety
			ProjectiveHypersurface CubicSurface std`,
		unchanged:      "expand Expand factor Factor simplify Simplify FullSimplify Collect ratsimp number bigint poly S",
		rational:       "Rational Fraction",
		residue:        "Mod",
		rootOf:         "RootOf",
		byCoefficients: "Polynomial",

		makesMatrix: `matrix Matrix Mat rbind cbind array Array asarray ImmutableMatrix MutableMatrix DenseMatrix
			ImmutableDenseMatrix MutableDenseMatrix mutableMatrix ChangeRing change_ring change_base_ring SymmetricMatrix
			IntegralLattice LatticeWithGram quadratic_space ZZMatrix QQMatrix fmpz_mat fmpq_mat Symmetric MatrixForm
			TableForm QuadraticForm copy Copy deepcopy ShallowCopy StructuralCopy T t transpose Transpose TransposedMat
			mattranspose gram_matrix GramMatrix inner_product_matrix rows columns entries tolist numpy evalm`,
		makesLattice: "integer_lattice Zlattice",
		matrixSpace:  "MatrixSpace matrix_space MatrixAlgebra MatrixRing matrix_ring RMatrixSpace KMatrixSpace",
		makesList:    "c intvec",
		makesVector:  "vector Vector range Range slice pivots arange ix_ setdiff which",

		passesOn: "time @time @show @assert assert @test @testset",
		declares: "local global nonlocal const my",
		imports:  "import from using LIB",
		returns:  "return",
		aliases:  "alias macro",
		quits:    "quit exit QUIT Quit Exit end q RETURN raise QuitGap QUIT_GAP",
		runsCode: `load attach read Read Get include input source execute exec eval evalstr eval_string EvalString
			sage_eval value parse batch ToExpression restart reset globals locals vars setattr importfrom keepring imapall
			fetchall`,
		removes: "kill del delete Unbind erase unassign assign remvalue rm Clear ClearAll Remove",

		shows: `print Print println printf print1 pprint Display display disp View show cat Sprint Sprintf String str Str
			repr toString latex format write Write PrintTo AppendTo fprintf error pretty_print ascii_art PrintArray
			PrintFile lprint printp printtex tex grind TeXForm Grid Export netList savetxt writedlm dumps join imshow
			matshow ArrayPlot table`,
		derives: `subs subst substvec substpol substitute Substitute sub algsubs evaluate Evaluate Value ReplaceAll ev
			map imap fetch hom map_coefficients BaseChange base_change BaseExtend base_extend mod modp PolynomialMod reduce
			NormalForm homogenize homog Homogenization quo quotient quotient_ring inverse Inverse inv dual Dual adjugate
			adjoint Adjoint submatrix Submatrix abs List Table diagonal_matrix matadjoint invert Reduction Pullback
			change_coefficient_ring specialization xreplace replace trunc mods vecsum matrix_from_rows matrix_from_columns
			matrix_from_rows_and_columns MatrixInverse MatrixPower matrix_power sign PolynomialModP`,
		measures:  "sum Sum Total min Min Minimum max Max Maximum",
		asksAlone: "minimum maximum diag eig eigh svd qr",
		remakes: `twist rescale scaled ScaledLattice Lattice lattice span LatticeWithBasis direct_sum DirectSum
			OrthogonalSum block_matrix block_diagonal_matrix DiagonalJoin matconcat tensor_product TensorProduct
			KroneckerProduct directSum DirectSumMat BlockMatrix ArrayFlatten`,
		asks: `with library needsPackage loadPackage LoadPackage typeof type isinstance class parent Parent base_ring RSpace
			lhs rhs hipow listofvars Variables Exponent D Grad GroebnerBasis vdim deg denominator Denominator content
			vecmax vecmin diagonal Diagonal DiagonalOfMat minpoly minimal_polynomial MinimalPolynomial nullity
			rref RowReduce NullSpace RowDimension ColumnDimension LinearSolve Eigensystem Minors pSignature
			LLL_gram LLLGram lll_gram set_immutable MakeImmutable array_equal orthogonal_group basis matrix_plot
			matrix_rank MatrixRank MatrixPlot matdet matrank matsize matsnf matker matkerint hnf issymmetric isposdef
			permanent Permanent row_space column_space cholesky chol mathnf matsolve mateigen inner inner_product
			InnerProduct matimage matdetmod mat_trace newdet matrixp triangularize DiagonalOfMatrix SemiEchelonMat BaseMat
			ReducedRowEchelonForm GaussianElimination frobenius_form enumerate_short_vectors gram_schmidt
			GCD polresultant quo_rem`,
		holds:  "rec dict list enumerate zip sorted N Eltseq Flat Thread",
		stores: "append extend add insert push",
	} {
		for word := range strings.FieldsSeq(words) {
			all[word] = c
		}
	}
	return all
})

// ownMeanings holds the words that mean something else in one system than in the others.
var ownMeanings = map[*syntax.Dialect]map[string]class{
	syntax.Macaulay2:   {"vars": asks, "source": asks},
	syntax.Mathematica: {"AppendTo": 0},
	syntax.Maple:       {"assign": runsCode},
	syntax.Oscar:       {"cat": remakes},
	syntax.Singular:    {"mult": asks},
	syntax.R:           {"solve": derives, "seq": makesVector, "diag": asks, "rowSums": asks},
	syntax.GP:          {"norm": derives, "lift": derives, "centerlift": derives},
}

// takesOutput holds the known words whose function in numpy may write to a later argument.
var takesOutput = syntax.WordsOf("abs sign invert trunc mod sum max min trace all any argmax argmin gcd")

// questions holds the words with which the name of a query begins: is_smooth, RankMat, eigenvals.
var questions = syntax.WordsOf(`is has det determinant rank signature eigenvalues eigenvals eigenvectors eigvals
	eigvalsh eigen disc discriminant genus short shortest theta charpoly characteristic kernel nullspace
	smith snf echelon hermite jordan elementary solve automorphism automorphisms len length size dim dimension
	dimensions nrows ncols nrow ncol num number shape norm trace tr degree factor factors
	factorization factorize diff derivative jacob jacobian singular count lines coefficient coefficients coeff monomials
	draw plot contour implicit implicitplot save eigenspaces eigenmatrix slogdet cond nonzero
	argmax argmin all any nr position solution fcp image density codimension ngens cardinality index monomial gcd resultant divides
	divrem curve find`)

// classOf returns that of a word. Of a name with several parts the first may show that it is a query.
func classOf(name string) class {
	if c := vocabulary()[name]; c != 0 || strings.HasSuffix(name, "!") ||
		strings.HasSuffix(name, "Destructive") { // as Julia and GAP mark a change
		return c
	}
	name = strings.TrimPrefix(strings.TrimPrefix(name, "left_"), "right_")
	first := name
	if k := strings.IndexFunc(name[min(1, len(name)):], func(r rune) bool { return !unicode.IsLower(r) }); k >= 0 {
		first = name[:k+1]
	}
	if questions[strings.ToLower(first)] || strings.HasPrefix(name, "qf") ||
		len(name) > 2 && strings.HasSuffix(name, "Q") && unicode.IsLower(rune(name[len(name)-2])) { // a test of Mathematica
		return asks
	}
	return 0
}

var (
	// choosesField matches the name of a function that may make a field or a ring, and speaksOfField other text
	// that may choose one.
	choosesField  = lazy.Regexp(`^([A-Za-z]+(Field|Ring|Extension)|\w+_(field|ring)|modp|PolynomialMod|ffgen|ffinit)$`)
	speaksOfField = lazy.Regexp(`(?i:finite ?field|positive char|(?:\b|\\[pb])mod(?:ulo|ulus)?\b|` +
		`\bchar\b|\bch?ara[ck]t[eé]risti(?:c|k|que|ca)\b|field (?:with|of) (?:\S+ elements|order))|` +
		`\bover\W+(?:\\[a-z]+\W*)?(?:F+[_\d]|Z+\}? ?[/_])|` +
		`\b(?:GF|Zmod|ZZ ?/|F_\{?[\dpq]|minpoly)|\\mathb[bf] ?\{?F|𝔽|^p ?= ?[1-9]|\w(?:Field|Ring)\(|^q?ring `)
	speaksOfNoField = lazy.Regexp(`(?i)euler char\w*|\bchar(?:acteristic)?\W*(?:\pL\W+)?(?:0|zero|polynomial)\b`)
)
