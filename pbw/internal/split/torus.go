package split

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/krylov"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/split/weights"
)

// The search for elements that satisfy the hypothesis of inner.go. One that it misses only costs time, or a refusal.

// candidate is an element h with h·x = x·h + factors[x]·x, or a unit with h·x = factors[x]·x·h.
type candidate[E any] struct {
	element  engine.Poly
	variable int // that it is, or noVariable
	factors  []E
	isUnit   bool
}

const noVariable = -1

type torus[E any] struct {
	Problem
	ring   arith.Ring[E]
	finest weights.Variables
	// finite says that V is. Then an inner grading only saves time, and is taken only where it is plain.
	finite bool
}

func findInners[E any](
	ctx context.Context, ring arith.Ring[E], p Problem, finest weights.Variables, finite bool,
) (inners []inner[E]) {
	if !p.Coefficients.isGeneratedOnItsSide(ctx) {
		return nil
	}
	t := torus[E]{p, ring, finest, finite}
	candidates := t.amongVariables(ctx)
	if !finite {
		candidates = append(candidates, t.amongElements(ctx)...)
	}
	if len(candidates) == 0 {
		return nil
	}
	resolved := Operand{Relations: p.Resolved, cokernel: newCokernel(ctx, p.Resolved)}
	for _, h := range candidates {
		found := inner[E]{
			resolved:     t.eigenvalues(ctx, resolved, h),
			coefficients: t.eigenvalues(ctx, p.Coefficients, h),
		}
		if found.resolved != nil && found.coefficients != nil && t.grades(ctx, h, &found) {
			inners = append(inners, found)
		}
	}
	return inners
}

// isGeneratedOnItsSide reports whether the generators of V are known to be such for the action that is used.
// Those of a bimodule are generators on the left. They are on the right too if they commute with the variables.
func (o Operand) isGeneratedOnItsSide(ctx context.Context) bool {
	v := o.Relations
	var left []engine.Vec
	for x := range o.Actions {
		left = append(left, v.Ring.Scalar(v.Cols, v.Ring.Variable(x)).Rows...)
	}
	return v.Contains(ctx, v.With(left).Minus(ctx, v.With(slices.Concat(o.Actions...))))
}

func constantOf[E any](p engine.Poly) (c E) {
	if p.Len() > 0 {
		c = engine.Coefficients[E](p)[0]
	}
	return c
}

// multipleOf returns the c with p = c·x for a variable x, if there is one.
func multipleOf[E any](p engine.Poly, x int) (c E, exists bool) {
	return constantOf[E](p), p.Len() == 0 || p.Len() == 1 && mono.Total(p.Exps(0)) == 1 && p.Exps(0)[x] == 1
}

// amongVariables tries those of weight zero. Any other has no eigenvalue but 0.
func (t torus[E]) amongVariables(ctx context.Context) (candidates []candidate[E]) {
	for v, w := range t.finest.Weights {
		if !t.finest.IsZero(w) {
			continue
		}
		if h, isDiagonal := t.asDerivation(v); isDiagonal {
			candidates = append(candidates, h)
		} else if h, isDiagonal := t.asAutomorphism(ctx, v); isDiagonal {
			candidates = append(candidates, h)
		}
	}
	return candidates
}

// partner returns the other variable of a relation, and the sign of its tail in [v, other], or 0 if v is not in it.
func partner(relation engine.Relation, v int) (other int, sign int64) {
	switch v {
	case relation.Later:
		return relation.Earlier, 1
	case relation.Earlier:
		return relation.Later, -1
	}
	return noVariable, 0
}

func (t torus[E]) asDerivation(v int) (candidate[E], bool) {
	h := candidate[E]{element: t.Resolved.Ring.Variable(v), variable: v, factors: make([]E, len(t.finest.Weights))}
	for _, relation := range t.Relations {
		x, sign := partner(relation, v)
		if sign == 0 {
			continue
		}
		factor, isMultiple := multipleOf[E](relation.Tail, x)
		if !isMultiple || !arith.IsOne(t.ring, constantOf[E](relation.C)) {
			return h, false
		}
		h.factors[x] = additive[E]{t.ring}.times(sign, factor)
	}
	return h, true
}

func (t torus[E]) asAutomorphism(ctx context.Context, v int) (candidate[E], bool) {
	r := t.Resolved.Ring
	h := candidate[E]{element: r.Variable(v), variable: v, isUnit: true}
	if r.Ideal == nil || !t.hasCharacteristicZero() {
		return h, false
	}
	h.factors = slices.Repeat([]E{t.ring.One()}, r.Vars())
	for _, relation := range t.Relations {
		x, sign := partner(relation, v)
		if sign == 0 {
			continue
		}
		if relation.Tail.Len() > 0 {
			return h, false
		}
		h.factors[x] = multiplicative[E]{t.ring}.times(sign, constantOf[E](relation.C))
	}
	// In a Noetherian ring an inverse on one side is one on both.
	return h, r.Matrix(1, engine.Column([]engine.Poly{h.element})).Contains(ctx, r.Identity(ctx, 1))
}

