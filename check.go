package rmc

import (
	"errors"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/verify"
)

// ErrRejected marks a certificate that is false, damaged or about another matrix.
var ErrRejected = errors.New("rejected")

// Verify checks the rest of a certificate against m, which was read as its
// header records, and returns the claim that now stands.
func Verify(m *matrix.Matrix, r *certificate.Reader) (*Answer, error) {
	claim, err := verify.Certificate(m, r)
	if err != nil {
		return nil, kindError{ErrRejected, err}
	}
	return answerFromClaim(claim), nil
}
