package portfolio

import (
	"context"
	"slices"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/proof"
)

// start puts a first centre and a first bound on the board, in about linear time.
func start(ctx context.Context, run *engine.Run, inPortfolio bool) error {
	centres, bounds := &engine.Job{Run: run, Engine: "consensus"}, &engine.Job{Run: run, Engine: "pairs", InPortfolio: inPortfolio}
	if run.Problem.Local {
		return startLocal(ctx, centres, bounds)
	}
	m := run.Model()
	run.PrepareProofs(m)
	consensus := m.Consensus()
	if _, err := centres.Offer(m, consensus); err != nil {
		return err
	}
	return pairBound(bounds, m, m.Loads(consensus))
}

// pairBound weighs pairs of rows that lie far apart. Each pair holds an outlier
// or overspends, so one pair more than there are outliers refutes a level.
func pairBound(job *engine.Job, m *model.Model, loads []int32) error {
	const mostPairs = 32 // each costs a pass over the cells
	if m.Spare >= mostPairs || m.Spare >= m.Rows {
		return nil
	}
	var pairs [][]proof.Weight
	level := job.Board.Ceiling()
	rows := model.ByFallingLoad(loads)
	for range m.Spare + 1 {
		if len(rows) == 0 {
			return nil
		}
		a, b, sum := farthestPair(m, rows)
		level = min(level, int(sum+1)>>1-1)
		pairs = append(pairs, []proof.Weight{{Of: a, By: 1}, {Of: b, By: 1}})
		rows = slices.DeleteFunc(rows, func(row int32) bool { return row == a || row == b })
	}
	if level < 0 || job.InPortfolio && relaxationBeats(m, loads, level) {
		return nil
	}
	log, err := job.NewLog(m, level)
	if err != nil {
		return err
	}
	for _, pair := range pairs[:m.Spare] {
		log.Drop(pair...)
	}
	log.Leaf(pairs[m.Spare]...)
	return job.Conclude(level, log)
}

// relaxationBeats reports whether a quick relaxation is sure to refute more than
// a level. It does at least as well as the mean load under the consensus.
func relaxationBeats(m *model.Model, consensusLoads []int32, level int) bool {
	const fewRows = 64
	var sum int
	for _, load := range consensusLoads {
		sum += int(load)
	}
	return m.Spare == 0 && m.Rows <= fewRows && sum > (level+1)*m.Rows
}

// farthestPair pairs the first row with the one, perhaps itself, that makes the
// least sum of their loads greatest.
func farthestPair(m *model.Model, rows []int32) (a, b int32, sum int64) {
	a, b, sum = rows[0], rows[0], -1<<62
	for _, row := range rows {
		if least := m.LeastSum(int(a), int(row)); least > sum {
			b, sum = row, least
		}
	}
	return a, b, sum
}

// startLocal finds the row whose known cells lie nearest to all the others.
func startLocal(ctx context.Context, centres, bounds *engine.Job) error {
	scout, candidates, m := centres.Scout(), centres.Candidates(), centres.Model()
	best, reach := candidates[0], scout.Reach(candidates[0])
	offer := func() error {
		if scout.HoldsDummy(best) {
			return nil
		}
		sub, _ := m.Around(best)
		_, err := centres.Offer(sub, sub.Consensus())
		return err
	}
	if err := offer(); err != nil {
		return err
	}
	for _, row := range candidates[1:] {
		if ctx.Err() != nil {
			return nil
		}
		if _, ruledOut, _ := scout.RuleOut(row, reach-1); !ruledOut && reach > 0 {
			best, reach = row, scout.Reach(row)
		}
	}
	if err := offer(); err != nil {
		return err
	}
	level := min(reach-1, bounds.Board.Ceiling())
	if scout.HoldsDummy(best) {
		level = bounds.Board.Ceiling()
	}
	return refuteEveryRow(ctx, bounds, scout, level)
}

func refuteEveryRow(ctx context.Context, job *engine.Job, scout *model.Scout, level int) error {
	if level < 0 {
		return nil
	}
	log, err := job.NewLog(job.Model(), level)
	if err != nil {
		return err
	}
	for _, row := range job.Candidates() {
		far, ruledOut, _ := scout.RuleOut(row, level)
		if !ruledOut || ctx.Err() != nil {
			log.Discard()
			return nil
		}
		log.Step(&certificate.Step{Rule: certificate.Far, Rows: []int32{row}, Others: far})
	}
	return job.Conclude(level, log)
}
