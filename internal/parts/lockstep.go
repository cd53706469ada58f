package parts

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/internal/certfile"
)

// A lockstep walks several copies of one skeleton together, and takes a filled
// subtree wherever one of them has it. It holds a line of each in memory.
type lockstep struct {
	out io.Writer
	// stopped has the parts that stay open, and whether each ran out of time.
	stopped map[string]bool
}

// A cursor is a certificate with its current line, which is nil after the last.
type cursor struct {
	certfile.Source
	reader *certfile.Reader
	line   []byte
}

func (c *cursor) advance() (err error) {
	if c.line, err = c.reader.Line(); errors.Is(err, io.EOF) {
		return nil
	}
	return c.Blame(c.reader.Blame(err))
}

func (c *cursor) isOpen() bool {
	_, isOpen := openTag(c.line)
	return isOpen
}

// run merges the pieces. Where two fill a node differently, the earlier one wins.
func (l *lockstep) run(ctx context.Context, w io.Writer, pieces []piece) error {
	cursors := make([]*cursor, len(pieces))
	for k, p := range pieces {
		file, err := p.Open()
		if err != nil {
			return err
		}
		defer file.Close()
		cursors[k] = &cursor{Source: p.Source}
		if cursors[k].reader, err = certfile.NewReader(ctx, file); err != nil {
			return p.Blame(err)
		}
	}
	l.out = w
	return l.subtrees(cursors, 1)
}

// subtrees merges the next few subtrees, at whose start all the cursors stand.
func (l *lockstep) subtrees(cursors []*cursor, pending int) error {
	for ; pending > 0; pending-- {
		for _, c := range cursors {
			if err := c.advance(); err != nil {
				return err
			}
		}
		leader := l.leader(cursors)
		if leader.line == nil {
			return nil // a local proof ends when its rows do
		}
		if err := writeLine(l.out, leader.line); err != nil {
			return err
		}
		below := children(leader.line)
		followers, err := sameAs(leader, cursors)
		if len(followers) == len(cursors) {
			pending += below
		} else if err == nil {
			err = l.subtrees(followers, below)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// leader returns the first cursor that fills the node. If all leave it open, it
// returns the one that knows most of its part, and notes that part.
func (l *lockstep) leader(cursors []*cursor) *cursor {
	if k := slices.IndexFunc(cursors, func(c *cursor) bool { return !c.isOpen() }); k >= 0 {
		return cursors[k]
	}
	leader := slices.MaxFunc(cursors, func(a, b *cursor) int {
		heirFirst := len(nameOf(string(a.line))) - len(nameOf(string(b.line)))
		return cmp.Or(heirFirst, len(a.line)-len(b.line))
	})
	tag, _ := openTag(leader.line)
	l.stopped[nameOf(string(tag))] = strings.HasSuffix(string(tag), stoppedMark)
	return leader
}

// sameAs returns the cursors with the leader's line, and moves the others past their subtrees.
func sameAs(leader *cursor, cursors []*cursor) (same []*cursor, err error) {
	for _, c := range cursors {
		if bytes.Equal(c.line, leader.line) {
			same = append(same, c)
			continue
		}
		for pending := children(c.line); pending > 0 && c.line != nil; pending += children(c.line) - 1 {
			if err := c.advance(); err != nil {
				return nil, err
			}
		}
	}
	return same, nil
}

// children returns how many subtrees follow a line of a tree proof.
func children(line []byte) int {
	switch rule, _, _ := bytes.Cut(line, []byte(" ")); string(rule) {
	case certificate.Leaf.String(), certificate.Open.String():
		return 0
	case "classes", certificate.Fix.String(), certificate.Drop.String(), certificate.Far.String():
		return 1
	}
	return 2
}
