package main

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/matrix/format"
)

// A peerModel is a problem as peers.py reads it.
type peerModel struct {
	Rows     int         `json:"rows"`
	Columns  int         `json:"columns"`
	Outliers int         `json:"outliers"`
	Farthest bool        `json:"farthest"`
	Classes  []peerClass `json:"classes"`
}

// A peerClass stands for the columns that are equal but for their symbols' names.
type peerClass struct {
	Size    int     `json:"size"`
	Options int     `json:"options"`
	Cells   []int32 `json:"cells"`
}

// problemAsRead learns from a certificate how rmc reads a file, and reads it so.
func (b *bench) problemAsRead(ctx context.Context, in instance) (p matrix.Problem, err error) {
	_, output, err := b.solve(ctx, in, "--time-limit", "1ms", "--certificate", "-")
	if err != nil {
		return p, err
	}
	reader, err := certificate.NewReader(bytes.NewReader(output))
	if err != nil {
		return p, err
	}
	file, err := format.ReadFile(in.path, format.Options{Reading: reader.Header.Reading})
	if err != nil {
		return p, err
	}
	switch p = (matrix.Problem{Matrix: file.Matrix, Question: reader.Header.Problem}); {
	case certificate.Digest(p.Matrix) != reader.Header.Digest:
		return p, errors.New("the program under test reads the file differently from this source")
	case p.Local || p.Dummy != "":
		return p, errors.New("the peers have no model for --local or --dummy")
	}
	return p, nil
}

func newPeerModel(p matrix.Problem) peerModel {
	m := peerModel{Outliers: p.MaxOutliers(), Farthest: p.Farthest}
	m.Rows, m.Columns = p.Matrix.Size()
	classOf := map[string]int{}
	var key []byte
	for _, column := range p.Columns() {
		key = binary.AppendVarint(key[:0], int64(len(column.Options)))
		for _, cell := range column.Cells {
			key = binary.AppendVarint(key, int64(cell))
		}
		class, seen := classOf[string(key)]
		if !seen {
			class = len(m.Classes)
			classOf[string(key)] = class
			m.Classes = append(m.Classes, peerClass{Options: len(column.Options), Cells: append([]int32(nil), column.Cells...)})
		}
		m.Classes[class].Size++
	}
	return m
}
