package slurm

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/testenv"
)

const awkward = "it's $(touch x) `touch y` \"a\" *\r\n#SBATCH --hold é"

// written returns a job whose program is the given shell script.
func written(t *testing.T, program string) Job {
	t.Helper()
	testenv.Tool(t, "bash")
	j := Job{
		Folder: filepath.Join(t.TempDir(), awkward), Program: []byte("#!/bin/sh\n" + program),
		File: "matrix.txt", Input: []byte("-2\n"),
		Shards: 3, Subject: []string{"--subject", awkward + ` %a \`}, Directives: []string{"--partition=long", "--cpus-per-task=8"},
	}
	require.NoError(t, j.Write())
	return j
}

func content(t *testing.T, j Job, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(j.Folder, name))
	if !os.IsNotExist(err) {
		require.NoError(t, err)
	}
	return string(data)
}

// runTask runs task 2 of job 7 with stand-ins for Slurm's commands, which say
// that it is in the given state. It returns the exit status.
func runTask(t *testing.T, j Job, state string) int {
	t.Helper()
	mocks := t.TempDir()
	for name, script := range map[string]string{"squeue": `[ -n "$SQUEUE_STATES" ] || echo ` + state, "scontrol": `echo "$@" >>calls`} {
		require.NoError(t, os.WriteFile(filepath.Join(mocks, name), []byte("#!/bin/sh\n"+script), 0o777))
	}
	task := exec.Command("bash", filepath.Join(j.Folder, "shards.sh"))
	task.Env = []string{"PATH=" + mocks + ":" + os.Getenv("PATH"), "SLURM_ARRAY_JOB_ID=7", "SLURM_ARRAY_TASK_ID=2", "SQUEUE_STATES=PD", "SLURM_CPUS_ON_NODE=48"}
	if err := task.Run(); task.ProcessState == nil {
		require.NoError(t, err)
	}
	return task.ProcessState.ExitCode()
}

func TestUsersTextStaysText(t *testing.T) {
	j := written(t, `printf '%s|' "$@"`)
	require.Equal(t, 0, runTask(t, j, "RUNNING"))
	assert.Contains(t, content(t, j, "results/shard-2.json"), "count|./matrix.txt|--subject|"+awkward+" %a \\|--shard|2/3|--json|--threads|48|")
	for _, name := range []string{"shards.sh", "merge.sh", "submit.sh"} {
		assert.NotContains(t, content(t, j, name), "\n#SBATCH --hold")
		assert.NotContains(t, content(t, j, name), "\r")
	}
}

func TestDirectives(t *testing.T) {
	j := written(t, "")
	assert.Contains(t, content(t, j, "shards.sh"), "#SBATCH --array=0-2\n")
	assert.Contains(t, content(t, j, "shards.sh"), "#SBATCH --partition=long\n#SBATCH --cpus-per-task=8\n")
	assert.Contains(t, content(t, j, "merge.sh"), "#SBATCH --partition=long\n\n")
	for _, bad := range []string{"--partition=a\nreboot", "--time=1 --hold", "--mem=", "-p", `--comment="x"`, "--array=0-1", "--time=4h", "--time=1:2:3:4", "--time=1.5", "--time", "--arr=1-2", "--dep=x"} {
		j.Directives = []string{bad}
		assert.Error(t, j.Write(), bad)
	}
}

func TestFolderWhereSlurmCannotLog(t *testing.T) {
	assert.ErrorContains(t, Job{Folder: "/jobs/100%j", Shards: 1}.Check(), "as a pattern")
}

func TestWhenATaskIsRequeued(t *testing.T) {
	const warned = `trap 'exit 3' TERM; kill -USR1 $PPID; while :; do sleep 0.01; done`
	for _, c := range []struct {
		why, program, state string
		status, requeues    int
	}{
		{"killed again and again", "kill -KILL $$", "RUNNING", 137, 5},
		{"near its time limit", `echo '"done"' >>checkpoints/shard-2.json; ` + warned, "RUNNING", 3, 7},
		{"no progress after its first time limit", `echo '"done"' >checkpoints/shard-2.json; ` + warned, "RUNNING", 3, 1},
		{"no piece finished", "echo plan >>checkpoints/shard-2.json; " + warned, "RUNNING", 3, 0},
		{"cancelled", "exit 3", "COMPLETING", 3, 0},
		{"bad input", "exit 2", "RUNNING", 2, 0},
	} {
		j := written(t, "echo unfinished; "+c.program)
		for range 7 {
			assert.Equal(t, c.status, runTask(t, j, c.state), c.why)
		}
		assert.Equal(t, strings.Repeat("requeue 7_2\n", c.requeues), content(t, j, "calls"), c.why)
		left, err := os.ReadDir(filepath.Join(j.Folder, "results"))
		require.NoError(t, err)
		assert.Empty(t, left, c.why)
	}
}

func TestFolderOfASubmittedCountIsKept(t *testing.T) {
	j := written(t, "")
	j.Shards = 4
	require.NoError(t, j.Write())
	require.Equal(t, 0, runTask(t, j, "RUNNING"))
	j.Directives = nil
	require.NoError(t, j.Write())

	other := j
	other.Shards = 5
	assert.ErrorContains(t, other.Write(), "another count.conf")
	other = j
	other.Input = []byte("-3\n")
	assert.ErrorContains(t, other.Write(), "another matrix.txt")
	assert.Equal(t, "-2\n", content(t, j, "matrix.txt"))
}

func TestThrottleAndWarnings(t *testing.T) {
	for _, d := range []string{"--array=0-2%2", "--array=%2"} {
		j := written(t, "")
		j.AddDirective(d)
		require.NoError(t, j.Write())
		assert.Contains(t, content(t, j, "shards.sh"), "#SBATCH --array=0-2%2\n")
	}
	for limit, warned := range map[string]bool{"1": true, "4:00": true, "0:01:30": true, "10": false, "4:00:00": false, "2-12:30": false, "UNLIMITED": false} {
		j := Job{Shards: defaultArraySize, Directives: []string{"--time=" + limit}}
		assert.NoError(t, j.Check())
		assert.Equal(t, warned, j.Warnings() != nil, limit)
	}
	assert.Len(t, Job{Shards: defaultArraySize + 1}.Warnings(), 1)
}
