//go:build unix

package checkpoint

import (
	"os"
	"testing"
	"testing/synctest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count"
)

func TestOneUserAtATime(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		task := describe(t, cubic(t), count.Options{})
		path, _ := saved(t, task)
		require.NoError(t, os.Symlink(path, path+".link"))
		first, err := Open(path, task)
		require.NoError(t, err)
		require.NoError(t, first.Save(someState()))
		for _, name := range []string{path, path + ".link"} {
			_, err = Open(name, task)
			assert.ErrorContains(t, err, "another process")
		}
		first.Close()

		require.NoError(t, os.WriteFile(path+".lock", []byte("not ours"), 0o666))
		second, err := Open(path, task)
		require.NoError(t, err)
		second.Close()
		assert.Equal(t, "not ours", string(read(t, path+".lock")))
	})
}
