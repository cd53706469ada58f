package format_test

import (
	"bytes"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/rmc/rmc/internal/textio"
	"github.com/rmc/rmc/matrix/format"
)

// endless repeats its text for ever.
type endless struct {
	text string
	at   int
}

func forever(text string) io.Reader { return &endless{text: strings.Repeat(text, 1+4096/len(text))} }

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}

func TestEndlessInputIsRefused(t *testing.T) {
	const cells = "more than 100000 cells"
	for _, c := range []struct{ start, repeated, mention string }{
		{"", "0101\n", cells},
		{"", "0", cells},
		{"", "\x00", "binary"},
		{">a\n", "ACGT", cells},
		{"", ">a\nACGT\n", cells},
		{">", "name", "a name is longer"},
		{"CLUSTAL\n", "a ACGT\nb ACGT\n", cells},
		{"# STOCKHOLM 1.0\n", "a ACGT\n", cells},
		{"2 4\n", "a ACGT\n", "goes on past"},
		{"100000 100000\n", "a ACGT\n", cells},
		{"#NEXUS\nbegin data; dimensions nchar=4; matrix\n", "a 0101\n", cells},
		{"", "0,1\n", cells},
		{"0,1\n0,\"", "x\n", "a quoted cell is longer"},
		{"0,1\n", "0,", "limit"},
		{"@relation r\n@attribute a numeric\n@data\n", "{}\n", cells},
		{"@relation r\n", "@attribute a numeric\n", cells},
		{"01\n#", " a comment", "comments"},
	} {
		stream := io.MultiReader(strings.NewReader(c.start), forever(c.repeated))
		_, err := format.Read(stream, "-", format.Options{MaxCells: 100_000})
		if err == nil {
			t.Fatalf("%q without end was read", c.repeated)
		}
		wantMention(t, err.Error(), c.mention)
	}
}

func TestTheLimitIsExact(t *testing.T) {
	for name, content := range samples(t) {
		rows, columns := mustRead(t, name, content, options{}).Matrix.Size()
		for limit, fits := range map[int]bool{rows * columns: true, rows*columns - 1: false} {
			if _, err := format.Read(strings.NewReader(content), name, format.Options{MaxCells: int64(limit)}); (err == nil) != fits {
				t.Errorf("%s, %d × %d, with a limit of %d: %v", name, rows, columns, limit, err)
			}
		}
	}
}

func allocatedBy(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestCompressedInputIsRefusedInLittleMemory(t *testing.T) {
	const limit = 256 << 20
	megabyte := textio.Gzip(bytes.Repeat([]byte("ACGT"), 1<<18))
	stream := io.MultiReader(bytes.NewReader(textio.Gzip([]byte(">a\n"))), forever(string(megabyte)))
	var err error
	allocated := allocatedBy(func() { _, err = format.Read(stream, "-", format.Options{MaxCells: limit}) })
	if err == nil || allocated > limit/2 {
		t.Fatalf("allocated %d MB, and got the error %v", allocated>>20, err)
	}
	wantMention(t, err.Error(), "--max-cells")
}

func TestHugeSheetIsRefused(t *testing.T) {
	const row = `<row><c><v>1</v></c><c r="XFD1"><v>1</v></c></row>`
	book := workbookWith(t, save(t, surveyWorkbook(t)), strings.NewReader("<worksheet><sheetData>"+strings.Repeat(row, 100_000)))
	if _, err := format.Read(strings.NewReader(book), "-", format.Options{MaxCells: 1 << 20}); err == nil || !strings.Contains(err.Error(), "--max-cells") {
		t.Errorf("got %v", err)
	}
}

// Input that outgrows the memory it is trusted with is counted first, then read again.
func TestLargeStreamsAreReadInASecondPass(t *testing.T) {
	for _, c := range []struct {
		start, row    string
		rows, columns int
	}{
		{"", ">name\n" + strings.Repeat("ACG-", 1<<18) + "\n", 34, 1 << 20},
		{"", strings.Repeat("0,1,?,1,", 1<<10) + "1\n", 2100, 1<<12 + 1},
	} {
		stream := io.LimitReader(forever(c.row), int64(c.rows*len(c.row)))
		f, err := format.Read(stream, "-", format.Options{})
		must(t, err)
		if rows, columns := f.Matrix.Size(); rows != c.rows || columns != c.columns || f.Marks[0].Cells != rows*(columns/4) {
			t.Errorf("got %d × %d with the marks %v", rows, columns, f.Marks)
		}
	}
}
