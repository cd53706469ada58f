package display

import (
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/matrix"
)

func TestSafe(t *testing.T) {
	for text, want := range map[string]string{
		"naïve β 北":      "naïve β 北",
		"\x1b[2J\r\n":    `\x1b[2J\r\n`,
		"\u009b1m\u202e": `\u009b1m\u202e`,
		"a\x9bb":         `a\x9bb`,
	} {
		if got := Safe(text); got != want {
			t.Errorf("Safe(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestWords(t *testing.T) {
	for _, c := range [][2]string{
		{Clip("sample_from_the_north_0042", 12), "sample_…0042"},
		{Shell("it's $HOME"), `'it'\''s $HOME'`},
		{ShellList([]string{"a,b", "NA"}), `'"a,b",NA'`},
		{Some([]string{"a", "b", "c"}, 2), "a, b and 1 more"},
		{Duration(125.4), "2m5s"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

// A claim must show every option that it depends on, including those added later.
func TestEveryOptionHasAFlag(t *testing.T) {
	checkEachFieldShows(t, ReadingFlags)
	checkEachFieldShows(t, ProblemFlags)
}

func checkEachFieldShows[Options any](t *testing.T, flags func(Options) []Flag) {
	t.Helper()
	for field := range reflect.TypeFor[Options]().Fields() {
		var options Options
		switch value := reflect.ValueOf(&options).Elem().FieldByIndex(field.Index); value.Kind() {
		case reflect.String:
			value.SetString("x")
		case reflect.Bool:
			value.SetBool(true)
		case reflect.Slice:
			value.Set(reflect.MakeSlice(field.Type, 1, 1))
		default:
			value.Set(reflect.New(field.Type.Elem()))
		}
		if got := flags(options); len(got) != 1 {
			t.Errorf("%s shows as %v", field.Name, got)
		}
	}
}

// Every kind of answer can be worded, with no escape from a name.
func TestTextOfAnyAnswer(t *testing.T) {
	enginetest.Check(t, 1000, func(t *rapid.T) {
		p := enginetest.Problem(t)
		rows, _ := p.Matrix.Size()
		p.Matrix.Names = strings.Split(strings.Repeat("\x1b[31m,", rows-1)+"\r", ",")
		options := rmc.Options{Engines: []string{"dk"}, Threads: 1, NoProof: rapid.Bool().Draw(t, "no proof")}
		if rapid.Bool().Draw(t, "stopped") {
			options.TimeLimit = 1
		}
		answer, err := rmc.Solve(t.Context(), p, options)
		if err != nil {
			t.Fatal(err)
		}
		var page Page
		Result{Answer: answer, Problem: p, Reading: matrix.Reading{Names: "\x1b"}}.WriteText(&page)
		text := page.text.String()
		verdict, _, _ := strings.Cut(text, "\n")
		if strings.ContainsAny(text, "\x1b\r") || answer.Proof == rmc.ProofNone && strings.Contains(verdict, "proven") ||
			!strings.Contains(strings.ToLower(verdict), string(answer.Status)) {
			t.Fatalf("%s is worded as %q", enginetest.Describe(p), text)
		}
	})
}
