package formula

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
)

// A Verdict is what a solver says of a formula.
type Verdict int

// The verdicts. Silent is that of a solver that has said nothing.
const (
	Silent Verdict = iota
	Unknown
	Satisfiable
	Unsatisfiable
)

var verdicts = map[string]Verdict{
	"s SATISFIABLE": Satisfiable, "s OPTIMUM FOUND": Satisfiable, "SAT": Satisfiable,
	"s UNSATISFIABLE": Unsatisfiable, "UNSAT": Unsatisfiable,
	"s UNKNOWN": Unknown, "s INDETERMINATE": Unknown, "c UNKNOWN": Unknown, "INDET": Unknown,
}

// An Output is what a SAT or pseudo-Boolean solver printed, in the form of the
// competitions or in that of MiniSat's result file.
type Output struct {
	Verdict Verdict
	// Model has the true variables, of those that the formula has.
	Model []int32

	variables int
	// bare says that the model's lines have no "v".
	bare, hasModel bool
}

// longestLine is room for the model of the largest formula on one line.
const longestLine = 1 << 28

// ErrNoVerdict is the error for output in which a solver says nothing of the formula.
var ErrNoVerdict = errors.New(`it has no line "s SATISFIABLE" or "s UNSATISFIABLE"`)

// ReadOutput reads all that a solver printed. Unless it is nil, other hears of
// each line that is neither a verdict nor part of a model.
func (f *Formula) ReadOutput(r io.Reader, other func(line []byte) error) (*Output, error) {
	o := &Output{variables: f.Variables()}
	lines := bufio.NewScanner(r)
	lines.Buffer(nil, longestLine)
	for number := 1; lines.Scan(); number++ {
		line := bytes.TrimSpace(lines.Bytes())
		taken, err := o.take(line)
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", number, err)
		}
		if !taken && other != nil {
			if err := other(line); err != nil {
				return nil, err
			}
		}
	}
	switch {
	case lines.Err() != nil:
		return nil, lines.Err()
	case o.Verdict == Silent:
		return nil, ErrNoVerdict
	case o.Verdict == Satisfiable && !o.hasModel && o.variables > 0:
		return nil, errors.New(`it says "satisfiable" but has no model; have the solver print its "v" lines`)
	}
	return o, nil
}

func (o *Output) take(line []byte) (taken bool, err error) {
	if verdict, found := verdicts[string(line)]; found {
		if o.Verdict > Unknown && verdict != o.Verdict {
			return true, errors.New("it contradicts the verdict before it")
		}
		o.Verdict, o.bare = verdict, string(line) == "SAT"
		return true, nil
	}
	words, isModel := bytes.CutPrefix(line, []byte("v "))
	if !isModel && !o.bare {
		return false, nil
	}
	o.hasModel = true
	for word := range bytes.FieldsSeq(words) {
		digits, isNegative := bytes.CutPrefix(word, []byte("-"))
		if !isNegative {
			digits, isNegative = bytes.CutPrefix(word, []byte("~"))
		}
		variable, err := strconv.ParseUint(string(bytes.TrimPrefix(digits, []byte("x"))), 10, 64)
		if err != nil || variable > math.MaxInt32 {
			return true, fmt.Errorf("%.40q is not a literal", word)
		}
		if !isNegative && variable > 0 && int(variable) <= o.variables {
			if o.Model = append(o.Model, int32(variable)); len(o.Model) > o.variables {
				return true, errors.New("the model repeats its variables")
			}
		}
	}
	return true, nil
}
