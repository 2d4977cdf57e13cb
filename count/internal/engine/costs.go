package engine

import (
	"math"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/vectors"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
)

// The model of costs. Its unit is one set walked by the kernel, 0.4 ns on the Zen 5
// core where everything here was measured. Times come from profiles of the counts in
// docs/benchmarks.md. The shares and bounds were tuned on quartics with and without conics,
// quintics, a sextic and generic-7. The optimum is flat: in 180 runs with random values of the main
// ones, a factor 2 in one of them changed the mean time by 3% at most. No count depends on any.
const (
	nanosecond  = 2.5
	microsecond = 1e3 * nanosecond
	millisecond = 1e3 * microsecond
	second      = 1e3 * millisecond
	minute      = 60 * second
	outOfReach  = 1e16 // months, too much to plan with care
	hopeless    = 1e30 // beyond it, a better estimate changes no choice

	usualRows    = 50  // at which Look was measured
	doublingRows = 200 // outside a window, which make a term twice as costly

	maxUnprobed = 8                // alike terms; for more, two probes cost less than to list them
	ownEstimate = 40 * millisecond // a term that costs more is probed on its own
	ownProbing  = 8                // times less thoroughly than usual, since there are many

	typedSet    = 50 * nanosecond   // a set whose Dynkin type is followed
	typedTerm   = 25                // times the usual cost of a term, since its matrix is made in integers
	probeStep   = 1.6 * nanosecond  // an entry that a probe computes
	orderlyStep = 40 * nanosecond   // an image that orderly generation looks at
	markStep    = 8 * nanosecond    // an image that the marker computes
	chainSetUp  = 150 * microsecond // the chains of stabilisers for a short listing by orderly generation
	sweepStep   = 2 * nanosecond    // the unit of a sweep's budget
)

// What a sweep or a merge of modules pays from its budget.
const (
	stepsPerClass   = 200 // to bring a class of sets into normal form and look it up
	stepsPerKeyByte = 20  // more for long numbers, whose common divisor is slow
	stepsPerCount   = 8   // to multiply and add two counts
)

// Costs are the parts of the model that tests change, to force a rule on or off.
type Costs struct {
	// Set is the cost of a set in a walk.
	Set float64
	// Look is the cost of trying the rules on a matrix of usualRows, and of splitting it.
	Look float64
	// Term is the cost of listing a term of a window, and starting its walk.
	Term float64
	// LongWalk is the cost above which even a matrix with no symmetry is split.
	LongWalk float64
	// SweepShare is the part of a walk's cost that may go into trying a sweep.
	SweepShare float64
	// SmallPiece is the cost below which the planner cuts no piece.
	SmallPiece float64
	// StairRows is the number of rows from which a matrix may be split by stairs. With 0 none is.
	StairRows int
	// A count by links leaves up to WholeRows first rows to the usual rules, and forms no matrix of more
	// than FormedRows.
	WholeRows, FormedRows int
}

var measuredCosts = Costs{
	Set:        1,
	Look:       140 * microsecond,
	Term:       3 * microsecond,
	LongWalk:   200 * millisecond,
	SweepShare: 0.1,
	SmallPiece: 5 * millisecond,
	StairRows:  80,
	WholeRows:  100,
	FormedRows: intmat.MaxProducts,
}

// The bounds on the plan of a count by links, which keep it within about a gigabyte.
const (
	maxLinkTerms = 2e6     // in one window; they are listed in a few seconds
	maxLinkRows  = 1 << 25 // in all links together
)

// SuitsLinks reports whether a list of vectors whose matrix could be formed is better counted by links. Those must be
// short, and the rank low: a matrix with nearly independent rows mostly has shortcuts that links would hide. With
// several degrees, longer links still pay, since they give the counts by degree on the way.
func (c Costs) SuitsLinks(l *vectors.Index) bool {
	const rowsPerRank, short, shortWithDegrees = 4, 0.5, 0.9 // the last two are shares of all rows
	if n := len(l.Vectors); n <= c.WholeRows || n < rowsPerRank*len(l.Gram) {
		return false
	}
	share := l.LinkShare()
	return share <= short || share <= shortWithDegrees && slices.Min(l.Degrees) < slices.Max(l.Degrees)
}

