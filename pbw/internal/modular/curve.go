package modular

import (
	"slices"

	"pbwkit/pbw/internal/arith"
)

// A point gives each parameter a value in a prime field.
type point struct {
	field     arith.PrimeField
	functions *arith.Functions
	values    []uint32
	powers    [][]uint32 // by parameter: those met so far
}

func newPoint(functions *arith.Functions, field arith.PrimeField, values []uint32) *point {
	return &point{field, functions, values, make([][]uint32, len(values))}
}

func (p *point) power(k, exponent int) uint32 {
	const mostRemembered = 1 << 14
	if exponent >= mostRemembered {
		return arith.Pow[uint32](p.field, p.values[k], int64(exponent))
	}
	if p.powers[k] == nil {
		p.powers[k] = []uint32{1}
	}
	for known := p.powers[k]; len(known) <= exponent; known = p.powers[k] {
		p.powers[k] = append(known, p.field.Mul(known[len(known)-1], p.values[k]))
	}
	return p.powers[k][exponent]
}

// times returns c times the value of monomial i of a.
func (p *point) times(c uint32, a arith.Polynomial, i int) uint32 {
	for k := range p.values {
		c = p.field.Mul(c, p.power(k, p.functions.Polynomials().Exponent(a, i, k)))
	}
	return c
}

func (p *point) valueOf(a arith.Polynomial) (sum uint32) {
	for i, c := range a.Coeffs() {
		sum = p.field.Add(sum, p.times(p.field.FromInt(c), a, i))
	}
	return sum
}

// image is defined where the denominator does not vanish. It belongs to one goroutine at a time.
func (p *point) image() Image[arith.Fraction] {
	return Image[arith.Fraction]{p.field, func(c arith.Fraction) (uint32, bool) {
		num, den := p.functions.Parts(c)
		inverse, exists := p.field.Inv(p.valueOf(den))
		return p.field.Mul(p.valueOf(num), inverse), exists
	}}
}

// A curve gives parameter k the value start[k]·x^strides[k]. So a function becomes one of x.
type curve struct {
	start   *point
	strides []int
}

func (c curve) at(x uint32) *point {
	field, values := c.start.field, slices.Clone(c.start.values)
	for k, stride := range c.strides {
		values[k] = field.Mul(values[k], arith.Pow[uint32](field, x, int64(stride)))
	}
	return newPoint(c.start.functions, field, values)
}

// exponent returns that of x in term i of a.
func (c curve) exponent(a arith.Polynomial, i int) (exponent int) {
	for k, stride := range c.strides {
		exponent += stride * c.start.functions.Polynomials().Exponent(a, i, k)
	}
	return exponent
}

// A sample is some points of a curve: roots of unity and a witness, or else the first powers of one number.
type sample struct {
	curve
	xs      []uint32
	fourier *fourier // or nil
	witness *point
}

// newSample takes one more point than a count, which is a power of 2. It fails if they would not be distinct.
func newSample(c curve, count int, generic uint32) (s sample, ok bool) {
	field := c.start.field
	s.curve = c
	if (field.Prime()-1)%uint64(count) == 0 {
		s.fourier = newFourier(field, count)
		s.xs = append(s.fourier.points(), generic)
		s.witness = c.at(generic)
		return s, arith.Pow[uint32](field, generic, int64(count)) != 1
	}
	s.xs = []uint32{1}
	for x := generic; len(s.xs) <= count; x = field.Mul(x, generic) {
		if x <= 1 {
			return s, false
		}
		s.xs = append(s.xs, x)
	}
	return s, count <= mostGeneralPoints
}

func (s sample) images() (images []Image[arith.Fraction]) {
	for _, x := range s.xs {
		images = append(images, s.at(x).image())
	}
	return images
}

// valuesOf evaluates a polynomial at every point.
func (s sample) valuesOf(a arith.Polynomial) []uint32 {
	field, count := s.start.field, len(s.xs)-1
	values := make([]uint32, count+1)
	for i, coefficient := range a.Coeffs() {
		c := field.FromInt(coefficient)
		term := s.start.times(c, a, i)
		if s.fourier != nil {
			at := s.exponent(a, i) % count
			values[at] = field.Add(values[at], term)
			values[count] = field.Add(values[count], s.witness.times(c, a, i))
			continue
		}
		ratio := arith.Pow[uint32](field, s.xs[1], int64(s.exponent(a, i)))
		for j := range values {
			values[j] = field.Add(values[j], term)
			term = field.Mul(term, ratio)
		}
	}
	if s.fourier != nil {
		s.fourier.evaluate(values[:count])
	}
	return values
}

// interpolated returns the rows of a table as polynomials in x, the first of each monic. It fails if the points are too
// few. The denominator of a row may serve for the next, if that need not be the least.
func (s sample) interpolated(table valueTable, sharing bool) (rows []Row[[]uint32], ok bool) {
	var w witnessed
	xs := table.atLuckyPoints(s.xs)
	switch {
	case len(xs) == len(s.xs) && s.fourier != nil:
		w.nodes = fourierNodes(s.fourier)
	case len(xs) < 2 || len(xs) > mostGeneralPoints+1:
		return nil, false
	default:
		w.nodes = generalNodes(s.start.field, xs[:len(xs)-1])
	}
	w.witness = xs[len(xs)-1]
	candidates := []divisor{w.divisorOf(w.polys.One())}
	rows = make([]Row[[]uint32], len(table.rows))
	// The later rows tend to be the harder ones.
	for i, row := range slices.Backward(table.rows) {
		for k := 0; k < row.Len() && len(xs) < len(s.xs); k++ {
			row.Coefs[k] = table.atLuckyPoints(row.Coefs[k])
		}
		den, found := w.denominator(row.Coefs, candidates)
		if !found {
			return nil, false
		}
		if sharing && len(den.poly) > 1 {
			candidates = append(candidates[:1], den)
		}
		rows[i].Append(row.Cols[0], den.poly)
		for k := 1; k < row.Len(); k++ {
			if num := w.numerator(den, row.Coefs[k]); len(num) > 0 {
				rows[i].Append(row.Cols[k], num)
			}
		}
	}
	return rows, true
}
