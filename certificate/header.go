package certificate

import (
	"encoding/json"
	"fmt"
	"io"

	"github.com/rmc/rmc/matrix"
)

// Version is the newest version of the format, and the one that is written.
const Version = 1

const (
	magic   = "rmc-certificate/"
	lastRow = "end"
)

// The kinds of proof that may follow a header.
const (
	// NoProof is an empty proof, enough for a bound that is true of any matrix.
	NoProof = "none"
	// TreeProof is a list of column classes and a tree of [Step]s.
	TreeProof = "tree"
)

// A Header says what a certificate claims, and about what.
type Header struct {
	// Digest is the [Digest] of the matrix.
	Digest  string          `json:"digest"`
	Rows    int             `json:"rows"`
	Columns int             `json:"columns"`
	Reading matrix.Reading  `json:"reading"`
	Problem matrix.Question `json:"problem"`
	// Bound, unless nil, is a radius that no centre can beat.
	Bound *int `json:"bound,omitempty"`
	// Infeasible says that no centre meets the problem's per-row bounds.
	Infeasible bool `json:"infeasible,omitempty"`
	// Proof is the kind of proof that backs Bound or Infeasible.
	Proof string `json:"proof"`
	// Radius is what Centre reaches. Both are nil if there is no centre.
	Radius *int     `json:"radius,omitempty"`
	Centre []string `json:"centre,omitempty"`
}

// NewHeader returns a header about p that claims nothing yet.
func NewHeader(p matrix.Problem, reading matrix.Reading) Header {
	rows, columns := p.Matrix.Size()
	return Header{Digest: Digest(p.Matrix), Rows: rows, Columns: columns, Reading: reading, Problem: p.Question, Proof: NoProof}
}

// Write writes a certificate. Unless it is nil, proof supplies the lines
// between the header and the end.
func Write(w io.Writer, header Header, proof io.WriterTo) error {
	if _, err := fmt.Fprintf(w, "%s%d\n", magic, Version); err != nil {
		return err
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(header); err != nil {
		return err
	}
	if proof != nil {
		if _, err := proof.WriteTo(w); err != nil {
			return err
		}
	}
	_, err := io.WriteString(w, lastRow+"\n")
	return err
}
