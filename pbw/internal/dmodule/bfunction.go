package dmodule

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"pbwkit/pbw/coeff"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/growth"
	"pbwkit/pbw/internal/krylov"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
)

// On the graded module, θ + (the order of the element) commutes
// with the algebra. Its minimal polynomial is the b-function.

// ErrNoBFunction is what every [NoBFunction] wraps.
var ErrNoBFunction = errors.New("the module is not holonomic, and has no b-function for this weight")

// NoBFunction is the fault of a module that has none for a weight.
type NoBFunction struct{ Weight []int64 }

func (NoBFunction) Error() string { return ErrNoBFunction.Error() }
func (NoBFunction) Unwrap() error { return ErrNoBFunction }

// Univariate is a monic polynomial by its coefficients, the constant term first.
type Univariate []engine.Poly

// likelyDegree is how far a b-function is sought before one asks whether there is any.
const likelyDegree = 16

// unlimited is a degree at which no search stops.
const unlimited = math.MaxInt

// BFunction returns factors of the least polynomial b for which
// b(theta + shift) kills each generator of the graded module.
func (f *Filtered) BFunction(ctx context.Context, theta engine.Poly) []Univariate {
	graded := f.withBasis(ctx, f.Relations.Cols, f.initialForms())
	operators := make([]engine.Poly, len(f.shifts))
	for col, shift := range f.shifts {
		operators[col] = f.sum(theta, f.Int(shift))
	}
	// A holonomic module has finite length, so each of its endomorphisms is algebraic.
	if graded.Dim(ctx) > f.Pairs {
		if factors, found := graded.minimalPolynomial(ctx, operators, likelyDegree); found {
			return factors
		}
		if !graded.isAlgebraic(ctx, operators) {
			fault.Raise(NoBFunction{f.weight()})
		}
	}
	factors, _ := graded.minimalPolynomial(ctx, operators, unlimited)
	return factors
}

// isAlgebraic decides by elimination whether an endomorphism s, which multiplies each generator by its operator, is.
func (m Module) isAlgebraic(ctx context.Context, operators []engine.Poly) bool {
	larger, s := New(m.Coefficients, m.Pairs, 1), m.Vars()
	rows := larger.placed(m.Relations.Rows, samePlace)
	for col, operator := range operators {
		rows = append(rows, engine.Single(col, larger.minus(larger.Engine.Adopt(operator, samePlace), larger.Variable(s))))
	}
	doomed := slices.Clone(larger.Weights)
	doomed[s] = 0
	rest := larger.Matrix(len(operators), rows).Eliminate(ctx, linear.Elimination{Doomed: doomed})
	return growth.Dim(ctx, rest) < larger.Vars()
}

// minimalPolynomial returns factors of the least b for which b(operator) kills each generator, unless one would pass a
// degree. Each factor is the minimal polynomial of a generator on which the earlier ones have already acted.
func (m Module) minimalPolynomial(ctx context.Context, operators []engine.Poly, upTo int) ([]Univariate, bool) {
	var factors []Univariate
	scalars := m.scalars().Ring
	left := m.Relations.WorkingRemainders(ctx, m.Scalar(len(operators), m.One()).Rows)
	for col := range left {
		if len(left[col]) == 0 {
			continue
		}
		factor := krylov.OnElement(m.Relations, scalars, operators[col], left[col]).Search(ctx, upTo)
		if factor == nil {
			return nil, false
		}
		factors = append(factors, factor)
		copy(left[col+1:], m.applied(ctx, factor, operators[col+1:], left[col+1:]))
	}
	linear.Verify(ctx, "a b-function kills the generators", func(plain context.Context) bool {
		rows := m.Scalar(len(operators), m.One()).Rows
		for _, factor := range factors {
			rows = m.applied(plain, factor, operators, rows)
		}
		return engine.AllZero(m.Relations.WorkingRemainders(plain, rows))
	})
	return factors, true
}

// applied returns the normal form of b(operator)·row for each row and its operator, by Horner's rule.
func (m Module) applied(ctx context.Context, b Univariate, operators []engine.Poly, rows []engine.Vec) []engine.Vec {
	sums := rows
	for k := len(b) - 2; k >= 0 && !engine.AllZero(rows); k-- {
		step := make([]engine.Vec, len(rows))
		for i := range step {
			step[i] = append(engine.Single(i, operators[i]), engine.Single(len(rows)+i, m.constant(b[k]))...)
		}
		sums = m.Relations.WorkingRemainders(ctx, m.Engine.Mul(ctx, step, slices.Concat(sums, rows)))
	}
	return sums
}

