package main

import (
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/testenv"
	"github.com/zariski-chambers/zariski/pipeline"
)

func docsFolder(t *testing.T) string { return filepath.Join(testenv.Root(t), "docs") }

func TestThePageIsThatOfTheStoredResults(t *testing.T) {
	files, err := render(docsFolder(t))
	require.NoError(t, err)
	page, err := os.ReadFile(filepath.Join(docsFolder(t), "atlas.md"))
	require.NoError(t, err)
	require.Equal(t, string(files["atlas.md"]), string(page))
}

func TestTheConfigsClaimTheStoredResults(t *testing.T) {
	for _, e := range entries() {
		r, err := e.load(docsFolder(t))
		require.NoError(t, err)
		job, err := pipeline.Open(t.Context(), pipeline.Input{Path: e.name, CurveDegree: e.curveDegree})
		require.NoError(t, err)
		stated := map[string][]string{}
		for _, claim := range job.Claims() {
			stated[claim.Key] = append(stated[claim.Key], claim.Stated)
		}
		require.Equal(t, r.BySize, stated["by_size"], e.file())
		if r.Degree == 3 { // the page says so of all cubics
			require.Equal(t, "two programs", row{e, r}.Recount(), e.file())
		}
		if r.Complete {
			require.Equal(t, []string{r.Chambers}, stated["chambers"], e.file())
			require.Equal(t, []string{strconv.Itoa(r.LargestSupport)}, stated["largest_support"], e.file())
		}
	}
}

func TestAResultThatFailsACheckIsRefused(t *testing.T) {
	for _, spoil := range []func(*result){
		func(r *result) { r.DoubleChecked = false },
		func(r *result) { r.Shared = "" },
		func(r *result) { r.Chambers = "8360383569" },
		func(r *result) { r.BySize[9] = "1386161536" },
		func(r *result) { r.BySize = r.BySize[:15] },
	} {
		r, err := entry{name: "schur", curveDegree: 1}.load(docsFolder(t))
		require.NoError(t, err)
		spoil(&r)
		require.Error(t, r.check())
	}
}
