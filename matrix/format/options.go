package format

import (
	"cmp"
	"slices"
	"strings"
)

// normalised checks the options and resolves their synonyms.
func (o Options) normalised() (Options, error) {
	if o.MaxCells < 0 {
		return o, errorf("--max-cells must be positive, not %d", o.MaxCells)
	}
	o.MaxCells = cmp.Or(o.MaxCells, DefaultMaxCells)
	if o.NoNames && o.Names != "" {
		return o, errorf("--names and --no-names contradict each other")
	}
	for _, s := range separators {
		if o.Separator == string(s.char) || o.Separator == `\t` && s.char == '\t' {
			o.Separator = s.name
		}
	}
	for _, option := range []struct {
		flag    string
		value   *string
		choices []string
	}{
		{"--format", &o.Format, append(Names(), phylipVariants()...)},
		{"--preset", &o.Preset, []string{presetAlleles, presetNone}},
		{"--gaps", &o.Gaps, []string{"missing", gapsAsSymbol}},
		{"--type", &o.Type, []string{typeDNA, typeRNA, typeProtein, typeText}},
		{"--separator", &o.Separator, separatorNames()},
	} {
		value := strings.ToLower(*option.value)
		value = cmp.Or(synonyms()[value], value)
		if value != "" && !slices.Contains(option.choices, value) {
			return o, errorf("%s cannot be %s", option.flag, quoted(*option.value)).
				hint("choose from %s", strings.Join(option.choices, ", "))
		}
		*option.value = value
	}
	return o, nil
}

func synonyms() map[string]string {
	return map[string]string{
		"nucleotide": typeDNA, "nucleotides": typeDNA, "nt": typeDNA, "aa": typeProtein,
		"spaces": "space", "pipe": "bar",
	}
}

// checkFits refuses an option that the format would silently ignore.
func (o Options) checkFits(c codec) error {
	for _, option := range []struct {
		flag, serves string
		given, fits  bool
	}{
		{"--preset", "tables", o.Preset == presetAlleles, c.table},
		{"--header", "tables", o.Header != nil && *o.Header, c.table},
		{"--names", "tables", o.Names != "", c.table},
		{"--ignore", "tables", len(o.Ignore) > 0, c.table},
		{"--separator", "CSV and TSV", o.Separator != "", c.name == "csv" || c.name == "tsv"},
		{"--sheet", "workbooks", o.Sheet != "", c.name == "xlsx"},
		{"--type", "alignments", o.Type != "", c.alignment()},
	} {
		if option.given && !option.fits {
			return errorf("%s is for %s, but the file reads as %s", option.flag, option.serves, c.name).
				hint("drop it, or name the format with --format")
		}
	}
	return nil
}
