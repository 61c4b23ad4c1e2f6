package pbw

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"pbwkit/pbw/internal/notation"
)

// Series is a Hilbert series: a Laurent polynomial in t over a product of factors 1 - t^w.
type Series struct {
	// Numerator holds the nonzero coefficients, by degree.
	Numerator map[int]*big.Int
	// Denominator holds the w of each factor: the weights of the variables.
	Denominator []int
}

// String writes the series as a quotient in t, such as (1 - t^2)/(1 - t)^3.
func (s Series) String() string {
	power := func(base string, n int) string {
		if n == 1 {
			return base
		}
		return fmt.Sprintf("%s^%d", base, n)
	}
	var terms, factors []string
	for _, degree := range slices.Sorted(maps.Keys(s.Numerator)) {
		term := s.Numerator[degree].String()
		if degree != 0 && s.Numerator[degree].BitLen() == 1 {
			term = strings.TrimSuffix(term, "1") + power("t", degree)
		} else if degree != 0 {
			term += "*" + power("t", degree)
		}
		terms = append(terms, term)
	}
	counts := map[int]int{}
	for _, w := range s.Denominator {
		counts[w]++
	}
	for _, w := range slices.Sorted(maps.Keys(counts)) {
		factors = append(factors, power("(1 - "+power("t", w)+")", counts[w]))
	}
	top := strings.ReplaceAll(strings.Join(terms, " + "), "+ -", "- ")
	switch {
	case len(terms) == 0:
		return "0"
	case len(factors) == 0:
		return top
	case len(factors) == 1:
		return notation.Enclosed(top) + "/" + factors[0]
	}
	return notation.Enclosed(top) + "/(" + strings.Join(factors, "*") + ")"
}
