package format

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/rmc/rmc/matrix"
)

func looksLikeARFF(s sample) bool {
	code := s.without("%")
	if len(code.lines) == 0 {
		return len(s.lines) > 0 && !s.all
	}
	return hasPrefixFold(code.line(0), "@relation") || hasPrefixFold(code.line(0), "@attribute")
}

type arffParser struct {
	*splitter
	// defaults holds what a sparse row leaves out: 0, or a nominal's first value.
	defaults []matrix.Symbol
}

func parseARFF(r *reader) (grid, error) {
	p := &arffParser{splitter: &splitter{table: newTable(r), separator: ',', quotes: `'"`, backslashes: true}}
	p.write = func(text string, _, _ int) string { return arffField(text) }
	if err := p.readHeader(); err != nil {
		return nil, err
	}
	for line := range r.lines() {
		if line = withoutARFFComment(line); len(line) == 0 {
			continue
		}
		if err := p.readRow(line); err != nil {
			return nil, err
		}
	}
	p.noteDeclarations()
	return p.table, nil
}

// withoutARFFComment cuts line at a % that is outside quotes and starts a word.
func withoutARFFComment(line []byte) []byte {
	if bytes.IndexByte(line, '%') < 0 {
		return line
	}
	var quote byte
	for k := 0; k < len(line); k++ {
		switch c := line[k]; {
		case quote != 0 && c == '\\':
			k++
		case c == quote:
			quote = 0
		case quote != 0:
		case c == '\'' || c == '"':
			quote = c
		case c == '%' && (k == 0 || strings.IndexByte(" \t}'\"", line[k-1]) >= 0):
			return trim(line[:k])
		}
	}
	return line
}

func (p *arffParser) readHeader() error {
	for line := range p.r.lines() {
		keyword, rest := cutWord(withoutARFFComment(line))
		switch strings.ToLower(string(keyword)) {
		case "", "@relation":
		case "@attribute":
			if err := p.readAttribute(rest); err != nil {
				return err
			}
		case "@data":
			if p.header == nil {
				return p.r.errorf("no @attribute comes before @data")
			}
			return nil
		default:
			return p.r.errorf("expected @attribute or @data, but found %s", quoted(line))
		}
	}
	return p.r.errorf("the file ends before @data")
}

func (p *arffParser) readAttribute(text []byte) (err error) {
	name, kind := text, []byte(nil)
	if len(text) > 0 && (text[0] == '\'' || text[0] == '"') {
		if name, kind, err = p.unquote(text); err != nil {
			return err
		}
		name = bytes.Clone(name)
	} else if end := bytes.IndexAny(text, " \t{"); end >= 0 {
		name, kind = text[:end], text[end:]
	}
	kind = trim(kind)
	var values []string
	word, _ := cutWord(kind)
	switch word := strings.ToLower(string(word)); {
	case strings.HasPrefix(word, "{") && kind[len(kind)-1] == '}':
		if err := p.split(kind[1 : len(kind)-1]); err != nil {
			return err
		}
		values = p.texts(record{start: p.open, width: len(p.cells) - p.open})
		p.dropRecord()
	case word == "string":
		p.mayName = p.mayName || p.header == nil
	case !slices.Contains([]string{"numeric", "real", "integer", "date"}, word):
		return p.r.errorf("attribute %s has the type %s", quoted(name), quoted(kind)).hint("rmc reads {…} on one line, numeric, string and date")
	}
	p.header, p.declared = append(p.header, string(name)), append(p.declared, values)
	p.defaults = append(p.defaults, p.word(append(values, "0")[0]))
	// Two more, and the ignored ones, may turn out not to be the matrix's.
	return p.r.checkSize(p.r.line(), 0, int64(len(p.header)-2-len(p.r.options.Ignore)))
}

func (p *arffParser) readRow(line []byte) error {
	var err error
	if line[0] == '{' {
		err = p.readSparse(line)
	} else {
		if p.r.rows == 0 && len(p.header) > 1 && bytes.IndexByte(line, ',') < 0 {
			p.separator = ' ' // or tabs
			clear(p.recent[:])
		}
		err = p.split(withoutWeight(line))
	}
	if err != nil {
		return err
	}
	if width := len(p.cells) - p.open; width != len(p.header) {
		return p.r.errorf("the row has %s, but the file declares %s", plural(width, "cell"), plural(len(p.header), "attribute"))
	}
	return p.endRecord(p.r.line())
}

