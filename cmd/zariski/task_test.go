package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/pipeline"
)

// program returns a command that is killed if it hangs, and the place for its messages.
func program(t *testing.T, name string, args ...string) (*exec.Cmd, *strings.Builder) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	t.Cleanup(cancel)
	cmd, messages := exec.CommandContext(ctx, name, args...), new(strings.Builder)
	cmd.Stderr = messages
	return cmd, messages
}

func TestAStuckTaskLeavesAReportWithNoResults(t *testing.T) {
	t.Parallel()
	stuck := task(func(ctx context.Context, job *watched) (*report.Report, error) {
		job.fallBackOn(new(report.Report))
		_, err := job.Lattice(ctx)
		job.waitFor(time.Millisecond)
		<-t.Context().Done()
		return nil, err
	})
	r, err := stuck.perform(t.Context(), session{}, pipeline.Input{Path: "schur", Progress: func(pipeline.Progress) {}}, 0)
	assert.Equal(t, exitStopped, exitCode(err))
	assert.Equal(t, "the budget ran out", message(err))
	require.NotNil(t, r)
	assert.Equal(t, 64, r.Curves)
	assert.Equal(t, []string{"lattice", "count"}, r.NotReached)
	assert.NotEmpty(t, r.Claims)
	assert.Len(t, r.Claims, r.Tally(pipeline.Unchecked))
}

func TestTheTimeCoversAStalledInput(t *testing.T) {
	for _, line := range []string{
		"run - --budget 10ms", "verify - --budget 10ms", "estimate - --time 10ms", "plot - --budget 10ms",
		"run - --all --budget 10ms", "run - --all --set t=1,2 --budget 10ms",
	} {
		t.Run(line, func(t *testing.T) {
			t.Parallel()
			cmd, messages := program(t, "zariski", strings.Fields(line)...)
			_, err := cmd.StdinPipe()
			require.NoError(t, err)
			out, _ := cmd.Output()
			assert.Equal(t, exitStopped, cmd.ProcessState.ExitCode())
			assert.Contains(t, messages.String(), "the budget ran out")
			assert.Empty(t, out)
		})
	}
}

func TestASignalEndsACommandWhoseOutputIsBlocked(t *testing.T) {
	for _, line := range []string{"list chain-60", "run fermat-9 --max-size 1 --json"} {
		t.Run(line, func(t *testing.T) {
			t.Parallel()
			cmd, _ := program(t, "zariski", strings.Fields(line)...)
			pipe, err := cmd.StdoutPipe()
			require.NoError(t, err)
			cmd.Stderr = cmd.Stdout
			require.NoError(t, cmd.Start())
			_, err = pipe.Read(make([]byte, 1))
			assert.NoError(t, err)
			assert.NoError(t, cmd.Process.Signal(syscall.SIGTERM))
			assert.Error(t, cmd.Wait())
			assert.Equal(t, exitStopped, cmd.ProcessState.ExitCode())
		})
	}
}

func TestAnInterruptedTableSaysThatItemsAreLeftOut(t *testing.T) {
	t.Parallel()
	cmd, messages := program(t, "zariski", "count", "-", "--all", "--threads", "1")
	cmd.Stdin = strings.NewReader("x^3 + y^3 + z^3 + w^3\n" + strings.Repeat("x^7 + y^7 + z^7 + w^7\n", 3))
	pipe, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	_, err = pipe.Read(make([]byte, 1))
	assert.NoError(t, err)
	assert.NoError(t, cmd.Process.Signal(syscall.SIGTERM))
	assert.Error(t, cmd.Wait())
	assert.Equal(t, exitStopped, cmd.ProcessState.ExitCode())
	assert.Regexp(t, "the items after [12] are left out: interrupted", messages.String())
}

func TestAFullDiskIsAnError(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip("there is no full device")
	}
	defer func() { assert.NoError(t, full.Close()) }()
	for _, line := range []string{"", "--help", "help run", "count -h", "--version", "completion", "completion zsh"} {
		cmd, messages := program(t, "zariski", strings.Fields(line)...)
		cmd.Stdout = full
		assert.Error(t, cmd.Run(), line)
		assert.Equal(t, exitBad, cmd.ProcessState.ExitCode(), line)
		assert.Equal(t, 1, strings.Count(messages.String(), "no space left"), line)
	}
}

func TestALimitOnMemoryIsNamed(t *testing.T) {
	t.Parallel()
	if runtime.GOOS != "linux" || exec.Command("sh", "-c", "ulimit -v 2600000 && zariski --version").Run() != nil {
		t.Skip("the program does not start under such a limit")
	}
	classes := "gram: [[1, 0], [0, -1]]\nclasses:\n"
	for i := range 5000 {
		classes += fmt.Sprintf("  - [1%019d, 2%019d]\n", i, i)
	}
	path := filepath.Join(t.TempDir(), "classes.yaml")
	require.NoError(t, os.WriteFile(path, []byte(classes), 0o600))
	cmd, messages := program(t, "sh", "-c", `ulimit -v 2600000 && zariski count "$0" --max-size 1`, path)
	assert.Error(t, cmd.Run())
	assert.Regexp(t, `^(.* so far\n)*zariski: .*5000 classes .* \(ulimit -v\) .* MB\n$`, messages.String())
}
