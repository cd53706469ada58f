// Package parts cuts the open question of one instance into parts that any
// machine can solve, and joins their certificates into one.
//
// All parts of a split share a skeleton: a tree proof whose unfinished nodes
// are Open steps that name their part. A solved part's certificate is the
// skeleton with that part's nodes filled in, or else holds a better centre.
package parts

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/internal/certfile"
	"github.com/rmc/rmc/matrix"
)

// Magic begins every part's file, and is followed by the format's version.
const Magic = "rmc-part/"

const (
	version = 1
	// rootName begins the name of every part.
	rootName = "part-"
	// Extension ends the name of a part's file.
	Extension = ".rmc"
)

// A Part is a share of one instance, with all that it takes to solve it.
type Part struct {
	Problem matrix.Problem
	// tag is the part's name in Open steps: "part-07@" and the split's id.
	tag string
	*common
}

// common is what the parts of a split share.
type common struct {
	// known is a certificate of the best centre and the proven bound so far.
	known []byte
	// skeleton is a certificate with Open steps, or nil if there is nothing to search.
	skeleton []byte
}

// Name returns a name such as "part-07", or "part-07.2" after a second split.
func (p *Part) Name() string { return nameOf(p.tag) }

// HasWork reports whether the split left anything to search.
func (p *Part) HasWork() bool { return p.skeleton != nil }

// stoppedMark follows the tag in the Open steps of a part that ran out of time.
const stoppedMark = " stopped"

func nameOf(tag string) string {
	name, _, _ := strings.Cut(tag, "@")
	return name
}

func splitOf(tag string) string {
	_, split, _ := strings.Cut(strings.TrimSuffix(tag, stoppedMark), "@")
	return split
}

// A head is the second line of a part's file. The rows that follow it number the Symbols from 0.
type head struct {
	Part     string     `json:"part"`
	Rows     int        `json:"rows"`
	Symbols  []string   `json:"symbols"`
	Declared [][]string `json:"declared,omitempty"`
	Table    bool       `json:"table,omitempty"`
	Fillers  []string   `json:"fillers,omitempty"`
}

// Write writes the part's file: a head, the rows, the certificate of what is
// known, the skeleton if there is one, and a checksum of all that.
func (p *Part) Write(w io.Writer) error {
	m := p.Problem.Matrix
	h := head{Part: p.tag, Declared: m.Declared, Table: m.Table, Fillers: m.Fillers}
	h.Rows, _ = m.Size()
	for symbol := range matrix.Symbol(m.Symbols()) {
		h.Symbols = append(h.Symbols, m.Text(symbol))
	}
	text, err := json.Marshal(h)
	if err != nil {
		return err
	}
	text = fmt.Appendf(nil, "%s%d\n%s\n", Magic, version, text)
	for _, row := range m.Rows() {
		for _, symbol := range row {
			text = append(strconv.AppendUint(text, uint64(symbol), 10), ' ')
		}
		text[len(text)-1] = '\n'
	}
	text = append(append(text, p.known...), p.skeleton...)
	_, err = w.Write(append(text, checksum(text)...))
	return err
}

func checksum(text []byte) []byte { return fmt.Appendf(nil, "sha256:%x\n", sha256.Sum256(text)) }

var (
	newline    = []byte("\n")
	errDamaged = errors.New("the part is damaged or cut short; copy it again, or run 'rmc split' again")
)

// Read reads a part's file, which begins with [Magic].
func Read(r io.Reader) (*Part, error) {
	text, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	text = append(bytes.TrimSpace(bytes.ReplaceAll(text, []byte("\r\n"), newline)), '\n')
	first, rest, _ := bytes.Cut(text, newline)
	if found, err := strconv.Atoi(strings.TrimPrefix(string(first), Magic)); err == nil && found > version {
		return nil, fmt.Errorf("the part's format is newer than this rmc: it has version %d, and versions up to %d are known", found, version)
	}
	end := bytes.LastIndexByte(text[:len(text)-1], '\n') + 1
	rest, intact := bytes.CutSuffix(rest, checksum(text[:end]))
	if !intact {
		return nil, errDamaged
	}
	p, err := parse(rest)
	if err != nil {
		return nil, fmt.Errorf("%w: %v", errDamaged, err) //nolint:errorlint // it is bad input, whatever the cause's kind
	}
	return p, nil
}

func parse(text []byte) (*Part, error) {
	var h head
	line, text, _ := bytes.Cut(text, newline)
	if err := json.Unmarshal(line, &h); err != nil {
		return nil, err
	}
	m, text, err := h.parseRows(text)
	if err != nil {
		return nil, err
	}
	const lastLine = "\nend\n"
	end := bytes.Index(text, []byte(lastLine))
	if end < 0 || !isTag(h.Part) {
		return nil, errors.New("it lacks a name or a certificate")
	}
	p := &Part{tag: h.Part, common: &common{known: text[:end+len(lastLine)]}}
	if skeleton := text[len(p.known):]; len(skeleton) > 0 {
		p.skeleton = skeleton
	}
	header, _, err := certfile.Peek(bytes.NewReader(p.known))
	if err != nil {
		return nil, err
	}
	p.Problem = matrix.Problem{Matrix: m, Question: header.Problem}
	return p, errors.Join(p.Problem.Validate(), belongs(header, certificate.Digest(m)))
}

// isTag keeps a name, which becomes that of a file, from leading anywhere else.
func isTag(tag string) bool {
	rest, found := strings.CutPrefix(tag, rootName)
	return found && strings.Trim(rest, "0123456789abcdef.@") == ""
}

func (h head) parseRows(text []byte) (m *matrix.Matrix, rest []byte, err error) {
	var cells []matrix.Symbol
	for row := 0; row < h.Rows && len(text) > 0; row++ {
		var line []byte
		line, text, _ = bytes.Cut(text, newline)
		for word := range bytes.FieldsSeq(line) {
			symbol, err := strconv.ParseUint(string(word), 10, 31)
			if err != nil {
				return nil, nil, err
			}
			cells = append(cells, matrix.Symbol(symbol))
		}
	}
	if m, err = matrix.FromCells(len(cells)/max(1, h.Rows), cells, h.Symbols); err == nil {
		m.Declared, m.Table, m.Fillers = h.Declared, h.Table, h.Fillers
	}
	return m, text, err
}

// steps returns the skeleton's header and steps.
func (c *common) steps() (header certificate.Header, steps []certificate.Step, err error) {
	r, err := certificate.NewReader(bytes.NewReader(c.skeleton))
	if err != nil {
		return header, nil, err
	}
	for _, err = r.Classes(); err == nil; {
		var s *certificate.Step
		if s, err = r.Step(); err == nil {
			kept := *s
			kept.Weights, kept.Limits, kept.Rows, kept.Others = slices.Clone(s.Weights), slices.Clone(s.Limits), slices.Clone(s.Rows), slices.Clone(s.Others)
			steps = append(steps, kept)
		}
	}
	if !errors.Is(err, io.EOF) {
		return header, nil, err
	}
	return r.Header, steps, nil
}
