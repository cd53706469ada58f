package main

import (
	"encoding/csv"
	"errors"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/google/shlex"
	"github.com/spf13/cobra"
)

// A parsed is a flag's value that a function takes in.
type parsed func(text string) error

func (p parsed) Set(text string) error { return p(text) }
func (parsed) String() string          { return "" }
func (parsed) Type() string            { return "string" }

// optionalCount leaves *target nil unless the flag is given. It reads decimals
// only, so that 010 is ten.
func optionalCount(target **int) parsed {
	return func(text string) error {
		count, err := strconv.Atoi(text)
		if err != nil || count < 0 {
			return errors.New("it must be a whole number, 0 or more")
		}
		*target = &count
		return nil
	}
}

// nonEmpty refuses "" and another flag, which are more often an unset shell
// variable than a wish.
func nonEmpty(target *string) parsed {
	return func(text string) error {
		if *target = text; text == "" {
			return errors.New("it must not be empty")
		}
		if looksLikeFlag(text) {
			return errNoValue
		}
		return nil
	}
}

var errNoValue = errors.New("its value is missing, as that is another flag")

func looksLikeFlag(text string) bool {
	name, long := strings.CutPrefix(text, "--")
	return long && name != "" && 'a' <= name[0] && name[0] <= 'z' || text == "-q" || text == "-d"
}

// list adds comma-separated items, quoted as in CSV, each time the flag is
// given. An empty text makes the list empty but not nil.
func list(target *[]string) parsed {
	return func(text string) error {
		if looksLikeFlag(text) {
			return errNoValue
		}
		if *target == nil {
			*target = []string{}
		}
		if text == "" {
			return nil
		}
		reader := csv.NewReader(strings.NewReader(text))
		reader.LazyQuotes = true
		records, err := reader.ReadAll()
		for _, record := range records {
			for _, item := range record {
				*target = append(*target, strings.TrimSpace(item))
			}
		}
		return err
	}
}

// commandLine splits a command into words at spaces outside quotes. No shell sees it.
func commandLine(target *[]string) parsed {
	return func(text string) (err error) {
		if *target, err = shlex.Split(text); err != nil || len(*target) == 0 {
			return errors.New("it must be a program and its arguments, with every quote closed")
		}
		return nil
	}
}

// duration reads a bare number as seconds.
func duration(target *time.Duration) parsed {
	return func(text string) (err error) {
		if seconds, notBare := strconv.ParseFloat(text, 64); notBare == nil && seconds < math.MaxInt32 {
			*target = time.Duration(seconds * float64(time.Second))
		} else {
			*target, err = time.ParseDuration(text)
		}
		if err != nil || *target <= 0 {
			return errors.New("it must be a positive time, such as 500ms, 30s or 2h")
		}
		return nil
	}
}

// suggest has the shell complete a flag from choices.
func suggest(cmd *cobra.Command, flag string, choices ...string) {
	if err := cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)); err != nil {
		panic(err) // there is no such flag
	}
}
