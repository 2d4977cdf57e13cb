package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/testenv"
)

func TestThePagesOfTotalsAreAsComputed(t *testing.T) {
	testenv.Long(t)
	pages, err := totalPages(t.Context(), docsFolder(t))
	require.NoError(t, err)
	require.Len(t, pages, 2)
	for name, computed := range pages {
		page, err := os.ReadFile(filepath.Join(docsFolder(t), name))
		require.NoError(t, err)
		require.Equal(t, string(computed), string(page))
	}
}
