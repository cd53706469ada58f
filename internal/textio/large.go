package textio

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// largeFile is the size from which a file is read again rather than kept.
const largeFile = 16 << 20

// RecordFile is [Record] for an open file. A large one stays on its disk, which
// halves the memory for reading it, and a replay fails if it has changed.
func RecordFile(file *os.File) *Recording {
	rec := Record(file)
	info, err := file.Stat()
	if err != nil || rec.size < largeFile {
		return rec
	}
	if path, err := filepath.Abs(file.Name()); err == nil {
		rec.onDisk = &diskReader{path: path, was: info}
	}
	return rec
}

// A diskReader opens its file for each read, so it never needs closing.
type diskReader struct {
	path   string
	was    fs.FileInfo
	offset int64
}

func (d diskReader) fromStart() io.Reader { return bufio.NewReaderSize(&d, 512<<10) }

func (d *diskReader) Read(p []byte) (int, error) {
	file, err := os.Open(d.path)
	if err != nil {
		return 0, err
	}
	defer file.Close()
	if now, err := file.Stat(); err != nil || now.Size() != d.was.Size() || !now.ModTime().Equal(d.was.ModTime()) {
		return 0, errors.New("the input has changed since it was opened")
	}
	n, err := file.ReadAt(p, d.offset)
	d.offset += int64(n)
	return n, err
}
