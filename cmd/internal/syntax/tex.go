package syntax

import (
	"regexp"
	"strings"

	"pbwkit/cmd/internal/source"
)

// This file scans the commands of TeX that a formula from a paper holds.

const texFraction = `\frac`

var (
	texCommand = regexp.MustCompile(`^\\([a-zA-Z]+|[{}])`)
	// texLayout matches spacing and the sizes of brackets, which mean nothing.
	texLayout = regexp.MustCompile(`^(?:(\\[,;:! ])|(\\(?:left|right|[bB]igg?[lr]?|q?quad))(?:[^a-zA-Z]|$))`)
	// texSubscript matches {12}, {1,2} and {ij}.
	texSubscript = regexp.MustCompile(`^\{([\pL\d]+(?:, ?[\pL\d]+)*)\}`)
	// texOneSubscript matches _1 and _x. As everywhere in a script, _12 takes both digits.
	texOneSubscript = regexp.MustCompile(`^_(\d+|\pL)`)
	texWord         = regexp.MustCompile(`^\{(\pL[\pL\d]*)\}`)
	texTwoDigits    = regexp.MustCompile(`^ *(\d) *(\d)`)
)

var texSymbols = map[string]string{
	"cdot": "*", "times": "*", "ast": "*", "{": "{", "}": "}",
	"le": "<=", "leq": "<=", "ge": ">=", "geq": ">=", "ne": "!=", "neq": "!=",
}

var texLetters = map[string]string{
	"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ϵ", "varepsilon": "ε", "zeta": "ζ",
	"eta": "η", "theta": "θ", "vartheta": "ϑ", "iota": "ι", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν",
	"xi": "ξ", "pi": "π", "varpi": "ϖ", "rho": "ρ", "varrho": "ϱ", "sigma": "σ", "varsigma": "ς", "tau": "τ",
	"upsilon": "υ", "phi": "ϕ", "varphi": "φ", "chi": "χ", "psi": "ψ", "omega": "ω",
	"Gamma": "Γ", "Delta": "Δ", "Theta": "Θ", "Lambda": "Λ", "Xi": "Ξ", "Pi": "Π", "Sigma": "Σ", "Upsilon": "Υ",
	"Phi": "Φ", "Psi": "Ψ", "Omega": "Ω", "partial": "∂", "hbar": "ħ", "ell": "ℓ",
}

// SpeltOut returns a name that is one letter of TeX, perhaps with a subscript, in words: lambda_1 for λ_1.
// It returns any other name as it is.
func SpeltOut(name string) string {
	if isASCII(name) {
		return name
	}
	for word, letter := range texLetters {
		rest, found := strings.CutPrefix(name, letter)
		if found && (rest == "" || rest[0] == '_' || startsWithDigit(rest)) {
			return word + rest
		}
	}
	return name
}

func texLayoutLength(text string) int {
	parts := texLayout.FindStringSubmatch(text)
	return len(parts[1]) + len(parts[2])
}

// match passes the text that a pattern matches here, and returns its groups, or nil.
func (l *lexer) match(pattern *regexp.Regexp) []string {
	parts := pattern.FindStringSubmatch(l.rest())
	if parts == nil {
		return nil
	}
	l.at += len(parts[0])
	return parts[1:]
}

// command reads what starts with a backslash.
func (l *lexer) command(t *token) {
	parts := l.match(texCommand)
	if parts == nil {
		l.fail(`the character '\' has no meaning here; to go on in the next line, end this one with an operator`)
	}
	t.tex = true
	switch word := parts[0]; {
	case texSymbols[word] != "":
		t.kind = symbolToken
		t.text = texSymbols[word]
	case texLetters[word] != "":
		t.kind = nameToken
		t.text = texLetters[word] + l.subscript()
	case word == "infty":
		t.kind = nameToken
		t.text = "infinity"
	case word == "frac" || word == "dfrac" || word == "tfrac":
		l.fraction(t)
	case (word == "mathit" || word == "mathrm") && texWord.MatchString(l.rest()):
		t.kind = nameToken
		t.text = l.match(texWord)[0]
		t.text += l.subscript()
	default:
		panic(l.file.Errorf(t.at, `the command \%.40s of TeX has no meaning in a script`, word))
	}
}

// fraction reads \frac12 whole, and leaves arguments in braces to the parser.
func (l *lexer) fraction(t *token) {
	digits := l.match(texTwoDigits)
	if digits == nil {
		t.kind = symbolToken
		t.text = texFraction
		return
	}
	t.kind = fractionToken
	t.text = digits[0] + "/" + digits[1]
}

// subscript reads what follows a letter of TeX, and returns it as the end of a name.
func (l *lexer) subscript() string {
	if strings.HasPrefix(l.rest(), "_{") {
		l.at++
		return "_" + l.bracedSubscript()
	}
	parts := l.match(texOneSubscript)
	if parts == nil {
		return ""
	}
	return "_" + parts[0]
}

// bracedSubscript reads the {1,2} of x_{1,2} as 1_2. Before anything else it returns "".
func (l *lexer) bracedSubscript() string {
	parts := l.match(texSubscript)
	if parts == nil {
		return ""
	}
	return strings.NewReplacer(",", "_", " ", "").Replace(parts[0])
}

// texLine remembers whether the line that ends at a position has a command of TeX.
type texLine struct {
	end    source.Pos
	hasTeX bool
}

var quotedText = regexp.MustCompile(stringPattern)

// isOnLineOfTeX reports whether the line of the current token has a command, so that its spaces mean nothing.
func (p *Parser) isOnLineOfTeX() bool {
	if p.token.at >= p.texLine.end {
		start := strings.LastIndexByte(p.file.Text[:p.token.at], '\n') + 1
		line, _, _ := strings.Cut(p.file.Text[start:], "\n")
		code, _ := CutComment(line)
		p.texLine = texLine{source.Pos(start + len(line)), strings.Contains(quotedText.ReplaceAllString(code, ""), `\`)}
	}
	return p.texLine.hasTeX
}
