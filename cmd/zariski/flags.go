package main

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/duration"
	"github.com/zariski-chambers/zariski/internal/suggest"
)

// explainFlagError adds the nearest flag to the error for an unknown one.
func explainFlagError(cmd *cobra.Command, err error) error {
	var unknown *pflag.NotExistError
	if errors.As(err, &unknown) {
		var names []string
		cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
		if nearest, ok := suggest.Nearest(unknown.GetSpecifiedName(), names); ok {
			return fmt.Errorf("%w; did you mean --%s?", err, nearest)
		}
	}
	return fmt.Errorf("%w; see \"%s --help\"", err, cmd.CommandPath())
}

// refuseWith returns an error if something is given together with one of some flags.
func refuseWith(cmd *cobra.Command, given bool, what string, flags ...string) error {
	if at := slices.IndexFunc(flags, cmd.Flags().Changed); given && at >= 0 {
		return fmt.Errorf("%s does not go with --%s", what, flags[at])
	}
	return nil
}

// A choice is a flag whose value is one of a few words.
type choice struct {
	value string
	words []string
}

// addChoice adds such a flag, with the first word as its default.
func addChoice(cmd *cobra.Command, name, usage string, words ...string) *choice {
	c := &choice{words[0], words}
	cmd.Flags().Var(c, name, usage+": "+strings.Join(words, ", "))
	complete := cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(name, complete))
	return c
}

func (c *choice) String() string { return c.value }
func (c *choice) Type() string   { return "word" }

func (c *choice) Set(text string) error {
	c.value = strings.ToLower(text)
	if !slices.Contains(c.words, c.value) {
		return errors.New("the choices are " + strings.Join(c.words, ", "))
	}
	return nil
}

// A number is a flag whose value is a decimal integer in a range.
type number struct {
	value       *int
	least, most int
}

func addNumber(cmd *cobra.Command, value *int, name string, least, most int, usage string) {
	cmd.Flags().Var(number{value, least, most}, name, usage)
}

func (n number) String() string { return strconv.Itoa(*n.value) }
func (n number) Type() string   { return "int" }

func (n number) Set(text string) (err error) {
	*n.value, err = strconv.Atoi(text)
	if err != nil || *n.value < n.least || *n.value > n.most {
		return fmt.Errorf("expected a whole number from %d to %d", n.least, n.most)
	}
	return nil
}

// addMaxSize adds --max-size to a command that counts, lists or draws, as the verb says.
// The size is 0 unless the flag is given.
func addMaxSize(cmd *cobra.Command, verb string, least int) *int {
	size := new(int)
	addNumber(cmd, size, "max-size", least, mostCurves, verb+" only the supports of at most `K` curves")
	return size
}

// addBudget adds --budget. The time is 0 unless the flag is given.
func addBudget(cmd *cobra.Command, usage string) *time.Duration {
	limit := new(time.Duration)
	cmd.Flags().Func("budget", usage, func(text string) (err error) {
		*limit, err = duration.Parse(text)
		return err
	})
	return limit
}

// An output holds the flags --format and --json.
type output struct {
	cmd    *cobra.Command
	format *choice
	json   bool
}

// addFormat adds them. The first format is the default.
func addFormat(cmd *cobra.Command, formats ...string) *output {
	o := &output{cmd: cmd, format: addChoice(cmd, "format", "the format of the output", formats...)}
	cmd.Flags().BoolVar(&o.json, "json", false, "short for --format json")
	return o
}

func (o *output) chosen() (string, error) {
	switch {
	case !o.json:
		return o.format.value, nil
	case o.cmd.Flags().Changed("format") && !strings.HasPrefix(o.format.value, report.JSON):
		return "", fmt.Errorf("--json contradicts --format %s", o.format.value)
	}
	return report.JSON, nil
}

// Bounds on flags, far above any use.
const (
	mostCurves  = 1 << 30
	mostThreads = 4096
)

// countFlags say how to count. None of them changes the numbers.
type countFlags struct {
	threads             int
	symmetry, algorithm *choice
}

var algorithms = map[string]count.Algorithm{"fast": count.Fast, "paper": count.Paper, "determinant": count.Determinant}

func addCountFlags(cmd *cobra.Command) *countFlags {
	f := &countFlags{
		symmetry:  addChoice(cmd, "symmetry", "whether to use the matrix's automorphisms", "auto", "none"),
		algorithm: addChoice(cmd, "algorithm", "how to count", "fast", "paper", "determinant"),
	}
	addNumber(cmd, &f.threads, "threads", 0, mostThreads, "use `N` threads (default and most: one a core)")
	return f
}

func (f *countFlags) options(maxSize int) count.Options {
	return count.Options{
		MaxSize: maxSize, Threads: f.threads,
		NoSymmetry: f.symmetry.value == "none", Algorithm: algorithms[f.algorithm.value],
	}
}

// limitThreads lets --threads bind every stage of a command, and all items of --all together.
func limitThreads(cmd *cobra.Command) {
	if threads := cmd.Flags().Lookup("threads"); threads != nil {
		n, _ := strconv.Atoi(threads.Value.String())
		runtime.GOMAXPROCS(min(n, runtime.GOMAXPROCS(0))) // 0 changes nothing
	}
}
