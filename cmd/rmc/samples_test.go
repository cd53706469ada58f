package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"testing"
)

// TestSamples holds today's rmc to the certificates and answers of version 1,
// one for each problem. They must never be written anew.
func TestSamples(t *testing.T) {
	dir := filepath.Join("testdata", "samples")
	file := filepath.Join(dir, "matrix.csv")
	for name, flags := range map[string][]string{
		"radius": nil, "feasible": {"-d", "3"}, "infeasible": {"-d", "2"}, "local": {"--local"}, "farthest": {"--farthest"},
		"bounds": {"--bounds", filepath.Join(dir, "bounds.csv")}, "dummy": {"--dummy", "x"}, "outliers": {"--outliers", "1"},
	} {
		t.Run(name, func(t *testing.T) {
			var sample map[string]any
			text, err := os.ReadFile(filepath.Join(dir, name+".json"))
			if err == nil {
				err = json.Unmarshal(text, &sample)
			}
			if err != nil {
				t.Fatal(err)
			}
			verified := runJSON[map[string]any](t, append([]string{"verify", file, filepath.Join(dir, name+".cert")}, flags...)...)
			solved := runJSON[map[string]any](t, append([]string{"solve", file}, flags...)...)
			for field, want := range sample {
				isAboutSearch := field == "seconds" || field == "engines" || field == "witnesses"
				if !isAboutSearch && !reflect.DeepEqual(verified[field], want) {
					t.Errorf("verify gives %s as %v, want %v", field, verified[field], want)
				}
				if field != "witnesses" && reflect.TypeOf(solved[field]) != reflect.TypeOf(want) {
					t.Errorf("solve gives %s as %v, which is not like %v", field, solved[field], want)
				}
			}
			if solved["status"] != sample["status"] || sample["status"] == "optimal" && solved["radius"] != sample["radius"] {
				t.Errorf("solve gives %v, but the sample is %v", solved, sample)
			}
		})
	}
}