func (t torus[E]) hasCharacteristicZero() bool {
	return t.ring.IsField() && t.ring.Characteristic().Sign() == 0
}

// amongElements tries the x·d of each Weyl pair, and the h in a relation h - c of either module, such as h1 + h2.
func (t torus[E]) amongElements(ctx context.Context) (candidates []candidate[E]) {
	if t.Coefficients.Actions != nil {
		return nil
	}
	r := t.Resolved.Ring
	var elements []engine.Poly
	for _, relation := range t.Relations {
		if relation.Tail.Len() > 0 && relation.Tail.IsConstant() {
			elements = append(elements, r.Engine.Term(r.One(), r.Exponents(relation.Earlier, relation.Later)))
		}
	}
	for _, o := range []Operand{{Relations: t.Resolved}, t.Coefficients} {
		for _, row := range o.Relations.WorkingBasis(ctx) {
			if len(row) == 1 && mono.Total(row[0].Exps(0)) <= 2 && len(engine.Support(row[0].Poly)) > 1 {
				elements = append(elements, r.Engine.Adopt(row[0].Poly, o.ownVariable))
			}
		}
	}
	for _, element := range elements {
		if !t.finest.IsZero(t.finest.AddMonomial(t.finest.Zero(), 1, element.Exps(0))) {
			continue
		}
		if h, isDiagonal := t.byCommutators(ctx, element); isDiagonal {
			candidates = append(candidates, h)
		}
	}
	return candidates
}

func (t torus[E]) byCommutators(ctx context.Context, element engine.Poly) (candidate[E], bool) {
	r := t.Resolved.Ring
	h := candidate[E]{element: element, variable: noVariable}
	for v := range r.Vars() {
		x := r.Variable(v)
		commutator := r.Engine.Sum([]engine.Poly{r.Product(ctx, element, x), r.Negative(r.Product(ctx, x, element))})
		factor, isMultiple := multipleOf[E](commutator, v)
		if !isMultiple {
			return h, false
		}
		h.factors = append(h.factors, factor)
	}
	return h, true
}

// eigenvalues returns for each generator of a module some λ whose product of powers of h - λ kills it, or else nil.
func (t torus[E]) eigenvalues(ctx context.Context, o Operand, h candidate[E]) [][]E {
	a, r := o.Relations, o.Relations.Ring
	element := r.Engine.Adopt(h.element, o.ownVariable)
	images := r.Scalar(a.Cols, element).Rows
	switch {
	case o.Adjoint:
		// The generators commute with h, which acts as a derivation. So v·h - h·v is -φ(t)·v on a term v = t·e.
		images = make([]engine.Vec, a.Cols)
	case o.Actions != nil:
		images = o.Actions[o.ownVariable(h.variable)]
	}
	images = o.cokernel.forms(ctx, images)
	eigenvalues := make([][]E, a.Cols)
	for col, image := range images {
		switch {
		case t.ring.IsField() && mono.InIdeal(o.cokernel.leads[col], r.Exponents()): // The others generate the module.
		case len(image) == 0 || len(image) == 1 && image[0].Col == col && image[0].IsConstant():
			eigenvalues[col] = []E{constantOf[E](image.At(col))}
		case t.finite || o.Actions != nil || !t.ring.IsField():
			return nil
		default:
			eigenvalues[col] = t.minimalRoots(ctx, o.cokernel, element, col)
			if eigenvalues[col] == nil {
				return nil
			}
		}
	}
	return eigenvalues
}

// highestMinimal bounds the degree of a minimal polynomial that is sought.
const highestMinimal = 64

// mostPowerTerms ends that search where the powers swell, as those of a Cartan element do in
// U(sl3) modulo a central character. The first 32 powers of h1 + h2 have 561 terms.
const mostPowerTerms = 600

