//go:build manual

package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra/doc"
)

// With the tag "manual", the program writes its man pages to the directory that
// its argument names, and does nothing else. That keeps the generator out of rmc.
func init() {
	root := newRootCommand(nil)
	root.DisableAutoGenTag = true
	header := &doc.GenManHeader{Section: "1", Source: "rmc " + versionText(), Manual: "User Commands"}
	for _, cmd := range append(root.Commands(), root) {
		cmd.Long = keepIndents(cmd.Long)
	}
	if err := doc.GenManTree(root, header, os.Args[len(os.Args)-1]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	os.Exit(0)
}

// keepIndents turns a help text's indented lines into a block that Markdown does not fill.
func keepIndents(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, ":\n  ", ":\n\n  "), "\n  ", "\n    ")
}
