package config

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/lazy"
)

const (
	maxSmall  = 1_000_000 // bounds sizes, ranks and other small integers
	maxDigits = 100_000   // bounds every other integer
)

var (
	// typeset undoes what typesetting does to signs and to the spaces in numbers.
	typeset = strings.NewReplacer("−", "-", "–", "-", "\u00a0", " ", "\u2009", " ", "\u202f", " ", `\,`, " ",
		"’", "'", "**", "^", "·", "*", "⋅", "*", "×", "*")
	// A natural number is written plainly or in groups of three digits. It has
	// no leading zero: in a list, "2,016" would else pass for 2 and 16.
	natural = lazy.Regexp(`^(?:0|[1-9]\d*|` +
		`[1-9]\d{0,2}(?:(?: \d{3})+|(?:,\d{3})+|(?:_\d{3})+|(?:'\d{3})+))(?:\.0{1,2})?$`)
	noGaps = strings.NewReplacer(" ", "", ",", "", "_", "", "'", "")
)

// parseInteger reads an exact integer: 8260383569, 8 260 383 569 or -2^24*3^30.
func parseInteger(text string) (*big.Int, error) {
	rest, negative := strings.CutPrefix(typeset.Replace(text), "-")
	if !negative {
		rest = strings.TrimPrefix(rest, "+")
	}
	product := big.NewInt(1)
	for factor := range strings.SplitSeq(rest, "*") {
		base, exponent, ok := parsePower(factor)
		if !ok {
			return nil, fmt.Errorf("%q is not an exact integer, such as 8260383569, 8 260 383 569 or -2^24*3^30",
				clip(text))
		}
		// A decimal digit takes less than four bits.
		if int64(product.BitLen())+int64(base.BitLen()-1)*int64(exponent) > 4*maxDigits {
			return nil, fmt.Errorf("%q has more than the limit of %d digits", clip(text), maxDigits)
		}
		product.Mul(product, base.Exp(base, big.NewInt(int64(exponent)), nil))
	}
	if negative {
		product.Neg(product)
	}
	return product, nil
}

// parsePower reads "n" or "n^k".
func parsePower(text string) (base *big.Int, exponent int, ok bool) {
	digits, power, hasPower := strings.Cut(text, "^")
	digits = strings.TrimSpace(digits)
	if len(digits) > 2*maxDigits || !natural().MatchString(digits) {
		return nil, 0, false
	}
	digits, _, _ = strings.Cut(digits, ".")
	base, ok = new(big.Int).SetString(noGaps.Replace(digits), 10)
	if !hasPower {
		return base, 1, ok
	}
	k, err := strconv.ParseUint(strings.Trim(power, " {}"), 10, 31)
	return base, int(k), ok && err == nil
}

func (n node) intBetween(least, most int) int {
	x := parsed(n, parseInteger)
	if !x.IsInt64() || x.Int64() < int64(least) || x.Int64() > int64(most) {
		n.refuse("%s is not between %d and %d", clip(x.String()), least, most)
	}
	return int(x.Int64())
}

var fraction = lazy.Regexp(`^([+-]?(?:0|[1-9]\d*)(?:\.\d+)?)(?: ?/ ?([1-9]\d*))?$`)

// parseEntry reads an entry of a matrix: -2, -2.0, -0.5 or -1/2.
func parseEntry(text string) (*big.Rat, error) {
	match := fraction().FindStringSubmatch(typeset.Replace(text))
	if match == nil || len(text) > maxDigits {
		return nil, fmt.Errorf("%q is not an integer or a fraction", clip(text))
	}
	x, _ := new(big.Rat).SetString(match[1])
	// Halves, quarters and eighths are exact. A longer decimal is probably rounded.
	if !new(big.Rat).Mul(x, big.NewRat(8, 1)).IsInt() {
		return nil, fmt.Errorf("%q may be rounded; write it as a fraction, such as -1/3", clip(text))
	}
	if denominator, ok := new(big.Rat).SetString(match[2]); ok {
		x.Quo(x, denominator)
	}
	return x, nil
}
