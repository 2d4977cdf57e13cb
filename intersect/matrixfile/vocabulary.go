package matrixfile

// The words that build a matrix. No two systems disagree about one, so they
// hold in every dialect. Any other word around the entries is refused.
var (
	// Functions that return their argument as a matrix, or as the lattice with
	// that Gram matrix.
	constructor = oneOf(`[Mm]atrix Mat [Aa]rray asarray (Immutable|Mutable)?(Dense)?Matrix mutableMatrix ChangeRing change_base_ring
		SymmetricMatrix IntegralLattice LatticeWithGram quadratic_space (ZZ|QQ)Matrix fmp[zq]_mat Symmetric MatrixForm Display print show`)
	// Functions that do so with the keyword gram, and otherwise take a basis.
	gramByKeyword = oneOf(`integer_lattice Zlattice`)
	// Spaces of matrices, which are then applied to the entries.
	matrixSpace = oneOf(`MatrixSpace matrix_space MatrixAlgebra MatrixRing matrix_ring [RK]MatrixSpace`)
	// Rings, and the types that Julia writes before a list.
	integers  = oneOf(`ZZ? (Hecke\.|Oscar\.|Nemo\.)?(Flint)?ZZ Integers(\(\))? IntegerRing\(\) RingOfIntegers\(\) Int(32|64|128)? BigInt ZZRingElem fmpz`)
	rationals = oneOf(`QQ? (Hecke\.|Oscar\.|Nemo\.)?(Flint)?QQ Rationals(\(\))? RationalField\(\) Rational(\{\w+\})? QQFieldElem fmpq Float64 RR RDF`)
	// Keywords whose value is a ring, a size or the entries.
	keyword = oneOf(`gram entries data ring base_ring nrows? ncols?`)
	// Options that leave the entries as they are, without blanks.
	harmlessOption = oneOf(`(sparse|immutable|cached|check|byrow|CheckPositive|Sparse):?=\w+ dtype=(\w+\.)?(int|int64|float|float64|object)
		datatype=(integer|rational|anything) storage=rectangular order=\w+ shape=\[\]`)
	// Maple's options for a triangle.
	symmetricShape = oneOf(`(shape=)?\[?symmetric\]?`)
	upperScan      = oneOf(`scan=\[?triangular\[upper\]\]?`)
)

// The words for what a script does with its matrix. Case does not matter.
var (
	// These change their argument.
	mutator = pattern(`(?i)!$|^(set_(row|col|block)|swap|rescale_|add_multiple|permute_|echelonize|append$|extend|insert|remove|fill|triangulize|` +
		`mult(row|vector|matrix)|add(row|matrix)|(row|column)(add|mult|swap))|^(add|pop|sort|reverse|unbind|clear)$`)
	// These make another lattice of it, or take it for a basis.
	makesLattice = pattern(`(?i)twist|rescale|scaled|^(lattice|z?span|neg(ate|ative)?)$|withbasis|direct_?(sum|product)|orthogonal_?sum|block|diagonal_?join|tensor|kron`)
	// These answer a question about it.
	query = pattern(`(?i)^(is_?|has_?|qf|n(umber_?of_?)?(rows|col))|det|definite|rank|signat|sign$|eigen|disc|genus|short|minim|theta|char\w*poly|kernel|(null|vector|^[rk])space|` +
		`smith|snf|echelon|hermite|jordan|elementary|solve|automorph|^(assert\w*|len|length|size|range|dim\w*|printf|format|write\w*|appendto|save\w*|norm|inner_?product)$`)
	// These show it, or only control the flow of the script.
	showsOrControls = pattern(`(?i)^(for|forstep|foreach|if|while|str|string|print\w*|pp?rint|show|display|view|latex)$`)
	// These return it as it is.
	keepsMatrix = pattern(`(?i)^((deep|shallow|structural)?copy|transposed?(mat)?|T|gram_?matrix|change_ring|list|tolist|QuadraticForm|rows|entries|enumerate)$`)
	// These return another matrix, which may be the one that is meant.
	derivesMatrix = pattern(`(?i)inv|dual|adj|lattice|sub_?matrix|delete|complement|abs|form$|quadratic`)
	// These cut a block from it.
	submatrix = pattern(`(?i)^(sub_?matrix|matrix_from_rows_and_columns)$`)
	// A name that says so of itself, as Ginv does, is not the one.
	auxiliary = pattern(`(?i)inv|dual|adj`)

	// Words in a title or a note that change what the numbers mean.
	changingWords = pattern(`(?i)\bdenominator\b|\b(scaled|rescaled|multiplied|divided|twisted|multiply|divide)\b.*\bby +[-(]?\d|` +
		`^(scale|scaling|factor|twist)\b\D{0,12}\d|^\(?times +-?\d|\bmod(ulo)? +\d`)
	basisTitle = pattern(`(?i)^((echelon|user) )?(basis|generator)([ _]?matrix)? *:?$`)
	otherRing  = pattern(`\b(GF|FiniteField|Zmod|IntegerModRing)\(|\b(Finite Field|integers modulo)\b`)
)
