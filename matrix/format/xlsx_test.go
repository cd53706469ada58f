package format_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func must(t failer, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("%v", err)
	}
}

func save(t failer, book *excelize.File) string {
	t.Helper()
	data, err := book.WriteToBuffer()
	must(t, err)
	return data.String()
}

// surveyWorkbook has an empty sheet, then a titled table of mixed cells, then notes.
func surveyWorkbook(t failer) *excelize.File {
	book := excelize.NewFile()
	for _, sheet := range []string{"Answers", "Notes"} {
		_, err := book.NewSheet(sheet)
		must(t, err)
	}
	for place, row := range map[string][]any{
		"A1": {"Spring survey"},
		"A3": {"id", "score", "agrees", "code"},
		"A4": {"ann", 4.2, true, "007"},
		"A5": {"bob", nil, false},
		"A7": {"cy", 1e-7, nil, 7},
	} {
		must(t, book.SetSheetRow("Answers", place, &row))
	}
	style, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	must(t, err)
	must(t, book.SetCellStyle("Answers", "A5", "G6", style))
	must(t, book.SetSheetRow("Notes", "A1", &[]any{1, 2}))
	return book
}

func TestWorkbook(t *testing.T) {
	content := save(t, surveyWorkbook(t))
	f := mustRead(t, "survey.xlsx", content, options{})
	if got, want := show(f.Matrix), "ann: 4.2 TRUE 007 / bob: _ FALSE _ / cy: 0.0000001 _ 7"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	wantMention(t, strings.Join(f.Notes, "\n"), `"Answers"`, "--sheet", "title")
	if got := show(mustRead(t, "survey.xlsx", content, options{Sheet: "3"}).Matrix); got != "1 2" {
		t.Errorf("sheet 3 read as %s", got)
	}
	roundTrip(t, f, "out.csv")
	roundTrip(t, mustRead(t, "survey.xlsx", content, options{Sheet: "Answers"}), "out.xlsx")

	book, err := excelize.OpenReader(bytes.NewReader(roundTrip(t, f, "out.xlsx")))
	must(t, err)
	title, _ := book.GetCellValue("Answers", "A1")
	kind, _ := book.GetCellType("Answers", "C4")
	if title != "Spring survey" || kind != excelize.CellTypeBool || len(book.GetSheetList()) != 3 {
		t.Errorf("the completed workbook has the title %q, a known cell of type %d and the sheets %q", title, kind, book.GetSheetList())
	}
}

func TestWorkbookRefusals(t *testing.T) {
	book, content := surveyWorkbook(t), save(t, surveyWorkbook(t))
	must(t, book.SetCellFormula("Answers", "B5", "B4+1"))
	for mention, c := range map[string]struct{ content, sheet string }{
		"B5 holds a formula": {save(t, book), ""},
		"cut off":            {content[:len(content)/2], ""},
		`no sheet "Other"`:   {content, "Other"},
		"empty":              {content, "Sheet1"},
	} {
		_, err := read("survey.xlsx", c.content, options{Sheet: c.sheet})
		if err == nil {
			t.Fatalf("no error mentions %q", mention)
		}
		wantMention(t, err.Error(), mention)
	}
}
