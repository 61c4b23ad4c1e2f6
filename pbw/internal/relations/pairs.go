package relations

import (
	"errors"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
)

// Which reversed product each equation is solved for.

// equation is a relation as a sum of words that is zero.
type equation struct {
	index int
	words []word
}

// pair stands for x_later·x_earlier.
type pair struct{ later, earlier int }

// rule says that a pair is the sum of the words.
type rule struct {
	pair
	index int
	words []word
}

func (r rule) isDisordered() bool {
	return slices.ContainsFunc(r.words, func(w word) bool {
		return !slices.IsSortedFunc(w.letters, func(a, b letter) int { return a.variable - b.variable })
	})
}

func (s *solver) written(p pair) string { return s.Variables[p.later] + "*" + s.Variables[p.earlier] }

// product is a word coef·x_first·x_second, with two distinct variables.
type product struct {
	first, second int
	coef          engine.Poly
}

// asProduct moves the coefficients of a word to the front, which it can unless they follow a variable that acts.
func (s *solver) asProduct(w word) (p product, ok bool) {
	if len(w.letters) != 2 || w.letters[0].variable == w.letters[1].variable {
		return p, false
	}
	p = product{w.letters[0].variable, w.letters[1].variable, w.coef}
	acts := false
	for _, l := range w.letters {
		acts = acts || s.actionOf(l.variable) >= 0
		if l.power != 1 || acts && l.after.Len() > 0 {
			return p, false
		}
		if l.after.Len() > 0 {
			p.coef = s.Scale(p.coef, l.after)
		}
	}
	return p, true
}

// candidates lists the pairs that an equation could be solved for.
// Those that also occur in the right order hide the others.
func (s *solver) candidates(e equation) []pair {
	var reversed, ordered []pair
	for _, w := range e.words {
		switch p, ok := s.asProduct(w); {
		case !ok:
		case p.first < p.second:
			ordered = append(ordered, pair{p.second, p.first})
		case !slices.Contains(reversed, pair{p.first, p.second}):
			reversed = append(reversed, pair{p.first, p.second})
		}
	}
	both := slices.DeleteFunc(slices.Clone(reversed), func(p pair) bool { return !slices.Contains(ordered, p) })
	if len(both) > 0 {
		return both
	}
	return reversed
}

func (s *solver) freeCandidates(e equation, taken map[pair]bool) []pair {
	return slices.DeleteFunc(s.candidates(e), func(p pair) bool { return taken[p] })
}

// checkImplied refuses each equation without a pair of its own, unless the solved relations imply it.
// A family that runs over all indices has many such: [x, x] = 0, and each other one twice.
func (s *solver) checkImplied(surplus []equation) {
	if len(surplus) == 0 {
		return
	}
	_, isPBW := s.problem.OrderFor(s.Relations)
	if isPBW {
		s.restart()
	}
	for _, e := range surplus {
		blame(e.index, func() {
			if isPBW && s.multiplyOut(e.words).Len() == 0 {
				return
			}
			if pairs := s.candidates(e); len(pairs) > 0 {
				refuse("%s already has a relation, which does not imply this one", s.written(pairs[0]))
			}
			refuse("it cannot be solved for a product y*x of two variables with y listed after x; " +
				"to set an element to zero, take a quotient ring")
		})
	}
}

var errAmbiguous = errors.New("it can be solved for several products y*x; " +
	"write the others in the order of the variables")

// assignPairs gives each equation a pair of its own, those without a choice first, while there is one left for it.
func (s *solver) assignPairs(equations []equation) (rules []rule, surplus []equation) {
	taken := map[pair]bool{}
	for len(equations) > 0 {
		var undecided []equation
		for _, e := range equations {
			blame(e.index, func() {
				switch free := s.freeCandidates(e, taken); len(free) {
				case 0:
					surplus = append(surplus, e)
				case 1:
					taken[free[0]] = true
					rules = append(rules, s.solveFor(e, free[0]))
				default:
					undecided = append(undecided, e)
				}
			})
		}
		if len(undecided) == len(equations) {
			fault.Raise(&Error{undecided[0].index, errAmbiguous})
		}
		equations = undecided
	}
	return rules, surplus
}

func (s *solver) solveFor(e equation, wanted pair) rule {
	r := rule{pair: wanted, index: e.index}
	var principal []engine.Poly
	for _, w := range e.words {
		if p, ok := s.asProduct(w); ok && (pair{p.first, p.second}) == wanted {
			principal = append(principal, p.coef)
		} else {
			r.words = append(r.words, w)
		}
	}
	inverse, err := s.Inverse(s.Sum(principal))
	if err != nil {
		refuse("it cannot be solved for %s: %w", s.written(wanted), err)
	}
	for i := range r.words {
		r.words[i].coef = s.Scale(s.Neg(inverse), r.words[i].coef)
	}
	return r
}
