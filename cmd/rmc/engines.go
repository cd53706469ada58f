package main

import (
	"github.com/spf13/cobra"

	"github.com/rmc/rmc/internal/catalog"
	"github.com/rmc/rmc/internal/display"
)

func newEnginesCommand() *cobra.Command {
	var out console
	cmd := &cobra.Command{
		Use:   "engines",
		Short: "List the engines",
		Long: `List each engine: when it applies, whether it is installed, and whether its
bounds come with proofs. 'rmc inspect' says which apply to a file.`,
		Example: `  rmc engines
  rmc solve examples/alignment.fasta --engine ilp,tabu`,
		Args: arguments(),
		RunE: func(*cobra.Command, []string) error {
			all := listEngines()
			return out.print(all, all.writeText)
		},
	}
	cmd.Flags().BoolVar(&out.json, "json", false, "print the list as JSON")
	return cmd
}

type engineList struct {
	Format  string        `json:"format"`
	Engines []engineEntry `json:"engines"`
}

type engineEntry struct {
	Name      string `json:"name"`
	Summary   string `json:"summary"`
	Applies   string `json:"applies"`
	Installed bool   `json:"installed"`
	Proves    bool   `json:"proves"`
}

func listEngines() engineList {
	all := engineList{Format: "rmc-engines/1"}
	for _, e := range catalog.All() {
		all.Engines = append(all.Engines, engineEntry{
			Name: e.Name, Summary: e.Summary, Applies: e.When, Installed: e.Installed == nil || e.Installed() == nil, Proves: e.Proves,
		})
	}
	return all
}

func (all engineList) writeText(page *display.Page) {
	yesNo := map[bool]string{true: "yes", false: "no"}
	var rows [][]string
	for _, e := range all.Engines {
		rows = append(rows, []string{e.Name, yesNo[e.Installed], yesNo[e.Proves], e.Summary}, []string{"", "", "", "applies: " + e.Applies})
	}
	page.Table("llll", []string{"engine", "installed", "proves", "what it is"}, rows)
}
