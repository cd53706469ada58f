package rmc

import (
	"github.com/rmc/rmc/internal/kind"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/matrix/format"
)

// ReadFile reads the matrix in a file of any known format. The zero reading
// leaves every choice to the reader, whose guesses are in the file's Notes.
// Package format reads streams too, and writes completions.
func ReadFile(path string, reading matrix.Reading) (*format.File, error) {
	file, err := format.ReadFile(path, format.Options{Reading: reading})
	if err != nil {
		return nil, kind.Mark(ErrInput, err)
	}
	return file, nil
}
