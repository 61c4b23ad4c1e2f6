package script

import (
	"regexp"
	"slices"
	"unicode/utf8"

	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
)

// scope is a ring with its variables and parameters, its symbols, by name.
type scope struct {
	value.Ring
	letters []string
	symbols map[string]value.Value
	// upright holds the symbols in a mathematical font by their ordinary spelling, and nil where two share one.
	upright map[string]value.Value
	// draft is not nil while the relations of the ring are being read.
	draft *draft
}

func newScope(r value.Ring) *scope {
	letters := slices.Concat(r.Variables(), r.Coefficients().Parameters())
	return scopeOf(r, letters, func(name string) value.Value {
		p, _ := r.Var(name)
		return value.Poly{Poly: p}
	})
}

func scopeOf(r value.Ring, letters []string, symbol func(name string) value.Value) *scope {
	s := &scope{Ring: r, letters: letters, symbols: map[string]value.Value{}, upright: map[string]value.Value{}}
	for _, name := range letters {
		s.symbols[name] = symbol(name)
		plain := syntax.Upright(name)
		if _, taken := s.upright[plain]; taken {
			s.upright[plain] = nil
		} else if plain != name {
			s.upright[plain] = s.symbols[name]
		}
	}
	return s
}

var subscriptedName = regexp.MustCompile(`^(.*?[^\d_])(_?)(\d+(?:_\d+)*)$`)

// respelt turns x_1 into x1, and x1 into x_1.
func respelt(name string) string {
	parts := subscriptedName.FindStringSubmatch(name)
	switch {
	case parts == nil:
		return name
	case parts[2] == "":
		return parts[1] + "_" + parts[3]
	}
	return parts[1] + parts[3]
}

// symbol returns the variable or parameter of a name, where x_1 and x1 stand for each other, or nil.
func (s *scope) symbol(name string) value.Value {
	if v := s.symbols[name]; v != nil {
		return v
	}
	return s.symbols[respelt(name)]
}

var shortFactor = regexp.MustCompile(`(\D)(\d*)`)

// shortForm reads a name such as x2y as Singular does, where every symbol is one letter. Otherwise it returns nil.
func (s *scope) shortForm(n *syntax.Node) []*syntax.Node {
	if slices.ContainsFunc(s.letters, func(name string) bool { return utf8.RuneCountInString(name) > 1 }) {
		return nil
	}
	var factors []*syntax.Node
	for _, parts := range shortFactor.FindAllStringSubmatch(n.Text, -1) {
		if s.symbols[parts[1]] == nil && s.symbols[syntax.Upright(parts[1])] == nil {
			return nil
		}
		factor := &syntax.Node{Kind: syntax.Name, At: n.At, Text: parts[1]}
		if parts[2] != "" {
			exponent := &syntax.Node{Kind: syntax.Number, At: n.At, Text: parts[2]}
			factor = &syntax.Node{Kind: syntax.Power, At: n.At, Args: []*syntax.Node{factor, exponent}}
		}
		factors = append(factors, factor)
	}
	return factors
}
