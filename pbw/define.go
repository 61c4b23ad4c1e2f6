package pbw

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"pbwkit/pbw/coeff"
	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/element"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/expr"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/relations"
)

const maxVariables = 2000

// Definition describes a PBW algebra.
type Definition struct {
	// Coefficients is QQ if left out.
	Coefficients coeff.Ring
	// Variables are names of letters, digits and _, the largest variable first.
	Variables []string
	// Relations are equations that can be solved for y*x, where y comes after x:
	// "y*x = x*y - z", "x*y - y*x = z" and "[x, y] = z" are the same. Pairs without
	// one commute. A relation between a variable and a parameter of a field of
	// rational functions, such as "d*t = t*d + 1", makes it act on the coefficients.
	Relations []string
	// Order is chosen to fit the relations if left out.
	Order Order
}

// New returns the algebra, after checking that the standard monomials are a
// basis of it: each x*y has a unit as its coefficient in y*x, the other terms
// lie below it in the order, and the relations are associative.
// A fault in a single relation is a [*RelationError].
func New(ctx context.Context, d Definition) (*Algebra, error) { return NewFromFormulas(ctx, d, nil) }

// NewFromFormulas is [New] with further relations, each a formula that is zero:
// a = b is given as a - b. A [RelationError] counts them after those of d.
func NewFromFormulas(ctx context.Context, d Definition, vanishing []formula.Formula) (r *Algebra, err error) {
	defer fault.Catch(&err)
	c := &core{coefficients: d.Coefficients, variables: slices.Clone(d.Variables)}
	c.checkNames()
	parsed := make([]formula.Formula, len(d.Relations))
	for i, text := range d.Relations {
		parsed[i], err = expr.ParseEquation(text, c.elements().HasName)
		if err != nil {
			return nil, &RelationError{i, err}
		}
	}
	origins := c.solveRelations(ctx, append(parsed, vanishing...))
	if err := c.chooseOrder(ctx, d.Order); err != nil {
		if misfit, ok := errors.AsType[*misfitError](err); ok {
			return nil, &RelationError{origins[misfit.relation], err}
		}
		return nil, err
	}
	r = c.algebra()
	r.checkAssociative(ctx)
	return r, nil
}

// algebra completes a core with its scalars, and returns it as an algebra.
func (c *core) algebra() *Algebra {
	if len(c.variables) > 0 && c.scalars.Load() == nil {
		scalars := &core{coefficients: c.coefficients}
		scalars.chooseWeights(context.Background(), nil)
		c.scalars.Store(scalars.algebra())
	}
	r := &Algebra{core: c}
	r.ambient, r.global = r, r
	return r
}

func (c *core) checkNames() {
	if len(c.variables) > maxVariables {
		fault.Raise(fault.Limit("an algebra has at most %d variables", maxVariables))
	}
	for v, name := range c.variables {
		switch {
		case !expr.IsName(name):
			refuse("%q cannot name a variable: a name is a letter or _, then letters, digits and _", name)
		case slices.Contains(c.variables[:v], name):
			refuse("the variable %s is listed twice", name)
		case slices.Contains(c.coefficients.Parameters(), name):
			refuse("%s is both a variable and a parameter of %s", name, c.coefficients)
		}
	}
}

// start gives the core an engine for its present relations and actions.
func (c *core) start(order mono.Order) {
	c.monomials = order
	c.engine = element.New(c.variables, engine.Definition{
		Domain: arith.Handle(c.coefficients).Domain(), Vars: len(c.variables), Order: order,
		Relations: c.relations, Actions: c.actions,
	}).Engine
}

// solveRelations sets the actions and relations, and returns where each relation stood in the list.
func (c *core) solveRelations(ctx context.Context, vanishing []formula.Formula) (origins []int) {
	solution, err := relations.Solve(ctx, relations.Problem{
		Coefficients: arith.Handle(c.coefficients).Domain(),
		Variables:    c.variables,
		Vanishing:    vanishing,
		OrderFor: func(known []engine.Relation) (mono.Order, bool) {
			draft := &core{variables: c.variables, relations: known}
			order, exists := draft.naturalOrder(ctx)
			if !exists {
				return nil, false
			}
			return order.compile(0, len(c.variables)), true
		},
	})
	if failed, ok := errors.AsType[*relations.Error](err); ok {
		err = &RelationError{failed.Index, failed.Err}
	}
	c.relations = must(solution, err).Relations
	c.actions = solution.Actions
	return solution.Origins
}

// misfitError is a term of a relation that the order does not put below x*y.
type misfitError struct {
	relation int
	text     string
}

func (e *misfitError) Error() string { return e.text }

