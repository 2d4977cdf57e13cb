package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/zariski-chambers/zariski/cmd/internal/slurm"
	"github.com/zariski-chambers/zariski/configs"
	"github.com/zariski-chambers/zariski/internal/list"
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
type input struct{ pipeline.Input }

// addInput gives a command its INPUT argument and the flags that go with it.
func addInput(cmd *cobra.Command) *input {
	in := new(input)
	addText := func(value *string, name, usage string) {
		cmd.Flags().Func(name, usage, func(text string) error {
			if *value != "" {
				return errors.New("the flag is given twice")
			}
			if *value = strings.TrimSpace(text); *value == "" {
				return errors.New("the value is empty")
			}
			return nil
		})
	}
	addText(&in.Phi, "phi", "the `form` φ in x and y, such as 'x^4 + y^4'")
	addText(&in.Psi, "psi", "the `form` ψ (default: φ)")
	addText(&in.Equation, "equation", "a homogeneous `polynomial` in four variables")
	addText(&in.Field, "field", "the minimal `polynomial` of a letter in the equation, such as 'a^2 + 2'")
	addText(&in.Characteristic, "characteristic", "work over the closure of the field with `P` elements")
	addText(&in.Variable, "variable", "the `name` of the matrix or polynomial to read from a script")
	addText(&in.Select, "select", "keep some `curves`, by number from 1 or by label: 1-16,20")
	addText(&in.SelfIntersection, "self-intersection", "the diagonal `entry` for a graph or an adjacency matrix")
	cmd.Flags().BoolVar(&in.Negate, "negate", false, "change the sign of every entry of the matrix")
	addNumber(cmd, &in.CurveDegree, "curve-degree", 1, curves.MaxDegree, "on a quartic, take the smooth rational curves of degree up to `D`")

	if !strings.Contains(cmd.Long, inputHelp) {
		cmd.Long = strings.TrimSpace(cmd.Long + "\n\n" + inputHelp)
	}
	cmd.Args = func(_ *cobra.Command, args []string) error {
		if len(args) > 1 {
			return fmt.Errorf("expected one input, but got %d: %q; a value with spaces needs quotes", len(args), args)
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
// the size of supports, on a command line.
func (in *input) arguments(maxSize int) []string {
	var words []string
	switch {
	case in.Path != "-" && strings.HasPrefix(in.Path, "-"):
		words = append(words, "./"+in.Path)
	case in.Path != "":
		words = append(words, in.Path)
	}
	for _, flag := range [][2]string{
		{"--phi", in.Phi}, {"--psi", in.Psi}, {"--equation", in.Equation},
		{"--field", in.Field}, {"--characteristic", in.Characteristic}, {"--variable", in.Variable},
		{"--select", in.Select}, {"--self-intersection", in.SelfIntersection},
	} {
		if flag[1] != "" {
			words = append(words, flag[:]...)
		}
	}
	if in.CurveDegree != 0 {
		words = append(words, "--curve-degree", strconv.Itoa(in.CurveDegree))
	}
	if in.Negate {
		words = append(words, "--negate")
	}
	if maxSize != 0 {
		words = append(words, "--max-size", strconv.Itoa(maxSize))
	}
	return words
}

// commandLine quotes words for a shell.
func commandLine(words ...string) string { return strings.Join(list.Map(words, slurm.Quote), " ") }
