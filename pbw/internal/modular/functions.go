package modular

import (
	"context"
	"math"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/work"
)

// Rows of rational functions are guessed modulo one prime after another, by interpolation along a curve.
// With several parameters that is Kronecker's substitution, once a line in each direction has shown the
// degrees. A row is known only up to a power of x, so exponents count from its first term, and may be negative.

// Fraction is a rational function.
type Fraction = arith.Fraction

// functionImages specialises the first so many parameters of a field. No other may occur.
type functionImages struct {
	field  *arith.Functions
	axes   int
	points *Points
}

func (functionImages) isSpecialiser() {}

func (f functionImages) nextPrime() arith.PrimeField {
	if prime, isFinite := primeFieldUnder(f.field); isFinite {
		return prime
	}
	return f.points.FunctionPrimes.Next().Field
}

// values returns those with the numbers from first on.
func (f functionImages) values(prime arith.PrimeField, first uint64) []uint32 {
	values := make([]uint32, f.axes)
	for k := range values {
		values[k] = f.points.Value(prime, first+uint64(k))
	}
	return values
}

func (f functionImages) next(context.Context) (Image[Fraction], bool) {
	prime := f.nextPrime()
	return newPoint(f.field, prime, f.values(prime, f.points.take(f.axes))).image(), true
}

func (f functionImages) guessRows(
	ctx context.Context, leads []uint32, compute computation[Fraction],
) ([]Row[Fraction], bool) {
	return f.guess(ctx, func(ctx context.Context, s sample) (valueTable, bool) {
		return tabulate(ctx, s.images(), leads, compute), true
	})
}

func (f functionImages) guessEchelon(
	ctx context.Context, rows []Row[Fraction], width int,
) (basis []Row[Fraction], independent []int, ok bool) {
	basis, p, ok := f.guessEveryNth(ctx, rows, width, 1)
	return basis, p.independent, ok
}

// guessEveryNth is a groundGuess.
func (f functionImages) guessEveryNth(
	ctx context.Context, rows []Row[Fraction], width, step int,
) (basis []Row[Fraction], p pivoting, ok bool) {
	const mostValues = 1 << 26 // that one thread holds
	image, _ := f.next(ctx)
	p, ok = pivotingIn(ctx, image, rows, width)
	if !ok {
		return nil, p, false
	}
	var cleared []Row[arith.Polynomial]
	for _, row := range picked(rows, p.independent) {
		nums, _ := f.field.Cleared(row.Coefs)
		cleared = append(cleared, Row[arith.Polynomial]{Cols: row.Cols, Coefs: nums})
	}
	basis, ok = f.guess(ctx, func(ctx context.Context, s sample) (valueTable, bool) {
		if len(cleared)*width*len(s.xs) > mostValues {
			return valueTable{}, false
		}
		return echelonAt(ctx, s, cleared, width, p.leads, step)
	})
	return basis, p, ok
}

func echelonAt(
	ctx context.Context, s sample, rows []Row[arith.Polynomial], width int, leads []uint32, step int,
) (valueTable, bool) {
	e := valueEchelon{field: s.start.field, unlucky: make([]bool, len(s.xs))}
	for _, row := range rows {
		work.Check(ctx)
		values := make([][]uint32, width)
		for k, col := range row.Cols {
			values[col] = s.valuesOf(row.Coefs[k])
		}
		e.rows = append(e.rows, values)
	}
	for i, lead := range leads {
		if !e.eliminate(ctx, i, lead) {
			return valueTable{}, false
		}
	}
	return e.table(leads, step), true
}

// A tabulator computes monic rows at the points of a sample. If it fails, more points will not help.
type tabulator func(ctx context.Context, s sample) (valueTable, bool)

// interpolation is one guess in the making.
type interpolation struct {
	functionImages
	tabulate tabulator
	first    uint64 // the number of its first value
	degrees  []int  // that bound those of all parameters but the first
	count    int    // of points
}

