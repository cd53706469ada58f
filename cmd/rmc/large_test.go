package main

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
)

// Writing the completion loads the input whole, which the limit on comments
// must not take for 64 MiB of them.
func TestCompletesALargeFile(t *testing.T) {
	if testing.Short() {
		t.Skip("it writes 140 MB")
	}
	input, completed := filepath.Join(t.TempDir(), "large.txt"), filepath.Join(t.TempDir(), "filled.txt")
	// Padding keeps the cells, and so the test, small beside the bytes.
	row := append(bytes.Repeat([]byte("0"), 10_000), bytes.Repeat([]byte(" "), 60_000)...)
	want := bytes.Repeat(append(row, '\n'), 1000)
	if err := os.WriteFile(input, append([]byte("*"), want[1:]...), 0o600); err != nil {
		t.Fatal(err)
	}
	ran := runRMC(t, "solve", input, "--format", "lines", "--completed", completed)
	if got, err := os.ReadFile(completed); ran.code != 0 || err != nil || !bytes.Equal(got, want) {
		t.Errorf("exit status %d, %v: %s", ran.code, err, ran.stderr)
	}
}
