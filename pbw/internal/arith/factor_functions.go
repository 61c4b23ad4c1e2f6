package arith

import (
	"context"
	"iter"
	"math/rand/v2"
	"slices"

	"pbwkit/pbw/internal/arith/dense"
	"pbwkit/pbw/internal/arith/scalar"
	"pbwkit/pbw/internal/fault"
)

// Factoring over rational functions.
//
// With a multiple of x for x, the coefficients of a monic polynomial are polynomials, and by
// Gauss's lemma so are those of each monic factor. So the factors survive when the parameters get
// values, in ZZ or, in characteristic p, among the polynomials in one parameter that is kept.
// A factor that lifts from an irreducible factor of the image is irreducible. By Hilbert's theorem
// nearly all values keep the factors irreducible, so trying larger and larger ones comes to an end.

const (
	// maxSpecialisedDegree bounds the degree in the parameters over QQ, and so the size of the values.
	maxSpecialisedDegree = 1 << 16
	// denseDegree is the degree in the parameters past which a dense form is avoided if it can be.
	denseDegree = 1 << 12
	// noParameter stands where the index of a kept parameter would.
	noParameter = -1
)

// functionField factors over rational functions.
type functionField struct {
	*Functions
	inX dense.Ring[Fraction]
	ctx context.Context
}

func (k functionField) gcd(a, b []Fraction) []Fraction {
	if len(b) == 1 {
		return k.inX.One()
	}
	var monic []Fraction
	for _, t := range k.polynomialGCD(1, k.termsOf(a), k.termsOf(b)) {
		monic = append(monic, make([]Fraction, max(0, int(t.Exps[0])+1-len(monic)))...)
		monic[t.Exps[0]] = t.Coef
	}
	return k.inX.Monic(monic)
}

func (k functionField) termsOf(f []Fraction) (terms []Term[Fraction]) {
	for e, c := range f {
		if !k.IsZero(c) {
			terms = append(terms, Term[Fraction]{Exps: []int32{int32(e)}, Coef: c})
		}
	}
	return terms
}

// hasIrreducibleImage tries points of GF(p), which cost little however high the powers of the parameters are.
func (k functionField) hasIrreducibleImage(f []Fraction) bool {
	const points = 24
	if k.polys.p.IsZero() {
		return false
	}
	integral, _ := k.integral(f)
	if k.degreeWithout(noParameter, integral) <= denseDegree {
		return false
	}
	base := newFiniteField(k.ctx, k.polys.scalars, 1)
	random := rand.New(rand.NewPCG(1, 2))
	for range points {
		point := scalar.Map(k.names, func(string) Fraction { return k.FromInt(NewInt(random.Int64())) })
		if base.isIrreducible(scalar.Map(scalar.Map(integral, k.newSubstitution(point).apply), constantOf)) {
			return true
		}
	}
	return false
}

func (k functionField) split(f []Fraction) iter.Seq[[]Fraction] {
	integral, scale := k.integral(f)
	inverse, _ := k.Inv(scale)
	return yieldEach(k.splitIntegral(integral), func(g []Fraction) []Fraction { return k.scaleRoots(g, inverse) })
}

// integral returns the monic polynomial without denominators whose roots are scale times those of a monic f.
func (k functionField) integral(f []Fraction) (integral []Fraction, scale Fraction) {
	// The coefficient that is j places below the top gets the factor scale^j.
	scale = k.One()
	for j := 1; j < len(f); j++ {
		if c := f[len(f)-1-j]; c.den != nil {
			_, lacking := k.Split(k.Mul(c, Pow(k.Functions, scale, int64(j))))
			scale = k.Mul(scale, lacking)
		}
	}
	return k.scaleRoots(f, scale), scale
}

// scaleRoots returns the monic polynomial whose roots are c times those of a monic f.
func (k functionField) scaleRoots(f []Fraction, c Fraction) []Fraction {
	scaled, power := slices.Clone(f), k.One()
	for i := len(f) - 2; i >= 0; i-- {
		power = k.Mul(power, c)
		scaled[i] = k.Mul(f[i], power)
	}
	return scaled
}

