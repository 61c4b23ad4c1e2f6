package arith

import "slices"

// A substitution sends each parameter to a rational function.
type substitution struct {
	field  *Functions
	images []Fraction
	moved  []int // the parameters that differ from their images
	// isShift says that each image is its parameter plus a polynomial in unmoved ones.
	// That is an automorphism of the polynomial ring, and keeps lowest terms.
	isShift bool
}

func (f *Functions) newSubstitution(images []Fraction) substitution {
	s := substitution{field: f, images: slices.Clone(images), isShift: true}
	for k, image := range images {
		if !f.Equal(image, f.Parameter(k)) {
			s.moved = append(s.moved, k)
		}
	}
	for _, k := range s.moved {
		step := f.sub(images[k], f.Parameter(k))
		if step.den != nil || slices.ContainsFunc(f.parametersOf(step), func(j int) bool { return slices.Contains(s.moved, j) }) {
			s.isShift = false
		}
	}
	return s
}

// apply returns the image of a, whose denominator must not go to zero.
func (s substitution) apply(a Fraction) Fraction {
	if len(s.moved) == 0 {
		return a
	}
	num := s.polynomial(a.num, s.moved)
	if a.den == nil {
		return num
	}
	den := s.polynomial(*a.den, s.moved)
	if s.isShift {
		return s.field.coprime(num.num, den.num)
	}
	return Quo(s.field, num, den)
}

// polynomial substitutes for the listed parameters in a.
func (s substitution) polynomial(a polynomial, parameters []int) Fraction {
	f := s.field
	for len(parameters) > 0 && f.polys.Degree(a, parameters[0]) == 0 {
		parameters = parameters[1:]
	}
	if len(parameters) == 0 {
		return Fraction{num: a}
	}
	// Estrin's scheme: join the coefficients of x^2e and x^(2e+1), and square x.
	// It needs few, balanced products, and is indifferent to gaps.
	powers, coeffs := f.polys.Collect(a, parameters[0])
	values := make([]Fraction, len(coeffs))
	for i, c := range coeffs {
		values[i] = s.polynomial(c, parameters[1:])
	}
	for x := s.images[parameters[0]]; ; x = f.coprime(f.polys.Mul(x.num, x.num), f.polys.Mul(f.den(x), f.den(x))) {
		n := 0
		for i, e := range powers {
			value := values[i]
			if e%2 == 1 {
				value = f.Mul(value, x)
			}
			if n > 0 && powers[n-1] == e/2 {
				values[n-1] = f.Add(values[n-1], value)
			} else {
				powers[n], values[n] = e/2, value
				n++
			}
		}
		if powers = powers[:n]; powers[n-1] == 0 {
			return values[0]
		}
	}
}
