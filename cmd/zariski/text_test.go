//go:build !race

// The race detector maps memory of its own, which a limit on the address space cuts off before the program can notice.

package main

import (
	"os/exec"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestATextBeyondTheMemoryIsRefused(t *testing.T) {
	t.Parallel()
	if runtime.GOOS != "linux" || exec.Command("sh", "-c", "ulimit -v 2600000 && zariski --version").Run() != nil {
		t.Skip("the program does not start under such a limit")
	}
	cmd, messages := program(t, "sh", "-c", `ulimit -v 2600000 && yes x+y | zariski lattice -`)
	assert.Error(t, cmd.Run())
	assert.Regexp(t, `(?m)^zariski: standard input: .* \(ulimit -v\) .* MB$`, messages.String())
}
