package main

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"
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

// TestTutorial saves the files of the tutorial, and of any other page with a session. It runs their commands and
// compares the outputs, in which "…" stands for any lines.
func TestTutorial(t *testing.T) {
	dir := t.TempDir()
	var pages string
	for _, text := range manual(t) {
		if strings.Contains(text, "```console") {
			pages += text
		}
	}
	blocks := regexp.MustCompile("(?s)(?:`([\\w.]+)`:\n\n)?```(\\w+)\n(.*?)```").FindAllStringSubmatch(pages, -1)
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

// TestExamples runs the commands that a page or a help text shows, in order, in a folder with the files of
// testdata/examples.txtar. Its sbatch submits nothing. Commands within a sentence count too, if they have arguments and
// no placeholder in capitals. The generated pages are left out, since they show what their programs ran.
func TestExamples(t *testing.T) {
	texts := map[string]string{"help": rootCommand().Example}
	for _, cmd := range rootCommand().Commands() {
		texts["help of "+cmd.Name()] = cmd.Example
	}
	for path, text := range manual(t) {
		if !regexp.MustCompile(`/(atlas.*|benchmarks|tutorial)\.md`).MatchString(path) {
			texts[strings.TrimPrefix(path, "../../")] = text
		}
	}
	files := t.TempDir()
	archive, err := txtar.ParseFile("testdata/examples.txtar")
	require.NoError(t, err)
	require.NoError(t, txtar.Write(archive, files))
	runExample(t, files, "sh make")

	example := regexp.MustCompile("(?m)^[ $]*(zariski [a-z].*)|`(zariski [a-z]+ [^`]+)`")
	placeholder := regexp.MustCompile(`\b[A-Z]{4,}\b`)
	for place, text := range texts {
		t.Run(place, func(t *testing.T) {
			if place != "README.md" {
				testenv.Long(t)
			}
			dir := t.TempDir()
			require.NoError(t, os.CopyFS(dir, os.DirFS(files)))
			for _, match := range example.FindAllStringSubmatch(text, -1) {
				if !placeholder.MatchString(match[2]) {
					runExample(t, dir, match[1]+match[2])
				}
			}
		})
	}
}

// runExample requires the exit code 0, or the one that a comment names as in "# exit code 1". A command whose comment
// says that it "takes" some time is interrupted, and may also end as one that was stopped.
func runExample(t *testing.T, dir, line string) {
	const patience = 3 * time.Second // enough to read the input and begin the work
	_, comment, _ := strings.Cut(line, " # ")
	ctx, codes := t.Context(), []int{exitDone}
	if _, code, found := strings.Cut(comment, "exit code "); found {
		codes[0] = int(code[0] - '0')
	}
	if strings.Contains(comment, "takes") {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, patience)
		defer cancel()
		codes = append(codes, exitStopped)
	}
	cmd := exec.CommandContext(ctx, "sh", "-c", "exec "+line)
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	cmd.Dir = dir
	cmd.Env = append(os.Environ(), "CLONE="+testenv.Root(t), "PATH="+dir+":"+os.Getenv("PATH"), "GOMAXPROCS=1")
	out, err := cmd.CombinedOutput()
	require.NotNil(t, cmd.ProcessState, "%s: %v", line, err)
	assert.Contains(t, codes, cmd.ProcessState.ExitCode(), "%s\n%s", line, out)
	t.Logf("%.2f s: %s", (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds(), line)
}

// TestConfigsOfTheManualHold reads each config that a page shows, and verifies it if it has claims.
func TestConfigsOfTheManualHold(t *testing.T) {
	for path, text := range manual(t) {
		for _, block := range strings.Split(text, "```yaml\n")[1:] {
			config, _, _ := strings.Cut(block, "```")
			cmd := exec.Command("zariski", "matrix", "-")
			if strings.Contains(config, "claims:") {
				cmd = exec.Command("zariski", "verify", "-")
			}
			cmd.Stdin = strings.NewReader(config)
			out, err := cmd.CombinedOutput()
			assert.NoError(t, err, "%s\n%s%s", path, config, out)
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
