package relations

import (
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
)

// Relations between a variable and a parameter.

// passesCoefficient reports whether a word is c·x·t, with a coefficient t that holds a parameter.
func passesCoefficient(w word) bool { return len(w.letters) == 1 && w.letters[0].after.Len() > 0 }

// isAction reports whether the words are linear, with a parameter to the right of a variable.
func isAction(words []word) bool {
	isNonlinear := func(w word) bool { return len(w.letters) > 1 || len(w.letters) == 1 && w.letters[0].power > 1 }
	return !slices.ContainsFunc(words, isNonlinear) && slices.ContainsFunc(words, passesCoefficient)
}

// solveAction writes an equation as x_v·t_k = sigma·x_v + delta.
func (s *solver) solveAction(words []word) (v, k int, sigma, delta engine.Poly) {
	const form = "a relation between a variable and a parameter has the form x*t = a*x + b, with coefficients a and b"
	principal := words[slices.IndexFunc(words, passesCoefficient)].letters[0]
	v = principal.variable
	k = slices.IndexFunc(s.Parameters(), func(t engine.Poly) bool { return s.Equal(t, principal.after) })
	var ofProduct, ofVariable, ofOne []engine.Poly // the coefficients of x·t, x and 1
	for _, w := range words {
		switch {
		case len(w.letters) == 0:
			ofOne = append(ofOne, w.coef)
		case k < 0 || w.letters[0].variable != v:
			refuse(form)
		case w.letters[0].after.Len() == 0:
			ofVariable = append(ofVariable, w.coef)
		case s.Equal(w.letters[0].after, principal.after):
			ofProduct = append(ofProduct, w.coef)
		default:
			refuse(form)
		}
	}
	scale := s.Neg(must(s.Inverse(s.Sum(ofProduct))))
	return v, k, s.Scale(scale, s.Sum(ofVariable)), s.Scale(scale, s.Sum(ofOne))
}

func (s *solver) addAction(words []word) {
	v, k, sigma, delta := s.solveAction(words)
	if s.acted[[2]int{v, k}] {
		refuse("%s*%s already has a relation", s.Variables[v], s.Coefficients.Parameters()[k])
	}
	s.acted[[2]int{v, k}] = true
	if delta.Len() == 0 && s.Equal(sigma, s.Parameter(k)) {
		return
	}
	if _, ok := s.Coefficients.(arith.OreField[arith.Fraction]); !ok {
		refuse("a variable can act only on a field of rational functions, and %s is none", s.Coefficients)
	}
	if s.actionOf(v) < 0 {
		identity := s.Parameters()
		s.Actions = append(s.Actions, engine.Action{Var: v, Sigma: identity, Delta: make([]engine.Poly, len(identity))})
	}
	action := s.Actions[s.actionOf(v)]
	action.Sigma[k] = sigma
	action.Delta[k] = delta
}

// actionOf returns the position of a variable's action, or -1 if it commutes with the coefficients.
func (s *solver) actionOf(v int) int {
	return slices.IndexFunc(s.Actions, func(a engine.Action) bool { return a.Var == v })
}
