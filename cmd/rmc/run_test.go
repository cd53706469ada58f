package main

import (
	"bytes"
	"encoding/json"
	"os/exec"
	"testing"
)

// A finished is a run of rmc that has ended.
type finished struct {
	code           int
	stdout, stderr []byte
}

func runRMC(t *testing.T, args ...string) finished {
	t.Helper()
	return runIn(t, "", args...)
}

func runIn(t *testing.T, dir string, args ...string) finished {
	t.Helper()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), binary, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &stdout, &stderr
	code, err := exitStatus(cmd.Run())
	if err != nil {
		t.Fatal(err)
	}
	return finished{code, stdout.Bytes(), stderr.Bytes()}
}

// runJSON runs rmc with --json, demands that it settles or stops, and decodes what it prints.
func runJSON[T any](t *testing.T, args ...string) (value T) {
	t.Helper()
	ran := runRMC(t, append(args, "--json")...)
	if ran.code != int(exitSettled) && ran.code != int(exitStopped) {
		t.Fatalf("rmc %v: exit status %d: %s", args, ran.code, ran.stderr)
	}
	if err := json.Unmarshal(ran.stdout, &value); err != nil {
		t.Fatalf("rmc %v: %v", args, err)
	}
	return value
}
