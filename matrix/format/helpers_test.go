package format_test

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"testing"

	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/matrix/format"
)

// failer is what testing.T and rapid.T share.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func read(name, content string, reading matrix.Reading) (*format.File, error) {
	return format.Read(strings.NewReader(content), name, format.Options{Reading: reading})
}

func mustRead(t failer, name, content string, reading matrix.Reading) *format.File {
	t.Helper()
	f, err := read(name, content, reading)
	if err != nil {
		t.Fatalf("%v\nin:\n%s", err, content)
	}
	return f
}

func cells(m *matrix.Matrix) [][]string {
	var rows [][]string
	for _, row := range m.Rows() {
		var texts []string
		for _, symbol := range row {
			texts = append(texts, m.Text(symbol))
		}
		rows = append(rows, texts)
	}
	return rows
}

// show puts a matrix on one line, as in "name: a _ / b c", with "_" for a hole.
func show(m *matrix.Matrix) string {
	var rows []string
	for i, row := range cells(m) {
		for j := range row {
			row[j] = cmp.Or(row[j], "_")
		}
		text := strings.Join(row, " ")
		if m.Names != nil {
			text = m.Names[i] + ": " + text
		}
		rows = append(rows, text)
	}
	return strings.Join(rows, " / ")
}

// complete fills each hole with the last symbol of its column, or a filler. It
// returns the result and those symbols.
func complete(t failer, m *matrix.Matrix) (completed *matrix.Matrix, centre []string) {
	t.Helper()
	rows := cells(m)
	centre = slices.Repeat([]string{append(m.Fillers, "z")[0]}, len(rows[0]))
	for _, row := range rows {
		for j, text := range row {
			centre[j] = cmp.Or(text, centre[j])
		}
	}
	for _, row := range rows {
		for j, text := range row {
			row[j] = cmp.Or(text, centre[j])
		}
	}
	completed, err := matrix.New(rows)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return completed, centre
}

func sameCells(a, b *matrix.Matrix) bool { return slices.EqualFunc(cells(a), cells(b), slices.Equal) }

// roundTrip writes f's completion and centre under a name, and reads each back
// in every way that the package offers. It returns the completed file.
func roundTrip(t failer, f *format.File, name string) []byte {
	t.Helper()
	completed, centre := complete(t, f.Matrix)
	data, reading, err := f.Completed(completed, name)
	if err = cmp.Or(err, f.CanWrite(name)); err != nil {
		t.Fatalf("%v", err)
	}
	back, err := format.Read(bytes.NewReader(data), name, format.Options{Reading: reading})
	if err != nil || !sameCells(back.Matrix, completed) {
		t.Fatalf("%s does not read back with %+v (%v):\n%.999s", name, reading, err, data)
	}
	companion, err := f.ReadCompleted(bytes.NewReader(data), name)
	if err != nil || !sameCells(companion, completed) {
		t.Fatalf("%s does not read back as a companion (%v):\n%.999s", name, err, data)
	}
	centreFile, err := f.Centre(centre, name)
	if err != nil {
		t.Fatalf("%v: %q", err, centre)
	}
	if got, err := f.ReadCentre(bytes.NewReader(centreFile), name); err != nil || !slices.Equal(got, centre) {
		t.Fatalf("the centre %q read back as %q (%v)", centre, got, err)
	}
	return data
}

func wantMention(t *testing.T, message string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(message, part) {
			t.Errorf("%q does not mention %q", message, part)
		}
	}
}
