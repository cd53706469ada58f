package format_test

import (
	"strings"
	"testing"
)

func TestWarnings(t *testing.T) {
	const moreHeader = "more of the header"
	for _, c := range []struct {
		about, content, note string
		wanted               bool
	}{
		{"a missing mark is no heading", "name,a,b\nal,yes,NA\nbo,,1\ncy,no,2\n", moreHeader, false},
		{"a value that recurs is no heading", "name,a,b\nal,yes,no\nbo,?,?\ncy,yes,no\n", moreHeader, false},
		{"words above holes", "name,a,b\nal,red,big\nbo,?,?\ncy,blue,small\n", moreHeader, false},
		{"labels above numbers", "id,a,b\nwho,age,height\nal,30,170\nbo,40,180\n", moreHeader, true},
		{"questions above words", "id,a,b\nwho,Tea?,Milk?\nal,yes,no\nbo,no,no\ncy,yes,yes\ndi,no,no\n", moreHeader, true},
		{"Qualtrics", "id,Q1\nResponse ID,Tea?\n" + `"{""ImportId"":""id""}","{""ImportId"":""QID1""}"` + "\nR_1,yes\nR_2,no\n", moreHeader, true},
		{"codes for no answer", "id,a,b\nal,1,.\nbo,-99,2\n", `kept ".", "-99"`, true},
		{"addresses", "id,Email,a\nal,al@x,1\nbo,bo@x,1\n", `"Email" counts as data`, true},
		{"an identifier in camel case", "a,ResponseId,b\n1,R_1,1\n1,R_2,1\n", `"ResponseId" counts as data`, true},
		{"names in the last column", "a,house\n1,Al\n1,Bo\n2,Cy\n1,Di\n2,Ed\n1,Fay\n1,Gil\n2,Hal\n", `"house" counts as data`, true},
		{"a word that repeats", "a,house\n1,Al\n1,Bo\n2,Cy\n1,Di\n2,Ed\n1,Fay\n1,Bo\n2,Hal\n", "counts as data", false},
		{"sequences beside names", "a ACGTN\nb AC-TA\n", "seems to hold sequences", true},
		{"words beside names", "a cats\nb tags\n", "seems to hold sequences", false},
		{"bare DNA with holes", "ACGTN\nAC-TA\n", "N and - count as symbols", true},
		{"bare DNA in both cases", "ACGT\nacgt\n", "case matters", true},
		{"plain bare DNA", "ACGT\nAC?A\n", "DNA", false},
		{"other letters", "aA-\nAa-\n", "DNA", false},
	} {
		t.Run(c.about, func(t *testing.T) {
			notes := strings.Join(mustRead(t, "-", c.content, options{}).Notes, "\n")
			if strings.Contains(notes, c.note) != c.wanted {
				t.Errorf("a note with %q is wanted: %t; got:\n%s", c.note, c.wanted, notes)
			}
		})
	}
}

func TestOwnMarksWarnOfTheUsualOnes(t *testing.T) {
	f := mustRead(t, "-", "id,a,b\nal,99,NA\nbo,1,2\n", options{Missing: []string{"99"}})
	wantMention(t, strings.Join(f.Notes, "\n"), `kept "NA" among the symbols, since --missing replaces`)
}
