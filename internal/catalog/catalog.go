// Package catalog lists the engines.
package catalog

import (
	"fmt"
	"strings"

	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/solvers"
	"github.com/rmc/rmc/native"
	"github.com/rmc/rmc/native/ilp"
	"github.com/rmc/rmc/native/tabu"
)

// All returns every engine, in the order in which the portfolio starts them.
func All() []engine.Engine {
	return []engine.Engine{
		native.TwoSAT(), native.Antipodal(),
		solvers.Gophersat(), // ahead of ilp, whose relaxation is slow and weak wherever SAT has a share
		ilp.Engine(), tabu.Engine(),
		native.Columns(), native.Gramm(), native.DK(), native.MaSun(),
		solvers.Gini(), solvers.Cadical(), solvers.Kissat(), solvers.Highs(), solvers.CBC(),
	}
}

// Find returns the engine with a name.
func Find(name string) (engine.Engine, error) {
	var names []string
	for _, e := range All() {
		if e.Name == name {
			return e, nil
		}
		names = append(names, e.Name)
	}
	return engine.Engine{}, fmt.Errorf("there is no engine %q; --engine takes %s", name, strings.Join(names, ", "))
}
