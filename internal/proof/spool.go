package proof

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"sync"
)

// memoryLimit is how much of a proof stays in memory before it moves to disk.
const memoryLimit = 8 << 20

// A spool stores the text of a proof in pieces, for several goroutines.
type spool struct {
	mu     sync.Mutex
	memory []byte
	file   *os.File
	size   int64
	err    error
}

// A piece is a stretch of the spool or, if fork is set, all that a fork wrote.
type piece struct {
	offset, length int64
	fork           *stream
}

func (s *spool) store(text []byte) piece {
	s.mu.Lock()
	defer s.mu.Unlock()
	stored := piece{offset: s.size, length: int64(len(text))}
	s.size += stored.length
	switch {
	case s.err != nil:
	case s.size <= memoryLimit:
		s.memory = append(s.memory, text...)
	default:
		if err := s.writeToDisk(text); err != nil {
			s.err = fmt.Errorf("storing the proof (set TMPDIR to choose where): %w", err)
		}
	}
	return stored
}

func (s *spool) writeToDisk(text []byte) (err error) {
	if s.file == nil {
		if s.file, err = os.CreateTemp("", "rmc-proof-"); err != nil {
			return err
		}
		// Where an open file can lose its name, not even a kill leaves it behind.
		_ = os.Remove(s.file.Name())
		if _, err = s.file.Write(s.memory); err != nil {
			return err
		}
		s.memory = nil
	}
	_, err = s.file.Write(text)
	return err
}

// open reads a piece back, once nothing is being stored any more.
func (s *spool) open(p piece) io.Reader {
	if s.file == nil {
		return bytes.NewReader(s.memory[p.offset:][:p.length])
	}
	return io.NewSectionReader(s.file, p.offset, p.length)
}

func (s *spool) close() {
	if s.file != nil {
		_ = s.file.Close()
		_ = os.Remove(s.file.Name())
	}
}
