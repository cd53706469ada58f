package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"github.com/rmc/rmc"
)

const (
	// grace is how long a solver may overrun its time limit before it is killed.
	grace       = 10 * time.Second
	exitStopped = 3
)

// An ownRun is a run of the rmc program.
type ownRun struct {
	timing
	status        rmc.Status
	rows, columns int
	// peakBytes is 0 where the system does not tell.
	peakBytes int64
}

func (b *bench) prepareRMC(ctx context.Context) error {
	if b.rmc != "" {
		_, err := exec.LookPath(b.rmc)
		return err
	}
	b.rmc = filepath.Join(b.scratch, "rmc.exe") // Windows needs the extension, and others do not mind it
	build := exec.CommandContext(ctx, "go", "build", "-o", b.rmc, "github.com/rmc/rmc/cmd/rmc")
	build.Env = append(build.Environ(), "CGO_ENABLED=0") // as a release is built
	if output, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("building rmc (or give one with --rmc): %w\n%s", err, output)
	}
	return nil
}

// timeRMC returns the run of median time, with the greatest memory of all.
func (b *bench) timeRMC(ctx context.Context, in instance) (*ownRun, error) {
	var runs []ownRun
	var peakBytes int64
	for len(runs) < b.runs {
		run, err := b.runRMC(ctx, in)
		if err != nil {
			return nil, err
		}
		if len(runs) > 0 && (run.Lower > runs[0].Upper || run.Upper < runs[0].Lower) {
			return nil, fmt.Errorf("contradiction: rmc says %v, then %v", runs[0].bounds, run.bounds)
		}
		if runs, peakBytes = append(runs, run), max(peakBytes, run.peakBytes); run.Seconds >= 1 || !run.meet() {
			break
		}
	}
	slices.SortFunc(runs, func(a, b ownRun) int { return cmp.Compare(a.Seconds, b.Seconds) })
	median := runs[len(runs)/2]
	median.peakBytes = peakBytes
	return &median, nil
}

func (b *bench) runRMC(ctx context.Context, in instance) (run ownRun, err error) {
	forgetPeakMemory()
	began := time.Now()
	command, output, err := b.solve(ctx, in, "--json", "--time-limit", b.timeLimit.String())
	if run.Seconds = time.Since(began).Seconds(); err != nil {
		return run, err
	}
	var answer rmc.Answer
	if err := json.Unmarshal(output, &answer); err != nil {
		return run, fmt.Errorf("rmc's answer: %w", err)
	}
	if answer.Radius == nil || answer.Bound == nil || answer.D != nil || answer.Proof != rmc.ProofChecked || len(answer.Warnings) > 0 {
		return run, fmt.Errorf("rmc's answer is no clean bound on an optimum: status %s, proof %s, warnings %q", answer.Status, answer.Proof, answer.Warnings)
	}
	if run.Lower, run.Upper = *answer.Bound, *answer.Radius; answer.Problem == "farthest" {
		run.Lower, run.Upper = run.Upper, run.Lower
	}
	run.status, run.rows, run.columns, run.peakBytes = answer.Status, answer.Rows, answer.Columns, peakMemory(command.ProcessState)
	return run, nil
}

// solve runs "rmc solve" on the problem that is being measured.
func (b *bench) solve(ctx context.Context, in instance, more ...string) (*exec.Cmd, []byte, error) {
	args := slices.Concat([]string{"solve", in.path, "--quiet", "--threads", strconv.Itoa(b.threads)}, in.flags, more)
	if b.farthest {
		args = append(args, "--farthest")
	} else if b.outliers > 0 {
		args = append(args, "--outliers", strconv.Itoa(b.outliers))
	}
	ctx, cancel := context.WithTimeout(ctx, b.timeLimit+grace)
	defer cancel()
	var stdout, stderr bytes.Buffer
	command := exec.CommandContext(ctx, b.rmc, args...)
	command.Stdout, command.Stderr = &stdout, &stderr
	if err := command.Run(); err != nil && command.ProcessState.ExitCode() != exitStopped {
		return nil, nil, fmt.Errorf("rmc: %w: %s", cmp.Or(ctx.Err(), err), bytes.TrimSpace(stderr.Bytes()))
	}
	return command, stdout.Bytes(), nil
}
