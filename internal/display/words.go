// Package display words results for people, and keeps their text from acting
// on the terminal that shows it.
package display

import (
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// Safe spells out whatever in text is not visible: control characters, such as
// those of a terminal's escapes, marks that reorder text, and invalid UTF-8.
func Safe(text string) string {
	if utf8.ValidString(text) && !strings.ContainsFunc(text, isHidden) {
		return text
	}
	var safe strings.Builder
	for len(text) > 0 {
		char, size := utf8.DecodeRuneInString(text)
		if isHidden(char) || char == utf8.RuneError && size == 1 {
			quoted := strconv.QuoteToASCII(text[:size])
			safe.WriteString(quoted[1 : len(quoted)-1])
		} else {
			safe.WriteRune(char)
		}
		text = text[size:]
	}
	return safe.String()
}

func isHidden(char rune) bool { return !unicode.IsGraphic(char) }

// SafeLines is [Safe] for a message of several lines, which may be indented with tabs.
func SafeLines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = Safe(strings.ReplaceAll(line, "\t", "    "))
	}
	return strings.Join(lines, "\n")
}

// Clip makes text safe, and shortens it to at most most characters.
func Clip(text string, most int) string {
	chars := []rune(Safe(text))
	if len(chars) <= most {
		return string(chars)
	}
	// Names often differ only at their ends.
	tail := most / 3
	return string(chars[:most-tail-1]) + "…" + string(chars[len(chars)-tail:])
}

// Shell quotes text, where it must, as one word of a command.
func Shell(text string) string {
	isSpecial := func(char rune) bool {
		return !unicode.IsLetter(char) && !unicode.IsDigit(char) && !strings.ContainsRune("-_.,/:+", char)
	}
	if text != "" && !strings.ContainsFunc(text, isSpecial) {
		return text
	}
	return "'" + strings.ReplaceAll(Safe(text), "'", `'\''`) + "'"
}

// ShellList spells items as the value of a flag that takes a list.
func ShellList(items []string) string {
	quoted := make([]string, len(items))
	for i, item := range items {
		if quoted[i] = item; strings.ContainsAny(item, `,"`) {
			quoted[i] = `"` + strings.ReplaceAll(item, `"`, `""`) + `"`
		}
	}
	return Shell(strings.Join(quoted, ","))
}

// Count returns a number with its noun, as in "1 row" and "2 rows".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}

// Some joins the first few of items, and counts the rest.
func Some(items []string, most int) string {
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
	}
	return strings.Join(items, ", ")
}

// Duration rounds a time to what a person would say.
func Duration(seconds float64) string {
	switch {
	case seconds < 0.01:
		return fmt.Sprintf("%.1f ms", 1000*seconds)
	case seconds < 1:
		return fmt.Sprintf("%.0f ms", 1000*seconds)
	case seconds < 100:
		return fmt.Sprintf("%.1f s", seconds)
	}
	return (time.Duration(seconds) * time.Second).String()
}
