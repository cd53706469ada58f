package format

import (
	"bytes"
)

func isClustalHeader(line []byte) bool {
	program, rest := cutWord(line)
	if bytes.HasPrefix(program, []byte("CLUSTAL")) && (len(rest) > 0 || len(program) <= len("CLUSTALW2")) {
		return true
	}
	return bytes.Contains(rest, []byte("multiple sequence alignment")) && line[0] != '>' && line[0] != '#' ||
		bytes.Contains(rest, []byte("alignment in ClustalW format"))
}

func parseClustal(r *reader) (grid, error) {
	if header, _ := r.nextLine(); !isClustalHeader(header) {
		return nil, r.errorf("expected a first line such as \"CLUSTAL W\", but found %s", quoted(header)).hint("if this is not Clustal, give --format")
	}
	b := newBlocks(newSequences(r))
	firstBlock := true
	for raw, ok := r.text.Line(); ok; raw, ok = r.text.Line() {
		line := trim(raw)
		switch {
		case len(bytes.Trim(line, "*:.+ \t")) == 0:
			b.outdate(raw) // the marks of conserved columns
		default:
			// A block ends where its first name comes again, blank line or not.
			name, cells := cutWord(line)
			firstBlock = firstBlock && (b.names == nil || b.names[0] != string(name))
			if err := b.addClustalLine(name, cells, firstBlock); err != nil {
				return nil, err
			}
		}
	}
	return b.finish()
}

func (b *blocks) addClustalLine(name, cells []byte, firstBlock bool) error {
	if _, seen := b.rowsNamed[string(name)]; !seen && !firstBlock {
		return b.r.errorf("the name is not in the first block").in(string(name))
	}
	if len(cells) == 0 {
		return b.r.errorf("the line has a name but no sequence").in(string(name)).hint("is the file cut off?")
	}
	// A count of residues may follow the cells.
	if space := bytes.LastIndexAny(cells, " \t"); space >= 0 && isDigits(cells[space+1:]) {
		b.outdate(cells[space:])
		cells = cells[:space]
	}
	row, err := b.row(name, firstBlock)
	if err != nil {
		return err
	}
	return b.add(row, cells)
}

// outdate marks text that will no longer be true once the holes are filled.
func (c *characters) outdate(text []byte) {
	if c.r.locate {
		c.stale = append(c.stale, c.r.spanOf(text))
	}
}

func renderClustal(d *document) ([]byte, error) {
	names, longest, err := d.namedSequences()
	if err != nil {
		return nil, err
	}
	out := []byte("CLUSTAL W multiple sequence alignment\n\n")
	for first, columns := 0, len(d.rows[0]); first < columns; first += lineWidth {
		out = append(out, '\n')
		for i, row := range d.rows {
			out = appendSequence(out, names[i], longest+5, row[first:min(first+lineWidth, columns)])
		}
	}
	return out, nil
}
