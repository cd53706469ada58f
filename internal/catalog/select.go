package catalog

import (
	"fmt"
	"slices"

	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/portfolio"
	"github.com/rmc/rmc/internal/solvers"
	"github.com/rmc/rmc/matrix"
)

// Select returns the named engines, each once, and one for the command of a SAT
// solver unless that is empty. It says why if any of them cannot run.
func Select(p matrix.Problem, settings engine.Settings, names, satSolver []string) (engines []engine.Engine, err error) {
	for k, name := range names {
		e, err := Find(name)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(names[:k], name) {
			engines = append(engines, e)
		}
	}
	if len(satSolver) > 0 {
		engines = append(engines, solvers.Command(satSolver))
	}
	for k, e := range engines {
		if engines[k], err = Ready(e, p, settings); err != nil {
			return nil, err
		}
	}
	return engines, nil
}

// Ready returns an engine as it is under some settings, or says why it cannot run.
func Ready(e engine.Engine, p matrix.Problem, settings engine.Settings) (_ engine.Engine, err error) {
	if err = portfolio.Usable(e, p); err != nil || e.Accepts == nil {
		return e, err
	}
	if e.Proves, err = e.Accepts(settings); err != nil {
		return e, fmt.Errorf("engine %s does not apply: %w", e.Name, err)
	}
	return e, nil
}
