package rmc

import (
	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/internal/kind"
)

// The kinds of error, for [errors.Is]. An error of this package is of one of
// these kinds, or else comes from the caller's context or writer.
var (
	// ErrUsage marks a problem or options that have no meaning.
	ErrUsage = kind.ErrUsage
	// ErrInput marks a file that cannot be read. For a matrix, the error also
	// holds a *format.Error with the place.
	ErrInput = kind.ErrInput
	// ErrNewerVersion marks the [ErrInput] of a certificate that only a later
	// rmc can read. It says nothing of whether the certificate is sound.
	ErrNewerVersion = certificate.ErrNewerVersion
	// ErrRejected marks a certificate that is false, damaged or about another matrix.
	ErrRejected = kind.ErrRejected
	// ErrFault marks a fault in rmc or in a solver that it ran, such as an
	// answer that failed its check.
	ErrFault = kind.ErrFault
)
