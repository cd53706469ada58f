package testenv

import (
	"os"
	"path/filepath"
	"testing"
)

// If the root were wrong, the tests of known answers would skip without a word.
func TestRepositoryIsFoundFromAnyPackage(t *testing.T) {
	if _, err := os.Stat(filepath.Join(repository, "internal", "testenv", "testenv.go")); err != nil {
		t.Error(err)
	}
}
