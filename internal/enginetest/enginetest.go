// Package enginetest holds engines to the exhaustive oracle.
package enginetest

import (
	"bytes"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/corpus"
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/portfolio"
	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/verify"
)

// Check runs a property on a number of cases from a fixed seed, or on a tenth
// of them under -short. RMC_TEST_SEED picks other cases.
func Check(t *testing.T, cases int, property func(*rapid.T)) {
	t.Helper()
	if testing.Short() {
		cases = cases/10 + 1
	}
	seed := os.Getenv("RMC_TEST_SEED")
	if seed == "" {
		seed = "1"
	}
	for name, value := range map[string]string{"rapid.checks": strconv.Itoa(cases), "rapid.seed": seed, "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}

// Agree runs engines on a problem that they apply to, and says how the result
// differs from the oracle's. If they prove, the certificate that they write must verify too.
func Agree(p matrix.Problem, settings engine.Settings, engines ...engine.Engine) error {
	settings.KeepProof = true
	result := portfolio.Run(context.Background(), p, portfolio.Plan{Settings: settings, Engines: engines})
	defer result.Proof.Close()
	err := agree(p, result)
	if err == nil && engines[0].Proves && !settings.NoProof {
		err = Certifies(p, result)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", Describe(p), err)
	}
	return nil
}

func agree(p matrix.Problem, result portfolio.Result) error {
	radius, feasible := corpus.Oracle(p)
	found := result.Centre != nil && (!p.IsDecision() || result.Upper <= model.Target(p))
	switch {
	case len(result.Faults) > 0 || !result.Settled:
		return fmt.Errorf("settled: %v, faults: %v", result.Settled, result.Faults)
	case found != feasible:
		return fmt.Errorf("found a centre: %v, but the oracle says %v", found, feasible)
	case !found:
		return nil
	}
	reach, err := verify.Centre(p, result.Centre())
	if err == nil && (!reach.Meets || !p.IsDecision() && reach.Radius != radius) {
		err = fmt.Errorf("centre %v has radius %d, and the oracle's has %d", result.Centre(), reach.Radius, radius)
	}
	return err
}

// Certifies says why the proof that a run kept does not verify as a certificate.
func Certifies(p matrix.Problem, result portfolio.Result) error {
	if result.Lower == 0 {
		return nil
	} else if result.Proof == nil {
		return fmt.Errorf("the level %d has no proof", result.Lower)
	}
	header := certificate.NewHeader(p, matrix.Reading{})
	proof.Claim(&header, p, result.Lower-1, result.Proof.Kind)
	var text bytes.Buffer
	if err := certificate.Write(&text, header, result.Proof); err != nil {
		return err
	}
	reader, err := certificate.NewReader(&text)
	if err == nil {
		_, err = verify.Certificate(p.Matrix, reader)
	}
	return err
}

func asJSON(value any) string {
	text, err := json.Marshal(value)
	if err != nil {
		return err.Error()
	}
	return string(text)
}
