package main

import (
	"bytes"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/rmc/rmc/internal/display"
	"github.com/rmc/rmc/internal/parts"
)

func compileSchema(t *testing.T, name string) *jsonschema.Schema {
	t.Helper()
	schema, err := jsonschema.NewCompiler().Compile(filepath.Join("..", "..", "schema", name+".schema.json"))
	if err != nil {
		t.Fatal(err)
	}
	return schema
}

func validate(schema *jsonschema.Schema, text []byte) error {
	value, err := jsonschema.UnmarshalJSON(bytes.NewReader(text))
	if err != nil {
		return err
	}
	return schema.Validate(value)
}

func TestOutputMeetsTheSchemas(t *testing.T) {
	answer, line := compileSchema(t, "answer"), compileSchema(t, "batch-line")
	dir, samples := t.TempDir(), filepath.Join("testdata", "samples")
	file, certificate := filepath.Join(samples, "matrix.csv"), filepath.Join(dir, "proof")
	for _, flags := range [][]string{
		nil, {"-d", "3"}, {"-d", "2"}, {"--local"}, {"--farthest"}, {"--dummy", "x"}, {"--outliers", "1"}, {"--no-proof"},
		{"--bounds", filepath.Join(samples, "bounds.csv")}, {"--engine", "tabu", "--time-limit", "10ms", "-d", "2"},
	} {
		for _, args := range [][]string{
			append([]string{"solve", file, "--certificate", certificate}, flags...),
			{"verify", file, certificate},
			{"merge", file, certificate, "--certificate", certificate + "2"},
			append([]string{"batch", file, "absent", "--out", dir}, flags...),
		} {
			schema, ran := answer, runRMC(t, append(args, "--json")...)
			if args[0] == "batch" {
				schema = line
			}
			for text := range bytes.SplitSeq(bytes.TrimSpace(ran.stdout), []byte("\n")) {
				if err := validate(schema, text); err != nil {
					t.Errorf("rmc %v: %v\n%s%s", args, err, text, ran.stderr)
				}
			}
		}
	}
	if err := validate(answer, runRMC(t, "solve", file, "--outliers", "2", "--outlier-curve", "--json").stdout); err != nil {
		t.Error(err)
	}
}

func TestSchemaRefusesAnOptimumWithoutACentre(t *testing.T) {
	sample, err := os.ReadFile(filepath.Join("testdata", "samples", "infeasible.json"))
	if err != nil {
		t.Fatal(err)
	}
	schema := compileSchema(t, "answer")
	if validate(schema, sample) != nil || validate(schema, bytes.Replace(sample, []byte("infeasible"), []byte("optimal"), 1)) == nil {
		t.Error("the schema does not tell the sample from its corruption")
	}
}

// A schema lets unknown fields pass, so this keeps a new field from going undescribed.
func TestSchemasDescribeEveryField(t *testing.T) {
	fields := map[string]bool{}
	for _, printed := range []any{display.Result{}, parts.Merged{}, batchLine{}} {
		for _, field := range reflect.VisibleFields(reflect.TypeOf(printed)) {
			if name, _, _ := strings.Cut(field.Tag.Get("json"), ","); name != "" && name != "-" {
				fields[name] = true
			}
		}
	}
	described := slices.Collect(maps.Keys(compileSchema(t, "answer").Properties))
	described = slices.AppendSeq(described, maps.Keys(compileSchema(t, "batch-line").Properties))
	if slices.Sort(described); !slices.Equal(described, slices.Sorted(maps.Keys(fields))) {
		t.Errorf("the schemas have %v, but rmc prints %v", described, slices.Sorted(maps.Keys(fields)))
	}
}
