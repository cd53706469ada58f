package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// untilInterrupted returns a context that ends at Ctrl-C or SIGTERM. A second
// signal ends the process at once. Call it once the input is read: before that
// there is nothing to save, and a signal should end a read that blocks.
func untilInterrupted(parent context.Context) context.Context {
	// Listening starts threads, which a run that ends sooner than this does without.
	const instant = 10 * time.Millisecond

	ctx, cancel := context.WithCancel(parent)
	if wait := instant - time.Since(started); wait > 0 {
		time.AfterFunc(wait, func() { onSignal(cancel) })
	} else {
		onSignal(cancel)
	}
	return ctx
}

func onSignal(stop func()) {
	// Tools such as timeout signal both the process and its group, which is one request.
	const echo = 100 * time.Millisecond
	const killedBy = 128 // plus the signal, as shells report it

	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		<-signals
		stop()
		first := time.Now()
		for again := range signals {
			if number, _ := again.(syscall.Signal); time.Since(first) > echo {
				os.Exit(killedBy + int(number))
			}
		}
	}()
}