// misfit returns the first relation with a term that the order does not put below x*y, or -1.
func (c *core) misfit(order mono.Order) (relation int, term []int32) {
	product := c.exponents()
	for i, s := range c.relations {
		product[s.Earlier], product[s.Later] = 1, 1
		for k := range s.Tail.Len() {
			if order.Compare(s.Tail.Exps(k), product) >= 0 {
				return i, s.Tail.Exps(k)
			}
		}
		product[s.Earlier], product[s.Later] = 0, 0
	}
	return -1, nil
}

func (c *core) fits(o Order) bool {
	relation, _ := c.misfit(o.compile(0, len(c.variables)))
	return relation < 0
}

// drops returns, for each term of a tail, the exponents of x*y minus its own.
func (c *core) drops() (drops [][]int32) {
	for _, s := range c.relations {
		for k := range s.Tail.Len() {
			drop := c.exponents(s.Earlier, s.Later)
			for v, e := range s.Tail.Exps(k) {
				drop[v] -= e
			}
			drops = append(drops, drop)
		}
	}
	return drops
}

// filters reports whether no relation raises the degree under the weights.
func (c *core) filters(weights []int64) bool {
	return !slices.ContainsFunc(c.drops(), func(drop []int32) bool { return mono.Weigh(weights, drop) < 0 })
}

// naturalOrder returns an order that fits and compares by positive weights
// first, by total degree if it can. It returns false if no order fits.
func (c *core) naturalOrder(ctx context.Context) (Order, bool) {
	if c.fits(DegRevLex()) {
		return DegRevLex(), true
	}
	vars := len(c.variables)
	weights := mono.FindWeights(ctx, c.drops(), slices.Repeat([]bool{true}, vars), 1)
	if weights == nil {
		return Order{}, false
	}
	order := WDegRevLex(converted[int](weights)...)
	if c.filters(mono.Ones(vars)) {
		order = Weights(converted[int](mono.Ones(vars)), order)
	}
	return order, true
}

// chooseOrder starts the engine under the given order, or under a natural one for the zero Order.
func (c *core) chooseOrder(ctx context.Context, order Order) error {
	vars := len(c.variables)
	natural, exists := c.naturalOrder(ctx)
	if order.name == "" {
		order = natural
		if !exists {
			return errors.New("no monomial order puts the other terms of every relation y*x = c*x*y + ... below x*y, " +
				"so this is no PBW algebra")
		}
	}
	monomials := order.compile(0, vars)
	if i, term := c.misfit(monomials); i >= 0 {
		advice := "and no order does"
		if exists {
			advice = fmt.Sprintf("but %s does; leave the order out to get it", natural)
		}
		s := c.relations[i]
		return &misfitError{i, fmt.Sprintf("the order %s does not fit: it does not put %s below %s, %s",
			order, c.elements().Monomial(term), c.elements().Monomial(c.exponents(s.Earlier, s.Later)), advice)}
	}
	c.order, c.working, c.sameOrder = order, monomials, vars == 0 || len(monomials[0]) == vars
	if !c.sameOrder {
		if !exists {
			return fault.Limit("the relations need weights above %d", mono.MaxWeight)
		}
		c.working = natural.compile(0, vars)
	}
	c.weights = make([]int64, vars)
	for v := range vars {
		c.weights[v] = c.working[0].At(c.exponents(v))
	}
	c.start(monomials)
	for i := range c.relations {
		if tail := c.relations[i].Tail; tail.Len() > 1 {
			c.relations[i].Tail = c.engine.Adopt(tail, samePlace)
		}
	}
	return nil
}

func samePlace(v int) int { return v }

func (r *Algebra) checkAssociative(ctx context.Context) {
	const message = "the relations are not associative on %[1]s, %[2]s and %[3]s: " +
		"(%[3]s*%[2]s)*%[1]s - %[3]s*(%[2]s*%[1]s) leaves %[4]s"
	if r.ActsOnCoefficients() {
		for j, later := range r.variables {
			for i, earlier := range r.variables[:j] {
				for k, name := range r.coefficients.Parameters() {
					y, x, t := r.variable(j), r.variable(i), r.engine.Parameter(k)
					rest := r.difference(r.times(ctx, r.times(ctx, y, x), t), r.times(ctx, y, r.times(ctx, x, t)))
					if rest.Len() > 0 {
						refuse(message, name, earlier, later, r.format(rest))
					}
				}
			}
		}
	}
	if i, j, k, rest := r.engine.Associator(ctx); rest.Len() > 0 {
		refuse(message, r.variables[i], r.variables[j], r.variables[k], r.format(rest))
	}
}
