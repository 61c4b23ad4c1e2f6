package command

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"syscall"

	"pbwkit/cmd/internal/limits"
)

// Under ulimit -v or -d, one large request can pass the limit between two looks at the memory. The runtime then dies
// with a stack trace, and nothing in the process can prevent it. So the run goes to a child. What its runtime writes
// comes to the guard, while its own notes go to a copy of standard error.

// guardVariable tells a child the process of its guard, and the descriptor of that copy.
const guardVariable = "PBW_GUARD"

func needsGuard() bool { return limits.IsConfined() && os.Getenv(guardVariable) == "" }

// adoptGuard does nothing unless this process is such a child.
func adoptGuard() {
	var guard, notes int
	if _, err := fmt.Sscan(os.Getenv(guardVariable), &guard, &notes); err != nil {
		return
	}
	os.Stderr = os.NewFile(uintptr(notes), os.Stderr.Name())
	go endWith(guard)
}

// runGuarded runs the command line of this process in a child.
func runGuarded() error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	notes, err := inheritable(os.Stderr)
	if err != nil {
		return err
	}
	var lastWords bytes.Buffer
	child := exec.Command(self, os.Args[1:]...)
	child.Env = append(os.Environ(), fmt.Sprintf("%s=%d %d", guardVariable, os.Getpid(), notes))
	child.Stdin = os.Stdin
	child.Stdout = os.Stdout
	child.Stderr = &lastWords
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, endingSignals()...)
	if err := child.Start(); err != nil {
		return err
	}
	go func() {
		for s := range signals {
			child.Process.Signal(s)
		}
	}()
	if err := child.Wait(); child.ProcessState == nil {
		return err
	}
	if limits.IsLastWords(lastWords.String()) {
		return limits.ErrRefused
	}
	lastWords.WriteTo(os.Stderr)
	if status := child.ProcessState.Sys().(syscall.WaitStatus); status.Signaled() {
		return reported(bySignal + int(status.Signal()))
	}
	return reported(child.ProcessState.ExitCode())
}
