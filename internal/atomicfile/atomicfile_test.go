package atomicfile_test

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/rmc/rmc/internal/atomicfile"
)

// folderWithFile returns a new folder and the path of a file in it that holds "old".
func folderWithFile(t *testing.T) (folder, path string) {
	t.Helper()
	folder = t.TempDir()
	path = filepath.Join(folder, "file")
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	return folder, path
}

func wantFolder(t *testing.T, path, content string, files int) {
	t.Helper()
	got, _ := os.ReadFile(path)
	entries, _ := os.ReadDir(filepath.Dir(path))
	if string(got) != content || len(entries) != files {
		t.Errorf("the file holds %q among %v, want %q among %d", got, entries, content, files)
	}
}

func TestFailureLeavesEverythingAsItWas(t *testing.T) {
	_, path := folderWithFile(t)
	broken := errors.New("broken")
	err := atomicfile.Write(path, nil, func(w io.Writer) error {
		_, _ = w.Write(make([]byte, 1<<20))
		return broken
	})
	if !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
	wantFolder(t, path, "old", 1)
}

func TestReplacingKeepsLinkAndMode(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("links and modes differ here")
	}
	folder, path := folderWithFile(t)
	link := filepath.Join(folder, "link")
	if err := errors.Join(os.Symlink(path, link), atomicfile.WriteFile(link, nil, []byte("new"))); err != nil {
		t.Fatal(err)
	}
	wantFolder(t, path, "new", 2)
	if info, _ := os.Stat(path); info.Mode().Perm() != 0o600 {
		t.Errorf("the mode became %v", info.Mode())
	}
	if atomicfile.Check([]string{link}, []string{path}) == nil {
		t.Error("a link to the input passed as an output")
	}
}

func TestStandardOutput(t *testing.T) {
	var stdout bytes.Buffer
	if err := atomicfile.WriteFile(atomicfile.Stdio, &stdout, []byte("new")); err != nil || stdout.String() != "new" {
		t.Errorf("got %q (%v)", stdout.String(), err)
	}
}

func TestCheck(t *testing.T) {
	folder, input := folderWithFile(t)
	fresh := filepath.Join(folder, "fresh")
	if err := atomicfile.Check([]string{fresh, "", atomicfile.Stdio}, []string{input, "", atomicfile.Stdio}); err != nil {
		t.Error(err)
	}
	for mention, outputs := range map[string][]string{
		"never overwritten": {folder + "/./file"},
		"two outputs":       {fresh, folder + "/./fresh"},
		"directory":         {folder},
		"cannot write":      {filepath.Join(fresh, "deeper")},
	} {
		if err := atomicfile.Check(outputs, []string{input}); err == nil || !strings.Contains(err.Error(), mention) {
			t.Errorf("%q: got %v, want %q", outputs, err, mention)
		}
	}
	wantFolder(t, input, "old", 1)
}