// withoutWeight drops the ", {5}" that may follow a row.
func withoutWeight(line []byte) []byte {
	if line[len(line)-1] != '}' {
		return line
	}
	open := bytes.LastIndexByte(line, '{')
	if open <= 0 || !isNumber(string(trim(line[open+1:len(line)-1]))) {
		return line
	}
	return trim(bytes.TrimSuffix(trim(line[:open]), []byte(",")))
}

// readSparse reads a row such as {1 x, 3 ?}, whose columns count from 0.
func (p *arffParser) readSparse(line []byte) error {
	line = withoutWeight(line)
	if len(line) < 2 || line[len(line)-1] != '}' {
		return p.r.errorf("the sparse row has no closing }")
	}
	p.cells = append(p.cells, p.defaults...)
	if p.r.locate {
		p.places = append(p.places, make([]span, len(p.defaults))...)
	}
	previous := -1
	for rest := trim(line[1 : len(line)-1]); len(rest) > 0; {
		index, value := cutWord(rest)
		j, err := strconv.Atoi(string(index))
		if err != nil || j <= previous || j >= len(p.defaults) {
			return p.r.errorf("%s is not the next column of a sparse row", quoted(index)).hint("they ascend from 0 to %d", len(p.defaults)-1)
		}
		if p.cells[p.open+j], rest, _, err = p.field(value); err != nil {
			return err
		}
		if last := len(p.places) - 1; p.r.locate {
			p.places[p.open+j], p.places = p.places[last], p.places[:last]
		}
		previous, rest = j, trim(rest)
	}
	return nil
}

// noteDeclarations reports the first nominal value that its attribute does not declare.
func (p *arffParser) noteDeclarations() {
	if p.r.onlyCounting() {
		return
	}
	p.r.useSpelling(tableSpelling())
	// allowed[word] is one more than the last column in which the word was found in order.
	allowed := make([]int, len(p.words.texts))
	for j, values := range p.declared {
		for _, value := range values {
			allowed[p.word(value)] = j + 1
			if value != "" && value != "?" && p.r.spelling.symbol(value) == "" {
				p.r.note("attribute %s declares %s, which counted as missing; --missing '?' overrides", quoted(p.header[j]), quoted(value))
				return
			}
		}
		for k := j; values != nil && k < len(p.cells); k += len(p.header) {
			word := p.cells[k]
			if allowed[word] != j+1 && p.r.spelling.symbol(p.text(word)) != "" {
				p.r.note("line %d holds %s, which attribute %s does not declare; it is kept as a symbol, unless --missing lists it",
					p.records[k/len(p.header)].line, quoted(p.text(word)), quoted(p.header[j]))
				return
			}
			allowed[word] = j + 1
		}
	}
}

func arffField(text string) string {
	if text != "" && !strings.ContainsAny(text, " \t\n\r,'\"%{}\\") {
		return text
	}
	return "'" + strings.NewReplacer(`\`, `\\`, `'`, `\'`, "\n", `\n`, "\r", `\r`, "\t", `\t`).Replace(text) + "'"
}

func renderARFF(d *document) ([]byte, error) {
	t := d.table()
	out := []byte("@relation rmc\n\n")
	for j := range t.width {
		kind := "string"
		if slices.Contains(t.columns, j) {
			values := newAlphabet()
			for _, row := range t.rows {
				values.number(arffField(row[j]))
			}
			kind = "{" + strings.Join(values.texts[1:], ",") + "}"
		}
		out = fmt.Appendf(out, "@attribute %s %s\n", arffField(t.heading(j)), kind)
	}
	out = append(out, "\n@data\n"...)
	for _, row := range t.rows {
		fields := make([]string, len(row))
		for j, text := range row {
			fields[j] = arffField(text)
		}
		out = fmt.Appendln(out, strings.Join(fields, ","))
	}
	return out, nil
}
