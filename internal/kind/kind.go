// Package kind holds the kinds of error that package rmc exports, for the
// packages below it to use as well.
package kind

import "errors"

// Package rmc documents these.
var (
	ErrUsage    = errors.New("bad usage")
	ErrInput    = errors.New("bad input")
	ErrRejected = errors.New("rejected")
	ErrFault    = errors.New("fault")
)

// Mark gives an error a kind, and keeps its message.
func Mark(kind, cause error) error { return marked{kind, cause} }

type marked struct{ kind, cause error }

func (m marked) Error() string   { return m.cause.Error() }
func (m marked) Unwrap() []error { return []error{m.kind, m.cause} }
