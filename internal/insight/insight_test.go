package insight_test

import (
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/corpus"
	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/internal/insight"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/verify"
)

func TestCensusAndConsensus(t *testing.T) {
	m, err := matrix.FromLines("a*cx*", "b*c**", "b**xd")
	if err != nil {
		t.Fatal(err)
	}
	want := insight.Census{Missing: 7, MaxMissingPerRow: 3, Known: []int{3, 2, 3}, Symbols: []string{"a", "b", "c", "d", "x"}, DirtyColumns: 1}
	if got := insight.Count(m); !reflect.DeepEqual(got, want) {
		t.Errorf("the census is %+v, want %+v", got, want)
	}
	p := matrix.Problem{Matrix: m, Question: matrix.Question{Dummy: "x"}}
	if got := insight.EmptyColumns(p); !slices.Equal(got, []int{1, 3}) {
		t.Errorf("the empty columns are %v", got)
	}
	if got, ok := insight.Consensus(p); !ok || !slices.Equal(got.Distances, []int{2, 0, 1}) {
		t.Errorf("the consensus has %+v", got)
	}
}

func TestBestRowHasTheLocalRadius(t *testing.T) {
	enginetest.Check(t, 1000, func(t *rapid.T) {
		drawn := enginetest.Problem(t)
		var anyCentre []string
		for _, column := range (matrix.Problem{Matrix: drawn.Matrix}).Columns() {
			anyCentre = append(anyCentre, column.Options[0])
		}
		completed, err := rmc.Complete(matrix.Problem{Matrix: drawn.Matrix}, anyCentre)
		if err != nil {
			t.Fatal(err)
		}
		p := matrix.Problem{Matrix: completed, Question: matrix.Question{Local: true, Dummy: drawn.Dummy, Outliers: drawn.Outliers}}
		want, feasible := corpus.Oracle(p)
		row := insight.BestRow(completed, p.Question)
		if reach, err := verify.Centre(p, row); feasible != (row != nil) || feasible && (err != nil || reach.Radius != want) {
			t.Fatalf("%s: row %v has radius %d (%v), want %d", enginetest.Describe(p), row, reach.Radius, err, want)
		}
	})
}
