//go:build unix

package main

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"syscall"
	"testing"
	"time"
)

func TestNoSolverOutlivesRmc(t *testing.T) {
	hard, err := exec.Command(binary, "generate", "clauses", "--rows", "2600", "--columns", "600").Output()
	if err != nil {
		t.Fatal(err)
	}
	for name, solver := range map[string][]string{
		"gophersat": {"--engine", "gophersat"},
		"script":    {"--sat-solver", `sh -c 'trap "" INT TERM; sleep 60 & sleep 60'`},
	} {
		for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGKILL} {
			t.Run(name+" "+signal.String(), func(t *testing.T) {
				cmd := exec.Command(binary, append([]string{"solve", "-", "-d", "2"}, solver...)...)
				cmd.Stdin = bytes.NewReader(hard)
				signalAndAwaitFamily(t, cmd, signal)
			})
		}
	}
}

// signalAndAwaitFamily hands cmd a pipe that all its descendants inherit, so
// that the pipe ends when the last of them does.
func signalAndAwaitFamily(t *testing.T, cmd *exec.Cmd, signal syscall.Signal) {
	t.Helper()
	family, inherited, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer family.Close()
	scratch := t.TempDir()
	cmd.ExtraFiles, cmd.Env = []*os.File{inherited}, append(os.Environ(), "TMPDIR="+scratch)
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	inherited.Close()
	time.Sleep(400 * time.Millisecond) // for the solver to get going
	if err := cmd.Process.Signal(signal); err != nil {
		t.Fatal(err)
	}
	if code, _ := exitStatus(cmd.Wait()); code != int(exitStopped) && code != -1 {
		t.Errorf("exit status %d", code)
	}
	if err := family.SetReadDeadline(time.Now().Add(20 * time.Second)); err != nil {
		t.Fatal(err)
	}
	if _, err := io.ReadAll(family); err != nil {
		t.Errorf("a child is still alive: %v", err)
	}
	if left, _ := os.ReadDir(scratch); len(left) > 0 {
		t.Errorf("%s was left behind", left[0].Name())
	}
}
