package notation

import (
	"slices"
	"strconv"
	"strings"
)

// Text returns the text of what Polynomial returns, given that of each coefficient.
// It builds no formula, which takes twice the time and far more memory.
func Text(names []string, count int, term func(k int) (string, []int32)) string {
	if count == 0 {
		return "0"
	}
	var text strings.Builder
	for k := range count {
		coefficient, exps := term(k)
		isConstant := !slices.ContainsFunc(exps, func(e int32) bool { return e > 0 })
		if !isConstant {
			coefficient = Enclosed(coefficient)
		}
		coefficient, negative := strings.CutPrefix(coefficient, "-")
		switch {
		case negative && k == 0:
			text.WriteByte('-')
		case negative:
			text.WriteString(" - ")
		case k > 0:
			text.WriteString(" + ")
		}
		hasFactor := isConstant || coefficient != "1"
		if hasFactor {
			text.WriteString(coefficient)
		}
		writePowers(&text, names, exps, hasFactor)
	}
	return text.String()
}

func writePowers(text *strings.Builder, names []string, exps []int32, hasFactor bool) {
	for v, exponent := range exps {
		if exponent == 0 {
			continue
		}
		if hasFactor {
			text.WriteByte('*')
		}
		hasFactor = true
		text.WriteString(names[v])
		if exponent > 1 {
			text.WriteByte('^')
			text.WriteString(strconv.Itoa(int(exponent)))
		}
	}
}

// Enclosed puts the text of a sum in parentheses. Only a sum has a space outside all of them.
func Enclosed(text string) string {
	depth := 0
	for i := range len(text) {
		switch c := text[i]; {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case c == ' ' && depth == 0:
			return "(" + text + ")"
		}
	}
	return text
}
