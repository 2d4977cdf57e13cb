package checkpoint

import (
	"bytes"
	"fmt"
	"math"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/zariski-chambers/zariski/count"
)

func write(t *testing.T, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, data, 0o666))
	return path
}

func shardFile(t *testing.T, task Task, result *count.Result) string {
	t.Helper()
	data, err := EncodeShard(task, result)
	require.NoError(t, err)
	return write(t, fmt.Sprintf("shard-%d.json", task.Shard), data)
}

// shardFiles counts m in n shards.
func shardFiles(t *testing.T, m count.Matrix, opts count.Options, n int) (paths []string) {
	t.Helper()
	for i := range n {
		opts.Shard = count.Shard{Index: i, Of: n}
		result, err := count.Chambers(t.Context(), m, opts)
		require.NoError(t, err)
		paths = append(paths, shardFile(t, describe(t, m, opts), result))
	}
	return paths
}

// twoSextics is two disjoint copies of the 36 lines of a general sextic.
type twoSextics struct{}

func (twoSextics) Size() int { return 72 }

func (m twoSextics) At(i, j int) *big.Rat {
	x, _ := m.Int64At(i, j)
	return big.NewRat(x, 1)
}

func (twoSextics) Int64At(i, j int) (int64, bool) {
	switch {
	case i == j:
		return -4, true
	case i/36 == j/36 && (i/6 == j/6 || i%6 == j%6):
		return 1, true
	}
	return 0, true
}

func TestShardsOfBlocksMultiply(t *testing.T) {
	one := big.NewInt(5_306_577_832)
	for _, share := range []bool{false, true} {
		paths := shardFiles(t, twoSextics{}, count.Options{ShareBlocks: share}, 3)
		assert.Equal(t, share, bytes.Contains(read(t, paths[0]), []byte(`"parts"`)))
		assert.Equal(t, share, bytes.Contains(read(t, paths[0]), []byte(`"version": 2`)))
		sum, err := Merge(paths)
		require.NoError(t, err)
		total, _ := sum.Result.Total()
		assert.Equal(t, new(big.Int).Mul(one, one), total)
	}
}

func TestShardsAddUp(t *testing.T) {
	for _, c := range []struct {
		shards, maxSize int
		want            string
		complete        bool
	}{
		{1, 0, "[1 27 216 720 1080 648 72]", true},
		{40, 0, "[1 27 216 720 1080 648 72]", true},
		{3, 7, "[1 27 216 720 1080 648 72]", true},
		{3, 2, "[1 27 216]", false},
	} {
		paths := shardFiles(t, cubic(t), count.Options{MaxSize: c.maxSize}, c.shards)
		assert.NotContains(t, string(read(t, paths[0])), `"chambers"`)
		assert.Contains(t, string(read(t, paths[0])), `"complete": false`)
		slices.Reverse(paths)
		sum, err := Merge(paths)
		require.NoError(t, err)
		assert.Equal(t, c.want, fmt.Sprint(sum.Result.BySize))
		assert.Equal(t, c.complete, sum.Result.Complete)
	}
}

func TestShardRedirectedOnWindows(t *testing.T) {
	path := shardFiles(t, cubic(t), count.Options{MaxSize: 1}, 1)[0]
	data, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().
		Bytes(bytes.ReplaceAll(read(t, path), []byte("\n"), []byte("\r\n")))
	require.NoError(t, err)
	sum, err := Merge([]string{write(t, "windows.json", data)})
	require.NoError(t, err)
	assert.Equal(t, "[1 27]", fmt.Sprint(sum.Result.BySize))
}

func TestMergeNamesEveryFault(t *testing.T) {
	m, opts := cubic(t), count.Options{MaxSize: 2}
	good := shardFiles(t, m, opts, 8)
	third := describe(t, m, count.Options{MaxSize: 2, Shard: count.Shard{Index: 3, Of: 8}})
	unfinished, _ := saved(t, third)
	faults := map[string]string{
		write(t, "copy", read(t, good[0])):                "repeats shard 0/8, which " + good[0] + " already gave",
		write(t, "empty", nil):                            "is empty: its shard has not finished",
		write(t, "cut", read(t, good[3])[:200]):           "is damaged",
		filepath.Join(t.TempDir(), "absent"):              "cannot be read",
		unfinished:                                        "is a checkpoint of shard 3/8, not a result",
		shardFiles(t, m, opts, 4)[3]:                      "does not match " + good[0] + ": it is for shard 3/4, not shard 0/8",
		shardFiles(t, m.Negate(), opts, 8)[3]:             "does not match " + good[0] + ": it is for another matrix",
		shardFile(t, third, &count.Result{Plan: "old"}):   "does not match " + good[0] + `: it comes from the cut "old"`,
		shardFiles(t, m, count.Options{MaxSize: 1}, 8)[3]: "does not match " + good[0] + ": it counts up to size 1",
	}
	paths := []string{good[0], good[2], good[6]}
	for path := range faults {
		paths = append(paths, path)
	}
	_, err := Merge(paths)
	for path, cause := range faults {
		assert.ErrorContains(t, err, path+" "+cause)
	}
	assert.ErrorContains(t, err, "missing 5 of the 8 shards: 1, 3-5, 7")
	assert.Len(t, strings.Split(err.Error(), "\n"), len(faults)+1)
}

func TestMergeOfAbsurdShards(t *testing.T) {
	task := describe(t, cubic(t), count.Options{Shard: count.Shard{Of: math.MaxInt32}})
	_, err := Merge([]string{shardFile(t, task, &count.Result{})})
	assert.ErrorContains(t, err, "shards: 1-2147483646")
	task.Shards = 1
	_, err = Merge([]string{shardFile(t, task, &count.Result{})})
	assert.ErrorContains(t, err, "one nef chamber")
}
