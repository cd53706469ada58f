package matrix

// Reading holds the options that decide which matrix a file becomes. The zero
// value leaves every choice to the reader. A certificate records them, so that
// its file can be read the same way again.
type Reading struct {
	// Format names the file's format, such as "fasta" or "csv".
	Format string `json:"format,omitempty"`
	// Preset is "cgmlst" for allele tables.
	Preset string `json:"preset,omitempty"`
	// Missing, unless nil, replaces the format's marks for a missing cell.
	Missing []string `json:"missing,omitzero"`
	// Gaps is "symbol" to count a gap as a symbol instead of a missing cell.
	Gaps string `json:"gaps,omitempty"`
	// Type says what kind of sequence an alignment holds: "dna", "rna",
	// "protein", or "text" for characters that are taken as they stand.
	Type string `json:"type,omitempty"`
	// Separator parts a table's cells: "comma", "semicolon", "tab", "bar" or "space".
	Separator string `json:"separator,omitempty"`
	// Sheet is the workbook's sheet to read, by name or by number from 1.
	Sheet string `json:"sheet,omitempty"`
	// Header says whether a table's first row names its columns.
	Header *bool `json:"header,omitempty"`
	// Names is the column, by name or by number from 1, that names a table's rows.
	Names string `json:"names,omitempty"`
	// NoNames says that no column names the rows.
	NoNames bool `json:"no_names,omitempty"`
	// Ignore lists the columns, by name or by number from 1, to leave out.
	Ignore []string `json:"ignore,omitempty"`
	// Fold merges symbols that differ only in case or in a number's spelling.
	Fold bool `json:"fold,omitempty"`
}
