package format

import (
	"slices"
	"strings"
)

const (
	presetAlleles = "cgmlst"
	presetNone    = "none"
)

func alleleSpelling() spelling {
	s := tableSpelling()
	s.missing = append(s.missing, "-", "0", "N", "LNF", "PLNF", "PLOT3", "PLOT5", "LOTSC", "NIPH", "NIPHEM", "PAMA", "ALM", "ASM")
	s.alleles, s.negatives = true, true
	return s
}

// alleleOf drops the marks of a newly inferred allele.
func alleleOf(text string) string {
	if allele := strings.TrimPrefix(strings.TrimPrefix(text, "INF-"), "*"); allele != "" {
		return allele
	}
	return text
}

func isNegative(text string) bool { return strings.HasPrefix(text, "-") && isDigits(text[1:]) }

func isSequenceType(heading string) bool {
	return strings.EqualFold(strings.TrimPrefix(heading, "#"), "ST")
}

// isAlleleToolHeader recognises the headers that chewBBACA and GrapeTree write.
func isAlleleToolHeader(header []string) bool {
	return len(header) > 1 && (header[0] == "FILE" || strings.EqualFold(header[0], "#Strain") || strings.EqualFold(header[0], "#Name"))
}

// isAlleleHeader says whether the first row of an allele table names its loci.
func isAlleleHeader(first []string) bool {
	if isNameHeading(first[0]) || isAlleleToolHeader(first) {
		return true
	}
	s := alleleSpelling()
	return !slices.ContainsFunc(first[1:], func(text string) bool {
		allele := s.symbol(text)
		isHash := len(allele) >= 16 && strings.Trim(allele, "0123456789abcdefABCDEF") == ""
		return text != "" && (allele == "" || isDigits(allele) || isHash)
	})
}

func (r *reader) choosePreset() {
	if r.options.Preset == "" && isAlleleToolHeader(r.layout.header) {
		r.options.Preset = presetAlleles
		r.note("the header starts with %s, so this was read as an allele table (--preset cgmlst); --preset none overrides", quoted(r.layout.header[0]))
	}
	if r.options.Preset == presetAlleles {
		r.useSpelling(alleleSpelling())
	}
}

func (r *reader) noteNegatives() {
	cells := 0
	for _, mark := range r.Marks {
		if r.spelling.negatives && isNegative(mark.Text) {
			cells += mark.Cells
		}
	}
	if cells > 0 {
		r.note("counted %s with a negative number as missing; --missing overrides", plural(cells, "cell"))
	}
}
