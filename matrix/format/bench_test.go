package format_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/rmc/rmc/internal/testenv"
	"github.com/rmc/rmc/matrix/format"
)

func benchmarkFile(b *testing.B, path string) {
	b.Helper()
	b.ReportAllocs()
	for b.Loop() {
		_, err := format.ReadFile(path, format.Options{})
		must(b, err)
	}
}

func BenchmarkKnownFiles(b *testing.B) {
	for _, name := range []string{
		"real/listeria-cgmlst.tsv.gz", "real/mushroom.arff", "real/soybean.arff", "real/house-votes.csv",
		"real/zika.fasta.gz", "real/pfam8.sto", "real/Conrad2008.nex", "made/planted-q4-20000x60-d12.txt.gz",
	} {
		b.Run(filepath.Base(name), func(b *testing.B) { benchmarkFile(b, testenv.Data(b, name)) })
	}
}

func BenchmarkFASTA100MB(b *testing.B) {
	const rows, columns = 1000, 100_000
	random := rand.New(rand.NewPCG(1, 1))
	sequence := make([]byte, columns)
	for j := range sequence {
		sequence[j] = "ACGTACGTACGTacgN-"[random.IntN(17)]
	}
	for _, width := range []int{60, columns} {
		b.Run(fmt.Sprint("width=", width), func(b *testing.B) {
			var text []byte
			for i := range rows {
				text = fmt.Appendf(text, ">sequence%d\n", i)
				for line := range slices.Chunk(sequence, width) {
					text = append(append(text, line...), '\n')
				}
			}
			path := filepath.Join(b.TempDir(), "large.fasta")
			must(b, os.WriteFile(path, text, 0o600))
			b.SetBytes(int64(len(text)))
			benchmarkFile(b, path)
		})
	}
}
