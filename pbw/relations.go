package pbw

import (
	"context"
	"errors"
	"slices"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/expr"
	"pbwkit/pbw/internal/fault"
)

// equation is a relation as a sum of words that is zero.
type equation struct {
	index int
	words []word
}

// solution is an equation solved for x_later·x_earlier.
type solution struct {
	equation
	later, earlier int
}

// blame runs body, and marks what it raises as a fault of one relation.
func blame(index int, body func()) {
	err := func() (err error) {
		defer fault.Catch(&err)
		body()
		return nil
	}()
	if err != nil {
		fault.Raise(&RelationError{index, err})
	}
}

// readRelations sets the actions and relations, and returns where each relation stood in the list.
func (c *core) readRelations(ctx context.Context, vanishing []formula.Formula) (origins []int) {
	plain := DegRevLex().compile(0, len(c.variables))
	c.start(plain)
	var equations []equation
	given := map[[2]int]bool{}
	for i, f := range vanishing {
		blame(i, func() {
			words := must(expr.Eval[[]word](freeAlgebra{c, ctx}, f))
			words = slices.DeleteFunc(words, func(w word) bool { return w.coef.Len() == 0 })
			if isAction(words) {
				c.readAction(ctx, words, given)
			} else {
				equations = append(equations, equation{i, words})
			}
		})
	}
	c.start(plain)
	solutions := c.solveEquations(equations)

	// A right side may hold reversed products that other relations rewrite. Each
	// round reads it in the algebra of the round before, until nothing changes.
	for round := 0; ; round++ {
		previous := c.relations
		c.relations, origins = c.commutations(ctx, solutions)
		if !slices.ContainsFunc(solutions, solution.isDisordered) || round > 0 && slices.EqualFunc(previous, c.relations, c.sameRelation) {
			return origins
		}
		if round > len(solutions) || c.chooseOrder(ctx, Order{}) != nil {
			refuse("the right sides of the relations cannot be brought to standard monomials; write their variables in order")
		}
	}
}

func (c *core) sameRelation(s, t engine.Relation) bool {
	return s.Later == t.Later && s.Earlier == t.Earlier && c.difference(c.rightSide(s), c.rightSide(t)).Len() == 0
}

func (s solution) isDisordered() bool {
	return slices.ContainsFunc(s.words, func(w word) bool {
		return !slices.IsSortedFunc(w.letters, func(a, b letter) int { return a.variable - b.variable })
	})
}

// isAction reports whether the words are linear, with a parameter to the right of a variable.
func isAction(words []word) (found bool) {
	for _, w := range words {
		if len(w.letters) > 1 || len(w.letters) == 1 && w.letters[0].power > 1 {
			return false
		}
		found = found || len(w.letters) == 1 && w.letters[0].after.Len() > 0
	}
	return found
}

// readAction solves an equation for x·t, where t is a parameter.
func (c *core) readAction(ctx context.Context, words []word, given map[[2]int]bool) {
	const form = "a relation between a variable and a parameter has the form x*t = a*x + b, with coefficients a and b"
	parameters := c.parameters()
	principal := words[slices.IndexFunc(words, func(w word) bool { return len(w.letters) == 1 && w.letters[0].after.Len() > 0 })].letters[0]
	v, k := principal.variable, slices.IndexFunc(parameters, func(t engine.Poly) bool { return c.engine.Equal(t, principal.after) })
	var sides [3][]engine.Poly // the coefficients of x·t, x and 1
	for _, w := range words {
		switch {
		case len(w.letters) == 0:
			sides[2] = append(sides[2], w.coef)
		case k < 0 || w.letters[0].variable != v:
			refuse(form)
		case w.letters[0].after.Len() == 0:
			sides[1] = append(sides[1], w.coef)
		case c.engine.Equal(w.letters[0].after, principal.after):
			sides[0] = append(sides[0], w.coef)
		default:
			refuse(form)
		}
	}
	scale := c.negative(must(c.inverse(c.engine.Sum(sides[0]))))
	sigma, delta := c.times(ctx, scale, c.engine.Sum(sides[1])), c.times(ctx, scale, c.engine.Sum(sides[2]))
	if given[[2]int{v, k}] {
		refuse("%s*%s already has a relation", c.variables[v], c.coefficients.Parameters()[k])
	}
	if given[[2]int{v, k}] = true; delta.Len() == 0 && c.engine.Equal(sigma, parameters[k]) {
		return
	}
	if _, ok := arith.Handle(c.coefficients).Domain().(arith.OreField[arith.Fraction]); !ok {
		refuse("a variable can act only on a field of rational functions, and %s is none", c.coefficients)
	}
	at := slices.IndexFunc(c.actions, func(a engine.Action) bool { return a.Var == v })
	if at < 0 {
		at, c.actions = len(c.actions), append(c.actions, engine.Action{Var: v, Sigma: parameters, Delta: make([]engine.Poly, len(parameters))})
	}
	c.actions[at].Sigma[k], c.actions[at].Delta[k] = sigma, delta
}

