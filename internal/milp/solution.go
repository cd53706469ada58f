package milp

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/rmc/rmc/internal/model"
)

// A Solution is what a solver says of a program.
type Solution struct {
	// Centre meets the program's constraints. It is nil if the solver found none.
	Centre []string
	// Optimal and Infeasible are only the solver's word.
	Optimal, Infeasible bool
}

// ErrNoSolution is the error for a file in which a solver says nothing of the program.
var ErrNoSolution = errors.New("it has neither a status nor a value for any variable")

// statuses tells, by how a line begins, what HiGHS, CBC or SCIP concluded.
var statuses = []struct {
	prefix string
	status status
}{
	{"Optimal (within gap", stopped},
	{"Optimal", optimal},
	{"solution status: optimal", optimal},
	{"Infeasible", infeasible},
	{"Integer infeasible", infeasible},
	{"solution status: infeasible", infeasible},
	{"Stopped on", stopped},
	{"solution status:", stopped},
	{"Time limit", stopped},
	{"Iteration limit", stopped},
	{"Solution limit", stopped},
	{"Interrupted", stopped},
}

type status int

const (
	unsaid status = iota
	stopped
	optimal
	infeasible
)

// ourName matches the name of a variable in any program of this package.
var ourName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(x\d+_\d+|(out|centre|zero)\d+)$`) })

// A listing is a solution file as it is read.
type listing struct {
	numbers map[string]int
	values  []int
	status  status
	// hasValues says that a value was read, and isRelaxed that the values are no integer solution.
	hasValues, isRelaxed bool
}

// ReadSolution reads the solution file of HiGHS or CBC, or any other whose
// lines each have a variable's name and then its value. What it leaves out is 0.
func (p *Program) ReadSolution(r io.Reader) (Solution, error) {
	l := listing{numbers: make(map[string]int, len(p.variables)), values: make([]int, len(p.variables))}
	for k, v := range p.variables {
		l.numbers[v.name] = k
	}
	lines := bufio.NewScanner(r)
	for number := 1; lines.Scan(); number++ {
		line := strings.TrimSpace(lines.Text())
		if line == "# Dual solution values" {
			break
		}
		if err := l.take(line); err != nil {
			return Solution{}, fmt.Errorf("line %d: %w", number, err)
		}
	}
	switch {
	case lines.Err() != nil:
		return Solution{}, lines.Err()
	case l.status == unsaid && !l.hasValues:
		return Solution{}, ErrNoSolution
	case l.status == infeasible:
		return Solution{Infeasible: true}, p.checkInfeasible()
	case l.isRelaxed || l.status == stopped && !l.hasValues:
		return Solution{}, nil
	}
	return p.solution(l.values, l.status == optimal)
}

func (l *listing) take(line string) error {
	for _, s := range statuses {
		if l.status == unsaid && strings.HasPrefix(line, s.prefix) {
			l.status = s.status
			l.isRelaxed = s.status == infeasible || strings.Contains(line, "no integer solution")
			return nil
		}
	}
	words := strings.Fields(strings.TrimPrefix(line, "**"))
	if len(words) > 2 && strings.Trim(words[0], "0123456789") == "" {
		words = words[1:] // CBC numbers its lines
	}
	if len(words) < 2 || l.isRelaxed {
		return nil
	}
	variable, known := l.numbers[words[0]]
	if !known {
		if ourName().MatchString(words[0]) {
			return fmt.Errorf("the program has no variable %.40s", words[0])
		}
		return nil
	}
	const tolerance = 1e-4
	value, err := strconv.ParseFloat(words[1], 64)
	if isInteger := math.Abs(value-math.Round(value)) <= tolerance; err != nil || !isInteger || math.Abs(value) > math.MaxInt32 {
		return fmt.Errorf("%s is %.40q, which is not a count", words[0], words[1])
	}
	l.values[variable], l.hasValues = int(math.Round(value)), true
	return nil
}

func (p *Program) checkInfeasible() error {
	if p.sense != 0 && !p.model.Problem.Local {
		return errors.New(`it says "infeasible", but any centre is a solution`)
	}
	return nil
}

func (p *Program) solution(values []int, isOptimal bool) (Solution, error) {
	if err := p.isMetBy(values); err != nil {
		return Solution{}, err
	}
	m := p.model
	counts := make([]int32, len(p.counts))
	for option, n := range p.counts {
		counts[option] = int32(n.constant + n.coefficient*values[n.variable])
	}
	isOptimal = isOptimal && p.sense != 0
	if reached := model.LevelOf(m.Problem, m.Level(m.Loads(counts))); isOptimal && reached != values[radius] {
		return Solution{}, fmt.Errorf("it calls the radius %d optimal, but its own centre reaches %d", values[radius], reached)
	}
	return Solution{Centre: m.Centre(counts), Optimal: isOptimal}, nil
}
