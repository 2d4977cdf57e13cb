package source_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/require"
)

// A wild template is taken with the chance 1/wildOdds wherever it fits, and a rule with few of them
// counts wildBonus more. A script has at most mostWild, since one that is refused hides the others.
const (
	wildOdds  = 700
	wildBonus = 20
	mostWild  = 3
)

// A section lists templates of one rule, which fit where all its tags hold.
type section struct {
	tags, templates []string
}

// A grammar has the sections of each rule. testdata/systems/frame.txtar explains the notation.
type grammar map[string][]section

func loadGrammar(t *testing.T, files []string) grammar {
	g := grammar{}
	for _, file := range files {
		archive, err := txtar.ParseFile(filepath.Join("testdata", "systems", file+".txtar"))
		require.NoError(t, err)
		for _, part := range archive.Files {
			rule, tags, _ := strings.Cut(part.Name, ": ")
			templates := strings.Split(strings.TrimSuffix(string(part.Data), "\n"), "\n")
			g[rule] = append(g[rule], section{strings.Fields(tags), templates})
		}
	}
	return g
}

// verbatim returns the lines of a rule as one text.
func (g grammar) verbatim(rule string) string {
	var text string
	for _, s := range g[rule] {
		text += strings.Join(s.templates, "\n") + "\n"
	}
	return text
}

// A sample is one script, with what the reader is told about it.
type sample struct {
	text, path, variable string
	probed               string   // the text with the statements that report the value
	wild                 []string // the wild templates in it
}

var (
	placeholder = regexp.MustCompile(`«[^»]+»`)
	probe       = regexp.MustCompile(`⟦[^⟧]*⟧`)
	word        = regexp.MustCompile(`[A-Za-z0-9]+`)
	layout      = strings.NewReplacer("¶", "\n", "␣", " ", "⇥", "\t", "␍", "\r", "∅", "", "†", "")
)

// sample returns the script with the given number. Two in five are tame, which makes about half of
// those that run without an error.
func (g grammar) sample(number int, extension string) sample {
	seed, _ := strconv.ParseUint(os.Getenv("ZARISKI_SEED"), 10, 64)
	random := rand.New(rand.NewPCG(uint64(number), seed))
	for {
		d := derivation{grammar: g, random: random, tame: number%5 < 2, fixed: map[string]string{}}
		d.degree = []string{"cubic", "quartic"}[random.IntN(2)]
		s := d.script(extension)
		if d.tame || len(s.wild) > 0 && len(s.wild) <= mostWild {
			return s
		}
	}
}

// A derivation holds the choices that were made for one script.
type derivation struct {
	grammar grammar
	random  *rand.Rand
	tame    bool
	degree  string
	fixed   map[string]string // the texts of the rules with a capital
	wild    []string
	rivals  bool // something else may be taken for the subject
}

func (d *derivation) script(extension string) sample {
	subject := d.expand("subject", "")
	text := d.expand("script", subject)
	names := map[string]string{}
	for _, name := range []string{"a", subject} {
		if d.grammar["name of "+name] != nil {
			names[name] = d.expand("name of "+name, name)
		}
	}
	text = word.ReplaceAllStringFunc(layout.Replace(text), func(name string) string {
		if names[name] != "" {
			return names[name]
		}
		return name
	})
	s := sample{text: probe.ReplaceAllString(text, ""), path: "input", wild: d.wild}
	s.probed = strings.NewReplacer("⟦", "", "⟧", "").Replace(text)
	if d.random.IntN(2) == 0 {
		s.path += extension
	}
	if d.rivals || d.random.IntN(3) == 0 {
		s.variable = names[subject]
	}
	return s
}

// expand returns a random text of a rule, in which ¤ is the target.
func (d *derivation) expand(rule, target string) string {
	if text, ok := d.fixed[rule]; ok {
		return text
	}
	template := d.choose(rule, target)
	if target != "a" && (strings.Contains(template, "†") || slices.Contains(word.FindAllString(template, -1), "U")) {
		d.rivals = true
	}
	text := placeholder.ReplaceAllStringFunc(strings.ReplaceAll(template, "¤", target), func(inner string) string {
		name, other, retargets := strings.Cut(strings.Trim(inner, "«»"), ": ")
		if retargets {
			return d.expand(name, other)
		}
		return d.expand(name, target)
	})
	if unicode.IsUpper(rune(rule[0])) {
		d.fixed[rule] = text
	}
	return text
}

func (d *derivation) choose(rule, target string) string {
	holds := map[string]bool{"wild": true, d.degree: true, target: true, "subject": target != "a"}
	var tame, wild []string
	for _, s := range d.grammar[rule] {
		switch {
		case slices.ContainsFunc(s.tags, func(tag string) bool { return !holds[tag] }):
		case slices.Contains(s.tags, "wild"):
			wild = append(wild, s.templates...)
		default:
			tame = append(tame, s.templates...)
		}
	}
	if len(tame) == 0 {
		panic("no template for " + rule + ": " + target)
	}
	if d.tame || len(wild) == 0 || d.random.IntN(wildOdds) >= len(wild)+wildBonus {
		return tame[d.random.IntN(len(tame))]
	}
	template := wild[d.random.IntN(len(wild))]
	d.wild = append(d.wild, template)
	return template
}
