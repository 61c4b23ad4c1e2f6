package arith

import (
	"fmt"
	"slices"
	"strings"

	"pbwkit/pbw/internal/fault"
)

// action is an injective endomorphism sigma of a field of functions, with a map
// delta such that delta(a*b) = sigma(a)*delta(b) + delta(a)*b.
//
// Since a*b = b*a, (sigma(a) - a)*delta(b) = (sigma(b) - b)*delta(a). So either
// sigma is the identity and delta a derivation, or delta = ratio*(sigma - 1).
type action struct {
	sigma substitution
	delta []Fraction // on the parameters
	ratio Fraction
}

func (f *Functions) NewAction(sigma, delta []Fraction) (_ Action[Fraction], err error) {
	defer fault.Catch(&err)
	if len(sigma) != len(f.names) || len(delta) != len(f.names) {
		return nil, fmt.Errorf("an action on %v needs one rule for each parameter", f)
	}
	x := &action{sigma: f.newSubstitution(sigma), delta: slices.Clone(delta)}
	if len(x.sigma.moved) == 0 {
		return x, nil
	}
	if err := x.sigma.checkInjective(); err != nil {
		return nil, err
	}
	first := x.sigma.moved[0]
	x.ratio = Quo(f, delta[first], f.sub(sigma[first], f.Parameter(first)))
	for k, name := range f.names {
		if forced := x.Delta(f.Parameter(k)); !f.Equal(forced, delta[k]) {
			return nil, inconsistentAction(f.names[first], name, f.Format(forced), f.Format(delta[k]))
		}
	}
	return x, nil
}

func inconsistentAction(first, second, forced, given string) error {
	return fmt.Errorf("moving the variable past %[1]s*%[2]s and past %[2]s*%[1]s gives different results: "+
		"the rule for %[1]s forces the term without the variable in the rule for %[2]s to be %[3]s, not %[4]s",
		first, second, forced, given)
}

func (x *action) Sigma(a Fraction) Fraction { return x.sigma.apply(a) }

func (x *action) Delta(a Fraction) (sum Fraction) {
	f := x.sigma.field
	if !f.IsZero(x.ratio) {
		return f.Mul(x.ratio, f.sub(x.Sigma(a), a))
	}
	if len(x.sigma.moved) == 0 {
		for k, c := range x.delta {
			if !f.IsZero(c) {
				sum = f.Add(sum, f.Mul(c, f.Partial(a, k)))
			}
		}
	}
	return sum
}

func (x *action) Opposite() (_ Action[Fraction], err error) {
	defer fault.Catch(&err)
	f := x.sigma.field
	inverse, err := x.sigma.inverse()
	if err != nil {
		return nil, err
	}
	// -ratio*(sigma - 1) after the inverse of sigma is ratio*(inverse - 1).
	opposite := &action{sigma: inverse, ratio: x.ratio}
	for _, image := range inverse.images {
		opposite.delta = append(opposite.delta, f.Neg(x.Delta(image)))
	}
	return opposite, nil
}

func (s substitution) String() string {
	var rules []string
	for _, k := range s.moved {
		rules = append(rules, s.field.names[k]+" -> "+s.field.Format(s.images[k]))
	}
	return strings.Join(rules, ", ")
}

