package prompt

import "bytes"

// A terminal in bracketed mode puts these around what is pasted.
const (
	bracketsOn  = "\x1b[?2004h"
	bracketsOff = "\x1b[?2004l"
	pasteStart  = "\x1b[200~"
	pasteEnd    = "\x1b[201~"
)

// pasteFilter turns pasted tabs into spaces, so that the line editor does not take them for the key that completes.
type pasteFilter struct {
	pasting bool
	// held is the start of a bracket, whose end is in the next read.
	held []byte
}

// filter takes what one read of the terminal gave. Where the terminal has no
// brackets, a tab counts as pasted if more text came in the same read.
func (f *pasteFilter) filter(read []byte) (keys []byte) {
	const escape = "\x1b"
	rest := append(f.held, read...)
	f.held = nil
	for len(rest) > 0 {
		isCutShort := len(rest) < len(pasteEnd) && bytes.HasPrefix([]byte(pasteEnd), rest) && f.pasting ||
			len(rest) < len(pasteStart) && bytes.HasPrefix([]byte(pasteStart), rest) && string(rest) != escape
		switch {
		case bytes.HasPrefix(rest, []byte(pasteStart)) || bytes.HasPrefix(rest, []byte(pasteEnd)):
			f.pasting = bytes.HasPrefix(rest, []byte(pasteStart))
			rest = rest[len(pasteStart):]
			continue
		case isCutShort:
			f.held = rest
			return keys
		case rest[0] == '\t' && (f.pasting || len(bytes.TrimLeft(rest, "\t\r\n")) > 0):
			keys = append(keys, ' ')
		default:
			keys = append(keys, rest[0])
		}
		rest = rest[1:]
	}
	return keys
}
