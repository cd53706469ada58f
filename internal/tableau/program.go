package tableau

import (
	"math"
	"slices"

	"github.com/rmc/rmc/internal/kernel"
	"github.com/rmc/rmc/internal/simplex"
)

// A program is the integer program that a tableau was made from. It never
// changes, so copies share it.
//
// Its first variables are defined by an equation each: room, less the signed
// sum of the other variables. They are the slacks of the model's rows, which
// also gain the objective, and then the keys of the classes with more than two options.
type program struct {
	lp    *simplex.LP
	level int
	// rows names the model row of each slack.
	rows      []int32
	variables []variable
	// signs has each variable's coefficients in the slacks' equations.
	signs     []int8
	equations int
	// height and width are the numbers of rows and columns, padded.
	height, width int
}

// A variable is an option's count less its origin, which keeps the floats small.
type variable struct {
	option, origin int32
	// key is the option that makes up for it. In a class with more than two
	// options that is a variable too, guard. Keys and slacks have neither.
	key, guard int32
}

const (
	slack, objective, none = -1, -1, -1
	unlimited              = 1 << 29
	// Beyond these sizes a sweep costs more than a pivot of the LP.
	mostRows, mostColumns, mostCells = 256, 1<<kernel.PlaceBits - 2*kernel.SingleLanes, 64 << 10
	// spareRows is how many keys can have a row at once, at the least.
	spareRows = 8
)

func (p *program) signsOf(v int32) []int8 { return p.signs[int(v)*p.height:][:p.height] }

// New returns the tableau of a solved LP without cuts, or nil if it would be large.
func New(lp *simplex.LP, level int) *Tableau {
	m, columns := lp.Model(), lp.Variables()-lp.Classes()
	if rows := kernel.Height(m.Rows); rows > mostRows || columns > mostColumns || rows*columns > mostCells {
		return nil
	}
	counts := lp.Rounded()
	loads, tight := lp.Loads(counts), lp.Tight()
	p := &program{lp: lp.Clone(), level: level}
	for row, rise := range rises(lp, counts) {
		if int(loads[row]+rise) > level {
			p.rows, p.variables = append(p.rows, int32(row)), append(p.variables, variable{option: slack, guard: none})
		} else if slices.Contains(tight, int32(row)) {
			return nil
		}
	}
	keys := lp.Classes() - lp.Pairs()
	p.equations = len(p.rows) + keys
	p.height, p.width = kernel.Height(len(p.rows)+min(keys, spareRows)), kernel.Pad(columns+2, kernel.SingleLanes)
	p.variables = append(p.variables, make([]variable, keys+columns)...)
	p.signs = make([]int8, len(p.variables)*p.height)
	t := &Tableau{program: p, scratch: p.newScratch(), floats: make([]float32, 4*p.height+2*p.width)}
	t.cells, t.integers = make([]float32, (columns+1)*p.height), make([]int32, 2*len(p.variables)+p.equations+p.height+columns+1)
	t.carve(len(p.rows), columns+1)
	for equation, row := range p.rows {
		t.room[equation], t.most[equation] = int32(level)-loads[row], unlimited
	}
	if !t.enter(t.fill(counts), tight) {
		return nil
	}
	t.Work += int64(len(t.cells) + 2*m.Options)
	return t
}

// rises returns no less than each row's load can rise from a centre.
func rises(lp *simplex.LP, counts []int32) []int32 {
	m := lp.Model()
	rises := make([]int32, m.Rows)
	for v := range int32(lp.Variables()) {
		option := lp.Variable(v)
		rise := max(m.Gain*(option.Least-counts[option.Option]), m.Gain*(option.Most-counts[option.Option]))
		for _, row := range m.Holders(option.Option) {
			rises[row] += rise
		}
	}
	return rises
}

// fill sets up the basis of all slacks and keys, at the point counts. It returns
// the columns of the LP's basic variables.
func (t *Tableau) fill(counts []int32) (basics []int) {
	m := t.lp.Model()
	equationOf := slices.Repeat([]int{-1}, m.Rows)
	for equation, row := range t.rows {
		equationOf[row] = equation
	}
	define := func(v int32, option simplex.Variable, key, guard int32) {
		origin := counts[option.Option]
		t.variables[v], t.least[v], t.most[v] = variable{option.Option, origin, key, guard}, option.Least-origin, option.Most-origin
	}
	charge := func(v, option int32, sign int8) {
		for _, row := range m.Holders(option) {
			if equation := equationOf[row]; equation >= 0 {
				t.signsOf(v)[equation] += sign * int8(m.Gain)
			}
		}
	}
	j := 0
	for class := range t.lp.Classes() {
		first, end := t.lp.Class(class)
		key, guard := t.lp.Variable(t.lp.Key(class)), int32(none)
		if end-first > 2 {
			guard = int32(len(t.rows) + class - t.lp.Pairs())
			define(guard, key, none, none)
		}
		for other := first; other < end; other++ {
			option, v := t.lp.Variable(other), int32(t.equations+j)
			if option.Option == key.Option {
				continue
			}
			define(v, option, key.Option, guard)
			charge(v, option.Option, +1)
			charge(v, key.Option, -1)
			for equation, sign := range t.signsOf(v) {
				t.columnOf(j)[equation] = float32(-sign)
			}
			if t.nonbasic[j], t.side[j] = v, 1; t.lp.IsBasic(other) {
				basics = append(basics, j)
			} else if t.most[v] == 0 {
				t.side[j] = -1
			}
			j++
		}
	}
	for equation := range t.basic {
		t.place(equation, int32(equation))
		t.value[equation] = float32(t.room[equation])
	}
	return basics
}

// enter pivots the objective and some columns in, each for the slack of a tight
// row. It reports whether the pivots were large enough.
func (t *Tableau) enter(basics []int, tight []int32) bool {
	last := len(t.nonbasic) - 1
	for equation := range t.rows {
		t.columnOf(last)[equation] = 1
	}
	var rows []int
	for _, id := range tight {
		rows = append(rows, slices.Index(t.rows, id))
	}
	objectiveRow := rows[0]
	t.nonbasic[last] = objective
	for _, j := range slices.Insert(basics, 0, last) {
		best := 0
		for k, row := range rows {
			if column := t.columnOf(j); math.Abs(float64(column[row])) > math.Abs(float64(column[rows[best]])) {
				best = k
			}
		}
		row, v := rows[best], t.nonbasic[j]
		if t.loadRow(row); math.Abs(float64(t.rate[j])) < kernel.SmallestPivot {
			return false
		}
		t.exchange(row, j, 0, 0)
		t.nonbasic[j], t.side[j], t.basic[row] = int32(row), 1, v
		rows = slices.Delete(rows, best, best+1)
	}
	t.moveToTop(objectiveRow)
	for j := len(t.nonbasic) - 1; j >= 0; j-- {
		if t.cost[j] = t.columnOf(j)[0]; t.least[t.nonbasic[j]] == t.most[t.nonbasic[j]] {
			t.settle(j)
		}
	}
	return true
}

func (t *Tableau) moveToTop(objectiveRow int) {
	swap := func(byRow []float32) { byRow[0], byRow[objectiveRow] = byRow[objectiveRow], byRow[0] }
	swap(t.value)
	swap(t.norm)
	for j := range t.nonbasic {
		swap(t.columnOf(j))
	}
	t.basic[objectiveRow], t.basic[0] = t.basic[0], objective
	t.low[0], t.high[0] = -unlimited, unlimited
	for row := 1; row < len(t.basic); row++ {
		t.place(row, t.basic[row])
	}
}
