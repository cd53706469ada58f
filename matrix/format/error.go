package format

import (
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"

	"github.com/rmc/rmc/internal/textio"
)

// An Error says why a file cannot be read or written.
type Error struct {
	File string
	// Line counts from 1, and is 0 when no one line is at fault.
	Line int
	// Record names the row at fault, or is empty.
	Record string
	Cause  string
	// Hint names the flag or the change that helps, or is empty.
	Hint string

	wrapped error
}

func (e *Error) Error() string {
	var place []string
	if e.Line > 0 {
		place = append(place, "line "+strconv.Itoa(e.Line))
	}
	if e.Record != "" {
		place = append(place, "record "+quoted(e.Record))
	}
	message := e.Cause
	if len(place) > 0 {
		message = strings.Join(place, ", ") + ": " + message
	}
	if e.File != "" {
		message = e.File + ": " + message
	}
	if e.Hint != "" {
		message += "; " + e.Hint
	}
	return message
}

// Unwrap returns the error from the operating system, if there was one.
func (e *Error) Unwrap() error { return e.wrapped }

func errorAt(line int, format string, args ...any) *Error {
	return &Error{Line: line, Cause: fmt.Sprintf(format, args...)}
}

func errorf(format string, args ...any) *Error { return errorAt(0, format, args...) }

func (e *Error) hint(format string, args ...any) *Error {
	e.Hint = fmt.Sprintf(format, args...)
	return e
}

func (e *Error) in(record string) *Error {
	e.Record = record
	return e
}

// inFile turns any error into an *Error that names its file.
func inFile(name string, err error) error {
	e := &Error{Cause: err.Error(), wrapped: err}
	if own, ok := errors.AsType[*Error](err); ok {
		e = own
	} else if text, ok := errors.AsType[*textio.LineError](err); ok {
		e = &Error{Line: text.Line, Cause: text.Cause}
	} else if path, ok := errors.AsType[*fs.PathError](err); ok {
		e.Cause = path.Err.Error()
	}
	e.File = name
	if name == "-" {
		e.File = "standard input"
	}
	return e
}

// quoted shows a user's text in a message, shortened and with no control characters.
func quoted[Text string | []byte](text Text) string {
	const longest = 80
	if len(text) > longest {
		return strconv.Quote(strings.ToValidUTF8(string(text[:longest]), "") + "…")
	}
	return strconv.Quote(string(text))
}

// quotedList shows the first few of texts.
func quotedList(texts []string) string {
	const most = 6
	var shown []string
	for _, text := range texts[:min(most, len(texts))] {
		shown = append(shown, quoted(text))
	}
	if len(texts) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(shown, ", "), len(texts)-most)
	}
	return strings.Join(shown, ", ")
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}
