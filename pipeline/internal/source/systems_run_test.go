package source_test

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// batchLimit ends a system that hangs. A batch takes seconds on an idle machine.
const batchLimit = 10 * time.Minute

// An oracle asks a real system for the values of scripts, and remembers its answers.
type oracle struct {
	system
	prologue, step string
	answers        map[string]string // by key; empty after an error
	cache          string            // the file that keeps them, if any
}

func newOracle(t *testing.T, s system, g grammar) *oracle {
	o := &oracle{system: s, prologue: g.verbatim("prologue"), step: g.verbatim("run"), answers: map[string]string{}}
	folder := os.Getenv("ZARISKI_SCRIPTS_CACHE")
	if folder == "" {
		return o
	}
	require.NoError(t, os.MkdirAll(folder, 0o755))
	o.cache = filepath.Join(folder, s.name+".json")
	data, err := os.ReadFile(o.cache)
	if !errors.Is(err, fs.ErrNotExist) {
		require.NoError(t, err)
		require.NoError(t, json.Unmarshal(data, &o.answers))
	}
	return o
}

func (o *oracle) key(s sample) string {
	return fmt.Sprintf("%x", sha256.Sum256([]byte(o.prologue+o.step+s.probed)))
}

// learn runs those samples whose answers are not known.
func (o *oracle) learn(t *testing.T, samples []sample) {
	var open []sample
	for _, s := range samples {
		if _, known := o.answers[o.key(s)]; !known {
			open = append(open, s)
		}
	}
	if len(open) == 0 {
		return
	}
	for folder := t.TempDir(); len(open) > 0; {
		open = open[o.run(t, folder, open):]
	}
	if o.cache != "" {
		data, err := json.Marshal(o.answers)
		require.NoError(t, err)
		aside := o.cache + strconv.Itoa(os.Getpid())
		require.NoError(t, os.WriteFile(aside, data, 0o644))
		require.NoError(t, os.Rename(aside, o.cache))
	}
}

var (
	nextScript = regexp.MustCompile(`(?m)^@@next *$`)
	answerLine = regexp.MustCompile(`(?m)^@@ (.*)$`)
)

// run gives the samples to one process, and returns how many it began: a script may end the process.
func (o *oracle) run(t *testing.T, folder string, samples []sample) int {
	driver := o.prologue
	for i, s := range samples {
		name := "script" + strconv.Itoa(i) + o.extension
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(s.probed), 0o644))
		driver += strings.ReplaceAll(o.step, "FILE", name)
	}
	require.NoError(t, os.WriteFile(filepath.Join(folder, "driver"), []byte(driver), 0o644))

	ctx, cancel := context.WithTimeout(t.Context(), batchLimit)
	defer cancel()
	words := strings.Fields(o.command)
	command := exec.CommandContext(ctx, words[0], words[1:]...)
	command.Dir, command.Stdin = folder, strings.NewReader(driver)
	command.Env = append(os.Environ(), "HOME="+folder, "LC_ALL=C.UTF-8") // away from the user's settings
	output, err := command.CombinedOutput()
	require.NoError(t, ctx.Err())
	parts := nextScript.Split(string(output), -1)[1:]
	require.NotEmpty(t, parts, "%s began no script: %v\n%s", o.name, err, output)
	require.LessOrEqual(t, len(parts), len(samples))

	complaint := regexp.MustCompile("(?m)" + o.complaint)
	for i, part := range parts {
		answer := ""
		if match := answerLine.FindStringSubmatch(part); match != nil && !complaint.MatchString(part) {
			answer = match[1]
		}
		o.answers[o.key(samples[i])] = answer
	}
	return len(parts)
}