// suitsStairs reports whether a matrix of so many rows and such a mean conflict is split by stairs, under a group of
// the given order. Its links must be far smaller than itself, and its orbits many.
func (c Costs) suitsStairs(rows int, conflict, order float64) bool {
	const leastConflict, largestGroup = 0.2, 1000 // lines have a conflict below 0.1 for each row, conics 0.3
	return c.StairRows > 0 && rows >= c.StairRows && conflict >= float64(leastConflict*float64(rows)) &&
		order <= largestGroup
}

// stairTerms returns the most terms that one window of the stairs may have, for a matrix of the given cost.
func (c Costs) stairTerms(cost, order float64) float64 {
	const share, anyway = 0.01, 64
	return max(anyway, min(float64(cost/order*share), second)/c.Term)
}

// look returns Look for the given number of rows. A quarter of it grows with the entries.
func (c Costs) look(rows int) float64 {
	const usual = usualRows * usualRows
	return float64(c.Look*float64(3*usual+rows*rows)) / (4 * usual)
}

// term returns Term for the given number of rows outside the window. Most of a great
// many drop out at once.
func (c Costs) term(rows int) float64 {
	return float64(c.Term*float64(doublingRows+rows)) / doublingRows
}

// termCost returns the expected cost of a term, whose walk on the given number of rows
// would cost so much, and reports whether it is worth opening as a problem instead.
func (c Costs) termCost(walk float64, rows int, stabiliser float64) (cost float64, open bool) {
	const (
		// With no known symmetry, about one look in so many finds a shortcut.
		looksPerFind = 12
		// A stabiliser is used in full up to this order. A larger one is partly lost to
		// tiles, and takes many small splits to use.
		fullyUsed  = 16
		usedPart   = 1.0 / 500
		startShare = 0.25 // of a term's cost is the start of its walk; its listing is paid by now
	)
	bound := float64(c.look(rows) * max(1, looksPerFind/stabiliser))
	if walk <= bound {
		return walk + float64(c.term(rows)*startShare), false
	}
	gain := min(stabiliser, fullyUsed+float64(stabiliser*usedPart))
	return max(walk/gain, math.Sqrt(walk*bound)), true
}

// affordableTerms returns the most terms that a window may have, which leaves so many
// rows. The matrix has the given cost without symmetry, and with the next best window.
func (c Costs) affordableTerms(rows int, plain, nextBest float64) float64 {
	const (
		shareOfNext     = 2.0
		shareOfPlain    = 0.25
		alwaysAllowed   = 8      // terms, which cost less than the search for the window
		usuallyAllowed  = 256    // terms: a huge group never gains its full order, so nextBest is too low
		fewerOutOfReach = 32     // times fewer for a count out of reach, which should soon show a forecast
		maxListing      = second // which falls to one thread
	)
	each, most := c.term(rows), maxListing/c.Term
	if nextBest > outOfReach {
		most /= fewerOutOfReach
	}
	terms := min(max(nextBest*shareOfNext/each, usuallyAllowed), plain*shareOfPlain/each)
	return min(max(terms, alwaysAllowed), max(usuallyAllowed, most))
}

// usefulTerms returns the number of terms up to which a window under a group of the
// given order is widened, for a matrix with so many rows and such a cost.
func (c Costs) usefulTerms(rows int, cost, order float64) float64 {
	const (
		share      = 0.25
		enough     = 500  // then few terms have a stabiliser left
		smallGroup = 1000 // under a larger one, the number of terms cannot be foreseen
	)
	if order > smallGroup {
		return 0
	}
	return min(cost*share/order/c.term(rows), enough)
}

// hubConflict returns the conflict above which a row is taken into a window early.
func hubConflict(mean float64) float64 {
	const hub = 1.5
	return mean * hub
}

// listingSteps returns the steps after which the listing of a window is given up, if it
// has found so many terms of the affordable number. A term mostly takes a hundred steps,
// but under a huge group it can take any number.
func listingSteps(found int, affordable float64) int {
	const (
		perFound      = 400.0
		perAffordable = 20.0
		anyway        = 5000.0
	)
	return int(float64(perFound*float64(found)) + float64(perAffordable*affordable) + anyway)
}

