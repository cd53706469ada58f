package format

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
)

// sampleLines is how many lines the guesses about a file's format look at.
const sampleLines = 64

// A sample is the first lines of a file that are not blank.
type sample struct {
	lines [][]byte
	all   bool // the file has no others
}

func (r *reader) sample() sample {
	text, all := r.text.Peek(sampleLines)
	s := sample{all: all}
	comments := 0
	for line := range bytes.Lines(text) {
		cut := !all && !bytes.HasSuffix(line, []byte("\n"))
		if len(s.lines) == sampleLines+comments || cut && len(s.lines) > comments {
			s.all = false
			break
		}
		if len(trim(line)) > 0 {
			s.lines = append(s.lines, bytes.Trim(line, " \n"))
			if line[0] == '#' || line[0] == '%' {
				comments++
			}
		}
	}
	return s
}

// without drops the lines that start with one of marks.
func (s sample) without(marks string) sample {
	s.lines = slices.DeleteFunc(slices.Clone(s.lines), func(line []byte) bool {
		return strings.IndexByte(marks, trim(line)[0]) >= 0
	})
	return s
}

// line returns a trimmed line, or nothing past the end.
func (s sample) line(k int) []byte {
	if k >= len(s.lines) {
		return nil
	}
	return trim(s.lines[k])
}

func (r *reader) chooseFormat() error {
	asked := codecNamed(r.options.Format).name
	if r.text == nil {
		if asked != "" && asked != r.Format {
			return errorf("this is a workbook or a zip archive, not %s", asked).hint("drop --format")
		}
		return nil
	}
	s := r.sample()
	switch {
	case r.text.Err() != nil:
		return r.text.Err()
	case len(s.lines) == 0 && s.all:
		return errorf("the file is empty")
	case asked == "xlsx":
		return errorf("this is text, not an xlsx workbook").hint("drop --format")
	case asked != "":
		r.Format = asked
		return nil
	}
	if err := refuseText(s, r.name); err != nil {
		return err
	}
	r.Format = cmp.Or(announcedFormat(s, formatOfName(r.name)), r.plainFormat(s))
	r.options.Format = r.Format
	return nil
}

// announcedFormat recognises the formats that begin in a way of their own.
func announcedFormat(s sample, byName string) string {
	first := s.line(0)
	switch {
	case hasPrefixFold(first, "#NEXUS"):
		return "nexus"
	case isStockholmHeader(first):
		return "stockholm"
	case isClustalHeader(first):
		return "clustal"
	case looksLikeARFF(s):
		return "arff"
	case looksLikeFASTA(s, byName):
		return "fasta"
	case looksLikePHYLIP(s, byName):
		return "phylip"
	case looksLikeCSP(s.without("#")):
		return "csp"
	}
	return ""
}

// plainFormat chooses between tables and lines, which announce nothing.
func (r *reader) plainFormat(s sample) string {
	byName := formatOfName(r.name)
	separator, found := guessSeparator(s, byName)
	if r.options.Separator != "" {
		separator, found = separatorNamed(r.options.Separator), true
	}
	switch {
	case byName == "lines" && r.options.Separator == "":
		return byName
	case found && separator.char == ' ' && byName != "" && byName != "xlsx":
		// Any text has spaces, so they do not outweigh the extension.
		return byName
	case found && separator.char == '\t':
		return "tsv"
	case found:
		return "csv"
	case byName != "" && byName != "xlsx":
		return byName
	}
	return "lines"
}
