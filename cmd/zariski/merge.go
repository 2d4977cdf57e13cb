package main

import (
	"github.com/spf13/cobra"

	"github.com/zariski-chambers/zariski/cmd/internal/progress"
	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/pipeline"
)

func mergeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "merge FILE...",
		Short: "Add up the shards of a count",
		Long: `Add up the outputs of "zariski count --shard I/N --json". The files must be all
N shards of one count, each once, in any order.`,
		Example: `  zariski count schur --shard 0/2 --json > shard-0.json
  zariski count schur --shard 1/2 --json > shard-1.json
  zariski merge shard-*.json`,
	}
	out := addFormat(cmd, report.Formats()...)
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		format, err := out.chosen()
		if err != nil {
			return err
		}
		sum, err := pipeline.Merge(paths...)
		if err != nil {
			return err
		}
		return session{cmd: cmd, log: progress.New(cmd.ErrOrStderr())}.print(&report.Report{Results: *sum}, format)
	}
	return cmd
}
