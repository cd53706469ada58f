package certificate_test

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"testing"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/matrix"
)

func TestDigestIsAsDocumented(t *testing.T) {
	m, err := matrix.New([][]string{{"β", ""}, {"x", "β"}})
	if err != nil {
		t.Fatal(err)
	}
	want := fmt.Sprintf("sha256:%x", sha256.Sum256([]byte("\x02\x02"+"\x01\x02β"+"\x00"+"\x02\x01x"+"\x01")))
	if got := certificate.Digest(m); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func readStep(line []byte) (*certificate.Step, error) {
	reader, err := certificate.NewReader(bytes.NewReader(append([]byte("rmc-certificate/1\n{}\n"), line...)))
	if err != nil {
		return nil, err
	}
	return reader.Step()
}

var everyRule = []string{
	"leaf", "leaf 1:2 30:4", "fix 1:1 2<=0 7>=3", "branch 2>=1", "split 1:-2 3:1 <=-4", "parity 1 2 / 3",
	"keep 1 5", "omit 2", "drop 4:1", "centre 3", "far 3", "far 3 / 1 2", "open 12.3",
}

func TestStepsAreWrittenAsTheyWereRead(t *testing.T) {
	for _, line := range everyRule {
		step, err := readStep([]byte(line))
		if err != nil {
			t.Errorf("%s: %v", line, err)
		} else if got := string(step.Append(nil)); got != line+"\n" {
			t.Errorf("%s came back as %s", line, got)
		}
	}
}

func FuzzStep(f *testing.F) {
	for _, line := range everyRule {
		f.Add([]byte(line))
	}
	f.Fuzz(func(t *testing.T, line []byte) {
		step, err := readStep(line)
		if err != nil || bytes.ContainsRune(line, '\r') {
			return
		}
		written := step.Append(nil)
		if again, err := readStep(written); err != nil || !bytes.Equal(again.Append(nil), written) {
			t.Fatalf("%q was written as %q, which does not read back: %v", line, written, err)
		}
	})
}
