package verify

import (
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/matrix"
)

// A Claim is what a sound certificate establishes.
type Claim struct {
	Problem matrix.Problem
	// Centre is nil if the certificate has none; otherwise Reach measures it.
	Centre []string
	Reach  Reach
	// Bound is a radius that no centre can beat.
	Bound int
	// Infeasible says that no centre is what the problem asks for.
	Infeasible bool
	// OpenParts names the parts that the proof leaves to others. With any, the
	// proof establishes nothing yet, and Bound is true of any matrix.
	OpenParts []string
}

// Certificate reads the rest of a certificate and checks all that it claims
// about m.
func Certificate(m *matrix.Matrix, r *certificate.Reader) (Claim, error) {
	header := r.Header
	claim := Claim{Problem: matrix.Problem{Matrix: m, Question: header.Problem}, Centre: header.Centre}
	rows, columns := m.Size()
	if header.Rows != rows || header.Columns != columns {
		return Claim{}, fmt.Errorf("the certificate is for another matrix, of %d rows and %d columns; this one has %d and %d",
			header.Rows, header.Columns, rows, columns)
	}
	if header.Digest != certificate.Digest(m) {
		return Claim{}, errors.New("the certificate is for another matrix: the digests of their cells differ")
	}
	if err := claim.Problem.Validate(); err != nil {
		return Claim{}, fmt.Errorf("the certificate's problem has no meaning: %w", err)
	}
	if err := claim.checkCentre(header.Radius); err != nil {
		return Claim{}, err
	}
	if err := claim.checkBound(r); err != nil {
		return Claim{}, err
	}
	return claim, nil
}

func (c *Claim) checkCentre(radius *int) (err error) {
	if (c.Centre == nil) != (radius == nil) {
		return errors.New("the certificate must have both a centre and its radius, or neither")
	}
	if c.Centre == nil {
		return nil
	}
	switch c.Reach, err = Centre(c.Problem, c.Centre); {
	case err != nil:
		return err
	case c.Reach.Radius != *radius:
		return fmt.Errorf("the centre's radius is %d, not %d", c.Reach.Radius, *radius)
	case !c.Reach.Meets:
		return errors.New("the centre does not meet the problem's bounds")
	}
	return nil
}

func (c *Claim) checkBound(r *certificate.Reader) error {
	budget, err := refutedBudget(c.Problem, r.Header)
	if err != nil {
		return err
	}
	if c.OpenParts, err = refutation(c.Problem, budget, r); err != nil {
		return err
	}
	if len(c.OpenParts) > 0 {
		budget = noBudget
	}
	_, columns := c.Problem.Matrix.Size()
	switch p := c.Problem; {
	case p.Bounds != nil:
		c.Infeasible = budget != noBudget
	case p.Farthest:
		c.Bound = columns - budget - 1
		c.Infeasible = p.D != nil && c.Bound < *p.D
	default:
		c.Bound = budget + 1
		c.Infeasible = c.Bound > columns || p.D != nil && c.Bound > *p.D
	}
	return nil
}

// noBudget is the budget that no row can meet, so refuting it takes no proof.
const noBudget = -1

// refutedBudget returns the budget that the proof has to refute. For the
// farthest centre a budget limits the columns where a row agrees with the
// centre. With per-row bounds it is 0, and is added to them.
func refutedBudget(p matrix.Problem, header certificate.Header) (int, error) {
	switch {
	case p.Bounds != nil && header.Bound != nil:
		return 0, errors.New("a problem with per-row bounds has no common bound")
	case p.Bounds == nil && header.Infeasible:
		return 0, errors.New("only a problem with per-row bounds may be marked infeasible")
	case header.Infeasible:
		return 0, nil
	case header.Bound == nil:
		return noBudget, nil
	}
	bound := *header.Bound
	budget := bound - 1
	if p.Farthest {
		budget = header.Columns - bound - 1
	}
	if bound < 0 || bound > math.MaxInt32 || budget < noBudget {
		return 0, fmt.Errorf("the bound %d is out of range", bound)
	}
	return budget, nil
}

// refutation checks that the proof refutes budget, but for the parts it returns.
func refutation(p matrix.Problem, budget int, r *certificate.Reader) (openParts []string, err error) {
	switch kind := r.Header.Proof; {
	case kind != certificate.NoProof && budget == noBudget:
		return nil, errors.New("the certificate has a proof, but claims no bound that needs one")
	case kind == certificate.TreeProof:
		return treeRefutation(p, budget, r)
	case kind == certificate.ClauseProof:
		return nil, clauseRefutation(p, budget, r)
	case kind != certificate.NoProof:
		return nil, fmt.Errorf("%.40q is not a kind of proof", kind)
	case budget != noBudget:
		return nil, errors.New("the certificate has no proof of its bound")
	}
	if _, err = r.Line(); err == nil {
		return nil, r.Errorf("the header announces no proof, but one follows")
	} else if !errors.Is(err, io.EOF) {
		return nil, err
	}
	return nil, nil
}

func treeRefutation(p matrix.Problem, budget int, r *certificate.Reader) (openParts []string, err error) {
	classOf, err := r.Classes()
	if err != nil {
		return nil, err
	}
	classes, err := NewClasses(p, classOf)
	if err != nil {
		return nil, r.Errorf("%w", err)
	}
	tree := classes.Refute(budget)
	listed := map[string]bool{}
	for {
		step, err := r.Step()
		switch {
		case errors.Is(err, io.EOF) && tree.finished:
			return openParts, nil
		case errors.Is(err, io.EOF):
			return nil, r.Errorf("the proof ends, but a branch is still open")
		case err != nil:
			return nil, err
		}
		if err := tree.Step(step); err != nil {
			return nil, r.Errorf("%w", err)
		}
		if step.Rule == certificate.Open && !listed[step.Part] {
			listed[step.Part] = true
			openParts = append(openParts, step.Part)
		}
	}
}
