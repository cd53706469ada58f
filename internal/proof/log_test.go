package proof_test

import (
	"bytes"
	"errors"
	"os"
	"sync"
	"testing"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/verify"
)

// refuteCorners starts to refute the level 1 of four rows that need one branch.
func refuteCorners(t *testing.T) (matrix.Problem, *proof.Log) {
	t.Helper()
	m, err := matrix.FromLines("00", "01", "10", "11")
	if err != nil {
		t.Fatal(err)
	}
	p := matrix.Problem{Matrix: m}
	reduced := model.New(p)
	classes, err := verify.NewClasses(p, reduced.ColumnClass)
	if err != nil {
		t.Fatal(err)
	}
	log := proof.New(reduced, classes, 1, true)
	log.Branch(proof.Limit{Option: 0, Count: 1, AtLeast: true})
	return p, log
}

func pair(a, b int32) []proof.Weight {
	return []proof.Weight{{Of: a, By: 1 << 50}, {Of: b, By: 1 << 50}}
}

func TestALongProofFromTwoThreadsComesBackFromDiskInOrder(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	p, log := refuteCorners(t)
	const idleSteps = 120_000 // of 42 bytes, twice: more than stays in memory
	write := func(log *proof.Log, weights []proof.Weight) {
		for range idleSteps {
			log.Fix(weights)
		}
		log.Leaf(weights...)
		log.End()
	}
	var other sync.WaitGroup
	fork := log.Fork()
	other.Go(func() { write(fork, pair(2, 3)) })
	write(log, pair(0, 1))
	other.Wait()
	checked, err := log.Finish()
	if err != nil {
		t.Fatal(err)
	}
	header, text := certificate.NewHeader(p, matrix.Reading{}), &bytes.Buffer{}
	proof.Claim(&header, p, 1, checked.Kind)
	if err := certificate.Write(text, header, checked); err != nil || text.Len() < 9<<20 {
		t.Fatalf("wrote %d bytes: %v", text.Len(), err)
	}
	reader, err := certificate.NewReader(text)
	if err != nil {
		t.Fatal(err)
	}
	if claim, err := verify.Certificate(p.Matrix, reader); err != nil || claim.Bound != 2 {
		t.Errorf("got the bound %d and %v", claim.Bound, err)
	}
	checked.Close()
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("%s is left behind", left[0].Name())
	}
}

func TestAnOpenOrFalseForkGivesNoProof(t *testing.T) {
	for name, finishFork := range map[string]func(*proof.Log){
		"open":  func(*proof.Log) {},
		"false": func(fork *proof.Log) { fork.Leaf(pair(0, 1)...) },
	} {
		_, log := refuteCorners(t)
		fork := log.Fork()
		finishFork(fork)
		fork.End()
		log.Leaf(pair(0, 1)...)
		if _, err := log.Finish(); !errors.Is(err, proof.ErrRejected) {
			t.Errorf("%s fork: got %v", name, err)
		}
	}
}
