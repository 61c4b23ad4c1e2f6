//go:build unix

package prompt

import (
	"bytes"
	"io"
	"os"

	"github.com/peterh/liner"
	"golang.org/x/term"
)

// editor reads lines. The library takes its keys from os.Stdin, so it is given a pipe behind a pasteFilter.
type editor struct {
	*liner.State
	// prompting gets a signal at each prompt. It is nil where the terminal is too plain to be filtered.
	prompting chan struct{}
}

func newEditor() *editor {
	if !liner.TerminalSupported() || !term.IsTerminal(int(os.Stdout.Fd())) {
		return &editor{State: liner.NewLiner()}
	}
	keys, filtered, err := os.Pipe()
	if err != nil {
		return &editor{State: liner.NewLiner()}
	}
	terminal := os.Stdin
	os.Stdin = keys
	e := &editor{liner.NewLiner(), make(chan struct{}, 1)}
	os.Stdin = terminal
	go e.forward(terminal, filtered)
	return e
}

// forward rests from the end of a line to the next prompt: a program that reads its terminal stops in the background.
func (e *editor) forward(terminal io.Reader, to io.WriteCloser) {
	defer to.Close()
	var paste pasteFilter
	buffer := make([]byte, os.Getpagesize())
	for {
		count, err := terminal.Read(buffer)
		if err != nil {
			return
		}
		keys := paste.filter(buffer[:count])
		select {
		case <-e.prompting:
		default:
		}
		if _, err := to.Write(keys); err != nil {
			return
		}
		if bytes.ContainsAny(keys, "\r\n") && !paste.pasting {
			<-e.prompting
		}
	}
}

func (e *editor) readLine(mark string) (string, error) {
	if e.prompting != nil {
		select {
		case e.prompting <- struct{}{}:
		default:
		}
		os.Stdout.WriteString(bracketsOn)
		defer os.Stdout.WriteString(bracketsOff)
	}
	return e.Prompt(mark)
}
