// Package dense is the arithmetic of polynomials in one variable.
//
// A polynomial is the slice of its coefficients, constant term first and last
// entry nonzero, so nil is 0. Arguments are never changed, and results may
// share their storage.
package dense

import (
	"context"
	"math/big"
	"slices"

	"pbwkit/pbw/internal/arith/scalar"
	"pbwkit/pbw/internal/fault"
)

// Kernels that a ring of scalars may bring, to replace the plain loops.
type (
	rowAdder[E any] interface {
		// AddMulDense adds c*x[i] to z[i].
		AddMulDense(z, x []E, c E)
	}
	convolver[E any] interface {
		// Convolve returns the coefficients of a*b, for a, b != 0.
		Convolve(a, b []E) []E
	}
	deconvolver[E any] interface {
		// Deconvolve is Divide for len(a) >= len(b), unless it leaves that undecided.
		Deconvolve(a, b []E) (q []E, divides, decided bool)
	}
)

// Ring is the polynomial ring over Scalars.
type Ring[E any] struct {
	Scalars scalar.Ring[E]
	ctx     context.Context
}

// New returns the polynomial ring over scalars.
func New[E any](scalars scalar.Ring[E]) Ring[E] { return Ring[E]{Scalars: scalars} }

// Until returns the same ring, whose divisions raise a fault once ctx is done.
func (r Ring[E]) Until(ctx context.Context) Ring[E] { return Ring[E]{r.Scalars, ctx} }

// Poll raises a fault if the context given to Until is done.
func (r Ring[E]) Poll() {
	if r.ctx != nil && r.ctx.Err() != nil {
		fault.Raise(r.ctx.Err())
	}
}

func (r Ring[E]) One() []E            { return []E{r.Scalars.One()} }
func (r Ring[E]) IsZero(a []E) bool   { return len(a) == 0 }
func (r Ring[E]) Equal(a, b []E) bool { return slices.EqualFunc(a, b, r.Scalars.Equal) }
func (r Ring[E]) Neg(a []E) []E       { return scalar.Map(a, r.Scalars.Neg) }
func (r Ring[E]) Sub(a, b []E) []E    { return r.Add(a, r.Neg(b)) }

// Linear returns x + c.
func (r Ring[E]) Linear(c E) []E { return []E{c, r.Scalars.One()} }

// Trim drops leading zeros.
func (r Ring[E]) Trim(a []E) []E {
	for len(a) > 0 && r.Scalars.IsZero(a[len(a)-1]) {
		a = a[:len(a)-1]
	}
	return a
}

func (r Ring[E]) Add(a, b []E) []E {
	if len(a) < len(b) {
		a, b = b, a
	}
	sum := slices.Clone(a)
	for i, c := range b {
		sum[i] = r.Scalars.Add(sum[i], c)
	}
	return r.Trim(sum)
}

// Scale returns c*a.
func (r Ring[E]) Scale(a []E, c E) []E {
	return r.Trim(scalar.Map(a, func(x E) E { return r.Scalars.Mul(c, x) }))
}

func (r Ring[E]) Mul(a, b []E) []E {
	if len(a) < len(b) {
		a, b = b, a
	}
	if len(b) == 0 {
		return nil
	}
	if kernel, ok := r.Scalars.(convolver[E]); ok {
		return r.Trim(kernel.Convolve(a, b))
	}
	product := make([]E, len(a)+len(b)-1)
	for i, c := range b {
		if !r.Scalars.IsZero(c) {
			r.addMul(product[i:], a, c)
		}
	}
	return r.Trim(product)
}

// Combination returns the sum of the c[i]*polys[i].
func (r Ring[E]) Combination(c []E, polys [][]E) (sum []E) {
	for i := range c {
		sum = append(sum, make([]E, max(0, len(polys[i])-len(sum)))...)
		r.addMul(sum, polys[i], c[i])
	}
	return r.Trim(sum)
}

func (r Ring[E]) addMul(z, x []E, c E) {
	r.Poll()
	if kernel, ok := r.Scalars.(rowAdder[E]); ok {
		kernel.AddMulDense(z, x, c)
		return
	}
	for i := range x {
		z[i] = r.Scalars.Add(z[i], r.Scalars.Mul(c, x[i]))
	}
}

// Inv inverts a constant unit.
func (r Ring[E]) Inv(a []E) ([]E, bool) {
	if len(a) != 1 {
		return nil, false
	}
	inverse, ok := r.Scalars.Inv(a[0])
	return []E{inverse}, ok
}

// Monic divides a != 0 by its leading coefficient, which is a unit.
func (r Ring[E]) Monic(a []E) []E { return r.Scale(a, r.normalizer(a)[0]) }

func (r Ring[E]) normalizer(a []E) []E {
	inverse, _ := r.Inv(a[len(a)-1:])
	return inverse
}

// Eval returns a(x).
func (r Ring[E]) Eval(a []E, x E) (value E) {
	for _, c := range slices.Backward(a) {
		value = r.Scalars.Add(r.Scalars.Mul(value, x), c)
	}
	return value
}

// Translate returns a(x + c).
func (r Ring[E]) Translate(a []E, c E) (moved []E) {
	for i := range slices.Backward(a) {
		moved = r.Add(r.Mul(moved, r.Linear(c)), a[i:i+1])
	}
	return moved
}

// Derivative returns da/dx.
func (r Ring[E]) Derivative(a []E) []E {
	if len(a) == 0 {
		return nil
	}
	var n E
	return r.Trim(scalar.Map(a[1:], func(c E) E {
		n = r.Scalars.Add(n, r.Scalars.One())
		return r.Scalars.Mul(n, c)
	}))
}

// PowMod returns a^n modulo m, which has positive degree and a unit in front.
func (r Ring[E]) PowMod(a []E, n *big.Int, m []E) []E {
	power := r.One()
	for i := n.BitLen() - 1; i >= 0; i-- {
		power = r.Rem(r.Mul(power, power), m)
		if n.Bit(i) == 1 {
			power = r.Rem(r.Mul(power, a), m)
		}
	}
	return power
}
