package format_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/matrix/format"
)

func drawRows(t *rapid.T, cell *rapid.Generator[string], mostColumns int) [][]string {
	columns := rapid.IntRange(1, mostColumns).Draw(t, "columns")
	return rapid.SliceOfN(rapid.SliceOfN(cell, columns, columns), 1, 5).Draw(t, "rows")
}

func wantCells(t *rapid.T, f *format.File, rows [][]string, meaning func(string) string) {
	want := make([][]string, len(rows))
	for i, row := range rows {
		for _, text := range row {
			want[i] = append(want[i], meaning(text))
		}
	}
	if got := cells(f.Matrix); !slices.EqualFunc(got, want, slices.Equal) {
		t.Fatalf("got %q, want %q", got, want)
	}
}

// alignmentText writes rows in a format, in blocks of the given width where it has blocks.
func alignmentText(name string, rows [][]string, width int) string {
	var blocks, phylip, fasta strings.Builder
	for first := 0; first < len(rows[0]); first += width {
		for i, row := range rows {
			part, label := strings.Join(row[first:min(first+width, len(row))], ""), fmt.Sprintf("taxon%-6d", i)
			fmt.Fprintln(&blocks, label+part)
			if first > 0 {
				label = "  "
			}
			fmt.Fprintln(&phylip, label+part)
		}
		blocks.WriteString("\n")
		phylip.WriteString("\n")
	}
	for i, row := range rows {
		fmt.Fprintf(&fasta, ">taxon%d\n", i)
		for part := range slices.Chunk(row, width) {
			fmt.Fprintln(&fasta, strings.Join(part, ""))
		}
	}
	return map[string]string{
		"fasta":     fasta.String(),
		"clustal":   "CLUSTAL W\n\n" + blocks.String(),
		"stockholm": "# STOCKHOLM 1.0\n" + blocks.String() + "//\n",
		"phylip":    fmt.Sprintln(len(rows), len(rows[0])) + phylip.String(),
		"nexus":     nexus(fmt.Sprintf("ntax=%d nchar=%d", len(rows), len(rows[0])), "datatype=dna interleave", blocks.String()),
	}[name]
}

func TestAlignmentsRoundTripThroughEveryFormat(t *testing.T) {
	for _, source := range []string{"fasta", "clustal", "stockholm", "phylip", "nexus"} {
		t.Run(source, rapid.MakeCheck(func(t *rapid.T) {
			rows := drawRows(t, rapid.SampledFrom(strings.Split("ACGTacgtN-?", "")), 70)
			f := mustRead(t, "-", alignmentText(source, rows, rapid.IntRange(1, 70).Draw(t, "width")), options{Type: "dna"})
			wantCells(t, f, rows, func(text string) string { return strings.Trim(strings.ToUpper(text), "N-?") })
			roundTrip(t, f, "-")
			roundTrip(t, f, "out."+rapid.SampledFrom(format.Names()).Draw(t, "target"))
		}))
	}
}

func TestLinesRoundTripThroughEveryFormat(t *testing.T) {
	enginetest.Check(t, 100, func(t *rapid.T) {
		rows := drawRows(t, rapid.SampledFrom(strings.Split("01N-β*?", "")), 70)
		text := ""
		for _, row := range rows {
			text += strings.Join(row, "") + "\n"
		}
		if rapid.Bool().Draw(t, "csp") {
			text = fmt.Sprintf("2\n%d\n%d\n0\n1\n", len(rows), len(rows[0])) + text
		}
		name := map[bool]string{true: "in.csp", false: "in.txt"}[text[0] == '2']
		f := mustRead(t, name, text, options{})
		wantCells(t, f, rows, func(text string) string { return strings.Trim(text, "*?") })
		roundTrip(t, f, name)
		roundTrip(t, f, "out."+rapid.SampledFrom(format.Names()).Draw(t, "target"))
	})
}

// awkwardCell draws texts that tempt a table's reader or writer.
func awkwardCell() *rapid.Generator[string] {
	return rapid.OneOf(
		rapid.SampledFrom([]string{"", "?", "NA", "0", "007", "1e3", "=1+1", "TRUE", "_x000D_", "<a>&", "# x", "sep=;", "{1}"}),
		rapid.StringOfN(rapid.SampledFrom([]rune("ab1é,;|\t\n \"'\\%{}")), 0, 9, -1),
	)
}

