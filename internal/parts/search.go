package parts

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/internal/certfile"
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/kind"
	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/native/ilp"
	"github.com/rmc/rmc/verify"
)

// A Status says how the search of a part ended.
type Status string

// The statuses of a part. All but Stopped are final.
const (
	// Refuted says that the part holds no better centre.
	Refuted Status = "refuted"
	// Improved says that the part holds a better centre, which its certificate has.
	Improved Status = "improved"
	// Trivial says that the split left nothing to search.
	Trivial Status = "trivial"
	// Stopped says that time ran out.
	Stopped Status = "stopped"
)

// Solve searches the part until ctx ends, and writes its certificate to w unless that is nil.
func (p *Part) Solve(ctx context.Context, settings engine.Settings, w io.Writer) (Status, error) {
	if settings.KeepProof = w != nil; w == nil {
		w = io.Discard
	}
	if !p.HasWork() {
		_, err := w.Write(p.known)
		return Trivial, err
	}
	header, steps, err := p.steps()
	if err != nil {
		return "", fmt.Errorf("%w: %w", errDamaged, err)
	}
	if !slices.ContainsFunc(steps, func(s certificate.Step) bool { return s.Part == p.tag }) {
		_, err := w.Write(p.skeleton)
		return Trivial, err
	}
	switch filled, better, err := resume(ctx, newJob(p.Problem, settings), header, steps, p.tag, nil); {
	case err != nil && ctx.Err() != nil:
		line := "\n" + certificate.Open.String() + " " + p.tag
		// No tag begins with another, since each ends in its split's id.
		_, err := w.Write(bytes.ReplaceAll(p.skeleton, []byte(line), []byte(line+stoppedMark)))
		return Stopped, err
	case err != nil:
		return "", err
	case filled == nil:
		return Improved, p.improved(w, better)
	case !settings.KeepProof:
		return Refuted, nil
	default:
		defer filled.Close()
		return Refuted, certificate.Write(w, header, filled)
	}
}

// improved writes what is known, with another header's centre.
func (c *common) improved(w io.Writer, better certificate.Header) error {
	return withCentre(context.Background(), w, certfile.FromText("the part", c.known), better)
}

func newJob(p matrix.Problem, settings engine.Settings) *engine.Job {
	return &engine.Job{Run: &engine.Run{Problem: p, Settings: settings, Board: engine.NewBoard(p, nil)}, Engine: "ilp"}
}

// resume works on the nodes that a skeleton leaves to a tag, as [ilp.Resume]
// does. It returns the new proof or, if it meets a centre, a header that has it.
func resume(ctx context.Context, job *engine.Job, header certificate.Header, steps []certificate.Step, tag string, heirs []string) (
	grown *proof.Proof, better certificate.Header, err error,
) {
	level := refuted(job.Problem, header)
	err = engine.Guard(func() error {
		log, err := job.NewLog(job.Model(), level)
		if err != nil {
			return err
		}
		counts, err := ilp.Resume(ctx, job, level, steps, tag, heirs, log)
		if counts == nil && err == nil {
			grown, err = log.FinishOpen()
			return err
		}
		if log.Discard(); err != nil {
			return err
		}
		better.Centre = job.Model().Centre(counts)
		reach, err := verify.Centre(job.Problem, better.Centre)
		if better.Radius = &reach.Radius; err == nil && (!reach.Meets || met(job.Problem, better) > level) {
			return errors.New("a centre from ilp failed its check")
		}
		return err
	})
	if err != nil && ctx.Err() == nil {
		err = kind.Mark(kind.ErrFault, err)
	}
	return grown, better, err
}
