package native

import (
	"fmt"
	"testing"

	"github.com/rmc/rmc/corpus"
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/search"
	"github.com/rmc/rmc/internal/testenv"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/matrix/format"
)

func TestDKAndMaSunSettleAPlantedInstanceAlone(t *testing.T) {
	file, err := format.ReadFile(testenv.Data(t, "made", "planted-q4-50x15-d5.txt.gz"), format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, e := range []engine.Engine{DK(), MaSun()} {
		if got := settle(t, matrix.Problem{Matrix: file.Matrix}, bare, e).Upper; got != 5 {
			t.Errorf("%s: radius %d, want 5", e.Name, got)
		}
	}
}

// BenchmarkGrowth counts the nodes that refute d, one below the planted
// distance, in 50 rows over 4 symbols: the mean over a few seeds, with and
// without pair bounds. The counts do not depend on the machine.
func BenchmarkGrowth(b *testing.B) {
	const seeds = 5
	for _, c := range []struct {
		name      string
		algorithm search.Algorithm
		k         int
	}{{"columns", algorithm1, 2}, {"gramm", gramm, 0}, {"dk", dk, 2}, {"masun", withDummies, 2}} {
		for d := 2; d <= 10; d += 2 {
			r := corpus.Recipe{Family: "planted", Rows: 50, Columns: 2*d + 4, Symbols: 4, Distance: d + 1}
			r.Missing = float64(c.k) / float64(r.Columns)
			b.Run(fmt.Sprintf("%s/l=%d,d=%d,k=%d", c.name, r.Columns, d, c.k), func(b *testing.B) {
				var nodes [2]float64
				for b.Loop() {
					for r.Seed = range uint64(seeds) {
						for k, settings := range []engine.Settings{bare, {}} {
							nodes[k] += float64(walk(b, within(d, generate(b, r)), settings, c.algorithm, func(*search.Tree, int, int32) {}))
						}
					}
				}
				b.ReportMetric(nodes[0]/float64(b.N*seeds), "bare-nodes")
				b.ReportMetric(nodes[1]/float64(b.N*seeds), "nodes")
			})
		}
	}
}