func tableMeaning(text string) string {
	if text = strings.TrimSpace(text); text == "?" || text == "NA" {
		return ""
	}
	return text
}

// labelled gives rows names and a header.
func labelled(rows [][]string) [][]string {
	records := [][]string{{"id"}}
	for j := range rows[0] {
		records[0] = append(records[0], fmt.Sprint("q", j))
	}
	for i, row := range rows {
		records = append(records, append([]string{fmt.Sprint("r", i)}, row...))
	}
	return records
}

var tableNames = []string{"out.csv", "out.tsv", "out.arff", "out.xlsx"}

func TestDelimitedTablesAgreeWithEncodingCSV(t *testing.T) {
	enginetest.Check(t, 100, func(t *rapid.T) {
		rows := drawRows(t, awkwardCell(), 12)
		var text bytes.Buffer
		w := csv.NewWriter(&text)
		w.Comma = rapid.SampledFrom([]rune(",;|\t")).Draw(t, "separator")
		if err := w.WriteAll(labelled(rows)); err != nil {
			t.Fatal(err)
		}
		f := mustRead(t, "-", text.String(), options{Separator: string(w.Comma)})
		wantCells(t, f, rows, tableMeaning)
		roundTrip(t, f, "-")
		roundTrip(t, f, rapid.SampledFrom(tableNames).Draw(t, "target"))
	})
}

func TestARFFRoundTrips(t *testing.T) {
	escape := strings.NewReplacer(`\`, `\\`, "'", `\'`, "\n", `\n`)
	enginetest.Check(t, 100, func(t *rapid.T) {
		rows := drawRows(t, awkwardCell(), 6)
		text := "@relation r\n"
		for j := range rows[0] {
			text += fmt.Sprintf("@attribute q%d string\n", j)
		}
		text += "@data\n"
		for _, row := range rows {
			var dense, sparse []string
			for j, cell := range row {
				if dense = append(dense, "'"+escape.Replace(cell)+"'"); cell != "0" {
					sparse = append(sparse, fmt.Sprint(j, " ", dense[j]))
				}
			}
			text += rapid.SampledFrom([]string{strings.Join(dense, ", "), "{" + strings.Join(sparse, ",") + "}"}).Draw(t, "row") + "\n"
		}
		f := mustRead(t, "-", text, options{NoNames: true})
		wantCells(t, f, rows, tableMeaning)
		roundTrip(t, f, "-")
		roundTrip(t, f, rapid.SampledFrom(tableNames).Draw(t, "target"))
	})
}

// Excelize makes the workbooks that are read, and reads those that are written.
func TestWorkbooksAgreeWithExcelize(t *testing.T) {
	enginetest.Check(t, 100, func(t *rapid.T) {
		rows := drawRows(t, awkwardCell().Filter(func(text string) bool { return text != "_x000D_" }), 30)
		top, left := rapid.IntRange(1, 3).Draw(t, "top"), rapid.IntRange(1, 3).Draw(t, "left")
		book := excelize.NewFile()
		for i, record := range labelled(rows) {
			for j, text := range record {
				if place, _ := excelize.CoordinatesToCellName(left+j, top+i); text != "" {
					must(t, book.SetCellStr("Sheet1", place, text))
				}
			}
		}
		f := mustRead(t, "-", save(t, book), options{})
		wantCells(t, f, rows, tableMeaning)
		completed, _ := complete(t, f.Matrix)
		asCSV := mustRead(t, "out.csv", string(roundTrip(t, f, "out.csv")), options{Separator: ","})
		for first, data := range map[[2]int][]byte{{top, left}: roundTrip(t, f, "-"), {0, 0}: roundTrip(t, asCSV, "out.xlsx")} {
			book, err := excelize.OpenReader(bytes.NewReader(data))
			must(t, err)
			for i, record := range labelled(cells(completed)) {
				for j, want := range record {
					place, _ := excelize.CoordinatesToCellName(max(1, first[1])+j, max(1, first[0])+i)
					got, _ := book.GetCellValue("Sheet1", place)
					kind, _ := book.GetCellType("Sheet1", place)
					if strings.TrimSpace(got) != want || kind != excelize.CellTypeInlineString && kind != excelize.CellTypeSharedString {
						t.Fatalf("%s holds %q of type %d, want the text %q", place, got, kind, want)
					}
				}
			}
		}
	})
}
