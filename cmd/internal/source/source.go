// Package source turns the bytes of a script into text, and points at places in it.
package source

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const maxBytes = 256 << 20

// File is a script in UTF-8, with \n between its lines.
type File struct{ Name, Text string }

// Pos is an offset into the text of a File.
type Pos int

// Open reads a script from a path.
func Open(path string) (*File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return Read(path, file)
}

// Read reads a script in UTF-8, UTF-16 or, line by line, Windows-1252, which includes Latin-1.
func Read(name string, r io.Reader) (*File, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxBytes+1))
	if err != nil {
		return nil, err
	}
	start := &File{Name: name}
	if len(data) > maxBytes {
		return nil, start.Errorf(0, "a script has at most %d MiB", maxBytes>>20)
	}
	if order, wide := utf16Order(data); wide {
		data, _ = unicode.UTF16(order, unicode.UseBOM).NewDecoder().Bytes(data)
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return nil, start.Errorf(0, "this is a binary file, not a script")
	}
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	lines := bytes.Split([]byte(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data))), []byte("\n"))
	for i, line := range lines {
		if !utf8.Valid(line) {
			lines[i] = mended(line)
		}
	}
	return &File{name, string(bytes.Join(lines, []byte("\n")))}, nil
}

// mended reads the bytes that are no UTF-8 as Windows-1252.
func mended(line []byte) (text []byte) {
	for len(line) > 0 {
		r, size := utf8.DecodeRune(line)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(line[0])
		}
		text, line = utf8.AppendRune(text, r), line[size:]
	}
	return text
}

// utf16Order goes by the byte-order mark or, without one, by the zero half of an ASCII character.
func utf16Order(data []byte) (unicode.Endianness, bool) {
	if len(data) < 2 || len(data)%2 == 1 {
		return unicode.BigEndian, false
	}
	little := data[0] == 0xff && data[1] == 0xfe || data[0] != 0 && data[1] == 0
	big := data[0] == 0xfe && data[1] == 0xff || data[0] == 0 && data[1] != 0
	return unicode.Endianness(little), little || big
}

// Line returns the number of the line at a position, from 1.
func (f *File) Line(at Pos) int { return 1 + strings.Count(f.Text[:at], "\n") }

// Error is a fault at a place in a script.
type Error struct {
	File *File
	At   Pos
	Err  error
}

// Errorf returns an Error.
func (f *File) Errorf(at Pos, format string, args ...any) *Error {
	return &Error{f, at, fmt.Errorf(format, args...)}
}

func (e *Error) Unwrap() error { return e.Err }

// around returns the error's line, cut at its place.
func (e *Error) around() (before, after []rune) {
	rest, _, _ := strings.Cut(e.File.Text[e.At:], "\n")
	return []rune(e.File.Text[strings.LastIndexByte(e.File.Text[:e.At], '\n')+1 : e.At]), []rune(rest)
}

// Error returns FILE:LINE:COL: message, counting columns in characters.
func (e *Error) Error() string {
	before, _ := e.around()
	return fmt.Sprintf("%s:%d:%d: %v", e.File.Name, e.File.Line(e.At), len(before)+1, e.Err)
}

// Describe returns the message of any error, and under that of an Error its line with a caret.
func Describe(err error) string {
	const reach = 60
	e, placed := errors.AsType[*Error](err)
	if !placed {
		return "pbw: " + err.Error()
	}
	before, after := e.around()
	if len(before)+len(after) == 0 {
		return e.Error()
	}
	if len(before) > reach {
		before = append([]rune("..."), before[len(before)-reach:]...)
	}
	if len(after) > reach {
		after = append(after[:reach], []rune("...")...)
	}
	line := strings.Map(func(r rune) rune { return max(r, ' ') }, string(before)+string(after))
	return fmt.Sprintf("%v\n    %s\n    %s^", e, line, strings.Repeat(" ", len(before)))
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
