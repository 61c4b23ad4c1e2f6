package arith

import (
	"context"
	"iter"
	"math/big"
	"math/rand/v2"

	"pbwkit/pbw/internal/arith/dense"
)

// finiteField factors monic polynomials over a field with p^degree elements.
type finiteField[E any] struct {
	ring    Ring[E]
	polys   dense.Ring[E]
	degree  int
	p, size *big.Int
	random  *rand.Rand // seeded, so that the same factor is shown every time
}

func newFiniteField[E any](ctx context.Context, r Ring[E], degree int) finiteField[E] {
	p := r.Characteristic()
	size := new(big.Int).Exp(p, big.NewInt(int64(degree)), nil)
	return finiteField[E]{r, dense.New(r).Until(ctx), degree, p, size, rand.New(rand.NewPCG(1, 2))}
}

func (k finiteField[E]) gcd(a, b []E) []E { return k.polys.GCD(a, b) }

// pthRoot inverts Frobenius's map, whose order is the degree of the field.
func (k finiteField[E]) pthRoot(c E) (E, bool) {
	for range k.degree - 1 {
		c = Pow(k.ring, c, k.p.Int64())
	}
	return c, true
}

// isIrreducible takes any monic f of positive degree.
func (k finiteField[E]) isIrreducible(f []E) bool {
	for degree := range k.distinctDegrees(f) {
		return degree == len(f)-1
	}
	return false
}

// split yields the factors by ascending degree.
func (k finiteField[E]) split(f []E) iter.Seq[[]E] {
	return func(yield func([]E) bool) {
		for degree, product := range k.distinctDegrees(f) {
			for factor := range k.equalDegrees(product, degree) {
				if !yield(factor) {
					return
				}
			}
		}
	}
}

// distinctDegrees yields, by ascending d, the product of the irreducible factors
// of degree d, which is the gcd with x^(size^d) - x. Only the first is right
// unless f is squarefree.
func (k finiteField[E]) distinctDegrees(f []E) iter.Seq2[int, []E] {
	return func(yield func(int, []E) bool) {
		var zero E
		r, x := k.polys, k.polys.Linear(zero)
		raise := func(g []E) []E { return r.PowMod(g, k.size, f) }
		for d, power := 1, x; 2*d < len(f); d++ {
			// By now the powers have cost as many products as the matrix would.
			if d == 1+len(f)/k.size.BitLen() && len(f) <= maxFrobeniusDegree && k.size.BitLen() > 2 {
				raise = k.frobenius(f)
			}
			power = raise(power)
			if product := r.GCD(f, r.Sub(power, x)); len(product) > 1 {
				if !yield(d, product) {
					return
				}
				f, _ = r.QuoRem(f, product)
			}
		}
		if len(f) > 1 {
			yield(len(f)-1, f)
		}
	}
}

// maxFrobeniusDegree bounds the side of the matrix of frobenius.
const maxFrobeniusDegree = 1 << 11

// frobenius returns the map that raises to the size of the field, modulo f. It is linear, and so a matrix.
func (k finiteField[E]) frobenius(f []E) func([]E) []E {
	var zero E
	r := k.polys
	step := r.PowMod(r.Linear(zero), k.size, f)
	images := [][]E{r.One()}
	for len(images) < len(f)-1 {
		images = append(images, r.Rem(r.Mul(images[len(images)-1], step), f))
	}
	return func(g []E) []E { return r.Combination(r.Rem(g, f), images) }
}

// equalDegrees splits a product of distinct irreducibles of degree d (Cantor and Zassenhaus).
func (k finiteField[E]) equalDegrees(f []E, d int) iter.Seq[[]E] {
	return func(yield func([]E) bool) {
		for pending := [][]E{f}; len(pending) > 0; {
			last := len(pending) - 1
			g := pending[last]
			if len(g)-1 == d {
				pending = pending[:last]
				if !yield(g) {
					return
				}
			} else if part := k.polys.GCD(g, k.splitter(g, d)); 1 < len(part) && len(part) < len(g) {
				pending[last], _ = k.polys.QuoRem(g, part)
				pending = append(pending, part)
			}
		}
	}
}

// splitter returns a polynomial that each factor of f divides with a chance of
// about one half: the quadratic character less 1, or for p = 2 the trace, of a random residue.
func (k finiteField[E]) splitter(f []E, d int) []E {
	r, a := k.polys, make([]E, len(f)-1)
	for i := range a {
		for j := range k.degree {
			if j > 0 {
				a[i] = k.ring.Mul(a[i], k.ring.Parameter(0))
			}
			a[i] = k.ring.Add(a[i], k.ring.FromInt(NewInt(k.random.Int64())))
		}
	}
	a = r.Trim(a)
	if k.p.Bit(0) == 1 {
		half := new(big.Int).Exp(k.size, big.NewInt(int64(d)), nil)
		return r.Sub(r.PowMod(a, half.Rsh(half, 1), f), r.One())
	}
	trace := a
	for range k.degree*d - 1 {
		trace = r.Add(a, r.Rem(r.Mul(trace, trace), f))
	}
	return trace
}
