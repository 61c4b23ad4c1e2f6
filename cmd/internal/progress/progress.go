// Package progress keeps one live line on a terminal while a computation lasts.
package progress

import (
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"pbwkit/cmd/internal/limits"
	"pbwkit/pbw"
)

const (
	delay   = time.Second
	refresh = 200 * time.Millisecond
	erase   = "\r\x1b[K"
)

// Line is a status line. Where standard error is no terminal, it shows nothing.
type Line struct {
	terminal *os.File
	latest   atomic.Pointer[pbw.Progress]
	mu       sync.Mutex
	started  time.Time
	timer    *time.Timer // nil while no statement runs
	shown    bool
}

// New returns the line of a stream.
func New(stream io.Writer) *Line { return newLine(stream, enableEscapes) }

func newLine(stream io.Writer, enableEscapes func(*os.File) bool) *Line {
	file, isFile := stream.(*os.File)
	if !isFile || !term.IsTerminal(int(file.Fd())) || os.Getenv("TERM") == "dumb" || !enableEscapes(file) {
		return &Line{}
	}
	return &Line{terminal: file}
}

// Report takes the state of the engine.
func (l *Line) Report(p pbw.Progress) { l.latest.Store(&p) }

// Start begins to time a statement.
func (l *Line) Start() {
	if l.Stop(); l.terminal == nil {
		return
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.latest.Store(nil)
	l.started, l.timer = time.Now(), time.AfterFunc(delay, l.draw)
}

// Stop takes the line away.
func (l *Line) Stop() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.clear(); l.timer != nil {
		l.timer.Stop()
		l.timer = nil
	}
}

func (l *Line) clear() {
	if l.shown {
		fmt.Fprint(l.terminal, erase)
		l.shown = false
	}
}

func (l *Line) draw() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.timer == nil || time.Since(l.started) < delay {
		return
	}
	text := "computing"
	if p := l.latest.Load(); p != nil {
		text = describe(*p)
	}
	used := limits.InUse()
	text = fmt.Sprintf("%.0f s: %s, %v", time.Since(l.started).Seconds(), text, &used)
	if width, _, err := term.GetSize(int(l.terminal.Fd())); err == nil && width > 1 && len(text) >= width {
		text = text[:width-1]
	}
	fmt.Fprint(l.terminal, erase+text)
	l.shown = true
	l.timer.Reset(refresh)
}

func describe(p pbw.Progress) string {
	if p.Stage == "blocks" {
		return fmt.Sprintf("%d blocks done, %d to do", p.Rows, p.Pairs)
	}
	text := fmt.Sprintf("%s, degree %d, %d pairs left", p.Stage, p.Degree, p.Pairs)
	if p.Columns > 0 {
		text += fmt.Sprintf(", matrix %dx%d", p.Rows, p.Columns)
	}
	return text
}

// Around returns a writer that takes the line away before it writes.
func (l *Line) Around(w io.Writer) io.Writer { return clearing{l, w} }

type clearing struct {
	line *Line
	w    io.Writer
}

func (c clearing) Write(data []byte) (int, error) {
	c.line.mu.Lock()
	defer c.line.mu.Unlock()
	c.line.clear()
	return c.w.Write(data)
}