// splitIntegral is split for a polynomial without denominators.
func (k functionField) splitIntegral(f []Fraction) iter.Seq[[]Fraction] {
	degrees := make([]int, len(k.names))
	occurring := 0
	for t := range degrees {
		for _, c := range f {
			degrees[t] = max(degrees[t], k.polys.Degree(c.num, t))
		}
		occurring += min(1, degrees[t])
	}
	highest := slices.Index(degrees, slices.Max(degrees))
	switch {
	case len(f) == 2:
		return slices.Values([][]Fraction{f})
	case occurring == 0: // the base is algebraically closed in its field of functions
		return k.splitConstant(f)
	case k.polys.p.IsZero():
		return k.splitBySpecialising(f, noParameter)
	case occurring == 1:
		return k.splitOverLine(f, highest)
	}
	return k.splitBySpecialising(f, highest)
}

// constantOf returns an element of ZZ or GF(p) that is given as a rational function.
func constantOf(c Fraction) Int {
	if c.num.Len() == 0 {
		return Int{}
	}
	return c.num.Lead()
}

func (k functionField) splitConstant(f []Fraction) iter.Seq[[]Fraction] {
	back := func(g []Int) []Fraction { return scalar.Map(g, k.FromInt) }
	if k.polys.p.IsZero() {
		return yieldEach(integerFactors(k.ctx, scalar.Map(f, constantOf)), back)
	}
	return yieldEach(newFiniteField(k.ctx, k.polys.scalars, 1).split(scalar.Map(f, constantOf)), back)
}

// splitOverLine takes a polynomial over GF(p)[t], for the parameter t of the given index.
func (k functionField) splitOverLine(f []Fraction, t int) iter.Seq[[]Fraction] {
	line := &Functions{k.base, k.names[t : t+1], newPolynomials(k.polys.scalars, 1)}
	factors := bivariateFactors(k.ctx, line, scalar.Map(f, func(c Fraction) []Int { return k.polys.Dense(c.num, t) }))
	return yieldEach(slices.Values(factors), func(g [][]Int) []Fraction {
		return scalar.Map(g, func(c []Int) Fraction { return Fraction{num: k.polys.FromDense(c, t)} })
	})
}

// splitBySpecialising gives values to all parameters but the kept one.
func (k functionField) splitBySpecialising(f []Fraction, kept int) iter.Seq[[]Fraction] {
	return func(yield func([]Fraction) bool) {
		if kept == noParameter && k.degreeWithout(kept, f) > maxSpecialisedDegree {
			fault.Raise(fault.Limit("a polynomial is factored up to degree %d in the parameters", maxSpecialisedDegree))
		}
		random := rand.New(rand.NewPCG(1, 2))
		for trial, rest := 0, f; ; trial++ {
			point := k.randomPoint(random, trial, kept)
			image := scalar.Map(rest, k.newSubstitution(point).apply)
			derivative := k.inX.Derivative(image)
			if len(derivative) == 0 || len(k.gcd(image, derivative)) > 1 {
				continue
			}
			seeds := slices.Collect(k.splitIntegral(image))
			left := len(seeds) // those that belong to rest
			for i := 0; i < len(seeds) && left > 1; i++ {
				factor := k.liftFactor(rest, seeds[i], point, kept)
				if factor == nil {
					continue
				}
				if !yield(factor) {
					return
				}
				rest, _ = k.inX.QuoRem(rest, factor)
				left--
			}
			if left == 1 {
				yield(rest)
				return
			}
		}
	}
}

// randomPoint begins with the origin, at which a sparse polynomial stays sparse.
func (k functionField) randomPoint(random *rand.Rand, trial, kept int) []Fraction {
	const trialsPerDegree, widestShift = 3, 60
	point := make([]Fraction, len(k.names))
	for t := range point {
		switch {
		case t == kept:
			point[t] = k.Parameter(t)
		case trial == 0:
		case kept == noParameter:
			bound := int64(2) << min(trial, widestShift)
			point[t] = k.FromInt(NewInt(random.Int64N(2*bound) - bound))
		default:
			for range 1 + trial/trialsPerDegree {
				point[t] = k.Add(k.Mul(point[t], k.Parameter(kept)), k.FromInt(NewInt(random.Int64())))
			}
		}
	}
	return point
}