// mostPrimes ends a guess that does not settle. They make a modulus of 60,000 bits.
const mostPrimes = 2000

func (f functionImages) guess(ctx context.Context, tabulate tabulator) ([]Row[Fraction], bool) {
	in := &interpolation{functionImages: f, tabulate: tabulate, first: f.points.take(f.axes + generics)}
	prime := f.nextPrime()
	if !in.findDegrees(ctx, prime) {
		return nil, false
	}
	first, count, ok := in.search(ctx, in.curve(prime, in.strides()))
	if !ok {
		return nil, false
	}
	in.count = count
	flat := in.flattened(prime, first)
	if f.field.Characteristic().Sign() != 0 {
		return assembled(in, first, flat, func(c uint32) arith.Int { return arith.NewInt(int64(c)) }), true
	}
	lifter := newLifter(ctx, f.points.FunctionPrimes, prime, flat, func(ctx context.Context, image Image[Rat]) outcome {
		rows, steps, verdict := in.attempt(ctx, in.curve(image.Field, in.strides()), count)
		if verdict != interpolates || !sameColumns(rows, first) {
			return outcome{steps: steps}
		}
		return outcome{rows: in.flattened(image.Field, rows), ok: true, steps: steps}
	})
	lifted, ok := lifter.guessWhile(func() bool { return len(lifter.images.fields) < mostPrimes })
	if !ok {
		return nil, false
	}
	return assembled(in, first, lifted, Rat.Num), true
}

func sameColumns(a, b []Row[[]uint32]) bool {
	return slices.EqualFunc(a, b, func(f, g Row[[]uint32]) bool { return slices.Equal(f.Cols, g.Cols) })
}

func (in *interpolation) curve(prime arith.PrimeField, strides []int) curve {
	values := in.values(prime, in.first)
	for k, value := range values {
		values[k] = max(value, 1)
	}
	return curve{newPoint(in.field, prime, values), strides}
}

// findDegrees fails if the box that they span has too many points.
func (in *interpolation) findDegrees(ctx context.Context, prime arith.PrimeField) bool {
	in.degrees = make([]int, in.axes)
	for k := 1; k < in.axes; k++ {
		direction := make([]int, in.axes)
		direction[k] = 1
		rows, _, ok := in.search(ctx, in.curve(prime, direction))
		for _, row := range rows {
			for _, f := range row.Coefs {
				in.degrees[k] = max(in.degrees[k], len(f)-1)
			}
		}
		if !ok || in.strides()[0] > MostPoints {
			return false
		}
	}
	return true
}

// radix is the number of differences between two exponents of parameter k.
func (in *interpolation) radix(k int) int { return 2*in.degrees[k] + 1 }

func (in *interpolation) strides() []int {
	strides := slices.Repeat([]int{1}, in.axes)
	for k := in.axes - 1; k > 0; k-- {
		strides[k-1] = strides[k] * in.radix(k)
	}
	return strides
}

// exponents returns those of the parameters that a difference of exponents of x stands for.
func (in *interpolation) exponents(difference int) []int {
	exps := make([]int, in.axes)
	for k := in.axes - 1; k > 0; k-- {
		radix := in.radix(k)
		exps[k] = ((difference+in.degrees[k])%radix+radix)%radix - in.degrees[k]
		difference = (difference - exps[k]) / radix
	}
	exps[0] = difference
	return exps
}

// verdict is how an attempt at interpolation ended.
type verdict uint8

const (
	interpolates verdict = iota
	needsPoints
	isHopeless
)

// mostSparsePoints bounds a sample without roots of unity, for several parameters. The work is
// then quadratic in a box that is mostly empty, and past this exact elimination is the quicker.
const mostSparsePoints = 512

// generics is the number of values that are tried as the generic one of a sample.
const generics = 4

