package sparse

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func residues(n int64) arith.Residues { return must(arith.NewZmod(big.NewInt(n))).(arith.Residues) }

// presented is a Complex with relations.
type presented struct {
	listed
	relations [][][]Entry
}

func (c *presented) Relations(k int) [][]Entry { return c.relations[k] }

// around returns the three terms around C_k.
func (c *listed) around(k int) *listed { return &listed{c.sizes[k-1 : k+2], c.maps[k-1 : k+1]} }

func (c *presented) around(k int) *presented {
	return &presented{*c.listed.around(k), c.relations[k-1 : k+2]}
}

// A sample is a complex with known homology: a sum of short ones, in bases that have been mixed.
type sample[E any] struct {
	euclid[E]
	explicit[E]
	random *rand.Rand
	scalar func(*rand.Rand) E
	orders [][]E // of the cyclic summands of each homology group
}

type shape struct {
	terms, pieces, mixes int
	relations            bool
}

func newSample[E any](ring arith.Ring[E], scalar func(*rand.Rand) E, seed uint64, sh shape) *sample[E] {
	s := &sample[E]{
		euclid: newEuclid(ring), explicit: newExplicit[E](sh.terms),
		random: rand.New(rand.NewPCG(seed, 1)), scalar: scalar, orders: make([][]E, sh.terms),
	}
	for range sh.pieces {
		s.addPiece(s.random.IntN(sh.terms), sh.relations)
	}
	for range sh.mixes {
		s.mix(s.random.IntN(sh.terms))
	}
	return s
}

func (s *sample[E]) nonzero() E {
	for {
		a := s.scalar(s.random)
		if !s.ring.IsZero(a) {
			return a
		}
	}
}

// generator adds one to C_k, with the given image.
func (s *sample[E]) generator(k int, image linalg.Row[E]) int {
	if k < len(s.maps) {
		s.maps[k] = append(s.maps[k], image)
	}
	s.sizes[k]++
	return s.sizes[k] - 1
}

func (s *sample[E]) addPiece(k int, relations bool) {
	var zero E
	target := s.generator(k, linalg.Row[E]{})
	a, b := s.nonzero(), s.nonzero()
	switch kind := s.random.IntN(8); {
	case k == 0 || kind == 0:
		s.orders[k] = append(s.orders[k], zero)
	case relations && kind < 4 && !s.ring.IsZero(s.ring.Mul(a, b)) && arith.IsDomain(s.ring):
		// R/(a·b) -> R/(a) is onto, with the kernel R/(b).
		source := s.generator(k-1, single(target, s.ring.One()))
		s.relations[k-1] = append(s.relations[k-1], single(source, s.ring.Mul(a, b)))
		s.relations[k] = append(s.relations[k], single(target, a))
		s.orders[k-1] = append(s.orders[k-1], b)
	case relations && kind == 4:
		s.relations[k] = append(s.relations[k], single(target, a))
		s.orders[k] = append(s.orders[k], a)
	default:
		if kind > 5 {
			a = s.ring.One()
		}
		// The cokernel of a is R/(a), and so is its kernel over Zmod(n).
		s.generator(k-1, single(target, a))
		s.orders[k] = append(s.orders[k], a)
		if !arith.IsDomain(s.ring) {
			s.orders[k-1] = append(s.orders[k-1], a)
		}
	}
}

// mix replaces e_i by e_i + c·e_j in C_k.
func (s *sample[E]) mix(k int) {
	if s.sizes[k] < 2 {
		return
	}
	i := s.random.IntN(s.sizes[k])
	j := (i + 1 + s.random.IntN(s.sizes[k]-1)) % s.sizes[k]
	c := s.nonzero()
	if k < len(s.maps) {
		s.maps[k][i] = s.addMul(s.maps[k][i], c, s.maps[k][j])
	}
	rewrite := func(rows []linalg.Row[E]) {
		for r, row := range rows {
			x, found := entryAt(row, uint32(i))
			if found {
				rows[r] = s.addMul(row, s.ring.Neg(c), single(j, x))
			}
		}
	}
	rewrite(s.relations[k])
	if k > 0 {
		rewrite(s.maps[k-1])
	}
}

