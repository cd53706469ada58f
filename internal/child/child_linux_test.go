package child

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// The host prints before this package is initialised, and deletes its own file before it solves.
func TestAProgramThatImportsRmcNeedsNoSetUp(t *testing.T) {
	host := filepath.Join(t.TempDir(), "host")
	if output, err := exec.Command("go", "build", "-o", host, "./testdata/host").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	output, err := exec.Command(host).CombinedOutput()
	if err != nil || !strings.HasSuffix(string(output), " 2 checked gophersat\n") || strings.Count(string(output), "noise") != 1 {
		t.Errorf("%v\n%s", err, output)
	}
}
