package main

import (
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// commands lists every command, in the order of the help.
func commands() []*cobra.Command {
	return []*cobra.Command{
		newSolveCommand(),
		newVerifyCommand(),
		newInspectCommand(),
		newEncodeCommand(),
		newDecodeCommand(),
		newCrosscheckCommand(),
		newEnginesCommand(),
		newGenerateCommand(),
		newBatchCommand(),
		newSplitCommand(),
		newMergeCommand(),
		newExportCommand(),
	}
}

// version is set by a release build, with -ldflags "-X main.version=…".
var version string

// newRootCommand returns rmc, ready to run with args.
func newRootCommand(args []string) *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:   "rmc",
		Short: "Find and prove the centre of a matrix with missing cells",
		Long: `rmc finds the centre of a matrix with missing cells: the row of symbols whose
greatest Hamming distance to the matrix's rows, the radius, is least. It proves
that no centre does better, and checks the proof before it answers.

Exit status:
  0  settled: optimal, feasible or infeasible
  1  verify rejects, or crosscheck finds a disagreement
  2  bad usage or input
  3  stopped with the problem still open; the best so far is printed
  4  a fault in rmc`,
		Example: `  rmc solve examples/alignment.fasta
  rmc solve examples/alignment.fasta --certificate proof.cert
  rmc verify examples/alignment.fasta proof.cert`,
		Version:       versionText(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(usageError)
	root.SetGlobalNormalizationFunc(britishSpelling)
	root.SetArgs(args)
	var needed []*cobra.Command
	if len(args) > 0 && args[0] == "solve" { // setting up the others would be a tenth of a short run
		needed, root.CompletionOptions.DisableDefaultCmd = append(needed, newSolveCommand()), true
	} else {
		needed = commands()
	}
	for _, command := range needed {
		command.Flags().SortFlags = false
		root.AddCommand(command)
	}
	return root
}

// britishSpelling lets --center and --center-out stand for the flags with "centre".
func britishSpelling(_ *pflag.FlagSet, name string) pflag.NormalizedName {
	return pflag.NormalizedName(strings.Replace(name, "center", "centre", 1))
}

// suggestSolve helps one who gave a file and no command.
func suggestSolve(args []string, err error) error {
	if err != nil && len(args) > 0 && strings.HasPrefix(err.Error(), "unknown command") && isRegular(args[0]) {
		return fmt.Errorf("a command comes before the file, as in 'rmc solve %s'; see 'rmc --help'", args[0])
	}
	return err
}

func versionText() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "v0.0.0-devel"
}

func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w; see '%s --help'", err, cmd.CommandPath())
}

// arguments accepts the named arguments, of which those in brackets may be left out.
func arguments(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) > len(names):
			return usageError(cmd, fmt.Errorf("%q is one argument too many for '%s'", args[len(names)], cmd.UseLine()))
		case len(args) < len(names) && !strings.HasPrefix(names[len(args)], "["):
			return usageError(cmd, fmt.Errorf("%s needs %s", cmd.Name(), names[len(args)]))
		}
		return nil
	}
}
