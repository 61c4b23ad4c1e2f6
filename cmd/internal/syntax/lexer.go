// Package syntax reads scripts into trees.
package syntax

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"pbwkit/cmd/internal/source"
)

type tokenKind uint8

const (
	endOfFile tokenKind = iota
	endOfLine
	numberToken
	nameToken
	superscriptToken // the digits of a raised exponent, perhaps after a minus
	symbolToken
	stringToken
	fractionToken // such as ½, with the text 1/2
)

type token struct {
	kind        tokenKind
	spaced      bool // white space came before it
	startsLine  bool // a line ended before it, within brackets
	times       bool // an invisible times came before it
	tex         bool // it is written with a command of TeX, or follows one such as \left
	subscripted bool // it is a name with lowered digits
	text        string
	at          source.Pos
}

type lexer struct {
	file     *source.File
	at       int
	warnings []*source.Error
}

func (l *lexer) rest() string { return l.file.Text[l.at:] }

func (l *lexer) fail(format string, args ...any) {
	panic(l.file.Errorf(source.Pos(l.at), format, args...))
}

func (l *lexer) take(wanted func(rune) bool) string {
	rest := l.rest()
	if end := strings.IndexFunc(rest, func(r rune) bool { return !wanted(r) }); end >= 0 {
		rest = rest[:end]
	}
	l.at += len(rest)
	return rest
}

func startsWithDigit(text string) bool { return text != "" && isDigit(rune(text[0])) }

func (l *lexer) next() token {
	var t token
	l.skipBlanks(&t)
	t.at = source.Pos(l.at)
	switch r, size := utf8.DecodeRuneInString(l.rest()); {
	case size == 0:
	case r == '\n':
		t.kind = endOfLine
		l.at++
	case isDigit(r) || r == '.' && startsWithDigit(l.rest()[1:]):
		t.kind = numberToken
		t.text = l.number()
	case isLetter(r):
		l.name(&t)
	case r == '\\':
		l.command(&t)
	case closingQuotes(r) != "":
		t.kind = stringToken
		t.text = l.quoted()
	case isSuperscript(r):
		t.kind = superscriptToken
		t.text = plainLetters.Replace(l.take(isSuperscript))
	case isVulgarFraction(r):
		t.kind = fractionToken
		t.text = PlainSigns(norm.NFKC.String(string(r)))
		l.at += size
	default:
		t.kind = symbolToken
		t.text = l.symbol(r, size)
	}
	return t
}

// skipBlanks passes all that stands between two tokens of a line, and notes it in the later one.
func (l *lexer) skipBlanks(t *token) {
	for {
		switch r, size := utf8.DecodeRuneInString(l.rest()); {
		case isSpace(r):
			t.spaced = true
			l.at += size
		case r == invisibleTimes:
			t.times = true
			l.at += size
		case isInvisible(r):
			l.at += size
		case r == '#':
			l.take(func(r rune) bool { return r != '\n' })
		case r == '\\' && texLayout.MatchString(l.rest()):
			t.tex = true
			l.at += texLayoutLength(l.rest())
		default:
			return
		}
	}
}

// name ends after its subscript, so that x₁x₂ is a product.
func (l *lexer) name(t *token) {
	text := l.take(func(r rune) bool {
		if isSubscript(r) {
			t.subscripted = true
			return true
		}
		return !t.subscripted && (IsNamePart(r) || isAccent(r) || isInvisible(r))
	})
	if !isASCII(text) {
		text = plainLetters.Replace(visible(text))
		if strings.ContainsFunc(text, isAccent) {
			text = norm.NFC.String(text)
		}
	}
	if strings.HasSuffix(text, "_") {
		text += l.bracedSubscript()
	}
	t.kind = nameToken
	t.text = text
}

func (l *lexer) digits() {
	l.take(func(r rune) bool { return isDigit(r) || isInvisible(r) })
}

func (l *lexer) number() string {
	start := l.at
	l.digits()
	if rest := l.rest(); strings.HasPrefix(rest, ".") && !strings.HasPrefix(rest, "..") {
		l.at++
		l.digits()
	}
	for _, mark := range []string{"e", "E", "e-", "E-", "e+", "E+"} {
		if digits, marked := strings.CutPrefix(l.rest(), mark); marked && startsWithDigit(digits) {
			l.at += len(mark)
			l.digits()
			break
		}
	}
	text := l.file.Text[start:l.at]
	if isASCII(text) {
		return text
	}
	return visible(text)
}

