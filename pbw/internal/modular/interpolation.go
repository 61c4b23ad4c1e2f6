package modular

import (
	"math/rand/v2"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/arith/dense"
)

// MostPoints bounds those of one interpolation. Without roots of unity it takes a square table, so they are fewer.
const (
	MostPoints        = 1 << 14
	mostGeneralPoints = 1 << 12
)

// fourier evaluates and interpolates at the roots of unity of an order 2^n, which
// come as w, -w for the reversed roots w.
type fourier struct {
	field             arith.PrimeField
	roots, reciprocal []uint32
}

func newFourier(field arith.PrimeField, order int) *fourier {
	return &fourier{field, arith.ReversedRoots(field, order, false), arith.ReversedRoots(field, order, true)}
}

func (f *fourier) points() (xs []uint32) {
	for _, w := range f.roots {
		xs = append(xs, w, f.field.Neg(w))
	}
	return xs
}

// evaluate replaces coefficients by values.
func (f *fourier) evaluate(x []uint32) {
	field := f.field
	for half := len(x) / 2; half > 0; half /= 2 {
		for j, w := range f.roots[:len(x)/(2*half)] {
			low, high := x[2*j*half:][:half], x[(2*j+1)*half:][:half]
			for i, a := range low {
				product := field.Mul(w, high[i])
				low[i] = field.Add(a, product)
				high[i] = field.Add(a, field.Neg(product))
			}
		}
	}
}

func (f *fourier) interpolate(values []uint32) []uint32 {
	field, x := f.field, slices.Clone(values)
	for half := 1; half < len(x); half *= 2 {
		for j, w := range f.reciprocal[:len(x)/(2*half)] {
			low, high := x[2*j*half:][:half], x[(2*j+1)*half:][:half]
			for i, a := range low {
				low[i] = field.Add(a, high[i])
				high[i] = field.Mul(w, field.Add(a, field.Neg(high[i])))
			}
		}
	}
	scale, _ := field.Inv(uint32(len(x)))
	for i, c := range x {
		x[i] = field.Mul(scale, c)
	}
	return x
}

// nodes are distinct points of a prime field.
type nodes struct {
	field   arith.PrimeField
	polys   dense.Ring[uint32]
	xs      []uint32
	modulus []uint32 // which vanishes at them
	// coefficients returns those of the polynomial with some values, one for each point.
	coefficients func(values []uint32) []uint32
}

func fourierNodes(f *fourier) nodes {
	n := nodes{field: f.field, polys: dense.New[uint32](f.field), xs: f.points(), coefficients: f.interpolate}
	n.modulus = make([]uint32, len(n.xs)+1)
	n.modulus[0] = f.field.Neg(1)
	n.modulus[len(n.xs)] = 1
	return n
}

// generalNodes interpolates by Lagrange's formula.
func generalNodes(field arith.PrimeField, xs []uint32) nodes {
	n := nodes{field: field, polys: dense.New[uint32](field), xs: xs, modulus: []uint32{1}}
	for _, x := range xs {
		n.modulus = n.polys.Mul(n.modulus, n.polys.Linear(field.Neg(x)))
	}
	basis := make([][]uint32, len(xs))
	for j, x := range xs {
		basis[j] = make([]uint32, len(xs))
		var carry uint32
		for e := len(xs) - 1; e >= 0; e-- {
			carry = field.Add(n.modulus[e+1], field.Mul(carry, x))
			basis[j][e] = carry
		}
		weight, _ := field.Inv(n.polys.Eval(basis[j], x))
		basis[j] = n.polys.Scale(basis[j], weight)
	}
	n.coefficients = func(values []uint32) []uint32 { return combination(field, values, basis) }
	return n
}

// combination returns the sum of c[j]·vectors[j]. Each sum stays below 2^63, and each product below 2^62.
func combination(field arith.PrimeField, c []uint32, vectors [][]uint32) []uint32 {
	excess := (1<<63 - 1) / field.Prime() * field.Prime()
	sums := make([]uint64, len(vectors[0]))
	for j, vector := range vectors {
		factor := uint64(c[j])
		for i, x := range vector[:len(sums)] {
			sum := sums[i] + factor*uint64(x)
			sums[i] = sum - excess&uint64(int64(sum)>>63)
		}
	}
	reduced := make([]uint32, len(sums))
	for i, sum := range sums {
		reduced[i] = field.Reduce(sum)
	}
	return reduced
}

// A divisor is a monic denominator, with its values at the nodes.
type divisor struct{ poly, values []uint32 }

func (n nodes) divisorOf(poly []uint32) divisor {
	d := divisor{poly, make([]uint32, len(n.xs))}
	for _, c := range slices.Backward(poly) {
		for j, x := range n.xs {
			d.values[j] = n.field.Add(c, n.field.Mul(d.values[j], x))
		}
	}
	return d
}

// numerator interpolates the product of a divisor and some values.
func (n nodes) numerator(d divisor, values []uint32) []uint32 {
	products := make([]uint32, len(n.xs))
	for j := range products {
		products[j] = n.field.Mul(d.values[j], values[j])
	}
	return n.polys.Trim(n.coefficients(products))
}

// witnessed are nodes with one more point, at which a guess is tested. Values come with that one last.
type witnessed struct {
	nodes
	witness uint32
}

// agrees reports whether num/den takes the last of the values, at the witness.
func (w witnessed) agrees(num, den, values []uint32) bool {
	below := w.polys.Eval(den, w.witness)
	return below != 0 && w.polys.Eval(num, w.witness) == w.field.Mul(below, values[len(w.xs)])
}

// denominator returns one that the functions of a row seem to share: the first
// candidate that serves, or else the least. It fails if the nodes are too few.
func (w witnessed) denominator(row [][]uint32, candidates []divisor) (d divisor, ok bool) {
	weights, random := make([]uint32, len(row)), rand.New(rand.NewPCG(w.field.Prime(), 0))
	for i := range weights {
		weights[i] = 1 + uint32(random.Uint64N(w.field.Prime()-1))
	}
	values := combination(w.field, weights, row)
	for _, d := range candidates {
		if num := w.numerator(d, values); len(num) < len(w.xs) && w.agrees(num, d.poly, values) {
			return d, true
		}
	}
	// In Euclid's algorithm, rest = den·f at the nodes. A fraction with a node to spare shows as a large quotient.
	before, rest := w.modulus, w.polys.Trim(w.coefficients(values[:len(w.xs)]))
	var denBefore []uint32
	for den := w.polys.One(); len(rest) > 0; {
		if len(before) > len(rest)+1 && w.agrees(rest, den, values) {
			return w.divisorOf(w.polys.Monic(den)), true
		}
		quotient, next := w.polys.QuoRem(before, rest)
		before, rest = rest, next
		denBefore, den = den, w.polys.Add(denBefore, w.polys.Mul(den, w.polys.Neg(quotient)))
	}
	return d, false
}
