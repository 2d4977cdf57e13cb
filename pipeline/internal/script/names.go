package script

import (
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/lazy"
)

var (
	name = lazy.Regexp(`^\pL[\pL\d_]*$`)
	// These match x(0..3) and "x"=>0:3, x_0..x_3, a..d, and x[1].
	numberRange = lazy.Regexp(`^(\pL+)_?(?:\(|=>|#=>)(\d+)(?:\.\.|:)(\d+)\)?$`)
	nameRange   = lazy.Regexp(`^(\pL+_?)(\d+)\.\.\pL+_?(\d+)$`)
	letterRange = lazy.Regexp(`^([a-zA-Z])\.\.([a-zA-Z])$`)
	subscripted = lazy.Regexp(`^(\pL+)_?[(\[{](\d+)[)\]}]$`)
)

// variableNames reads a list of names, in quotes or not, with ranges. It
// returns nil for anything else.
func variableNames(p phrase) (names []string) {
	if p.at(0) == "names" && p.at(1) == "=" {
		p = p[2:]
	}
	for _, part := range p.inner().list() {
		text := strings.TrimPrefix(strings.NewReplacer(`"`, "", "'", "").Replace(part.String()), ":")
		if len(part) > 1 && strings.Contains(text, " ") {
			return nil
		}
		for _, word := range strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ' ' }) {
			more := namesIn(word)
			if names = append(names, more...); more == nil || len(names) > maxVariables {
				return nil
			}
		}
	}
	return names
}

func namesIn(word string) (names []string) {
	m := nameRange().FindStringSubmatch(word)
	if n := numberRange().FindStringSubmatch(word); n != nil {
		m, n[1] = n, n[1]+"_"
	}
	if m != nil {
		first, _ := strconv.Atoi(m[2])
		last, _ := strconv.Atoi(m[3])
		for k := 0; k <= last-first && k <= maxVariables; k++ {
			names = append(names, m[1]+strconv.Itoa(first+k))
		}
	} else if m := letterRange().FindStringSubmatch(word); m != nil {
		for c := m[1][0]; c <= m[2][0]; c++ {
			names = append(names, string(rune(c)))
		}
	} else if m := subscripted().FindStringSubmatch(word); m != nil {
		names = []string{m[1] + "_" + m[2]}
	} else if name().MatchString(word) {
		names = []string{word}
	}
	return names
}
