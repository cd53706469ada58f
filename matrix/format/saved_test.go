package format_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/rmc/rmc/internal/textio"
	"github.com/rmc/rmc/matrix/format"
)

// samples returns the content of each file in testdata, by name.
func samples(t testing.TB) map[string]string {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join("testdata", "*.*"))
	contents := map[string]string{}
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		contents[filepath.Base(path)] = strings.ReplaceAll(string(content), "\r\n", "\n")
	}
	return contents
}

func TestHowAFileIsSavedChangesNothing(t *testing.T) {
	encoded := func(e encoding.Encoding) func(string) string {
		return func(text string) string {
			saved, err := e.NewEncoder().String(text)
			if err != nil {
				t.Fatal(err)
			}
			return saved
		}
	}
	lineEnds := func(end string) func(string) string {
		return func(text string) string { return strings.ReplaceAll(text, "\n", end) }
	}
	for how, save := range map[string]func(string) string{
		"marked UTF-8":    encoded(unicode.UTF8BOM),
		"UTF-16":          encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"big UTF-16":      encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"unmarked UTF-16": encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"UTF-32":          encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"Windows-1252":    encoded(charmap.Windows1252),
		"CR":              lineEnds("\r"),
		"CRLF":            lineEnds("\r\n"),
		"blank lines":     lineEnds("\n\n"),
		"stray spaces":    lineEnds("  \n"),
		"no last newline": func(text string) string { return strings.TrimSuffix(text, "\n") },
		"blank first":     func(text string) string { return "\n \n" + text },
		"gzip":            func(text string) string { return string(textio.Gzip([]byte(text))) },
	} {
		for name, clean := range samples(t) {
			t.Run(how+"/"+name, func(t *testing.T) {
				f, err := format.Read(iotest.OneByteReader(strings.NewReader(save(clean))), "-", format.Options{})
				if err != nil {
					t.Fatal(err)
				}
				if got, want := show(f.Matrix), show(mustRead(t, name, clean, options{}).Matrix); got != want {
					t.Errorf("got  %s\nwant %s", got, want)
				}
				roundTrip(t, f, "-")
			})
		}
	}
}

// These formats declare their size or mark their end, so no cut may pass as
// another matrix.
func TestCutOffFilesAreRefused(t *testing.T) {
	all := samples(t)
	for name, content := range map[string]string{
		"a.csp": all["sample.csp"], "a.sto": all["sample.sto"], "a.phy": all["sample.phy"], "a.nex": all["sample.nex"],
		"a.gz": string(textio.Gzip([]byte(all["sample.lines"]))),
	} {
		want := show(mustRead(t, name, content, options{}).Matrix)
		for length := 2; length < len(content); length++ {
			if f, err := read(name, content[:length], options{}); err == nil && show(f.Matrix) != want {
				t.Errorf("%q read as %s", content[:length], show(f.Matrix))
			}
		}
	}
}
