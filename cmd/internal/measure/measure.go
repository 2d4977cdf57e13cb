// Package measure runs the built command, as a user would, for the programs that
// write the pages with measured figures.
package measure

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"time"

	"golang.org/x/sys/cpu"
)

// WithProgram builds the command of the clone in the working folder, and calls use with the
// path of the program. That lies in a scratch folder, which is removed afterwards.
func WithProgram(use func(program string) error) (err error) {
	scratch, err := os.MkdirTemp("", "measure")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	program := filepath.Join(scratch, "zariski")
	if _, err := Command("go", "build", "-o", program, "./cmd/zariski"); err != nil {
		return err
	}
	return use(program)
}

// A Run is a finished process.
type Run struct {
	Output  []byte
	Seconds float64 // by the wall clock
	State   *os.ProcessState
}

// CPUSeconds returns the time that all its threads took together.
func (r Run) CPUSeconds() float64 { return (r.State.UserTime() + r.State.SystemTime()).Seconds() }

// Command runs a program. Its standard error is shown only if it fails.
func Command(program string, args ...string) (Run, error) {
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(program, args...)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return Run{}, fmt.Errorf("%s: %w\n%s%s", strings.Join(cmd.Args, " "), err, &stdout, &stderr)
	}
	return Run{stdout.Bytes(), time.Since(start).Seconds(), cmd.ProcessState}, nil
}

// Machine describes the processor and the version of Go.
func Machine() string {
	model := runtime.GOARCH
	info, _ := os.ReadFile("/proc/cpuinfo") // absent on other systems than Linux
	if name := regexp.MustCompile(`(?m)^model name\s*: (.+)$`).FindSubmatch(info); name != nil {
		model = string(name[1])
	}
	if cpu.X86.HasAVX512F { // the counter's speed depends on it
		model += ", AVX-512"
	} else if cpu.X86.HasAVX2 {
		model += ", AVX2"
	}
	return fmt.Sprintf("%d cores (%s), %s", runtime.NumCPU(), model, runtime.Version())
}

// Seconds writes a time with two or three digits.
func Seconds(s float64) string {
	if s < 10 {
		return fmt.Sprintf("%.2g s", s)
	}
	return fmt.Sprintf("%.0f s", s)
}