// untidy writes the rows untidily: shuffled, with entries split in two, and with zeros.
func (s *sample[E]) untidy() (*presented, []E) {
	var values []E
	write := func(rows []linalg.Row[E], width int) (written [][]Entry) {
		for _, row := range rows {
			var entries []Entry
			add := func(col int, value E) {
				entries = append(entries, Entry{int32(col), int32(len(values))})
				values = append(values, value)
			}
			for k, col := range row.Cols {
				add(int(col), row.Coefs[k])
			}
			if width > 0 && s.random.IntN(3) == 0 {
				col, value := s.random.IntN(width), s.scalar(s.random)
				add(col, value)
				add(col, s.ring.Neg(value))
			}
			s.random.Shuffle(len(entries), func(i, j int) { entries[i], entries[j] = entries[j], entries[i] })
			written = append(written, entries)
		}
		return written
	}
	c := &presented{listed: listed{sizes: s.sizes}}
	for k, size := range s.sizes {
		c.relations = append(c.relations, write(s.relations[k], size))
		if k > 0 {
			c.maps = append(c.maps, write(s.maps[k-1], size))
		}
	}
	return c, values
}

func ordersOf[E any](group Group[E]) []E { return append(make([]E, group.Free), group.Torsion...) }

// invariants returns the invariant factors of a sum of cyclic modules, as text.
func invariants[E any](ring arith.Ring[E], orders []E) []string {
	e := newEuclid(ring)
	orders = slices.DeleteFunc(slices.Clone(orders), e.isUnit)
	factors := []string{}
	for i := range orders {
		for j := i + 1; j < len(orders); j++ {
			if ring.IsZero(orders[i]) {
				orders[i], orders[j] = orders[j], orders[i]
			} else if !ring.IsZero(orders[j]) {
				a, b := e.associate(orders[i]), e.associate(orders[j])
				gcd, _, _ := ring.Bezout(a, b)
				cofactor, _ := ring.QuoRem(a, gcd)
				orders[i], orders[j] = gcd, ring.Mul(cofactor, b)
			}
		}
		if !e.isUnit(orders[i]) {
			factors = append(factors, ring.Format(e.associate(orders[i])))
		}
	}
	return factors
}

func (s *sample[E]) checkHomology(t *testing.T, solver *Solver[E], c *presented) {
	groups := solver.Homology(t.Context(), c)
	require.Len(t, groups, len(s.sizes)-2)
	for k, group := range groups {
		require.False(t, slices.ContainsFunc(group.Torsion, s.ring.IsZero))
		require.False(t, slices.ContainsFunc(group.Torsion, s.isUnit))
		require.Equal(t, invariants(s.ring, s.orders[k+1]), invariants(s.ring, ordersOf(group)), "term %d", k+1)
	}
}

// checkBasis sees that the generators are cycles, that the group is the right one, and that Classes
// gives back the coefficients of a combination of generators, boundaries and relations.
func (s *sample[E]) checkBasis(t *testing.T, solver *Solver[E], c *presented, k int) {
	ctx := t.Context()
	basis := solver.Basis(ctx, c.around(k))
	require.Equal(t, invariants(s.ring, s.orders[k]), invariants(s.ring, basis.Orders))
	require.Len(t, basis.Cycles, len(basis.Orders))
	next := s.cokernel(ctx, s.relations[k+1], s.sizes[k+1])
	images := s.product(ctx, basis.Cycles, s.maps[k], s.sizes[k+1])
	var chain, want linalg.Row[E]
	for i, cycle := range basis.Cycles {
		require.True(t, slices.IsSorted(cycle.Cols))
		require.Zero(t, next.classes(ctx, images[i:i+1])[0].Len())
		x := s.nonzero()
		chain = s.addMul(chain, x, cycle)
		if !s.ring.IsZero(basis.Orders[i]) {
			_, x = s.ring.QuoRem(x, basis.Orders[i])
		}
		want = s.addMul(want, x, single(i, s.ring.One()))
	}
	for _, boundary := range slices.Concat(s.maps[k-1], s.relations[k]) {
		chain = s.addMul(chain, s.nonzero(), boundary)
	}
	got := basis.Classes(ctx, []linalg.Row[E]{{}, chain})
	require.Zero(t, got[0].Len())
	require.Zero(t, s.addMul(got[1], s.ring.Neg(s.ring.One()), want).Len())
}

