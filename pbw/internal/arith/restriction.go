package arith

import "pbwkit/pbw/internal/arith/scalar"

// Restriction shows a field that one root generates as a vector space over a
// ground field, with the powers of that root as its basis.
type Restriction[E, B any] struct {
	Field  Ring[E]
	Ground Ring[B]
	// Minimal is the minimal polynomial of the root, without denominators.
	Minimal []B
	// Coordinates returns those of den·row, entry after entry. They have no denominators.
	Coordinates func(row []E) (coordinates []B, den B)
	// Element returns the element with the given coordinates, divided by den.
	Element func(coordinates []B, den B) E
}

// Degree returns the dimension over the ground field.
func (r Restriction[E, B]) Degree() int { return len(r.Minimal) - 1 }

// Minimal returns the minimal polynomial: primitive, or monic over GF(p). The caller must not change it.
func (k *Extension) Minimal() []Int { return k.minimal }

// Parts returns a as a polynomial in the generator over a positive integer. The caller must not change it.
func (a Algebraic) Parts() (num []Int, den Int) { return a.num, a.denominator() }

// FromParts returns num/den for any integers and den > 0, which is 1 over GF(p). It takes over the storage of num.
func (k *Extension) FromParts(num []Int, den Int) Algebraic {
	if k.isFinite() {
		for i, c := range num {
			num[i] = k.functions.polys.scalars.FromInt(c)
		}
	}
	return k.reduce(k.polys.Trim(num), den)
}

// Cleared returns row = nums/den with the least den. The caller must not change them.
func (k *Extension) Cleared(row []Algebraic) (nums [][]Int, den Int) {
	den = one
	for _, c := range row {
		if c.den.IsZero() || c.den.Equal(den) {
			continue
		}
		if _, rest := den.DivMod(c.den); !rest.IsZero() {
			den = den.LCM(c.den)
		}
	}
	return scalar.Map(row, func(c Algebraic) []Int {
		if c.denominator().Equal(den) {
			return c.num
		}
		return k.polys.Scale(c.num, den.Quo(c.denominator()))
	}), den
}

func (k *Extension) coordinatesOf(row []Algebraic) (coordinates []Int, den Int) {
	nums, den := k.Cleared(row)
	coordinates = make([]Int, len(row)*k.Degree())
	for i, num := range nums {
		copy(coordinates[i*k.Degree():], num)
	}
	return coordinates, den
}

// OverRationals is for a number field.
func (k *Extension) OverRationals() Restriction[Algebraic, Rat] {
	return Restriction[Algebraic, Rat]{
		Field:   k,
		Ground:  Rationals{},
		Minimal: scalar.Map(k.minimal, Whole),
		Coordinates: func(row []Algebraic) ([]Rat, Rat) {
			coordinates, den := k.coordinatesOf(row)
			return scalar.Map(coordinates, Whole), Whole(den)
		},
		Element: func(coordinates []Rat, den Rat) Algebraic {
			num, inner := clearDenominators(coordinates)
			inverse, _ := Rationals{}.Inv(den)
			if !inverse.num.IsOne() {
				num = k.polys.Scale(num, inverse.num)
			}
			return k.FromParts(num, inner.Mul(inverse.Den()))
		},
	}
}

// OverResidues is for a finite field.
func (k *Extension) OverResidues() Restriction[Algebraic, Int] {
	ground := k.functions.polys.scalars
	return Restriction[Algebraic, Int]{
		Field:       k,
		Ground:      ground,
		Minimal:     k.minimal,
		Coordinates: k.coordinatesOf,
		Element: func(coordinates []Int, den Int) Algebraic {
			if !den.IsOne() {
				den, _ = ground.Inv(den)
			}
			return Algebraic{num: k.polys.Scale(coordinates, den)}
		},
	}
}

// OverFunctions takes as the ground field the functions in which the root does not occur.
func (t *Tower) OverFunctions() Restriction[Fraction, Fraction] {
	return Restriction[Fraction, Fraction]{
		Field:   t,
		Ground:  t.flat,
		Minimal: scalar.Map(t.constants.minimal, t.flat.FromInt),
		Coordinates: func(row []Fraction) ([]Fraction, Fraction) {
			degree := t.constants.Degree()
			nums, den := t.flat.Cleared(row)
			coordinates := make([]Fraction, len(row)*degree)
			for i, num := range nums {
				copy(coordinates[i*degree:], t.inRoot(num))
			}
			return coordinates, Entire(den)
		},
		Element: func(coordinates []Fraction, den Fraction) Fraction {
			return Quo(t.flat, t.fromRoot(coordinates), den)
		},
	}
}
