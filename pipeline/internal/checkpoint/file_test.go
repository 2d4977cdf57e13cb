package checkpoint

import (
	"bytes"
	"compress/flate"
	"io"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/curves"
)

// cubic returns the 27 lines, whose chambers are 1, 27, 216, 720, 1080, 648, 72.
func cubic(t *testing.T) *intersect.Matrix {
	t.Helper()
	m, err := curves.DelPezzo(6)
	require.NoError(t, err)
	return m
}

func describe(t *testing.T, m count.Matrix, opts count.Options) Task {
	t.Helper()
	task, err := Describe(Subject{Name: "cubic \xff<\u2028"}, m, opts)
	require.NoError(t, err)
	return task
}

func someState() *count.State {
	return &count.State{Plan: "plan", Pieces: 9, Work: []byte{1, 0, 255}, Done: [][2]int{{0, 2}, {5, 6}},
		BySize: []*big.Int{big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), 200)}}
}

// saved returns the path and the content of a checkpoint with someState.
func saved(t *testing.T, task Task) (string, []byte) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "count.ckpt")
	f, err := Open(path, task)
	require.NoError(t, err)
	defer f.Close()
	require.Nil(t, f.State())
	require.NoError(t, f.Save(someState()))
	return path, read(t, path)
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return data
}

// refused checks that Open fails and leaves the file alone in its folder.
func refused(t *testing.T, path string, task Task, cause string) {
	t.Helper()
	before := read(t, path)
	_, err := Open(path, task)
	require.ErrorContains(t, err, cause)
	assert.ErrorContains(t, err, path)
	assert.Equal(t, before, read(t, path))
	entries, err := os.ReadDir(filepath.Dir(path))
	require.NoError(t, err)
	assert.Len(t, entries, 1)
}

func TestStateComesBackWhateverTheThreadsNameAndCompressor(t *testing.T) {
	path, _ := saved(t, describe(t, cubic(t), count.Options{Threads: 1}))
	task := describe(t, cubic(t), count.Options{Threads: 7})
	task.Name = "renamed"
	var stored bytes.Buffer
	w, err := flate.NewWriter(&stored, flate.NoCompression)
	require.NoError(t, err)
	_, err = io.Copy(w, flate.NewReader(bytes.NewReader(task.Matrix)))
	require.NoError(t, err)
	require.NoError(t, w.Close())
	task.Matrix = stored.Bytes()

	f, err := Open(path, task)
	require.NoError(t, err)
	defer f.Close()
	assert.Equal(t, someState(), f.State())
	assert.Equal(t, 3, Finished(f.State()))
}

func TestOnlyAStateWithPartsNeedsVersion2(t *testing.T) {
	task := describe(t, cubic(t), count.Options{})
	path, plain := saved(t, task)
	assert.Contains(t, string(plain), `"version": 1`)
	f, err := Open(path, task)
	require.NoError(t, err)
	state := someState()
	state.Parts = []byte("sums")
	require.NoError(t, f.Save(state))
	f.Close()
	assert.Contains(t, string(read(t, path)), `"version": 2`)
	f, err = Open(path, task)
	require.NoError(t, err)
	defer f.Close()
	assert.Equal(t, state, f.State())
}

func TestCheckpointOfAnotherCountIsRefused(t *testing.T) {
	m, shard := cubic(t), count.Shard{Index: 1, Of: 4}
	path, _ := saved(t, describe(t, m, count.Options{Shard: shard}))
	fewer, err := m.Select([]int{0, 1})
	require.NoError(t, err)
	refused(t, path, describe(t, fewer, count.Options{Shard: shard}), "another matrix, of 27 curves, not 2")
	refused(t, path, describe(t, m.Negate(), count.Options{Shard: shard}), "another matrix of 27 curves")
	for cause, opts := range map[string]count.Options{
		"all sizes, not up to size 3":    {Shard: shard, MaxSize: 3},
		"with symmetry":                  {Shard: shard, NoSymmetry: true},
		"shard 1/4, not the whole count": {},
		"shard 1/4, not shard 2/4":       {Shard: count.Shard{Index: 2, Of: 4}},
		"shard 1/4, not shard 1/5":       {Shard: count.Shard{Index: 1, Of: 5}},
	} {
		refused(t, path, describe(t, m, opts), cause)
	}
}

func TestLastDigitOfAWideEntryBinds(t *testing.T) {
	task := func(entry string) Task {
		x, _ := new(big.Rat).SetString(entry)
		m, err := intersect.New([][]*big.Rat{{x}}, nil)
		require.NoError(t, err)
		return describe(t, m, count.Options{})
	}
	path, _ := saved(t, task("-100000000000000000000000000000001/7"))
	refused(t, path, task("-100000000000000000000000000000002/7"), "another matrix")
}

func TestForeignAndDamagedFilesAreRefused(t *testing.T) {
	task := describe(t, cubic(t), count.Options{})
	path, good := saved(t, task)
	overlapping := newRecord(checkpointKind, task, "plan", nil)
	overlapping.Pieces, overlapping.Done = 9, [][2]int{{0, 5}, {4, 6}}
	inconsistent, err := overlapping.encode()
	require.NoError(t, err)
	for content, cause := range map[string]string{
		"my thesis":                                    "is neither a checkpoint",
		"\x00\x01\x02\x00\x00\x00\xfe":                 "is neither a checkpoint",
		`{"chambers": "2764"}`:                         "is neither a checkpoint",
		string(good[:len(good)/2]):                     "is damaged",
		string(good) + string(good):                    "is damaged",
		string(inconsistent):                           "do not fit together",
		strings.Replace(string(good), `"1"`, `"2"`, 1): "checksum is wrong",
		strings.Replace(string(good), `"version": 1`, `"version": 4`, 1): "format version 4",
	} {
		require.NoError(t, os.WriteFile(path, []byte(content), 0o666))
		refused(t, path, task, cause)
	}
	_, err = Open(t.TempDir(), task)
	assert.ErrorContains(t, err, "not a regular file")
	_, err = Open(filepath.Join(t.TempDir(), "missing", "count.ckpt"), task)
	assert.ErrorContains(t, err, "cannot use the checkpoint")
}

func TestNoFlippedBitChangesTheContent(t *testing.T) {
	_, good := saved(t, describe(t, cubic(t), count.Options{MaxSize: 5, Shard: count.Shard{Index: 2, Of: 3}}))
	want, err := decode(string(good))
	require.NoError(t, err)
	for bit := range 8 * len(good) {
		bad := bytes.Clone(good)
		bad[bit/8] ^= 1 << (bit % 8)
		// Some flips are harmless, such as that of the case of a key.
		if got, err := decode(string(bad)); err == nil {
			require.Equal(t, want, got, "bit %d", bit)
		}
	}
}
