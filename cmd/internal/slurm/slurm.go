// Package slurm writes a sharded count as a Slurm job array with a dependent
// merge, and submits it.
//
// A job is one folder that needs nothing outside it: the input, the scripts and
// a copy of the program, so that every shard cuts the work in the same way.
package slurm

import (
	"bytes"
	"context"
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"text/template"

	"github.com/zariski-chambers/zariski/cmd/internal/outdir"
	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/list"
)

//go:embed scripts
var scripts embed.FS

// A Job is a sharded count.
type Job struct {
	Folder  string // absolute
	Program []byte // the executable
	// File names the copy of Input in the folder. It is empty if the Options say what to count.
	File   string
	Input  []byte
	Shards int
	// Throttle is the most tasks that run at once, or 0 for no limit.
	Throttle int
	// Options and Subject are further words for the count command: those that
	// change the numbers, and those that name them.
	Options, Subject []string
	// Directives are sbatch options, such as --partition=long. They apply to the
	// merge too, except those in [arrayOnly].
	Directives []string
}

var (
	// A directive stands in a comment that sbatch splits by rules of its own, so
	// it may hold no space, quote, backslash or #.
	directive = lazy.Regexp(`^--([a-z][a-z-]*)(=[\w.,:@%+=/&|*()\[\]-]+)?$`)
	// The scripts rely on their own values of these.
	reserved  = []string{"dependency", "no-requeue", "ntasks", "open-mode", "output", "signal", "wrap"}
	arrayOnly = []string{"cpus-per-task", "exclusive"}

	timeLimit = lazy.Regexp(`^(?i:(\d+-)?\d+(:\d+){0,2}|-1|infinite|unlimited)$`)
	// A limit of less than two minutes, or one that looks like hours:minutes.
	shortLimit = lazy.Regexp(`^--time=(0*1|\d+:\d+|(0+-)?0+:0*[01]:\d+)$`)
	throttled  = lazy.Regexp(`^--array=(?:0-(\d+))?(?:%([1-9]\d{0,8}))?$`)
)

// defaultArraySize is Slurm's MaxArraySize, unless a site has changed it.
const defaultArraySize = 1001

// AddDirective adds an sbatch option. One that names the job's own array sets the
// throttle, so the number of shards must be known.
func (j *Job) AddDirective(d string) {
	match := throttled().FindStringSubmatch(d)
	if match != nil && (match[1] == strconv.Itoa(j.Shards-1) || match[1] == "" && match[2] != "") {
		if most, err := strconv.Atoi(match[2]); err == nil {
			j.Throttle = most
		}
		return
	}
	j.Directives = append(j.Directives, d)
}

// Warnings returns what may keep a job from running as its author expects.
func (j Job) Warnings() (warnings []string) {
	if j.Shards > defaultArraySize {
		warnings = append(warnings, fmt.Sprintf(`Slurm refuses more than %d shards unless the site allows them: `+
			`see MaxArraySize in "scontrol show config"`, defaultArraySize))
	}
	for _, d := range j.Directives {
		if shortLimit().MatchString(d) {
			warnings = append(warnings, d+" may be too short: Slurm reads one number as minutes "+
				"and two as minutes:seconds, and a task is told to stop up to 90 s before its limit")
		}
	}
	return warnings
}

