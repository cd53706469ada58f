// Command rmc finds, proves and checks the centre of a matrix with missing cells.
package main

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"time"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/internal/display"
	"github.com/rmc/rmc/internal/turns"
)

// started is when the process began, and what --time-limit counts from.
var started = time.Now()

// An exitCode is an error that only sets the exit status: all there is to say
// has been printed.
type exitCode int

const (
	exitSettled exitCode = iota
	exitRejected
	exitUsage
	exitStopped
	exitFault
)

func (c exitCode) Error() string { return fmt.Sprintf("exit status %d", int(c)) }

func main() {
	putOffFirstCollection()
	turns.GrowStack()
	err := run(os.Args[1:])
	if _, silent := errors.AsType[exitCode](err); err != nil && !silent {
		fmt.Fprintln(os.Stderr, "rmc:", display.SafeLines(err.Error()))
	}
	os.Exit(int(exitCodeOf(err)))
}

// run turns a panic into a fault, since Go's own exit status for one is that of bad input.
func run(args []string) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%w: panic: %v\n%s", rmc.ErrFault, cause, debug.Stack())
		}
	}()
	return suggestSolve(args, newRootCommand(args).Execute())
}

// exitCodeOf takes an error of no known kind for bad usage or input.
func exitCodeOf(err error) exitCode {
	if code, ok := errors.AsType[exitCode](err); ok {
		return code
	}
	switch {
	case err == nil:
		return exitSettled
	case errors.Is(err, rmc.ErrFault):
		return exitFault
	case errors.Is(err, rmc.ErrRejected):
		return exitRejected
	}
	return exitUsage
}

// exitFor returns what a command that printed an answer returns.
func exitFor(answer *rmc.Answer) error {
	if answer.Status == rmc.Stopped {
		return exitStopped
	}
	return nil
}
