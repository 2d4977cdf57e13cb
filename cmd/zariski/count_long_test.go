//go:build unix

package main

import (
	"encoding/json"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// slowCount takes a second or two, in many pieces, and has slowTotal chambers.
var slowCount = []string{"schur", "--select", "1-60", "--symmetry", "none"}

const slowTotal = `"chambers": "3825743481"`

// A counter is a process that counts with a checkpoint.
type counter struct {
	*exec.Cmd
	stdout, stderr strings.Builder
}

func startCounter(t *testing.T, path string, input []string, flags ...string) *counter {
	t.Helper()
	c := &counter{Cmd: exec.CommandContext(t.Context(), "zariski", "count", "--json", "--checkpoint", path)}
	c.Args = append(append(c.Args, input...), flags...)
	c.Stdout, c.Stderr = &c.stdout, &c.stderr
	require.NoError(t, c.Start())
	return c
}

// end returns the exit code, or -1 if a signal ended the process.
func (c *counter) end() int {
	_ = c.Wait() // the code says more
	return c.ProcessState.ExitCode()
}

// savedPieces returns the finished and all pieces in a checkpoint, which must be
// whole whenever it exists.
func savedPieces(t *testing.T, path string) (finished, all int) {
	t.Helper()
	data, err := os.ReadFile(path)
	if os.IsNotExist(err) {
		return 0, 0
	}
	require.NoError(t, err)
	var state struct {
		Pieces int
		Done   [][2]int
	}
	require.NoError(t, json.Unmarshal(data, &state))
	for _, span := range state.Done {
		finished += span[1] - span[0]
	}
	return finished, state.Pieces
}

// await waits for a condition. Its limit only keeps a broken test from hanging.
func await(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for start := time.Now(); !holds(); time.Sleep(time.Millisecond + time.Since(start)/50) {
		require.Less(t, time.Since(start), 3*time.Minute, "waiting for %s", what)
	}
}

// awaitProgress waits until a checkpoint holds more pieces than before.
func awaitProgress(t *testing.T, path string, before int) {
	t.Helper()
	await(t, "a checkpoint", func() bool {
		finished, _ := savedPieces(t, path)
		return finished > before
	})
}

func TestKilledAtRandomMomentsResumesToTheExactTotal(t *testing.T) {
	path, random := filepath.Join(t.TempDir(), "count.state"), rand.New(rand.NewPCG(1, 2))
	midway := 0
	for round := range 10 {
		before, all := savedPieces(t, path)
		if all > 0 && before == all {
			break
		}
		// With a save every millisecond, many kills land inside one.
		c := startCounter(t, path, slowCount, "--checkpoint-every", "1ms", "--threads", strconv.Itoa(1+round%3))
		if round%3 > 0 {
			awaitProgress(t, path, before)
		}
		time.Sleep(time.Duration(random.Int64N(int64(40 * time.Millisecond))))
		require.NoError(t, c.Process.Kill())
		require.Contains(t, []int{-1, exitDone}, c.end(), c.stderr.String())
		after, all := savedPieces(t, path)
		require.GreaterOrEqual(t, after, before)
		if before < after && after < all {
			midway++
		}
	}
	assert.GreaterOrEqual(t, midway, 2, "the count is too short for this test")
	c := startCounter(t, path, slowCount)
	require.Equal(t, exitDone, c.end(), c.stderr.String())
	assert.Contains(t, c.stdout.String(), slowTotal)
}

// endless is a count that no test waits for.
var endless = []string{"fermat-5", "--threads", "1"}

func TestSignalsSaveAndStop(t *testing.T) {
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		path := filepath.Join(t.TempDir(), "count.state")
		// Nothing says when the plan is made, so wait longer until a signal finds it.
		for pause := 100 * time.Millisecond; ; pause *= 2 {
			require.NoError(t, os.RemoveAll(path))
			c := startCounter(t, path, endless, "--checkpoint-every", "1h")
			await(t, "the first save", func() bool { _, err := os.Stat(path); return err == nil })
			time.Sleep(pause)
			require.NoError(t, c.Process.Signal(signal))
			require.Equal(t, exitStopped, c.end())
			assert.Empty(t, c.stdout.String())
			assert.Contains(t, c.stderr.String(), "the same command resumes from "+path)
			if finished, _ := savedPieces(t, path); finished > 0 {
				break
			}
		}
	}
}

func TestSecondProcessOnACheckpointIsRefused(t *testing.T) {
	path := filepath.Join(t.TempDir(), "count.state")
	first := startCounter(t, path, endless)
	await(t, "the first save", func() bool { _, err := os.Stat(path); return err == nil })
	second := startCounter(t, path, endless)
	assert.Equal(t, exitBad, second.end())
	assert.Contains(t, second.stderr.String(), "another process is counting")
	require.NoError(t, first.Process.Signal(os.Interrupt))
	assert.Equal(t, exitStopped, first.end())
}

