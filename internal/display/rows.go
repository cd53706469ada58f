package display

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/rmc/rmc/internal/insight"
)

// A matrix of more than mostRows rows shows only the fewRows that matter most.
const (
	mostRows = 40
	fewRows  = 15
)

// RowsByStrain lists the rows, from 0, with those first that the centre serves
// worst. The answer must have a centre.
func (r Result) RowsByStrain() []int {
	strain := slices.Clone(r.Distances)
	rows := make([]int, r.Rows)
	for i := range rows {
		rows[i] = i
		if r.Problem.Farthest {
			strain[i] = -strain[i]
		} else if r.Problem.Bounds != nil {
			strain[i] -= r.Problem.Bounds[i]
		}
	}
	slices.SortFunc(rows, func(a, b int) int { return cmp.Or(strain[b]-strain[a], a-b) })
	return rows
}

// Remark says what is special about a row, counted from 0.
func (r Result) Remark(i int) string {
	var remarks []string
	if r.CentreRow == i+1 {
		remarks = append(remarks, "the centre")
	}
	if _, found := slices.BinarySearch(r.Outliers, i+1); found {
		remarks = append(remarks, "outlier")
	}
	if insight.AlmostAllMissing(r.Known[i], r.Columns) {
		remarks = append(remarks, "almost all missing")
	}
	return strings.Join(remarks, ", ")
}

func (r Result) writeRows(page *Page) {
	if r.Centre == nil {
		return
	}
	shown := r.RowsByStrain()
	if r.Rows > mostRows {
		shown = shown[:fewRows]
	} else {
		slices.Sort(shown)
	}
	var align string
	var heading []string
	rows := make([][]string, len(shown))
	addColumn := func(title, side string, cell func(i int) string) {
		heading, align = append(heading, title), align+side
		for k, i := range shown {
			rows[k] = append(rows[k], cell(i))
		}
	}
	addColumn("row", "r", func(i int) string { return strconv.Itoa(i + 1) })
	if r.Names != nil {
		addColumn("name", "l", func(i int) string { return r.RowName(i + 1) })
	}
	addColumn("distance", "r", func(i int) string { return strconv.Itoa(r.Distances[i]) })
	if r.Problem.Bounds != nil {
		addColumn("bound", "r", func(i int) string { return strconv.Itoa(r.Problem.Bounds[i]) })
	}
	addColumn("known", "r", func(i int) string { return strconv.Itoa(r.Known[i]) })
	addColumn("", "l", r.Remark)
	page.Gap()
	page.Table(align, heading, rows)
	if rest := r.Rows - len(shown); rest > 0 {
		page.Linef("… and %d more rows, %s; --json lists them all", rest, r.restText())
	}
}

func (r Result) restText() string {
	switch {
	case r.Problem.Farthest:
		return "none of them nearer"
	case r.Problem.Bounds != nil:
		return "none with less to spare"
	}
	return "none of them farther"
}
