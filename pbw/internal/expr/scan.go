package expr

import (
	"cmp"
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/fault"
)

// end is what peek returns after the last character.
const end = -1

// scanner steps through the characters, names and numerals of a text.
type scanner struct {
	text string
	at   int
}

// IsName reports whether text is one name: a letter or _, then letters, digits and _. The sign ∂ counts as a letter.
func IsName(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	s := scanner{text: text}
	return startsName(first) && s.take(continuesName) == text
}

func isDigit(r rune) bool       { return '0' <= r && r <= '9' }
func startsName(r rune) bool    { return unicode.IsLetter(r) || r == '_' || r == '∂' }
func continuesName(r rune) bool { return startsName(r) || isDigit(r) }

// peek skips spaces, and returns the character after them.
func (s *scanner) peek() rune {
	s.take(unicode.IsSpace)
	if s.at == len(s.text) {
		return end
	}
	r, _ := utf8.DecodeRuneInString(s.text[s.at:])
	return r
}

// next passes an ASCII symbol that peek has shown.
func (s *scanner) next() rune {
	symbol := s.peek()
	s.at++
	return symbol
}

func (s *scanner) accept(symbol rune) bool {
	if s.peek() != symbol {
		return false
	}
	s.next()
	return true
}

func (s *scanner) take(wanted func(rune) bool) string {
	start := s.at
	for s.at < len(s.text) {
		r, size := utf8.DecodeRuneInString(s.text[s.at:])
		if !wanted(r) {
			break
		}
		s.at += size
	}
	return s.text[start:s.at]
}

func (s *scanner) unexpected(wanted string) {
	found := "the end"
	if r := s.peek(); r != end {
		found = fmt.Sprintf("%q", r)
	}
	place := utf8.RuneCountInString(s.text[:s.at]) + 1
	fault.Raise(fmt.Errorf("character %d: expected %s, found %s", place, wanted, found))
}

// numeral passes digits and points, and a decimal exponent if one follows.
func (s *scanner) numeral() string {
	start := s.at
	s.take(func(r rune) bool { return isDigit(r) || r == '.' })
	mantissaEnd := s.at
	if rest := s.text[s.at:]; len(rest) > 1 && (rest[0] == 'e' || rest[0] == 'E') {
		s.at++
		if rest[1] == '+' || rest[1] == '-' {
			s.at++
		}
		if s.take(isDigit) == "" {
			s.at = mantissaEnd
		}
	}
	return s.text[start:s.at]
}

// number reads 12, 0.25 or 1e-3 exactly, in lowest terms.
func number(text string, isName func(string) bool) formula.Formula {
	if !strings.ContainsAny(text, ".eE") {
		n, _ := new(big.Int).SetString(text, 10)
		return formula.Int(n)
	}
	checkExponentMark(text, isName)
	_, written, _ := strings.Cut(strings.ToLower(text), "e")
	exponent, err := strconv.Atoi(cmp.Or(written, "0"))
	var q *big.Rat
	if err == nil && -maxDecimalExponent <= exponent && exponent <= maxDecimalExponent {
		q, _ = new(big.Rat).SetString(text)
	}
	if q == nil {
		fault.Raise(fmt.Errorf("%.40s is not a decimal number with an exponent of at most %d", text, maxDecimalExponent))
	}
	return arith.Rationals{}.Formula(arith.NewRat(arith.FromBig(q.Num()), arith.FromBig(q.Denom())))
}

const maxDecimalExponent = 100_000

// checkExponentMark refuses 2e3 or 2e-3 where it may be a product that lacks its *.
func checkExponentMark(text string, isName func(string) bool) {
	at := strings.IndexAny(text, "eE")
	if at < 0 {
		return
	}
	mantissa, mark, exponent := text[:at], text[at:at+1], text[at+1:]
	for _, name := range []string{mark + exponent, mark + "_" + exponent, mark} {
		if isName(name) {
			fault.Raise(fmt.Errorf("%.40s is ambiguous, since %s is a name here: "+
				"write * for a product, or %.40s*10^%.40s for the number", text, name, mantissa, exponent))
		}
	}
}
