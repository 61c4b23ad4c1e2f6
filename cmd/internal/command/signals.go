package command

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// signalled is the cause of work that a signal has stopped.
type signalled syscall.Signal

func (s signalled) Error() string {
	if syscall.Signal(s) == syscall.SIGINT {
		return "interrupted"
	}
	return "stopped by a signal (" + syscall.Signal(s).String() + ")"
}

func isSignal(err error) bool {
	_, is := errors.AsType[signalled](err)
	return is
}

// endingSignals are those that ask a program to end. One that nohup has turned off stays off.
func endingSignals() []os.Signal {
	signals := []os.Signal{os.Interrupt}
	for _, s := range otherEndingSignals {
		if !signal.Ignored(s) {
			signals = append(signals, s)
		}
	}
	return signals
}

// untilSignal returns a context that the first of some signals ends.
func untilSignal(ctx context.Context, signals []os.Signal) (context.Context, func()) {
	// A signal often comes twice, from an impatient hand or by two routes, and the second must not kill.
	const echo = time.Second
	ctx, cancel := context.WithCancelCause(ctx)
	received := make(chan os.Signal, 1)
	signal.Notify(received, signals...)
	go func() {
		select {
		case s := <-received:
			cancel(signalled(s.(syscall.Signal)))
		case <-ctx.Done():
		}
	}()
	return ctx, func() {
		cancel(nil)
		if isSignal(context.Cause(ctx)) {
			time.AfterFunc(echo, func() { signal.Stop(received) })
		} else {
			signal.Stop(received)
		}
	}
}
