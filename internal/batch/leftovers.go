package batch

import (
	"os"
	"path/filepath"
)

// Leftovers notes the temporary files in a directory, which a killed run may
// have left. The function that it returns removes those that have not changed
// since: a run that is still alive would have finished with them.
func Leftovers(dir string) (sweep func()) {
	entries, _ := os.ReadDir(dir) // an unreadable directory has nothing to sweep
	found := map[string]os.FileInfo{}
	for _, entry := range entries {
		if isTemporary, _ := filepath.Match(".rmc-*.tmp", entry.Name()); isTemporary {
			if info, err := entry.Info(); err == nil {
				found[filepath.Join(dir, entry.Name())] = info
			}
		}
	}
	return func() {
		for path, before := range found {
			if now, err := os.Stat(path); err == nil && now.ModTime().Equal(before.ModTime()) {
				_ = os.Remove(path)
			}
		}
	}
}
