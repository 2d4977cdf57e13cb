package matrixfile

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

const digits = "0123456789"

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// plainSigns replaces the characters that documents use for a minus or a
// fraction bar, and drops the invisible ones that come with pasted text.
var plainSigns = strings.NewReplacer("−", "-", "–", "-", "‐", "-", "‑", "-", "‒", "-", "—", "-", "﹣", "-", "－", "-",
	"⁄", "/", "∕", "/", "\u200b", "", "\u200e", "", "\u2060", "")

// smallInt reads an integer of up to 18 digits, written in the plain way.
func smallInt(s string) (int64, bool) {
	body := strings.TrimPrefix(strings.TrimPrefix(s, "-"), "−")
	if body == "" || len(body) > 18 || body[0] == '0' && len(body) > 1 || len(s)-len(body) > len("−") {
		return 0, false
	}
	var x int64
	for i := range len(body) {
		if !isDigit(body[i]) {
			return 0, false
		}
		x = 10*x + int64(body[i]-'0')
	}
	if len(body) < len(s) {
		x = -x
	}
	return x, true
}

// longLine is the length from which a row is offered to plainRun. Below it, the
// general reader is as fast.
var longLine = 200

// plainRun is the fast reader, for entries that smallInt takes, with the
// delimiter between them and blanks around. It appends them to list unless that
// is nil, and returns their number, or 0 if the text is anything else.
func plainRun(text string, delimiter byte, list *[]int64) (n int) {
	due := true // an entry may come
	for i := 0; i < len(text); {
		c := text[i]
		if c == delimiter && !due {
			due = true
		} else if c == delimiter && c != ' ' || c != ' ' && c != '\n' && (!due || c != '-' && !isDigit(c)) {
			return 0
		} else if c != ' ' && c != '\n' {
			sign, x := int64(1), int64(0)
			if c == '-' {
				sign, i = -1, i+1
			}
			start := i
			for ; i < len(text) && isDigit(text[i]); i++ {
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

// A numeral is an entry taken apart.
type numeral struct {
	negative        bool
	whole, fraction string // the digits before and after the decimal mark
	mark            byte   // '.', ',' or 0
	exponent        string
	denominator     string
}

var (
	ratioPattern   = pattern(`^(?:(\d+) ?//? ?(-?\d+)|\((\d+)//?(\d+)\))$`)
	ratioCall      = pattern(`^(?:\w+\.)?(?:Rational|Fraction)\((-?\d+), *(\d+)\)$`) // in Python
	groupedPattern = pattern(`^[-+]?\d{1,3}([,.' ]\d{3})+([.,]\d+)?$`)
)

// scanNumeral reports whether s is written as an integer, a decimal or a fraction.
func scanNumeral(s string) (n numeral, ok bool) {
	s = strings.TrimSpace(s)
	if strings.ContainsFunc(s, func(r rune) bool { return r > 127 }) {
		s = plainSigns.Replace(s)
	}
	if endsIn(s, ")") {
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
		n.mark = s[0]
		if n.fraction, s = cutDigits(s[1:]); n.mark == ',' && (n.whole == "" || n.fraction == "") {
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
	i := 0
	for i < len(s) && isDigit(s[i]) {
		i++
	}
	return s[:i], s[i:]
}

// vague reports whether the mark could as well separate thousands, as in 1.000.
func (n numeral) vague() bool {
	return len(n.fraction) == 3 && n.exponent == "" && n.whole != "" && len(n.whole) <= 3 && n.whole != "0"
}

// value returns the number meant, or else why that is in doubt. A decimal is
// trusted only if it is a multiple of 1/1024 within the range where floating
// point is exact: any other may have been rounded.
func (n numeral) value() (x *big.Rat, doubt string) {
	if len(n.whole)+len(n.fraction)+len(n.denominator) > maxDigits {
		return nil, fmt.Sprintf("has more than %d digits, which is the limit", maxDigits)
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
	if n.mark == 0 && n.exponent == "" {
		return new(big.Rat).SetInt(num), ""
	}
	const rounded = "may be rounded: write an integer in full, or a fraction such as 1/3"
	exponent, _ := strconv.Atoi(n.exponent) // 0 if there is none
	places := len(n.fraction) - exponent
	if places < 0 || exponent < -100 {
		return nil, rounded
	}
	x = new(big.Rat).SetFrac(num, new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(places)), nil))
	if den := x.Denom(); !den.IsInt64() || 1024%den.Int64() != 0 || x.Num().BitLen() > 53 {
		if n.vague() {
			return nil, "has a thousands separator or " + rounded
		}
		return nil, rounded
	}
	return x, ""
}

// isNumber reports whether an entry is written as a number, trusted or not.
func (p *parser) isNumber(s string) bool {
	if _, ok := smallInt(s); ok {
		return true
	}
	_, ok := scanNumeral(p.restore(s))
	return ok
}

// add appends the entry s, found on the given line, to r.
func (p *parser) add(r *row, s string, line int) {
	small, ok := smallInt(s)
	r.small = append(r.small, small)
	if ok || r.bad != nil {
		return
	}
	j, text := len(r.small)-1, p.restore(s)
	n, ok := scanNumeral(text)
	if !ok {
		r.bad = &fault{j, line, p.whyNoNumber(text)}
		return
	}
	p.decimal = p.decimal || n.mark != 0 && !n.vague()
	p.point, p.comma = p.point || n.mark == '.', p.comma || n.mark == ','
	if n.vague() && r.vague == nil {
		r.vague = &fault{j, line, p.excerpt(s) + " is ambiguous: its mark may be decimal or separate thousands; write the number without it"}
	}
	if small, ok = smallInt(n.whole); ok && n.denominator == "" && strings.Trim(n.fraction, "0")+strings.Trim(n.exponent, "+0") == "" && small < 1<<53 {
		if r.small[j] = small; n.negative { // as in -2.0, with no big arithmetic
			r.small[j] = -small
		}
	} else if x, doubt := n.value(); x != nil {
		r.set(j, x)
	} else {
		r.bad = &fault{j, line, p.excerpt(s) + " " + doubt}
	}
}

// entry reads a number that stands alone.
func (p *parser) entry(s string) (*big.Rat, error) {
	var r row
	if p.add(&r, s, 0); r.bad != nil || r.vague != nil {
		return nil, errors.New(cmp.Or(r.bad, r.vague).cause)
	}
	return r.at(0), nil
}

func hasEllipsis(s string) bool {
	return strings.Contains(s, "..") || strings.Contains(s, "dots") || strings.ContainsAny(s, "…⋯⋮⋱")
}

func (p *parser) whyNoNumber(s string) string {
	switch s = strings.TrimSpace(s); {
	case s == "":
		return "the entry is missing"
	case hasEllipsis(s):
		return p.excerpt(s) + " stands for entries that are left out: print the matrix in full"
	case groupedPattern().MatchString(s):
		return p.excerpt(s) + " has a thousands separator or lacks a comma"
	case strings.ContainsAny(s[1:], "+-*^%") || s == "-" || s == "+":
		return p.excerpt(s) + " is not a number, and expressions are not evaluated"
	}
	if parameter().MatchString(s) {
		return p.excerpt(s) + " is not an integer or a fraction: put in a value for each parameter"
	}
	return p.excerpt(s) + " is not an integer or a fraction"
}
