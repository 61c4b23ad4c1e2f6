package sparse

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"sync"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/arith/dense"
	"pbwkit/pbw/internal/arith/literal"
	"pbwkit/pbw/internal/arith/scalar"
	"pbwkit/pbw/internal/expr"
	"pbwkit/pbw/internal/work"
)

// specialised is the shortcut over a field with parameters. It gives them values in a
// prime field, which is a ring map wherever it is defined, and succeeds if no map is open there.
type specialised[E any] struct {
	*table[E]
	mutex    sync.Mutex
	searched bool
	found    *prime // nil if there is no image
}

func (s *specialised[E]) homology(ctx context.Context, c Complex) ([]Group[E], bool) {
	image := s.image(ctx)
	if image == nil {
		return nil, false
	}
	r := image.ranks(ctx, c)
	groups, proved := groupsOf[E](r), len(r.openMaps()) == 0
	image.pool.Put(r)
	return groups, proved
}

// duals succeeds where the complex is exact.
func (s *specialised[E]) duals(ctx context.Context, c Complex) (d duals[E], ok bool) {
	groups, proved := s.homology(ctx, c)
	return d, proved && groups[0].Free == 0
}

func (s *specialised[E]) image(ctx context.Context) *prime {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if !s.searched {
		s.found = s.search(ctx)
		s.searched = true
	}
	return s.found
}

// pointAttempts primes are tried. A minimal polynomial of degree n has a root modulo at least one prime in n.
const pointAttempts = 32

// search looks for a point at which every value is defined.
func (s *specialised[E]) search(ctx context.Context) *prime {
	primes := arith.NewPrimes()
	for attempt := range pointAttempts {
		at, ok := pointOf(ctx, s.ring, primes.Next(), attempt)
		if !ok {
			continue
		}
		values, ok := mapped(s.values, valueAt(s.ring, at))
		if ok {
			return newPrime(at.PrimeField, values)
		}
	}
	return nil
}

// valueAt returns the map to a point, which reports false at a pole.
func valueAt[E any](ring arith.Ring[E], at point) func(E) (uint32, bool) {
	return func(value E) (uint32, bool) {
		image, err := literal.Eval(at, ring.Formula(value))
		return image, err == nil
	}
}

// A point is a prime field in which parameters have values.
type point struct {
	arith.PrimeField
	names  []string
	values []uint32
}

func (p point) Parameters() []string   { return p.names }
func (p point) Parameter(i int) uint32 { return p.values[i] }

// pointOf uses the given field in characteristic zero.
func pointOf(ctx context.Context, ring arith.Domain, field arith.PrimeField, attempt int) (point, bool) {
	at := point{PrimeField: field, names: ring.Parameters()}
	switch ring := ring.(type) {
	case *arith.Functions:
		if ring.Characteristic().Sign() != 0 {
			var fits bool
			at.PrimeField, fits = ring.Base().(arith.PrimeField)
			if !fits {
				return at, false
			}
		}
		random := rand.New(rand.NewPCG(uint64(attempt), 0))
		for range at.names {
			at.values = append(at.values, uint32(random.Uint64N(at.Prime())))
		}
		return at, true
	case *arith.Extension:
		if ring.Characteristic().Sign() == 0 {
			root, ok := rootOf(ctx, field, ring.MinimalPolynomial())
			at.values = []uint32{root}
			return at, ok
		}
	}
	return at, false
}

// rootOf returns a root of a monic polynomial, if it has an image with one.
func rootOf(ctx context.Context, field arith.PrimeField, f formula.Formula) (uint32, bool) {
	coefficients, err := expr.Eval(polynomials{dense.New[uint32](field), field}, f)
	if err != nil {
		return 0, false
	}
	factors, err := arith.Factors(ctx, field, coefficients)
	if err != nil {
		work.Check(ctx)
		return 0, false
	}
	linear := slices.IndexFunc(factors, func(f arith.Factor[uint32]) bool { return len(f.Poly) == 2 })
	if linear < 0 {
		return 0, false
	}
	return field.Neg(factors[linear].Poly[0]), true
}

// polynomials evaluates a formula in one name to its coefficients.
type polynomials struct {
	ring  dense.Ring[uint32]
	field arith.PrimeField
}

func (p polynomials) Name(string) ([]uint32, error)       { return p.ring.Linear(0), nil }
func (p polynomials) Neg(a []uint32) []uint32             { return p.ring.Neg(a) }
func (p polynomials) Mul(a, b []uint32) ([]uint32, error) { return p.ring.Mul(a, b), nil }

func (p polynomials) Pow(a []uint32, n int64) ([]uint32, error) { return scalar.Pow(p.ring, a, n), nil }

func (p polynomials) Integer(n arith.Int) ([]uint32, error) {
	return p.ring.Trim([]uint32{p.field.FromInt(n)}), nil
}

func (p polynomials) Sum(terms [][]uint32) (sum []uint32, err error) {
	for _, term := range terms {
		sum = p.ring.Add(sum, term)
	}
	return sum, nil
}

func (p polynomials) Inv(a []uint32) ([]uint32, error) {
	inverse, ok := p.ring.Inv(a)
	if !ok {
		return nil, errors.New("the prime divides a denominator")
	}
	return inverse, nil
}
