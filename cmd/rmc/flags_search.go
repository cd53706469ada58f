package main

import (
	"time"

	"github.com/spf13/cobra"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/internal/catalog"
)

// searchFlags say who searches, and for how long.
type searchFlags struct{ rmc.Options }

func (s *searchFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Var(list(&s.Engines), "engine", "run only the engines `A,B`, which 'rmc engines' lists")
	timeLimit := flags.VarPF(duration(&s.TimeLimit), "time-limit", "", "stop after `TIME`, such as 30s or 2h, with the best so far")
	if s.TimeLimit > 0 {
		timeLimit.Usage += " (default " + s.TimeLimit.String() + ")"
	}
	flags.IntVar(&s.Threads, "threads", 0, "run `N` searches at once (default: one for each processor)")
	flags.Uint64Var(&s.Seed, "seed", 0, "seed the search with `N`; with one thread, the same seed gives the same answer")
	flags.BoolVar(&s.NoProof, "no-proof", false, "take the engines' word for the bound; the centre is still checked")
	flags.Var(nonEmpty(&s.Encoding), "encoding", "how SAT engines count: `KIND` is sequential (the default), totalizer or pb")
	flags.Var(commandLine(&s.SATSolver), "sat-solver", "run any DIMACS solver: `COMMAND` may hold {cnf} and, for a DRAT proof, {proof}")
	suggest(cmd, "encoding", "sequential", "totalizer", "pb")
	var names []string
	for _, e := range catalog.All() {
		names = append(names, e.Name)
	}
	suggest(cmd, "engine", names...)
}

// options returns the options for a search of in whose time limit began at since.
func (s *searchFlags) options(in *input, since time.Time) rmc.Options {
	options := s.Options
	options.Reading = in.reading
	if options.TimeLimit > 0 {
		options.TimeLimit = max(options.TimeLimit-time.Since(since), time.Nanosecond)
	}
	return options
}
