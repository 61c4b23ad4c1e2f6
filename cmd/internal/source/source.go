// Package source turns the bytes of a script into text, and points at places in it.
package source

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const (
	maxBytes      = 256 << 20
	byteOrderMark = "\ufeff"
)

// File is a script in UTF-8, with \n between its lines.
type File struct {
	Name, Text string
	// Folder is where the paths in it start. It is empty for the working directory.
	Folder string
}

// Pos is an offset into the text of a File.
type Pos int

// Open reads a script from a path.
func Open(path string) (*File, error) { return OpenAndCopy(path, io.Discard) }

// OpenAndCopy is [Open], and also writes the bytes of the file to w. A pipe can be read only once.
func OpenAndCopy(path string, w io.Writer) (*File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	script, err := read(path, io.TeeReader(file, w), info.Size())
	if err != nil {
		return nil, err
	}
	// A pipe, such as a shell makes for <(...), lies in no folder that holds scripts.
	if info.Mode().IsRegular() {
		script.Folder = filepath.Dir(path)
	}
	return script, nil
}

// Read reads a script in UTF-8, UTF-16 or, line by line, Windows-1252, which includes Latin-1.
func Read(name string, r io.Reader) (*File, error) { return read(name, r, 0) }

// read holds a file of a known size in memory only once, if it is in UTF-8 with \n between its lines.
func read(name string, r io.Reader, size int64) (*File, error) {
	file := &File{Name: name}
	var data strings.Builder
	if size <= maxBytes {
		data.Grow(int(size))
		if _, err := io.Copy(&data, io.LimitReader(r, maxBytes+1)); err != nil {
			return nil, err
		}
	}
	if size > maxBytes || data.Len() > maxBytes {
		return nil, file.Errorf(0, "a script has at most %d MiB", maxBytes>>20)
	}
	text := strings.TrimPrefix(data.String(), byteOrderMark)
	if !utf8.ValidString(text) || strings.Contains(text, "\x00") {
		text = mended(Decoded([]byte(data.String())))
	}
	if strings.Contains(text, "\x00") {
		return nil, file.Errorf(0, "this is a binary file, not a script")
	}
	file.Text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	return file, nil
}

// EncodingOf tells UTF-16 in either order from other text, whose bytes it leaves alone.
func EncodingOf(data []byte) encoding.Encoding {
	if order, wide := utf16Order(data); wide {
		return unicode.UTF16(order, unicode.IgnoreBOM)
	}
	return encoding.Nop
}

// Decoded returns text in UTF-16 as UTF-8, and any text without its byte-order mark.
func Decoded(data []byte) []byte {
	if wide := EncodingOf(data); wide != encoding.Nop {
		data, _ = wide.NewDecoder().Bytes(data)
	}
	return bytes.TrimPrefix(data, []byte(byteOrderMark))
}

// mended reads the bytes that are no UTF-8 as Windows-1252.
func mended(data []byte) string {
	var text strings.Builder
	text.Grow(len(data))
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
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
