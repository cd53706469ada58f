package textio

import (
	"bufio"
	"bytes"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/rmc/rmc/internal/enginetest"
)

func scannerOf(text string, maxLine int) *Scanner {
	return NewScanner(bufio.NewReader(strings.NewReader(text)), maxLine)
}

// Characters and line ends must survive wherever a block ends.
func TestScannerAgreesWithSplit(t *testing.T) {
	enginetest.Check(t, 100, func(t *rapid.T) {
		padding := rapid.SampledFrom([]int{0, blockSize - 6, 5*blockSize - 6}).Draw(t, "padding")
		text := strings.Repeat("x", padding) + rapid.StringOfN(rapid.SampledFrom([]rune("a\té€😀\r\n")), 1, 12, -1).Draw(t, "tail")
		unified := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
		want := strings.Split(strings.TrimSuffix(unified, "\n"), "\n")

		var lines, joined []string
		byLine, byPiece := scannerOf(text, 1<<20), scannerOf(text, 1<<20)
		for line, ok := byLine.Line(); ok; line, ok = byLine.Line() {
			lines = append(lines, string(line))
		}
		line := ""
		for piece, last, ok := byPiece.Piece(); ok; piece, last, ok = byPiece.Piece() {
			if line += string(piece); !utf8.Valid(piece) {
				t.Fatalf("a piece cuts a character")
			}
			if last {
				joined, line = append(joined, line), ""
			}
		}
		if !slices.Equal(lines, want) || !slices.Equal(joined, want) || byPiece.Number() != len(want) {
			t.Fatalf("got %d lines, and %d from pieces, want %d (%v)", len(lines), len(joined), len(want), byLine.Err())
		}
	})
}

func TestIsPlainTestsEveryByteInEveryPlace(t *testing.T) {
	for c := range 256 {
		for place := range 11 {
			block := bytes.Repeat([]byte("\t"), 11)
			block[place] = byte(c)
			if want := c < utf8.RuneSelf && !isControl(byte(c)); isPlain(block) != want {
				t.Fatalf("byte %#x at %d: want %v", c, place, want)
			}
		}
	}
}

func TestLongLineIsRefused(t *testing.T) {
	s := scannerOf("short\n"+strings.Repeat("x", 100)+"\nshort\n", 99)
	for _, ok := s.Line(); ok; _, ok = s.Line() {
	}
	if err := s.Err(); err == nil || !strings.HasPrefix(err.Error(), "line 2:") {
		t.Errorf("got %v", err)
	}
}

func TestLargeFileIsReplayedFromDiskUntilItChanges(t *testing.T) {
	path, content := filepath.Join(t.TempDir(), "large"), bytes.Repeat([]byte("0123456789\n"), largeFile/10)
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	rec := RecordFile(file)
	_ = file.Close()
	for range 2 {
		if got, err := io.ReadAll(rec.Replay()); err != nil || !bytes.Equal(got, content) {
			t.Fatalf("replayed %d of %d bytes: %v", len(got), len(content), err)
		}
	}
	if err := os.Truncate(path, 10); err != nil {
		t.Fatal(err)
	}
	if _, err := io.ReadAll(rec.Replay()); err == nil {
		t.Error("a changed file was replayed")
	}
}
