package render

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"unicode"
	"unicode/utf8"
	"weak"

	"golang.org/x/text/unicode/norm"

	"pbwkit/pbw"
)

// Names in LaTeX. They keep to what pdflatex has without further packages.

// letterCommands holds those that a name may spell out, or hold as a sign.
var letterCommands = map[rune]string{
	'α': "alpha", 'β': "beta", 'γ': "gamma", 'δ': "delta", 'ϵ': "epsilon", 'ε': "varepsilon", 'ζ': "zeta",
	'η': "eta", 'θ': "theta", 'ϑ': "vartheta", 'ι': "iota", 'κ': "kappa", 'ϰ': "varkappa", 'λ': "lambda", 'μ': "mu",
	'ν': "nu", 'ξ': "xi", 'π': "pi", 'ϖ': "varpi", 'ρ': "rho", 'ϱ': "varrho", 'σ': "sigma", 'ς': "varsigma",
	'τ': "tau", 'υ': "upsilon", 'ϕ': "phi", 'φ': "varphi", 'χ': "chi", 'ψ': "psi", 'ω': "omega", 'ϝ': "digamma",
	'Γ': "Gamma", 'Δ': "Delta", 'Θ': "Theta", 'Λ': "Lambda", 'Ξ': "Xi", 'Π': "Pi", 'Σ': "Sigma", 'Υ': "Upsilon",
	'Φ': "Phi", 'Ψ': "Psi", 'Ω': "Omega",
	'∂': "partial", 'ħ': "hbar", 'ℓ': "ell", 'ℵ': "aleph", 'ℶ': "beth", 'ð': "eth", 'ı': "imath", 'ȷ': "jmath",
}

var isLetterCommand = func() map[string]bool {
	words := map[string]bool{}
	for _, word := range letterCommands {
		words[word] = true
	}
	return words
}()

// latinTwins holds the Greek letters for which TeX uses upright Latin ones.
var latinTwins = map[rune]string{
	'Α': "A", 'Β': "B", 'Ε': "E", 'Ζ': "Z", 'Η': "H", 'Ι': "I", 'Κ': "K", 'Μ': "M", 'Ν': "N", 'Ο': "O", 'Ρ': "P",
	'Τ': "T", 'Χ': "X", 'ο': "o",
}

// mathAccents holds the command for each combining mark.
var mathAccents = map[rune]string{
	0x300: `\grave`, 0x301: `\acute`, 0x302: `\hat`, 0x303: `\tilde`, 0x304: `\bar`, 0x306: `\breve`, 0x307: `\dot`,
	0x308: `\ddot`, 0x30A: `\mathring`, 0x30C: `\check`,
}

// mathFonts holds the signs that stand for a plain letter or digit, raised, lowered or in a font.
var mathFonts = []struct {
	first, last rune
	format      string
}{
	{'₀', '₉', `{}_%s`}, {'ₐ', 'ₜ', `{}_%s`}, {'ᵢ', 'ᵥ', `{}_%s`}, {'ⱼ', 'ⱼ', `{}_%s`},
	{'¹', '¹', `{}^%s`}, {'⁰', '⁹', `{}^%s`}, {'ⁿ', 'ⁿ', `{}^%s`},
	{'𝐀', '𝐳', `\mathbf{%s}`}, {'𝐴', '𝑧', `%s`}, {'ℎ', 'ℎ', `%s`}, {'𝒜', '𝒵', `\mathcal{%s}`},
	{'𝔄', '𝔷', `\mathfrak{%s}`}, {'𝔸', '𝕐', `\mathbb{%s}`}, {'ℂ', 'ℂ', `\mathbb{%s}`}, {'ℍ', 'ℍ', `\mathbb{%s}`},
	{'ℕ', 'ℕ', `\mathbb{%s}`}, {'ℙ', 'ℚ', `\mathbb{%s}`}, {'ℝ', 'ℝ', `\mathbb{%s}`}, {'ℤ', 'ℤ', `\mathbb{%s}`},
}

