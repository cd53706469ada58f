package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"testing"
)

func batchAnswers(t *testing.T, dir string, args ...string) (answers map[string]batchLine, resumed int) {
	t.Helper()
	answers = map[string]batchLine{}
	for text := range bytes.Lines(runIn(t, dir, append([]string{"batch", "in"}, args...)...).stdout) {
		var line batchLine
		if err := json.Unmarshal(text, &line); err != nil || line.Answer == nil {
			t.Fatalf("%s: %v", text, err)
		}
		if line.Resumed {
			resumed++
		}
		// What is left out tells of the search, and not of the answer.
		line.Seconds, line.Witnesses, line.Engines.Centre, line.Engines.Bound = 0, nil, "", ""
		answers[line.File] = batchLine{Answer: line.Answer}
	}
	return answers, resumed
}

func TestBatchGoesOnAfterAKill(t *testing.T) {
	const files = 400 // their lines overfill a pipe, so the batch cannot end before it is killed
	dir, random := t.TempDir(), rand.New(rand.NewPCG(1, 1))
	if err := os.Mkdir(filepath.Join(dir, "in"), 0o777); err != nil {
		t.Fatal(err)
	}
	for k := range files {
		var text []byte
		for range 8 {
			text = fmt.Appendf(text, "%020b\n", random.IntN(1<<20))
		}
		if err := os.WriteFile(filepath.Join(dir, "in", fmt.Sprint(k, ".txt")), text, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	const before = 20
	killAfterLines(t, exec.CommandContext(t.Context(), binary, "batch", filepath.Join(dir, "in"), "--out", filepath.Join(dir, "out")), before)
	if err := os.WriteFile(filepath.Join(dir, "out", ".rmc-0.tmp"), []byte("rmc-cert"), 0o666); err != nil {
		t.Fatal(err)
	}

	want, _ := batchAnswers(t, dir)
	got, resumed := batchAnswers(t, dir, "--out", "out")
	if len(got) != files || !reflect.DeepEqual(got, want) || resumed < before || resumed == files {
		t.Errorf("of %d answers %d were resumed, and they equal a single run's: %v", len(got), resumed, reflect.DeepEqual(got, want))
	}
	if left, err := os.ReadDir(filepath.Join(dir, "out")); err != nil || len(left) != files {
		t.Errorf("%d files are left for %d certificates (%v)", len(left), files, err)
	}
}

func killAfterLines(t *testing.T, cmd *exec.Cmd, count int) {
	t.Helper()
	stdout, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	for lines := bufio.NewScanner(stdout); count > 0 && lines.Scan(); {
		count--
	}
	if err := cmd.Process.Kill(); err != nil || cmd.Wait() == nil {
		t.Fatalf("the batch was not killed: %v", err)
	}
}
