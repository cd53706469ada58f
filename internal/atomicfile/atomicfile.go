// Package atomicfile writes output files that appear whole or not at all, and
// keeps them from overwriting an input.
package atomicfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// Stdio is the path that stands for standard input or standard output.
const Stdio = "-"

// WriteFile is [Write] for content that is already in memory.
func WriteFile(path string, stdout io.Writer, data []byte) error {
	return Write(path, stdout, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// Write gives path the content that fill writes, or leaves it as it was if
// anything fails. [Stdio] goes to stdout. A device or a pipe cannot be replaced,
// so it is written directly.
func Write(path string, stdout io.Writer, fill func(io.Writer) error) error {
	var err error
	switch {
	case isStdout(path):
		err = buffered(stdout, fill)
	case isStream(path):
		err = writeStream(path, fill)
	default:
		err = replace(resolve(path), fill)
	}
	if err != nil {
		return cannotWrite(path, err)
	}
	return nil
}

// Check reports, before any work is done, an output that would overwrite an
// input or another output, or that cannot be created. It skips empty paths.
func Check(outputs, inputs []string) error {
	for k, output := range outputs {
		if output == "" || isStdout(output) || isStream(output) {
			continue
		}
		for _, input := range inputs {
			if sameFile(output, input) {
				return fmt.Errorf("%s is also an input, and an input is never overwritten; choose another name", output)
			}
		}
		for _, other := range outputs[:k] {
			if other != Stdio && sameFile(output, other) {
				return fmt.Errorf("%s is named for two outputs; give each a name of its own", output)
			}
		}
		temp, err := createBeside(resolve(output))
		if err != nil {
			return cannotWrite(output, err)
		}
		discard(temp)
	}
	return nil
}

// cannotWrite drops the path inside err, which may be the temporary file's.
func cannotWrite(path string, err error) error {
	if inner, ok := err.(*fs.PathError); ok { //nolint:errorlint // a wrapped one is the caller's, and keeps its path
		err = inner.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

func isStdout(path string) bool {
	return path == Stdio || path == "/dev/stdout" || path == "/dev/fd/1"
}

func isStream(path string) bool {
	info, err := os.Stat(path)
	if err != nil || info.IsDir() {
		return false
	}
	// These lead to a regular file when the shell redirects them to one.
	return !info.Mode().IsRegular() || path == "/dev/stderr" || filepath.Dir(path) == "/dev/fd"
}

func sameFile(output, other string) bool {
	if other == "" {
		return false
	}
	otherInfo, otherErr := os.Stat(other)
	if other == Stdio {
		otherInfo, otherErr = os.Stdin.Stat()
	}
	info, err := os.Stat(output)
	if err == nil && otherErr == nil {
		return os.SameFile(info, otherInfo)
	}
	return other != Stdio && resolve(output) == resolve(other)
}

// resolve follows symbolic links, so that the file is replaced and not the link.
func resolve(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	if dir, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
		return filepath.Join(dir, filepath.Base(path))
	}
	return path
}

func buffered(w io.Writer, fill func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(w, 64<<10)
	if err := fill(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

func writeStream(path string, fill func(io.Writer) error) error {
	stream, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	return errors.Join(buffered(stream, fill), stream.Close())
}

func replace(path string, fill func(io.Writer) error) error {
	temp, err := createBeside(path)
	if err != nil {
		return err
	}
	defer discard(temp)
	if old, err := os.Stat(path); err == nil {
		_ = temp.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	if err := buffered(temp, fill); err != nil {
		return err
	}
	if err := errors.Join(temp.Sync(), temp.Close()); err != nil {
		return err
	}
	return os.Rename(temp.Name(), path)
}

// createBeside does not use os.CreateTemp, whose mode ignores the umask.
func createBeside(path string) (*os.File, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, errors.New("it is a directory")
	}
	name := filepath.Join(filepath.Dir(path), fmt.Sprintf(".rmc-%016x.tmp", rand.Uint64()))
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// discard is harmless on a file that was closed and renamed.
func discard(temp *os.File) {
	_ = temp.Close()
	_ = os.Remove(temp.Name())
}
