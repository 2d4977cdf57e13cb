package main

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/zariski-chambers/zariski/configs"
	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/pipeline"
)

const inputHelp = `INPUT is one of:
  a file, or - for stdin  a YAML config, an equation, a matrix or a dual graph;
                          also a script for Magma, Sage, GAP, … that holds one
  a name                  schur (see "zariski surfaces"), or a lattice 'U + 2E8'
  --equation F            the surface F = 0
  --phi φ [--psi ψ]       the surface φ(x0, x1) = ψ(x2, x3)`

// An input holds the flags that say which curves a command works on.
type input struct {
	pipeline.Input
	values  map[string][]string // of --set; Input.Set has the first of each
	all     bool
	columns []string // of the table of --all
}

// A textFlag is a flag of the input whose value is a text.
type textFlag struct {
	value       *string
	name, usage string
}

func (in *input) textFlags() []textFlag {
	return []textFlag{
		{&in.Phi, "phi", "the `form` φ in x and y, such as 'x^4 + y^4'"},
		{&in.Psi, "psi", "the `form` ψ (default: φ)"},
		{&in.Equation, "equation", "a homogeneous `polynomial` in four variables"},
		{&in.Field, "field", "the minimal `polynomial` of a letter in the equation, such as 'a^2 + 2'"},
		{&in.Characteristic, "characteristic", "work over the closure of the field with `P` elements"},
		{&in.Variable, "variable", "the `name` of the matrix or polynomial to read, or as in 'line 3'"},
		{&in.Polarization, "polarization", "with --k3, a nef `class` of positive square, such as 1,1,0"},
		{&in.Select, "select", "keep some `curves`, by number from 1 or by label: 1-16,20"},
		{&in.SelfIntersection, "self-intersection", "the diagonal `entry` for a graph or an adjacency matrix"},
	}
}

func (f textFlag) set(text string) error {
	if *f.value != "" {
		return errors.New("the flag is given twice")
	}
	*f.value = strings.TrimSpace(text)
	if *f.value == "" {
		return errors.New("the value is empty")
	}
	return nil
}

// setValues reads name=value, or a list of values. A comma in brackets belongs to its value.
func (in *input) setValues(text string) error {
	name, list, _ := strings.Cut(text, "=")
	name = strings.TrimSpace(name)
	if in.values[name] != nil {
		return fmt.Errorf("%s is set twice", name)
	}
	value := ""
	for part := range strings.SplitSeq(list, ",") {
		if value += part; strings.Count(value, "(") > strings.Count(value, ")") {
			value += ","
			continue
		}
		in.values[name], value = append(in.values[name], strings.TrimSpace(value)), ""
	}
	if name == "" || value != "" || slices.Contains(in.values[name], "") || strings.Contains(list, "=") {
		return errors.New("expected one parameter with its values, as in t=3/2 or t=0,1,2; repeat the flag for another")
	}
	in.Set[name] = in.values[name][0]
	return nil
}

// addInput gives a command its INPUT argument and the flags that go with it.
func addInput(cmd *cobra.Command) *input {
	in := &input{Input: pipeline.Input{Set: map[string]string{}}, values: map[string][]string{}}
	for _, f := range in.textFlags() {
		cmd.Flags().Func(f.name, f.usage, f.set)
	}
	cmd.Flags().Func("set", "give a parameter its `value`, as in t=3/2; with --all, a list: t=0,1,2", in.setValues)
	cmd.Flags().BoolVar(&in.Negate, "negate", false, "change the sign of every entry of the matrix")
	cmd.Flags().BoolVar(&in.K3, "k3", false, "take the (−2)-curves of a K3 surface with this Néron–Severi lattice")
	addNumber(cmd, &in.CurveDegree, "curve-degree", 1, curves.MaxDegree,
		"take the smooth rational curves of degree up to `D`: on a quartic, or with --polarization")

	if !strings.Contains(cmd.Long, inputHelp) {
		cmd.Long = strings.TrimSpace(cmd.Long + "\n\n" + inputHelp)
	}
	cmd.Args = func(_ *cobra.Command, args []string) error {
		if len(args) > 1 {
			return fmt.Errorf("expected one input, but got %d: %q; a value with spaces needs quotes", len(args), args)
		}
		for _, name := range slices.Sorted(maps.Keys(in.values)) {
			if len(in.values[name]) > 1 && !in.all {
				return fmt.Errorf("--set %s: a list of values needs --all, "+
					"with run, lattice, configuration, count or verify", name)
			}
		}
		return nil
	}
	cmd.ValidArgsFunction = completeName(cobra.ShellCompDirectiveDefault)
	return in
}

// completeName offers the built-in names. If none fits, the directive decides
// whether the shell offers files.
func completeName(directive cobra.ShellCompDirective) cobra.CompletionFunc {
	return func(_ *cobra.Command, args []string, prefix string) ([]string, cobra.ShellCompDirective) {
		if len(args) > 0 {
			return nil, cobra.ShellCompDirectiveNoFileComp
		}
		var names []string
		for _, name := range configs.Names() {
			if strings.HasPrefix(name, prefix) {
				names = append(names, name)
			}
		}
		return names, directive
	}
}

// arguments returns the words that give the same curves, and the same limit on
// the size of supports, on a command line. Under --all they choose the item.
func (in *input) arguments(item pipeline.Item, maxSize int) []string {
	if in.all {
		in = new(*in)
		in.Set, in.Variable = item.Input.Set, item.Input.Variable
	}
	var words []string
	switch {
	case in.Path != "-" && strings.HasPrefix(in.Path, "-"):
		words = append(words, "./"+in.Path)
	case in.Path != "":
		words = append(words, in.Path)
	}
	for _, f := range in.textFlags() {
		if *f.value != "" {
			words = append(words, "--"+f.name, *f.value)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(in.Set)) {
		words = append(words, "--set", name+"="+in.Set[name])
	}
	if in.CurveDegree != 0 {
		words = append(words, "--curve-degree", strconv.Itoa(in.CurveDegree))
	}
	if in.K3 {
		words = append(words, "--k3")
	}
	if in.Negate {
		words = append(words, "--negate")
	}
	if maxSize != 0 {
		words = append(words, "--max-size", strconv.Itoa(maxSize))
	}
	return words
}
