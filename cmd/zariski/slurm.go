package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/zariski-chambers/zariski/cmd/internal/outdir"
	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/cmd/internal/slurm"
	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/pipeline"
)

func slurmCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "slurm INPUT --shards N",
		Short: "Spread a count over a Slurm cluster",
		Long: `Write a folder with a Slurm job array that counts one shard in each task, and a
job that merges them into result.txt and result.json. A task that is killed,
preempted or near its time limit is requeued, and goes on from its checkpoint.
The folder holds the input and a copy of this program; all nodes must see it.`,
		Example: `  zariski slurm fermat-5 --shards 64
  zariski slurm generic-8 --shards 200%50 --partition long --time 4:00:00 --submit
  zariski slurm matrix.txt --shards 16 --sbatch=--qos=low --out second-job`,
	}
	in, flags := addInput(cmd), cmd.Flags()
	var job slurm.Job
	flags.Func("shards", "cut the count into `N` shares; N%K runs at most K of them at once", func(text string) error {
		shards, most, throttled := strings.Cut(text, "%")
		err := number{&job.Shards, 1, mostShards}.Set(shards)
		if err == nil && throttled {
			err = number{&job.Throttle, 1, mostShards}.Set(most)
		}
		return err
	})
	maxSize := addMaxSize(cmd, "count", 1)
	symmetry := addChoice(cmd, "symmetry", "whether to use the matrix's automorphisms", "auto", "none")
	folder := flags.StringP("out", "o", "zariski-job", "the job's `folder`")
	cobra.CheckErr(cmd.MarkFlagDirname("out"))
	submit := flags.Bool("submit", false, "submit the job as well")
	var directives []string
	addDirective := func(flag, prefix, usage string) {
		flags.Func(flag, usage, func(value string) error {
			directives = append(directives, prefix+value)
			return nil
		})
	}
	addDirective("partition", "--partition=", "the Slurm `partition`")
	addDirective("account", "--account=", "the Slurm `account`")
	addDirective("time", "--time=", "the `limit` of one task, as Slurm writes it: 4:00:00")
	addDirective("mem", "--mem=", "the `memory` of one task, such as 1G")
	addDirective("cpus-per-task", "--cpus-per-task=", "count each shard with `N` threads (default 1)")
	addDirective("sbatch", "", "any other `option` of sbatch, as --sbatch=--qos=low; may be repeated")

	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		switch {
		case job.Shards == 0:
			return errors.New("give the number of shares, as in --shards 64")
		case *folder == "":
			return errors.New("the name of the job's folder is empty")
		}
		job.Options = []string{"--symmetry", symmetry.value}
		if *maxSize > 0 {
			job.Options = append(job.Options, "--max-size", strconv.Itoa(*maxSize))
		}
		for _, d := range directives {
			job.AddDirective(d)
		}
		if job.Folder, err = filepath.Abs(*folder); err != nil {
			return err
		}
		if err := cmp.Or(job.Check(), outdir.Writable(job.Folder)); err != nil {
			return err
		}
		source, err := in.open(cmd, args)
		if err != nil {
			return err
		}
		for _, warning := range job.Warnings() {
			source.log.Note(warning)
		}
		if err := cmp.Or(fillJob(cmd, &job, source, in), cmd.Context().Err()); err != nil {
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
func fillJob(cmd *cobra.Command, job *slurm.Job, source session, in *input) error {
	_, err := source.Products(cmd.Context())
	if err != nil {
		return err
	}
	subject := source.Subject()
	// After Products, only its size can keep the matrix back.
	if m, tooLarge := source.Matrix(cmd.Context()); tooLarge != nil {
		job.Subject = []string{"--subject", subject.Name}
		err = copyInput(job, *in)
	} else {
		job.Subject = []string{"--subject", subject.Title(), "--assumption", subject.Assumption}
		job.File = "matrix.txt"
		job.Input, err = report.MatrixFile(m, "plain")
	}
	if err != nil {
		return err
	}
	program, err := os.Executable()
	if err == nil {
		job.Program, err = os.ReadFile(program)
	}
	return err
}

// copyInput lets each shard find the curves again, since they are too many for a matrix file.
func copyInput(job *slurm.Job, in input) (err error) {
	info, missing := os.Stat(in.Path)
	switch {
	case in.Path == "-" || missing == nil && !info.Mode().IsRegular() && !info.IsDir():
		return errors.New("with more curves than a matrix may have, each shard reads the input again: put it in a file")
	case missing == nil && !info.IsDir():
		job.File = "input" + filepath.Ext(in.Path) // the ending may name the file's language
		job.Input, err = os.ReadFile(in.Path)
		in.Path = ""
	}
	job.Options = append(job.Options, in.arguments(pipeline.Item{}, 0)...)
	return err
}
