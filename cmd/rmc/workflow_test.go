package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/internal/testenv"
)

// troubled stands in for rmc. In the first wave, the job of part 1 is killed
// once, and part 2 has no time, so it must be split again.
const troubled = `#!/bin/sh
case "$*" in
*wave-1/parts/part-1.rmc) [ "$1" = solve ] && mkdir killed && kill -9 $$ ;;
*wave-1/parts/part-2.rmc) [ "$1" = solve ] && shift 6 && set -- solve --time-limit 1ns "$@" ;;
esac
exec "$RMC_BINARY" "$@"
`

func TestWorkflow(t *testing.T) {
	if testing.Short() || runtime.GOOS == "windows" {
		t.Skip("it is slow, and needs bash")
	}
	snakemake, dir := testenv.Program(t, "snakemake"), t.TempDir()
	const hard = "it's $(hard).txt"
	runIn(t, dir, "generate", "dense", "--rows", "200", "--columns", "30", "--symbols", "2", "--missing", "20%", "--seed", "2", "--out", hard)
	config, _ := json.Marshal(map[string]any{
		"rmc": filepath.Join(dir, "my rmc"), "flags": []string{"--missing", "*,?"}, "threads": 1,
		"batch": "in put", "files_per_job": 2, "split": []string{hard}, "search_seconds": 0.01, "parts": 2, "subparts": 2,
	})
	for name, text := range map[string]string{
		"config.json": string(config), "my rmc": troubled,
		"in put/a; b.txt": "011\n111\n*00\n", "in put/ragged.txt": "01\n1\n", "in put/deep/c.txt": "000\n11*\n",
	} {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o777)); err != nil {
			t.Fatal(err)
		}
	}
	snakefile, _ := filepath.Abs(filepath.Join("..", "..", "workflow", "Snakefile"))
	cmd := exec.CommandContext(t.Context(), snakemake, "--snakefile", snakefile, "--configfile", "config.json", "--cores", "2", "--scheduler", "greedy")
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "RMC_BINARY="+binary, "XDG_CACHE_HOME="+filepath.Join(dir, "cache"))
	if output, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}

	lines, _ := os.ReadFile(filepath.Join(dir, "results", "batch", "answers.jsonl"))
	if bytes.Count(lines, []byte(`"status":"optimal"`)) != 2 || bytes.Count(lines, []byte(`"error"`)) != 1 {
		t.Errorf("want two answers and an error, got:\n%s", lines)
	}
	results := filepath.Join(dir, "results", "split", "it_s___hard_.txt")
	if answer := runJSON[rmc.Answer](t, "verify", filepath.Join(dir, hard), filepath.Join(results, "proof.cert")); answer.Status != rmc.Optimal {
		t.Errorf("the merged proof leaves the problem %s", answer.Status)
	}
	for _, trace := range []string{filepath.Join(dir, "killed"), filepath.Join(results, "wave-2")} {
		if _, err := os.Stat(trace); err != nil {
			t.Errorf("the run met no trouble: %v", err)
		}
	}
}