// constant takes one from any algebra with the same coefficients.
func (d *Algebra) constant(c engine.Poly) engine.Poly { return d.Engine.Term(c, d.Exponents()) }

// Expanded returns a product of polynomials in the first variable.
func (d *Algebra) Expanded(ctx context.Context, factors ...Univariate) engine.Poly {
	product := d.One()
	for _, factor := range factors {
		terms := make([]engine.Poly, len(factor))
		for exponent, c := range factor {
			exps := d.Exponents()
			exps[0] = int32(exponent)
			terms[exponent] = d.Engine.Term(c, exps)
		}
		product = d.Product(ctx, product, d.Engine.Sum(terms))
	}
	return product
}

// farRoot stands for any larger integer root.
const farRoot = 1 << 61

// integerRoots returns them ascending, each once. It refuses a polynomial that changes with a parameter.
func (d *Algebra) integerRoots(ctx context.Context, factors []Univariate) (roots []int64) {
	line := New(d.Coefficients, 0, 1)
	for _, factor := range factors {
		p := line.Expanded(ctx, factor)
		line.checkFreeOfParameters(p)
		_, irreducibles := line.Engine.Factors(ctx, p, 0)
		for _, q := range irreducibles {
			if q.Exps(0)[0] > 1 {
				continue
			}
			root, isRational := line.Engine.Rational(line.minus(line.Variable(0), q.Poly))
			if !isRational || !root.IsWhole() {
				continue
			}
			n, fits := root.Num().Int64()
			if !fits || n > farRoot || n < -farRoot {
				n = int64(root.Num().Sign()) * farRoot
			}
			roots = append(roots, n)
		}
	}
	slices.Sort(roots)
	return slices.Compact(roots)
}

// checkFreeOfParameters lets algebraic numbers pass, of which it is known whether they are integers.
func (d *Algebra) checkFreeOfParameters(p engine.Poly) {
	_, hasRoot := coeff.Ring(arith.NewHandle(d.Coefficients)).MinimalFormula()
	for k, name := range d.Coefficients.Parameters() {
		isRoot := hasRoot && k == 0
		if !isRoot && d.Engine.ParameterDerivative(p, k).Len() > 0 {
			fault.Raise(fmt.Errorf("the answer depends on which roots of a b-function are integers, and they "+
				"vary with %s; give it a value in the relations", name))
		}
	}
}

// A window is the orders from low to high.
type window struct{ low, high int64 }

// maxRoot bounds the integer roots that are followed. Each is the order of a derivative.
const maxRoot = 1 << 24

// roots returns the orders, ascending, outside which the x have no homology on the graded module. The weight has one
// sign. Each generator of Schreyer's frame divides the lcm of some leading terms, whose x bound the orders on one side.
func (f *Filtered) roots(ctx context.Context) []int64 {
	sign := int64(1)
	if slices.ContainsFunc(f.weight(), func(w int64) bool { return w < 0 }) {
		sign = -1
	}
	least := int64(math.MaxInt64)
	for col, leads := range leadsOf(f.initialForms(), len(f.shifts), f.order) {
		lcm := f.Exponents()
		for _, lead := range leads {
			lcm = mono.LCM(lcm, lead)
		}
		clear(lcm[f.Pairs:])
		least = min(least, sign*f.ordersUnder(f.shifts)(lcm, col))
	}
	roots := f.integerRoots(ctx, f.BFunction(ctx, f.Euler(f.weight())))
	roots = slices.DeleteFunc(roots, func(root int64) bool { return sign*root < least })
	if slices.ContainsFunc(roots, func(root int64) bool { return sign*root > maxRoot }) {
		fault.Raise(fault.Limit("an integer root of a b-function is followed up to %d, and here is a larger one", maxRoot))
	}
	return roots
}

// windows returns ranges of orders that hold all the homology of the x.
func (f *Filtered) windows(roots []int64) (windows []window) {
	if len(roots) > 0 && !f.isGraded {
		return []window{{roots[0], roots[len(roots)-1]}}
	}
	for _, root := range roots {
		windows = append(windows, window{root, root})
	}
	return windows
}
