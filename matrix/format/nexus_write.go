package format

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/rmc/rmc/matrix"
)

// edits also mends a FORMAT command that fails to declare the matrix's states,
// since stricter programs refuse such a file.
func (p *nexusParser) edits(f *File, completed *matrix.Matrix) []edit {
	edits := p.characters.edits(f, completed)
	if p.format == (span{}) || p.datatype() != "standard" {
		return edits
	}
	symbols := p.declaredSymbols()
	declared, sound := f.spelling.symbols(symbols), p.settings["datatype"] != ""
	for _, symbol := range textsOf(completed)[1:] {
		if !slices.Contains(declared, symbol) && (symbol != "-" || f.spelling.gaps == "") {
			symbols, sound = append(symbols, symbol), false
		}
	}
	if sound {
		return edits
	}
	settings := maps.Clone(p.settings)
	delete(settings, "data")
	delete(settings, "datatype")
	settings["symbols"] = strings.Join(symbols, "")
	command := " datatype=standard"
	for _, key := range slices.Sorted(maps.Keys(settings)) {
		command += " " + nexusSetting(key, settings[key])
	}
	return append(edits, edit{p.format, command + ";"})
}

func nexusSetting(key, value string) string {
	switch {
	case value == "":
		return key
	case key == "symbols" || strings.ContainsAny(value, endsOfWord+`'"`):
		return key + `="` + strings.ReplaceAll(value, `"`, `""`) + `"`
	}
	return key + "=" + value
}

func renderNEXUS(d *document) ([]byte, error) {
	if _, err := d.sequences(); err != nil {
		return nil, err
	}
	names, longest := make([]string, len(d.rows)), 0
	for i := range names {
		names[i] = nexusName(d.name(i))
		longest = max(longest, len(names[i]))
	}
	out := fmt.Appendf(nil, "#NEXUS\nbegin data;\ndimensions ntax=%d nchar=%d;\nformat %s missing=? gap=-;\nmatrix\n", len(d.rows), len(d.rows[0]), nexusDatatype(d))
	for i, row := range d.rows {
		out = appendSequence(out, names[i], longest+1, row)
	}
	return append(out, ";\nend;\n"...), nil
}

func nexusDatatype(d *document) string {
	// Programs hold a molecular matrix to its alphabet.
	alphabets := map[string]string{typeDNA: "-ACGT", typeRNA: "-ACGU", typeProtein: "-" + aminoAcids}
	symbols := strings.Join(slices.Sorted(slices.Values(d.symbols())), "")
	standard := "datatype=standard " + nexusSetting("symbols", strings.ReplaceAll(symbols, "-", ""))
	if d.checkSequences() != nil {
		return "respectcase " + standard
	}
	if datatype := cmp.Or(d.sequenceType, typeDNA); strings.Trim(strings.ToUpper(symbols), alphabets[datatype]) == "" {
		return "datatype=" + datatype
	}
	return standard
}

func nexusName(name string) string {
	name = strings.ReplaceAll(name, "\n", " ")
	if !strings.ContainsAny(name, " \t()[]{}/\\,;:=*'\"`+-<>") {
		return name
	}
	return "'" + strings.ReplaceAll(name, "'", "''") + "'"
}