// mathSign sets one character in mathematics. What pdflatex lacks is shown by its code point.
func mathSign(c rune) string {
	switch {
	case c == '_':
		return `\_`
	case c <= unicode.MaxASCII:
		return string(c)
	case letterCommands[c] != "":
		return `{\` + letterCommands[c] + `}`
	case latinTwins[c] != "":
		return `\mathrm{` + latinTwins[c] + `}`
	}
	plain := []rune(norm.NFKC.String(string(c)))
	for _, font := range mathFonts {
		if font.first <= c && c <= font.last && len(plain) == 1 && plain[0] <= unicode.MaxASCII {
			return fmt.Sprintf(font.format, string(plain))
		}
	}
	if len(plain) == 1 && letterCommands[plain[0]] != "" {
		return mathSign(plain[0]) // such as the micro sign
	}
	parts := []rune(norm.NFD.String(string(c)))
	if len(parts) == 2 && unicode.IsLetter(parts[0]) && mathAccents[parts[1]] != "" {
		return mathAccents[parts[1]] + "{" + mathSign(parts[0]) + "}"
	}
	return fmt.Sprintf(`{\langle\mathrm{U{+}%04X}\rangle}`, c)
}

var (
	numberedName = regexp.MustCompile(`^(.*?[^\d_])_?(\d[\d_]*)$`)
	indexedName  = regexp.MustCompile(`^([^_]+)_([^_]+(?:_[^_]+)*)$`)
)

// latexName sets trailing digits, and what follows an underscore, as a subscript.
func latexName(name string) string {
	if parts := indexedName.FindStringSubmatch(name); parts != nil {
		indices := each(strings.Split(parts[2], "_"), wordLaTeX)
		if stem := numberedName.FindStringSubmatch(parts[1]); stem != nil {
			return wordLaTeX(stem[1]) + "_{" + stem[2] + "," + strings.Join(indices, ",") + "}"
		}
		return wordLaTeX(parts[1]) + "_{" + strings.Join(indices, ",") + "}"
	}
	if parts := numberedName.FindStringSubmatch(name); parts != nil && !strings.Contains(parts[2], "_") {
		return wordLaTeX(parts[1]) + "_{" + parts[2] + "}"
	}
	return wordLaTeX(name)
}

// wordLaTeX sets a part of a name as one symbol, which takes a subscript.
func wordLaTeX(word string) string {
	switch letters := each([]rune(word), mathSign); {
	case isLetterCommand[word]:
		return `{\` + word + `}`
	case strings.Trim(word, "0123456789") == "":
		return word
	case len(letters) == 1 && !strings.HasPrefix(letters[0], "{}"):
		return letters[0]
	default:
		return `\mathit{` + strings.Join(letters, "") + `}`
	}
}

// verbatimName sets a name as it was typed, so that no two look alike.
func verbatimName(name string) string {
	letters := each([]rune(name), func(c rune) string {
		if c <= unicode.MaxASCII {
			return mathSign(c)
		}
		return fmt.Sprintf(`\langle U{+}%04X\rangle `, c)
	})
	return `\mathtt{` + strings.Join(letters, "") + `}`
}

// lettering holds the LaTeX of some names that may meet in a formula.
type lettering map[string]string

// newLettering keeps distinct names apart. Of those that would look alike, such as x_1 and x1 or λ and lambda,
// the one that was typed most like that look keeps it, and the others are set verbatim.
func newLettering(names []string) lettering {
	isASCII := func(name string) bool { return utf8.RuneCountInString(name) == len(name) }
	byClaim := slices.SortedStableFunc(slices.Values(names), func(a, b string) int {
		switch {
		case isASCII(a) == isASCII(b):
			return cmp.Compare(strings.Count(b, "_"), strings.Count(a, "_"))
		case isASCII(a):
			return 1
		}
		return -1
	})
	l := lettering{}
	taken := map[string]bool{}
	for _, name := range byClaim {
		look := latexName(name)
		if taken[look] {
			look = verbatimName(name)
		}
		taken[look] = true
		l[name] = look
	}
	return l
}

func (l lettering) name(name string) string {
	if look, isKnown := l[name]; isKnown {
		return look
	}
	return latexName(name)
}

type ringLettering struct {
	ring weak.Pointer[pbw.Algebra]
	lettering
}

// lastLettering spares each entry of a large value the work on all the names of its ring.
var lastLettering atomic.Pointer[ringLettering]

func letteringOf(ring *pbw.Algebra) lettering {
	if last := lastLettering.Load(); last != nil && last.ring.Value() == ring {
		return last.lettering
	}
	l := newLettering(slices.Concat(ring.Coefficients().Parameters(), ring.Variables()))
	lastLettering.Store(&ringLettering{weak.Make(ring), l})
	return l
}