// overrun is the factor by which a window may turn out to have too many terms.
const overrun = 4

// listing returns the part of the cost of so many terms that goes into listing them.
func (c Costs) listing(terms float64) float64 { return float64(c.Term * terms / 2) }

// markingPays reports whether the given number of definite sets in a window is better marked
// than left to orderly generation, for a group with so many generators and such an order.
func (c Costs) markingPays(sets float64, generators int, order float64) bool {
	return float64(sets*float64(generators))*markStep <= chainSetUp+c.listing(sets/order)
}

// leastProbing returns the effort that the choice of a window deserves in any case. Probes
// of a large matrix vary most, and its look is costly anyway.
func (c Costs) leastProbing(rows int) float64 { return (c.look(rows) - c.look(usualRows)) / 4 }

// classProbing returns the effort that the mean of so many alike terms deserves.
// Two probes can miss all the costly ones, and would make them one long piece.
func (c Costs) classProbing(terms int) float64 {
	const share = 0.2 // of what it took to list them
	return float64(c.listing(float64(terms)) * share)
}

// probeBudget returns what the estimate of a walk of about the given cost may cost.
func probeBudget(cost float64) float64 {
	const probeShare = 0.002
	return min(cost*probeShare, 2*millisecond)
}

// walk returns the cost of walking so many sets, of which a maximal one has the given share of
// all rows. The larger that is, the more of them the kernel takes by binomials.
func (c Costs) walk(sets, share float64) float64 {
	const usualShare = 0.45 // on the quintics, where Set was measured
	return float64(c.Set*sets) * (1 - share) / (1 - usualShare)
}

// sweepBudget returns the steps that may go into trying a sweep in place of a walk.
func (c Costs) sweepBudget(walk float64) float64 { return min(walk*c.SweepShare, 2*second) / sweepStep }

// formulaBudget returns the entries that may be computed to prove a formula in place of
// a walk: a small share of its cost, and enough for a chain or a cycle.
func formulaBudget(rows int, walk float64) float64 {
	const setsPerEntry, entriesPerRow = 500, 8
	return walk/setsPerEntry + float64(entriesPerRow*rows)
}

// The bounds of the planner.
const (
	minPieces      = 2048             // no piece should cost more than the whole over this
	fewPieces      = 64               // but so many are enough,
	shortPiece     = 40 * millisecond // as long as they cost less than this: a cut takes half a millisecond
	longestPiece   = second           // no piece should cost more, since an interruption would lose it
	shortRun       = second / 4       // the cost of a run that ends before any forecast is shown
	planEffort     = 4 * second       // planning ends after this in any case
	piecesPerShard = 32               // even out the errors of their estimates
	maxPieces      = 1 << 16
	hopelessEffort = 0.125 // the part of planEffort for a count that is out of reach
	minBundles     = 64    // into which the walked terms of a costly piece are parted
	planBatch      = 32    // pieces cut at a time
)

// pieceBound returns the cost above which a piece of a count with the given cost is cut.
func pieceBound(total float64) float64 {
	if total >= outOfReach {
		return total / minPieces
	}
	return max(min(total/minPieces, longestPiece), min(total/fewPieces, shortPiece))
}

// dealtPieceBound is pieceBound for the cut that is dealt out. Every shard repeats its
// effort, and once that shows in the total, a few pieces to a shard must do.
func dealtPieceBound(total, effort float64, shards int) float64 {
	const few, repeatedShare = 2, 0.05
	if float64(effort*float64(shards)) > float64(total*repeatedShare) {
		return total / float64(few*shards)
	}
	return total / float64(piecesPerShard*shards)
}

// planningBudget returns the effort that may go into cutting a count into so many pieces.
func planningBudget(total float64, pieces int) float64 {
	budget := float64(planEffort * float64(max(1, pieces/minPieces)))
	if total >= outOfReach {
		budget *= hopelessEffort
	}
	return budget
}

// bundle returns the cost of the bundles into which the walked terms of a piece are parted.
func (c Costs) bundle(piece float64) float64 {
	return max(c.SmallPiece, min(piece/minBundles, longestPiece/4))
}
