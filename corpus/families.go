package corpus

import "github.com/rmc/rmc/matrix"

const (
	hole         = uint8(matrix.Missing)
	clauseLength = 3
)

func (g *generator) independent() { g.fillIndependently(0, g.Rows) }

func (g *generator) fillIndependently(firstRow, endRow int) {
	cells := g.cells[firstRow*g.Columns : endRow*g.Columns]
	g.randomize(cells)
	g.erase(cells)
}

// planted gives every row the same number of holes, and changes known cells only.
func (g *generator) planted() {
	centre := make([]uint8, g.Columns)
	g.randomize(centre)
	for i := range g.Rows {
		row, columns := g.row(i), g.someColumns(g.Distance+g.holesPerRow())
		copy(row, centre)
		g.mutate(row, columns[:g.Distance])
		for _, j := range columns[g.Distance:] {
			row[j] = hole
		}
	}
}

// tree derives each row from a random earlier one, and erases cells only afterwards.
func (g *generator) tree() {
	g.randomize(g.row(0))
	for i := 1; i < g.Rows; i++ {
		copy(g.row(i), g.row(g.random.IntN(i)))
		g.mutate(g.row(i), g.someColumns(g.Distance))
	}
	g.erase(g.cells[:g.Rows*g.Columns])
}

// clauses has a column for each variable and a row for each clause. A centre
// within 2 of a row makes one of its three literals true.
func (g *generator) clauses() {
	for i := range g.Rows {
		for _, j := range g.someColumns(clauseLength) {
			g.row(i)[j] = g.symbol()
		}
	}
}

func (g *generator) symbol() uint8 { return uint8(1 + g.random.IntN(g.Symbols)) }

func (g *generator) randomize(cells []uint8) {
	for k := range cells {
		cells[k] = g.symbol()
	}
}

func (g *generator) erase(cells []uint8) {
	if g.Missing == 0 {
		return
	}
	for k := range cells {
		if g.random.Float64() < g.Missing {
			cells[k] = hole
		}
	}
}

// mutate gives a row another symbol in each of some columns.
func (g *generator) mutate(row []uint8, columns []int32) {
	for _, j := range columns {
		row[j] = uint8(1 + (int(row[j])+g.random.IntN(g.Symbols-1))%g.Symbols)
	}
}

// someColumns returns distinct random columns, which are valid until the next call.
func (g *generator) someColumns(count int) []int32 {
	for k := range count {
		other := k + g.random.IntN(g.Columns-k)
		g.order[k], g.order[other] = g.order[other], g.order[k]
	}
	return g.order[:count]
}
