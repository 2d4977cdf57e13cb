// Command zariski goes from the equation of a surface to its lines, their
// intersection matrix, the lattice they span and the number of Zariski chambers.
//
// Run "zariski --help" for the commands; docs/commands.md describes them.
package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// The exit codes.
const (
	exitDone    = 0
	exitFalse   = 1 // a claim is false, or two matrices differ
	exitBad     = 2 // bad input or usage
	exitStopped = 3 // before the end
)

// After this time, a further Ctrl-C or SIGTERM ends the program even while it is writing a file.
const grace = 2 * time.Second

func main() {
	signalled, restore := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(signalled, func() { time.AfterFunc(grace, restore) })
	// This turns a closed pipe from a fatal signal into an error of the write.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	ctx, stop := context.WithCancelCause(signalled)
	go watchMemory(stop)
	paceCollector()

	_, err := halt.Await(ctx, commandPatience, func() (bool, error) { return true, execute(ctx) })
	if cause := context.Cause(ctx); errors.Is(cause, halt.ErrMemory) && exitCode(err) == exitStopped {
		err = cause
	}
	halt.Settle()
	code := exitCode(err)
	if code != exitDone { // stderr too may be blocked
		_, _ = halt.Await(ctx, messagePatience, func() (int, error) {
			return fmt.Fprintln(os.Stderr, "zariski:", message(err))
		})
	}
	os.Exit(code)
}

// execute runs the command line. Cobra by itself takes no notice if a help text cannot be written.
func execute(ctx context.Context) (helpErr error) {
	root := rootCommand()
	help := root.HelpFunc()
	root.SetHelpFunc(func(cmd *cobra.Command, args []string) {
		var text bytes.Buffer
		cmd.SetOut(&text)
		help(cmd, args)
		_, helpErr = text.WriteTo(os.Stdout)
	})
	// If --version cannot be written, Cobra prints that error too: let it go where the version went.
	root.SetOut(os.Stdout)
	root.PersistentPreRun = func(cmd *cobra.Command, _ []string) {
		root.SetOut(nil)
		limitThreads(cmd)
	}
	err := root.ExecuteContext(ctx)
	return cmp.Or(err, helpErr)
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "zariski",
		Short: "Lines, lattices and Zariski chambers of surfaces",
		Long: `From the equation of a surface in P³, zariski finds its lines, their
intersection matrix, the lattice they span and the number of Zariski chambers
they support. The surface is smooth or has ADE singularities, whose exceptional
curves then join the lines. The matrix of any negative curves will do as well.
Start with "zariski run".

` + inputHelp + `

Results go to stdout, progress and messages to stderr. Exit codes: 0 done,
1 a claim is false or two matrices differ, 2 bad input or usage, 3 stopped
before the end.`,
		Example: `  zariski run schur
  zariski run --equation 'x^4 + x*z^3 + x*w^3 + y^2*z*w'
  zariski run --equation 'x^4 + y^4 + z^4 + w^4' --characteristic 3
  zariski count matrix.txt --json
  zariski matrix fermat-4 --format magma`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(explainFlagError)
	root.AddCommand(compareCommand(), configurationCommand(), countCommand(), decomposeCommand(), estimateCommand(),
		latticeCommand(), linesCommand(), listCommand(), matrixCommand(), mergeCommand(), plotCommand(), rayCommand(),
		runCommand(), slurmCommand(), surfacesCommand(), verifyCommand())
	return root
}

// version is that of the module, which Go derives from the commit it builds.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "v0.0.0-devel"
}

// An exitError is an error with an exit code other than that of bad input.
type exitError struct {
	code int
	error
}

func (e exitError) Unwrap() error { return e.error }

// stopped marks an error as the end of work that was not finished.
func stopped(err error) error { return exitError{exitStopped, err} }

func exitCode(err error) int {
	var marked exitError
	switch {
	case errors.As(err, &marked):
		return marked.code
	case errors.Is(err, count.ErrMismatch):
		return exitFalse
	case err == nil, errors.Is(err, syscall.EPIPE): // the reader has seen enough
		return exitDone
	case errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded):
		return exitStopped
	}
	return exitBad
}

// message returns the text of an error, made harmless for a terminal.
func message(err error) string {
	text := err.Error()
	if errors.Is(err, context.Canceled) {
		text = strings.ReplaceAll(text, context.Canceled.Error(), "interrupted before the end")
	}
	text = strings.ReplaceAll(text, context.DeadlineExceeded.Error(), "the budget ran out")
	lines := strings.Split(strings.TrimSpace(strings.ReplaceAll(text, "\t", "  ")), "\n")
	for i, line := range lines {
		lines[i] = escape.Terminal(line)
	}
	return strings.Join(lines, "\n")
}
