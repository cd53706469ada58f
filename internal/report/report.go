// Package report writes an answer as one HTML page that needs no network and
// runs no script.
package report

import (
	_ "embed" // for the page and its style
	"fmt"
	"html/template"
	"io"
	"strings"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/internal/display"
	"github.com/rmc/rmc/internal/insight"
)

var (
	//go:embed report.html
	pageText string
	//go:embed report.css
	styleText string
)

// How much of a large answer the page lists.
const (
	mostListedRows    = 3000
	mostWitnesses     = 15
	mostCentreSymbols = 100_000
)

// Content is what a report is made from.
type Content struct {
	display.Result
	// Title names the input, and Version the rmc that solved it.
	Title, Version string
	Notes          []string
	// History is how the bounds moved during the search.
	History []rmc.Progress
}

// A page is what the template shows. Parts that do not apply are nil.
type page struct {
	Content
	Style             template.CSS
	Headline, Mood    string
	Figures           []figure
	CentreText, Flags string
	Table             *cellTable
	Overview, Detail  *picture
	DistanceChart     *chart
	BoundsChart       *chart
	CurveChart        *chart
	Listed            []row
	Weighed           []row
	Unlisted          int
	Unweighed         int
	// Grouped says that the overview has alike rows together.
	Grouped      bool
	HasConsensus bool
}

// A figure is a number at the head of the page.
type figure struct{ Value, Label string }

// A row is a line about one of the matrix's rows.
type row struct {
	Number, Distance, Consensus, Known int
	Name, Remark                       string
	// Share is the row's percentage of the proof's weight, and Bar its percentage of the greatest.
	Share, Bar float64
}

// Write writes the page.
func Write(w io.Writer, content Content) error {
	parsed, err := template.New("report").Funcs(template.FuncMap{"count": display.Count}).Parse(pageText)
	if err != nil {
		return err
	}
	p, err := newPage(content)
	if err != nil {
		return err
	}
	return parsed.Execute(w, p)
}

func newPage(c Content) (p *page, err error) {
	p = &page{Content: c, Style: template.CSS(styleText), Flags: display.Command(display.ReadingFlags(c.Reading))} //nolint:gosec // the style is ours
	headline, tone := c.Verdict()
	if p.Headline, p.Mood = headline, "caution"; tone == display.Good {
		p.Mood = "good"
	}
	if warning := c.SparseRowsWarning(); warning != "" {
		p.Notes = append([]string{warning}, p.Notes...)
	}
	consensus, hasConsensus := insight.Consensus(c.Problem)
	p.HasConsensus = hasConsensus
	p.addFigures(consensus.Radius)
	p.addWitnesses()
	p.BoundsChart, p.CurveChart = boundsChart(c), curveChart(c.Curve)
	if c.Centre == nil {
		return p, nil
	}
	rows := p.rows(consensus.Distances)
	p.Listed = rows[:min(len(rows), mostListedRows)]
	p.Unlisted = len(rows) - len(p.Listed)
	p.DistanceChart = distanceChart(rows, c.Result, consensus.Radius, hasConsensus)
	p.addCentre()
	return p, p.addMatrix(rows)
}

func (p *page) addFigures(consensusRadius int) {
	add := func(value int, label string) { p.Figures = append(p.Figures, figure{fmt.Sprint(value), label}) }
	if p.Radius != nil {
		add(*p.Radius, "radius of the centre")
	}
	if p.Bound != nil && p.Proof == rmc.ProofChecked {
		add(*p.Bound, "proven bound")
	} else if p.Bound != nil {
		add(*p.Bound, "bound, with no proof")
	}
	if p.HasConsensus {
		add(consensusRadius, "radius of the majority consensus")
	}
	if p.Outliers != nil {
		add(len(p.Outliers), "left out as outliers")
	}
}

func (p *page) addCentre() {
	const wholeLine = 1 << 30
	shown := p.Centre[:min(len(p.Centre), mostCentreSymbols)]
	lines, _ := display.CentreLines(shown, p.Problem.Matrix.Table, wholeLine, 1)
	if p.CentreText = strings.Join(lines, ""); len(shown) < len(p.Centre) {
		p.CentreText += fmt.Sprintf(" … and %d more", len(p.Centre)-len(shown))
	}
}

func (p *page) addWitnesses() {
	if p.Status == rmc.Feasible {
		return
	}
	for _, w := range p.Witnesses[:min(len(p.Witnesses), mostWitnesses)] {
		p.Weighed = append(p.Weighed, row{Number: w.Row, Name: p.RowName(w.Row), Share: 100 * w.Share, Bar: 100 * w.Share / p.Witnesses[0].Share})
	}
	p.Unweighed = len(p.Witnesses) - len(p.Weighed)
}

// rows lists every row, those that the centre serves worst first.
func (p *page) rows(consensus []int) []row {
	rows := make([]row, 0, p.Rows)
	for _, i := range p.RowsByStrain() {
		r := row{Number: i + 1, Name: p.RowName(i + 1), Distance: p.Distances[i], Known: p.Known[i], Remark: p.Remark(i)}
		if consensus != nil {
			r.Consensus = consensus[i]
		}
		rows = append(rows, r)
	}
	return rows
}
