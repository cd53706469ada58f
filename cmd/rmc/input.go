package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/rmc/rmc/internal/atomicfile"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/matrix/format"
)

// stdin is buffered so that its first bytes can be looked at.
var stdin = bufio.NewReader(os.Stdin)

// An input is a file that was read, and the problem posed about it.
type input struct {
	path    string
	file    *format.File
	reading matrix.Reading
	problem matrix.Problem
	// maxCells also limits the files that go with this one.
	maxCells int64
}

// load reads the file at path and poses the problem. It prints nothing; see [console.load].
func load(path string, reading *readingFlags, problem *problemFlags) (*input, error) {
	if err := checkOneStdin(path, problem.boundsPath); err != nil {
		return nil, err
	}
	file, err := readMatrix(path, reading.Options)
	if err != nil {
		return nil, err
	}
	p, err := problem.about(file)
	if err != nil {
		return nil, err
	}
	return &input{path: path, file: file, reading: reading.Reading, problem: p, maxCells: reading.MaxCells}, nil
}

func readMatrix(path string, options format.Options) (*format.File, error) {
	if isPart(path) {
		return nil, fmt.Errorf("%s is a part of a split instance, which only 'rmc solve' and 'rmc split' take", inputName(path))
	} else if path == atomicfile.Stdio {
		return format.Read(stdin, path, options)
	}
	return format.ReadFile(path, options)
}

// open opens a file, or standard input for "-".
func open(path string) (io.ReadCloser, error) {
	if path == atomicfile.Stdio {
		return io.NopCloser(stdin), nil
	}
	file, err := os.Open(path)
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("%s: %w", path, inner.Err)
	} else if err != nil {
		return nil, err
	}
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return nil, errors.Join(fmt.Errorf("%s: is a directory", path), file.Close())
	}
	return file, nil
}

// inputName is how messages call the input at path.
func inputName(path string) string {
	if path == atomicfile.Stdio {
		return "standard input"
	}
	return path
}

func checkOneStdin(paths ...string) error {
	count := 0
	for _, path := range paths {
		if path == atomicfile.Stdio {
			count++
		}
	}
	if count > 1 {
		return errors.New("only one input can be standard input (-); name a file for the others")
	}
	return nil
}

// isRegular reports whether path is a file that can be read a second time.
func isRegular(path string) bool {
	info, err := os.Stat(path)
	return path != atomicfile.Stdio && err == nil && info.Mode().IsRegular()
}

// readIfNamed returns the zero value for an empty path.
func readIfNamed[T any](path string, read func(io.Reader, string) (T, error)) (value T, err error) {
	if path == "" {
		return value, nil
	}
	source, err := open(path)
	if err != nil {
		return value, err
	}
	defer source.Close()
	return read(source, path)
}
