// Package crosscheck runs engines one at a time, with nothing shared, and holds
// each one's bound against every other's centre.
package crosscheck

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/internal/catalog"
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/portfolio"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/verify"
)

// The statuses of an entry, beside those of an answer.
const (
	Skipped rmc.Status = "skipped"
	Fault   rmc.Status = "fault"
)

// A Plan says which engines to compare, and how.
type Plan struct {
	engine.Settings
	Engines []engine.Engine
	// TimeLimit is for each engine.
	TimeLimit time.Duration
	// Starting, unless nil, hears of each engine before it runs.
	Starting func(name string)
}

// An Outcome is what each engine found, and where they differ.
type Outcome struct {
	Format  string `json:"format"`
	Problem string `json:"problem"`
	// Agree says that there is no disagreement and no fault.
	Agree         bool     `json:"agree"`
	Entries       []Entry  `json:"engines"`
	Disagreements []string `json:"disagreements"`
}

// An Entry is one engine's result, in the terms of an answer.
type Entry struct {
	Engine  string     `json:"engine"`
	Status  rmc.Status `json:"status"`
	Radius  *int       `json:"radius"`
	Bound   *int       `json:"bound"`
	Proof   string     `json:"proof,omitempty"`
	Seconds float64    `json:"seconds"`
	// Reason says why the engine was skipped, or what its fault was.
	Reason string `json:"reason,omitempty"`

	// The engine refuted every level below lower, and its centre meets upper.
	lower, upper int
}

// Settled reports whether the engine answered the problem.
func (e Entry) Settled() bool {
	return e.Status == rmc.Optimal || e.Status == rmc.Feasible || e.Status == rmc.Infeasible
}

// Run compares the engines on p. One that runs out of time is no disagreement,
// though what it found by then still counts.
func Run(ctx context.Context, p matrix.Problem, plan Plan) Outcome {
	plan.Bare = true
	c := comparison{problem: p, plan: plan}
	outcome := Outcome{Format: "rmc-crosscheck/1", Problem: p.Kind(), Entries: make([]Entry, len(plan.Engines))}
	for _, endless := range []bool{false, true} {
		for k, e := range plan.Engines {
			if e.Endless == endless {
				outcome.Entries[k] = c.enter(ctx, e)
			}
		}
	}
	outcome.Disagreements = disagreements(outcome.Entries)
	outcome.Agree = len(outcome.Disagreements) == 0
	return outcome
}

type comparison struct {
	problem matrix.Problem
	plan    Plan
	// proven is the best lower level with a checked proof so far.
	proven int
}

// ceiling returns the highest level at which a centre is an answer.
func (c *comparison) ceiling() int { return engine.NewBoard(c.problem, nil).Ceiling() }

func (c *comparison) enter(ctx context.Context, e engine.Engine) Entry {
	entry := Entry{Engine: e.Name, Status: Skipped, upper: engine.NoCentre}
	e, err := catalog.Ready(e, c.problem, c.plan.Settings)
	if err != nil {
		entry.Reason = err.Error()
		return entry
	}
	if ctx.Err() != nil {
		entry.Reason = "interrupted"
		return entry
	}
	if c.plan.Starting != nil {
		c.plan.Starting(e.Name)
	}
	began := time.Now()
	result := c.search(ctx, e)
	defer result.Proof.Close()
	entry.Seconds = time.Since(began).Round(time.Microsecond).Seconds()
	if err := errors.Join(append(result.Faults, c.record(&entry, result))...); errors.Is(err, engine.ErrUnsuited) {
		return Entry{Engine: e.Name, Status: Skipped, Reason: err.Error(), upper: engine.NoCentre}
	} else if err != nil {
		entry.Status, entry.Reason = Fault, err.Error()
	}
	return entry
}

// search spares an endless engine the time in which it could learn nothing: it
// ends at a proven optimum, and gets a tenth of its time if no centre exists.
func (c *comparison) search(ctx context.Context, e engine.Engine) portfolio.Result {
	limit := c.plan.TimeLimit
	if e.Endless && c.proven > c.ceiling() {
		limit /= 10
	}
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	return portfolio.Run(ctx, c.problem, portfolio.Plan{
		Settings: c.plan.Settings, Engines: []engine.Engine{e},
		Observe: func(standing engine.Standing, _ []string) {
			if e.Endless && standing.Upper <= c.proven {
				cancel()
			}
		},
	})
}

// record fills in an entry, with the centre as package verify measures it.
func (c *comparison) record(entry *Entry, result portfolio.Result) error {
	p, ceiling := c.problem, c.ceiling()
	entry.lower, entry.Proof = result.Lower, rmc.ProofChecked
	if result.Proof != nil {
		c.proven = max(c.proven, result.Lower)
	} else if result.Lower > 0 {
		entry.Proof = rmc.ProofNone
	}
	if p.Bounds == nil && (p.D != nil || result.Lower <= ceiling) {
		entry.Bound = new(model.LevelOf(p, result.Lower))
	}
	if result.Upper <= ceiling {
		reach, err := verify.Centre(p, result.Centre())
		if err == nil && (!reach.Meets || p.Bounds == nil && reach.Radius != model.LevelOf(p, result.Upper)) {
			err = fmt.Errorf("its radius is %d, which is not what was claimed", reach.Radius)
		}
		if err != nil {
			return fmt.Errorf("%s: its centre failed the check: %w", entry.Engine, err)
		}
		entry.upper, entry.Radius = result.Upper, &reach.Radius
	}
	switch {
	case !result.Settled:
		entry.Status = rmc.Stopped
	case entry.Radius == nil:
		entry.Status = rmc.Infeasible
	case p.IsDecision():
		entry.Status = rmc.Feasible
	default:
		entry.Status = rmc.Optimal
	}
	return nil
}

// disagreements lists each fault, and each engine whose bound the best centre disproves.
func disagreements(entries []Entry) []string {
	found := []string{}
	best := Entry{upper: engine.NoCentre}
	for _, entry := range entries {
		if entry.upper < best.upper {
			best = entry
		}
	}
	for _, entry := range entries {
		if entry.Status == Fault {
			found = append(found, entry.Reason)
		}
		if entry.lower > best.upper {
			found = append(found, fmt.Sprintf("%s rules out a centre of radius %d, but %s found one", entry.Engine, *best.Radius, best.Engine))
		}
	}
	return found
}
