//go:build linux

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/testenv"
)

// privateSlurm returns a way to run commands against the Slurm that .ci/slurm
// started. It uses no other: a developer's machine may belong to a real cluster.
func privateSlurm(t *testing.T) func(words ...string) string {
	t.Helper()
	conf := os.Getenv("ZARISKI_SLURM_CONF")
	if conf == "" {
		testenv.Missing(t, "the private Slurm of .ci/slurm, in ZARISKI_SLURM_CONF,")
	}
	settings, err := os.ReadFile(conf)
	require.NoError(t, err)
	require.Subset(t, strings.Split(string(settings), "\n"),
		[]string{"ClusterName=zariski-test", "SlurmctldHost=localhost(127.0.0.1)"}, "%s is not from .ci/slurm", conf)
	return func(words ...string) string {
		t.Helper()
		cmd := exec.Command(words[0], words[1:]...)
		// Nothing is inherited, since variables of Slurm's can name another cluster.
		cmd.Env = []string{"PATH=" + os.Getenv("PATH"), "SLURM_CONF=" + conf, "ZARISKI_CHECKPOINT_EVERY=10ms"}
		if words[0] == "zariski" { // a user's defaults, each of which would defeat the job
			cmd.Env = append(cmd.Env, "SBATCH_ARRAY_INX=5", "SBATCH_NO_REQUEUE=1", "SBATCH_PARTITION=other", "SQUEUE_STATES=PD")
		}
		out, err := cmd.CombinedOutput()
		require.NoError(t, err, "%s", out)
		return strings.TrimSpace(string(out))
	}
}

// counterOf returns the process that counts in a task, among those that Slurm
// lists for it.
func counterOf(t *testing.T, slurm func(...string) string, task string) int {
	t.Helper()
	job := slurm("squeue", "--noheader", "--format=%A", "--jobs="+task)
	for _, row := range strings.Split(slurm("scontrol", "listpids", job), "\n")[1:] {
		id := strings.Fields(row)[0]
		if words, err := os.ReadFile("/proc/" + id + "/cmdline"); err == nil && slices.Contains(strings.Split(string(words), "\x00"), "--checkpoint") {
			pid, err := strconv.Atoi(id)
			require.NoError(t, err)
			return pid
		}
	}
	require.FailNow(t, "the task has ended too soon")
	return 0
}

func TestSlurmRequeuesAKilledTask(t *testing.T) {
	slurm := privateSlurm(t)
	dir := filepath.Join(t.TempDir(), `it's a "job" $HOME`)
	read := func(name string) string {
		data, _ := os.ReadFile(filepath.Join(dir, name)) // empty until it is written
		return string(data)
	}
	out := slurm(append([]string{"zariski", "slurm", "--shards", "2%2", "--partition", "test", "--time", "10", "--out", dir, "--submit"}, slowCount...)...)
	jobs := regexp.MustCompile(`job array: (\d+)\nmerge job: (\d+)`).FindStringSubmatch(out)
	require.NotNil(t, jobs, out)
	t.Cleanup(func() {
		slurm("scancel", jobs[1], jobs[2])
		if t.Failed() {
			t.Log(read("logs/shard-0.log"), read("logs/shard-1.log"), read("logs/merge.log"))
		}
	})

	// The last task has the number of the whole array, and is the easiest to get wrong.
	awaitProgress(t, filepath.Join(dir, "checkpoints", "shard-1.json"), 0)
	require.NoError(t, syscall.Kill(counterOf(t, slurm, jobs[1]+"_1"), syscall.SIGKILL))

	await(t, "the queue to empty", func() bool { return slurm("squeue", "--noheader", "--jobs="+jobs[1]+","+jobs[2]) == "" })
	assert.Regexp(t, `(?s)status 137; requeueing.*resuming from .*: [1-9]\d* of \d+ pieces`, read("logs/shard-1.log"))
	assert.NotContains(t, read("logs/shard-0.log"), "resuming")
	assert.Contains(t, read("result.json"), slowTotal)
	assert.Contains(t, read("result.txt"), "Schur quartic")
}
