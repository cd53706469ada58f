package matrix

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// A Question says which centre is wanted. The zero value asks for the centre
// whose greatest distance to a row is least.
type Question struct {
	// D, unless nil, asks only for a centre within D of every row (under
	// Farthest, at least D from every row).
	D *int `json:"d,omitempty"`
	// Local asks for a centre that is a row of the completed matrix.
	Local bool `json:"local,omitempty"`
	// Bounds, unless nil, asks for a centre within Bounds[i] of row i.
	Bounds []int `json:"bounds,omitzero"`
	// Dummy, unless empty, is a symbol that differs from everything and is
	// never in the centre.
	Dummy string `json:"dummy,omitempty"`
	// Outliers, unless nil, is how many rows may be left out.
	Outliers *int `json:"max_outliers,omitempty"`
	// Farthest asks for the centre whose least distance to a row is greatest.
	Farthest bool `json:"farthest,omitempty"`
	// Alphabet declares symbols for every column, beside the matrix's own.
	Alphabet []string `json:"alphabet,omitempty"`
}

// Kind returns "radius", "local", "bounds" or "farthest".
func (q Question) Kind() string {
	switch {
	case q.Farthest:
		return "farthest"
	case q.Bounds != nil:
		return "bounds"
	case q.Local:
		return "local"
	}
	return "radius"
}

// IsDecision reports whether q asks only if a centre exists, not for the best.
func (q Question) IsDecision() bool { return q.D != nil || q.Bounds != nil }

// MaxOutliers returns how many rows may be left out.
func (q Question) MaxOutliers() int {
	if q.Outliers == nil {
		return 0
	}
	return *q.Outliers
}

// A Problem is a question about a matrix.
type Problem struct {
	Matrix *Matrix
	Question
}

// Validate says why p has no meaning, or returns nil.
func (p Problem) Validate() error {
	if p.Matrix == nil || p.Matrix.rows == 0 {
		return errNoCells
	}
	return errors.Join(p.Matrix.validateLabels(), p.validateCombination(), p.validateValues())
}

func (m *Matrix) validateLabels() error {
	switch {
	case m.Names != nil && len(m.Names) != m.rows:
		return fmt.Errorf("%d names for %d rows", len(m.Names), m.rows)
	case m.Header != nil && len(m.Header) != m.columns:
		return fmt.Errorf("%d column names for %d columns", len(m.Header), m.columns)
	case len(m.Declared) > 1 && len(m.Declared) != m.columns:
		return fmt.Errorf("%d lists of declared symbols for %d columns", len(m.Declared), m.columns)
	}
	return nil
}

func (q Question) validateCombination() error {
	switch {
	case q.Bounds != nil && q.D != nil:
		return errors.New("--bounds gives each row its own bound, so it cannot go with -d")
	case q.Bounds != nil && q.Local:
		return errors.New("--bounds cannot go with --local; to make a row the centre, give it the bound 0")
	case q.Farthest && q.Local:
		return errors.New("--farthest cannot go with --local: a centre that is a row is at distance 0 from it")
	case q.Farthest && q.Bounds != nil:
		return errors.New("--farthest cannot go with --bounds, which keep the centre near the rows")
	case q.Farthest && q.Outliers != nil:
		return errors.New("--farthest cannot go with --outliers, which are rows too far from the centre")
	}
	return nil
}

// largest keeps a bound, and the bound just past it, within 32 bits.
const largest = math.MaxInt32 - 1

func (p Problem) validateValues() error {
	switch {
	case p.D != nil && (*p.D < 0 || *p.D > largest):
		return fmt.Errorf("-d is %d, but must be from 0 to %d", *p.D, largest)
	case p.MaxOutliers() < 0:
		return fmt.Errorf("--outliers is %d, but must be 0 or more", *p.Outliers)
	case p.Bounds != nil && len(p.Bounds) != p.Matrix.rows:
		return fmt.Errorf("%d bounds for %d rows", len(p.Bounds), p.Matrix.rows)
	case slices.Contains(p.Alphabet, ""):
		return errors.New("--alphabet holds an empty symbol")
	}
	if i := slices.IndexFunc(p.Bounds, func(bound int) bool { return bound < 0 }); i >= 0 {
		return fmt.Errorf("the bound of row %d is %d, but must be 0 or more", i+1, p.Bounds[i])
	}
	return nil
}
