package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Each folder of a release holds what its binary wrote, and inputs that it read.
// These stand for users' files and scripts, and are never rewritten.
const (
	firstRelease  = "testdata/release-4825d60"
	secondRelease = "testdata/release-b2d5169"
)

var releases = []string{firstRelease, secondRelease}

// prose names the keys whose values are for people, and may be worded anew.
var prose = []string{
	"program", "config", "source", "claims_source", "notes", "assumption", "description",
	"theorem", "reason", "generates_reason", "double_check_shared",
}

// inReleasedFiles runs the command in a copy of the files of a release.
func inReleasedFiles(t *testing.T, release string) func(args ...string) ([]byte, int) {
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, os.DirFS(release)))
	return func(args ...string) ([]byte, int) {
		cmd := exec.Command("zariski", args...)
		cmd.Dir = dir
		out, _ := cmd.Output() // the exit code says more
		return out, cmd.ProcessState.ExitCode()
	}
}

// Each file in reports.txtar is named by an exit code and the arguments that gave it.
// The reports have every JSON key but those of overlattices and of a count past its
// budget, which TestRemainingOverlatticesAreReported and script/claims.txtar hold.
func TestReleasedReportsAreKept(t *testing.T) {
	for _, release := range releases {
		archive, err := txtar.ParseFile(filepath.Join(release, "reports.txtar"))
		require.NoError(t, err)
		require.NotEmpty(t, archive.Files)
		run := inReleasedFiles(t, release)
		for _, file := range archive.Files {
			words := strings.Fields(file.Name)
			out, code := run(words[1:]...)
			assert.Equal(t, words[0], strconv.Itoa(code), file.Name)
			assert.Empty(t, lost(jsonValues(t, file.Data), jsonValues(t, out), ""), file.Name)
		}
	}
}

// jsonValues returns the values of a document or of JSON Lines, as one list.
func jsonValues(t *testing.T, data []byte) json.RawMessage {
	var values []json.RawMessage
	for decoder := json.NewDecoder(bytes.NewReader(data)); decoder.More(); {
		values = append(values, nil)
		require.NoError(t, decoder.Decode(&values[len(values)-1]))
	}
	list, err := json.Marshal(values)
	require.NoError(t, err)
	return list
}

// lost returns the paths in the old JSON value that are missing or different in
// the new one. An object may gain keys, and a list of named objects members.
func lost(old, now json.RawMessage, path string) (paths []string) {
	oldMembers, nowMembers := members(old), members(now)
	if len(oldMembers) == 0 || len(nowMembers) == 0 {
		if !bytes.Equal(old, now) {
			return []string{fmt.Sprintf("%s was %s, and is %s", path, old, now)}
		}
		return nil
	}
	for key, value := range oldMembers {
		if !slices.Contains(prose, key) || nowMembers[key] == nil {
			paths = append(paths, lost(value, nowMembers[key], path+"/"+key)...)
		}
	}
	return paths
}

// members returns those of an object by key, and those of a list by their "name",
// or else by position and with the list's length.
func members(value json.RawMessage) (byKey map[string]json.RawMessage) {
	var list []json.RawMessage
	if json.Unmarshal(value, &list) != nil {
		_ = json.Unmarshal(value, &byKey) // a string or a number has no members
		return byKey
	}
	byKey = map[string]json.RawMessage{}
	for i, member := range list {
		if name := members(member)["name"]; name != nil {
			byKey[string(name)] = member
		} else {
			byKey[strconv.Itoa(i)], byKey["length"] = member, json.RawMessage(strconv.Itoa(len(list)))
		}
	}
	return byKey
}

func TestLostFindsChanges(t *testing.T) {
	const old = `{"a":"1","b":[1,2],"c":[{"name":"x","d":true}],"notes":["text"]}`
	for now, want := range map[string]int{
		`{"a":"1","b":[1,2],"c":[{"name":"y"},{"name":"x","d":true}],"notes":["other"],"new":0}`: 0,
		`{"a":1,"b":[1,2],"c":[{"name":"x","d":true}],"notes":["text"]}`:                         1,
		`{"a":"1","b":[1,2,3],"c":[{"name":"x"}]}`:                                               3,
	} {
		assert.Len(t, lost(json.RawMessage(old), json.RawMessage(now), ""), want, now)
	}
}

func TestReleasedShardCheckpointResumes(t *testing.T) {
	for _, c := range []struct{ release, count, otherShard, chambers string }{
		{firstRelease, "quintic-45 --checkpoint shard-checkpoint.json", "testdata/version1/shard-0.json", "110662202094"},
		// The count of two blocks is the square of generic-6's 5306577832.
		{secondRelease, "blocks.txt --symmetry none --checkpoint half-1-checkpoint.json",
			secondRelease + "/half-0.json", "28159768287073820224"},
	} {
		stored, err := filepath.Abs(c.otherShard)
		require.NoError(t, err)
		run, resumed := inReleasedFiles(t, c.release), filepath.Join(t.TempDir(), "shard-1.json")
		shard, code := run(strings.Fields("count --shard 1/2 --json " + c.count)...)
		require.Equal(t, exitDone, code)
		require.NoError(t, os.WriteFile(resumed, shard, 0o666))
		out, _ := run("merge", "--json", stored, resumed)
		assert.Contains(t, string(out), `"chambers": "`+c.chambers+`"`)
	}
}

// Each line of flags.txt is a command and a flag, and then one of the flag's
// words, VALUE if it takes other text, or nothing.
func TestReleasedFlagsAreKept(t *testing.T) {
	var text []byte
	for _, release := range releases {
		flags, err := os.ReadFile(filepath.Join(release, "flags.txt"))
		require.NoError(t, err)
		require.NotEmpty(t, flags)
		text = append(text, flags...)
	}
	for line := range strings.Lines(string(text)) {
		words := strings.Fields(line)
		cmd, _, err := rootCommand().Find(words[:1])
		require.NoError(t, err, line)
		flag := cmd.Flags().Lookup(strings.TrimPrefix(words[1], "--"))
		if len(words[1]) == 2 {
			flag = cmd.Flags().ShorthandLookup(words[1][1:])
		}
		require.NotNil(t, flag, line)
		assert.Equal(t, len(words) == 3, flag.NoOptDefVal == "", line)
		if len(words) == 3 && words[2] != "VALUE" {
			assert.NoError(t, flag.Value.Set(words[2]), line)
		}
	}
}
