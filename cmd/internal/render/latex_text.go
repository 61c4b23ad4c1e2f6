package render

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Strings in LaTeX. They keep to what pdflatex has without further packages.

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
