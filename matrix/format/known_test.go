package format_test

import (
	"encoding/csv"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rmc/rmc/internal/testenv"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/matrix/format"
)

type knownFile struct {
	path    string
	options format.Options
	shape   string // rows, columns and missing cells
}

func knownFiles(t *testing.T) []knownFile {
	t.Helper()
	text, err := os.ReadFile(testenv.Data(t, "expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	table := csv.NewReader(strings.NewReader(string(text)))
	table.Comma = '\t'
	records, err := table.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var files []knownFile
	for _, record := range records[1:] {
		reading := matrix.Reading{Preset: strings.TrimPrefix(record[1], "--preset ")}
		files = append(files, knownFile{testenv.Data(t, record[0]), format.Options{Reading: reading}, strings.Join(record[2:5], " ")})
	}
	return files
}

func (k knownFile) read(t *testing.T) *format.File {
	t.Helper()
	f, err := format.ReadFile(k.path, k.options)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestKnownFilesHaveTheirShapesAndWriteBack(t *testing.T) {
	for _, known := range knownFiles(t) {
		t.Run(filepath.Base(known.path), func(t *testing.T) {
			f := known.read(t)
			holes, marked := 0, 0
			for _, row := range f.Matrix.Rows() {
				for _, symbol := range row {
					if symbol == matrix.Missing {
						holes++
					}
				}
			}
			for _, mark := range f.Marks {
				marked += mark.Cells
			}
			rows, columns := f.Matrix.Size()
			if got := fmt.Sprint(rows, columns, holes); got != known.shape || marked != holes {
				t.Errorf("got %s with %d cells marked, want %s", got, marked, known.shape)
			}
			if rows*columns < 310_000 {
				roundTrip(t, f, filepath.Base(known.path))
			}
		})
	}
}

func TestBenchmarkCollectionReads(t *testing.T) {
	paths, _ := filepath.Glob(testenv.Data(t, "cwb", "*", "*.csp.gz"))
	if len(paths) == 0 {
		t.Fatal("no .csp files found")
	}
	for _, path := range paths {
		if f := (knownFile{path: path}).read(t); f.Format != "csp" || len(f.Marks) > 0 || len(f.Matrix.Declared) != 1 {
			t.Errorf("%s read as %s with marks %v and alphabet %v", path, f.Format, f.Marks, f.Matrix.Declared)
		}
	}
}

// biopythonScript prints the rows of each file, given as a path and a format.
const biopythonScript = `
import sys
from Bio import AlignIO
from Bio.Nexus import Nexus
for path, name in zip(sys.argv[1::2], sys.argv[2::2]):
    try:
        if name == "nexus":  # AlignIO reads only its molecular types
            print(*(str(row).upper() for row in Nexus.Nexus(path).matrix.values()))
        else:
            print(*(record.seq.upper() for record in AlignIO.read(path, name)))
    except Exception as error:
        print(repr(error))
`

// Biopython must see the same cells in every alignment that the package writes.
func TestBiopythonOpensWhatIsWritten(t *testing.T) {
	python := testenv.Program(t, "python3")
	if exec.Command(python, "-c", "import Bio.AlignIO").Run() != nil {
		testenv.Lacks(t, "Biopython")
	}
	var samples []knownFile
	for _, name := range []string{"sample.fasta", "sample.aln", "sample.sto", "sample.phy", "sample.nex", "sample.csp"} {
		samples = append(samples, knownFile{path: filepath.Join("testdata", name)})
	}
	t.Run("samples", func(t *testing.T) { openInBiopython(t, python, samples) })
	t.Run("known", func(t *testing.T) {
		openInBiopython(t, python, slices.DeleteFunc(knownFiles(t), func(k knownFile) bool { return strings.HasSuffix(k.path, ".gz") }))
	})
}

func openInBiopython(t *testing.T, python string, files []knownFile) {
	t.Helper()
	var arguments, want []string
	for _, known := range files {
		f := known.read(t)
		if f.Matrix.Table {
			continue
		}
		completed, _ := complete(t, f.Matrix)
		var rows []string
		for _, row := range cells(completed) {
			rows = append(rows, strings.Join(row, ""))
		}
		for _, target := range []string{"fasta", "clustal", "stockholm", "phylip", "nexus"} {
			path := filepath.Join(t.TempDir(), filepath.Base(known.path)+"."+target)
			data, reading, err := f.Completed(completed, path)
			if err != nil {
				t.Fatal(err)
			}
			if err := os.WriteFile(path, data, 0o600); err != nil {
				t.Fatal(err)
			}
			arguments, want = append(arguments, path, biopythonName(reading.Format)), append(want, strings.Join(rows, " "))
		}
	}
	out, err := exec.Command(python, append([]string{"-c", biopythonScript}, arguments...)...).Output()
	got := strings.Split(strings.TrimSpace(strings.ReplaceAll(string(out), "\r", "")), "\n")
	if err != nil || len(got) != len(want) {
		t.Fatalf("got %d lines for %d files: %v", len(got), len(want), err)
	}
	for k := range want {
		if got[k] != want[k] {
			t.Errorf("%s as %s: got %.150s, want %.50s", filepath.Base(arguments[2*k]), arguments[2*k+1], got[k], want[k])
		}
	}
}

func biopythonName(format string) string {
	switch {
	case format == "phylip-strict-interleaved":
		return "phylip"
	case strings.HasSuffix(format, "-sequential"):
		return "phylip-sequential"
	case strings.HasPrefix(format, "phylip"):
		return "phylip-relaxed"
	}
	return format
}
