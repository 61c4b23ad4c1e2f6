// Package syntax reads scripts into trees, and writes trees back as text.
package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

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
)

type token struct {
	kind   tokenKind
	text   string
	at     source.Pos
	spaced bool // white space came before it
}

// symbols spells each operator, as it is typed or pasted, in its plain form. Longer ones come first.
var symbols = [][2]string{
	{"**", "^"}, {"==", "=="}, {"!=", "!="}, {"..", ".."},
	{"−", "-"}, {"–", "-"}, {"‐", "-"}, {"‑", "-"}, {"·", "*"}, {"⋅", "*"}, {"×", "*"}, {"∗", "*"}, {"∙", "*"},
	{"⁄", "/"}, {"∕", "/"}, {"ˆ", "^"}, {"≠", "!="},
}

const (
	plainSymbols = "+-*/^=,;|()[]{}"
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
	subscripts   = "₀₁₂₃₄₅₆₇₈₉"
)

// lowered turns raised and lowered digits into plain ones, and takes ligatures apart.
var lowered = func() *strings.Replacer {
	pairs := []string{"ﬁ", "fi", "ﬂ", "fl", "ﬀ", "ff", "µ", "μ"}
	for _, digits := range []string{superscripts, subscripts} {
		for i, r := range []rune(digits) {
			pairs = append(pairs, string(r), "0123456789-"[i:i+1])
		}
	}
	return strings.NewReplacer(pairs...)
}()

type lexer struct {
	file *source.File
	at   int
}

func (l *lexer) rest() string { return l.file.Text[l.at:] }

func (l *lexer) take(wanted func(rune) bool) string {
	rest := l.rest()
	if end := strings.IndexFunc(rest, func(r rune) bool { return !wanted(r) }); end >= 0 {
		rest = rest[:end]
	}
	l.at += len(rest)
	return rest
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// isBlank includes the no-break and zero-width spaces of pasted text.
func isBlank(r rune) bool { return r != '\n' && (unicode.IsSpace(r) || unicode.Is(unicode.Cf, r)) }

func isLetter(r rune) bool { return r == '_' || unicode.IsLetter(r) && r != 'ˆ' }

// IsNamePart reports whether a character may follow the first one of a name.
func IsNamePart(r rune) bool { return isLetter(r) || isDigit(r) || isSubscript(r) }

func isSubscript(r rune) bool { return '₀' <= r && r <= '₉' }

func startsWithDigit(text string) bool { return text != "" && isDigit(rune(text[0])) }

func (l *lexer) next() token {
	t := token{spaced: l.take(isBlank) != ""}
	if strings.HasPrefix(l.rest(), "#") {
		l.take(func(r rune) bool { return r != '\n' })
	}
	t.at = source.Pos(l.at)
	switch r, _ := utf8.DecodeRuneInString(l.rest()); {
	case l.rest() == "":
	case r == '\n':
		t.kind = endOfLine
		l.at++
	case isDigit(r) || r == '.' && startsWithDigit(l.rest()[1:]):
		t.kind, t.text = numberToken, l.number()
	case isLetter(r):
		t.kind, t.text = nameToken, l.name()
	case strings.ContainsRune(superscripts, r):
		t.kind, t.text = superscriptToken, lowered.Replace(l.take(func(r rune) bool { return strings.ContainsRune(superscripts, r) }))
	default:
		t.kind, t.text = symbolToken, l.symbol(r)
	}
	return t
}

// name ends after its subscript, so that x₁x₂ is a product.
func (l *lexer) name() string {
	inSubscript := false
	text := l.take(func(r rune) bool {
		wasIn := inSubscript
		inSubscript = isSubscript(r)
		return inSubscript || !wasIn && IsNamePart(r)
	})
	if len(text) == utf8.RuneCountInString(text) {
		return text
	}
	return lowered.Replace(text)
}

func (l *lexer) number() string {
	start := l.at
	l.take(isDigit)
	if rest := l.rest(); strings.HasPrefix(rest, ".") && !strings.HasPrefix(rest, "..") {
		l.at++
		l.take(isDigit)
	}
	for _, mark := range []string{"e", "E", "e-", "E-", "e+", "E+"} {
		if digits, marked := strings.CutPrefix(l.rest(), mark); marked && startsWithDigit(digits) {
			l.at += len(mark)
			l.take(isDigit)
			break
		}
	}
	return l.file.Text[start:l.at]
}

func (l *lexer) symbol(r rune) string {
	for _, s := range symbols {
		if strings.HasPrefix(l.rest(), s[0]) {
			l.at += len(s[0])
			return s[1]
		}
	}
	if strings.HasPrefix(l.rest(), "//") {
		panic(l.file.Errorf(source.Pos(l.at), "a comment starts with #, and division is /"))
	}
	if !strings.ContainsRune(plainSymbols, r) {
		panic(l.file.Errorf(source.Pos(l.at), "the character %q has no meaning in a script", r))
	}
	l.at++
	return l.file.Text[l.at-1 : l.at]
}
