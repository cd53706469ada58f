package xlsx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"fmt"
	"strings"
	"unicode/utf8"
)

const (
	schemas          = "http://schemas.openxmlformats.org/"
	sheetNamespace   = schemas + "spreadsheetml/2006/main"
	relationshipType = schemas + "officeDocument/2006/relationships"
	contentType      = "application/vnd.openxmlformats-officedocument.spreadsheetml."
	sheetPart        = "xl/worksheets/sheet1.xml"
)

// fixedParts is all of a workbook but its one sheet. Style 1 is the number
// format "text", so that a cell stays text when somebody edits it.
var fixedParts = [...]struct{ name, content string }{
	{"[Content_Types].xml", `<Types xmlns="` + schemas + `package/2006/content-types">` +
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
		`<Default Extension="xml" ContentType="application/xml"/>` +
		`<Override PartName="/xl/workbook.xml" ContentType="` + contentType + `sheet.main+xml"/>` +
		`<Override PartName="/xl/styles.xml" ContentType="` + contentType + `styles+xml"/>` +
		`<Override PartName="/` + sheetPart + `" ContentType="` + contentType + `worksheet+xml"/></Types>`},
	{"_rels/.rels", `<Relationships xmlns="` + schemas + `package/2006/relationships">` +
		`<Relationship Id="rId1" Type="` + relationshipType + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`},
	{"xl/workbook.xml", `<workbook xmlns="` + sheetNamespace + `" xmlns:r="` + relationshipType + `">` +
		`<sheets><sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets></workbook>`},
	{"xl/_rels/workbook.xml.rels", `<Relationships xmlns="` + schemas + `package/2006/relationships">` +
		`<Relationship Id="rId1" Type="` + relationshipType + `/worksheet" Target="worksheets/sheet1.xml"/>` +
		`<Relationship Id="rId2" Type="` + relationshipType + `/styles" Target="styles.xml"/></Relationships>`},
	{"xl/styles.xml", `<styleSheet xmlns="` + sheetNamespace + `">` +
		`<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>` +
		`<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
		`<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>` +
		`<cellXfs count="2"><xf numFmtId="0" xfId="0"/><xf numFmtId="49" xfId="0" applyNumberFormat="1"/></cellXfs>` +
		`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`},
}

// Write returns a workbook of one sheet in which every cell is text.
func Write(rows [][]string) ([]byte, error) {
	sheet, err := sheetSource(rows)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, part := range fixedParts {
		if err := addPart(archive, part.name, []byte(xml.Header+part.content)); err != nil {
			return nil, err
		}
	}
	if err := addPart(archive, sheetPart, sheet); err != nil {
		return nil, err
	}
	err = archive.Close()
	return out.Bytes(), err
}

func sheetSource(rows [][]string) ([]byte, error) {
	out := []byte(xml.Header + `<worksheet xmlns="` + sheetNamespace + `"><sheetData>`)
	for i, row := range rows {
		if len(rows) > MaxRows || len(row) > MaxColumns {
			return nil, fmt.Errorf("a sheet holds at most %d rows and %d columns, not %d and %d", MaxRows, MaxColumns, len(rows), len(row))
		}
		out = fmt.Appendf(out, `<row r="%d">`, i+1)
		for j, text := range row {
			if utf8.RuneCountInString(text) > maxText {
				return nil, fmt.Errorf("cell %s would hold more than a sheet's %d characters", Reference(i+1, j), maxText)
			}
			if text != "" {
				out = append(out, element(`s="1"`, text, i+1, j)...)
			}
		}
		out = append(out, "</row>"...)
	}
	return append(out, "</sheetData></worksheet>"...), nil
}

// TextCell returns the XML of a cell that holds text, to put into any sheet.
func TextCell(text string, row, column int) string {
	return element(`xmlns="`+sheetNamespace+`"`, text, row, column)
}

func element(attribute, text string, row, column int) string {
	var out strings.Builder
	out.WriteString(`<c r="` + Reference(row, column) + `" ` + attribute + ` t="inlineStr"><is><t xml:space="preserve">`)
	_ = xml.EscapeText(&out, []byte(escape(text))) // a strings.Builder does not fail
	out.WriteString("</t></is></c>")
	return out.String()
}

// escape protects what XML cannot hold, and what would read as an escape.
func escape(text string) string {
	var out strings.Builder
	for k, char := range text {
		_, looksEscaped := escapeAt(text[k:])
		if looksEscaped || char < ' ' && char != '\t' && char != '\n' || char == 0xFFFE || char == 0xFFFF {
			fmt.Fprintf(&out, "_x%04X_", char)
		} else {
			out.WriteRune(char)
		}
	}
	return out.String()
}
