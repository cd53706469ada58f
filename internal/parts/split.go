package parts

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"strconv"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/internal/certfile"
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/matrix"
)

// MaxCount is the most parts of one split. Each holds the whole skeleton, which grows with their number.
const MaxCount = 1024

// growing keeps to one thread, so that the same split always has the same skeleton.
var growing = engine.Settings{Threads: 1, KeepProof: true}

// Split cuts into parts the question of whether any centre beats the best of
// some sound certificates, of which one at least has no open part.
func Split(ctx context.Context, p matrix.Problem, known []certfile.Source, count int) ([]*Part, error) {
	survey, err := NewSurvey(ctx, known)
	if err != nil {
		return nil, err
	}
	var best bytes.Buffer
	if err := survey.writeClosed(ctx, &best, p); err != nil {
		return nil, err
	}
	job, shared := newJob(p, growing), &common{known: best.Bytes()}
	for {
		header, _, err := certfile.Peek(bytes.NewReader(shared.known))
		if err != nil {
			return nil, err
		}
		level, open := openLevel(p, header)
		id := sha256.Sum256(fmt.Appendf(nil, "%d %d %s", level, count, shared.known))
		tags := heirsOf(rootName, fmt.Sprintf("%x", id[:4]), count)
		if open {
			proof.Claim(&header, p, level, certificate.TreeProof)
			if shared, err = shared.grow(ctx, job, header, firstSteps(job, level), rootName, tags); err != nil {
				return nil, err
			}
		}
		if !open || shared.skeleton != nil {
			return shared.deal(p, tags), nil
		}
	}
}

// Split cuts a part into smaller ones. Their certificates together stand for its own.
func (p *Part) Split(ctx context.Context, count int) ([]*Part, error) {
	shared, tags := p.common, heirsOf(p.Name()+".", splitOf(p.tag), count)
	if p.HasWork() {
		header, steps, err := p.steps()
		if err != nil {
			return nil, fmt.Errorf("%w: %w", errDamaged, err)
		}
		if shared, err = p.grow(ctx, newJob(p.Problem, growing), header, steps, p.tag, tags); err != nil {
			return nil, err
		}
	}
	return shared.deal(p.Problem, tags), nil
}

// heirsOf numbers some tags so that they sort as text.
func heirsOf(prefix, split string, count int) []string {
	tags := make([]string, count)
	for k := range tags {
		tags[k] = fmt.Sprintf("%s%0*d@%s", prefix, len(strconv.Itoa(count)), k+1, split)
	}
	return tags
}

// grow deals a tag's nodes out among its heirs. If that turns up a better
// centre or finishes the proof, more is known, and there is no skeleton.
func (c *common) grow(ctx context.Context, job *engine.Job, header certificate.Header, steps []certificate.Step, tag string, heirs []string) (*common, error) {
	grown, better, err := resume(ctx, job, header, steps, tag, heirs)
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	if grown == nil {
		err := c.improved(&text, better)
		return &common{known: text.Bytes()}, err
	}
	defer grown.Close()
	if err := certificate.Write(&text, header, grown); err != nil {
		return nil, err
	}
	if !bytes.Contains(text.Bytes(), []byte("\n"+certificate.Open.String()+" ")) {
		return &common{known: text.Bytes()}, nil
	}
	return &common{known: c.known, skeleton: text.Bytes()}, nil
}

func (c *common) deal(p matrix.Problem, tags []string) (parts []*Part) {
	for _, tag := range tags {
		parts = append(parts, &Part{Problem: p, tag: tag, common: c})
	}
	return parts
}

// firstSteps returns the skeleton that leaves everything open. For a local
// problem it has a node for each row that is not plainly too far from others.
func firstSteps(job *engine.Job, level int) (steps []certificate.Step) {
	open := certificate.Step{Rule: certificate.Open, Part: rootName}
	if !job.Problem.Local {
		return []certificate.Step{open}
	}
	scout := job.Scout()
	for _, row := range job.Candidates() {
		if far, ruledOut, _ := scout.RuleOut(row, level); ruledOut {
			steps = append(steps, certificate.Step{Rule: certificate.Far, Rows: []int32{row}, Others: far})
			continue
		}
		_, limits := job.Model().Around(row)
		steps = append(steps,
			certificate.Step{Rule: certificate.Centre, Rows: []int32{row}},
			certificate.Step{Rule: certificate.Fix, Weights: []certificate.Weight{{Of: row, By: 1}}, Limits: limits},
			open)
	}
	return steps
}