// Check reports a job that cannot be written as it stands. It does not look at
// Program and Input.
func (j Job) Check() error {
	if j.Shards < 1 {
		return fmt.Errorf("the number of shards must be at least 1, not %d", j.Shards)
	}
	if strings.ContainsAny(filepath.ToSlash(j.Folder), `%\`) {
		return fmt.Errorf("the folder %s will not do: Slurm reads %% and \\ in the path of a log as a pattern",
			j.Folder)
	}
	for _, d := range j.Directives {
		match := directive().FindStringSubmatch(d)
		if match == nil {
			return fmt.Errorf("%q is not an sbatch option of the form --name=value, without spaces or quotes", d)
		}
		// sbatch takes the beginning of an option's name for the option.
		means := func(name string) bool { return strings.HasPrefix(name, match[1]) }
		if limit := strings.TrimPrefix(match[2], "="); means("time") && !timeLimit().MatchString(limit) {
			return fmt.Errorf("%q is no time limit of Slurm's: "+
				"write minutes, hours:minutes:seconds or days-hours, as in 90, 4:00:00 or 2-12", limit)
		}
		if means("array") {
			return fmt.Errorf("the job array is 0-%d, one task for each shard; "+
				"only a throttle can be added, as in --array=0-%[1]d%%8", j.Shards-1)
		}
		if slices.ContainsFunc(reserved, means) {
			return fmt.Errorf("the sbatch option --%s cannot be changed: the job's scripts rely on it", match[1])
		}
	}
	return nil
}

// files returns the content of the job's folder.
func (j Job) files() (map[string][]byte, error) {
	functions := template.FuncMap{"quote": Quote, "words": CommandLine}
	templates, err := template.New("").Funcs(functions).ParseFS(scripts, "scripts/*")
	if err != nil {
		return nil, err
	}
	data := struct {
		Job
		LastShard                        int
		ArrayDirectives, MergeDirectives []string
	}{j, j.Shards - 1, j.Directives, slices.DeleteFunc(slices.Clone(j.Directives), func(d string) bool {
		return slices.Contains(arrayOnly, directive().FindStringSubmatch(d)[1])
	})}
	files := map[string][]byte{"zariski": j.Program}
	if j.File != "" {
		files[j.File] = j.Input
	}
	for _, t := range templates.Templates() {
		var text bytes.Buffer
		if err := t.Execute(&text, data); err != nil {
			return nil, err
		}
		files[t.Name()] = text.Bytes()
	}
	return files, nil
}

// Write puts the job into its folder. It may be repeated with other directives.
// It refuses a folder where another count has begun.
func (j Job) Write() error {
	if err := j.Check(); err != nil {
		return err
	}
	files, err := j.files()
	if err != nil {
		return err
	}
	if _, err := os.Stat(filepath.Join(j.Folder, "logs")); !errors.Is(err, fs.ErrNotExist) {
		for _, name := range []string{j.File, "count.conf"} {
			old, err := os.ReadFile(filepath.Join(j.Folder, name))
			if err == nil && !bytes.Equal(old, files[name]) {
				return fmt.Errorf("%s holds a submitted count with another %s; choose another folder", j.Folder, name)
			}
		}
	}
	if err := outdir.Write(j.Folder, files); err != nil {
		return err
	}
	for _, name := range []string{"zariski", "shards.sh", "merge.sh", "submit.sh"} {
		if err := makeExecutable(filepath.Join(j.Folder, name)); err != nil {
			return err
		}
	}
	return nil
}

// makeExecutable lets all who may read the file run it.
func makeExecutable(path string) error {
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	return os.Chmod(path, info.Mode()|info.Mode()&0o444>>2)
}

// SubmitScript returns the path of the script that submits the job.
func (j Job) SubmitScript() string { return filepath.Join(j.Folder, "submit.sh") }

// Submit hands the written job to Slurm, and writes the job numbers to stdout.
func (j Job) Submit(ctx context.Context, stdout, stderr io.Writer) error {
	later := "the job is written; submit it with " + Quote(j.SubmitScript())
	if _, err := exec.LookPath("sbatch"); err != nil {
		return errors.New("there is no sbatch on this machine, but " + later)
	}
	submit := exec.CommandContext(ctx, "bash", j.SubmitScript())
	submit.Stdout, submit.Stderr = stdout, stderr
	if err := submit.Run(); err != nil {
		return fmt.Errorf("sbatch failed (%w), but %s", err, later)
	}
	return nil
}

var plainWord = lazy.Regexp(`^[\w./-]+$`)

// Quote returns s as one word of bash, on one line: sbatch refuses a script with
// a carriage return before a line feed.
func Quote(s string) string {
	if plainWord().MatchString(s) {
		return s
	}
	return "'" + strings.NewReplacer("'", `'\''`, "\n", `'$'\n''`, "\r", `'$'\r''`).Replace(s) + "'"
}

// CommandLine returns the words as a line for bash.
func CommandLine(words []string) string { return strings.Join(list.Map(words, Quote), " ") }
