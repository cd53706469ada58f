package display

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/internal/insight"
)

// How much of a large answer the text shows.
const (
	lineWidth       = 60
	mostCentreLines = 10
	fewCentreLines  = 3
	mostWitnesses   = 5
	mostOutliers    = 50
)

// WriteText writes the answer, the most wanted facts first.
func (r Result) WriteText(page *Page) {
	verdict, tone := r.Verdict()
	page.Headline(tone, verdict)
	page.Gap()
	r.writeCentre(page)
	if len(r.Outliers) > 0 {
		page.Field("Outliers", r.RowNames(r.Outliers, mostOutliers))
	}
	if r.Status == rmc.Infeasible && r.D != nil && *r.Bound <= r.Columns {
		page.Field("Bound", r.BoundText())
	}
	r.writeWitnesses(page)
	r.writeConsensus(page)
	r.writeSetting(page)
	r.writeCurve(page)
	r.writeRows(page)
}

func (r Result) writeCentre(page *Page) {
	if r.Centre == nil {
		return
	}
	lines, shown := CentreLines(r.Centre, r.Problem.Matrix.Table, lineWidth, mostCentreLines)
	if shown < len(r.Centre) {
		lines, shown = CentreLines(r.Centre, r.Problem.Matrix.Table, lineWidth, fewCentreLines)
		lines = append(lines, fmt.Sprintf("… and %d more; --centre-out or --json gives them all", len(r.Centre)-shown))
	}
	page.Field("Centre", lines...)
	if r.CentreRow > 0 {
		page.Field("Centre row", r.numberedName(r.CentreRow))
	}
}

func (r Result) numberedName(row int) string {
	if r.Names == nil {
		return r.RowName(row)
	}
	return fmt.Sprintf("%s (row %d)", r.RowName(row), row)
}

// CentreLines wraps a centre into at most most lines, and says how many of its
// symbols they show. Those of a table are spaced.
func CentreLines(centre []string, spaced bool, width, most int) (lines []string, shown int) {
	var line strings.Builder
	used := 0
	for _, symbol := range centre {
		if symbol = Safe(symbol); spaced && strings.Contains(symbol, " ") {
			symbol = `"` + symbol + `"`
		}
		length := utf8.RuneCountInString(symbol)
		if used > 0 && used+length > width {
			if lines = append(lines, line.String()); len(lines) == most {
				return lines, shown
			}
			line.Reset()
			used = 0
		}
		if line.WriteString(symbol); spaced {
			line.WriteByte(' ')
			used++
		}
		used, shown = used+length, shown+1
	}
	return append(lines, line.String()), shown
}

// writeWitnesses falls back on the rows at the radius where the proof weighs none.
func (r Result) writeWitnesses(page *Page) {
	label := "Held up by"
	if r.Status == rmc.Infeasible {
		label = "At odds"
	} else if r.Problem.Farthest {
		label = "Limited by"
	}
	var rows []int
	for _, witness := range r.Witnesses {
		rows = append(rows, witness.Row)
	}
	if len(rows) > 0 && r.Status != rmc.Feasible {
		page.Field(label, r.RowNames(rows, mostWitnesses))
		return
	}
	rows = nil
	for i, distance := range r.Distances {
		if distance == *r.Radius && distance > 0 && r.Problem.Bounds == nil {
			rows = append(rows, i+1)
		}
	}
	if len(rows) > 0 {
		page.Field("Reached at", r.RowNames(rows, mostWitnesses))
	}
}

func (r Result) writeConsensus(page *Page) {
	if r.Radius == nil || r.Problem.Bounds != nil || r.Checked != nil {
		return
	}
	consensus, ok := insight.Consensus(r.Problem)
	if !ok {
		return
	}
	comparison := "the same"
	if excess := consensus.Radius - *r.Radius; excess > 0 {
		comparison = fmt.Sprintf("%d more", excess)
	} else if excess < 0 {
		comparison = fmt.Sprintf("%d less", -excess)
	}
	if r.Problem.Local && !slices.Contains(consensus.Distances, 0) {
		comparison += ", but it completes no row"
	}
	page.Field("Consensus", fmt.Sprintf("the plain majority would have radius %d, %s", consensus.Radius, comparison))
}

func (r Result) writeSetting(page *Page) {
	if r.Checked != nil || len(ProblemFlags(r.Problem.Question)) > 0 {
		page.Field("Problem", r.Question())
	}
	if r.Problem.Bounds != nil && r.Checked != nil {
		bounds := make([]string, len(r.Problem.Bounds))
		for i, bound := range r.Problem.Bounds {
			bounds[i] = strconv.Itoa(bound)
		}
		page.Field("Bounds", Some(bounds, mostRows))
	}
	page.Field("Matrix", r.Shape())
	if flags := ReadingFlags(r.Reading); len(flags) > 0 {
		page.Field("Read with", Command(flags))
	}
	if r.Checked != nil {
		page.Field("Checked", strings.Join(r.Checked, ", "))
	} else {
		page.Field("Search", r.Credit())
	}
}

func (r Result) writeCurve(page *Page) {
	if r.Curve == nil {
		return
	}
	var rows [][]string
	for _, point := range r.Curve {
		rows = append(rows, []string{strconv.Itoa(point.MaxOutliers), point.RadiusText(), r.RowNames(point.Outliers, mostWitnesses)})
	}
	page.Gap()
	page.Table("rrl", []string{"outliers", "radius", "left out"}, rows)
}

// RadiusText gives the radius, or the range in which it lies.
func (p CurvePoint) RadiusText() string {
	switch {
	case p.Status == rmc.Infeasible:
		return "none"
	case p.Radius == nil:
		return fmt.Sprintf("%d or more", *p.Bound)
	case p.Status == rmc.Stopped:
		return fmt.Sprintf("%d to %d", *p.Bound, *p.Radius)
	}
	return strconv.Itoa(*p.Radius)
}
