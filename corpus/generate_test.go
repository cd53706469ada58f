package corpus

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/rmc/rmc/matrix"
)

func lines(m *matrix.Matrix) (rows []string) {
	for _, row := range m.Rows() {
		var line strings.Builder
		for _, cell := range row {
			line.WriteString(max("*", m.Text(cell)))
		}
		rows = append(rows, line.String())
	}
	return rows
}

func distance(a, b string) (count int) {
	for j := range len(a) {
		if a[j] != b[j] && a[j] != '*' && b[j] != '*' {
			count++
		}
	}
	return count
}

func TestTheSeedAloneDecidesTheMatrix(t *testing.T) {
	for _, family := range Families() {
		r := family.Typical
		first, again := lines(must(Generate(r))), lines(must(Generate(r)))
		r.Seed++
		if other := lines(must(Generate(r))); !slices.Equal(first, again) || slices.Equal(first, other) {
			t.Errorf("%s: equal seeds must give equal matrices, and others not", family.Name)
		}
		if len(first) != r.Rows || len(first[0]) != r.Columns {
			t.Errorf("%s: %d × %d, want %d × %d", family.Name, len(first), len(first[0]), r.Rows, r.Columns)
		}
	}
}

func TestIndependentCellsAreEvenlySpread(t *testing.T) {
	cells := strings.Join(lines(must(Generate(Recipe{Family: "uniform", Rows: 100, Columns: 1000, Symbols: 4, Missing: 0.2}))), "")
	for _, symbol := range "ACGT*" {
		if share := float64(strings.Count(cells, string(symbol))) / float64(len(cells)); math.Abs(share-0.2) > 0.01 {
			t.Errorf("%c has the share %v, want 0.2", symbol, share)
		}
	}
}

func TestPlantedRowsAreAtTheDistanceAndOutliersAreNot(t *testing.T) {
	r := Recipe{Family: "planted", Rows: 200, Columns: 100, Symbols: 4, Missing: 0.1, Distance: 12, Outliers: 3}
	rows := lines(must(Generate(r)))
	centre := make([]byte, r.Columns)
	for j := range centre {
		var votes [256]int
		for _, row := range rows {
			votes[row[j]]++
		}
		centre[j] = byte(slices.Index(votes[:], slices.Max(votes[:])))
	}
	for i, row := range rows[:r.Rows] {
		if d, holes := distance(row, string(centre)), strings.Count(row, "*"); d != r.Distance || holes != 10 {
			t.Errorf("row %d is at distance %d with %d holes", i, d, holes)
		}
	}
	if outliers := rows[r.Rows:]; len(outliers) != 3 || slices.ContainsFunc(outliers, func(row string) bool { return distance(row, string(centre)) < 50 }) {
		t.Errorf("want 3 far rows, got %v", outliers)
	}
}

func TestEachRowOfATreeHasAParent(t *testing.T) {
	rows := lines(must(Generate(Recipe{Family: "tree", Rows: 50, Columns: 200, Symbols: 3, Distance: 7})))
	for i := 1; i < len(rows); i++ {
		if !slices.ContainsFunc(rows[:i], func(parent string) bool { return distance(parent, rows[i]) == 7 }) {
			t.Errorf("row %d has no earlier row at distance 7", i)
		}
	}
}

func TestAClauseHasThreeLiterals(t *testing.T) {
	for i, row := range lines(must(Generate(Recipe{Family: "clauses", Rows: 50, Columns: 5, Symbols: 2}))) {
		if strings.Count(row, "*") != 2 {
			t.Errorf("row %d is %s", i, row)
		}
	}
}

func TestGenerateRefusesRecipesWithoutMeaning(t *testing.T) {
	for want, spoil := range map[string]func(*Recipe){
		"no family":        func(r *Recipe) { r.Family = "bush" },
		"no cells":         func(r *Recipe) { r.Rows = 0 },
		"more than":        func(r *Recipe) { r.Rows, r.Outliers = math.MaxInt, math.MaxInt },
		"outliers is -1":   func(r *Recipe) { r.Outliers = -1 },
		"from 2 to 62":     func(r *Recipe) { r.Symbols = 63 },
		"from 0 to 1":      func(r *Recipe) { r.Missing = math.NaN() },
		"from 0 to 5":      func(r *Recipe) { r.Distance = 6 },
		"has no distance":  func(r *Recipe) { r.Family = "dense" },
		"clauses has 2 sy": func(r *Recipe) { r.Family, r.Distance = "clauses", 0 },
	} {
		r := Recipe{Family: "planted", Rows: 5, Columns: 10, Symbols: 4, Missing: 0.5, Distance: 2}
		spoil(&r)
		if _, err := Generate(r); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", r, err, want)
		}
	}
}

func BenchmarkGenerateTenMillionCells(b *testing.B) {
	for _, family := range Families() {
		r := family.Typical
		r.Rows, r.Columns = 10_000, 1000
		b.Run(family.Name, func(b *testing.B) {
			for b.Loop() {
				must(Generate(r))
			}
		})
	}
}
