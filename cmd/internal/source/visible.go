package source

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// isObeyed reports whether a terminal would act on a character, or break a line at it, and not show it.
func isObeyed(r rune) bool {
	return unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control)
}

func blankIfObeyed(r rune) rune {
	if isObeyed(r) {
		return ' '
	}
	return r
}

// Visible spells out what a terminal would obey, and bytes that are no UTF-8, as Go does: \x1b, \n, \xe9.
func Visible(text string) string { return spelt(text, isObeyed) }

// VisibleLines is [Visible] for a text whose line breaks and tabs are its own.
func VisibleLines(text string) string {
	return spelt(text, func(r rune) bool { return r != '\n' && r != '\t' && isObeyed(r) })
}

// Valid spells out only the bytes that are no UTF-8.
func Valid(text string) string { return spelt(text, func(rune) bool { return false }) }

// VisibleJSON escapes what JSON allows in a string, but a terminal would obey.
func VisibleJSON(line string) string {
	isLeft := func(r rune) bool { return r >= unicode.MaxASCII && isObeyed(r) }
	if !strings.ContainsFunc(line, isLeft) {
		return line
	}
	var escaped strings.Builder
	for _, r := range line {
		if isLeft(r) {
			fmt.Fprintf(&escaped, `\u%04x`, r)
		} else {
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}

func spelt(text string, needsSpelling func(rune) bool) string {
	var shown strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == utf8.RuneError && size == 1:
			fmt.Fprintf(&shown, `\x%02x`, text[0])
		case needsSpelling(r):
			shown.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		default:
			shown.WriteRune(r)
		}
		text = text[size:]
	}
	return shown.String()
}
