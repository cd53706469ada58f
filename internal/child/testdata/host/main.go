// Command host imports rmc and sets nothing up.
package main

import (
	"context"
	"fmt"
	"os"

	_ "github.com/rmc/rmc/internal/child/testdata/host/noisy"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/matrix"
)

func main() {
	if err := os.Remove(os.Args[0]); err != nil {
		panic(err)
	}
	m, _ := matrix.FromLines("00", "01", "10", "11")
	answer, err := rmc.Solve(context.Background(), matrix.Problem{Matrix: m}, rmc.Options{Engines: []string{"gophersat"}})
	if err != nil {
		panic(err)
	}
	fmt.Println(*answer.Radius, answer.Proof, answer.Engines.Bound)
}
