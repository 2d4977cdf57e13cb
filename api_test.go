package zariski

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// apidiff runs that tool on whole modules, and returns the changes that would break a program.
func apidiff(t *testing.T, before, after string) string {
	t.Helper()
	var messages strings.Builder
	cmd := exec.CommandContext(t.Context(), "go", "tool", "apidiff", "-m", "-incompatible", before, after)
	cmd.Stderr = &messages
	out, err := cmd.Output()
	require.NoError(t, err, messages.String())
	return string(out)
}

func TestReleasedAPIIsKept(t *testing.T) {
	releases, err := filepath.Glob("testdata/api/*.zip")
	require.NoError(t, err)
	require.GreaterOrEqual(t, len(releases), 2)
	for _, release := range releases {
		assert.Empty(t, apidiff(t, release, module), release)
	}
}

func TestALossOfAPIWouldBeSeen(t *testing.T) {
	backwards := apidiff(t, "testdata/api/b2d5169.zip", "testdata/api/4825d60.zip")
	assert.Contains(t, backwards, "/pipeline: removed")
	assert.Contains(t, backwards, "Options.ShareBlocks: removed")
}
