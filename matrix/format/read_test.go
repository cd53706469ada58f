package format_test

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/matrix/format"
)

type options = matrix.Reading

func nexus(dimensions, settings, rows string) string {
	return "#NEXUS\nbegin data;\ndimensions " + dimensions + ";\nformat " + settings + ";\nmatrix\n" + rows + "\n;\nend;\n"
}

func TestSamples(t *testing.T) {
	for _, c := range []struct{ file, format, want, declared, marks string }{
		{"sample.lines", "lines", "0 1 1 0 _ 1 / 0 1 _ 0 1 1 / 1 1 0 0 é 1 / 0 1 1 0 0 1", "[]", "[{* 1} {? 1}]"},
		{"sample.csp", "csp", "A C G T A / A C _ T T / G C G T A", "[[A C G T]]", "[{* 1}]"},
		{"sample.fasta", "fasta", "alpha first sample: A C G T A C G T _ _ / béta: A C G T A C G A A C / gamma: A C _ T T C G T A _", "[]", "[{- 1} {? 1} {N 1} {R 1}]"},
		{"sample.aln", "clustal", "alpha: M K V _ L E Q W / beta: M K V I L E Q _ / gamma: M R _ I L _ E W", "[]", "[{- 3} {X 1}]"},
		{"sample.sto", "stockholm", "alpha/1-7: A C G U _ A G G / beta/2-8: A C _ U G A G _", "[]", "[{- 1} {. 1} {N 1}]"},
		{"sample.phy", "phylip", "H. sapiens: A C G T A C G _ T T G A / Pan: A C G T A C G T T T _ A / Gorilla: A C _ T A C G A C T G A", "[]", "[{- 1} {? 1} {N 1}]"},
		{"sample.nex", "nexus", "Ursus arctos: 0 1 _ 2 1 0 / Canis: 0 _ 2 _ 1 0 / Felis: 1 _ _ 0 0 1", "[[0 1 2]]", "[{? 2} {{…} 2} {- 1}]"},
		{"sample.arff", "arff", "mon: light rain 3 / tue: _ 0 / wed: clear _", "[[clear light rain snow] []]", "[{? 2}]"},
		{"alleles.tsv", "tsv", "s1: 1 7 _ / s2: _ 7 2 / s3: 3 _ 2", "[]", "[{- 1} {0 1} {LNF 1}]"},
		{"survey.csv", "csv", "Zoë: north yes no 4.5 1 / Björn: south no _ 3 2 / Chloé: north yes yes _ 1 / " +
			"Dan: east _ no 4.5 12 / Eve: south no no 2.25 2 / Finn: north yes yes 3 1", "[]", "[{ 1} {? 1} {NA 1}]"},
	} {
		t.Run(c.file, func(t *testing.T) {
			f := knownFile{path: filepath.Join("testdata", c.file)}.read(t)
			got := []string{f.Format, show(f.Matrix), fmt.Sprint(f.Matrix.Declared), fmt.Sprint(f.Marks)}
			for k, want := range []string{c.format, c.want, c.declared, c.marks} {
				if got[k] != want {
					t.Errorf("got  %s\nwant %s", got[k], want)
				}
			}
			if len(f.Matrix.Fillers) < 2 {
				t.Errorf("fillers %q leave none to spare for a dummy", f.Matrix.Fillers)
			}
			for _, name := range []string{c.file, "out.csv", "out.tsv.gz", "out.arff", "out.xlsx"} {
				roundTrip(t, f, name)
			}
		})
	}
}

