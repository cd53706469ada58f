package format

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
)

type separator struct {
	name string
	char byte
}

// separators is in order of preference, for a file that fits several.
var separators = [...]separator{{"tab", '\t'}, {"semicolon", ';'}, {"comma", ','}, {"bar", '|'}, {"space", ' '}}

func separatorNames() []string {
	var names []string
	for _, s := range separators {
		names = append(names, s.name)
	}
	return names
}

func separatorNamed(name string) separator { return separators[slices.Index(separatorNames(), name)] }

// widths counts the cells of each record of the sample, were it split at sep.
func (sep separator) widths(s sample) []int {
	var widths []int
	inQuotes := false
	for _, line := range s.lines {
		if !inQuotes {
			widths = append(widths, 1)
		}
		if sep.char == ' ' {
			line = trim(line)
		}
		if count := bytes.Count(line, []byte{sep.char}); !inQuotes && bytes.IndexByte(line, '"') < 0 && (sep.char != ' ' || count == 0) {
			widths[len(widths)-1] += count
			continue
		}
		atStart := true
		for k, c := range line {
			switch {
			case c == '"' && (inQuotes || atStart || strings.IndexByte("\",;|\t", line[k-1]) >= 0):
				inQuotes = !inQuotes
			case c == sep.char && !inQuotes && (c != ' ' || !atStart):
				widths[len(widths)-1]++
			}
			atStart = c == sep.char || atStart && c == ' '
		}
	}
	return widths
}

// fit is high if sep gives all records one width, a little less for each title
// that it needs to pass over, 1 if it at least splits half of them, and otherwise 0.
func (sep separator) fit(s sample) int {
	widths := sep.widths(s)
	split := 0
	for _, width := range widths {
		if width > 1 {
			split++
		}
	}
	titles := slices.IndexFunc(widths, func(width int) bool { return width > 1 })
	switch {
	case titles < 0:
		return 0
	case split*2 >= len(widths) && slices.Min(widths[titles:]) == slices.Max(widths[titles:]):
		return 2 + max(0, maxTitles-titles)
	case split*2 > len(widths), split*2 == len(widths) && sep.char != ' ':
		return 1
	}
	return 0
}

// candidates lists the separators that fit the sample best.
func candidates(s sample, format string) []separator {
	if declared, ok := declaredSeparator(s.line(0)); ok {
		return []separator{declared}
	}
	if data := s.without("#"); len(data.lines) > 0 || format == "" {
		s = data
	}
	// Tabs that only trail the rows of a lines file separate nothing.
	innerTab := slices.ContainsFunc(s.lines, func(line []byte) bool { return bytes.IndexByte(trim(line), '\t') >= 0 })
	var best []separator
	bestFit := 1
	for _, sep := range separators {
		if sep.char == '\t' && !innerTab && format != "tsv" || sep.char == ' ' && len(best) > 0 {
			continue
		}
		switch fit := sep.fit(s); {
		case fit > bestFit:
			best, bestFit = []separator{sep}, fit
		case fit == bestFit:
			best = append(best, sep)
		}
	}
	return best
}

func guessSeparator(s sample, format string) (separator, bool) {
	if best := candidates(s, format); len(best) > 0 {
		return best[0], true
	}
	return separator{}, false
}

// declaredSeparator reads the line "sep=;" that Excel honours.
func declaredSeparator(line []byte) (separator, bool) {
	char, declares := bytes.CutPrefix(line, []byte("sep="))
	for _, sep := range separators {
		if declares && string(char) == strings.TrimSpace(string(sep.char)) {
			return sep, true
		}
	}
	return separator{}, false
}

func (r *reader) settleSeparator() {
	if r.options.Separator != "" {
		return
	}
	best := candidates(r.sample(), r.Format)
	switch {
	case r.Format == "tsv" && (len(best) == 0 || best[0].char != ' '):
		r.options.Separator = "tab"
	case len(best) == 0:
		r.options.Separator = "comma"
	default:
		r.options.Separator = best[0].name
		if len(best) > 1 || best[0].char == ' ' || best[0].char == '|' {
			r.note("read as a table with its cells split at each %s; --separator or --format overrides", best[0].name)
		}
	}
}

// parseDelimited reads CSV and TSV.
func parseDelimited(r *reader) (grid, error) {
	r.settleSeparator()
	sep := separatorNamed(r.options.Separator)
	s := &splitter{table: newTable(r), separator: sep.char, quotes: `"`}
	s.write = func(text string, _, _ int) string { return csvField(text, sep.char) }
	blanks, comments := 0, 0
	for line, ok := r.text.Line(); ok; line, ok = r.text.Line() {
		if _, declares := declaredSeparator(trim(line)); declares && r.rows == 0 {
			continue
		}
		if s.isComment(line) {
			comments++
			continue
		}
		number := r.line()
		if err := s.split(line); err != nil {
			return nil, err
		}
		if s.isBlank() {
			blanks += min(1, len(s.cells)-s.open-1)
			s.dropRecord()
		} else if err := s.endRecord(number); err != nil {
			return nil, err
		}
	}
	if blanks > 0 {
		r.note("skipped %s of empty cells; a row that is to count needs a mark such as ? in it", plural(blanks, "row"))
	}
	if comments > 0 {
		r.note("skipped %s starting with #; a cell that starts so needs quotes around it", plural(comments, "comment line"))
	}
	return s.table, nil
}

// isComment passes over "# a remark", but not over a header such as "#Name,a,b".
func (s *splitter) isComment(line []byte) bool {
	text := trim(line)
	if len(text) < 2 || text[0] != '#' {
		return false
	}
	cells := bytes.Count(line, []byte{s.separator}) + 1
	if s.r.rows > 0 && cells == s.widest {
		return false
	}
	return cells == 1 || text[1] == ' ' && (s.separator != '\t' || s.r.rows > 0) || text[1] == '#'
}

func csvField(text string, separator byte) string {
	likeComment := strings.HasPrefix(text, "# ") || strings.HasPrefix(text, "##")
	if text == "" && separator == ' ' || likeComment || strings.ContainsAny(text, "\",;|\t\n"+string(separator)) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

func renderCSV(d *document) ([]byte, error) { return renderDelimited(d, cmp.Or(d.separator, ',')), nil }

func renderTSV(d *document) ([]byte, error) { return renderDelimited(d, '\t'), nil }

func renderDelimited(d *document, separator byte) []byte {
	var out []byte
	for _, row := range d.table().records() {
		for j, text := range row {
			if j > 0 {
				out = append(out, separator)
			}
			if len(row) == 1 {
				separator = ' ' // with no other separator in the file, a bare space would pass for one
			}
			out = append(out, csvField(text, separator)...)
		}
		out = append(out, '\n')
	}
	return out
}
