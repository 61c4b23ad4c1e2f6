package catalog

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/module"
)

var errNotQuantumSL2 = errors.New("the algebra does not have the relations of U_q(sl2)")

// IsQuantumSL2 reports whether r has the relations of [QuantumSL2], with its
// names or in its order of the variables, or is a quotient of such an algebra.
func IsQuantumSL2(ctx context.Context, r *pbw.Algebra) bool {
	return fault.Try(func() { readQuantumSL2(ctx, r) }) == nil
}

// QuantumVerma returns the Verma module of U_q(sl2) on whose generator K acts as q^n. It lies in
// the weight n, where E has the weight 2. The algebra r passes [IsQuantumSL2], and its ideal kills the module.
func QuantumVerma(ctx context.Context, r *pbw.Algebra, n int) (m *module.Module, err error) {
	defer fault.Catch(&err)
	return readQuantumSL2(ctx, r).module(ctx, n), nil
}

// QuantumIrreducible returns the simple quotient of [QuantumVerma], over a field. For n = 0 it is the trivial
// module, over any coefficients. If q² has the order l, its dimension is 1 + (n mod l). If q is no root of
// unity, the dimension is n + 1 for n ≥ 0, and for n < 0 the Verma module is simple.
func QuantumIrreducible(ctx context.Context, r *pbw.Algebra, n int) (m *module.Module, err error) {
	defer fault.Catch(&err)
	u := readQuantumSL2(ctx, r)
	if k := r.Coefficients(); n != 0 && !k.IsField() {
		refuse("simple modules are built over fields, not over %s", k)
	}
	// E·F^k·v is [k]·[n + 1 - k]·F^(k-1)·v, and the quantum number [m] is zero exactly if q^2m = 1.
	last := n
	if order, isFinite := u.order(ctx, n); isFinite {
		last = (n%order + order) % order
	}
	if last < 0 {
		return u.module(ctx, n), nil
	}
	return u.module(ctx, n, formula.Power(formula.Name(u.f), min(last, maxDepth)+1)), nil
}

// quantumSL2 is an algebra with the relations of U_q(sl2).
type quantumSL2 struct {
	r          *pbw.Algebra
	e, f, k, l string
	q          pbw.Poly // over the scalars
}

// readQuantumSL2 finds q from two relations, and checks all of them.
func readQuantumSL2(ctx context.Context, r *pbw.Algebra) quantumSL2 {
	check(checkGlobal(r))
	names, ambient := r.Variables(), r.Ambient()
	if len(names) != len(quantumNames) || r.ActsOnCoefficients() {
		fault.Raise(errNotQuantumSL2)
	}
	if slices.Equal(slices.Sorted(slices.Values(names)), quantumNames) {
		names = quantumNames
	}
	u := quantumSL2{r: r, e: names[0], f: names[1], k: names[2], l: names[3]}
	e, k, l := formula.Name(u.e), formula.Name(u.k), formula.Name(u.l)
	leadingCoefficient := func(f formula.Formula) formula.Formula {
		coefficients := must(must(ambient.Eval(ctx, f)).Coefficients())
		if len(coefficients) == 0 {
			fault.Raise(errNotQuantumSL2)
		}
		return coefficients[0].Formula()
	}
	square := formula.Quotient(leadingCoefficient(formula.Product(k, e)), leadingCoefficient(formula.Product(e, k)))
	// [E, F] = c·(K - L) for c = q/(q² - 1).
	c := formula.Quotient(leadingCoefficient(commutator(u.e, u.f)), leadingCoefficient(minus(k, l)))
	q := formula.Product(c, minus(square, formula.Int64(1)))
	residues, err := column(ctx, ambient, append(quantumRelations(names, q), commutator(u.k, u.l))...)
	check(ctx.Err())
	if err != nil || !residues.IsZero() || !must(r.Eval(ctx, minus(formula.Product(k, l), formula.Int64(1)))).IsZero() {
		fault.Raise(errNotQuantumSL2)
	}
	u.q = must(r.Scalars().Eval(ctx, q))
	return u
}

// longestOrderSearch bounds the powers that are tried in a finite field.
const longestOrderSearch = 1 << 20

// order returns that of q², unless it is infinite or so large that it does not matter to the weight n.
func (u quantumSL2) order(ctx context.Context, n int) (order int, isFinite bool) {
	scalars, k := u.r.Scalars(), u.r.Coefficients()
	if u.isTranscendental(ctx) {
		return 0, false
	}
	bound := longestOrderSearch
	if k.Characteristic().Sign() == 0 {
		// A root of unity of order m has a degree φ(m) of at least √(m/2).
		degree := algebraicDegree(ctx, k)
		bound = 2 * degree * degree
	}
	one, square := scalars.Int(big.NewInt(1)), must(u.q.Pow(ctx, 2))
	power := square
	for order := 1; order <= bound; order++ {
		if n >= 0 && order > n {
			return 0, false
		}
		if must(power.Equal(ctx, one)) {
			return order, true
		}
		power = must(power.Mul(ctx, square))
	}
	if k.Characteristic().Sign() != 0 {
		fault.Raise(fault.Limit("the simple module depends on the order of q^2, which is above %d", longestOrderSearch))
	}
	return 0, false
}

// isTranscendental reports whether q depends on a parameter of a field of rational functions.
func (u quantumSL2) isTranscendental(ctx context.Context) bool {
	k := u.r.Coefficients()
	constants := k.Base()
	if minimal, hasRoot := k.MinimalFormula(); hasRoot {
		if len(k.Parameters()) == 1 {
			return false
		}
		constants = must(coeff.ExtensionFromFormula(ctx, constants, k.Parameters()[0], minimal))
	}
	_, err := must(pbw.New(ctx, pbw.Definition{Coefficients: constants})).Eval(ctx, u.q.Formula())
	check(ctx.Err())
	return err != nil
}

// algebraicDegree returns that of a number field, and 1 for any other field of characteristic 0.
func algebraicDegree(ctx context.Context, k coeff.Ring) int {
	degree := 1
	if minimal, isExtension := k.MinimalFormula(); isExtension {
		line := must(pbw.New(ctx, pbw.Definition{Variables: k.Parameters()[:1]}))
		for _, exponents := range must(line.Eval(ctx, minimal)).All() {
			degree = max(degree, exponents[0])
		}
	}
	return degree
}

// module returns the Verma module modulo some elements.
func (u quantumSL2) module(ctx context.Context, n int, elements ...formula.Formula) *module.Module {
	q := u.q.Formula()
	entries := []formula.Formula{
		formula.Name(u.e),
		minus(formula.Name(u.k), formula.Power(q, n)),
		minus(formula.Name(u.l), formula.Power(q, -n)),
	}
	relations := must(descend(ctx, u.r, must(column(ctx, u.r.Ambient(), append(entries, elements...)...))))
	roots := quantumRoots(u.r.Variables(), u.e, u.f)
	if own, graded := u.r.Multidegrees(); graded && !slices.EqualFunc(own, roots, slices.Equal) {
		return module.Coker(relations)
	}
	grading, err := u.r.FreeGrading(1).WithMultidegrees(roots, [][]int{{0}})
	if err != nil { // The ideal of a quotient need not be homogeneous.
		return module.Coker(relations)
	}
	return module.New(relations, must(grading.WithWeights([]pbw.Weight{pbw.IntWeight(n)})))
}