func checkRing[E any](t *testing.T, ring arith.Ring[E], scalar func(*rand.Rand) E, pieces int) {
	t.Run(ring.String(), func(t *testing.T) {
		const samples = 40
		for seed := range samples {
			count := 1 + seed*pieces/samples
			sh := shape{terms: 3 + seed%4, pieces: count, mixes: count * (1 + seed%5)}
			sh.relations = !ring.IsField() && seed%3 == 0
			s := newSample(ring, scalar, uint64(seed), sh)
			c, values := s.untidy()
			solver := NewSolver(ring, values)
			s.checkHomology(t, solver, c)
			s.checkBasis(t, solver, c, 1+seed%(sh.terms-2))
		}
	})
}

func smallInteger[E any](ring arith.Ring[E]) func(*rand.Rand) E {
	return func(random *rand.Rand) E { return ring.FromInt(arith.NewInt(random.Int64N(9) - 4)) }
}

// withParameter is mostly an integer, and else a + b·t.
func withParameter[E any](ring arith.Ring[E]) func(*rand.Rand) E {
	integer := smallInteger(ring)
	return func(random *rand.Rand) E {
		if random.IntN(3) > 0 {
			return integer(random)
		}
		return ring.Add(integer(random), ring.Mul(integer(random), ring.Parameter(0)))
	}
}

func smallRational(random *rand.Rand) arith.Rat {
	return arith.NewRat(arith.NewInt(random.Int64N(9)-4), arith.NewInt(1+random.Int64N(3)))
}

func TestRandomComplexesOverPrimeRings(t *testing.T) {
	for _, p := range []uint32{2, 3, 32003, 65521, 65537, arith.MaxWordPrime} {
		field := arith.NewPrimeField(p)
		checkRing(t, field, func(random *rand.Rand) uint32 { return random.Uint32N(p) }, 150)
	}
	for _, n := range []int64{4, 12, 360, 1 << 40, 1<<63 - 25} {
		ring := residues(n)
		checkRing(t, ring, smallInteger(ring), 60)
	}
	checkRing(t, arith.Integers{}, smallInteger(arith.Integers{}), 60)
	checkRing(t, arith.Rationals{}, smallRational, 100)
}

func TestRandomComplexesWithParameters(t *testing.T) {
	checkRing(t, arith.GaussianIntegers{}, withParameter(arith.GaussianIntegers{}), 30)
	checkRing(t, arith.GaussianIntegers{}, smallInteger(arith.GaussianIntegers{}), 30)
	for _, base := range []arith.Domain{arith.Rationals{}, arith.NewPrimeField(7)} {
		functions := must(arith.NewFunctions(base, []string{"t"}))
		checkRing(t, functions, withParameter(functions), 20)
		checkRing(t, functions, smallInteger(functions), 20)
		square := functions.Mul(functions.Parameter(0), functions.Parameter(0))
		extension := must(arith.NewExtension(t.Context(), functions, functions.Add(square, functions.One())))
		checkRing(t, extension, withParameter(extension), 20)
		checkRing(t, extension, smallInteger(extension), 20)
	}
}
