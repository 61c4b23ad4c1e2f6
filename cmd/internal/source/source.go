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

const maxBytes = 256 << 20

// File is a script in UTF-8, with \n between its lines.
type File struct {
	Name, Text string
	// Folder is where the paths in it start. It is empty for the working directory.
	Folder string
}

// Pos is an offset into the text of a File.
type Pos int

// Open reads a script from a path.
func Open(path string) (*File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	script, err := Read(path, file)
	if err != nil {
		return nil, err
	}
	// A pipe, such as a shell makes for <(...), lies in no folder that holds scripts.
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		script.Folder = filepath.Dir(path)
	}
	return script, nil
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
	data = Decoded(data)
	if bytes.IndexByte(data, 0) >= 0 {
		return nil, start.Errorf(0, "this is a binary file, not a script")
	}
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data))
	lines := bytes.Split([]byte(text), []byte("\n"))
	for i, line := range lines {
		if !utf8.Valid(line) {
			lines[i] = mended(line)
		}
	}
	return &File{Name: name, Text: string(bytes.Join(lines, []byte("\n")))}, nil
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
	return bytes.TrimPrefix(data, []byte("\ufeff"))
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
