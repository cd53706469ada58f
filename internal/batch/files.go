// Package batch finds the files of a batch, and gives each its certificate's name.
package batch

import (
	"bufio"
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Extension ends the name of each certificate.
const Extension = ".cert"

// Expand replaces each directory among paths with the files in and below it,
// and drops repeats. In a directory it leaves out hidden entries, certificates
// and the directory out. A path that cannot be read stays, to earn its own error.
func Expand(paths []string, out string) []string {
	e := expansion{seen: map[string]bool{}}
	if info, err := os.Stat(out); err == nil {
		e.out = info
	}
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			e.addDirectory(path)
		} else {
			e.add(path)
		}
	}
	return e.files
}

type expansion struct {
	out   os.FileInfo
	files []string
	seen  map[string]bool
}

func (e *expansion) add(path string) {
	if clean := filepath.Clean(path); !e.seen[clean] {
		e.seen[clean] = true
		e.files = append(e.files, path)
	}
}

// addDirectory does not follow a link to a directory, which could lead in a circle.
func (e *expansion) addDirectory(dir string) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		e.add(dir)
	}
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		switch {
		case strings.HasPrefix(entry.Name(), ".") || strings.HasSuffix(entry.Name(), Extension):
		case entry.Type()&(fs.ModeNamedPipe|fs.ModeSocket|fs.ModeDevice) != 0: // reading one could wait for ever
		case !entry.IsDir():
			e.add(path)
		case !e.isOut(path):
			e.addDirectory(path)
		}
	}
}

func (e *expansion) isOut(dir string) bool {
	info, err := os.Stat(dir)
	return err == nil && e.out != nil && os.SameFile(info, e.out)
}

// ReadList reads a path from each line that is not blank.
func ReadList(list io.Reader) (paths []string, err error) {
	lines := bufio.NewScanner(list)
	for number := 1; lines.Scan(); number++ {
		switch path := strings.TrimPrefix(lines.Text(), "\ufeff"); {
		case strings.ContainsRune(path, 0):
			return nil, fmt.Errorf("line %d: a list of files must be UTF-8 text with a path on each line", number)
		case strings.TrimSpace(path) != "":
			paths = append(paths, path)
		}
	}
	return paths, lines.Err()
}

// CertificateNames returns each file's name with [Extension]. Where two would
// clash, even only in case, or a name is too long, it holds a hash of the path.
func CertificateNames(files []string) []string {
	const longest = 200
	uses := map[string]int{}
	for _, file := range files {
		uses[strings.ToLower(filepath.Base(file))]++
	}
	names := make([]string, len(files))
	for k, file := range files {
		name := filepath.Base(file)
		if uses[strings.ToLower(name)] > 1 || len(name) > longest {
			hash := sha256.Sum256([]byte(filepath.Clean(file)))
			name = fmt.Sprintf("%s.%x", strings.ToValidUTF8(name[:min(len(name), longest)], ""), hash[:6])
		}
		names[k] = name + Extension
	}
	return names
}
