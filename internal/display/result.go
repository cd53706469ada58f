package display

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/internal/insight"
	"github.com/rmc/rmc/matrix"
)

// A Result is an answer with what goes with it. As JSON it is the answer, with
// a few more fields.
type Result struct {
	*rmc.Answer
	Problem matrix.Problem `json:"-"`
	// Reading holds the reading options that a checked claim depends on.
	Reading matrix.Reading `json:"reading,omitzero"`
	// Bounds and Alphabet are the parts of a certificate's problem that an answer does not echo.
	Bounds   []int    `json:"bounds,omitempty"`
	Alphabet []string `json:"alphabet,omitempty"`
	// Curve has the radius for each number of outliers from 0.
	Curve []CurvePoint `json:"outlier_curve,omitempty"`
	// Checked says what a check was given, such as "certificate", if the answer comes from one.
	Checked []string `json:"checked,omitempty"`
}

// A CurvePoint is the answer for one number of outliers.
type CurvePoint struct {
	MaxOutliers int        `json:"max_outliers"`
	Status      rmc.Status `json:"status"`
	Radius      *int       `json:"radius"`
	Bound       *int       `json:"bound"`
	Proof       string     `json:"proof"`
	Outliers    []int      `json:"outliers"`
}

// Verdict says in a sentence what was found, and how sure it is.
func (r Result) Verdict() (string, Tone) {
	switch proven := r.Proof == rmc.ProofChecked; {
	case r.Status == rmc.Stopped:
		return "Stopped: " + r.standing(), Caution
	case r.Status == rmc.Optimal && proven:
		return r.radiusLabel() + ": optimal, proven and checked.", Good
	case r.Status == rmc.Optimal:
		return r.radiusLabel() + ": optimal on a solver's word, with no proof.", Caution
	case r.Status == rmc.Infeasible && proven:
		return "Infeasible, proven and checked: " + r.impossibility(), Good
	case r.Status == rmc.Infeasible:
		return "Infeasible on a solver's word, with no proof: " + r.impossibility(), Caution
	case r.Problem.IsDecision():
		return fmt.Sprintf("Feasible, checked: a centre of radius %d is %s.", *r.Radius, r.demand()), Good
	}
	return r.radiusLabel() + ": checked for this centre, which need not be the best.", Good
}

func (r Result) radiusLabel() string {
	switch {
	case r.Problem.Farthest:
		return fmt.Sprintf("Farthest radius %d", *r.Radius)
	case r.Problem.Local:
		return fmt.Sprintf("Local radius %d%s", *r.Radius, r.without())
	}
	return fmt.Sprintf("Radius %d%s", *r.Radius, r.without())
}

func (r Result) without() string {
	if len(r.Outliers) == 0 {
		return ""
	}
	return " without " + Count(len(r.Outliers), "outlier")
}

// demand says what a decision problem asks of a centre.
func (r Result) demand() string {
	rows := "every row"
	if spare := r.Problem.MaxOutliers(); spare > 0 {
		rows = "all but " + Count(spare, "row")
	}
	switch {
	case r.Problem.Bounds != nil:
		return "within the bound of " + rows
	case r.Problem.Farthest:
		return fmt.Sprintf("at least %d from %s", *r.D, rows)
	}
	return fmt.Sprintf("within %d of %s", *r.D, rows)
}

func (r Result) impossibility() string {
	switch {
	case !r.Problem.IsDecision():
		return "every row holds the dummy, so none can be the centre."
	case r.Problem.Local:
		return "no completed row is " + r.demand() + "."
	}
	return "no centre is " + r.demand() + "."
}

// standing says how far an open problem has come.
func (r Result) standing() string {
	if r.Problem.IsDecision() {
		return "it is still open whether a centre is " + r.demand() + "."
	}
	found := "no centre yet"
	if r.Radius != nil {
		found = fmt.Sprintf("radius %d%s so far, which may not be optimal", *r.Radius, r.without())
	}
	return found + "; " + r.BoundText() + "."
}

// BoundText says what no centre can beat. The answer must have a bound.
func (r Result) BoundText() string {
	side, backing := "below", "proven"
	if r.Problem.Farthest {
		side = "above"
	}
	if r.Proof != rmc.ProofChecked {
		backing = "a solver's word, with no proof"
	}
	return fmt.Sprintf("no radius is %s %d (%s)", side, *r.Bound, backing)
}

// RowName returns the name of a row, counted from 1, or else its number.
func (r Result) RowName(row int) string {
	const longest = 48
	if r.Names == nil || r.Names[row-1] == "" {
		return "row " + strconv.Itoa(row)
	}
	return Clip(r.Names[row-1], longest)
}

// RowNames names the first few of rows.
func (r Result) RowNames(rows []int, most int) string {
	names := make([]string, len(rows))
	for k, row := range rows[:min(most, len(rows))] {
		if names[k] = r.RowName(row); r.sharesName(row) {
			names[k] = r.numberedName(row)
		}
	}
	return Some(names, most)
}

func (r Result) sharesName(row int) bool {
	if r.Names == nil || r.Names[row-1] == "" {
		return false
	}
	name := r.Names[row-1]
	return slices.Contains(r.Names[:row-1], name) || slices.Contains(r.Names[row:], name)
}

// SparseRowsWarning names the rows that are almost all missing, or is empty.
func (r Result) SparseRowsWarning() string {
	var sparse []int
	for i, known := range r.Known {
		if insight.AlmostAllMissing(known, r.Columns) {
			sparse = append(sparse, i+1)
		}
	}
	effect := "close to every centre"
	if r.Problem.Farthest {
		effect = "far from every centre once filled"
	}
	switch len(sparse) {
	case 0:
		return ""
	case 1:
		return fmt.Sprintf("%s is almost all missing (%d of %d cells known), so it is %s", r.RowName(sparse[0]), r.Known[sparse[0]-1], r.Columns, effect)
	}
	return fmt.Sprintf("%d rows are almost all missing, so they are %s: %s", len(sparse), effect, r.RowNames(sparse, 3))
}

// Question says which problem was asked, in words and as flags.
func (r Result) Question() string {
	words := "the centre with the least radius"
	switch p := r.Problem; {
	case p.IsDecision() && p.Local:
		words = "a completed row " + r.demand()
	case p.IsDecision():
		words = "a centre " + r.demand()
	case p.Local:
		words = "the completed row with the least local radius"
	case p.Farthest:
		words = "the centre farthest from its nearest row"
	}
	if flags := ProblemFlags(r.Problem.Question); len(flags) > 0 {
		words += " (" + Command(flags) + ")"
	}
	return words
}

// Shape gives the size of the matrix and how much of it is missing.
func (r Result) Shape() string {
	missing := r.Rows * r.Columns
	for _, known := range r.Known {
		missing -= known
	}
	return fmt.Sprintf("%s × %s, %s missing", Count(r.Rows, "row"), Count(r.Columns, "column"), Count(missing, "cell"))
}

// Credit says who found the answer, and how fast.
func (r Result) Credit() string {
	text := Duration(r.Seconds)
	switch r.Engines.Centre {
	case "":
	case "consensus": // it breaks ties in its own way, so it need not be the majority that is shown
		text += ", centre by first guess"
	default:
		text += ", centre by " + r.Engines.Centre
	}
	if r.Engines.Bound != "" {
		text += ", bound by " + r.Engines.Bound
	}
	return text
}
