package main

import (
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func outputOf(t *testing.T, dir string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), args[0], args[1:]...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "RMC_TARGETS="+runtime.GOOS+"/"+runtime.GOARCH)
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", args, err, output)
	}
	return string(output)
}

func TestReleaseArchiveWorksByItself(t *testing.T) {
	if testing.Short() || runtime.GOOS == "windows" || os.Getenv("RMC_FULL_TESTS") == "" {
		t.Skip("it compiles everything again; set RMC_FULL_TESTS")
	}
	dir, name := t.TempDir(), "rmc-v9.8.7-"+runtime.GOOS+"-"+runtime.GOARCH
	outputOf(t, "", "bash", filepath.Join("..", "..", "scripts", "release.sh"), "v9.8.7", dir)
	outputOf(t, dir, "tar", "-xzf", name+".tar.gz")
	archive, err := os.ReadFile(filepath.Join(dir, name+".tar.gz"))
	if err != nil {
		t.Fatal(err)
	}
	for want, args := range map[string][]string{
		fmt.Sprintf("%x  %s.tar.gz", sha256.Sum256(archive), name): {"cat", "../SHA256SUMS"},
		"v9.8.7":                      {"./rmc", "--version"},
		"optimal, proven and checked": {"./rmc", "solve", "examples/alignment.fasta"},
		"--certificate":               {"cat", "man/man1/rmc-solve.1"},
		"#compdef rmc":                {"cat", "completions/_rmc"},
	} {
		if got := outputOf(t, filepath.Join(dir, name), args...); !strings.Contains(got, want) {
			t.Errorf("%v prints no %q:\n%s", args, want, got)
		}
	}
}
