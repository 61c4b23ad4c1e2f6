package pbw

import (
	"context"
	"maps"
	"slices"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/expr"
	"pbwkit/pbw/internal/fault"
)

// substitution sends each name of one algebra to an element of another, and so each standard monomial to a product.
type substitution struct {
	reader
	from *Algebra
	// keepsCoefficients says that the coefficient rings are the same, with each parameter sent to itself.
	keepsCoefficients bool
	powers            map[variablePower]Poly
}

type variablePower struct{ variable, exponent int }

// newSubstitution sends a name without a value to the same name.
func newSubstitution(ctx context.Context, from, to *Algebra, values map[string]Poly) *substitution {
	isMoved := func(name string) bool { return values[name].r != nil }
	keeps := from.coefficients.Equal(to.coefficients) && !slices.ContainsFunc(from.coefficients.Parameters(), isMoved)
	return &substitution{reader{to, ctx, values}, from, keeps, map[variablePower]Poly{}}
}

func (m *substitution) power(variable, exponent int) Poly {
	if known, found := m.powers[variablePower{variable, exponent}]; found {
		return known
	}
	power := must(m.Name(m.from.variables[variable]))
	if lower, found := m.powers[variablePower{variable, exponent - 1}]; found {
		power = must(m.Mul(power, lower))
	} else {
		power = must(m.Pow(power, int64(exponent)))
	}
	m.powers[variablePower{variable, exponent}] = power
	return power
}

func (m *substitution) coefficient(p engine.Poly, k int) (Poly, error) {
	if m.keepsCoefficients {
		return m.r.poly(m.r.engine.Coefficient(p, k)), nil
	}
	return expr.Eval[Poly](m.reader, m.from.engine.CoefficientFormula(p, k))
}

// apply starts from the least term, so that a power can build on the one below.
func (m *substitution) apply(p engine.Poly) Poly {
	terms := make([]Poly, p.Len())
	for k := range slices.Backward(terms) {
		terms[k] = must(m.coefficient(p, k))
		for v, exponent := range p.Exps(k) {
			if exponent > 0 {
				terms[k] = must(m.Mul(terms[k], m.power(v, int(exponent))))
			}
		}
	}
	return m.r.sum(terms)
}

// Import moves a matrix from another algebra to r, matching variables and
// parameters by name. Each standard monomial is multiplied out in r as it is written.
func (r *Algebra) Import(ctx context.Context, a Matrix) (imported Matrix, err error) {
	defer fault.Catch(&err)
	r.check()
	a.r.check()
	if a.r == r {
		return a, nil
	}
	move := r.importer(ctx, a.r)
	imported = r.entered(ctx, a.cols, engine.Mapped(a.rows, move))
	if a.den.Len() == 0 {
		return imported, nil
	}
	return imported.LeftScale(ctx, must(r.poly(move(a.den)).Inv(ctx)))
}

// importer returns the function that moves a polynomial to r, up to its normal form.
func (r *Algebra) importer(ctx context.Context, from *Algebra) func(engine.Poly) engine.Poly {
	if from.core == r.core {
		return func(p engine.Poly) engine.Poly { return p }
	}
	m := newSubstitution(ctx, from, r.global, nil)
	var places []int
	return func(p engine.Poly) engine.Poly {
		if m.keepsCoefficients && p.IsConstant() {
			return r.engine.Adopt(p, samePlace)
		}
		if places == nil {
			for _, name := range from.variables {
				places = append(places, slices.Index(r.variables, name))
			}
		}
		// In a quotient a high power is better reduced as it is taken.
		if m.keepsCoefficients && r.ideal == nil && r.keepsStandard(engine.Support(p), places) {
			return r.engine.Adopt(p, func(v int) int { return places[v] })
		}
		return m.apply(p).num
	}
}

// keepsStandard reports whether the monomials in some variables are standard ones of r once they take their places.
func (r *Algebra) keepsStandard(variables, places []int) bool {
	last := 0
	for _, v := range variables {
		if places[v] < 0 || places[v] < last && !r.IsCommutative() {
			return false
		}
		last = places[v]
	}
	return true
}

