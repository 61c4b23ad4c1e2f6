package modular

import (
	"context"
	"math/rand/v2"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/product"
)

// Points is a source of primes, and of values in their fields for parameters.
type Points struct {
	// Primes serve number fields. Those for rational functions are best if they
	// have roots of unity of order [MostPoints].
	Primes, FunctionPrimes *Primes
	// Value returns the value with a number. It depends on its arguments alone.
	Value func(field arith.PrimeField, number uint64) uint32

	taken uint64
}

// RandomValue is a [Points.Value] that is never zero, and seldom a root of anything.
func RandomValue(field arith.PrimeField, number uint64) uint32 {
	return 1 + uint32(rand.NewPCG(field.Prime(), number).Uint64()%(field.Prime()-1))
}

// take reserves so many numbers, and returns the first.
func (p *Points) take(count int) uint64 {
	p.taken += uint64(count)
	return p.taken - uint64(count)
}

// A Specialiser finds the images of a field with parameters or algebraic numbers, and guesses rows over it from theirs.
type Specialiser[E any] interface {
	// next returns another image, unless the next prime has none.
	next(ctx context.Context) (Image[E], bool)
	// guessEchelon returns rows in reduced echelon form, and the positions of as many rows that are independent.
	guessEchelon(ctx context.Context, rows []Row[E], width int) (basis []Row[E], independent []int, ok bool)
	// guessRows returns rows with the given leading columns, whose monic images are what compute returns.
	guessRows(ctx context.Context, leads []uint32, compute computation[E]) ([]Row[E], bool)
}

type computation[E any] func(ctx context.Context, image Image[E]) outcome

// leastCharacteristic is that of the smallest prime field in which most values of a parameter are lucky.
const leastCharacteristic = 500

// Specialise returns nil for a field without parameters, and for one with too few images.
func Specialise[E any](ring arith.Ring[E], points *Points) Specialiser[E] {
	prime, isWord := primeFieldUnder(ring)
	if ring.Characteristic().Sign() != 0 && (!isWord || prime.Prime() < leastCharacteristic) {
		return nil
	}
	var found interface{ isSpecialiser() }
	switch field := arith.Domain(ring).(type) {
	case *arith.Functions:
		found = functionImages{field, len(field.Parameters()), points}
	case *arith.Tower:
		found = towerImages{field, functionImages{field.Flat(), len(field.Parameters()) - 1, points}}
	case *arith.Extension:
		if !isWord {
			found = numberImages{field, points}
		}
	}
	specialiser, _ := found.(Specialiser[E])
	return specialiser
}

func primeFieldUnder(ring arith.Domain) (field arith.PrimeField, isWord bool) {
	if over, hasBase := ring.(interface{ Base() arith.Domain }); hasBase {
		field, isWord = over.Base().(arith.PrimeField)
	}
	return field, isWord
}

// mostMisses bounds the search for an image. A polynomial of degree n has a root modulo at least one prime in n.
const mostMisses = 200

// fixed is a source that has been chosen for one problem.
type fixed[E any] struct{ image Image[E] }

func (s fixed[E]) Next() Image[E] { return s.image }

// SourceFor returns an image that loses no term of a problem, if it finds one.
func SourceFor[E any](space *product.Space[E], p groebner.Problem[E], images Specialiser[E]) (Source[E], bool) {
	if space.ActsOnCoefficients() {
		return nil, false
	}
	for range mostMisses {
		image, exists := images.next(space.Ctx)
		if !exists {
			continue
		}
		if _, _, keepsTerms := image.Problem(space.Ctx, space, p); keepsTerms {
			return fixed[E]{image}, true
		}
	}
	return nil, false
}

// A pivoting is how elimination goes in an image: which rows are independent, and where each comes to lead.
type pivoting struct {
	independent []int
	leads       []uint32
}

func pivotingIn[E any](ctx context.Context, image Image[E], rows []Row[E], width int) (p pivoting, ok bool) {
	images, ok := image.thinnedRows(rows)
	if !ok {
		return p, false
	}
	linalg.Over[uint32](image.Field).NewSolver().NewTriangle(ctx, make([]Row[uint32], width)).Extend(images)
	p.independent = linalg.NonzeroAt(images)
	for _, i := range p.independent {
		p.leads = append(p.leads, images[i].Cols[0])
	}
	return p, true
}

func picked[E any](rows []Row[E], positions []int) (chosen []Row[E]) {
	for _, i := range positions {
		chosen = append(chosen, rows[i])
	}
	return chosen
}

func leadsOf[E any](rows []Row[E]) (leads []uint32) {
	for _, row := range rows {
		leads = append(leads, row.Cols[0])
	}
	return leads
}
