package format

import (
	"bytes"
	"strings"
)

// A nexusLexer reads the words of a NEXUS file, past white space and comments.
type nexusLexer struct {
	r    *reader
	rest []byte // of the current line
	// open is the line of a comment or quote that the file never closed, or 0.
	open int
}

func (x *nexusLexer) nextLine() (ok bool) {
	x.rest, ok = x.r.text.Line()
	return ok
}

// moreOnLine skips to the next token, and reports whether this line has one.
func (x *nexusLexer) moreOnLine() bool {
	for {
		if x.rest = trim(x.rest); len(x.rest) == 0 || x.rest[0] != '[' {
			return len(x.rest) > 0
		}
		x.skipComment()
	}
}

// more skips to the next token, and reports whether the file has one.
func (x *nexusLexer) more() bool {
	for !x.moreOnLine() {
		if !x.nextLine() {
			return false
		}
	}
	return true
}

func (x *nexusLexer) skipComment() {
	opened := x.r.line()
	for depth := 0; ; {
		bracket := bytes.IndexAny(x.rest, "[]")
		if bracket < 0 {
			if !x.nextLine() {
				x.open = opened
				return
			}
			continue
		}
		if x.rest[bracket] == '[' {
			depth++
		} else {
			depth--
		}
		if x.rest = x.rest[bracket+1:]; depth == 0 {
			return
		}
	}
}

// take consumes the next token if it is the given punctuation.
func (x *nexusLexer) take(punctuation byte) bool {
	if !x.more() || x.rest[0] != punctuation {
		return false
	}
	x.rest = x.rest[1:]
	return true
}

// word returns the next token without its quotes. One of the characters in ends
// closes a bare word, or is a token by itself.
func (x *nexusLexer) word(ends string) (word string, ok bool) {
	if !x.more() {
		return "", false
	}
	if x.rest[0] == '\'' || x.rest[0] == '"' {
		return x.quotedWord()
	}
	end := bytes.IndexAny(x.rest, ends)
	if end < 0 {
		end = len(x.rest)
	}
	end = max(end, 1)
	word, x.rest = string(x.rest[:end]), x.rest[end:]
	return word, true
}

const (
	endsOfWord = " \t[;="
	endsOfName = " \t[;"
)

func (x *nexusLexer) quotedWord() (word string, ok bool) {
	quote, opened := x.rest[0], x.r.line()
	x.rest = x.rest[1:]
	var text strings.Builder
	for {
		before, after, closed := bytes.Cut(x.rest, []byte{quote})
		text.Write(before)
		switch {
		case !closed && !x.nextLine():
			x.open = opened
			return "", false
		case !closed:
			text.WriteByte(' ')
		case len(after) > 0 && after[0] == quote:
			text.WriteByte(quote)
			x.rest = after[1:]
		default:
			x.rest = after
			return text.String(), true
		}
	}
}

// skipCommand reads up to and past the next semicolon.
func (x *nexusLexer) skipCommand() {
	for ok := true; ok && !x.take(';'); {
		_, ok = x.word(endsOfWord + ",(/")
	}
}

// readSettings reads the rest of a command such as "format gap=- interleave;". Its
// keys are in lower case.
func (x *nexusLexer) readSettings() map[string]string {
	const most = 100
	settings := map[string]string{}
	for !x.take(';') {
		key, ok := x.word(endsOfWord)
		if !ok {
			break
		}
		value := ""
		if x.take('=') {
			value, _ = x.word(endsOfName)
		}
		if len(settings) < most {
			settings[strings.ToLower(key)] = value
		}
	}
	return settings
}

// errEnd explains a file that ends too early.
func (x *nexusLexer) errEnd(expected string) *Error {
	if x.open > 0 {
		return errorAt(x.open, "a comment or a quote is opened and never closed")
	}
	return x.r.errorf("the file ends before %s", expected).hint("is it cut off?")
}
