package encode_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/rmc/rmc/corpus"
	"github.com/rmc/rmc/encode"
	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/internal/testenv"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/verify"
)

func sample(t testing.TB, q matrix.Question) matrix.Problem {
	t.Helper()
	m, err := matrix.FromLines("001*", "0102", "1*20", "2210")
	if err != nil {
		t.Fatal(err)
	}
	return matrix.Problem{Matrix: m, Question: q}
}

// Models that solvers wrote for these files must go on meaning the same.
func TestTheSamplesAreWhatIsWritten(t *testing.T) {
	for _, format := range []encode.Format{encode.CNF, encode.OPB, encode.LP, encode.MPS} {
		want, err := os.ReadFile("testdata/sample." + string(format))
		if err != nil {
			t.Fatal(err)
		}
		var got bytes.Buffer
		if err := encode.Write(&got, sample(t, matrix.Question{D: new(2)}), encode.Options{Format: format}); err != nil || !bytes.Equal(got.Bytes(), want) {
			t.Errorf("%s: %v, got\n%s", format, err, &got)
		}
	}
}

func agree(t *rapid.T, p matrix.Problem, output []byte) {
	solution, err := encode.Decode(bytes.NewReader(output), p)
	radius, feasible := corpus.Oracle(p)
	if err != nil || solution.Infeasible == feasible || (solution.Centre != nil) != feasible {
		t.Fatalf("%s: got %+v, %v, but feasible is %v\n%s", enginetest.Describe(p), solution, err, feasible, output)
	}
	if reach, _ := verify.Centre(p, solution.Centre); feasible && !p.IsDecision() && (!solution.Optimal || reach.Radius != radius) {
		t.Fatalf("%s: got %+v of radius %d, want %d", enginetest.Describe(p), solution, reach.Radius, radius)
	}
}

func TestMILPSolversReadMPS(t *testing.T) {
	for name, args := range map[string][]string{
		"cbc":   {"p.mps", "solve", "solution", "p.sol"},
		"highs": {"--solution_file", "p.sol", "p.mps"},
	} {
		t.Run(name, func(t *testing.T) {
			if name == "cbc" {
				testenv.Program(t, name)
			} else if _, err := exec.LookPath(name); err != nil {
				t.Skipf("%s is not installed", name)
			}
			dir := t.TempDir()
			enginetest.Check(t, 100, func(t *rapid.T) {
				p := enginetest.Problem(t)
				var text bytes.Buffer
				if encode.Write(&text, p, encode.Options{Format: encode.MPS}) != nil || os.WriteFile(filepath.Join(dir, "p.mps"), text.Bytes(), 0o600) != nil {
					t.Fatal("writing failed")
				}
				_ = os.Remove(filepath.Join(dir, "p.sol"))
				cmd := exec.Command(name, args...)
				cmd.Dir = dir
				log, _ := cmd.CombinedOutput()
				output, err := os.ReadFile(filepath.Join(dir, "p.sol"))
				if err != nil {
					t.Fatalf("%v\n%s\n%s", err, &text, log)
				}
				agree(t, p, output)
			})
		})
	}
}

// An inequality is a line of an OPB file, with a coefficient for each variable.
type inequality struct {
	coefficients []int
	atLeast      int
}

func parseOPB(text string) (variables int, inequalities []inequality) {
	number := func(word string) int {
		n, err := strconv.Atoi(strings.TrimPrefix(word, "x"))
		if err != nil {
			panic(err)
		}
		return n
	}
	variables = number(strings.Fields(text)[2])
	for line := range strings.Lines(text) {
		if words := strings.Fields(line); words[0] != "*" {
			next := inequality{make([]int, variables), number(words[len(words)-2])}
			for term := range slices.Chunk(words[:len(words)-3], 2) {
				next.coefficients[number(term[1])-1] += number(term[0])
			}
			inequalities = append(inequalities, next)
		}
	}
	return variables, inequalities
}

// searchOPB extends a model to one that meets all the inequalities.
func searchOPB(inequalities []inequality, variables int, model []int) ([]int, bool) {
	for _, in := range inequalities {
		best := 0
		for k, coefficient := range in.coefficients {
			if k < len(model) {
				best += coefficient * model[k]
			} else {
				best += max(0, coefficient)
			}
		}
		if best < in.atLeast {
			return nil, false
		}
	}
	for value := 0; value < 2 && len(model) < variables; value++ {
		if whole, found := searchOPB(inequalities, variables, append(model, value)); found {
			return whole, true
		}
	}
	return model, len(model) == variables
}

func TestOPBAgreesWithTheOracle(t *testing.T) {
	enginetest.Check(t, 500, func(t *rapid.T) {
		p := enginetest.Problem(t)
		if !p.IsDecision() {
			p.D = new(2)
		}
		var text strings.Builder
		if err := encode.Write(&text, p, encode.Options{Format: encode.OPB}); err != nil {
			t.Fatal(err)
		}
		variables, inequalities := parseOPB(text.String())
		output := "s UNSATISFIABLE"
		if model, found := searchOPB(inequalities, variables, nil); found {
			output = "s SATISFIABLE\nv"
			for k, value := range model {
				output += []string{" -x", " x"}[value] + strconv.Itoa(k+1)
			}
		}
		agree(t, p, []byte(output))
	})
}

var outputs = map[string]string{
	"c hello\ns SATISFIABLE\nv 1 -2 -3 4\nv 7 11 -12 99 0\n": "0010",
	"SAT\r\n1 4 7 11 0\r\n":                                  "0010",
	"Optimal - objective value 0\n 1 x1_1 1 0\n 4 x2_1 1 0\n 7 x3_1 0.9999999 0\n 10 x4_1 1e-12 0": "0010",
	"# Objective value = 0\nx1_1 1\nx2_1 1\nx3_1 1\n":                                              "0010",
	"UNSAT\n": "infeasible",
	"Integer infeasible - objective value 0\n** 1 x1_1 0.5 0": "infeasible",
	"s UNKNOWN": "",
	"Stopped on time (no integer solution - continuous used)\n 1 x1_1 0.5 0": "",
	"Model status\nTime limit reached\n\n# Primal solution values\nNone\n":   "",
	"s SATISFIABLE\nv 1 2 4 7 0":  "error: the model does not give column 1 exactly one symbol",
	"s SATISFIABLE\nv 2 4 8 10 0": "error: its centre does not meet",
	"s SATISFIABLE\nv 1 4":        "error: the model does not give column 3",
	"s SATISFIABLE\nv 1 --4":      "error: line 2",
	"":                            "error: it is neither",
}

func TestDecodeTellsOutputsApart(t *testing.T) {
	for output, want := range outputs {
		solution, err := encode.Decode(strings.NewReader(output), sample(t, matrix.Question{D: new(3)}))
		got := strings.Join(solution.Centre, "")
		if err != nil {
			got = "error: " + err.Error()
		} else if solution.Infeasible {
			got = "infeasible"
		}
		if got != want && (err == nil || want == "" || !strings.HasPrefix(got, want)) {
			t.Errorf("%q: got %q, want %q", output, got, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for output := range outputs {
		f.Add(output, true)
	}
	f.Fuzz(func(t *testing.T, output string, decision bool) {
		p := sample(t, matrix.Question{Local: !decision})
		if decision {
			p.D = new(3)
		}
		if solution, _ := encode.Decode(strings.NewReader(output), p); solution.Centre != nil {
			if reach, err := verify.Centre(p, solution.Centre); err != nil || !reach.Meets {
				t.Errorf("%v is no answer: %v", solution.Centre, err)
			}
		}
	})
}
