package sparse

import (
	"slices"

	"pbwkit/pbw/internal/fault"
)

// An axis holds the exponents of one variable among low, low + step, ..., high.
type axis struct{ low, high, step int }

func (x axis) size() int { return (x.high-x.low)/x.step + 1 }

// A grid is a box of monomials, with one axis to a variable. Numbering its points
// in order is Kronecker's substitution, which leaves a single variable.
type grid []axis

// grids returns the least grids with the same steps that hold a != 0 and b != 0.
// It appends to buffer, so that small grids stay on the caller's stack.
func (r *Ring[E]) grids(a, b Poly[E], buffer grid) (aGrid, bGrid grid) {
	buffer = slices.Grow(buffer, 2*r.variables)[:2*r.variables]
	aGrid, bGrid = buffer[:r.variables], buffer[r.variables:]
	for k := range r.variables {
		aGrid[k] = r.axis(a, k, 0)
		bGrid[k] = r.axis(b, k, aGrid[k].step)
		bGrid[k].step = max(bGrid[k].step, 1)
		aGrid[k].step = bGrid[k].step
	}
	return aGrid, bGrid
}

// axis returns the least axis for variable k of f whose step divides the given one.
func (r *Ring[E]) axis(f Poly[E], k, step int) axis {
	first := r.Exponent(f, 0, k)
	x := axis{first, first, step}
	previous := first
	for i := r.words; i < len(f.monomials); i += r.words {
		e := exponent(f.monomials[i:], k)
		x.low, x.high = min(x.low, e), max(x.high, e)
		if gap := max(e-previous, previous-e); x.step != 1 && gap != x.step {
			for gap != 0 {
				x.step, gap = gap, x.step%gap
			}
		}
		previous = e
	}
	return x
}

// size returns the number of points, or MaxTerms + 1 if there are more.
func (g grid) size() int {
	size := 1
	for _, x := range g {
		size = min(size*x.size(), MaxTerms+1)
	}
	return size
}

// flatten numbers the terms of f as points of box, after moving the low corner
// of own to that of box.
func (r *Ring[E]) flatten(f Poly[E], own, box grid) []E {
	index := func(i int) (index int) {
		for k, x := range own {
			index = index*box[k].size() + (r.Exponent(f, i, k)-x.low)/x.step
		}
		return index
	}
	length := index(f.Len()-1) + 1
	if length == f.Len() {
		return f.coeffs
	}
	flat := make([]E, length)
	for i, c := range f.coeffs {
		flat[index(i)] = c
	}
	return flat
}

// unflatten returns the polynomial with the given coefficients at the points of
// box. It takes over their storage.
func (r *Ring[E]) unflatten(flat []E, box grid) Poly[E] {
	terms := 0
	for _, c := range flat {
		if !r.scalars.IsZero(c) {
			terms++
		}
	}
	f := Poly[E]{make([]uint64, 0, terms*r.words), flat[:0]}
	if 2*terms < len(flat) {
		f.coeffs = make([]E, 0, terms)
	}
	m := append(make([]uint64, 0, 4), r.one.monomials...)
	for k, x := range box {
		raise(m, k, x.low)
	}
	for _, c := range flat {
		if terms == len(flat) || !r.scalars.IsZero(c) {
			f.push(m, c)
		}
		for k := len(box) - 1; k >= 0; k-- {
			if exponent(m, k) < box[k].high {
				raise(m, k, box[k].step)
				break
			}
			raise(m, k, box[k].low-box[k].high)
		}
	}
	return f
}

// shrink moves the low corner of g, which holds f, to the origin, and makes its steps 1.
func (r *Ring[E]) shrink(f Poly[E], g grid) Poly[E] {
	return r.remap(f, g, func(e int, x axis) int { return (e - x.low) / x.step })
}

// stretch is the inverse of shrink.
func (r *Ring[E]) stretch(f Poly[E], g grid) Poly[E] {
	return r.remap(f, g, func(e int, x axis) int { return e*x.step + x.low })
}

func (r *Ring[E]) remap(f Poly[E], g grid, image func(e int, x axis) int) Poly[E] {
	if !slices.ContainsFunc(g, func(x axis) bool { return x.low != 0 || x.step != 1 }) {
		return f
	}
	moved := Poly[E]{make([]uint64, len(f.monomials)), f.coeffs}
	for i := range f.coeffs {
		for k, x := range g {
			raise(r.monomial(moved, i), k, image(r.Exponent(f, i, k), x))
		}
	}
	return moved
}

// Deflate returns g with f = g(x^n, y^n, ...), and whether there is one.
func (r *Ring[E]) Deflate(f Poly[E], n int) (Poly[E], bool) {
	for i := range f.coeffs {
		for k := range r.variables {
			if r.Exponent(f, i, k)%n != 0 {
				return f, false
			}
		}
	}
	return r.shrink(f, slices.Repeat(grid{{step: n}}, r.variables)), true
}

// shift multiplies f by the monomial m.
func (r *Ring[E]) shift(f Poly[E], m []uint64) Poly[E] {
	if slices.Equal(m, r.one.monomials) {
		return f
	}
	moved := make([]uint64, len(f.monomials))
	var seen uint64
	for j, w := range m {
		for i := j; i < len(moved); i += len(m) {
			moved[i] = f.monomials[i] + w
			seen |= moved[i]
		}
	}
	if seen&overflowBits != 0 {
		fault.Raise(errExponent)
	}
	return Poly[E]{moved, f.coeffs}
}
