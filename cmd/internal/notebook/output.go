package notebook

import (
	"context"
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"github.com/dustin/go-humanize"

	"pbwkit/cmd/internal/jupyter"
	"pbwkit/cmd/internal/render"
	"pbwkit/cmd/internal/value"
)

// What one cell may ask of a browser.
const (
	// Past any of these, further values are plain text. MathJax 2 takes over half a second for 1 kB of matrices.
	mostDisplays, mostDisplayedBytes, mostFormulaBytes = 100, 1_000_000, 8000
	// longestValue bounds the text of each, in bytes.
	longestValue = 100_000
	// Past mostText bytes, only the last keptTail are shown, when the cell ends.
	mostText, keptTail = 200_000, 4000
	// Lines that follow each other within this time travel in one message.
	gathering = 50 * time.Millisecond
)

// output passes on what one cell prints, in order and as it comes. A computation that
// was given up may write to it at any time, and is not heard once it is closed.
type output struct {
	mu     sync.Mutex
	out    jupyter.Output
	closed bool
	// held is the value of the latest statement. It is the result of the cell, unless another statement follows.
	held *jupyter.Bundle

	stream  jupyter.Stream
	waiting strings.Builder

	displays, displayedBytes, formulaBytes, printedBytes int
	// tail is the end of the text past mostText, of which there are excess bytes.
	tail   string
	excess int
}

func newOutput(out jupyter.Output) *output { return &output{out: out} }

// show takes a value that is printed. That of an outermost statement may become the result.
func (o *output) show(ctx context.Context, rings render.Rings, v value.Value, isOutermost bool) error {
	if _, isLine := v.(value.Line); isLine || !isOutermost && o.isCrowded() {
		text, err := render.PlacedText(ctx, rings, v)
		if err == nil {
			o.whileOpen(func() { o.print(jupyter.Stdout, shortened(text)+"\n") })
		}
		return err
	}
	d, err := render.Typeset(ctx, rings, v)
	if err != nil {
		return err
	}
	bundle := jupyter.Bundle{Plain: shortened(d.Text), LaTeX: d.LaTeX, SVG: d.SVG}
	o.whileOpen(func() {
		o.displayHeld()
		o.held = &bundle
		if !isOutermost {
			o.displayHeld()
		}
	})
	return nil
}

func shortened(text string) string {
	if len(text) <= longestValue {
		return text
	}
	return fmt.Sprintf("%s\n# ... and %s more. Take a part of this value, or let pbw run print it all",
		strings.ToValidUTF8(text[:longestValue], ""), humanize.Bytes(uint64(len(text)-longestValue)))
}

// release displays the value that is held, since it is not the last.
func (o *output) release() { o.whileOpen(o.displayHeld) }

// close returns the result of the cell, or nil.
func (o *output) close() *jupyter.Bundle {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.flush()
	o.closed = true
	if o.excess > len(o.tail) {
		_, o.tail, _ = strings.Cut(o.tail, "\n")
		o.out.Print(jupyter.Stderr, fmt.Sprintf("note: %s were left out\n", humanize.Bytes(uint64(o.excess-len(o.tail)))))
	}
	if o.tail != "" {
		o.out.Print(jupyter.Stdout, o.tail)
	}
	return o.held
}

// notes returns the writer for warnings and reports.
func (o *output) notes() io.Writer { return noteWriter{o} }

type noteWriter struct{ *output }

func (w noteWriter) Write(text []byte) (int, error) {
	w.whileOpen(func() { w.print(jupyter.Stderr, string(text)) })
	return len(text), nil
}

func (o *output) isCrowded() bool {
	o.mu.Lock()
	defer o.mu.Unlock()
	return !o.hasRoom()
}

// whileOpen holds the lock for the methods below.
func (o *output) whileOpen(do func()) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if !o.closed {
		do()
	}
}

func (o *output) hasRoom() bool {
	return o.displays < mostDisplays && o.displayedBytes < mostDisplayedBytes && o.formulaBytes < mostFormulaBytes &&
		o.excess == 0
}

func (o *output) displayHeld() {
	b := o.held
	o.held = nil
	switch {
	case b == nil:
	case o.hasRoom():
		o.flush()
		o.displays++
		o.displayedBytes += len(b.Plain) + len(b.SVG)
		o.formulaBytes += len(b.LaTeX)
		o.out.Display(*b)
	default:
		o.print(jupyter.Stdout, b.Plain+"\n")
	}
}

func (o *output) print(stream jupyter.Stream, text string) {
	if o.printedBytes < mostText {
		o.printedBytes += len(text)
		o.gather(stream, text)
		return
	}
	if o.excess == 0 {
		o.gather(jupyter.Stderr, "note: this cell prints too much for a browser; its last lines follow when it ends\n")
	}
	o.excess += len(text)
	o.tail += text
	o.tail = o.tail[max(0, len(o.tail)-keptTail):]
}

func (o *output) gather(stream jupyter.Stream, text string) {
	if stream != o.stream {
		o.flush()
		o.stream = stream
	}
	if o.waiting.Len() == 0 {
		time.AfterFunc(gathering, func() { o.whileOpen(o.flush) })
	}
	o.waiting.WriteString(text)
}

func (o *output) flush() {
	if o.waiting.Len() > 0 {
		o.out.Print(o.stream, o.waiting.String())
		o.waiting.Reset()
	}
}