// Substitute replaces variables and parameters by elements of the same algebra, all at once.
// That must be a map of rings: the values are refused, with the relation that they break, unless
// they satisfy all relations and the ideal of a quotient. They are also refused where a
// denominator of a becomes one that cannot divide.
func (a Matrix) Substitute(ctx context.Context, values map[string]Poly) (b Matrix, err error) {
	defer fault.Catch(&err)
	r := a.r
	r.check()
	for _, name := range slices.Sorted(maps.Keys(values)) {
		must(r.elements().Named(name))
		r.ownPolys(values[name])
	}
	m := newSubstitution(ctx, r, r, values)
	m.checkRelations()
	m.checkCommutations()
	m.checkIdeal()
	b = m.matrix(a)
	if a.den.Len() == 0 {
		return b, nil
	}
	inverse, err := m.substitute(a.den).Inv(ctx)
	if err != nil {
		refuse("the values leave the denominator %.100s no unit: %w", r.format(a.den), err)
	}
	return b.LeftScale(ctx, inverse)
}

// matrix returns the images of the numerators.
func (m *substitution) matrix(a Matrix) Matrix {
	var entries []Entry
	for i, row := range a.rows {
		for _, entry := range row {
			entries = append(entries, Entry{i, entry.Col, m.substitute(entry.Poly)})
		}
	}
	return must(m.r.Sparse(len(a.rows), a.cols, entries))
}

// substitute is apply, with a refusal that tells where it happened.
func (m *substitution) substitute(p engine.Poly) (image Poly) {
	if err := fault.Try(func() { image = m.apply(p) }); err != nil {
		refuse("substituting in %.100s: %w", m.from.format(p), err)
	}
	return image
}

// checkLaw refuses values under which the two sides of an equation, with the given images, differ.
func (m *substitution) checkLaw(left, right formula.Formula, leftImage, rightImage Poly) {
	if !must(leftImage.Equal(m.ctx, rightImage)) {
		refuse("the values break the relation %.100s = %.100s: its sides become %.100s and %.100s",
			left, right, leftImage, rightImage)
	}
}

func (m *substitution) checkFormulas(left, right formula.Formula) {
	m.checkLaw(left, right, must(expr.Eval[Poly](m.reader, left)), must(expr.Eval[Poly](m.reader, right)))
}

func productOfNames(first, second string) formula.Formula {
	return formula.Product(formula.Name(first), formula.Name(second))
}

func (m *substitution) checkRelations() {
	if law, exists := m.from.parameterLaw(); exists {
		m.checkFormulas(law, formula.Int64(0))
	}
	for factors, product := range m.from.Relations() {
		left := productOfNames(factors[0], factors[1])
		m.checkLaw(left, product.Formula(), must(expr.Eval[Poly](m.reader, left)), m.substitute(product.num))
	}
}

// checkCommutations takes the pairs of names that have no relation, and of which one gets a value.
func (m *substitution) checkCommutations() {
	if m.r.IsCommutative() {
		return
	}
	related := map[[2]string]bool{}
	for factors := range m.from.Relations() {
		related[factors] = true
	}
	names := slices.Concat(m.from.coefficients.Parameters(), m.from.variables)
	for j, later := range names {
		for _, earlier := range names[:j] {
			isMoved := m.values[later].r != nil || m.values[earlier].r != nil
			if isMoved && !related[[2]string{later, earlier}] {
				m.checkFormulas(productOfNames(later, earlier), productOfNames(earlier, later))
			}
		}
	}
}

// checkIdeal also keeps a local quotient at its point. There a fraction may vanish
// because a unit kills it, so a map has to send every unit to a unit.
func (m *substitution) checkIdeal() {
	r := m.from
	for _, g := range engine.Entries(r.Ideal().rows) {
		m.checkLaw(r.formula(g), formula.Int64(0), m.substitute(g), m.r.Int(nil))
	}
	if !r.IsLocal() || r.isPlainDomain() {
		return
	}
	for _, g := range engine.Entries(r.maximal.rows) {
		if image := m.substitute(g); !must(Contains(m.ctx, *r.maximal, image.Matrix().Numerators())) {
			refuse("the values leave the point of the local ring: %.100s becomes the unit %.100s", r.format(g), image)
		}
	}
}
