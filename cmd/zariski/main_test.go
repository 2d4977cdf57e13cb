package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/cmd/internal/slurm"
	"github.com/zariski-chambers/zariski/internal/testenv"
)

// TestMain puts this program on the PATH of the tests, as "zariski".
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"zariski": main}) }

// TestScripts runs the sessions in testdata/script. Beside the commands of
// testscript, they have:
//
//	status N PROGRAM ARGUMENT...   run a program that must exit with code N
//	json FILE                      check that a file, or stdout, is valid JSON
func TestScripts(t *testing.T) {
	root := testenv.Root(t)
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata/script",
		RequireExplicitExec: true,
		// The one condition of our own is [long].
		Condition: func(name string) (bool, error) { return name == "long" && os.Getenv("ZARISKI_LONG") == "1", nil },
		Setup: func(env *testscript.Env) error {
			env.Setenv("ROOT", root)
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": func(ts *testscript.TestScript, _ bool, args []string) {
				code := exitDone
				var exit *exec.ExitError
				if err := ts.Exec(args[1], args[2:]...); errors.As(err, &exit) {
					code = exit.ExitCode()
				} else {
					ts.Check(err)
				}
				if strconv.Itoa(code) != args[0] || strings.Contains(ts.ReadFile("stderr"), "goroutine ") {
					ts.Fatalf("exit code %d, but want %s and no panic", code, args[0])
				}
			},
			"json": func(ts *testscript.TestScript, _ bool, args []string) {
				ts.Check(json.Unmarshal([]byte(ts.ReadFile(args[0])), new(json.RawMessage)))
			},
		},
	})
}

func TestSchurSummaryFitsOneScreen(t *testing.T) {
	out, err := exec.Command("zariski", "run", "../../configs/schur.yaml").Output()
	require.NoError(t, err)
	rows := strings.Split(strings.TrimSpace(string(out)), "\n")
	assert.LessOrEqual(t, len(rows), 40)
	for _, row := range rows {
		assert.LessOrEqual(t, utf8.RuneCountInString(row), 80, row)
	}
	assert.Regexp(t, `(?m)^chambers +8260383569 +8260383569 +confirmed$`, string(out))
	assert.Regexp(t, `(?m) 19 +1728 +1728$`, string(out))

	readme, err := os.ReadFile("../../README.md")
	require.NoError(t, err)
	assert.Contains(t, string(readme), string(out), "the README shows a real output")
}

func TestListEndsQuietlyOnAClosedPipe(t *testing.T) {
	var messages strings.Builder
	list := exec.Command("zariski", "list", "chain-60")
	list.Stderr = &messages
	pipe, err := list.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, list.Start())
	first, err := bufio.NewReader(pipe).ReadString('\n')
	assert.NoError(t, err)
	assert.Equal(t, "{}  nef\n", first)
	assert.NoError(t, pipe.Close())
	assert.NoError(t, list.Wait())
	assert.Empty(t, messages.String())
}

func TestInterruptedRunShowsNoTotal(t *testing.T) {
	var out strings.Builder
	run := exec.Command("zariski", "run", "schur", "--algorithm", "determinant", "--budget", "none", "--json")
	run.Stdout = &out
	pipe, err := run.StderrPipe()
	require.NoError(t, err)
	require.NoError(t, run.Start())
	for log := bufio.NewScanner(pipe); log.Scan() && !strings.Contains(log.Text(), "counting"); {
	}
	assert.NoError(t, run.Process.Signal(os.Interrupt))
	assert.Error(t, run.Wait())
	assert.Equal(t, exitStopped, run.ProcessState.ExitCode())
	assert.Contains(t, out.String(), `"complete": false`)
	assert.Contains(t, out.String(), `{"name": "rank", "stated": "20", "computed": "20", "verdict": "confirmed"}`)
	assert.Contains(t, out.String(), `{"name": "chambers", "stated": "8260383569", "computed": null, "verdict": "unchecked"}`)
	assert.NotContains(t, out.String(), `"chambers":`)
}

func TestEveryCommandIsExplained(t *testing.T) {
	page, err := os.ReadFile("../../docs/commands.md")
	require.NoError(t, err)
	for _, cmd := range rootCommand().Commands() {
		assert.Contains(t, cmd.Example, "zariski "+cmd.Name())
		assert.Contains(t, string(page), "`"+cmd.Name()+"`")
	}
}

func TestCommandLineIsQuoted(t *testing.T) {
	assert.Equal(t, `count 'it'\''s' '$(x)' --select 1-3`, slurm.CommandLine([]string{"count", "it's", "$(x)", "--select", "1-3"}))
}

func TestThreadsBindTheWholeCommand(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	for _, c := range []struct {
		line    string
		threads int
	}{{"lines", 4}, {"run", 4}, {"run --threads 9", 4}, {"count --threads 3", 3}, {"estimate --threads 1", 1}} {
		cmd, flags, err := rootCommand().Find(strings.Fields(c.line))
		require.NoError(t, err)
		require.NoError(t, cmd.ParseFlags(flags))
		limitThreads(cmd)
		assert.Equal(t, c.threads, runtime.GOMAXPROCS(0), c.line)
	}
}
