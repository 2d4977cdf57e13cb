package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/zariski-chambers/zariski/cmd/internal/slurm"
	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/intersect/matrixfile"
)

func init() { register(slurmCommand) }

func slurmCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "slurm INPUT --shards N",
		Short: "Spread a count over a Slurm cluster",
		Long: `Write a folder with a Slurm job array that counts one shard in each task, and a
job that merges them into result.txt and result.json. A task that is killed,
preempted or near its time limit is requeued, and goes on from its checkpoint.
The folder holds the matrix and a copy of this program; all nodes must see it.`,
		Example: `  zariski slurm fermat-5 --shards 64
  zariski slurm generic-8 --shards 200 --partition long --time 4:00:00 --submit
  zariski slurm matrix.txt --shards 16 --cpus-per-task 8 --sbatch=--qos=low`,
	}
	in, flags := addInput(cmd), cmd.Flags()
	var job slurm.Job
	var maxSize int
	addNumber(cmd, &job.Shards, "shards", 1, mostShards, "cut the count into `N` shares")
	addNumber(cmd, &maxSize, "max-size", 1, mostCurves, "count only the supports of at most `K` curves")
	symmetry := addChoice(cmd, "symmetry", "whether to use the matrix's automorphisms", "auto", "none")
	folder := flags.String("out", "zariski-job", "the job's `folder`")
	cobra.CheckErr(cmd.MarkFlagDirname("out"))
	submit := flags.Bool("submit", false, "submit the job as well")
	addDirective := func(flag, prefix, usage string) {
		flags.Func(flag, usage, func(value string) error {
			job.Directives = append(job.Directives, prefix+value)
			return nil
		})
	}
	addDirective("partition", "--partition=", "the Slurm `partition`")
	addDirective("account", "--account=", "the Slurm `account`")
	addDirective("time", "--time=", "the `limit` of one task, as Slurm writes it: 4:00:00")
	addDirective("mem", "--mem=", "the `memory` of one task, such as 1G")
	addDirective("cpus-per-task", "--cpus-per-task=", "count each shard with `N` threads (default 1)")
	addDirective("sbatch", "", "any other `option` of sbatch, as --sbatch=--qos=low; may be repeated")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		switch {
		case job.Shards == 0:
			return errors.New("give the number of shares, as in --shards 64")
		case *folder == "":
			return errors.New("the name after --out is empty")
		}
		job.Options = []string{"--symmetry", symmetry.value}
		if maxSize > 0 {
			job.Options = append(job.Options, "--max-size", strconv.Itoa(maxSize))
		}
		if err := job.Check(); err != nil {
			return err
		}
		source, err := in.open(cmd, args)
		if err != nil {
			return err
		}
		if err := fillJob(cmd, &job, source, *folder); err != nil {
			return err
		}
		if err := job.Write(); err != nil {
			return err
		}
		text := fmt.Sprintf("job: %s\nresult, once it has run: %s\n",
			escape.Terminal(job.Folder), escape.Terminal(filepath.Join(job.Folder, "result.txt")))
		if !*submit {
			text += "submit it with: " + escape.Terminal(slurm.Quote(job.SubmitScript())) + "\n"
		}
		if _, err := fmt.Fprint(cmd.OutOrStdout(), text); err != nil || !*submit {
			return err
		}
		return job.Submit(cmd.Context(), cmd.OutOrStdout(), cmd.ErrOrStderr())
	}
	return cmd
}

// fillJob gives a job all that makes it independent of this process.
func fillJob(cmd *cobra.Command, job *slurm.Job, source session, folder string) error {
	m, err := source.Matrix(cmd.Context())
	if err != nil {
		return err
	}
	var matrix bytes.Buffer
	if err := matrixfile.Write(&matrix, m, "plain"); err != nil {
		return err
	}
	subject := source.Subject()
	job.Matrix, job.Subject = matrix.Bytes(), []string{"--subject", subject.Title(), "--assumption", subject.Assumption}
	if job.Folder, err = filepath.Abs(folder); err != nil {
		return err
	}
	program, err := os.Executable()
	if err == nil {
		job.Program, err = os.ReadFile(program)
	}
	return err
}
