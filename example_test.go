package rmc_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log"
	"strings"
	"time"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/matrix"
)

func ExampleSolve() {
	m, err := matrix.FromLines("011", "111", "*00")
	if err != nil {
		log.Fatal(err)
	}
	answer, err := rmc.Solve(context.Background(), matrix.Problem{Matrix: m}, rmc.Options{TimeLimit: time.Minute})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(answer.Status, *answer.Radius, answer.Proof)
	// Output: optimal 2 checked
}

// A decision problem with one outlier, for a SAT solver.
func ExampleSolve_question() {
	m, err := matrix.FromLines("0000", "001*", "1111")
	if err != nil {
		log.Fatal(err)
	}
	problem := matrix.Problem{Matrix: m, Question: matrix.Question{Bounds: []int{0, 1, 1}, Outliers: new(1)}}
	answer, err := rmc.Solve(context.Background(), problem, rmc.Options{Engines: []string{"gophersat"}, Threads: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(answer.Status, len(answer.Outliers))
	// Output: feasible 1
}

// The search can be watched, and ended once a centre is good enough.
func ExampleSolve_progress() {
	m, err := matrix.FromLines("0110", "1*01", "0011", "11*0")
	if err != nil {
		log.Fatal(err)
	}
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	answer, err := rmc.Solve(ctx, matrix.Problem{Matrix: m}, rmc.Options{Progress: func(p rmc.Progress) {
		if p.Radius != nil && *p.Radius <= 3 {
			stop()
		}
	}})
	if err != nil {
		log.Panic(err)
	}
	fmt.Println(*answer.Bound <= *answer.Radius, *answer.Radius <= 3)
	// Output: true true
}

func ExampleVerify() {
	ctx := context.Background()
	m, err := matrix.FromLines("011", "111", "*00")
	if err != nil {
		log.Fatal(err)
	}
	var certificate bytes.Buffer
	if _, err := rmc.Solve(ctx, matrix.Problem{Matrix: m}, rmc.Options{Certificate: &certificate}); err != nil {
		log.Fatal(err)
	}
	forged := strings.Replace(certificate.String(), `"bound":2`, `"bound":3`, 1)

	answer, err := rmc.Verify(ctx, m, &certificate)
	fmt.Println(answer.Status, *answer.Bound, err)
	_, err = rmc.Verify(ctx, m, strings.NewReader(forged))
	fmt.Println(errors.Is(err, rmc.ErrRejected))
	// Output:
	// optimal 2 <nil>
	// true
}

// The certificate records how the file was read, so VerifyFile needs only its path.
func ExampleReadFile() {
	const path = "examples/alignment.fasta"
	ctx, reading := context.Background(), matrix.Reading{Gaps: "symbol"}
	file, err := rmc.ReadFile(path, reading)
	if err != nil {
		log.Fatal(err)
	}
	var certificate bytes.Buffer
	if _, err := rmc.Solve(ctx, matrix.Problem{Matrix: file.Matrix}, rmc.Options{Reading: reading, Certificate: &certificate}); err != nil {
		log.Fatal(err)
	}
	answer, err := rmc.VerifyFile(ctx, path, &certificate)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(file.Format, answer.Status)
	// Output: fasta optimal
}
