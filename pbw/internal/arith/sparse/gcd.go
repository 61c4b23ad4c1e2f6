package sparse

import (
	"iter"
	"slices"
)

// maxTrialDegree bounds a division that is tried without evidence: one that fails
// can build coefficients as long as the degree before it notices.
const maxTrialDegree = 1 << 12

// Common is a greatest common divisor of a and b, with the cofactors a/GCD and b/GCD.
type Common[E any] struct{ GCD, A, B Poly[E] }

// GCD returns a gcd of two primitive polynomials, up to a unit. It takes out
// monomial factors, replaces x^n by x, settles the easy cases, and leaves the
// rest to core.
func (r *Ring[E]) GCD(a, b Poly[E], core func(a, b Poly[E]) Common[E]) Common[E] {
	aGrid, bGrid := r.grids(a, b, make(grid, 0, 8))
	if a.Len() == 1 || b.Len() == 1 {
		for k := range aGrid {
			aGrid[k] = axis{low: min(aGrid[k].low, bGrid[k].low), step: 1}
		}
		return Common[E]{r.stretch(r.one, aGrid), r.shrink(a, aGrid), r.shrink(b, aGrid)}
	}
	a, b = r.shrink(a, aGrid), r.shrink(b, bGrid)
	var common Common[E]
	if q, ok := r.tryDivide(a, b, aGrid); ok {
		common = Common[E]{b, q, r.one}
	} else if q, ok := r.tryDivide(b, a, bGrid); ok {
		common = Common[E]{a, r.one, q}
	} else {
		common = core(a, b)
	}
	shared := append(make(grid, 0, 4), aGrid...)
	for k := range shared {
		shared[k].low = min(aGrid[k].low, bGrid[k].low)
		aGrid[k].low -= shared[k].low
		bGrid[k].low -= shared[k].low
	}
	return Common[E]{r.stretch(common.GCD, shared), r.stretch(common.A, aGrid), r.stretch(common.B, bGrid)}
}

func (r *Ring[E]) tryDivide(a, b Poly[E], aGrid grid) (Poly[E], bool) {
	if r.Equal(a, b) {
		return r.one, true
	}
	if slices.ContainsFunc(aGrid, func(x axis) bool { return x.size() > maxTrialDegree }) {
		return Poly[E]{}, false
	}
	return r.Divide(a, b)
}

// compareLeads compares the leading monomial of f != 0 with the last of monomials.
func (r *Ring[E]) compareLeads(f Poly[E], monomials []uint64) int {
	return compare(r.monomial(f, f.Len()-1), monomials[len(monomials)-r.words:])
}

// DivideBoth returns the cofactors of g, and whether it divides a and b.
func (r *Ring[E]) DivideBoth(a, b, g Poly[E]) (common Common[E], ok bool) {
	common.GCD = g
	if common.A, ok = r.Divide(a, g); ok {
		common.B, ok = r.Divide(b, g)
	}
	return common, ok
}

// Euclidean describes a Euclidean domain D, whose residue fields have elements of type E.
type Euclidean[D, E any] struct {
	// GCD is the canonical gcd, which is 1 for coprime arguments.
	GCD    func(a, b D) D
	Primes iter.Seq[Prime[D, E]]
	// Small reports whether c is so far below modulus that it is unlikely to be an accident.
	Small func(c, modulus D) bool
}

// Prime is a prime of D with its residue field.
type Prime[D, E any] struct {
	Generator D
	Reduce    func(D) E
	// Lift returns the least representative.
	Lift   func(E) D
	Images *Field[E]
}

// Content returns the gcd of the coefficients of f != 0.
func (r *Ring[E]) Content(f Poly[E], gcd func(a, b E) E) (content E) {
	content = gcd(content, f.Lead())
	for _, c := range f.coeffs {
		if r.scalars.Equal(content, r.one.coeffs[0]) {
			break
		}
		content = gcd(content, c)
	}
	return content
}

// LiftGCD finds the gcd g of two primitive polynomials over a Euclidean domain
// from its images modulo primes (Brown, 1971). It fails if the primes run out.
//
// At a prime that spares the leading coefficients, the image of g divides the gcd
// of the images, so no image has a smaller leading monomial than g. A common
// divisor with the leading monomial of an image is therefore g: the answer is
// proved by division, however the candidate was guessed.
func LiftGCD[D, E any](r *Ring[D], domain Euclidean[D, E], a, b Poly[D]) (Common[D], bool) {
	return liftGCD(r, domain, a, b, (*Field[E]).GCD)
}

func liftGCD[D, E any](r *Ring[D], domain Euclidean[D, E], a, b Poly[D],
	imageGCD func(f *Field[E], a, b Poly[E]) (Poly[E], bool)) (Common[D], bool) {
	// The leading coefficient of g divides lead, so a multiple of g has that one.
	lead := domain.GCD(a.Lead(), b.Lead())
	var known Poly[D]
	var modulus D
	var skeleton Poly[E] // the last image computed in full
	for p := range domain.Primes {
		images, field := p.Images.Ring, p.Images.scalars
		if field.IsZero(p.Reduce(a.Lead())) || field.IsZero(p.Reduce(b.Lead())) {
			continue
		}
		aImage, bImage := Map(images, a, p.Reduce), Map(images, b, p.Reduce)
		image, ok := p.Images.guess(aImage, bImage, skeleton)
		if !ok {
			if image, ok = imageGCD(p.Images, aImage, bImage); !ok {
				break
			}
			skeleton = image
		}
		if image.IsConstant() {
			return Common[D]{r.one, a, b}, true
		}
		order := -1
		if known.Len() > 0 {
			order = images.compareLeads(image, known.monomials)
		}
		if order > 0 {
			continue
		} else if order < 0 {
			known, modulus = Poly[D]{}, r.scalars.One()
		}
		// One step of Garner's algorithm, which over K[y] is Newton's interpolation.
		defect := images.Add(images.Scale(image, p.Reduce(lead)), images.Neg(Map(images, known, p.Reduce)))
		known = r.Add(known, r.Scale(Map(r, images.Unscale(defect, p.Reduce(modulus)), p.Lift), modulus))
		modulus = r.scalars.Mul(modulus, p.Generator)
		if slices.ContainsFunc(known.coeffs, func(c D) bool { return !domain.Small(c, modulus) }) {
			continue
		}
		if common, ok := r.DivideBoth(a, b, r.Unscale(known, r.Content(known, domain.GCD))); ok {
			return common, true
		}
	}
	return Common[D]{}, false
}
