package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// binary is the rmc that the tests run, built as a user would build it.
var binary string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "rmc-test-")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(dir)
	if binary = filepath.Join(dir, "rmc"); runtime.GOOS == "windows" {
		binary += ".exe"
	}
	if output, err := exec.Command("go", "build", "-o", binary, ".").CombinedOutput(); err != nil {
		panic(fmt.Sprintf("building rmc: %v\n%s", err, output))
	}
	m.Run()
}

// TestScripts runs testdata/script/*.txtar. Beside testscript's own commands, a
// script has $EXAMPLES, $TESTDATA and those of [scriptCommands].
func TestScripts(t *testing.T) {
	testscript.Run(t, scriptParams(filepath.Join("testdata", "script")))
}

func scriptParams(dir string) testscript.Params {
	return testscript.Params{
		Dir:           dir,
		Cmds:          scriptCommands(),
		UpdateScripts: os.Getenv("RMC_UPDATE_SCRIPTS") != "",
		Setup: func(env *testscript.Env) error {
			here, err := os.Getwd()
			env.Setenv("PATH", filepath.Dir(binary)+string(os.PathListSeparator)+env.Getenv("PATH"))
			env.Setenv("EXAMPLES", filepath.Join(here, "..", "..", "examples"))
			env.Setenv("TESTDATA", filepath.Join(here, "testdata"))
			return err
		},
	}
}

func scriptCommands() map[string]func(*testscript.TestScript, bool, []string) {
	return map[string]func(*testscript.TestScript, bool, []string){
		"exits":   exits,
		"rewrite": rewrite,
	}
}

// exits CODE PROGRAM ARGS… is exec with a demand on the exit status.
func exits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits CODE PROGRAM [ARGS...]")
	}
	code, err := exitStatus(ts.Exec(args[1], args[2:]...))
	ts.Check(err)
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit status %d, want %s", code, args[0])
	}
}

// exitStatus returns an error only if the program did not run.
func exitStatus(err error) (int, error) {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode(), nil
	}
	return 0, err
}

// rewrite FROM TO PATTERN TEXT copies a file with the first match of a pattern
// replaced. TEXT is read as a Go string's inside, and ${1} is a group.
func rewrite(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 4 {
		ts.Fatalf("usage: rewrite FROM TO PATTERN TEXT")
	}
	old, pattern := ts.ReadFile(args[0]), regexp.MustCompile("(?m)"+args[2])
	template, err := strconv.Unquote(`"` + strings.ReplaceAll(args[3], `"`, `\"`) + `"`)
	ts.Check(err)
	match := pattern.FindStringSubmatchIndex(old)
	if match == nil {
		ts.Fatalf("%s has no match for %s", args[0], args[2])
	}
	changed := append(pattern.ExpandString([]byte(old[:match[0]]), template, old, match), old[match[1]:]...)
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), changed, 0o600))
}
