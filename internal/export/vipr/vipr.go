// Package vipr restates a tree proof in the VIPR format, for checkers of exact
// integer programming such as viprchk.
//
// The file's problem is the textbook program of the matrix as read, with a 0/1
// variable for each symbol of each column. The proof's counts are sums of those
// variables, so its classes need no trust either.
package vipr

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/verify"
)

// Write writes the claim that verify accepted from a certificate with a tree
// proof or none, and no open part. r is that certificate again, at the start of
// its proof.
func Write(ctx context.Context, w io.Writer, claim verify.Claim, r *certificate.Reader) error {
	var classOf []int32
	hasProof := r.Header.Proof == certificate.TreeProof
	if hasProof {
		var err error
		if classOf, err = r.Classes(); err != nil {
			return err
		}
	}
	// The derivations are preceded by their number, so they wait on disk.
	spool, err := os.CreateTemp("", "rmc-vipr-")
	if err != nil {
		return err
	}
	_ = os.Remove(spool.Name()) // where that works, not even a kill leaves it behind
	defer func() {
		_ = spool.Close()
		_ = os.Remove(spool.Name())
	}()

	p := newProgram(claim.Problem, classOf)
	head := bufio.NewWriter(w)
	constraints := p.write(head)
	p.writeClaim(head, claim)
	book := &ledger{out: bufio.NewWriterSize(spool, 1<<16), program: p, lines: constraints}
	if hasProof {
		err = prove(ctx, book, claim, r)
	} else if claim.Problem.Bounds == nil {
		book.conclude(sum(use{p.trivialBound(), 1}))
	}
	fmt.Fprintf(head, "DER %d\n", book.lines-constraints)
	if err := errors.Join(err, book.out.Flush(), head.Flush()); err != nil {
		return err
	}
	_, err = io.Copy(w, io.NewSectionReader(spool, 0, 1<<62))
	return err
}

// prove assumes a radius better than the bound, and refutes that with the tree.
func prove(ctx context.Context, book *ledger, claim verify.Claim, r *certificate.Reader) error {
	p := book.program
	var better *fact
	switch {
	case p.Bounds != nil:
	case p.Farthest:
		better = assume([]term{{Of: p.radius, By: -1}}, -int64(claim.Bound)-1)
		better.negated = true
	case p.hasNoSolution(claim):
		better = p.radiusCap
	default:
		better = assume([]term{{Of: p.radius, By: 1}}, int64(claim.Bound)-1)
	}
	t := newTree(book, better)
	for t.refutation == nil {
		step, err := r.Step()
		if err == nil {
			err = errors.Join(ctx.Err(), t.step(step))
		}
		if err != nil {
			return err
		}
	}
	if p.hasNoSolution(claim) {
		book.write(sum(use{t.refutation, 1}))
	} else {
		book.conclude(contrary(better, t.refutation))
	}
	return nil
}
