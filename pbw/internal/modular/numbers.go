package modular

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/arith/dense"
	"pbwkit/pbw/internal/arith/scalar"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/work"
)

// An image of a number field sends its generator to a root of the minimal polynomial modulo a prime.
// Where that has all its roots, the images determine an element modulo the prime. An echelon
// form needs no roots: by restriction of scalars it is one over QQ.

// Algebraic is an element of a number field.
type Algebraic = arith.Algebraic

type numberImages struct {
	field  *arith.Extension
	points *Points
}

func (numberImages) isSpecialiser() {}

// rootsOf returns the distinct ones of the minimal polynomial, or none if the prime lowers its degree.
func rootsOf(ctx context.Context, field *arith.Extension, prime arith.PrimeField) (roots []uint32) {
	split := splitPart(ctx, field, prime)
	if len(split) < 2 {
		return nil
	}
	factors, err := arith.Factors(ctx, prime, split)
	if err != nil {
		fault.Raise(err)
	}
	for _, f := range factors {
		roots = append(roots, prime.Neg(f.Poly[0]))
	}
	return roots
}

// splitPart returns the gcd of the minimal polynomial and x^p - x, or 1 if the prime lowers its degree.
func splitPart(ctx context.Context, field *arith.Extension, prime arith.PrimeField) []uint32 {
	polys, minimal := dense.New[uint32](prime).Until(ctx), scalar.Map(field.Minimal(), prime.FromInt)
	if minimal[field.Degree()] == 0 {
		return polys.One()
	}
	x := polys.Linear(0)
	return polys.GCD(minimal, polys.Sub(polys.PowMod(x, prime.Characteristic(), minimal), x))
}

func atRoot(prime arith.PrimeField, root uint32) Image[Algebraic] {
	return Image[Algebraic]{prime, func(c Algebraic) (value uint32, ok bool) {
		num, den := c.Parts()
		for _, x := range slices.Backward(num) {
			value = prime.Add(prime.Mul(value, root), prime.FromInt(x))
		}
		inverse, ok := prime.Inv(prime.FromInt(den))
		return prime.Mul(value, inverse), ok
	}}
}

func (n numberImages) next(ctx context.Context) (image Image[Algebraic], ok bool) {
	prime := n.points.Primes.Next().Field
	roots := rootsOf(ctx, n.field, prime)
	if len(roots) == 0 {
		return image, false
	}
	return atRoot(prime, roots[0]), true
}

// splittingPrimes gives up on a search that takes too long, with a prime that does not split.
// It records the work that each prime took to find, which counts only once that prime is used.
func (n numberImages) splittingPrimes(ctx context.Context, steps map[uint64]int64) *Primes {
	const (
		longestSearch = 1000
		testSteps     = 2000 // for each product of two coefficients
	)
	degree := n.field.Degree()
	return NewPrimes(func() arith.PrimeField {
		for count := 1; ; count++ {
			prime := n.points.Primes.Next().Field
			if count == longestSearch || len(splitPart(ctx, n.field, prime)) > degree {
				steps[prime.Prime()] = testSteps * int64(count*degree*degree)
				return prime
			}
		}
	}, n.points.Primes.margin)
}

func (n numberImages) guessRows(
	ctx context.Context, leads []uint32, compute computation[Algebraic],
) ([]Row[Algebraic], bool) {
	searches := map[uint64]int64{}
	primes := n.splittingPrimes(ctx, searches)
	prime := primes.Next().Field
	shape, first := n.coordinatesModulo(ctx, prime, leads, compute)
	if !first.ok {
		return nil, false
	}
	lifter := newLifter(ctx, primes, prime, first.rows, func(ctx context.Context, image Image[Rat]) outcome {
		other, result := n.coordinatesModulo(ctx, image.Field, leads, compute)
		result.ok = result.ok && sameColumns(shape, other)
		result.steps += searches[image.Field.Prime()]
		return result
	})
	lifted, ok := lifter.guessWhile(func() bool { return len(lifter.images.fields) < mostPrimes })
	if !ok {
		return nil, false
	}
	field := linalg.Restricted[Algebraic, Rat]{Restriction: n.field.OverRationals()}
	rows := make([]Row[Algebraic], len(lifted))
	for i, row := range lifted {
		rows[i] = field.Joined(row, row.Coefs[0])
		for k, at := range rows[i].Cols {
			rows[i].Cols[k] = shape[i].Cols[at]
		}
	}
	return rows, true
}

