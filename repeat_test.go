package rmc_test

import (
	"bytes"
	"context"
	"reflect"
	"testing"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/corpus"
	"github.com/rmc/rmc/matrix"
)

// These take many turns of several engines, so the order of turns decides the centre.
func TestOneThreadAndASeedRepeatTheAnswerAndItsCertificate(t *testing.T) {
	for seed := range uint64(4) {
		m, err := corpus.Generate(corpus.Recipe{Family: "uniform", Rows: 24, Columns: 90, Symbols: 2, Missing: 0.1, Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		p := matrix.Problem{Matrix: m, Question: matrix.Question{Outliers: new(int(seed % 2))}}
		solve := func() (*rmc.Answer, string) {
			var text bytes.Buffer
			answer, err := rmc.Solve(context.Background(), p, rmc.Options{Threads: 1, Seed: seed, Certificate: &text})
			if err != nil {
				t.Fatal(err)
			}
			answer.Seconds = 0
			return answer, text.String()
		}
		first, firstText := solve()
		if second, secondText := solve(); !reflect.DeepEqual(first, second) || firstText != secondText {
			t.Errorf("seed %d gave %+v, then %+v", seed, first, second)
		}
	}
}

func TestOutliersAmongPlantedRowsAreNamed(t *testing.T) {
	m, err := corpus.Generate(corpus.Recipe{Family: "planted", Rows: 200, Columns: 1000, Symbols: 4, Missing: 0.1, Distance: 100, Outliers: 5})
	if err != nil {
		t.Fatal(err)
	}
	answer, err := rmc.Solve(context.Background(), matrix.Problem{Matrix: m, Question: matrix.Question{Outliers: new(5)}}, rmc.Options{})
	if err != nil || answer.Status != rmc.Optimal || answer.Proof != rmc.ProofChecked || !reflect.DeepEqual(answer.Outliers, []int{201, 202, 203, 204, 205}) {
		t.Errorf("got %+v, %v", answer, err)
	}
}
