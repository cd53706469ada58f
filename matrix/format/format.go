// Package format reads matrices from the files that people have, and writes
// completed matrices and centres back.
//
// [Read] and [ReadFile] tell the format from the content, then from the name.
// The [File] they return holds the matrix and a note on every guess. Its methods
// write answers in the file's own format, and read other files in its light.
package format

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rmc/rmc/internal/textio"
	"github.com/rmc/rmc/matrix"
)

// Options say how to read a file. The zero value leaves every choice to the reader.
type Options struct {
	matrix.Reading
	// MaxCells is the most cells that a matrix may have; 0 means [DefaultMaxCells].
	MaxCells int64
}

// A File is a matrix, with what was learnt in reading it.
type File struct {
	Matrix *matrix.Matrix
	// Format is the name of the file's format, one of [Names].
	Format string
	// Notes holds the reader's guesses and warnings, a sentence each.
	Notes []string
	// Marks lists the texts that counted as missing, commonest first.
	Marks []Mark

	name     string
	source   *textio.Recording
	options  Options // with the guesses filled in
	spelling spelling
	layout   layout // of a table
}

// A Mark is a text that stood for a missing cell, exactly as the file spells it.
type Mark struct {
	Text  string `json:"mark"`
	Cells int    `json:"cells"`
}

// A codec is one file format.
type codec struct {
	name       string
	extensions []string
	table      bool
	// parse reads the file's cells as they are spelt.
	parse func(*reader) (grid, error)
	// render writes a file from nothing.
	render func(*document) ([]byte, error)
}

// alignment reports whether the format holds named sequences.
func (c codec) alignment() bool { return !c.table && c.name != "lines" && c.name != "csp" }

// A grid holds the cells of a file as they are spelt.
type grid interface {
	// matrix decides what the cells mean. It uses the grid up.
	matrix() (*matrix.Matrix, error)
	// document lists the cells of f, which was read from the same text, with
	// its holes filled from completed.
	document(f *File, completed *matrix.Matrix, target codec) *document
	// edits lists the changes to the text that fill those holes.
	edits(f *File, completed *matrix.Matrix) []edit
}

func codecs() []codec {
	return []codec{
		{"lines", []string{".lines"}, false, parseLines, renderLines},
		{"csp", []string{".csp"}, false, parseCSP, renderCSP},
		{"fasta", []string{".fasta", ".fa", ".fas", ".fna", ".faa", ".afa", ".mfa", ".fsa"}, false, parseFASTA, renderFASTA},
		{"clustal", []string{".aln", ".clustal", ".clw"}, false, parseClustal, renderClustal},
		{"stockholm", []string{".sto", ".sth", ".stk", ".stockholm"}, false, parseStockholm, renderStockholm},
		{"phylip", []string{".phy", ".phylip"}, false, parsePHYLIP, renderPHYLIP},
		{"nexus", []string{".nex", ".nexus", ".nxs"}, false, parseNEXUS, renderNEXUS},
		{"csv", []string{".csv"}, true, parseDelimited, renderCSV},
		{"tsv", []string{".tsv", ".tab"}, true, parseDelimited, renderTSV},
		{"arff", []string{".arff"}, true, parseARFF, renderARFF},
		{"xlsx", []string{".xlsx"}, true, parseXLSX, renderXLSX},
	}
}

// Names lists the formats that can be read and written.
func Names() []string {
	var names []string
	for _, c := range codecs() {
		names = append(names, c.name)
	}
	return names
}

// codecNamed looks past a variant, as in "phylip-strict".
func codecNamed(name string) codec {
	name, _, _ = strings.Cut(name, "-")
	for _, c := range codecs() {
		if c.name == name {
			return c
		}
	}
	return codec{}
}

// extension returns the extension of path in lower case, looking past ".gz".
func extension(path string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))
}

// formatOfName returns the format that the extension of path stands for, if any.
func formatOfName(path string) string {
	for _, c := range codecs() {
		if slices.Contains(c.extensions, extension(path)) {
			return c.name
		}
	}
	return ""
}

// ReadFile reads the matrix in the file at path. A file of 16 MiB or more must
// stay as it is until [File.Completed] has been called.
func ReadFile(path string, o Options) (*File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, inFile(path, err)
	}
	defer file.Close()
	return readSource(textio.RecordFile(file), path, o)
}

// Read reads a matrix from r. The name serves in messages, and its extension
// where the content leaves the format open. Every error is an [*Error].
func Read(r io.Reader, name string, o Options) (*File, error) {
	return readSource(textio.Record(r), name, o)
}

func readSource(source *textio.Recording, name string, o Options) (*File, error) {
	o, err := o.normalised()
	if err != nil {
		return nil, inFile(name, err)
	}
	return read(source, name, o, nil)
}
