package config

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/suggest"
	"github.com/zariski-chambers/zariski/internal/syntax"
)

var (
	// A key starts a line, and its colon is not that of an assignment ":=".
	blockKey   = lazy.Regexp(`(?m)^[ \t\x{00A0}]*["']?([\pL_]+)["']?[ \t]*:(?:[^=]|$)`)
	flowKey    = lazy.Regexp(`[{,]\s*["']?(\w+)["']?\s*:`)
	yamlMatrix = lazy.Regexp(`(?m)^(?:matrix|gram):\s*(?:\||- \[)|^gram: *['"<\w]`)
	bareRows   = lazy.Regexp(`^(?:\[|[-−]?\d)`)
	marginRow  = lazy.Regexp(`(?m)^(?:\[[\[ ]*)?[-−]?\d[-−\d\[\]/.,; \t]*$`)
	marginCode = lazy.Regexp(
		"(?m)^(?:```json|" + `(?:\\\[|\$|\\left|\\begin).*(?:matrix|array)\}|\w+ *:?= *[\w.]*(?:[Mm]atrix|array|LatticeWithGram) *[({])`,
	)
	maximaLine = lazy.Regexp(`(?m)^\w+ *:[^$\n]*\$[ \t]*$`)
	comments   = lazy.Regexp(`^(?:\s|#.*|---|%YAML.*)*`)
)

// Is reports whether a text is meant as a config rather than as a matrix file.
// A config with a misspelt key is still one: if it passed for a matrix with a
// title, its claims would be dropped in silence.
func Is(file, text string) bool {
	text = text[:min(len(text), MaxBytes)]
	extension := strings.ToLower(filepath.Ext(file))
	isYAML := extension == ".yaml" || extension == ".yml"
	if !isYAML && !strings.Contains(text, ":") || syntax.IsScript(file) {
		return false
	}
	body := text[len(comments().FindString(text)):]
	if strings.HasPrefix(body, "{") {
		// The JSON results of this program hold a matrix, and "curves" before it.
		found := keysIn(body, flowKey)
		curves, claims := slices.Index(found, "curves"), slices.Index(found, "claims")
		if curves >= 0 && (claims < 0 || curves < claims) {
			return false
		}
		return slices.ContainsFunc(found, onlyInConfigs)
	}
	found := keysIn(text, blockKey)
	if isYAML {
		return len(found) > 0 || !bareRows().MatchString(body)
	}
	// No config has a row of numbers, or a matrix in code, at the margin. Beside one,
	// "Equation: …" is a title.
	if (marginRow().MatchString(text) || marginCode().MatchString(text) || maximaLine().MatchString(text)) &&
		!slices.ContainsFunc(found, func(key string) bool { return resembles(key, "claims") }) {
		return false
	}
	// A report has "Equation:", and a config "equation:".
	if slices.ContainsFunc(found, func(key string) bool {
		return onlyInConfigs(key) && (key == strings.ToLower(key) || !resembles(key, "equation"))
	}) {
		return true
	}
	// "matrix:" alone may be a title above rows of numbers.
	return (slices.Contains(found, "matrix") || slices.Contains(found, "gram")) &&
		(len(found) > 1 || yamlMatrix().MatchString(text))
}

func keysIn(text string, pattern lazy.Pattern) []string {
	return list.Map(pattern().FindAllStringSubmatch(text, 100), func(match []string) string { return match[1] })
}

// onlyInConfigs reports whether a word is, or nearly is, a key that no matrix
// file would have as a title or a label.
func onlyInConfigs(word string) bool {
	return resembles(word, "phi", "psi", "equation", "roots", "phi_roots", "psi_roots", "classes", "del_pezzo", "claims")
}

// resembles reports whether the key nearest to a word is one of the given.
func resembles(word string, these ...string) bool {
	nearest, ok := suggest.Nearest(word, keys)
	return ok && len(word) >= 3 && slices.Contains(these, nearest)
}
