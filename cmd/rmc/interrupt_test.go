//go:build unix

package main

import (
	"bufio"
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"syscall"
	"testing"
	"time"
)

// searching starts a search that would take years, and waits for its first line of progress.
func searching(t *testing.T, file string, flags ...string) (*exec.Cmd, *bytes.Buffer) {
	t.Helper()
	if ran := runRMC(t, "generate", "uniform", "--rows", "60", "--columns", "400", "--out", file); ran.code != 0 {
		t.Fatalf("generate: %s", ran.stderr)
	}
	var stdout bytes.Buffer
	cmd := exec.CommandContext(t.Context(), binary, append([]string{"solve", file, "--engine", "columns", "--threads", "1"}, flags...)...)
	cmd.Stdout = &stdout
	stderr, err := cmd.StderrPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	want := regexp.MustCompile(`^progress: [\d.]+ s \| radius \d+, bound \d+, gap \d+ \| running columns$`)
	for lines := bufio.NewScanner(stderr); lines.Scan(); {
		if want.Match(lines.Bytes()) {
			return cmd, &stdout
		}
	}
	t.Fatal("the search ended with no line of progress")
	return nil, nil
}

func TestSignalLeavesACertifiedAnswer(t *testing.T) {
	t.Parallel()
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		t.Run(signal.String(), func(t *testing.T) {
			t.Parallel()
			file, proof := filepath.Join(t.TempDir(), "hard.txt"), filepath.Join(t.TempDir(), "proof.cert")
			cmd, stdout := searching(t, file, "--certificate", proof)
			if early, _ := os.ReadDir(filepath.Dir(proof)); len(early) > 0 {
				t.Errorf("%s exists during the search", early[0].Name())
			}
			if err := cmd.Process.Signal(signal); err != nil {
				t.Fatal(err)
			}
			if code, _ := exitStatus(cmd.Wait()); code != int(exitStopped) {
				t.Errorf("exit status %d, want %d", code, exitStopped)
			}
			verdict, _, _ := bytes.Cut(stdout.Bytes(), []byte("\n"))
			verified := runRMC(t, "verify", file, proof)
			if !bytes.HasPrefix(verdict, []byte("Stopped: radius")) || !bytes.HasPrefix(verified.stdout, verdict) || verified.code != int(exitStopped) {
				t.Errorf("solve says %q, and verify %q with exit status %d", verdict, verified.stdout, verified.code)
			}
		})
	}
}

func TestSecondSignalEndsAtOnce(t *testing.T) {
	t.Parallel()
	unread := filepath.Join(t.TempDir(), "pipe") // writing to it blocks for ever
	if err := syscall.Mkfifo(unread, 0o600); err != nil {
		t.Fatal(err)
	}
	cmd, _ := searching(t, filepath.Join(t.TempDir(), "hard.txt"), "--certificate", unread)
	go func() {
		for cmd.Process.Signal(syscall.SIGTERM) == nil {
			time.Sleep(50 * time.Millisecond)
		}
	}()
	if code, _ := exitStatus(cmd.Wait()); code != 128+int(syscall.SIGTERM) {
		t.Errorf("exit status %d, want that of SIGTERM", code)
	}
}
