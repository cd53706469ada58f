// Package testenv finds what some tests need from outside the repository.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// repository is found from the folder in which a test starts, since -trimpath hides the sources' paths.
var repository = func() string {
	dir, _ := os.Getwd()
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
	}
	return dir
}()

// Data returns the path of a file or folder in the collection of instances
// with known answers, and skips the test if the collection is absent. It is
// looked for in $RMC_DATA, then in ../shared/data from the repository's root.
func Data(t testing.TB, elements ...string) string {
	t.Helper()
	root := os.Getenv("RMC_DATA")
	if root == "" {
		root = filepath.Join(repository, "..", "shared", "data")
	}
	if _, err := os.Stat(root); err != nil {
		t.Skip("the instances with known answers are absent; set RMC_DATA")
	}
	return filepath.Join(append([]string{root}, elements...)...)
}

// Program returns the path of a program that CI installs. Without it the test
// is skipped, or fails if this is CI.
func Program(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Lacks(t, name)
	}
	return path
}

// Lacks skips the test for want of something that CI installs, or fails it if this is CI.
func Lacks(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("RMC_FULL_TESTS") != "" {
		t.Fatalf("%s is not installed, and RMC_FULL_TESTS forbids skipping", what)
	}
	t.Skipf("%s is not installed", what)
}
