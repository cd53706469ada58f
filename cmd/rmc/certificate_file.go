package main

import (
	"bufio"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/internal/atomicfile"
	"github.com/rmc/rmc/internal/certfile"
	"github.com/rmc/rmc/matrix/format"
)

// writeOutput gives path, whole or not at all, what fill writes. A name that
// ends in .gz compresses it.
func writeOutput(path string, fill func(io.Writer) error) error {
	return atomicfile.Write(path, os.Stdout, func(w io.Writer) error {
		if !strings.HasSuffix(strings.ToLower(path), ".gz") {
			return fill(w)
		}
		compressed := gzip.NewWriter(w)
		if err := fill(compressed); err != nil {
			return err
		}
		return compressed.Close()
	})
}

// writeAfterSearch is [writeOutput] for a search that writes at its end. No
// file exists until then, so a search that is killed leaves nothing behind. A
// failure to write is not the search's, whose answer is still worth printing.
func writeAfterSearch(path string, search func(io.Writer) error) (searchErr, writeErr error) {
	reader, writer := io.Pipe()
	written := make(chan error, 1)
	go func() {
		source := bufio.NewReader(reader)
		_, err := source.Peek(1)
		if err == nil {
			err = writeOutput(path, func(w io.Writer) error {
				_, err := source.WriteTo(w)
				return err
			})
		}
		_, _ = io.Copy(io.Discard, source) // lets the search finish after a failure
		written <- err
	}()
	searchErr = search(writer)
	writer.CloseWithError(searchErr)
	return searchErr, <-written
}

// A certificateFile is an open certificate whose header is known. Its Reader
// still gives the whole file.
type certificateFile struct {
	Header certificate.Header
	io.Reader
	io.Closer
}

// openCertificate opens a certificate, compressed or not.
func openCertificate(path string) (*certificateFile, error) {
	file, err := open(path)
	if err != nil {
		return nil, err
	}
	header, whole, err := certfile.Peek(file)
	if err != nil {
		_ = file.Close()
		return nil, rejected(path, err)
	}
	return &certificateFile{header, whole, file}, nil
}

// isCertificate reports whether path is a regular file that starts as a certificate does.
func isCertificate(path string) bool {
	if !isRegular(path) {
		return false
	}
	cert, err := openCertificate(path)
	return err == nil && cert.Close() == nil
}

// rejected blames the file at path, unless it is unreadable or too new for this rmc.
func rejected(path string, cause error) error {
	if errors.Is(cause, rmc.ErrInput) {
		return fmt.Errorf("%s: %w", inputName(path), cause)
	}
	return fmt.Errorf("%s: %w: %w", inputName(path), rmc.ErrRejected, cause)
}

// certificateSource returns the certificate at path for reading more than once.
// One that comes down a pipe is kept in memory.
func certificateSource(path string) (certfile.Source, error) {
	if isRegular(path) {
		return certfile.Source{Name: path, Open: func() (io.ReadCloser, error) { return open(path) }}, nil
	}
	file, err := open(path)
	if err != nil {
		return certfile.Source{}, err
	}
	defer file.Close()
	_, whole, err := certfile.Peek(file) // refuses an endless stream of something else
	if err != nil {
		return certfile.Source{}, rejected(path, err)
	}
	text, err := io.ReadAll(whole)
	return certfile.FromText(inputName(path), text), err
}

// loadFor reads the file at path as a certificate records, and poses the certificate's problem.
func loadFor(source certfile.Source, path string, maxCells int64) (*input, error) {
	in := &input{path: path}
	err := source.Read(context.Background(), func(r *certfile.Reader) error {
		in.reading, in.problem.Question = r.Header.Reading, r.Header.Problem
		return nil
	})
	if err == nil {
		in.file, err = readMatrix(path, format.Options{Reading: in.reading, MaxCells: maxCells})
	}
	if err != nil {
		return nil, err
	}
	in.problem.Matrix = in.file.Matrix
	return in, nil
}
