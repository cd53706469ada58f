// Package textio turns the bytes of a file into lines of clean UTF-8, whatever
// its compression, encoding and line ends, without ever reading far ahead.
package textio

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"io/fs"
)

const (
	firstChunk   = 64 << 10
	largestChunk = 4 << 20
)

// A Recording keeps the bytes of a stream as they are read, so that even a pipe
// can be read a second time.
type Recording struct {
	stream io.Reader
	chunks [][]byte
	size   int64 // of the whole stream, or 0 when unknown
	err    error // what ended the stream
	onDisk *diskReader
}

// Record starts a recording of r.
func Record(r io.Reader) *Recording {
	rec := &Recording{stream: r}
	switch r := r.(type) {
	case interface{ Stat() (fs.FileInfo, error) }:
		if info, err := r.Stat(); err == nil && info.Mode().IsRegular() {
			rec.size = info.Size()
		}
	case interface{ Len() int }:
		rec.size = int64(r.Len())
	}
	rec.pull()
	return rec
}

func (rec *Recording) pull() {
	size := int64(firstChunk) << min(len(rec.chunks), 6)
	if rec.size > 0 {
		size = rec.size + 1 // one more, to meet the end in the same read
	}
	chunk := make([]byte, min(size, largestChunk))
	n := 0
	for n < len(chunk) && rec.err == nil {
		var more int
		more, rec.err = rec.stream.Read(chunk[n:])
		n += more
	}
	rec.chunks = append(rec.chunks, chunk[:n])
}

// Head returns the first bytes of the stream.
func (rec *Recording) Head() []byte { return rec.chunks[0] }

// Compressed reports whether the stream is gzip.
func (rec *Recording) Compressed() bool { return bytes.HasPrefix(rec.Head(), []byte(gzipMagic)) }

// SizeHint estimates the size of the content after decompression, or is 0.
func (rec *Recording) SizeHint() int64 {
	head := rec.Head()
	whole := len(rec.chunks) == 1 && errors.Is(rec.err, io.EOF)
	switch {
	case !rec.Compressed():
		return max(rec.size, int64(len(head)))
	case whole && len(head) >= 4:
		// The trailer may lie, so it earns only a modest allocation.
		return min(int64(binary.LittleEndian.Uint32(head[len(head)-4:])), 16<<20)
	}
	return 0
}

// Replay returns a reader that starts from the first byte.
func (rec *Recording) Replay() io.Reader {
	if rec.onDisk != nil {
		return rec.onDisk.fromStart()
	}
	return &replay{rec: rec}
}

type replay struct {
	rec  *Recording
	next int
	rest []byte
}

func (r *replay) Read(p []byte) (int, error) {
	for len(r.rest) == 0 {
		if r.next == len(r.rec.chunks) {
			if r.rec.err != nil {
				return 0, r.rec.err
			}
			r.rec.pull()
		}
		r.rest = r.rec.chunks[r.next]
		r.next++
	}
	n := copy(p, r.rest)
	r.rest = r.rest[n:]
	return n, nil
}
