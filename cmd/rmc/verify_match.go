package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rmc/rmc/internal/display"
	"github.com/rmc/rmc/matrix"
)

// matchFlags names the first flag that was given but not recorded.
func matchFlags(given, recorded []display.Flag) error {
	for _, flag := range given {
		if slices.Contains(recorded, flag) {
			continue
		}
		made := "without " + flag.Name
		if k := slices.IndexFunc(recorded, func(other display.Flag) bool { return other.Name == flag.Name }); k >= 0 {
			made = "with " + recorded[k].String()
		}
		if flag.Name != "--gaps" || flag.Value != "missing" || strings.HasPrefix(made, "with ") { // the default, spelt out
			return fmt.Errorf("%s does not match the certificate, which was made %s", flag, made)
		}
	}
	return nil
}

func matchQuestion(given, recorded matrix.Question) error {
	if given.Outliers != nil && recorded.Outliers == nil {
		recorded.Outliers = new(0)
	}
	if err := matchFlags(display.ProblemFlags(given), display.ProblemFlags(recorded)); err != nil {
		return err
	}
	for i, bound := range given.Bounds {
		if i < len(recorded.Bounds) && bound != recorded.Bounds[i] {
			return fmt.Errorf("--bounds does not match the certificate, where row %d has the bound %d, not %d", i+1, recorded.Bounds[i], bound)
		}
	}
	return nil
}

// canonical undoes differences of case where the reader ignores them.
func canonical(r matrix.Reading) matrix.Reading {
	for _, choice := range []*string{&r.Format, &r.Preset, &r.Gaps, &r.Type, &r.Separator} {
		*choice = strings.ToLower(*choice)
	}
	return r
}
