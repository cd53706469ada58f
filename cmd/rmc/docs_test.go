package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/rmc/rmc/internal/catalog"
)

func readDoc(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("..", "..", "docs", name))
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

// besideExamples returns an empty directory but for a copy of examples/.
func besideExamples(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.CopyFS(filepath.Join(dir, "examples"), os.DirFS(filepath.Join("..", "..", "examples"))); err != nil {
		t.Fatal(err)
	}
	return dir
}

// TestGuides runs each command of a guide, and looks for the lines shown under it.
func TestGuides(t *testing.T) {
	session := regexp.MustCompile("(?m)^\\$ rmc (.*)\n((?:[^$`].*\n)*)")
	for _, guide := range []string{"guide-alignment.md", "guide-alleles.md", "guide-survey.md"} {
		dir, steps := besideExamples(t), session.FindAllStringSubmatch(readDoc(t, guide), -1)
		if len(steps) == 0 {
			t.Errorf("%s has no command", guide)
		}
		for _, step := range steps {
			ran := runIn(t, dir, strings.Fields(step[1])...)
			printed := string(ran.stderr) + string(ran.stdout)
			for line := range strings.Lines(step[2]) {
				if ran.code != 0 || line != "…\n" && !slices.Contains(slices.Collect(strings.Lines(printed)), line) {
					t.Fatalf("%s: rmc %s exits %d, and should print %q:\n%s", guide, step[1], ran.code, line, printed)
				}
			}
		}
	}
}

func TestReadmeCommands(t *testing.T) {
	dir := besideExamples(t)
	lines := regexp.MustCompile(`(?m)^(?:rmc|go run \./cmd/rmc) (\w+ examples/[^#\n]*)`).FindAllStringSubmatch(readDoc(t, "../README.md"), -1)
	if len(lines) == 0 {
		t.Error("README.md has no command")
	}
	for _, line := range lines {
		ran := runIn(t, dir, strings.Fields(line[1])...)
		if ran.code != 0 || strings.Contains(string(ran.stderr), "not as missing") {
			t.Errorf("rmc %s exits %d:\n%s", line[1], ran.code, ran.stderr)
		}
	}
}

func TestManualNamesEveryCommandFlagAndEngine(t *testing.T) {
	manual := readDoc(t, "cli.md")
	check := func(name string) {
		if !regexp.MustCompile("[` ]" + name + "[` ]").MatchString(manual) {
			t.Errorf("docs/cli.md does not name %s", name)
		}
	}
	for _, command := range commands() {
		check(command.Name())
	}
	for _, command := range []*cobra.Command{newSolveCommand(), newVerifyCommand(), newInspectCommand(), newCrosscheckCommand(), newGenerateCommand()} {
		command.Flags().VisitAll(func(flag *pflag.Flag) { check("--" + flag.Name) })
	}
	for _, e := range catalog.All() {
		check(e.Name)
	}
}
