package vipr

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"strconv"
	"strings"
)

// A checker is a naive reader of the VIPR format, for programs whose variables
// are all integers. It panics at the first thing that is wrong.
type checker struct {
	words     []string
	objective linear
	sense     int // of a bound on the objective: 1 when minimising
	lines     []line
}

type linear map[int]*big.Rat

// A line has the sense -1, 0 or 1 for "at most", "equal" and "at least".
type line struct {
	left    linear
	sense   int
	right   *big.Rat
	assumed map[int]bool
}

func check(text string) (err error) {
	_, text, _ = strings.Cut(text, "\nVER 1.0")
	c := &checker{words: strings.Fields(text)}
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("constraint %d: %v", len(c.lines), cause)
		}
	}()
	c.readProgram()
	goal, reached := c.readClaim()
	c.checkSolutions(reached)
	for range c.section("DER") {
		c.lines = append(c.lines, c.derivation())
	}
	if last := c.lines[len(c.lines)-1]; len(c.words) > 0 || goal != nil && (len(last.assumed) > 0 || !last.implies(*goal)) {
		return errors.New("the last derivation is not the claim")
	}
	return nil
}

func must(holds bool, what string) {
	if !holds {
		panic(what)
	}
}

func (c *checker) word() (word string) {
	word, c.words = c.words[0], c.words[1:]
	return word
}

func (c *checker) number() *big.Rat {
	number, ok := new(big.Rat).SetString(c.word())
	must(ok, "not a number")
	return number
}

func (c *checker) index() int {
	index, err := strconv.Atoi(c.word())
	must(err == nil, "not an index")
	return index
}

func (c *checker) section(name string) int {
	must(c.word() == name, "no "+name)
	return c.index()
}

func (c *checker) linear() linear {
	if c.words[0] == "OBJ" {
		c.word()
		return c.objective
	}
	sum := linear{}
	for range c.index() {
		index := c.index()
		must(sum[index] == nil, "a repeated index")
		sum[index] = c.number()
	}
	return sum
}

func (c *checker) line() line {
	c.word()
	return line{sense: strings.Index("LEG", c.word()) - 1, right: c.number(), left: c.linear(), assumed: map[int]bool{}}
}

func (c *checker) readProgram() {
	variables := c.section("VAR")
	c.words = c.words[variables:]
	must(c.section("INT") == variables, "a variable is not an integer")
	c.words = c.words[variables+1:]
	c.sense = map[string]int{"min": 1, "max": -1}[c.word()]
	c.objective = c.linear()
	constraints := c.section("CON")
	c.word()
	for range constraints {
		c.lines = append(c.lines, c.line())
	}
}

// readClaim returns what must be derived and what a solution must meet, or nil.
func (c *checker) readClaim() (goal, reached *line) {
	must(c.word() == "RTP", "no RTP")
	if c.word() == "infeas" {
		return &line{sense: 1, right: big.NewRat(1, 1)}, nil
	}
	for _, sense := range []int{1, -1} {
		switch {
		case strings.HasSuffix(c.words[0], "inf"):
			c.word()
		case sense == c.sense:
			goal = &line{left: c.objective, sense: sense, right: c.number()}
		default:
			reached = &line{left: c.objective, sense: sense, right: c.number()}
		}
	}
	return goal, reached
}

func (c *checker) checkSolutions(reached *line) {
	if c.section("SOL") == 0 {
		must(reached == nil, "no solution")
		return
	}
	c.word()
	values := c.linear()
	for _, l := range append([]line{*reached}, c.lines...) {
		left := new(big.Rat)
		for variable, value := range values {
			if l.left[variable] != nil {
				left.Add(left, new(big.Rat).Mul(value, l.left[variable]))
			}
		}
		must(left.Cmp(l.right) == 0 || left.Cmp(l.right) == l.sense, "the solution is infeasible")
	}
}

func (c *checker) derivation() line {
	stated := c.line()
	c.word()
	switch rule := c.word(); rule {
	case "asm":
		stated.assumed[len(c.lines)] = true
	case "uns":
		var halves []line
		for range 2 {
			from, assumption := c.lines[c.index()], c.index()
			must(from.implies(stated), "a case falls short")
			for other := range from.assumed {
				stated.assumed[other] = stated.assumed[other] || other != assumption
			}
			halves = append(halves, c.lines[assumption])
		}
		maps.DeleteFunc(stated.assumed, func(_ int, stays bool) bool { return !stays })
		a, b := halves[0], halves[1]
		gap := new(big.Rat).Sub(a.right, b.right)
		must(a.sense*b.sense == -1 && a.left.equal(b.left) && a.left.whole() && a.right.IsInt() &&
			gap.Cmp(big.NewRat(int64(a.sense), 1)) == 0, "the cases are not exhaustive")
	default:
		derived := c.combination(rule == "rnd")
		must(derived.implies(stated), "the combination falls short")
		stated.assumed = derived.assumed
	}
	c.words = c.words[2:]
	return stated
}

func (c *checker) combination(round bool) line {
	sum := line{left: linear{}, right: new(big.Rat), assumed: map[int]bool{}}
	for index, by := range c.linear() {
		l := c.lines[index]
		if sense := l.sense * by.Sign(); sense != 0 {
			must(sum.sense != -sense, "mixed senses")
			sum.sense = sense
		}
		for variable, coefficient := range l.left {
			product := new(big.Rat).Mul(by, coefficient)
			if sum.left[variable] != nil {
				product.Add(product, sum.left[variable])
			}
			sum.left[variable] = product
		}
		sum.right.Add(sum.right, new(big.Rat).Mul(by, l.right))
		maps.Copy(sum.assumed, l.assumed)
	}
	maps.DeleteFunc(sum.left, func(_ int, by *big.Rat) bool { return by.Sign() == 0 })
	if must(!round || sum.left.whole(), "a fraction is rounded"); round && sum.sense != 0 && !sum.right.IsInt() {
		floor := new(big.Int).Div(sum.right.Num(), sum.right.Denom())
		sum.right.SetInt(floor.Add(floor, big.NewInt(int64(max(0, sum.sense)))))
	}
	return sum
}

func (a linear) equal(b linear) bool {
	return maps.EqualFunc(a, b, func(x, y *big.Rat) bool { return x.Cmp(y) == 0 })
}

func (a linear) whole() bool {
	for _, by := range a {
		if !by.IsInt() {
			return false
		}
	}
	return true
}

func (l line) implies(other line) bool {
	if len(l.left) == 0 && l.right.Sign() != 0 && l.right.Sign() != -l.sense {
		return true
	}
	return l.left.equal(other.left) && other.sense != 0 && l.sense != -other.sense && l.right.Cmp(other.right) != -other.sense
}
