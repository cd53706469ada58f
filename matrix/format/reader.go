package format

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"iter"
	"math"
	"slices"
	"unicode"

	"github.com/rmc/rmc/internal/textio"
)

// A reader is one pass over a file. It fills in the File as it learns.
type reader struct {
	*File
	meter
	bytes *bufio.Reader // decompressed
	text  *textio.Scanner
	// like, if set, is the file that this one completes or gives a centre for.
	like *companion
	// loaded is the whole text, when the pass is to locate the cells in it.
	loaded []byte
	locate bool
	// repack, if set, turns the edited text back into a file.
	repack func([]byte) ([]byte, error)
	// sizeHint is about how many bytes the cells will take.
	sizeHint int64
}

func newReader(source *textio.Recording, name string, o Options, like *companion) *reader {
	r := &reader{File: &File{name: name, source: source, options: o}, like: like}
	r.meter = meter{maxCells: o.MaxCells, bytesPerCell: bytesPerCharacter, room: trustedBytes}
	r.sizeHint = min(source.SizeHint(), o.MaxCells, 8*trustedBytes)
	r.room += r.sizeHint
	return r
}

func read(source *textio.Recording, name string, o Options, like *companion) (*File, error) {
	r := newReader(source, name, o, like)
	cells, err := r.parse()
	if err == nil && r.onlyCounting() {
		size := r.wanted
		r = newReader(source, name, o, like)
		r.room, r.sizeHint = math.MaxInt64, size
		cells, err = r.parse()
	}
	if err == nil {
		r.Matrix, err = cells.matrix()
	}
	if err != nil {
		return nil, inFile(name, err)
	}
	r.noteBareSequences()
	slices.SortFunc(r.Marks, func(a, b Mark) int { return cmp.Or(b.Cells-a.Cells, cmp.Compare(a.Text, b.Text)) })
	return r.File, nil
}

// open undoes the compression, and refuses binary formats that have a name.
func (r *reader) open() error {
	stream := r.source.Replay()
	if r.source.Compressed() {
		var err error
		if stream, err = textio.Gunzip(r.watch(stream)); err != nil {
			return err
		}
	}
	r.bytes = bufio.NewReaderSize(r.watch(stream), 512)
	head, _ := r.bytes.Peek(512) // an error comes back with the next read
	if bytes.HasPrefix(head, []byte(zipMagic)) {
		r.Format = "xlsx"
		return nil
	}
	if err := refuseBinary(head); err != nil {
		return err
	}
	longest := min(maxLine, 4<<20+bytesPerTableCell*min(r.maxCells, maxLine))
	r.text = textio.NewScanner(r.bytes, int(longest))
	if r.locate {
		r.loaded = r.text.Load()
	}
	return nil
}

func (r *reader) parse() (grid, error) {
	if err := r.open(); err != nil {
		return nil, err
	}
	if err := r.chooseFormat(); err != nil {
		return nil, err
	}
	c := codecNamed(r.Format)
	if err := r.options.checkFits(c); err != nil {
		return nil, err
	}
	cells, err := c.parse(r)
	if r.text == nil {
		return cells, err
	}
	// Whatever stopped the text also explains why the format seems cut off.
	if r.text.Err() != nil {
		return nil, r.text.Err()
	}
	if r.text.Style().Encoding == textio.Windows1252 {
		r.note("the text is not UTF-8, so it was read as Windows-1252; save it as UTF-8 if that is wrong")
	}
	return cells, err
}

func (r *reader) note(format string, args ...any) {
	r.Notes = append(r.Notes, fmt.Sprintf(format, args...))
}

// line is the number of the line last read.
func (r *reader) line() int { return r.text.Number() }

// errorf blames the line last read.
func (r *reader) errorf(format string, args ...any) *Error { return errorAt(r.line(), format, args...) }

// nextLine returns the next line that is not blank, trimmed.
func (r *reader) nextLine() ([]byte, bool) {
	for {
		line, ok := r.text.Line()
		if line = trim(line); !ok || len(line) > 0 {
			return line, ok
		}
	}
}

// lines yields what nextLine returns.
func (r *reader) lines() iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for line, ok := r.nextLine(); ok && yield(line); line, ok = r.nextLine() {
		}
	}
}

// A span is a part of the loaded text.
type span struct{ start, end int }

func (r *reader) spanOf(part []byte) span {
	start := r.text.Offset(part)
	return span{start, start + len(part)}
}

// trim is bytes.TrimSpace, except that an empty result keeps its place in the text.
func trim(text []byte) []byte {
	if trimmed := bytes.TrimSpace(text); len(trimmed) > 0 {
		return trimmed
	}
	return text[:0]
}

// cutWord splits trimmed text at its first white space.
func cutWord(text []byte) (word, rest []byte) {
	end := bytes.IndexFunc(text, unicode.IsSpace)
	if end < 0 {
		end = len(text)
	}
	return text[:end], trim(text[end:])
}

func hasPrefixFold(text []byte, prefix string) bool {
	return len(text) >= len(prefix) && bytes.EqualFold(text[:len(prefix)], []byte(prefix))
}

func isDigits[Text string | []byte](text Text) bool {
	for k := range len(text) {
		if text[k] < '0' || text[k] > '9' {
			return false
		}
	}
	return len(text) > 0
}
