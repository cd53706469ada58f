package format

import "io"

// DefaultMaxCells is the most cells that a matrix may have, unless
// [Options.MaxCells] says otherwise.
const DefaultMaxCells = 1 << 31

const (
	maxRows = 10_000_000
	// maxText bounds the bytes of one cell or one name.
	maxText = 64 << 10
	// maxLine bounds a line that must be held whole. FASTA and lines need none.
	maxLine = 64 << 20
	// freeBytes is how much a file may hold beyond what its rows and cells explain.
	freeBytes = 64 << 20
	// trustedBytes is the most memory that cells get before the input is known to end.
	trustedBytes = 32 << 20

	bytesPerRow       = 256
	bytesPerCharacter = 8
	bytesPerTableCell = 256
)

// A meter counts a file as it is read, and stops one that is too large.
type meter struct {
	maxCells     int64
	cells, rows  int64
	bytesPerCell int64
	// room is how many bytes the cells may take. Past it the reader only counts,
	// and comes back if the input ends within the limits. So an endless or hugely
	// compressed input is refused in little memory.
	room, wanted int64
	// passed says that the file has kept to the limits before, so it may be loaded ahead of the count.
	passed bool
}

// store asks for n more bytes of room.
func (m *meter) store(n int) bool {
	m.wanted += int64(n)
	return !m.onlyCounting()
}

func (m *meter) onlyCounting() bool { return m.wanted > m.room }

// roomFor doubles a slice that is too small for n more elements. Left to append,
// a large one grows by a quarter, and is copied five times over.
func roomFor[T any](slice []T, n int) []T {
	if len(slice)+n <= cap(slice) {
		return slice
	}
	return append(make([]T, 0, 2*(len(slice)+n)), slice...)
}

// checkSize refuses a matrix of the given size.
func (m *meter) checkSize(line int, rows, cells int64) error {
	if rows > maxRows {
		return errorAt(line, "the matrix has more than %d rows, which is the limit", maxRows)
	}
	if cells > m.maxCells {
		return errorAt(line, "the matrix has more than %d cells, which is the limit", m.maxCells).hint("--max-cells changes it")
	}
	return nil
}

// watch makes r fail once it has given more bytes than the rows and cells so far explain.
func (m *meter) watch(r io.Reader) io.Reader { return &watched{r: r, meter: m} }

type watched struct {
	r     io.Reader
	meter *meter
	bytes int64
}

func (w *watched) Read(p []byte) (int, error) {
	m := w.meter
	if !m.passed && w.bytes > freeBytes+(1<<20)+m.rows*bytesPerRow+m.cells*m.bytesPerCell {
		return 0, errorf("the file holds more than %d MiB of comments, names or blank space, which is the limit", freeBytes>>20)
	}
	n, err := w.r.Read(p)
	w.bytes += int64(n)
	return n, err
}

func errTooLong(line int, what string) *Error {
	return errorAt(line, "%s is longer than the limit of %d bytes", what, maxText)
}
