package format_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/rmc/rmc/matrix/format"
)

// checkAnyInput holds that input is either refused in due form, or becomes a
// matrix whose marks add up and which can be completed in its own format.
func checkAnyInput(t *testing.T, name, content string) {
	t.Helper()
	f, err := format.Read(strings.NewReader(content), "-", format.Options{Reading: options{Format: name}, MaxCells: 1 << 16})
	if err != nil {
		if _, ok := errors.AsType[*format.Error](err); !ok {
			t.Fatalf("%v is a %T", err, err)
		}
		return
	}
	holes := 0
	for _, row := range cells(f.Matrix) {
		for _, text := range row {
			if text == "" {
				holes++
			}
		}
	}
	for _, mark := range f.Marks {
		holes -= mark.Cells
	}
	if holes != 0 {
		t.Fatalf("the marks %v do not add up to the holes of %s", f.Marks, show(f.Matrix))
	}
	completed, _ := complete(t, f.Matrix)
	// A filled cell may turn a line into a comment or a name; that is refused.
	if _, _, err := f.Completed(completed, "-"); err != nil && !strings.Contains(err.Error(), "read back") && !strings.Contains(err.Error(), "no place") {
		t.Fatal(err)
	}
}

func fuzzFormat(f *testing.F, name string, seeds ...string) {
	all := samples(f)
	for _, seed := range seeds {
		f.Add(all[seed])
	}
	f.Fuzz(func(t *testing.T, content string) { checkAnyInput(t, name, content) })
}

func FuzzLines(f *testing.F)     { fuzzFormat(f, "lines", "sample.lines") }
func FuzzCSP(f *testing.F)       { fuzzFormat(f, "csp", "sample.csp") }
func FuzzFASTA(f *testing.F)     { fuzzFormat(f, "fasta", "sample.fasta") }
func FuzzClustal(f *testing.F)   { fuzzFormat(f, "clustal", "sample.aln") }
func FuzzStockholm(f *testing.F) { fuzzFormat(f, "stockholm", "sample.sto") }
func FuzzPHYLIP(f *testing.F)    { fuzzFormat(f, "phylip", "sample.phy") }
func FuzzCSV(f *testing.F)       { fuzzFormat(f, "csv", "survey.csv", "alleles.tsv") }
func FuzzARFF(f *testing.F)      { fuzzFormat(f, "arff", "sample.arff") }

func FuzzNEXUS(f *testing.F) {
	f.Add(nexus("ntax=2 nchar=3", `interleave matchchar=. symbols="0~2" equate="a={01}"`, "x 0a\ny ..\nx 1\ny ?"))
	fuzzFormat(f, "nexus", "sample.nex")
}

func FuzzGuessedFormat(f *testing.F) {
	for _, content := range samples(f) {
		f.Add(content)
	}
	fuzzFormat(f, "")
}

// workbookWith returns a workbook whose first sheet has the given XML.
func workbookWith(t failer, template string, sheet io.Reader) string {
	const part = "xl/worksheets/sheet1.xml"
	source, err := zip.NewReader(strings.NewReader(template), int64(len(template)))
	must(t, err)
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, file := range source.File {
		if file.Name != part {
			must(t, archive.Copy(file))
		}
	}
	w, err := archive.Create(part)
	must(t, err)
	_, err = io.Copy(w, sheet)
	must(t, errors.Join(err, archive.Close()))
	return out.String()
}

// FuzzSheet varies a sheet's XML, since a varied zip file only fails its checksum.
func FuzzSheet(f *testing.F) {
	template := save(f, surveyWorkbook(f))
	f.Add(`<worksheet><sheetData><row r="2"><c r="B2" t="s"><v>1</v></c><c><v>1.5</v></c></row>` +
		`<row><c r="B3" t="inlineStr"><is><t>_x0041_</t></is></c><c r="E3"/></row></sheetData></worksheet>`)
	f.Fuzz(func(t *testing.T, sheet string) {
		checkAnyInput(t, "xlsx", workbookWith(t, template, strings.NewReader(sheet)))
	})
}

func FuzzCompanions(f *testing.F) {
	table := mustRead(f, "-", samples(f)["alleles.tsv"], options{Fold: true})
	for _, seed := range []string{"1,7,2", `{"centre":["1",7,"2"]}`, "s1,1\ns2,0\ns3,2\n", samples(f)["alleles.tsv"]} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		if centre, err := table.ReadCentre(strings.NewReader(content), "-"); err == nil && len(centre) == 0 {
			t.Fatal("an empty centre was accepted")
		}
		if m, err := table.ReadCompleted(strings.NewReader(content), "-"); (m == nil) == (err == nil) {
			t.Fatalf("got the matrix %v and the error %v", m, err)
		}
		if bounds, err := format.ReadBounds(strings.NewReader(content), "-", table.Matrix); err == nil && len(bounds) != 3 {
			t.Fatalf("got %v for three rows", bounds)
		}
	})
}
