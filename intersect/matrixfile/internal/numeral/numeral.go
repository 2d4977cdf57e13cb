// Package numeral reads one entry of a matrix exactly: an integer, a fraction,
// or a decimal that cannot have been rounded.
package numeral

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/lazy"
)

const (
	// Digits are the decimal digits.
	Digits = "0123456789"
	// MaxDigits is the length of the longest entry.
	MaxDigits = 100_000
)

// IsDigit reports whether c is a decimal digit.
func IsDigit(c byte) bool { return '0' <= c && c <= '9' }

// PlainSigns replaces the characters that documents use for a minus or a
// fraction bar, and drops the invisible ones that come with pasted text.
var PlainSigns = strings.NewReplacer("−", "-", "–", "-", "‐", "-", "‑", "-", "‒", "-", "—", "-", "﹣", "-", "－", "-",
	"⁄", "/", "∕", "/", "\u200b", "", "\u200e", "", "\u2060", "")

// SmallInt reads an integer of up to 18 digits, written in the plain way.
func SmallInt(s string) (int64, bool) {
	body := strings.TrimPrefix(strings.TrimPrefix(s, "-"), "−")
	if body == "" || len(body) > 18 || body[0] == '0' && len(body) > 1 || len(s)-len(body) > len("−") {
		return 0, false
	}
	var x int64
	for i := range len(body) {
		if !IsDigit(body[i]) {
			return 0, false
		}
		x = 10*x + int64(body[i]-'0')
	}
	if len(body) < len(s) {
		x = -x
	}
	return x, true
}

// PlainRun is the fast reader, for entries that SmallInt takes, with the
// delimiter between them and blanks around. It appends them to list unless that
// is nil, and returns their number, or 0 if the text is anything else.
func PlainRun(text string, delimiter byte, list *[]int64) (n int) {
	due := true // an entry may come
	for i := 0; i < len(text); {
		c := text[i]
		if c == delimiter && !due {
			due = true
		} else if c == delimiter && c != ' ' || c != ' ' && c != '\n' && (!due || c != '-' && !IsDigit(c)) {
			return 0
		} else if c != ' ' && c != '\n' {
			sign, x := int64(1), int64(0)
			if c == '-' {
				sign, i = -1, i+1
			}
			start := i
			for ; i < len(text) && IsDigit(text[i]); i++ {
				x = 10*x + int64(text[i]-'0') // 18 digits fit, and more are refused below
			}
			if i == start || i > start+18 || i > start+1 && text[start] == '0' {
				return 0
			}
			if n, due = n+1, false; list != nil {
				*list = append(*list, sign*x)
			}
			continue
		}
		i++
	}
	return n
}

// A Numeral is an entry taken apart.
type Numeral struct {
	negative        bool
	whole, fraction string // the digits before and after the decimal mark
	Mark            byte   // '.', ',' or 0
	exponent        string
	denominator     string
}

var (
	ratioPattern = lazy.Regexp(`^(?:(\d+) ?//? ?(-?\d+)|\((\d+)//?(\d+)\))$`)
	ratioCall    = lazy.Regexp(`^(?:\w+\.)?(?:Rational|Fraction)\((-?\d+), *(\d+)\)$`) // in Python
)

// Scan reports whether s is written as an integer, a decimal or a fraction.
func Scan(s string) (n Numeral, ok bool) {
	s = strings.TrimSpace(s)
	if strings.ContainsFunc(s, func(r rune) bool { return r > 127 }) {
		s = PlainSigns.Replace(s)
	}
	if strings.HasSuffix(s, ")") {
		s = ratioCall().ReplaceAllString(s, "$1/$2")
	}
	if s != "" && (s[0] == '-' || s[0] == '+') {
		n.negative, s = s[0] == '-', strings.TrimLeft(s[1:], " ")
	}
	if strings.Contains(s, "/") {
		parts := ratioPattern().FindStringSubmatch(s)
		if parts == nil {
			return n, false
		}
		n.whole, n.denominator = parts[1]+parts[3], parts[2]+parts[4]
		return n, true
	}
	n.whole, s = cutDigits(s)
	if s != "" && (s[0] == '.' || s[0] == ',') {
		n.Mark = s[0]
		if n.fraction, s = cutDigits(s[1:]); n.Mark == ',' && (n.whole == "" || n.fraction == "") {
			return n, false
		}
	}
	if len(s) > 1 && (s[0] == 'e' || s[0] == 'E') {
		if _, err := strconv.ParseInt(s[1:], 10, 16); err == nil {
			n.exponent, s = s[1:], ""
		}
	}
	return n, s == "" && len(n.whole)+len(n.fraction) > 0
}

func cutDigits(s string) (number, rest string) {
	rest = strings.TrimLeft(s, Digits)
	return s[:len(s)-len(rest)], rest
}

// Vague reports whether the mark could as well separate thousands, as in 1.000.
func (n Numeral) Vague() bool {
	return len(n.fraction) == 3 && n.exponent == "" && n.whole != "" && len(n.whole) <= 3 && n.whole != "0"
}

// Value returns the number meant, or else why that is in doubt. A decimal is
// trusted only if it is a multiple of 1/1024 within the range where floating
// point is exact: any other may have been rounded.
func (n Numeral) Value() (x *big.Rat, doubt string) {
	if len(n.whole)+len(n.fraction)+len(n.denominator) > MaxDigits {
		return nil, fmt.Sprintf("has more than %d digits, which is the limit", MaxDigits)
	}
	if len(n.whole) > 1 && n.whole[0] == '0' {
		return nil, "starts with a zero, as after a decimal comma or a thousands separator"
	}
	num, _ := new(big.Int).SetString(n.whole+n.fraction, 10)
	if n.negative {
		num.Neg(num)
	}
	if n.denominator != "" {
		den, _ := new(big.Int).SetString(n.denominator, 10)
		if den.Sign() == 0 {
			return nil, "divides by zero"
		}
		return new(big.Rat).SetFrac(num, den), ""
	}
	if n.Mark == 0 && n.exponent == "" {
		return new(big.Rat).SetInt(num), ""
	}
	const rounded = "may be rounded: write an integer in full, or a fraction such as 1/3"
	exponent, _ := strconv.Atoi(n.exponent) // 0 if there is none
	places := len(n.fraction) - exponent
	if places < 0 || exponent < -100 {
		return nil, rounded
	}
	x = new(big.Rat).SetFrac(num, arith.Power(big.NewInt(10), places))
	if den := x.Denom(); !den.IsInt64() || 1024%den.Int64() != 0 || x.Num().BitLen() > 53 {
		if n.Vague() {
			return nil, "has a thousands separator or " + rounded
		}
		return nil, rounded
	}
	return x, ""
}

// Small returns an integer such as -2.0 without big arithmetic.
func (n Numeral) Small() (x int64, ok bool) {
	x, ok = SmallInt(n.whole)
	ok = ok && n.denominator == "" && strings.Trim(n.fraction, "0")+strings.Trim(n.exponent, "+0") == "" && x < 1<<53
	if n.negative {
		x = -x
	}
	return x, ok
}
