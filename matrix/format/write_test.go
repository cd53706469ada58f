package format_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/matrix/format"
)

func TestALoneCellWithASpaceIsQuoted(t *testing.T) {
	f := mustRead(t, "-", "@relation r\n@attribute q string\n@data\n?\n'a a'\n", matrix.Reading{})
	if text, err := f.Centre([]string{"a a"}, "centre.csv"); err != nil || string(text) != "q\n\"a a\"\n" {
		t.Errorf("got %q, %v", text, err)
	}
}

func TestCompletedText(t *testing.T) {
	for _, c := range []struct{ about, name, content, out, want string }{
		{"comments and line ends stay", "-", "# two rows\r\n0*\r\n?1\r\n", "-", "# two rows\r\n01\r\n01\r\n"},
		{"case and wrapping stay", "a.fa", ">a x\nac\n-t\n>b\nncgt\n", "b.fa", ">a x\nac\ngt\n>b\nacgt\n"},
		{"the content's format, not the name's", "a.aln", ">a\nA-\n>b\nAc\n", "b.aln", ">a\nAC\n>b\nAc\n"},
		{"stale counts go", "-", "CLUSTAL\n\na A- 1\nb AC 2\n  *\n", "-", "CLUSTAL\n\na AC\nb AC\n\n"},
		{"spellings and ST stay", "-", "FILE\tST\ta\nx\t-\tINF-7\ny\t3\tLNF\n", "-", "FILE\tST\ta\nx\t-\tINF-7\ny\t3\t7\n"},
		{"also in another table", "-", "FILE\tST\ta\nx\t-\tINF-7\ny\t3\tLNF\n", "b.csv", "FILE,ST,a\nx,-,INF-7\ny,3,7\n"},
		{"title and quotes stay", "-", "Title\nid;q\nx; \"a;b\"\ny;\n", "-", "Title\nid;q\nx; \"a;b\"\ny;\"a;b\"\n"},
		{"Excel can read the accents", "-", "id,q\nx,\xe9\ny,NA\n", "-", "\uFEFFid,q\nx,é\ny,é\n"},
		{"sparse rows", "-", "@relation r\n@attribute a {x,'y z'}\n@data\n{0 ?}\n'y z'\n", "-", "@relation r\n@attribute a {x,'y z'}\n@data\n{0 'y z'}\n'y z'\n"},
		{"polymorphisms", "-", nexus("nchar=2", `datatype=standard symbols="01"`, "a {0 1}0 [c]\nb 1?"), "-", nexus("nchar=2", `datatype=standard symbols="01"`, "a 10 [c]\nb 10")},
		{"states get declared", "-", nexus("nchar=2", "gap=-", "a 0-\nb 12"), "-", nexus("nchar=2", `datatype=standard gap=- symbols="021"`, "a 02\nb 12")},
		{"alignment to table", "-", ">a\nac\n>b\nA-\n", "b.csv", "name,1,2\na,A,C\nb,A,C\n"},
		{"lines to alignment", "-", "0*\n11\n", "b.fasta", ">row1\n01\n>row2\n11\n"},
		{"alignment to alignment", "-", ">a x\nac\n>b\nA-\n", "b.phy", " 2 2\na_x       ac\nb         AC\n"},
	} {
		t.Run(c.about, func(t *testing.T) {
			if got := string(roundTrip(t, mustRead(t, c.name, c.content, options{}), c.out)); got != c.want {
				t.Errorf("got  %q\nwant %q", got, c.want)
			}
		})
	}
}

func TestLossyConversionsAreRefused(t *testing.T) {
	for _, c := range []struct{ content, out, mention string }{
		{"1,20\n1,30\n", "b.fasta", "one character a cell"},
		{"aA\nAa\n", "b.sto", "case"},
		{">a\nAC\n>a\nAG\n", "b.sto", "two rows named"},
		{"0,0\n#,1\n", "b.lines", "read back"},
		{"0>\n1>\n", "b.fasta", "read back"},
		{strings.Repeat("0", 20000), "b.xlsx", "16384 columns"},
	} {
		f := mustRead(t, "-", c.content, options{})
		_, _, err := f.Completed(f.Matrix, c.out)
		if err == nil || f.CanWrite(c.out) == nil {
			t.Fatalf("%.20q can be written as %s", c.content, c.out)
		}
		wantMention(t, err.Error(), c.out, c.mention)
	}
}

