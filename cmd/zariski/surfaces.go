package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/pipeline"
)

func surfacesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "surfaces [NAME]",
		Short: "List the built-in surfaces, or print the config of one",
		Long: `List the built-in surfaces, with the numbers claimed for them. With a NAME,
print that surface's config, which says where the claims come from and can be
the start of one of your own.`,
		Example: `  zariski surfaces
  zariski surfaces quintic-30 > my-surface.yaml`,
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completeName(cobra.ShellCompDirectiveNoFileComp),
	}
	out := addFormat(cmd, report.Text, report.JSON)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		format, err := out.chosen()
		switch {
		case err != nil:
			return err
		case len(args) > 0 && format == report.JSON:
			return errors.New("a config is YAML: --json goes with the list of all surfaces")
		case len(args) > 0:
			return printConfig(cmd, args[0])
		}
		surfaces, families, err := pipeline.Catalogue()
		if err != nil {
			return err
		}
		data, err := report.Catalogue(surfaces, families, format)
		return emit(cmd, data, err)
	}
	return cmd
}

func printConfig(cmd *cobra.Command, name string) error {
	text, err := pipeline.BuiltInConfig(name)
	if err == nil && text == "" {
		err = fmt.Errorf("%[1]s has no config; \"zariski matrix %[1]s\" writes its matrix", name)
	}
	return emit(cmd, []byte(text), err)
}
