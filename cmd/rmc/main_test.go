package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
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
		"exits": exits,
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