func TestReading(t *testing.T) {
	for _, c := range []struct {
		about, name, content string
		options              options
		want                 string
		note                 string // part of a note that must be there
	}{
		{"comments and stray space", "-", "# a, b\n 01*\t\n\n1?0", options{}, "0 1 _ / 1 _ 0", ""},
		{"lines keep case and dashes", "-", "aA-\nAa-\n", options{}, "a A - / A a -", ""},
		{"own marks replace the usual", "-", "0*x\n1?x\n", options{Missing: []string{"x"}}, "0 * _ / 1 ? _", ""},
		{"signs are not FASTA", "-", "><=\n<<=\n", options{}, "> < = / < < =", ""},
		{"one column of digits is not .csp", "-", "1\n1\n1\n0\n1\n", options{}, "1 / 1 / 1 / 0 / 1", ""},
		{"content before extension", "x.csv", ">a\nAC\n>b\nAG\n", options{}, "a: A C / b: A G", ""},
		{"undeclared .csp symbol", "-", "2\n1\n3\n0\n1\n012\n", options{}, "0 1 2", `"2"`},

		{"protein keeps N", "-", ">a\nMNX*\n>b\nEBZJ\n", options{}, "a: M N _ _ / b: E _ _ _", "--type dna"},
		{"ninety percent plain bases", "-", ">a\nACGTACGTAR\n", options{}, "a: A C G T A C G T A _", "--type protein"},
		{"fewer are protein", "-", ">a\nACGTACGTRR\n", options{}, "a: A C G T A C G T R R", "protein"},
		{"type overrides", "-", ">a\nACGN\n", options{Type: "protein"}, "a: A C G N", ""},
		{"gaps are one symbol", "-", ">a\nA-.~?\n", options{Gaps: "symbol"}, "a: A - - - _", ""},
		{"marks ignore case", "-", ">a\nANn-\n", options{Missing: []string{"n"}}, "a: A _ _ -", ""},
		{"commas in a name", "-", ";old comment\n>a, b\nAC GT\n>c, d\nAC\nGA\n", options{}, "a, b: A C G T / c, d: A C G A", ""},
		{"relaxed sequential", "-", "2 4\na_very_long_name AC\nGT\nb ACG\nA\n", options{}, "a_very_long_name: A C G T / b: A C G A", ""},
		{"numbered taxa", "-", "2 3\n1 010\n2 011\n", options{}, "1: 0 1 0 / 2: 0 1 1", ""},
		{"two layouts", "x.phy", "2 4\nA CC\nG T\nT G\nA AA\n", options{}, "A: C C G T / T: G A A A", "--format phylip-relaxed-interleaved"},
		{"layout named", "-", "2 4\nA CC\nG T\nT G\nA AA\n", options{Format: "phylip-interleaved"}, "A: C C T G / G: T A A A", ""},
		{"Clustal names that repeat", "-", "CLUSTAL\n\na AC\nb AC\nb AG\n\na T\nb T\nb A\n", options{}, "a: A C T / b: A C T / b: A G A", ""},
		{"match character", "-", nexus("ntax=2 nchar=4", "matchchar=. datatype=dna", "a AN\nGT\nb ..c."), options{}, "a: A _ G T / b: A _ C T", ""},
		{"interleaved NEXUS", "-", nexus("ntax=2 nchar=3", "interleave", "a 01\nb 1?\n\na 0\nb 1"), options{}, "a: 0 1 0 / b: 1 _ 1", ""},
		{"own marks and equates", "-", nexus("ntax=1 nchar=5", `missing=x symbols="0~2" equate="a={01} b=2"`, "'it''s' XAb(1)-"), options{}, "it's: _ _ 2 1 -", `"-"`},
		{"respected case", "-", nexus("ntax=2 nchar=2", `respectcase symbols="a A"`, "x aA y Aa"), options{}, "x: a A / y: A a", ""},

		{"the paper's first figure", "x.csv", "0,β,4.2,>,1\n-,β,*,>,0\n-,α,4.2,<,1\n", options{}, "0 β 4.2 > 1 / - β _ > 0 / - α 4.2 < 1", "--header"},
		{"a first cell like a FASTA name", "-", ">50,a\n<50,a\n", options{}, ">50 a / <50 a", ""},
		{"two columns of numbers", "-", "2 3\n1 2\n3 1\n", options{}, "2 3 / 1 2 / 3 1", "space"},
		{"aligned with spaces", "-", "id   q1  q2\nann   y   n\n bob  y\t?\n", options{}, "ann: y n / bob: y _", ""},
		{"comments in a table", "-", "# made by, well, a script\n0,1\n#1,1\n#end\n", options{}, "0 1 / #1 1", "2 comment lines"},
		{"bars", "-", "a|b\nb|b\n", options{}, "a b / b b", "bar"},
		{"decimal commas", "-", "1,5;2,5\n1,5;3,5\n", options{}, "1,5 2,5 / 1,5 3,5", "--separator"},
		{"Excel's hint", "-", "sep=,\na;b,c\na;b,d\n", options{}, "a;b c / a;b d", ""},
		{"quotes", "-", "\"a,b\", \"c\"\"d\" \n\"a,b\",\"e\nf\"\n", options{}, "a,b c\"d / a,b e\nf", ""},
		{"title", "-", "Survey 2024\n\nq1,q2\n0,1\n1,1\n", options{}, "0 1 / 1 1", "title"},
		{"title with a comma", "-", "Survey, spring 2024\nq1,q2,q3\n0,1,0\n1,1,0\n", options{}, "0 1 0 / 1 1 0", "title"},
		{"title with a comma above semicolons", "-", "Survey, spring\nq1;q2\n0;1\n1;1\n", options{}, "0 1 / 1 1", "title"},
		{"padded title and empty rows", "-", "Survey,,\n,,\nq1,q2,q3\n0,1,0\n,,\n1,1,\n", options{}, "0 1 0 / 1 1 _", "empty"},
		{"a sparse first row is no title", "-", "1,,\n0,1,0\n1,1,0\n", options{}, "1 _ _ / 0 1 0 / 1 1 0", ""},
		{"R's missing corner", "-", "\"q1\" \"q2\"\n\"1\" 0 1\n\"2\" 1 NA\n", options{}, "1: 0 1 / 2: 1 _", "short"},
		{"a data frame's labels", "-", ",0,1\n0,0,1\n1,1,1\n", options{}, "0: 0 1 / 1: 1 1", ""},
		{"letters above numbers", "-", "a,b,c\n0,1,0\n1,1,0\n", options{}, "0 1 0 / 1 1 0", "--no-header"},
		{"names without a header", "-", "s1,A,C\ns2,A,G\n", options{}, "s1: A C / s2: A G", "--no-names"},
		{"separator at each line's end", "-", "q1,q2,\n0,1,\n1,1,\n", options{}, "0 1 / 1 1", ""},
		{"no header", "-", "q1,q2\n0,1\n", options{Header: new(false), NoNames: true}, "q1 q2 / 0 1", ""},
		{"names and ignored columns", "-", "a,who,b,c\n0,x,1,2\n1,y,1,3\n", options{Names: "who", Ignore: []string{"c", "1"}}, "x: 1 / y: 1", ""},
		{"near spellings warn", "-", "1,yes\n1,Yes\n", options{}, "1 yes / 1 Yes", "--fold"},
		{"fold works by column", "-", "1,yes,1.0\n1.0,YES,01\n1e0,no,10\n", options{Fold: true}, "1 yes 1.0 / 1 yes 1.0 / 1 no 10", ""},
		{"fold does not round", "-", "9007199254740993,a\n9007199254740992,a\n", options{Fold: true}, "9007199254740993 a / 9007199254740992 a", ""},
		{"summary row", "-", "id,q\nann,1\nTotal,1\n", options{}, "ann: 1 / Total: 1", "summary"},
		{"GrapeTree", "-", "#Strain\ta\tb\nx\t-1\t2\ny\tN\tINF-*2\n", options{}, "x: _ 2 / y: _ 2", "negative"},
		{"alleles with a point", "-", "FILE\ta\nx\t0.0\ny\t2.0\n", options{}, "x: 0.0 / y: 2.0", `kept "0.0" among`},
		{"preset declined", "-", "FILE\ta\nx\t0\ny\t-\n", options{Preset: "none"}, "x: 0 / y: -", ""},
		{"hashes", "-", "x,00ff00ff00ff00ff,0\ny,00FF00FF00FF00FF,7\n", options{Preset: "cgmlst"}, "x: 00ff00ff00ff00ff _ / y: 00FF00FF00FF00FF 7", ""},
		{"ARFF escapes and weights", "-", "@relation r\n@attribute a{'x\\'y','5%'}\n@data\n'x\\'y', {2}\n'5%'\nz\n", options{}, "x'y / 5% / z", `"z"`},
	} {
		t.Run(c.about, func(t *testing.T) {
			f := mustRead(t, c.name, c.content, c.options)
			if got := show(f.Matrix); got != c.want {
				t.Errorf("got  %s\nwant %s\nnotes %q", got, c.want, f.Notes)
			}
			wantMention(t, strings.Join(f.Notes, "\n"), c.note)
			roundTrip(t, f, c.name)
		})
	}
}

