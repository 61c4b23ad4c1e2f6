package source

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
)

// Error is a fault at a place in a script.
type Error struct {
	File *File
	At   Pos
	Err  error
	// Trace holds the loops, calls and loads that led here, the innermost first.
	Trace []Step
}

// Step is a loop with the value of its variable, a call or a load.
type Step struct {
	File *File
	At   Pos
	Text string
}

// Place returns FILE:LINE:COL, counting columns in characters.
func (f *File) Place(at Pos) string {
	before, _ := f.around(at)
	return fmt.Sprintf("%s:%d:%d", Visible(f.Name), f.Line(at), utf8.RuneCountInString(before)+1)
}

// Steps returns a line for each step of the trace, but for the middle of a long one.
func (e *Error) Steps() (lines []string) {
	const shownAtEachEnd = 8
	omitted := len(e.Trace) - 2*shownAtEachEnd
	for i, step := range e.Trace {
		switch {
		case omitted < 2 || i < shownAtEachEnd || i >= shownAtEachEnd+omitted:
			lines = append(lines, Visible(step.Text)+" at "+step.File.Place(step.At))
		case i == shownAtEachEnd:
			lines = append(lines, fmt.Sprintf("... %d more ...", omitted))
		}
	}
	return lines
}

// Warning returns FILE:LINE:COL: warning: message.
func (e *Error) Warning() string {
	return fmt.Sprintf("%s: warning: %s", e.File.Place(e.At), VisibleLines(e.Err.Error()))
}

// Errorf returns an Error.
func (f *File) Errorf(at Pos, format string, args ...any) *Error {
	return &Error{File: f, At: at, Err: fmt.Errorf(format, args...)}
}

func (e *Error) Unwrap() error { return e.Err }

// around returns a line, cut at a place.
func (f *File) around(at Pos) (before, after string) {
	after, _, _ = strings.Cut(f.Text[at:], "\n")
	return f.Text[strings.LastIndexByte(f.Text[:at], '\n')+1 : at], after
}

// Error returns FILE:LINE:COL: message.
func (e *Error) Error() string { return fmt.Sprintf("%s: %v", e.File.Place(e.At), e.Err) }

// Describe returns the message of any error. Under that of an Error stand its line with a caret, and its trace.
func Describe(err error) string {
	e, placed := errors.AsType[*Error](err)
	if !placed {
		return "pbw: " + VisibleLines(err.Error())
	}
	text := VisibleLines(e.Error()) + e.excerpt()
	for _, step := range e.Steps() {
		text += "\n  " + step
	}
	return text
}

func (e *Error) excerpt() string {
	const reach = 60
	start, end := e.File.around(e.At)
	if start == "" && end == "" {
		return ""
	}
	// A line may be as long as the script, so only what can be shown is decoded.
	const bytesInReach = (reach + 1) * utf8.UTFMax
	before := []rune(start[max(0, len(start)-bytesInReach):])
	after := []rune(end[:min(len(end), bytesInReach)])
	if len(before) > reach {
		before = append([]rune("..."), before[len(before)-reach:]...)
	}
	if len(after) > reach {
		after = append(after[:reach], []rune("...")...)
	}
	line := strings.Map(blankIfObeyed, string(before)+string(after))
	return fmt.Sprintf("\n    %s\n    %s^", line, strings.Repeat(" ", len(before)))
}

// Catch, when deferred, stores an *Error that was thrown by panic. The parser and
// the interpreter throw them; any other panic is a bug and goes on.
func Catch(err *error) {
	switch thrown := recover().(type) {
	case nil:
	case *Error:
		*err = thrown
	default:
		panic(thrown)
	}
}
