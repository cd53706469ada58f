package format

import "bytes"

func isStockholmHeader(line []byte) bool {
	return bytes.HasPrefix(line, []byte("#")) && hasPrefixFold(trim(line[1:]), "STOCKHOLM 1.")
}

func parseStockholm(r *reader) (grid, error) {
	b := newBlocks(newSequences(r))
	for line := range r.lines() {
		if line[0] == '#' {
			continue
		}
		if string(line) == "//" {
			if _, more := r.nextLine(); more {
				return nil, r.errorf("the file goes on after the alignment's end").hint("put each alignment in a file of its own")
			}
			return b.finish()
		}
		name, cells := cutWord(line)
		if len(cells) == 0 {
			return nil, r.errorf("expected a name and a sequence, but found %s", quoted(line)).hint("is the file cut off?")
		}
		row, err := b.row(name, false)
		if err == nil {
			err = b.add(row, cells)
		}
		if err != nil {
			return nil, err
		}
	}
	return nil, r.errorf("the file ends without the \"//\" that closes an alignment").hint("is it cut off?")
}

func renderStockholm(d *document) ([]byte, error) {
	names, longest, err := d.namedSequences()
	if err != nil {
		return nil, err
	}
	out := []byte("# STOCKHOLM 1.0\n")
	for i, row := range d.rows {
		out = appendSequence(out, names[i], longest+1, row)
	}
	return append(out, "//\n"...), nil
}
