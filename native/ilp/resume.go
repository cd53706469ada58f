package ilp

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/internal/simplex"
)

// Resume replays into log a proof about job.Model() that has Open steps, and
// works on the nodes that are left to one part. Without heirs it searches them
// to the end. With heirs it grows the tree, and deals the new open nodes out
// among them. It returns the counts of a centre if it meets one.
func Resume(ctx context.Context, job *engine.Job, level int, skeleton []certificate.Step, part string, heirs []string, log *proof.Log) ([]int32, error) {
	root := simplex.Root(ctx, job.Run)
	pass := func(log *proof.Log, f *frontier) ([]int32, error) {
		return newTeam(job, level).run(ctx, func(ctx context.Context, s *search) error {
			s.frontier = f
			return replay(ctx, s, root, skeleton, part, log)
		})
	}
	if len(heirs) == 0 {
		return pass(log, nil)
	}
	// Many small nodes to an heir even out their shares. Dry runs find how deep that is.
	const nodesPerHeir = 16
	for threshold := math.MaxFloat64; ; {
		dry := &frontier{threshold: threshold, heirs: heirs}
		if counts, err := pass(nil, dry); counts != nil || err != nil {
			return counts, err
		}
		if dry.dealt == 0 || dry.dealt >= nodesPerHeir*len(heirs) {
			return pass(log, &frontier{threshold: threshold, heirs: heirs})
		}
		threshold = 0.9 * dry.greatest
	}
}

// A frontier leaves open the nodes whose subtrees look small enough.
type frontier struct {
	threshold float64
	heirs     []string
	dealt     int
	greatest  float64
}

// leavesOpen goes by a node's gap, which foretells its subtree's size, and by
// its depth where there is no gap.
func (f *frontier) leavesOpen(s *search, lp *simplex.LP) bool {
	size := (max(0, float64(s.level)-lp.Objective()) + 1e-3) * math.Pow(0.98, float64(s.depth))
	if size > f.threshold {
		return false
	}
	s.log.Step(&certificate.Step{Rule: certificate.Open, Part: f.heirs[f.dealt%len(f.heirs)]})
	f.dealt, f.greatest = f.dealt+1, max(f.greatest, size)
	return true
}

// An assumption is one side of a step on the way to a node.
type assumption struct {
	step   *certificate.Step
	second bool
}

func replay(ctx context.Context, s *search, root *simplex.LP, skeleton []certificate.Step, part string, log *proof.Log) error {
	var path []assumption
	for k := range skeleton {
		step := &skeleton[k]
		if step.Rule == certificate.Open && step.Part == part {
			if err := s.resumeAt(ctx, root.Clone(), path, log); err != nil {
				return err
			}
		} else {
			log.Step(step)
		}
		switch step.Rule {
		case certificate.Leaf, certificate.Open:
			for len(path) > 0 && (path[len(path)-1].second || !hasTwoChildren(path[len(path)-1].step.Rule)) {
				path = path[:len(path)-1]
			}
			if len(path) > 0 {
				path[len(path)-1].second = true
			}
		case certificate.Far, certificate.Drop: // the node is no harder without what they add
		default:
			path = append(path, assumption{step: step})
		}
	}
	return nil
}

func hasTwoChildren(rule certificate.Rule) bool { return rule != certificate.Fix }

var errForeignSkeleton = errors.New("the part's steps do not fit its matrix")

// resumeAt searches the node at the end of a path.
func (s *search) resumeAt(ctx context.Context, lp *simplex.LP, path []assumption, log *proof.Log) error {
	m := lp.Model()
	s.log, s.outliers, s.sharing, s.nodesInTask, s.depth = log, newOutliers(m), false, 0, 0
	rowOf := map[int32]int32{}
	for row, sources := range m.Sources {
		rowOf[sources[0]] = int32(row)
	}
	var limits []certificate.Limit
	for _, a := range path {
		limits = append(limits, a.limits()...)
		if err := s.assume(lp, a, rowOf); err != nil {
			return err
		}
	}
	if !lp.Restrict(limits) || s.spare < 0 {
		return errForeignSkeleton
	}
	if lp = lp.Compact(); slices.ContainsFunc(path, func(a assumption) bool { return a.step.Rule == certificate.Branch }) {
		return s.node(ctx, lp)
	}
	return s.root(ctx, lp)
}

func (a assumption) limits() []certificate.Limit {
	if a.step.Rule == certificate.Branch && a.second && len(a.step.Limits) > 0 {
		return []certificate.Limit{a.step.Limits[0].Opposite()}
	}
	return a.step.Limits
}

// assume applies what an assumption says about rows.
func (s *search) assume(lp *simplex.LP, a assumption, rowOf map[int32]int32) error {
	rows := a.step.Rows
	switch rule := a.step.Rule; {
	case rule == certificate.Split:
		return errForeignSkeleton // cuts only ever close a node
	case rule == certificate.Parity && a.second:
		rows = a.step.Others
	case rule == certificate.Keep || rule == certificate.Omit:
		rows = rows[:min(1, len(rows))]
	case rule != certificate.Parity:
		return nil
	}
	for _, source := range rows {
		switch row, known := rowOf[source]; {
		case !known || a.step.Rule != certificate.Parity && s.kept == nil:
			return fmt.Errorf("%w: row %d", errForeignSkeleton, source+1)
		case a.step.Rule == certificate.Parity:
			lp.Shift(row, 1)
		case (a.step.Rule == certificate.Omit) == a.second:
			s.kept[row] = true
		default:
			s.spare, s.omitted[row] = s.spare-len(a.step.Rows), true
			lp.Omit(row)
		}
	}
	return nil
}
