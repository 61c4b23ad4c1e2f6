package arith

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"pbwkit/pbw/internal/arith/dense"
	"pbwkit/pbw/internal/arith/scalar"
	"pbwkit/pbw/internal/fault"
)

const (
	// specialisations is how many points are tried for the parameters.
	specialisations = 24
	// maxSpecialisedDegree bounds the degree in the parameters over QQ, and so the size of the values.
	maxSpecialisedDegree = 1 << 12
	// maxLiftTerms bounds the monomials in the parameters that a lifted factor may hold.
	maxLiftTerms = 500
)

// properFactor is ProperFactor for a monic g of degree at least 2. It raises
// ErrUndecided unless it finds a factor or an irreducible specialisation.
func (f *Functions) properFactor(ctx context.Context, g []Fraction) []Fraction {
	r := dense.New(f).Until(ctx)
	if f.IsZero(g[0]) {
		return r.Linear(Fraction{})
	}
	if !slices.ContainsFunc(g, func(c Fraction) bool { return len(f.parametersOf(c)) > 0 }) {
		// The base is algebraically closed in its field of functions.
		return f.constantFactor(ctx, g)
	}
	derivative := r.Derivative(g)
	if len(derivative) == 0 {
		return f.inseparableFactor(ctx, g)
	}
	// With scale*x for x, the coefficients are polynomials, and by Gauss's lemma so
	// are those of each monic factor. So factors survive every specialisation.
	scale := f.commonDenominator(g)
	integral := f.scaleRoots(g, scale)
	degree := 0
	for _, c := range integral {
		for i := range c.num.Len() {
			degree = max(degree, f.polys.TotalDegree(c.num, i))
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	for trial := 0; trial < specialisations && (degree <= maxSpecialisedDegree || !f.polys.p.IsZero()); trial++ {
		point := make([]Fraction, len(f.names))
		for k := range point {
			point[k] = f.FromInt(NewInt(random.Int64N(int64(8*trial + 16))))
		}
		seed := f.constantFactor(ctx, scalar.Map(integral, f.newSubstitution(point).apply))
		if seed == nil {
			return nil
		}
		if factor := f.liftFactor(r, integral, seed, point, degree); factor != nil {
			return f.scaleRoots(factor, Quo(f, f.One(), scale))
		}
	}
	if repeated := r.GCD(g, derivative); len(repeated) > 1 {
		return repeated
	}
	fault.Raise(fmt.Errorf("over %v, %w for this polynomial: no factor and no irreducible specialisation was found", f, ErrUndecided))
	return nil
}

func (f *Functions) commonDenominator(row []Fraction) Fraction {
	return f.Normalizer(append([]Fraction{f.One()}, row...))
}

// constantFactor is properFactor for a polynomial without parameters.
func (f *Functions) constantFactor(ctx context.Context, g []Fraction) []Fraction {
	r := dense.New(f)
	factor := f.polys.properFactor(ctx, scalar.Map(r.Scale(g, f.commonDenominator(g)), func(c Fraction) Int {
		if f.IsZero(c) {
			return Int{}
		}
		return c.num.Lead()
	}))
	if factor == nil {
		return nil
	}
	return r.Monic(scalar.Map(factor, f.FromInt))
}

// inseparableFactor is properFactor for g(x) = h(x^p). That is irreducible exactly
// when h is, and some coefficient is not a p-th power.
func (f *Functions) inseparableFactor(ctx context.Context, g []Fraction) []Fraction {
	p := int(f.polys.p.small)
	var h, root []Fraction
	isPower := true
	for i := 0; i < len(g); i += p {
		c, ok := f.pthRoot(g[i])
		h, root, isPower = append(h, g[i]), append(root, c), isPower && ok
	}
	if isPower {
		return root
	}
	if len(h) == 2 {
		return nil
	}
	part := f.properFactor(ctx, h)
	if part == nil {
		return nil
	}
	factor := make([]Fraction, (len(part)-1)*p+1)
	for i, c := range part {
		factor[i*p] = c
	}
	return factor
}

// scaleRoots returns the monic polynomial whose roots are c times those of a monic g.
func (f *Functions) scaleRoots(g []Fraction, c Fraction) []Fraction {
	scaled, power := slices.Clone(g), f.One()
	for i := len(g) - 2; i >= 0; i-- {
		power = f.Mul(power, c)
		scaled[i] = f.Mul(g[i], power)
	}
	return scaled
}

// liftFactor returns the factor of g that specialises to seed at the point, or
// nil if it finds none. It lifts by Hensel's lemma, one degree in the parameters
// at a time, up to their total degree in g.
func (f *Functions) liftFactor(r dense.Ring[Fraction], g, seed, point []Fraction, degree int) []Fraction {
	for k, terms := 1, 1; k <= len(point); k++ {
		if terms = terms * (degree + k) / k; terms > maxLiftTerms {
			return nil
		}
	}
	translate := func(g []Fraction, by func(t, c Fraction) Fraction) []Fraction {
		images := make([]Fraction, len(point))
		for k, c := range point {
			images[k] = by(f.Parameter(k), c)
		}
		return scalar.Map(g, f.newSubstitution(images).apply)
	}
	homogeneous := func(g []Fraction, d int) []Fraction {
		return r.Trim(scalar.Map(g, func(c Fraction) Fraction {
			return f.reduced(f.polys.Filter(c.num, func(i int) bool { return f.polys.TotalDegree(c.num, i) == d }), f.den(c))
		}))
	}
	g = translate(g, f.Add)
	coseed, _ := r.QuoRem(homogeneous(g, 0), seed)
	gcd, s, t := dense.Bezout(r, seed, coseed)
	if len(gcd) > 1 {
		return nil
	}
	factor, cofactor := seed, coseed
	defect := r.Sub(g, r.Mul(factor, cofactor))
	for d := 1; d <= degree && len(defect) > 0; d++ {
		part := homogeneous(defect, d)
		u, v := r.Rem(r.Mul(part, t), seed), r.Rem(r.Mul(part, s), coseed)
		factor = r.Add(factor, u)
		defect = r.Sub(defect, r.Add(r.Mul(u, cofactor), r.Mul(v, factor)))
		cofactor = r.Add(cofactor, v)
	}
	if len(defect) > 0 {
		return nil
	}
	return translate(factor, f.sub)
}
