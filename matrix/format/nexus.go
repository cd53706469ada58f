package format

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A nexusParser reads the first DATA or CHARACTERS block.
type nexusParser struct {
	nexusLexer
	*blocks
	r             *reader
	taxa, columns int
	settings      map[string]string // of the FORMAT command
	format        span              // where they stand
	// equates spells out the characters that stand for others.
	equates map[rune]string
	// match stands for the first row's cell in its column, and firstRow is kept for it.
	match    rune
	firstRow []rune
}

func parseNEXUS(r *reader) (grid, error) {
	p := &nexusParser{nexusLexer: nexusLexer{r: r}, r: r}
	p.blocks = newBlocks(newCharacters(r, p.spelling))
	if word, _ := p.word(endsOfWord); !strings.EqualFold(word, "#NEXUS") {
		return nil, r.errorf("expected #NEXUS, but found %s", quoted(word)).hint("if this is not NEXUS, give --format")
	}
	for block := ""; ; {
		if p.take(';') {
			continue
		}
		command, ok := p.word(endsOfWord)
		var err error
		switch command, inData := strings.ToLower(command), isDataBlock(block); {
		case !ok && (inData || p.open > 0):
			return nil, p.errEnd("its MATRIX")
		case !ok:
			return nil, errorf("the file has no DATA or CHARACTERS block with a MATRIX")
		case command == "begin":
			block, _ = p.word(endsOfWord)
		case command == "dimensions" && (inData || strings.EqualFold(block, "taxa")):
			err = p.readDimensions()
		case command == "format" && inData:
			err = p.readFormat()
		case command == "matrix" && inData:
			return p.readMatrix()
		default:
			if command == "eliminate" && inData {
				r.note("line %d: ELIMINATE is not applied, so every character counts", r.line())
			}
			p.skipCommand()
		}
		if err != nil {
			return nil, err
		}
	}
}

func isDataBlock(name string) bool {
	return strings.EqualFold(name, "data") || strings.EqualFold(name, "characters")
}

func (p *nexusParser) readDimensions() error {
	settings := p.readSettings()
	for _, size := range []struct {
		key  string
		into *int
	}{{"ntax", &p.taxa}, {"nchar", &p.columns}} {
		if text, given := settings[size.key]; given {
			n, err := strconv.ParseInt(text, 10, 32)
			if err != nil || n < 1 {
				return p.r.errorf("%s is %s, not a positive number", strings.ToUpper(size.key), quoted(text))
			}
			*size.into = int(n)
		}
	}
	return p.r.checkSize(p.r.line(), int64(p.taxa), int64(p.taxa)*int64(p.columns))
}

// isOn reads a setting such as INTERLEAVE, which may be bare or have a value.
func (p *nexusParser) isOn(key string) bool {
	value, given := p.settings[key]
	return given && !strings.EqualFold(value, "no") && !strings.EqualFold(value, "false")
}

func (p *nexusParser) datatype() string {
	return strings.ToLower(cmp.Or(p.settings["datatype"], p.settings["data"], "standard"))
}

func (p *nexusParser) readFormat() error {
	p.format.start = p.r.text.Offset(p.rest)
	p.settings = p.readSettings()
	p.format.end = p.r.text.Offset(p.rest)
	for _, key := range []string{"transpose", "tokens", "nolabels", "items", "statesformat"} {
		if p.isOn(key) && !strings.EqualFold(p.settings[key], "states") && !strings.EqualFold(p.settings[key], "statespresent") {
			return p.r.errorf("rmc does not read a matrix with %s", strings.ToUpper(key)).hint("export it with a named row a taxon and a character a state")
		}
	}
	switch datatype := p.datatype(); {
	case datatype == "continuous":
		return p.r.errorf("rmc does not read continuous characters")
	case strings.HasPrefix(datatype, "mixed") && p.r.options.Type == "":
		return p.r.errorf("the characters are of mixed types").hint("--type says how to read them all")
	}
	for _, key := range []string{"missing", "gap", "matchchar"} {
		if value, given := p.settings[key]; given && !isCharacter(value) {
			return p.r.errorf("%s is %s, not one character", strings.ToUpper(key), quoted(value))
		}
	}
	for _, char := range p.settings["matchchar"] {
		p.match = char
	}
	return p.readEquates(p.settings["equate"])
}

// readEquates reads a list such as "R={AG} U=T".
func (p *nexusParser) readEquates(list string) error {
	p.equates = map[rune]string{}
	for list = strings.TrimSpace(list); list != ""; list = strings.TrimSpace(list) {
		key, rest, _ := strings.Cut(list, "=")
		key, rest = strings.TrimSpace(key), strings.TrimSpace(rest)
		var meaning string
		if strings.HasPrefix(rest, "{") || strings.HasPrefix(rest, "(") {
			meaning, list = severalStates, rest[max(1, strings.IndexAny(rest, "})")+1):]
		} else {
			meaning, list, _ = strings.Cut(rest, " ")
		}
		if !isCharacter(key) || !isCharacter(meaning) {
			return p.r.errorf("EQUATE must give one character a meaning, as in \"R={AG}\"")
		}
		char := []rune(key)[0]
		p.equates[char] = meaning
		if !p.isOn("respectcase") {
			p.equates[unicode.ToUpper(char)], p.equates[unicode.ToLower(char)] = meaning, meaning
		}
	}
	return nil
}

// declaredSymbols reads SYMBOLS, in which "0~3" is a range.
func (p *nexusParser) declaredSymbols() []string {
	list := strings.Join(strings.Fields(p.settings["symbols"]), "")
	var symbols []string
	for k, char := range list {
		if char == '~' && k > 0 && k+1 < len(list) && list[k-1] < list[k+1] && list[k+1] < '~' {
			for between := list[k-1] + 1; between < list[k+1]; between++ {
				symbols = append(symbols, string(between))
			}
		} else {
			symbols = append(symbols, string(char))
		}
	}
	return symbols
}

func (p *nexusParser) spelling(census) (spelling, string) {
	r := p.r
	if datatype := cmp.Or(synonyms()[p.datatype()], p.datatype()); slices.Contains([]string{typeDNA, typeRNA, typeProtein}, datatype) {
		r.options.Type = cmp.Or(r.options.Type, datatype)
	}
	s, fillers := spelling{anyCase: !p.isOn("respectcase")}, plainFillers
	p.declared = p.declaredSymbols()
	if r.options.Type != "" {
		// For molecules, SYMBOLS adds to the usual ones.
		if s, fillers = sequenceSpelling(r.options.Type); p.declared != nil && r.options.Type != typeText {
			p.declared = append(strings.Split(fillers, ""), p.declared...)
		}
	}
	gap := p.settings["gap"]
	for _, mark := range []string{cmp.Or(p.settings["missing"], "?"), gap} {
		if s.anyCase {
			mark = strings.ToUpper(mark)
		}
		s.missing = append(s.missing, mark)
	}
	s.gaps += s.missing[len(s.missing)-1]
	if p.declared == nil && r.options.Type == "" {
		p.presumed = strings.Split("0"+plainFillers, "")
	}
	return s, fillers
}
