package certificate

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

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

// checkUnambiguous refuses the valid JSON that two decoders may read as two
// claims: Go's merges repeated fields, ignores their case, takes a null for 0
// and mends broken UTF-8. No two objects of a header share a field's name.
func checkUnambiguous(header []byte) error {
	if !utf8.Valid(header) {
		return errors.New("it is not UTF-8")
	}
	seen := map[string]bool{}
	var text []byte // of the last string
	for k := 0; k < len(header); k++ {
		switch header[k] {
		case '"':
			start := k + 1
			for k = start; header[k] != '"'; k++ {
				if header[k] == '\\' {
					k++
				}
			}
			text = header[start:k]
		case ':':
			if seen[string(text)] || bytes.ContainsFunc(text, func(c rune) bool { return c != '_' && (c < 'a' || c > 'z') }) {
				return fmt.Errorf("the field %.40q is repeated, or is not in plain lower case", text)
			}
			seen[string(text)] = true
		case 'n':
			return errors.New("it holds a null")
		}
	}
	return nil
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