// checkInjective proves that the images are algebraically independent.
func (s substitution) checkInjective() error {
	f := s.field
	dependent := fmt.Errorf("the variable acts on the coefficients by sigma: %v, which is not injective, "+
		"because the images of the parameters are algebraically dependent", s)
	// An image that alone holds some parameter is transcendental over the others.
	images := slices.Clone(s.images)
	occurring := 0
	for before := 0; before != len(images); {
		before, occurring = len(images), 0
		for k := range f.names {
			holdsK := func(a Fraction) bool { return slices.Contains(f.parametersOf(a), k) }
			if i := slices.IndexFunc(images, holdsK); i >= 0 && slices.ContainsFunc(images[i+1:], holdsK) {
				occurring++
			} else if i >= 0 {
				images = slices.Delete(images, i, i+1)
			}
		}
	}
	if occurring < len(images) {
		return dependent
	}
	// Independent differentials suffice, and in characteristic 0 are necessary.
	jacobian := make([][]Fraction, len(images))
	for i, image := range images {
		if len(f.parametersOf(image)) == 0 {
			return dependent
		}
		for root, ok := f.pthRoot(image); ok; root, ok = f.pthRoot(root) {
			image = root
		}
		for k := range f.names {
			jacobian[i] = append(jacobian[i], f.Partial(image, k))
		}
	}
	switch {
	case f.independent(jacobian):
		return nil
	case f.polys.p.IsZero():
		return dependent
	}
	return fmt.Errorf("the variable acts on the coefficients by sigma: %v, which is not injective or "+
		"cannot be shown to be, because its Jacobian vanishes in characteristic %v", s, f.polys.p)
}

// independent reports whether the rows are linearly independent, and overwrites them.
func (f *Functions) independent(rows [][]Fraction) bool {
	for i, row := range rows {
		pivot := slices.IndexFunc(row, func(c Fraction) bool { return !f.IsZero(c) })
		if pivot < 0 {
			return false
		}
		for _, other := range rows[i+1:] {
			c := Quo(f, other[pivot], row[pivot])
			for k := range other {
				other[k] = f.sub(other[k], f.Mul(c, row[k]))
			}
		}
	}
	return true
}

// inverse inverts an injective substitution whose images can be ordered so that
// each brings in one new parameter.
//
// The image is then a function of that parameter over the field K of the earlier
// ones. An automorphism makes K(image) algebraically closed in the whole field,
// so the function has degree 1, and can be solved for the parameter.
func (s substitution) inverse() (substitution, error) {
	f := s.field
	images := make([]Fraction, len(f.names))
	for k := range images {
		images[k] = f.Parameter(k)
	}
	solved := make([]bool, len(images))
	for range images {
		for k, image := range s.images {
			unknown := slices.DeleteFunc(f.parametersOf(image), func(j int) bool { return solved[j] })
			if len(unknown) != 1 {
				continue
			}
			j, known := unknown[0], f.newSubstitution(images)
			a, b, numOK := known.linear(image.num, j)
			c, d, denOK := known.linear(f.den(image), j)
			if !numOK || !denOK {
				return s, fmt.Errorf("sigma: %v is not invertible, because the image of %s has degree above 1 in %s",
					s, f.names[k], f.names[j])
			}
			// Solve t = (a*x + b)/(c*x + d) for x.
			t := f.Parameter(k)
			images[j], solved[j] = Quo(f, f.sub(f.Mul(d, t), b), f.sub(a, f.Mul(c, t))), true
		}
	}
	inverse := f.newSubstitution(images)
	if slices.Contains(solved, false) || !s.undoes(inverse) || !inverse.undoes(s) {
		return s, fmt.Errorf("no inverse was found for sigma: %v; one is found when the images can be ordered "+
			"so that each is a Möbius map in one new parameter", s)
	}
	return inverse, nil
}

// linear returns the images of slope and intercept, if a = slope*x + intercept for parameter k.
func (s substitution) linear(a polynomial, k int) (slope, intercept Fraction, ok bool) {
	var parts [2]Fraction
	powers, coeffs := s.field.polys.Collect(a, k)
	for i, e := range powers {
		if e > 1 {
			return slope, intercept, false
		}
		parts[e] = s.polynomial(coeffs[i], s.moved)
	}
	return parts[1], parts[0], true
}

func (s substitution) undoes(other substitution) bool {
	for k, image := range other.images {
		if !s.field.Equal(s.apply(image), s.field.Parameter(k)) {
			return false
		}
	}
	return true
}
