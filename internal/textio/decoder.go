package textio

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// The encodings that a [Style] can name.
const (
	ASCII       = "ASCII"
	UTF8        = "UTF-8"
	UTF16       = "UTF-16"
	UTF32       = "UTF-32"
	Windows1252 = "Windows-1252"
)

// ByteOrderMark is U+FEFF in UTF-8.
const ByteOrderMark = "\uFEFF"

const blockSize = 32 << 10

// Style says how the text read so far was saved.
type Style struct {
	Encoding string
	Marked   bool // by a byte-order mark
	CRLF     bool
}

// A LineError is a fault in the text of one line.
type LineError struct {
	Line  int
	Cause string
}

func (e *LineError) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Cause) }

// A decoder yields blocks of valid UTF-8 whose lines end in LF.
type decoder struct {
	Style
	r       io.Reader
	held    []byte // the start of a character that the last block cut
	afterCR bool
	lines   int
}

func newDecoder(r *bufio.Reader) *decoder {
	head, _ := r.Peek(64) // an error comes back with the first read
	d := &decoder{r: r, Style: Style{Encoding: ASCII}}
	if bytes.HasPrefix(head, []byte(ByteOrderMark)) {
		d.Encoding, d.Marked = UTF8, true
	} else if name, wide := wideEncoding(head); wide != nil {
		d.Encoding, d.Marked, d.r = name, true, wide.NewDecoder().Reader(r)
	}
	return d
}

func wideEncoding(head []byte) (string, encoding.Encoding) {
	has := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	case has("\xff\xfe\x00\x00"), has("\x00\x00\xfe\xff"):
		return UTF32, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case has("\xff\xfe"), has("\xfe\xff"), zerosAlternate(head, 1):
		return UTF16, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case zerosAlternate(head, 0):
		return UTF16, unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return "", nil
}

// zerosAlternate recognises UTF-16 without a mark: most of its high bytes are 0.
func zerosAlternate(head []byte, high int) bool {
	zeros := 0
	for k := 0; k+1 < len(head); k += 2 {
		if head[k+high] == 0 && head[k+1-high] != 0 {
			zeros++
		}
	}
	return zeros >= 2 && zeros*4 >= len(head)
}

// appendBlock adds one block to text, which must have room for blockSize more
// bytes. At the end of the input it also returns io.EOF.
func (d *decoder) appendBlock(text []byte) ([]byte, error) {
	block := text[len(text):][:blockSize]
	n := copy(block, d.held)
	var end error
	for n < len(block) && end == nil {
		var more int
		more, end = d.r.Read(block[n:])
		n += more
	}
	if end != nil && !errors.Is(end, io.EOF) {
		return text, end
	}
	block, d.held = d.unifyLineEnds(block[:n]), d.held[:0]
	if isPlain(block) {
		text = text[:len(text)+len(block)]
	} else {
		decoded, err := d.decode(block, end != nil)
		if err != nil {
			return text, err
		}
		text = append(text, decoded...)
		block = decoded
	}
	d.lines += bytes.Count(block, []byte{'\n'})
	return text, end
}

// unifyLineEnds turns CRLF and CR into LF, in place.
func (d *decoder) unifyLineEnds(block []byte) []byte {
	if !d.afterCR && bytes.IndexByte(block, '\r') < 0 {
		return block
	}
	out := block[:0]
	for len(block) > 0 {
		if d.afterCR && block[0] == '\n' {
			block, d.CRLF = block[1:], true
		}
		var line []byte
		line, block, d.afterCR = bytes.Cut(block, []byte{'\r'})
		out = append(out, line...)
		if d.afterCR {
			out = append(out, '\n')
		}
	}
	return out
}

// isPlain reports whether block holds only printable ASCII and white space. It
// tests eight bytes at a time: adding 0x80-k to a byte sets its top bit when
// the byte is at least k.
func isPlain(block []byte) bool {
	const ones = 0x0101010101010101
	var odd uint64
	for ; len(block) >= 8; block = block[8:] {
		x := binary.LittleEndian.Uint64(block)
		printable := x + (0x80-' ')*ones
		space := (x + (0x80-'\t')*ones) &^ (x + (0x80-'\r'-1)*ones)
		odd |= x | ^(printable | space)
	}
	for _, c := range block {
		if c >= utf8.RuneSelf || isControl(c) {
			return false
		}
	}
	return odd&(0x80*ones) == 0
}

func isControl(c byte) bool { return c < ' ' && (c < '\t' || c > '\r') }

// decode is the slow path, for a block that is not plain.
func (d *decoder) decode(block []byte, last bool) ([]byte, error) {
	const endOfFile, zeroWidthSpace = "\x1a", '\u200b'
	if last {
		block = bytes.TrimSuffix(block, []byte(endOfFile))
	}
	out := make([]byte, 0, len(block)+len(block)/8)
	for len(block) > 0 {
		if !last && !utf8.FullRune(block) {
			d.held = append(d.held, block...)
			break
		}
		char, size, fault := d.character(block)
		if fault != "" {
			return nil, &LineError{Line: d.lines + bytes.Count(out, []byte{'\n'}) + 1, Cause: fault}
		}
		// Marks turn up in mid-file where files were joined.
		if char != '\uFEFF' && char != zeroWidthSpace {
			out = utf8.AppendRune(out, char)
		}
		block = block[size:]
	}
	return out, nil
}

// character decodes one character. The first that is not ASCII settles the encoding.
func (d *decoder) character(text []byte) (char rune, size int, fault string) {
	c := text[0]
	if isControl(c) {
		return 0, 0, fmt.Sprintf("byte 0x%02X is a control character, so this is binary data or damaged text", c)
	}
	if c < utf8.RuneSelf {
		return rune(c), 1, ""
	}
	char, size = utf8.DecodeRune(text)
	if d.Encoding == ASCII {
		d.Encoding = UTF8
		if size == 1 {
			d.Encoding = Windows1252
		}
	}
	if d.Encoding == Windows1252 {
		char, size = charmap.Windows1252.DecodeByte(c), 1
		if char == utf8.RuneError {
			fault = fmt.Sprintf("byte 0x%02X is neither UTF-8 nor Windows-1252; if this is text, save it as UTF-8", c)
		}
	} else if char == utf8.RuneError && (size == 1 || d.Encoding != UTF8) {
		fault = "the " + d.Encoding + " text is damaged, cut off or mixed with another encoding; save it as UTF-8"
	}
	return char, size, fault
}
