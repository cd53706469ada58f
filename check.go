package rmc

import (
	"context"
	"errors"
	"io"

	"github.com/rmc/rmc/internal/certfile"
	"github.com/rmc/rmc/internal/kind"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/verify"
)

// Verify checks a certificate, compressed with gzip or not, against m, and
// returns the claim that now stands. The certificate chooses the problem, so
// see that the answer's is the one you meant. A sound certificate that leaves a
// gap is no error: its answer is [Stopped]. If ctx ends first, the error is ctx's.
func Verify(ctx context.Context, m *matrix.Matrix, certificate io.Reader) (*Answer, error) {
	if m == nil {
		return nil, kind.Mark(ErrUsage, errors.New("there is no matrix to verify against"))
	}
	r, err := certfile.NewReader(ctx, certificate)
	if err != nil {
		return nil, err
	}
	claim, err := verify.Certificate(m, r.Reader)
	if err != nil {
		return nil, r.Blame(err)
	}
	return answerFromClaim(claim), nil
}

// VerifyFile is like [Verify] for the matrix in a file, which it reads with the
// options that the certificate records.
func VerifyFile(ctx context.Context, path string, certificate io.Reader) (*Answer, error) {
	header, whole, err := certfile.Peek(certificate)
	if err != nil {
		return nil, err
	}
	file, err := ReadFile(path, header.Reading)
	if err != nil {
		return nil, err
	}
	return Verify(ctx, file.Matrix, whole)
}
