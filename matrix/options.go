package matrix

import (
	"iter"
	"slices"
	"strconv"
)

// Hole marks a cell of a [Column] that holds none of its options.
const Hole = -1

// A Column is a column as a problem sees it: the symbols that the centre may
// take there, and which of them each row holds.
type Column struct {
	// Options is never empty. It begins with the Held symbols that some row
	// holds, in the order in which they first appear.
	Options []string
	Held    int
	// Cells has, for each row, an index into Options or Hole.
	Cells []int32
	// Dummies lists the rows whose Hole is the dummy and not a missing cell.
	Dummies []int32
}

// Columns yields each column of p in turn. The Column is only on loan: the
// caller must neither change nor keep it.
func (p Problem) Columns() iter.Seq2[int, *Column] {
	return func(yield func(int, *Column) bool) {
		labeller := newLabeller(p)
		for j, symbols := range p.Matrix.Columns() {
			if !yield(j, labeller.label(j, symbols)) {
				return
			}
		}
	}
}

type labeller struct {
	Problem
	column   Column
	labels   []int32 // by symbol
	labelled []Symbol
	// everywhere holds the symbols that are options of every column.
	everywhere []string
	// isOption holds the column's options, once they are too many to search.
	isOption map[string]bool
}

const (
	unlabelled = Hole - 1
	dummyLabel = Hole - 2
)

func newLabeller(p Problem) *labeller {
	m := p.Matrix
	l := &labeller{Problem: p, labels: slices.Repeat([]int32{unlabelled}, len(m.texts))}
	l.column.Cells, l.isOption = make([]int32, m.rows), map[string]bool{}
	if dummy := slices.Index(m.texts, p.Dummy); dummy >= 0 {
		l.labels[dummy] = dummyLabel
	}
	l.labels[Missing] = Hole
	if p.Farthest && !m.Table {
		l.everywhere = m.seenAnywhere()
	}
	return l
}

func (l *labeller) label(j int, symbols []Symbol) *Column {
	column := &l.column
	column.Options, column.Dummies, l.labelled = column.Options[:0], column.Dummies[:0], l.labelled[:0]
	labels, cells := l.labels, column.Cells[:len(symbols)]
	for i, symbol := range symbols {
		label := labels[symbol]
		if label < Hole {
			label = l.labelRare(i, symbol)
		}
		cells[i] = label
	}
	for _, symbol := range l.labelled {
		labels[symbol] = unlabelled
	}
	column.Held = len(column.Options)
	if l.Farthest || column.Held == 0 {
		l.addUnheldOptions(j)
	}
	return column
}

// labelRare labels a dummy, or a symbol that is new to the column.
func (l *labeller) labelRare(row int, symbol Symbol) int32 {
	if l.labels[symbol] == dummyLabel {
		l.column.Dummies = append(l.column.Dummies, int32(row))
		return Hole
	}
	l.labels[symbol] = int32(len(l.labelled))
	l.labelled = append(l.labelled, symbol)
	l.column.Options = append(l.column.Options, l.Matrix.texts[symbol])
	return l.labels[symbol]
}

// addUnheldOptions adds every other symbol that a farthest centre may take.
// For a near centre none is better than a held one, so a filler is enough.
func (l *labeller) addUnheldOptions(j int) {
	clear(l.isOption)
	var declared []string
	if lists := l.Matrix.Declared; len(lists) > 0 {
		declared = lists[min(j, len(lists)-1)]
	}
	for _, list := range [][]string{l.Alphabet, declared, l.everywhere} {
		for _, text := range list {
			if l.Farthest || len(l.column.Options) == 0 {
				l.add(text)
			}
		}
	}
	for k, fillers := 0, l.Matrix.Fillers; len(l.column.Options) == 0; k++ {
		if k < len(fillers) {
			l.add(fillers[k])
		} else {
			l.add(strconv.Itoa(k - len(fillers) + 1))
		}
	}
}

func (l *labeller) add(text string) {
	if text != "" && text != l.Dummy && !l.has(text) {
		l.column.Options = append(l.column.Options, text)
	}
}

func (l *labeller) has(text string) bool {
	const few = 32
	if len(l.column.Options) <= few {
		return slices.Contains(l.column.Options, text)
	}
	for _, option := range l.column.Options[len(l.isOption):] {
		l.isOption[option] = true
	}
	return l.isOption[text]
}

// seenAnywhere returns the symbols that some cell holds, in order of their text.
func (m *Matrix) seenAnywhere() []string {
	seen := make([]bool, len(m.texts))
	var texts []string
	for _, row := range m.Rows() {
		for _, symbol := range row {
			if !seen[symbol] {
				seen[symbol] = true
				texts = append(texts, m.texts[symbol])
			}
		}
	}
	slices.Sort(texts)
	return texts
}
