package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/testenv"
)

// manual returns the text of each page by its path.
func manual(t *testing.T) map[string]string {
	pages := map[string]string{}
	for _, pattern := range []string{"../../README.md", "../../docs/*.md", "../../docs/proofs/*.md"} {
		paths, _ := filepath.Glob(pattern) // the patterns are well formed
		require.NotEmpty(t, paths, pattern)
		for _, path := range paths {
			text, err := os.ReadFile(path)
			require.NoError(t, err)
			pages[path] = string(text)
		}
	}
	return pages
}

// TestTutorial saves the files of the tutorial, runs its commands and compares
// their outputs, in which "…" stands for any lines.
func TestTutorial(t *testing.T) {
	dir := t.TempDir()
	blocks := regexp.MustCompile("(?s)(?:`([\\w.]+)`:\n\n)?```(\\w+)\n(.*?)```").FindAllStringSubmatch(manual(t)["../../docs/tutorial.md"], -1)
	require.NotEmpty(t, blocks)
	for _, block := range blocks {
		file, language, text := block[1], block[2], block[3]
		if language != "console" {
			require.NoError(t, os.WriteFile(filepath.Join(dir, file), []byte(text), 0o666))
			continue
		}
		for _, step := range strings.Split(text, "$ ")[1:] {
			command, shown, _ := strings.Cut(step, "\n")
			t.Run(command, func(t *testing.T) {
				if _, err := exec.LookPath("pdflatex"); err != nil && strings.HasPrefix(command, "pdflatex") {
					t.Skip("pdflatex is not available")
				}
				cmd := exec.Command("sh", "-c", command)
				cmd.Dir, cmd.Env = dir, append(os.Environ(), "CLONE="+testenv.Root(t))
				out, err := cmd.Output()
				require.NoError(t, err, string(out))
				assert.Regexp(t, "^"+strings.ReplaceAll(regexp.QuoteMeta(shown), "…\n", "(.*\n)*")+"$", string(out))
			})
		}
	}
}

// The examples are only parsed, since some of them run for days.
func TestExamplesHaveKnownCommandsAndFlags(t *testing.T) {
	texts := manual(t)
	texts["help"] = rootCommand().Example
	for _, cmd := range rootCommand().Commands() {
		texts["help of "+cmd.Name()] = cmd.Example
	}
	example, word := regexp.MustCompile(`(?m)^[ $]*zariski ([a-z][^#>\n]*)`), regexp.MustCompile(`'[^']*'|\S+`)
	for place, text := range texts {
		for _, line := range example.FindAllStringSubmatch(text, -1) {
			words := word.FindAllString(line[1], -1)
			cmd, flags, err := rootCommand().Find(words)
			require.NoError(t, err, "%s: %s", place, line[0])
			assert.NoError(t, cmd.ParseFlags(flags), "%s: %s", place, line[0])
		}
	}
}

func TestLinksOfTheManualLeadSomewhere(t *testing.T) {
	pages := manual(t)
	link, heading := regexp.MustCompile(`\]\(([^)#:]*)(?:#([^)]*))?\)`), regexp.MustCompile(`(?m)^#+ (.*)`)
	punctuation := regexp.MustCompile(`[^\pL\pN _-]`)
	for path, text := range pages {
		for _, l := range link.FindAllStringSubmatch(text, -1) {
			target := path
			if l[1] != "" {
				target = filepath.Join(filepath.Dir(path), l[1])
			}
			_, err := os.Stat(target)
			assert.NoError(t, err, path)
			anchors := []string{""}
			for _, h := range heading.FindAllStringSubmatch(pages[target], -1) {
				anchors = append(anchors, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(h[1]), ""), " ", "-"))
			}
			assert.Contains(t, anchors, l[2], "%s links to %s", path, target)
		}
	}
}