// closingQuotes returns the characters that end a string that r opens, or "" if it opens none.
func closingQuotes(r rune) string {
	switch r {
	case '"':
		return `"`
	case '“', '„', '”':
		return `”“"`
	}
	return ""
}

// quoted reads a string. Only \" and \\ are escapes, so that a path of Windows and a label in TeX stay as typed.
func (l *lexer) quoted() string {
	start := source.Pos(l.at)
	opening, size := utf8.DecodeRuneInString(l.rest())
	l.at += size
	var text strings.Builder
	for {
		r, size := utf8.DecodeRuneInString(l.rest())
		switch {
		case size == 0 || r == '\n':
			panic(l.file.Errorf(start, "this string is not closed on its line"))
		case strings.ContainsRune(closingQuotes(opening), r):
			l.at += size
			return text.String()
		case strings.HasPrefix(l.rest(), `\"`) || strings.HasPrefix(l.rest(), `\\`):
			l.at++
		case unicode.IsControl(r) && r != '\t':
			l.fail("a string cannot hold the control character %q", r)
		}
		text.WriteString(l.rest()[:size])
		l.at += size
	}
}

func (l *lexer) symbol(r rune, size int) string {
	rest := l.rest()
	pair := rest[:min(2, len(rest))]
	switch pair {
	case "//":
		l.fail("a comment starts with #, and division is /, or div(a, b) to round down")
	case "+=", "-=", "*=":
		l.fail("there is no %s; write k = k %c 1", pair, pair[0])
	case "&&", "||":
		l.fail("conditions are joined by the words and, or")
	case "--":
		if !strings.HasSuffix(l.file.Text[:l.at], "-") {
			const warning = "-- is read as two minus signs; a comment starts with #"
			l.warnings = append(l.warnings, l.file.Errorf(source.Pos(l.at), warning))
		}
	}
	if symbol, isPair := pairedSymbols[pair]; isPair {
		l.at += len(pair)
		return symbol
	}
	symbol := rest[:size]
	if !strings.ContainsRune(plainSymbols, r) {
		symbol = pastedSymbols[r]
	}
	if symbol == "" {
		l.fail("the character %q has no meaning in a script%s", r, adviceOn[r])
	}
	l.at += size
	return symbol
}

var adviceOn = map[rune]string{
	softHyphen:    ": it is a soft hyphen, which a PDF may give for a minus sign; type - or delete it",
	invisiblePlus: ": it is an invisible plus; type + or delete it",
	'%':           "; a remainder is mod(a, b), and a comment starts with #",
	'!':           "; write factorial(n), or not before a condition",
	':':           "; a block stands in braces, and a range is a..b",
	'\'':          "; a string stands in double quotes",
}

// HasOpenBrace reports whether a text opens more braces than it closes.
// Lines that cannot be scanned count up to their fault.
func HasOpenBrace(text string) bool {
	depth := 0
	for line := range strings.Lines(text) {
		depth += bracesOpened(line)
	}
	return depth > 0
}

func bracesOpened(line string) (depth int) {
	var fault error
	defer source.Catch(&fault)
	l := lexer{file: &source.File{Text: line}}
	for t := l.next(); t.kind != endOfFile; t = l.next() {
		if t.is("{") {
			depth++
		} else if t.is("}") {
			depth--
		}
	}
	return depth
}

const stringPattern = `"(?:\\.|[^"\\])*"|[“„”](?:\\.|[^”“"\\])*[”“"]`

// beforeComment matches code and strings. A quote that is not closed hides no comment.
var beforeComment = regexp.MustCompile(`^(?:` + stringPattern + `|[^#])*`)

// CutComment splits a line before the # that starts its comment.
func CutComment(line string) (code, comment string) {
	end := strings.IndexByte(line, '#')
	if end < 0 {
		return line, ""
	}
	if strings.ContainsAny(line[:end], `"“„”`) {
		end = len(beforeComment.FindString(line))
	}
	return line[:end], line[end:]
}
