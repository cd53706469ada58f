// Package child runs solvers in other processes, none of which outlives this one.
//
// A child is this same executable, run again with a variable in its environment
// that this package's init function acts on. So a program that imports rmc needs
// no set-up, and its main function never runs in the child. The child's standard
// input is its lifeline: it ends when that closes, as it does when the parent dies.
//
// Packages that do not import rmc may be initialised before this one. A child
// therefore takes no arguments for them to parse, and starts its output on a
// new line, in case they print.
package child

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"syscall"
	"time"
)

const (
	roleVariable  = "RMC_CHILD"
	gophersatRole = "gophersat/1"
	keeperRole    = "keeper/1"
	// failed is a child's exit code when it could not do its work.
	failed = 125
)

func init() {
	var serve func(lifeline *bufio.Reader) (code int, err error)
	switch os.Getenv(roleVariable) {
	case gophersatRole:
		serve = serveGophersat
	case keeperRole:
		serve = serveKeeper
	default:
		return
	}
	code, err := failed, errors.New("a program with raised privileges runs no solver")
	if os.Getuid() == os.Geteuid() && os.Getgid() == os.Getegid() && os.Unsetenv(roleVariable) == nil {
		fmt.Println()
		code, err = serve(bufio.NewReaderSize(os.Stdin, 1<<16))
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		code = failed
	}
	syscall.Exit(code) // os.Exit would run the host program's coverage and race hooks
}

// Available says why this program cannot start itself again, or returns nil.
func Available() error {
	if info, found := debug.ReadBuildInfo(); found {
		for _, setting := range info.Settings {
			if setting.Key == "-buildmode" && setting.Value != "exe" && setting.Value != "pie" {
				return fmt.Errorf("a solver needs a child process, which Go code built as %s cannot start", setting.Value)
			}
		}
	}
	_, err := executable()
	return err
}

func executable() (string, error) {
	// This one stays right even if the file is replaced or deleted meanwhile.
	const running = "/proc/self/exe"
	if _, err := os.Stat(running); err == nil && runtime.GOOS == "linux" {
		return running, nil
	}
	return os.Executable()
}

// run starts a child, feeds it, has read take all its output, and waits for it to end.
func run(ctx context.Context, role string, feed func(io.Writer) error, read func(io.Reader) error) error {
	self, err := executable()
	if err != nil {
		return err
	}
	childCtx, stop := context.WithCancel(ctx)
	defer stop()
	var complaint head
	cmd := exec.CommandContext(childCtx, self)
	cmd.Args, cmd.Env = []string{"rmc-solver"}, append(os.Environ(), roleVariable+"="+role)
	cmd.Stderr, cmd.SysProcAttr, cmd.WaitDelay = &complaint, ownGroup(), 2*time.Second
	lifeline, inErr := cmd.StdinPipe()
	output, outErr := cmd.StdoutPipe()
	if err := errors.Join(inErr, outErr); err != nil {
		return err
	}
	cmd.Cancel = func() error { return errors.Join(lifeline.Close(), output.Close()) }
	if err := cmd.Start(); err != nil {
		return errors.Join(ctx.Err(), err)
	}
	watched := &untilEOF{Reader: output}
	feedErr := feed(lifeline) // if it fails the child is gone, and its exit says why
	readErr := read(watched)
	if !watched.ended {
		stop()
	}
	exitErr := cmd.Wait()
	switch code := cmd.ProcessState.ExitCode(); {
	case ctx.Err() != nil:
		return ctx.Err()
	case watched.ended && code != 0 && code != 10 && code != 20:
		return fmt.Errorf("it failed (%w)%s", exitErr, &complaint)
	case readErr != nil:
		return fmt.Errorf("%w%s", readErr, &complaint)
	}
	return feedErr
}

// untilEOF notes whether a reader was read to its end.
type untilEOF struct {
	io.Reader
	ended bool
}

func (r *untilEOF) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	r.ended = errors.Is(err, io.EOF)
	return n, err
}

// A head keeps the start of what is written to it.
type head struct{ text []byte }

func (h *head) Write(p []byte) (int, error) {
	const most = 300
	h.text = append(h.text, p[:min(len(p), most-len(h.text))]...)
	return len(p), nil
}

// String returns the text, quoted, as the end of an error message.
func (h *head) String() string {
	if text := bytes.TrimSpace(h.text); len(text) > 0 {
		return fmt.Sprintf("; it said %q", text)
	}
	return ""
}

// awaitCut returns once the parent has closed the lifeline, or has died.
func awaitCut(lifeline io.Reader) { _, _ = io.Copy(io.Discard, lifeline) }