func TestRefusals(t *testing.T) {
	const arff = "@relation r\n@attribute a {x,y}\n@attribute b {x,y}\n"
	for _, c := range []struct {
		content string
		options options
		line    int
		mention string
	}{
		{"", options{}, 0, "empty"},
		{" \n\n", options{}, 0, "empty"},
		{"# only a comment\n", options{}, 0, "no cells"},
		{"010\n01\n", options{}, 2, "2 characters, but the first row has 3"},
		{"My title\n01010101\n01010100\n", options{}, 1, "white space"},
		{"01\n0\x001\n", options{}, 2, "binary"},
		{"é1\n\xe91\n", options{}, 2, "UTF-8"},
		{"\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\x03\x4b\x4c", options{}, 0, "cut off"},
		{"2\n3\n2\n0\n1\n01\n10\n", options{}, 7, "declares 3 rows, but has 2"},
		{">a\nACG\n>b\nAC\n>c\nACG\n", options{}, 3, `"b": its length is 2, but that of "a" is 3`},
		{">a\nACG\n>b\n", options{}, 3, "length is 0"},
		{">a\nACG>b\nACG\n", options{}, 2, "inside the sequence"},
		{"Title\n>a\nACG\n>b\nACG\n", options{}, 1, "Title"},
		{"CLUSTAL W\n\na AC\nb AC\n\na GT\n", options{}, 0, `"b": its length is 2`},
		{"# STOCKHOLM 1.0\na AC\nb AC\n", options{}, 3, "cut off"},
		{"# STOCKHOLM 1.0\na AC\n//\n# STOCKHOLM 1.0\n", options{}, 4, "of its own"},
		{"3 4\na ACGT\nb ACGT\n", options{}, 3, "declares 3 rows, but has 2"},
		{"2 4\na ACGT\nb ACG\n", options{}, 3, `"b": its length is 3`},
		{nexus("ntax=2 nchar=3", "gap=-", "a 01\nbb 011"), options{}, 6, `"a": its length is 2`},
		{nexus("ntax=3 nchar=1", "gap=-", "a 0\nb 1"), options{}, 8, "NTAX"},
		{nexus("ntax=1 nchar=1", "transpose", "a 0"), options{}, 4, "TRANSPOSE"},
		{nexus("ntax=1 nchar=1", "gap=-", "a [0"), options{}, 6, "never closed"},
		{"#NEXUS\nbegin data; dimensions ntax=1 nchar=1; matrix a 0", options{}, 2, "cut off"},
		{"#NEXUS\nbegin trees; end;", options{}, 0, "no DATA"},
		{"0,1,0\n0,1\n1,1,0\n", options{}, 2, "2 cells, but line 1 has 3"},
		{"0,1\n0,1,0\n1,1,0\n", options{}, 2, "3 cells, but line 1 has 2"},
		{"a,b\n\"c,d\ne,f\n", options{}, 2, "never closed"},
		{"id,q1\n", options{}, 1, "no rows"},
		{"id,q1\nx,1\nid,q1\ny,1\n", options{}, 3, "repeats the header"},
		{"q1,q2\n0,1\n", options{Ignore: []string{"q3"}}, 0, `no column "q3"`},
		{"q1,q2\n0,1\n", options{Ignore: []string{"1", "2"}}, 0, "no column is left"},
		{arff, options{}, 3, "before @data"},
		{arff + "@data\nx,y\nx\n", options{}, 6, "1 cell, but the file declares 2"},
		{arff + "@data\n{2 x}\n", options{}, 5, "sparse"},
		{"01\n", options{Format: "fastq"}, 0, "choose from"},
		{"01\n", options{Gaps: "yes"}, 0, "--gaps"},
		{">a\nAC\n", options{Ignore: []string{"1"}}, 0, "--ignore is for tables"},
		{"##fileformat=VCFv4.2\n#CHROM\tPOS\n1\t2\n", options{}, 0, "VCF"},
		{"@read1\nACGT\n+\nIIII\n", options{}, 0, "FASTQ"},
		{"@r1\nACG\n+r1\nIII\n", options{}, 0, "FASTQ"},
		{"\x89PNG\r\n\x1a\n", options{}, 0, "PNG"},
		{"((a,b),c);\n", options{}, 0, "Newick"},
		{"{\"rows\": 1}\n", options{}, 0, "JSON"},
		{"PK\x03\x04 and no more", options{}, 0, "cut off"},
	} {
		f, err := read("in.txt", c.content, c.options)
		fault, ok := errors.AsType[*format.Error](err)
		switch {
		case err == nil:
			t.Errorf("%q read as %s", c.content, show(f.Matrix))
		case !ok || fault.File != "in.txt" || fault.Line != c.line:
			t.Errorf("%q: %v, want line %d", c.content, err, c.line)
		default:
			wantMention(t, err.Error(), c.mention)
		}
	}
}

func TestAbsentFile(t *testing.T) {
	if _, err := format.ReadFile(filepath.Join(t.TempDir(), "absent.csv"), format.Options{}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v", err)
	}
}
