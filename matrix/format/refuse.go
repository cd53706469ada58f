package format

import (
	"bytes"
	"strings"
)

// A stranger is a format that is recognised only to be refused by name.
type stranger struct{ start, what, hint string }

const (
	unpackIt  = "unpack it first, or use gzip"
	alignIt   = "rmc needs aligned sequences, such as FASTA"
	exportIt  = "export the table as CSV or xlsx"
	convertIt = "convert it to an alignment or a table first"
)

var binaryStrangers = [...]stranger{
	{"\x89PNG", "a PNG image", ""},
	{"\xff\xd8\xff", "a JPEG image", ""},
	{"GIF87a", "a GIF image", ""},
	{"GIF89a", "a GIF image", ""},
	{"II*\x00", "a TIFF image", ""},
	{"MM\x00*", "a TIFF image", ""},
	{"%PDF-", "a PDF document", ""},
	{"\x7fELF", "a program", ""},
	{"\xd0\xcf\x11\xe0", "an old or encrypted Office file (.xls or .doc)", exportIt},
	{"SQLite format 3", "an SQLite database", exportIt},
	{"PAR1\x15", "a Parquet file", exportIt},
	{"\x89HDF", "an HDF5 file", exportIt},
	{"\x93NUMPY", "a NumPy array", exportIt},
	{"BAM\x01", "a BAM file", alignIt},
	{"CRAM\x03", "a CRAM file", alignIt},
	{"BCF\x02", "a BCF file", convertIt},
	{"\x1f\x8b", "gzip inside gzip", "unpack it once"},
	{"\xfd7zXZ", "an xz archive", unpackIt},
	{"\x28\xb5\x2f\xfd", "a zstd archive", unpackIt},
	{"7z\xbc\xaf", "a 7z archive", unpackIt},
	{"Rar!\x1a", "a RAR archive", unpackIt},
}

var textStrangers = [...]stranger{
	{"##fileformat=VCF", "a VCF file", convertIt},
	{"#CHROM\tPOS\t", "a VCF file", convertIt},
	{"##gff-version", "a GFF file", alignIt},
	{"##maf", "a MAF file", convertIt},
	{"#FormatVersion Mauve", "an XMFA file", convertIt},
	{"#mega", "a MEGA file", convertIt},
	{"@HD\t", "a SAM file", alignIt},
	{"@SQ\t", "a SAM file", alignIt},
	{"LOCUS   ", "a GenBank file", alignIt},
	{"!!AA_MULTIPLE", "an MSF file", convertIt},
	{"!!NA_MULTIPLE", "an MSF file", convertIt},
	{"PileUp", "an MSF file", convertIt},
	{">P1;", "a PIR file", convertIt},
	{"HMMER3/", "a HMMER profile", alignIt},
	{"%%MatrixMarket", "a Matrix Market file", exportIt},
	{"<?xml", "an XML document", convertIt},
	{"<!DOCTYPE", "an HTML or XML document", convertIt},
	{"<html", "an HTML page", convertIt},
	{"<svg", "an SVG image", ""},
	{`{\rtf`, "an RTF document", "save it as plain text"},
	{`{"`, "JSON", convertIt},
	{`[{`, "JSON", convertIt},
	{`[[`, "JSON", convertIt},
	{`["`, "JSON", convertIt},
	{"p cnf ", "a DIMACS formula", ""},
	{"version https://git-lfs", "a Git LFS pointer", "fetch the file itself with git lfs pull"},
}

func (s stranger) refuse() error {
	return &Error{Cause: "this is " + s.what + ", which rmc does not read", Hint: s.hint}
}

func refuseBinary(head []byte) error {
	for _, s := range binaryStrangers {
		if bytes.HasPrefix(head, []byte(s.start)) {
			return s.refuse()
		}
	}
	at := func(offset int, magic string) bool {
		return len(head) > offset && bytes.HasPrefix(head[offset:], []byte(magic))
	}
	switch {
	case at(0, "BZh") && at(4, "1AY&SY"):
		return stranger{what: "a bzip2 archive", hint: unpackIt}.refuse()
	case at(257, "ustar\x00"), at(257, "ustar  \x00"):
		return stranger{what: "a tar archive", hint: "unpack it first"}.refuse()
	case at(0, "RIFF") && at(8, "WEBP"):
		return stranger{what: "a WebP image"}.refuse()
	}
	return nil
}

func refuseText(s sample, name string) error {
	first := s.line(0)
	for _, stranger := range textStrangers {
		if hasPrefixFold(first, stranger.start) {
			return stranger.refuse()
		}
	}
	starts := func(k int, prefix string) bool { return bytes.HasPrefix(s.line(k), []byte(prefix)) }
	switch {
	case starts(0, "rmc-certificate/"):
		return &Error{Cause: "this is a certificate, not a matrix", Hint: "check it with 'rmc verify FILE CERTIFICATE'"}
	case starts(0, "@") && starts(2, "+") && bytes.HasPrefix(first[1:], s.line(2)[1:]) && len(first) > 1:
		return stranger{what: "a FASTQ file", hint: alignIt}.refuse()
	case starts(0, "ID   ") && starts(1, "XX"):
		return stranger{what: "an EMBL file", hint: alignIt}.refuse()
	case len(first) == 1 && (starts(0, "{") || starts(0, "[")) && len(s.line(1)) > 1:
		return stranger{what: "JSON", hint: convertIt}.refuse()
	case starts(0, "(") && bytes.HasSuffix(s.line(len(s.lines)-1), []byte(";")):
		return stranger{what: "a Newick tree", hint: alignIt}.refuse()
	case len(s.lines) > 1 && starts(0, "|") && isTableRule(s.line(1)):
		return stranger{what: "a Markdown table", hint: exportIt}.refuse()
	}
	switch ext := extension(name); ext {
	case ".vcf", ".fastq", ".fq", ".sam", ".gff", ".gff3", ".bed", ".json", ".xml", ".html", ".pbm", ".pgm", ".ppm":
		if announcedFormat(s, "") == "" {
			what := "by its name a " + strings.ToUpper(ext[1:]) + " file"
			return stranger{what: what, hint: "if it is something else, say what with --format"}.refuse()
		}
	}
	return nil
}

func isTableRule(line []byte) bool {
	return bytes.Contains(line, []byte("---")) && len(bytes.Trim(line, "|-: ")) == 0
}
