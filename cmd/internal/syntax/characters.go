package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const (
	plainSymbols = "+-*/^=,;|()[]{}<>"
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
	subscripts   = "₀₁₂₃₄₅₆₇₈₉"
	// partials are the sign of a partial derivative, upright and in the mathematical fonts.
	partials = "∂𝛛𝜕𝝏𝞉𝟃"

	softHyphen         = '\u00ad'
	invisibleTimes     = '\u2062'
	invisibleSeparator = '\u2063'
	invisiblePlus      = '\u2064'
)

// pairedSymbols spells the operators of two characters in their plain form.
var pairedSymbols = map[string]string{"**": "^", "==": "==", "!=": "!=", "<=": "<=", ">=": ">=", "..": ".."}

// pastedSymbols spells the operators of typeset text in their plain form.
var pastedSymbols = map[rune]string{
	'−': "-", '–': "-", '—': "-", '‐': "-", '‑': "-", '‒': "-", '―': "-", '－': "-", '＋': "+",
	'·': "*", '⋅': "*", '×': "*", '∗': "*", '∙': "*", '⁄': "/", '∕': "/", 'ˆ': "^",
	'≠': "!=", '≤': "<=", '⩽': "<=", '≥': ">=", '⩾': ">=",
}

// plainLetters turns raised and lowered digits into plain ones, and takes ligatures apart.
var plainLetters = func() *strings.Replacer {
	pairs := []string{"ﬁ", "fi", "ﬂ", "fl", "ﬀ", "ff", "µ", "μ"}
	for _, digits := range []string{superscripts, subscripts} {
		for i, r := range []rune(digits) {
			pairs = append(pairs, string(r), "0123456789-"[i:i+1])
		}
	}
	for _, r := range partials {
		pairs = append(pairs, string(r), "∂")
	}
	return strings.NewReplacer(pairs...)
}()

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isSubscript(r rune) bool { return '₀' <= r && r <= '₉' }

func isSuperscript(r rune) bool { return r >= utf8.RuneSelf && strings.ContainsRune(superscripts, r) }

func isVulgarFraction(r rune) bool { return '¼' <= r && r <= '¾' || '⅐' <= r && r <= '⅞' }

func isAccent(r rune) bool { return r >= utf8.RuneSelf && unicode.Is(unicode.Mn, r) }

func isLetter(r rune) bool {
	return r == '_' || unicode.IsLetter(r) && r != 'ˆ' || r >= utf8.RuneSelf && strings.ContainsRune(partials, r)
}

// IsNamePart reports whether a character may follow the first one of a name.
func IsNamePart(r rune) bool { return isLetter(r) || isDigit(r) || isSubscript(r) }

// isSpace includes the no-break spaces of pasted text.
func isSpace(r rune) bool { return r != '\n' && unicode.IsSpace(r) || r == invisibleSeparator }

// isInvisible reports whether a character has neither width nor meaning, so that text reads as it looks.
func isInvisible(r rune) bool {
	if r < utf8.RuneSelf || r == softHyphen || invisibleTimes <= r && r <= invisiblePlus {
		return false
	}
	return unicode.Is(unicode.Cf, r)
}

func visible(text string) string {
	return strings.Map(func(r rune) rune {
		if isInvisible(r) {
			return -1
		}
		return r
	}, text)
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// Upright returns a name with the letters of mathematical fonts, such as 𝑥 and ϕ, replaced by the ordinary ones.
// Raised and lowered letters stay, since xⁿ is not xn.
func Upright(name string) string {
	if isASCII(name) {
		return name
	}
	var upright strings.Builder
	for _, r := range name {
		if unicode.Is(unicode.Lm, r) || unicode.Is(unicode.Lo, r) {
			upright.WriteRune(r)
		} else {
			upright.WriteString(norm.NFKC.String(string(r)))
		}
	}
	return upright.String()
}

// PlainSigns returns text with the operators of typeset text in their plain form, and without invisible characters.
func PlainSigns(text string) string {
	var plain strings.Builder
	for _, r := range visible(text) {
		if symbol, isPasted := pastedSymbols[r]; isPasted {
			plain.WriteString(symbol)
		} else {
			plain.WriteRune(r)
		}
	}
	return plain.String()
}
