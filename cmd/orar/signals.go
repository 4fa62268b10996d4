package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

// untilSignal returns a context that ends when the command is asked to finish with what it has. A second Ctrl-C or
// SIGTERM kills it. Hang-ups never do, since a closing terminal sends more than one.
func untilSignal() context.Context {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	if !signal.Ignored(syscall.SIGHUP) { // under nohup the work goes on
		ctx, _ = signal.NotifyContext(ctx, syscall.SIGHUP)
	}
	// Whoever read the progress may be gone with the terminal. Writing to them must fail, not kill.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	return ctx
}
