//go:build unix

package solvers_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/matrix"
)

// open has a centre within 2, which neither the consensus nor the first bound settles.
func open(t *testing.T) matrix.Problem {
	t.Helper()
	m, err := matrix.FromLines("0000", "0000", "0001", "1111", "0010")
	if err != nil {
		t.Fatal(err)
	}
	return matrix.Problem{Matrix: m, Question: matrix.Question{D: new(2)}}
}

// script runs shell code as a SAT solver, with the formula as $0 and the proof as $1.
func script(code string) []string { return []string{"sh", "-c", code, "{cnf}", "{proof}"} }

// solveTidily also checks that no temporary file is left.
func solveTidily(t *testing.T, options rmc.Options) (*rmc.Answer, error) {
	t.Helper()
	scratch := t.TempDir()
	t.Setenv("TMPDIR", scratch)
	answer, err := rmc.Solve(context.Background(), open(t), options)
	if left, _ := os.ReadDir(scratch); len(left) > 0 {
		t.Errorf("%s was left behind", left[0].Name())
	}
	return answer, err
}

func TestABadSATSolverIsAFault(t *testing.T) {
	const refutes = "; echo s UNSATISFIABLE; exit 20"
	for code, complaint := range map[string]string{
		"kill -KILL $$":                              "signal: killed",
		"echo out of memory >&2; exit 1":             "out of memory",
		"echo s UNSATISFIABLE; exit 3":               "exit status 3",
		"true":                                       "has no line",
		"head -c 9999 /dev/zero":                     "has no line",
		"echo s SATISFIABLE":                         "has no model",
		"echo s SATISFIABLE; echo v 1 two; sleep 60": "not a literal",
		"echo s SATISFIABLE; yes v 1":                "repeats its variables",
		"echo s SATISFIABLE; echo v 1 2 3 4 0":       "does not satisfy",
		"echo s SATISFIABLE" + refutes:               "contradicts",
		"true" + refutes:                             "wrote no proof",
		": > $1" + refutes:                           "proof was rejected",
		"echo 0 > $1" + refutes:                      "proof was rejected",
		"printf '1 0\\n-1 0\\n0\\n' > $1" + refutes:  "proof was rejected",
		"printf '1 2' > $1" + refutes:                "breaks off",
		"printf 'a\\002\\204' > $1" + refutes:        "breaks off",
		"echo rubbish > $1" + refutes:                "not a literal",
	} {
		t.Run(complaint, func(t *testing.T) {
			answer, err := solveTidily(t, rmc.Options{SATSolver: script(strings.ReplaceAll(code, "$1", `"$1"`))})
			if !errors.Is(err, rmc.ErrFault) || !strings.Contains(err.Error(), complaint) {
				t.Errorf("%s: got %+v, %v", code, answer, err)
			}
		})
	}
}

func TestABadMILPSolverIsAFault(t *testing.T) {
	for solution, complaint := range map[string]string{
		"":                         "neither a status nor a value",
		"Optimal\n0 x1_1 0.5 0":    "not a count",
		"Optimal\n0 x1_1 NaN 0":    "not a count",
		"Optimal\n0 x1_1 7 0":      "must be from 0 to 2",
		"Optimal\n0 x9_1 1 0":      "no variable x9_1",
		"Optimal - objective is 0": "breaks the constraint",
	} {
		t.Run(complaint, func(t *testing.T) {
			dir := t.TempDir()
			t.Setenv("PATH", dir)
			if err := os.WriteFile(filepath.Join(dir, "cbc"), []byte("#!/bin/sh\necho '"+solution+"' > solution.txt\n"), 0o700); err != nil {
				t.Fatal(err)
			}
			if answer, err := solveTidily(t, rmc.Options{Engines: []string{"cbc"}}); !errors.Is(err, rmc.ErrFault) || !strings.Contains(err.Error(), complaint) {
				t.Errorf("got %+v, %v", answer, err)
			}
		})
	}
}

func TestASolverWithoutAnAnswerLeavesTheProblemOpen(t *testing.T) {
	for _, code := range []string{"sleep 60", "trap '' TERM INT; sleep 60 & sleep 60", "exec >&-; sleep 60", "yes", "echo s UNKNOWN"} {
		for threads := 1; threads <= 2; threads++ {
			answer, err := solveTidily(t, rmc.Options{SATSolver: script(code), Threads: threads, TimeLimit: 100 * time.Millisecond})
			if err != nil || answer.Status != rmc.Stopped || answer.Warnings != nil {
				t.Errorf("%s: got %+v, %v", code, answer, err)
			}
		}
	}
}

func TestALieWithoutAProofIsOnlyAWord(t *testing.T) {
	liar := []string{"sh", "-c", "echo s UNSATISFIABLE"}
	answer, err := solveTidily(t, rmc.Options{SATSolver: liar})
	if err != nil || answer.Proof != rmc.ProofNone {
		t.Errorf("alone: got %+v, %v", answer, err)
	}
	// On one thread gophersat gives way before its first formula, so the liar speaks first.
	answer, err = solveTidily(t, rmc.Options{SATSolver: liar, Engines: []string{"gophersat"}, Threads: 1})
	if err != nil || answer.Status != rmc.Feasible || len(answer.Warnings) != 1 || !strings.Contains(answer.Warnings[0], "disproves") {
		t.Errorf("beside gophersat: got %+v, %v", answer, err)
	}
}
