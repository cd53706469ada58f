package verify

import (
	"fmt"
	"slices"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/matrix"
)

// Classes is a problem with its columns in checked classes. A centre is then a
// count for each option of each class, and a row's load, which its budget
// limits, is base + gain × (the counts of the options that the row holds).
type Classes struct {
	problem       matrix.Problem
	rows, columns int
	base          []int32
	gain          int64
	// cells[c][i] is the option, within class c, that row i holds, or matrix.Hole.
	cells [][]int32
	size  []int32
	// Class c has the options from first[c] up to first[c+1].
	first   []int32
	classOf []int32 // by option
	// holders, unless nil, has the rows that hold each option.
	holders []rowSet
}

// NewClasses checks that the columns which classOf puts in one class are alike,
// and that those it calls settled have an option that is best for every row.
func NewClasses(p matrix.Problem, classOf []int32) (*Classes, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	c := &Classes{problem: p, gain: -1, first: []int32{0}}
	if c.rows, c.columns = p.Matrix.Size(); len(classOf) != c.columns {
		return nil, fmt.Errorf("the proof has classes for %d columns, but there are %d", len(classOf), c.columns)
	}
	if p.Farthest {
		c.gain = +1
	}
	c.base = make([]int32, c.rows)
	for j, column := range p.Columns() {
		if err := c.place(column, int(classOf[j])); err != nil {
			return nil, fmt.Errorf("column %d: %w", j+1, err)
		}
		c.charge(column)
	}
	c.holders = c.holderSets()
	return c, nil
}

func (c *Classes) place(column *matrix.Column, class int) error {
	options := int32(len(column.Options))
	// Only the farthest centre has options that no row holds, and they cost nothing.
	settled := options == 1 || column.Held < len(column.Options)
	switch {
	case settled != (class == certificate.Settled):
		return fmt.Errorf("it has %d options, %d of them held, so its class cannot be %d", options, column.Held, class+1)
	case settled:
	case class == len(c.cells):
		c.cells = append(c.cells, slices.Clone(column.Cells))
		c.size = append(c.size, 1)
		c.first = append(c.first, c.first[class]+options)
		for range options {
			c.classOf = append(c.classOf, int32(class))
		}
	case class < 0 || class > len(c.cells):
		return fmt.Errorf("class %d is out of order", class+1)
	case !slices.Equal(column.Cells, c.cells[class]):
		return fmt.Errorf("it is not like the other columns of class %d", class+1)
	default:
		c.size[class]++
	}
	return nil
}

// charge adds to each row what the column costs it when the centre takes none of its options.
func (c *Classes) charge(column *matrix.Column) {
	switch single := len(column.Options) == 1; {
	case !c.problem.Farthest:
		for _, i := range column.Dummies {
			c.base[i]++
		}
		if !single {
			for i, cell := range column.Cells {
				c.base[i] += int32(bit(cell != matrix.Hole))
			}
		}
	case single:
		for i := range c.base {
			c.base[i]++
		}
		for _, i := range column.Dummies {
			c.base[i]--
		}
	}
}

// holds reports whether a row holds an option.
func (c *Classes) holds(row, option int32) bool {
	class := c.classOf[option]
	return c.cells[class][row] == option-c.first[class]
}
