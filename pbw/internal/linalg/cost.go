package linalg

import "pbwkit/pbw/internal/arith"

// Height returns about how many bits a coefficient takes, or 0 in a ring where all fit a word.
func (a Arithmetic[E]) Height(c E) int { return a.kernels.height(c) }

// ProductSteps returns the work of one product in a sweep, for coefficients of a height.
func (a Arithmetic[E]) ProductSteps(height int) int64 { return a.kernels.productSteps(height) }

// The steps of a product. They are fitted to the rounds of F4 on the workloads
// in testdata/bench, where they give the time to within a factor of about five.
const (
	residueSteps = 1
	integerSteps = 60
	// boxedSteps is for a ring without kernels of its own, where each product allocates.
	boxedSteps = 2000
	// wordSteps is for each word of a long coefficient. Each product of two of its words takes one more.
	wordSteps = 100
	wordBits  = 64
)

func longProductSteps(height int) int64 {
	words := int64((height + wordBits/2) / wordBits)
	return wordSteps*words + words*words
}

// height measures the written form, which every ring has. A digit is worth 10/3 bits.
func (k plainKernels[E]) height(c E) int { return len(k.ring.Format(c)) * 10 / 3 }

func (plainKernels[E]) productSteps(height int) int64 { return boxedSteps + longProductSteps(height) }

func (modularKernels) height(uint32) int { return 0 }

func (modularKernels) productSteps(int) int64 { return residueSteps }

func (integerKernels) height(c arith.Int) int { return c.BitLen() }

func (integerKernels) productSteps(height int) int64 { return integerSteps + longProductSteps(height) }

func (rationalKernels) height(c arith.Rat) int { return c.Num().BitLen() + c.Den().BitLen() - 1 }

func (rationalKernels) productSteps(height int) int64 { return integerSteps + longProductSteps(height) }