// minimalRoots returns those of the minimal polynomial of h on a generator, if it has one that splits.
func (t torus[E]) minimalRoots(ctx context.Context, a *cokernel, h engine.Poly, col int) (roots []E) {
	// A relation among the h^k·e leads with a power of the leading monomial of h.
	lead, term := engine.Single(0, h).Lead(a.Ring.WorkingOrder())
	power := slices.Clone(lead.Exps(term))
	for v := range power {
		power[v] *= highestMinimal
	}
	if !mono.InIdeal(a.leads[col], power) {
		return nil
	}
	powers := krylov.OnGenerator(a.Matrix, t.Scalars, h, col)
	var minimal []engine.Poly
	for degree := 2; minimal == nil && degree <= highestMinimal && powers.Terms() <= mostPowerTerms; degree *= 2 {
		minimal = powers.Minimal(ctx, degree)
	}
	if minimal == nil {
		return nil
	}
	dense := make([]E, len(minimal))
	for k, c := range minimal {
		dense[k] = constantOf[E](c)
	}
	factors, err := arith.Factors(ctx, t.ring, dense)
	if err != nil {
		return nil
	}
	for _, factor := range factors {
		if len(factor.Poly) > 2 {
			return nil
		}
		roots = append(roots, t.ring.Neg(factor.Poly[0]))
	}
	return roots
}

// grades reports whether the factors of h are a function of the finest weight, and writes that function down.
func (t torus[E]) grades(ctx context.Context, h candidate[E], found *inner[E]) bool {
	if h.isUnit {
		found.law = multiplicative[E]{t.ring}
		found.axis, found.base = t.asPowers(h.factors)
		return found.axis != nil && t.slope(ctx, t.coefficientsOf(found.axis)) != nil
	}
	found.law = additive[E]{t.ring}
	found.slope = t.slope(ctx, h.factors)
	if found.slope == nil {
		return false
	}
	if found.axis, found.base = t.asMultiples(h.factors); found.axis != nil {
		found.slope = nil
	}
	return true
}

func (t torus[E]) coefficientsOf(integers []int64) []E {
	values := make([]E, len(integers))
	for i, n := range integers {
		values[i] = t.ring.FromInt(arith.NewInt(n))
	}
	return values
}

// slope writes a value for each variable as a combination of the axes of the finest grading, or returns nil.
func (t torus[E]) slope(ctx context.Context, values []E) []E {
	asRow := func(values []E) (row engine.Vec) {
		for v, c := range values {
			if !t.ring.IsZero(c) {
				row = append(row, engine.Entry{Col: v, Poly: engine.Scalar(c)})
			}
		}
		return row
	}
	var rows []engine.Vec
	for a, modulus := range t.finest.Moduli {
		// An axis modulo p has values in the coefficients only if p is zero there.
		var row engine.Vec
		if t.ring.IsZero(t.ring.FromInt(arith.NewInt(modulus))) {
			row = asRow(t.coefficientsOf(t.finest.Axis(a)))
		}
		rows = append(rows, row)
	}
	axes := t.Scalars.Matrix(len(values), rows)
	solution, unsolved := axes.Solve(ctx, axes.With([]engine.Vec{asRow(values)}), axes.With(nil))
	if len(unsolved) > 0 {
		return nil
	}
	slope := make([]E, t.finest.Rank())
	for _, entry := range solution.Rows[0] {
		if rows[entry.Col] != nil {
			slope[entry.Col] = constantOf[E](entry.Poly)
		}
	}
	return slope
}

// asMultiples writes the factors as integer multiples of one element of a field, if that tells the integers apart.
func (t torus[E]) asMultiples(factors []E) (axis []int64, base E) {
	axis = make([]int64, len(factors))
	first := slices.IndexFunc(factors, func(c E) bool { return !t.ring.IsZero(c) })
	if first < 0 && t.ring.IsField() {
		return axis, base
	}
	if !t.hasCharacteristicZero() {
		return nil, base
	}
	ratios := make([]arith.Rat, len(factors))
	for v, factor := range factors {
		ratio, isRational := arith.RatOf(t.ring, arith.Quo(t.ring, factor, factors[first]))
		if !isRational {
			return nil, base
		}
		ratios[v] = ratio
	}
	denominator := arith.CommonDenominator(ratios)
	for v, ratio := range ratios {
		multiple := arith.Rationals{}.Mul(ratio, arith.Whole(denominator))
		weight, fits := multiple.Word()
		if !fits || max(weight, -weight) > mono.MaxWeight {
			return nil, base
		}
		axis[v] = weight
	}
	return axis, arith.Quo(t.ring, factors[first], t.ring.FromInt(denominator))
}

// asPowers writes the factors as powers of one of them that is no root of unity.
func (t torus[E]) asPowers(factors []E) (axis []int64, base E) {
	units := multiplicative[E]{t.ring}
	for _, base := range factors {
		if !units.hasLogarithm(base) {
			continue
		}
		axis = nil
		for _, factor := range factors {
			if exponent, exists := units.ratio(factor, base); exists && max(exponent, -exponent) <= mono.MaxWeight {
				axis = append(axis, exponent)
			}
		}
		if len(axis) == len(factors) {
			return axis, base
		}
	}
	return nil, base
}
