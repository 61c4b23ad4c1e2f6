package command

import (
	"context"
	"io"
	"os"
	"sync/atomic"
	"unicode/utf8"

	"golang.org/x/term"
)

// checkedWriter remembers its first error, for callers that look at none.
type checkedWriter struct {
	w   io.Writer
	err error
}

func (c *checkedWriter) Write(data []byte) (int, error) {
	count, err := c.w.Write(data)
	if c.err == nil {
		c.err = err
	}
	return count, err
}

func isRegular(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && info.Mode().IsRegular()
}

// outlet is a standard stream. A file or a pipe gets each value whole. A terminal can take minutes
// to show one, so there the end of the job cuts it short.
type outlet struct {
	stream     io.Writer
	isTerminal bool
	job        *atomic.Pointer[context.Context]
}

func (r *runner) outlet(stream *os.File) outlet {
	return outlet{stream, term.IsTerminal(int(stream.Fd())), &r.job}
}

func (o outlet) Write(data []byte) (written int, err error) {
	job := o.job.Load()
	for written < len(data) {
		if written > 0 && job != nil && (*job).Err() != nil {
			io.WriteString(o.stream, "\n")
			return written, context.Cause(*job)
		}
		count, err := o.stream.Write(o.firstPiece(data[written:]))
		written += count
		if err != nil {
			return written, err
		}
	}
	return written, nil
}

func (o outlet) firstPiece(data []byte) []byte {
	const piece = 4096
	if !o.isTerminal {
		return data
	}
	end := min(piece, len(data))
	for end < len(data) && !utf8.RuneStart(data[end]) {
		end++
	}
	return data[:end]
}
