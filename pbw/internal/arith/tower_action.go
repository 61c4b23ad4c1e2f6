package arith

import (
	"fmt"
	"slices"

	"pbwkit/pbw/internal/fault"
)

// towerAction is an [action] on a tower. It fixes the constants, and sends each parameter t that it
// moves to c*t + b, with c and b free of all that it moves. So sigma is an automorphism.
type towerAction struct {
	tower *Tower
	sigma substitution // of the flat field
	delta []Fraction   // on the parameters of the tower
	ratio Fraction
}

func (t *Tower) NewAction(sigma, delta []Fraction) (_ Action[Fraction], err error) {
	defer fault.Catch(&err)
	names := t.Parameters()
	if len(sigma) != len(names) || len(delta) != len(names) {
		return nil, fmt.Errorf("an action on %v needs one rule for each parameter", t)
	}
	if !t.Equal(sigma[0], t.Parameter(0)) || !t.IsZero(delta[0]) {
		return nil, fmt.Errorf("%s is an algebraic number, and every variable must commute with it", names[0])
	}
	images := append(slices.Clone(sigma[1:]), t.flat.Parameter(t.root))
	x := &towerAction{tower: t, sigma: t.flat.newSubstitution(images), delta: slices.Clone(delta)}
	if len(x.sigma.moved) == 0 {
		return x, nil
	}
	for _, k := range x.sigma.moved {
		if _, _, ok := x.affine(k); !ok {
			return nil, fmt.Errorf("over %v a variable acts by sigma: %[2]s -> c*%[2]s + b, where c is not 0 "+
				"and sigma fixes the parameters in c and b; %s is not of that form",
				t, t.flat.names[k], t.Format(images[k]))
		}
	}
	first := x.sigma.moved[0] + 1
	x.ratio = Quo(t, delta[first], t.sub(sigma[first], t.Parameter(first)))
	for k, name := range names {
		if forced := x.Delta(t.Parameter(k)); !t.Equal(forced, delta[k]) {
			return nil, inconsistentAction(names[first], name, t.Format(forced), t.Format(delta[k]))
		}
	}
	return x, nil
}

// affine writes the image of parameter k of the flat field as slope*t + intercept.
func (x *towerAction) affine(k int) (slope, intercept Fraction, ok bool) {
	f, image := x.tower.flat, x.sigma.images[k]
	slope = f.Partial(image, k)
	intercept = f.sub(image, f.Mul(slope, f.Parameter(k)))
	isMoved := func(j int) bool { return slices.Contains(x.sigma.moved, j) }
	occurring := slices.Concat(f.parametersOf(slope), f.parametersOf(intercept))
	return slope, intercept, !f.IsZero(slope) && !slices.ContainsFunc(occurring, isMoved)
}

func (x *towerAction) Sigma(a Fraction) Fraction {
	if len(x.sigma.moved) == 0 {
		return a
	}
	image := func(p polynomial) Fraction { return x.tower.reduce(x.sigma.polynomial(p, x.sigma.moved)) }
	return Quo(x.tower, image(a.num), image(x.tower.flat.den(a)))
}

func (x *towerAction) Delta(a Fraction) (sum Fraction) {
	t := x.tower
	if len(x.sigma.moved) > 0 {
		if t.IsZero(x.ratio) {
			return sum
		}
		return t.Mul(x.ratio, t.sub(x.Sigma(a), a))
	}
	for k, c := range x.delta {
		if !t.IsZero(c) {
			sum = t.Add(sum, t.Mul(c, t.Partial(a, k)))
		}
	}
	return sum
}

func (x *towerAction) Opposite() (_ Action[Fraction], err error) {
	defer fault.Catch(&err)
	t := x.tower
	inverses := slices.Clone(x.sigma.images)
	for _, k := range x.sigma.moved {
		slope, intercept, _ := x.affine(k)
		inverses[k] = Quo(t, t.sub(t.flat.Parameter(k), intercept), slope)
	}
	opposite := &towerAction{tower: t, sigma: t.flat.newSubstitution(inverses), ratio: x.ratio}
	for k := range x.delta {
		opposite.delta = append(opposite.delta, t.Neg(x.Delta(opposite.Sigma(t.Parameter(k)))))
	}
	return opposite, nil
}
