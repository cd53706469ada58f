package main

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/internal/atomicfile"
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

// A certificateFile is a certificate that has been read up to its proof.
type certificateFile struct {
	*certificate.Reader
	io.Closer
}

// openCertificate opens a certificate, compressed or not.
func openCertificate(path string) (*certificateFile, error) {
	file, err := open(path)
	if err != nil {
		return nil, err
	}
	source, err := decompressed(file)
	var reader *certificate.Reader
	if err == nil {
		reader, err = certificate.NewReader(source)
	}
	if err != nil {
		_ = file.Close()
		return nil, rejected(path, err)
	}
	return &certificateFile{reader, file}, nil
}

func decompressed(r io.Reader) (io.Reader, error) {
	const gzipMagic = "\x1f\x8b"
	buffered := bufio.NewReader(r)
	if start, _ := buffered.Peek(len(gzipMagic)); string(start) == gzipMagic {
		return gzip.NewReader(buffered)
	}
	return buffered, nil
}

// rejected blames the file at path, unless it is only too new for this rmc.
func rejected(path string, cause error) error {
	if errors.Is(cause, certificate.ErrNewerVersion) {
		return fmt.Errorf("%s: %v", inputName(path), cause) //nolint:errorlint // it must not count as rejected
	}
	return fmt.Errorf("%s: %w: %w", inputName(path), rmc.ErrRejected, cause)
}
