package solvers_test

import (
	"bytes"
	"context"
	"testing"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/verify"
)

// gophersat logs no deletions, which makes its proofs the slowest to check.
func BenchmarkCheckingAClauseProof(b *testing.B) {
	p := clauses(b, 940, 200, 1)
	var text bytes.Buffer
	if _, err := rmc.Solve(context.Background(), p, rmc.Options{Engines: []string{"gophersat"}, Certificate: &text}); err != nil {
		b.Fatal(err)
	}
	b.SetBytes(int64(text.Len()))
	for b.Loop() {
		reader, err := certificate.NewReader(bytes.NewReader(text.Bytes()))
		if err == nil {
			_, err = verify.Certificate(p.Matrix, reader)
		}
		if err != nil {
			b.Fatal(err)
		}
	}
}