func (c *core) parameters() (parameters []engine.Poly) {
	for k := range c.coefficients.Parameters() {
		parameters = append(parameters, c.engine.Parameter(k))
	}
	return parameters
}

// pair returns the two variables of a word c·x·y with x and y distinct, and its coefficient.
func (c *core) pair(w word) (first, second int, coef engine.Poly, ok bool) {
	if len(w.letters) != 2 || w.letters[0].variable == w.letters[1].variable {
		return 0, 0, coef, false
	}
	acts := false
	coef = w.coef
	for _, l := range w.letters {
		acts = acts || slices.ContainsFunc(c.actions, func(a engine.Action) bool { return a.Var == l.variable })
		if l.power != 1 || acts && l.after.Len() > 0 {
			return 0, 0, coef, false
		}
		if l.after.Len() > 0 {
			coef = c.engine.Scale(coef, l.after)
		}
	}
	return w.letters[0].variable, w.letters[1].variable, coef, true
}

// reversedPairs lists the products later*earlier that an equation could be solved for.
// Those that also occur in the right order come first, and hide the others.
func (c *core) reversedPairs(e equation) [][2]int {
	var reversed, ordered [][2]int
	for _, w := range e.words {
		if first, second, _, ok := c.pair(w); ok && first < second {
			ordered = append(ordered, [2]int{second, first})
		} else if ok && !slices.Contains(reversed, [2]int{first, second}) {
			reversed = append(reversed, [2]int{first, second})
		}
	}
	if both := slices.DeleteFunc(slices.Clone(reversed), func(p [2]int) bool { return !slices.Contains(ordered, p) }); len(both) > 0 {
		return both
	}
	return reversed
}

// solveEquations gives each equation a pair of its own, those without a choice first.
func (c *core) solveEquations(equations []equation) (solutions []solution) {
	taken := map[[2]int]bool{}
	for len(equations) > 0 {
		var undecided []equation
		for _, e := range equations {
			blame(e.index, func() {
				all := c.reversedPairs(e)
				free := slices.DeleteFunc(slices.Clone(all), func(p [2]int) bool { return taken[p] })
				switch {
				case len(all) == 0:
					refuse("it cannot be solved for a product y*x of two variables with y listed after x; to set an element to zero, take a quotient ring")
				case len(free) == 0:
					refuse("%s*%s already has a relation", c.variables[all[0][0]], c.variables[all[0][1]])
				case len(free) == 1:
					taken[free[0]], solutions = true, append(solutions, c.solveFor(e, free[0][0], free[0][1]))
				default:
					undecided = append(undecided, e)
				}
			})
		}
		if len(undecided) == len(equations) {
			fault.Raise(&RelationError{undecided[0].index, errors.New("it can be solved for several products y*x; write the others in the order of the variables")})
		}
		equations = undecided
	}
	return solutions
}

func (c *core) solveFor(e equation, later, earlier int) solution {
	s := solution{equation{index: e.index}, later, earlier}
	var principal []engine.Poly
	for _, w := range e.words {
		if first, second, coef, ok := c.pair(w); ok && first == later && second == earlier {
			principal = append(principal, coef)
		} else {
			s.words = append(s.words, w)
		}
	}
	scale, err := c.inverse(c.engine.Sum(principal))
	if err != nil {
		refuse("it cannot be solved for %s*%s: %w", c.variables[later], c.variables[earlier], err)
	}
	for i := range s.words {
		s.words[i].coef = c.engine.Scale(c.negative(scale), s.words[i].coef)
	}
	return s
}

// commutations evaluates the right sides, and leaves out the pairs that commute.
func (c *core) commutations(ctx context.Context, solutions []solution) (relations []engine.Relation, origins []int) {
	for _, s := range solutions {
		blame(s.index, func() {
			right, ordered := c.evaluate(ctx, s.words), c.exponents(s.earlier, s.later)
			relation := c.newRelation(s.later, s.earlier, right)
			if _, unit := c.engine.Inv(relation.C); !unit {
				refuse("in %s*%s = %s, the coefficient of %s must be a unit of %s, and %s is not", c.variables[s.later], c.variables[s.earlier],
					c.format(right), c.monomial(ordered), c.coefficients, c.format(relation.C))
			}
			if relation.Tail.Len() > 0 || !c.engine.Equal(relation.C, c.one()) {
				relations, origins = append(relations, relation), append(origins, s.index)
			}
		})
	}
	return relations, origins
}

// newRelation splits the right side of x_later·x_earlier into its ordered product and its tail.
func (c *core) newRelation(later, earlier int, right engine.Poly) engine.Relation {
	relation, ordered := engine.Relation{Later: later, Earlier: earlier}, c.exponents(earlier, later)
	for k := range right.Len() {
		if slices.Equal(right.Exps(k), ordered) {
			relation.C = c.engine.Coefficient(right, k)
		}
	}
	relation.Tail = c.difference(right, c.engine.Term(relation.C, ordered))
	return relation
}