func TestCompletedRefusesWhatIsNoCompletion(t *testing.T) {
	f := mustRead(t, "-", ">a\nA-\n>b\nAC\n", options{})
	for _, rows := range [][]string{{"AC"}, {"A*", "AC"}, {"AN", "AC"}, {"GC", "AC"}} {
		m, _ := matrix.FromLines(rows...)
		if data, _, err := f.Completed(m, "-"); err == nil {
			t.Errorf("%q was written as %q", rows, data)
		}
	}
}

func TestCompanionsAreReadInTheFilesLight(t *testing.T) {
	const protein, alleles = ">a\nANX\n>b\nAEG\n", "FILE\tST\ta\tb\nx\t1\t7\tLNF\ny\t2\t7\t3\n"
	for _, c := range []struct {
		file    string
		options options
		centre  string
		want    string
	}{
		{protein, options{}, ">consensus\nanG\n", "A N G"},
		{protein, options{}, "aNg", "A N G"},
		{protein, options{}, "A, N, X\n", "A N "},
		{protein, options{}, "a n g\n", "A N G"},
		{protein, options{}, `{"format": "rmc-answer/1", "centre": ["a", "N", "G"]}`, "A N G"},
		{protein, options{}, "AN", "A N"},
		{alleles, options{}, "INF-7\t3", "7 3"},
		{alleles, options{}, "7 3", "7 3"},
		{alleles, options{}, "[7, 3]", "7 3"},
		{alleles, options{}, "FILE\tST\ta\tb\nc\t1\t7\t3\n", "7 3"},
		{alleles, options{}, "a,b\n7,3\n", "7 3"},
		{alleles, options{}, "a,b\n", "a b"},
		{alleles, options{}, "b,a\n3,7\n", "7 3"},
		{"0,1\n1,1\n", options{}, "01\n", "0 1"},
		{"id,q1\nx,yes\ny,no\n", options{}, "yes\n", "yes"},
		{"yes,1.0\nYES,1\n", options{Fold: true}, "Yes,1", "yes 1.0"},
		{"a,b\nb,a\n", options{Format: "lines"}, "a,a\n", "a , a"},
	} {
		got, err := mustRead(t, "-", c.file, c.options).ReadCentre(strings.NewReader(c.centre), "v.txt")
		if err != nil || strings.Join(got, " ") != c.want {
			t.Errorf("%q for %q: got %q (%v), want %s", c.centre, c.file, got, err, c.want)
		}
	}
	f := mustRead(t, "-", "0,1\n1,1\n", options{})
	for _, centre := range []string{"", "0,1\n1,1\n", "0,1\n1,0\n", "01\n11\n", `{"centre": null}`} {
		if got, err := f.ReadCentre(strings.NewReader(centre), "v.txt"); err == nil {
			t.Errorf("%q read as the centre %q", centre, got)
		}
	}
	// A row too many must not pass as a header.
	if m, err := f.ReadCompleted(strings.NewReader("0,0\n0,1\n1,1\n"), "c.csv"); err != nil || show(m) != "0 0 / 0 1 / 1 1" {
		t.Errorf("got %s (%v)", show(m), err)
	}
}

func TestBounds(t *testing.T) {
	m := mustRead(t, "-", ">a one\nA\n>b,c\nA\n>d\nA\n", options{}).Matrix
	for _, text := range []string{"1\n0\n2", "\uFEFF# budgets\r\n1\r\n\r\n0\r\n2\r\n", "name,bound\nd,2\na one,1\n\"b,c\",0\n", "a\t1\nb,c\t0\nd\t2\n"} {
		if got, err := format.ReadBounds(strings.NewReader(text), "b.txt", m); err != nil || !slices.Equal(got, []int{1, 0, 2}) {
			t.Errorf("%q: got %v (%v)", text, got, err)
		}
	}
	for text, want := range map[string]string{
		"":                  "no bounds",
		"1\n2\n":            "line 2: the file ends after 2 bounds, but the matrix has 3 rows",
		"1\n2\n3\n4\n":      "line 4: there are more bounds",
		"1\n-2\n3\n":        "line 2: the bound -2 is negative",
		"1\n2.5\n3\n":       `line 2: the bound "2.5" is not a whole number`,
		"1\n2,5\n3\n":       "line 2: this line and line 1 differ in form",
		"1\n99999999999\n3": "line 2: the bound \"99999999999\" is too large",
		"a,1\ne,1\n":        `line 2: no row is named "e"`,
		"a,1\nd,1\na one,2": "line 3: \"a one\" already has a bound, on line 1",
		"a,1\nd,1\n":        `"b,c" has none`,
	} {
		_, err := format.ReadBounds(strings.NewReader(text), "b.txt", m)
		if err == nil {
			t.Fatalf("%q was accepted", text)
		}
		wantMention(t, err.Error(), "b.txt", want)
	}
}
