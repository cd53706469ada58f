package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/internal/testenv"
)

// A known is a file with what is known about it, by the names of a table's columns.
type known map[string]string

func knownAnswers(t *testing.T, table ...string) (all []known) {
	t.Helper()
	if testing.Short() {
		t.Skip("it solves every file with a known answer")
	}
	path := testenv.Data(t, table...)
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(strings.TrimSuffix(string(text), "\n"), "\n")
	header := strings.Split(lines[0], "\t")
	for _, line := range lines[1:] {
		k := known{}
		for j, value := range strings.Split(line, "\t") {
			k[header[j]] = value
		}
		k["path"] = filepath.Join(filepath.Dir(path), k["file"])
		all = append(all, k)
	}
	return all
}

// command returns the arguments that run a command on the file, with its reading flags.
func (k known) command(name string, more ...string) []string {
	return append(append([]string{name, k["path"]}, strings.Fields(k["flags"])...), more...)
}

func (k known) number(t *testing.T, column string) int {
	t.Helper()
	n, err := strconv.Atoi(k[column])
	if err != nil {
		t.Fatalf("column %s: %v", column, err)
	}
	return n
}

// solve demands the optimum where it must be reached, and elsewhere an answer
// that does not contradict the known bounds.
func (k known) solve(t *testing.T, mustSettle bool, flags ...string) rmc.Answer {
	t.Helper()
	limit := "200ms"
	if mustSettle {
		limit = "60s"
	}
	a := runJSON[rmc.Answer](t, k.command("solve", append(flags, "--time-limit", limit)...)...)
	lower, upper := k.number(t, "lower"), k.number(t, "upper")
	if *a.Radius < lower || *a.Bound > upper || a.Proof != rmc.ProofChecked || mustSettle && a.Status != rmc.Optimal || a.Warnings != nil {
		t.Errorf("%s with radius %d, bound %d, proof %s and warnings %q, but the radius is from %d to %d",
			a.Status, *a.Radius, *a.Bound, a.Proof, a.Warnings, lower, upper)
	}
	return a
}

func TestKnownAnswers(t *testing.T) {
	for _, k := range knownAnswers(t, "expected.tsv") {
		t.Run(k["file"], func(t *testing.T) {
			found := runJSON[inspection](t, k.command("inspect")...)
			if found.Rows != k.number(t, "rows") || found.Columns != k.number(t, "columns") || found.Missing != k.number(t, "missing") {
				t.Errorf("read as %d × %d with %d missing, want %v", found.Rows, found.Columns, found.Missing, k)
			}
			if strings.HasPrefix(k["file"], "made/") {
				k.solve(t, false)
			} else {
				k.checkOutputs(t)
				k.checkLocalRadius(t)
			}
		})
	}
}

func (k known) checkLocalRadius(t *testing.T) {
	t.Helper()
	local := runJSON[rmc.Answer](t, k.command("solve", "--local", "--time-limit", "60s")...)
	if local.Status != rmc.Optimal || local.Proof != rmc.ProofChecked || *local.Radius != k.number(t, "local") {
		t.Errorf("the local radius is %d, %s, want %s", *local.Radius, local.Status, k["local"])
	}
}

func (k known) checkOutputs(t *testing.T) {
	t.Helper()
	dir, name := t.TempDir(), strings.TrimSuffix(filepath.Base(k["file"]), ".gz")
	completed, centre, proof := filepath.Join(dir, name), filepath.Join(dir, "centre-"+name), filepath.Join(dir, "proof")
	solved := k.solve(t, k["lower"] == k["upper"], "--completed", completed, "--centre-out", centre, "--certificate", proof)
	if a := runJSON[rmc.Answer](t, "verify", k["path"], proof); a.Status != solved.Status || *a.Bound != *solved.Bound {
		t.Errorf("the certificate is %s with bound %d, but the answer %s with %d", a.Status, *a.Bound, solved.Status, *solved.Bound)
	}
	if a := runJSON[rmc.Answer](t, k.command("verify", "--completed", completed, "--centre", centre)...); *a.Radius != *solved.Radius {
		t.Errorf("the completion has radius %d, want %d", *a.Radius, *solved.Radius)
	}
	again := known{"path": completed, "flags": k["flags"]}
	if found := runJSON[inspection](t, again.command("inspect")...); found.Missing != 0 || found.Rows != solved.Rows || found.Columns != solved.Columns {
		t.Errorf("the completion reads as %d × %d with %d missing", found.Rows, found.Columns, found.Missing)
	}
}

func TestPublishedAnswers(t *testing.T) {
	for _, k := range knownAnswers(t, "cwb", "published.tsv") {
		if strings.HasPrefix(k["file"], "solved/") {
			t.Run(k["file"], func(t *testing.T) { k.solve(t, true) })
		}
	}
}

func TestUnequalRowsNameTheRecordAndBothLengths(t *testing.T) {
	for _, name := range []string{"snpdists-bad.aln", "uneven.aln"} {
		ran := runRMC(t, "solve", testenv.Data(t, "formats", name))
		if ran.code != int(exitUsage) || !regexp.MustCompile(`record "[^"]+": .*\b\d+\b.*\b\d+\b`).Match(ran.stderr) {
			t.Errorf("%s: exit status %d: %s", name, ran.code, ran.stderr)
		}
	}
}