func (in *interpolation) attempt(
	ctx context.Context, c curve, count int,
) (rows []Row[[]uint32], steps int64, v verdict) {
	for try := range generics {
		s, exists := newSample(c, count, in.points.Value(c.start.field, in.first+uint64(in.axes+try)))
		if !exists {
			continue
		}
		if s.fourier == nil && in.axes > 1 && count > mostSparsePoints {
			break
		}
		table, ok := in.tabulate(ctx, s)
		if !ok || !slices.Contains(table.unlucky, false) {
			return nil, table.steps, isHopeless
		}
		rows, ok = s.interpolated(table, in.axes == 1)
		if !ok {
			return nil, table.steps, needsPoints
		}
		return rows, table.steps, interpolates
	}
	return nil, 0, isHopeless
}

// search doubles the number of points until they are enough.
func (in *interpolation) search(ctx context.Context, c curve) (rows []Row[[]uint32], count int, ok bool) {
	isTooLong := func(row Row[[]uint32]) bool { return row.Len()*count > math.MaxUint32 }
	for count = 2; count <= MostPoints; count *= 2 {
		rows, _, verdict := in.attempt(ctx, c, count)
		if verdict != needsPoints {
			return rows, count, verdict == interpolates && !slices.ContainsFunc(rows, isTooLong)
		}
	}
	return nil, 0, false
}

// flattened gives each term of each entry a column, from the highest term of the first entry on. Its
// coefficient is that in the parameters, which does not depend on where the curve starts.
func (in *interpolation) flattened(prime arith.PrimeField, rows []Row[[]uint32]) []Row[uint32] {
	start := in.curve(prime, nil).start
	scales := make([]uint32, 2*in.count) // by difference of exponents, plus the count
	scaleOf := func(difference int) uint32 {
		scale := &scales[difference+in.count]
		if *scale == 0 {
			*scale = 1
			for k, e := range in.exponents(difference) {
				*scale = arith.Quo[uint32](prime, *scale, start.power(k, max(e, 0)))
				*scale = prime.Mul(*scale, start.power(k, max(-e, 0)))
			}
		}
		return *scale
	}
	flat := make([]Row[uint32], len(rows))
	for i, row := range rows {
		top := len(row.Coefs[0]) - 1
		for k, f := range row.Coefs {
			for e, c := range slices.Backward(f) {
				if c != 0 {
					flat[i].Append(uint32(k*in.count+e), prime.Mul(c, scaleOf(e-top)))
				}
			}
		}
	}
	return flat
}

// assembled is the converse of flattened, for rows of a shape. They come in working form.
func assembled[C any](
	in *interpolation, shape []Row[[]uint32], flat []Row[C], whole func(C) arith.Int,
) []Row[Fraction] {
	rows, arithmetic := make([]Row[Fraction], len(flat)), linalg.Over[Fraction](in.field)
	for i, row := range flat {
		top := len(shape[i].Coefs[0]) - 1
		exponents, lowest := make([][]int, row.Len()), make([]int, in.axes)
		for at, col := range row.Cols {
			exponents[at] = in.exponents(int(col)%in.count - top)
			for k, e := range exponents[at] {
				lowest[k] = min(lowest[k], e)
			}
		}
		terms, parameters := make([][]arith.Term[arith.Int], shape[i].Len()), len(in.field.Parameters())
		for at, col := range row.Cols {
			term := arith.Term[arith.Int]{Exps: make([]int32, parameters), Coef: whole(row.Coefs[at])}
			for k, e := range exponents[at] {
				term.Exps[k] = int32(e - lowest[k])
			}
			terms[int(col)/in.count] = append(terms[int(col)/in.count], term)
		}
		for k, col := range shape[i].Cols {
			slices.Reverse(terms[k])
			rows[i].Append(col, arith.Entire(in.field.Polynomials().FromTerms(terms[k])))
		}
		rows[i] = arithmetic.Normalize(rows[i])
	}
	return rows
}