// A limit of 0 on the size of files makes writes fail as on a full disk.
func TestFullDiskDestroysNothing(t *testing.T) {
	path := filepath.Join(t.TempDir(), "count.state")
	onFullDisk := func(every string) (int, string) {
		c := &counter{Cmd: exec.Command("sh", append([]string{"-c", `ulimit -f 0; exec "$@"`, "sh",
			"zariski", "count", "--json", "--checkpoint", path, "--checkpoint-every", every}, slowCount...)...)}
		c.Stdout, c.Stderr = &c.stdout, &c.stdout
		require.NoError(t, c.Start())
		return c.end(), c.stdout.String()
	}
	code, output := onFullDisk("1h")
	assert.Equal(t, exitBad, code, "it shows before any work is done")
	assert.Contains(t, output, "cannot write "+path)

	c := startCounter(t, path, slowCount, "--checkpoint-every", "1ms", "--threads", "1")
	awaitProgress(t, path, 0)
	require.NoError(t, c.Process.Signal(os.Interrupt))
	require.Equal(t, exitStopped, c.end())
	before, err := os.ReadFile(path)
	require.NoError(t, err)

	code, output = onFullDisk("1ms")
	assert.Equal(t, exitStopped, code)
	assert.Contains(t, output, "cannot write "+path)
	code, output = onFullDisk("1h")
	assert.Equal(t, exitDone, code, "a result is not lost for want of its last save")
	assert.Contains(t, output, slowTotal)

	after, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, before, after)
	entries, err := os.ReadDir(filepath.Dir(path))
	require.NoError(t, err)
	assert.Len(t, entries, 1)
}

// The stored files are those of users: they are never written anew.
func TestStoredVersion1(t *testing.T) {
	const stored = "testdata/version1/"
	input := []string{"quintic-45"}
	const counts = `"chambers": "110662202094"`
	scratch := filepath.Join(t.TempDir(), "count.state")

	// The stored shard is of an earlier cut than one that is counted now.
	shard, err := exec.Command("zariski", append([]string{"count", "--json", "--shard", "1/2"}, input...)...).Output()
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(scratch, shard, 0o666))
	out, err := exec.Command("zariski", "merge", "--json", stored+"shard-0.json", scratch).CombinedOutput()
	assert.Error(t, err)
	assert.Regexp(t, `count.state does not match .*shard-0.json: it comes from the cut "\d+-\w+", not "\d+-\w+".*Count all shards with one version`, string(out))

	data, err := os.ReadFile(stored + "checkpoint.json")
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(scratch, data, 0o666))
	finished, all := savedPieces(t, scratch)
	require.True(t, 0 < finished && finished < all, "the stored count is under way")
	c := startCounter(t, scratch, input)
	require.Equal(t, exitDone, c.end(), c.stderr.String())
	assert.Contains(t, c.stdout.String(), counts)
}

func TestShardsShareOutEveryBlock(t *testing.T) {
	// Two disjoint copies of the 36 lines of a general sextic.
	var text strings.Builder
	for i := range 72 {
		for j := range 72 {
			switch {
			case i == j:
				text.WriteString("-4 ")
			case i/36 == j/36 && (i/6 == j/6 || i%6 == j%6):
				text.WriteString("1 ")
			default:
				text.WriteString("0 ")
			}
		}
		text.WriteString("\n")
	}
	folder := t.TempDir()
	matrix, merge := filepath.Join(folder, "matrix.txt"), []string{"merge", "--json"}
	require.NoError(t, os.WriteFile(matrix, []byte(text.String()), 0o666))
	for i := range 3 {
		path, outputs := filepath.Join(folder, strconv.Itoa(i)), map[string]bool{}
		for range 2 { // the second run only reads its checkpoint
			c := startCounter(t, path+".state", []string{matrix}, "--shard", strconv.Itoa(i)+"/3")
			require.Equal(t, exitDone, c.end(), c.stderr.String())
			require.Contains(t, c.stdout.String(), `"parts"`)
			require.NoError(t, os.WriteFile(path, []byte(c.stdout.String()), 0o666))
			outputs[c.stdout.String()] = true
		}
		assert.Len(t, outputs, 1)
		merge = append(merge, path)
	}
	out, err := exec.Command("zariski", merge...).CombinedOutput()
	require.NoError(t, err, string(out))
	assert.Contains(t, string(out), `"chambers": "28159768287073820224"`) // 5306577832²
}

// BenchmarkShards compares the processor time of 64 shards of the Fermat
// quintic, each a process of its own, with that of the unsharded count.
func BenchmarkShards(b *testing.B) {
	const shards = 64
	seconds := func(flags ...string) float64 {
		c := exec.Command("zariski", slices.Concat([]string{"count", "fermat-5", "--threads", "1", "--json"}, flags)...)
		require.NoError(b, c.Run())
		return (c.ProcessState.UserTime() + c.ProcessState.SystemTime()).Seconds()
	}
	for b.Loop() {
		whole, sum, slowest := seconds(), 0.0, 0.0
		for i := range shards {
			share := seconds("--shard", strconv.Itoa(i)+"/"+strconv.Itoa(shards))
			sum, slowest = sum+share, max(slowest, share)
		}
		b.ReportMetric(whole, "s-unsharded")
		b.ReportMetric(slowest/(sum/shards), "slowest/mean")
		b.ReportMetric(sum/whole, "sum/unsharded")
	}
}
