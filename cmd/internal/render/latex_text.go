package render

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Names and strings in LaTeX. Both keep to what pdflatex has without further packages.

var greek = strings.Fields(`alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o
	pi rho varsigma sigma tau upsilon varphi chi psi omega`)

var capitalGreek = strings.Fields(`A B Gamma Delta E Z H Theta I K Lambda M N Xi O
	Pi P S Sigma T Upsilon Phi X Psi Omega`)

// otherLetters are the rest of those that a script may write as commands of TeX.
var otherLetters = map[rune]string{
	'∂': "partial", 'ħ': "hbar", 'ℓ': "ell", 'ϵ': "epsilon", 'ϕ': "phi", 'ϑ': "vartheta", 'ϖ': "varpi", 'ϱ': "varrho",
}

var nameParts = regexp.MustCompile(`^(.*?[^\d_])_?(\d[\d_]*)$`)

// latexName sets trailing digits as a subscript, and keeps to what pdflatex has.
func latexName(name string) string {
	if parts := nameParts.FindStringSubmatch(name); parts != nil {
		return latexName(parts[1]) + "_{" + strings.ReplaceAll(parts[2], "_", ",") + "}"
	}
	var letters []string
	for _, r := range name {
		letter := string(r)
		switch {
		case r == '_':
			letter = `\_`
		case otherLetters[r] != "":
			letter = otherLetters[r]
		case 'α' <= r && r <= 'ω':
			letter = greek[r-'α']
		case 'Α' <= r && r <= 'Ω':
			letter = capitalGreek[r-'Α']
		case r > unicode.MaxASCII:
			letter = fmt.Sprintf(`langle\mathrm{U{+}%04X}\rangle`, r)
		}
		if r > unicode.MaxASCII && len(letter) > 1 {
			letter = `{\` + letter + `}`
		}
		letters = append(letters, letter)
	}
	if len(letters) == 1 {
		return letters[0]
	}
	return `\mathit{` + strings.Join(letters, "") + `}`
}

// textSigns holds the signs that LaTeX would obey, join or lack if they stood as they are.
var textSigns = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'^': `\^{}`, '~': `\~{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'"': `\texttt{\char34}`, '`': "\\`{}", '\'': `'{}`, '-': `-{}`, '[': `{[}`, ']': `{]}`, '*': `{*}`,
	'ß': `\ss{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'ł': `\l{}`, 'Ł': `\L{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`,
	'–': `\textendash{}`, '—': `\textemdash{}`, '‘': "`{}", '’': `'{}`, '“': "``{}", '”': `''{}`, '…': `\dots{}`,
	'−': `$-$`, '×': `$\times$`, '·': `$\cdot$`, '±': `$\pm$`, '≤': `$\le$`, '≥': `$\ge$`, '≠': `$\ne$`,
	'≅': `$\cong$`, '⊗': `$\otimes$`, '∧': `$\wedge$`, '⊕': `$\oplus$`, '→': `$\to$`,
	'∈': `$\in$`, '∞': `$\infty$`,
	'∂': `$\partial$`, 'ℤ': `$\mathbb{Z}$`, 'ℚ': `$\mathbb{Q}$`, '²': `$^2$`, '³': `$^3$`,
}

// accents holds the command for each combining mark.
var accents = map[rune]string{
	0x300: "\\`", 0x301: `\'`, 0x302: `\^`, 0x303: `\~`, 0x304: `\=`, 0x306: `\u`, 0x307: `\.`,
	0x308: `\"`, 0x30A: `\r`, 0x30B: `\H`, 0x30C: `\v`, 0x327: `\c`,
}

// textLaTeX returns what sets a string letter for letter, in text mode.
func textLaTeX(s string) string {
	var text strings.Builder
	for _, c := range norm.NFC.String(visible(s)) {
		switch parts := []rune(norm.NFD.String(string(c))); {
		case textSigns[c] != "":
			text.WriteString(textSigns[c])
		case c <= unicode.MaxASCII:
			text.WriteRune(c)
		case len(parts) == 2 && parts[0] <= unicode.MaxASCII && unicode.IsLetter(parts[0]) && accents[parts[1]] != "":
			text.WriteString(accents[parts[1]] + "{" + string(parts[0]) + "}")
		default:
			text.WriteString("$" + mathSign(c) + "$")
		}
	}
	return text.String()
}

// mathFonts holds the signs that stand for a plain letter or digit, raised, lowered or in a font.
var mathFonts = []struct {
	first, last rune
	format      string
}{
	{'₀', '₉', `{}_%s`}, {'ₐ', 'ₜ', `{}_%s`}, {'ᵢ', 'ᵥ', `{}_%s`}, {'ⱼ', 'ⱼ', `{}_%s`},
	{'¹', '¹', `{}^%s`}, {'⁰', '⁹', `{}^%s`}, {'ⁿ', 'ⁿ', `{}^%s`},
	{'𝐴', '𝑧', `%s`}, {'𝒜', '𝒵', `\mathcal{%s}`}, {'𝔄', '𝔷', `\mathfrak{%s}`}, {'𝔸', '𝕐', `\mathbb{%s}`},
	{'ℂ', 'ℂ', `\mathbb{%s}`}, {'ℕ', 'ℕ', `\mathbb{%s}`}, {'ℙ', 'ℙ', `\mathbb{%s}`}, {'ℝ', 'ℝ', `\mathbb{%s}`},
}

func mathSign(c rune) string {
	plain := norm.NFKC.String(string(c))
	for _, font := range mathFonts {
		if font.first <= c && c <= font.last && len(plain) == 1 {
			return fmt.Sprintf(font.format, plain)
		}
	}
	return latexName(string(c))
}
