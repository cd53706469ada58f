package corpus

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

	"github.com/rmc/rmc/matrix"
)

// A Recipe describes a random matrix. Equal recipes give equal matrices.
type Recipe struct {
	// Family is the name of one of [Families].
	Family        string
	Rows, Columns int
	// Symbols is the size of the alphabet: 01 for 2, ACGT for 4, the amino acids
	// for 20, and otherwise digits, then letters.
	Symbols int
	// Missing is the share of cells that are missing, from 0 to 1.
	Missing float64
	// Distance is how far a planted row is from the hidden centre, or a tree's
	// row from its parent. The other families have none.
	Distance int
	// Outliers is how many rows of independent cells are added after the Rows.
	Outliers int
	Seed     uint64
}

// A Family is a kind of random matrix.
type Family struct {
	Name, Summary string
	// Typical is a recipe to start from.
	Typical Recipe

	fill func(*generator)
}

// Families returns the families that [Generate] knows.
func Families() []Family {
	families := []Family{
		{"uniform", "independent cells in a few long rows", Recipe{Rows: 20, Columns: 250, Symbols: 4}, (*generator).independent},
		{"dense", "independent cells in many short rows", Recipe{Rows: 100, Columns: 30, Symbols: 2, Missing: 0.2}, (*generator).independent},
		{"planted", "rows at one distance from a hidden centre", Recipe{Rows: 50, Columns: 100, Symbols: 4, Missing: 0.1, Distance: 10}, (*generator).planted},
		{"tree", "rows that descend from one another", Recipe{Rows: 100, Columns: 400, Symbols: 4, Missing: 0.1, Distance: 10}, (*generator).tree},
		{"clauses", "random 3-SAT, with a radius of at most 2 exactly if it is satisfiable", Recipe{Rows: 420, Columns: 100, Symbols: 2}, (*generator).clauses},
	}
	for k := range families {
		families[k].Typical.Family, families[k].Typical.Seed = families[k].Name, 1
	}
	return families
}

// Generate makes the matrix of a recipe, or says what is wrong with the recipe.
func Generate(r Recipe) (*matrix.Matrix, error) {
	var names []string
	for _, family := range Families() {
		if names = append(names, family.Name); family.Name != r.Family {
			continue
		}
		if err := r.validate(); err != nil {
			return nil, err
		}
		g := newGenerator(r)
		family.fill(g)
		g.fillIndependently(r.Rows, r.Rows+r.Outliers)
		return matrix.FromCells(r.Columns, g.cells, append([]string{""}, strings.Split(alphabet(r.Symbols), "")...))
	}
	return nil, fmt.Errorf("there is no family %q; the families are %s", r.Family, strings.Join(names, ", "))
}

const (
	characters = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	mostCells  = math.MaxInt32
)

func alphabet(symbols int) string {
	switch symbols {
	case 4:
		return "ACGT"
	case 20:
		return "ACDEFGHIKLMNPQRSTVWY"
	}
	return characters[:symbols]
}

func (r Recipe) validate() error {
	switch {
	case r.Rows < 1 || r.Columns < 1:
		return fmt.Errorf("a matrix of %d rows and %d columns has no cells", r.Rows, r.Columns)
	case r.Outliers < 0:
		return fmt.Errorf("the number of outliers is %d, but must be 0 or more", r.Outliers)
	case (float64(r.Rows)+float64(r.Outliers))*float64(r.Columns) > mostCells:
		return fmt.Errorf("the matrix would have more than %d cells", mostCells)
	case r.Symbols < 2 || r.Symbols > len(characters):
		return fmt.Errorf("the number of symbols is %d, but must be from 2 to %d", r.Symbols, len(characters))
	case math.IsNaN(r.Missing) || r.Missing < 0 || r.Missing > 1:
		return fmt.Errorf("the share of missing cells is %v, but must be from 0 to 1", r.Missing)
	}
	return r.validateForFamily()
}

func (r Recipe) validateForFamily() error {
	room := r.Columns
	switch r.Family {
	case "planted":
		room -= r.holesPerRow()
	case "tree":
	default:
		if r.Distance != 0 {
			return fmt.Errorf("the family %s has no distance", r.Family)
		}
	}
	switch {
	case r.Distance < 0 || r.Distance > room:
		return fmt.Errorf("the distance is %d, but must be from 0 to %d, the cells that a row has to differ in", r.Distance, room)
	case r.Family == "clauses" && (r.Symbols != 2 || r.Missing != 0 || r.Outliers != 0 || r.Columns < clauseLength):
		return fmt.Errorf("the family clauses has 2 symbols, %d known cells a row and no outliers; choose only its rows and %[1]d or more columns", clauseLength)
	}
	return nil
}

func (r Recipe) holesPerRow() int { return int(math.Round(r.Missing * float64(r.Columns))) }

type generator struct {
	Recipe
	random *rand.Rand
	cells  []uint8
	// order is a permutation of the columns.
	order []int32
}

func newGenerator(r Recipe) *generator {
	g := &generator{Recipe: r, random: rand.New(rand.NewPCG(r.Seed, 0))}
	g.cells, g.order = make([]uint8, (r.Rows+r.Outliers)*r.Columns), make([]int32, r.Columns)
	for j := range g.order {
		g.order[j] = int32(j)
	}
	return g
}

func (g *generator) row(i int) []uint8 { return g.cells[i*g.Columns:][:g.Columns] }