// coordinatesModulo gives each coordinate of each entry a column. With them come the rows at the roots.
func (n numberImages) coordinatesModulo(
	ctx context.Context, prime arith.PrimeField, leads []uint32, compute computation[Algebraic],
) (shape []Row[[]uint32], result outcome) {
	roots := rootsOf(ctx, n.field, prime)
	if len(roots) < n.field.Degree() {
		return nil, result
	}
	images := scalar.Map(roots, func(root uint32) Image[Algebraic] { return atRoot(prime, root) })
	table := tabulate(ctx, images, leads, compute)
	if slices.Contains(table.unlucky, true) {
		return nil, outcome{steps: table.steps}
	}
	nodes := generalNodes(prime, roots)
	result = outcome{rows: make([]Row[uint32], len(leads)), ok: true, steps: table.steps}
	for i, row := range table.rows {
		for k, values := range row.Coefs {
			for j, c := range nodes.coefficients(values) {
				if c != 0 {
					result.rows[i].Append(uint32(k*len(roots)+j), c)
				}
			}
		}
	}
	return table.rows, result
}

func (n numberImages) guessEchelon(
	ctx context.Context, rows []Row[Algebraic], width int,
) (basis []Row[Algebraic], independent []int, ok bool) {
	return guessRestricted(ctx, n.field.OverRationals(), n.guessEveryNth, rows, width)
}

// guessEveryNth is a groundGuess.
func (n numberImages) guessEveryNth(
	ctx context.Context, rows []Row[Rat], width, step int,
) (basis []Row[Rat], p pivoting, ok bool) {
	image := n.points.Primes.Next()
	p, ok = pivotingIn(ctx, image, rows, width)
	if !ok {
		return nil, p, false
	}
	chosen := picked(rows, p.independent)
	compute := func(ctx context.Context, image Image[Rat]) outcome {
		result, _ := echelonIn(ctx, image, chosen, width)
		result.rows = slices.DeleteFunc(result.rows, func(row Row[uint32]) bool { return int(row.Cols[0])%step != 0 })
		return result
	}
	basis, ok = newLifter(ctx, n.points.Primes, image.Field, compute(ctx, image).rows, compute).guess()
	return basis, p, ok
}

// A groundGuess guesses the rows of an echelon form whose leads are multiples of a
// step, with all the pivoting of an image.
type groundGuess[B any] func(ctx context.Context, rows []Row[B], width, step int) ([]Row[B], pivoting, bool)

// guessRestricted is guessEchelon by restriction of scalars. If the image takes or leaves all the rows that
// stand for one, those that it takes are independent over the field. If it also leads in all the parts
// of a column or in none, the rows that lead in first parts are in reduced echelon form, and as many.
func guessRestricted[E, B any](
	ctx context.Context, r arith.Restriction[E, B], guess groundGuess[B], rows []Row[E], width int,
) (basis []Row[E], independent []int, ok bool) {
	field, degree := linalg.Restricted[E, B]{Restriction: r}, r.Degree()
	var spans []Row[B]
	for _, row := range rows {
		work.Check(ctx)
		spans = append(spans, field.Span(row)...)
	}
	firsts, p, ok := guess(ctx, spans, width*degree, degree)
	independent, takesWhole := wholeBlocks(p.independent, degree)
	leads := scalar.Map(p.leads, func(col uint32) int { return int(col) })
	slices.Sort(leads)
	_, leadsWhole := wholeBlocks(leads, degree)
	if !ok || !takesWhole || !leadsWhole {
		return nil, nil, false
	}
	arithmetic := linalg.Over(r.Field)
	for _, row := range firsts {
		basis = append(basis, arithmetic.Normalize(field.Joined(row, row.Coefs[0])))
	}
	return basis, independent, true
}

// wholeBlocks returns the numbers of the blocks of a size that ascending
// positions fill, and whether they touch no other.
func wholeBlocks(positions []int, size int) (blocks []int, ok bool) {
	for block := range slices.Chunk(positions, size) {
		if len(block) < size || block[0]%size != 0 || block[size-1] != block[0]+size-1 {
			return nil, false
		}
		blocks = append(blocks, block[0]/size)
	}
	return blocks, true
}

// towerImages takes a root and values. A finite field has no root in GF(p), so there it guesses echelon forms alone.
type towerImages struct {
	field  *arith.Tower
	ground functionImages
}

func (towerImages) isSpecialiser() {}

func (t towerImages) next(ctx context.Context) (image Image[Fraction], ok bool) {
	if t.field.Characteristic().Sign() != 0 {
		return image, false
	}
	points := t.ground.points
	prime := points.Primes.Next().Field
	roots := rootsOf(ctx, t.field.Constants(), prime)
	if len(roots) == 0 {
		return image, false
	}
	values := append(t.ground.values(prime, points.take(t.ground.axes)), roots[0])
	return newPoint(t.field.Flat(), prime, values).image(), true
}

func (t towerImages) guessEchelon(
	ctx context.Context, rows []Row[Fraction], width int,
) (basis []Row[Fraction], independent []int, ok bool) {
	return guessRestricted(ctx, t.field.OverFunctions(), t.ground.guessEveryNth, rows, width)
}

func (towerImages) guessRows(context.Context, []uint32, computation[Fraction]) ([]Row[Fraction], bool) {
	return nil, false
}
