package child

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
)

// A Program is another solver's executable, with its arguments.
type Program struct {
	Path string
	Args []string
	// Scratch is a folder from [NewScratch], which goes if the program is cut
	// off. With InScratch it is also the working directory.
	Scratch   string
	InScratch bool
}

const scratchPrefix = "rmc-solver-"

// NewScratch makes a temporary folder, which the caller must remove.
func NewScratch() (string, error) {
	dir, err := os.MkdirTemp("", scratchPrefix)
	if err != nil {
		return "", err
	}
	return filepath.Abs(dir)
}

// Run runs the program until it or ctx ends, and has read take its standard
// output. It may exit with 0, or with 10 or 20 as SAT solvers do.
//
// A program of others knows nothing of lifelines, so a child acts as its keeper.
func (p Program) Run(ctx context.Context, read func(io.Reader) error) error {
	// JSON keeps bytes as they are, but not a string that is not UTF-8.
	order := order{Scratch: []byte(p.Scratch), InScratch: p.InScratch, Words: [][]byte{[]byte(p.Path)}}
	for _, arg := range p.Args {
		order.Words = append(order.Words, []byte(arg))
	}
	return run(ctx, keeperRole, func(w io.Writer) error { return json.NewEncoder(w).Encode(order) }, read)
}

// An order is a Program on its way to the keeper.
type order struct {
	Words     [][]byte
	Scratch   []byte
	InScratch bool
}

func serveKeeper(lifeline *bufio.Reader) (code int, err error) {
	var o order
	if err := json.NewDecoder(lifeline).Decode(&o); err != nil {
		return 0, err
	}
	if len(o.Words) == 0 || !strings.HasPrefix(filepath.Base(string(o.Scratch)), scratchPrefix) {
		return 0, errors.New("the keeper's order is damaged")
	}
	ctx, cut := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	go func() {
		awaitCut(lifeline)
		cut()
	}()
	cmd := o.command(ctx)
	err = cmd.Run()
	if cmd.Process != nil {
		_ = killFamily(cmd.Process) // a script may have left processes behind
	}
	// A dying parent closes the output too, which may stop the program before the cut is seen.
	if ctx.Err() != nil || cmd.ProcessState == nil || !cmd.ProcessState.Exited() {
		return 0, errors.Join(err, os.RemoveAll(string(o.Scratch)))
	}
	return cmd.ProcessState.ExitCode(), nil
}

func (o order) command(ctx context.Context) *exec.Cmd {
	cmd := exec.CommandContext(ctx, string(o.Words[0]))
	for _, arg := range o.Words[1:] {
		cmd.Args = append(cmd.Args, string(arg))
	}
	if o.InScratch {
		cmd.Dir = string(o.Scratch)
	}
	cmd.Stdout, cmd.Stderr, cmd.SysProcAttr = os.Stdout, os.Stderr, ownGroup()
	diesWithParent(cmd.SysProcAttr)
	cmd.Cancel = func() error { return killFamily(cmd.Process) }
	return cmd
}
