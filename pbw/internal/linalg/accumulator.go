package linalg

import (
	"math/big"

	"pbwkit/pbw/internal/arith"
)

// An Accumulator is a row that changes in place. It belongs to one goroutine.
type Accumulator[E any] interface {
	// AddMul adds c*row, whose columns lie below width.
	AddMul(c E, row Row[E], width int)
	// Take returns the entry in a column that AddMul has reached, and clears it.
	Take(col uint32) E
}

// NewAccumulator returns a zero row.
func (a Arithmetic[E]) NewAccumulator() Accumulator[E] { return a.kernels.newAccumulator() }

type plainAccumulator[E any] struct {
	ring arith.Ring[E]
	sums []E
}

func (k plainKernels[E]) newAccumulator() Accumulator[E] { return &plainAccumulator[E]{ring: k.ring} }

func (rationalKernels) newAccumulator() Accumulator[arith.Rat] {
	return &plainAccumulator[arith.Rat]{ring: qq}
}

func (a *plainAccumulator[E]) AddMul(c E, row Row[E], width int) {
	a.sums = grown(a.sums, width)
	for i, col := range row.Cols {
		a.sums[col] = a.ring.Add(a.sums[col], a.ring.Mul(c, row.Coefs[i]))
	}
}

func (a *plainAccumulator[E]) Take(col uint32) (value E) {
	value, a.sums[col] = a.sums[col], value
	return value
}

// integerKernels serve ZZ and Zmod(n). They add products in place, and reduce
// modulo n only when an entry is read.
type integerKernels struct{ plainKernels[arith.Int] }

type integerAccumulator struct {
	ring  arith.Ring[arith.Int]
	sums  sparseSums
	value big.Int
}

func (k integerKernels) newAccumulator() Accumulator[arith.Int] {
	return &integerAccumulator{ring: k.ring}
}

func (a *integerAccumulator) AddMul(c arith.Int, row Row[arith.Int], width int) {
	a.sums.prepare(c, width)
	for i, col := range row.Cols {
		a.sums.add(col, row.Coefs[i])
	}
}

func (a *integerAccumulator) Take(col uint32) arith.Int {
	return a.ring.FromInt(snapshot(a.sums.take(&a.value, col)))
}
