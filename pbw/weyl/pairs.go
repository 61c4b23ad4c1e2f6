package weyl

import (
	"context"
	"errors"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/fault"
)

// pair is two variables with [d, x] = c.
type pair struct {
	x, d string
	c    formula.Formula
}

// Coordinates returns the names of the x of a Weyl algebra, in the order of the ring or, for
// an opposite algebra, of the ring that it is made from. For any other the error is [ErrNotWeyl].
func Coordinates(ctx context.Context, r *pbw.Algebra) (names []string, err error) {
	defer fault.Catch(&err)
	for _, p := range pairsOf(ctx, r) {
		names = append(names, p.x)
	}
	return names, nil
}

// upright returns the algebra of which r is the opposite, or else r.
func upright(ctx context.Context, r *pbw.Algebra) *pbw.Algebra {
	if r.IsOpposite() {
		return must(r.Opposite(ctx))
	}
	return r
}

// checkCoefficients refuses with an error of a kind.
func checkCoefficients(r *pbw.Algebra, kind error) {
	if r == nil || r.Ambient() == nil {
		fault.Raise(errors.New("the value belongs to no algebra"))
	}
	k := r.Coefficients()
	switch {
	case k.Characteristic().Sign() != 0:
		refuse("%w: its coefficients are %s, and D-modules in positive characteristic are not implemented", kind, k)
	case !k.IsField():
		refuse("%w: its coefficients are %s, which is no field", kind, k)
	case r.ActsOnCoefficients():
		refuse("%w: its variables act on the coefficients, and here the x must be variables too", kind)
	case r != r.Ambient() && (r.IsLocal() || r.Ideal().Rows() > 0):
		refuse("%w: it is a quotient or a localization", kind)
	}
}

func pairsOf(ctx context.Context, r *pbw.Algebra) (pairs []pair) {
	checkCoefficients(r, ErrNotWeyl)
	base := upright(ctx, r).Ambient()
	partners := map[string]string{}
	for factors, product := range base.Relations() {
		later, earlier := factors[0], factors[1]
		c := must(product.Sub(must(base.Eval(ctx, formula.Product(formula.Name(earlier), formula.Name(later))))))
		if c.IsZero() {
			continue
		}
		if !c.IsConstant() {
			refuse("%w: it has the relation %s*%s = %.100s", ErrNotWeyl, later, earlier, product)
		}
		for k, name := range factors {
			if other, taken := partners[name]; taken {
				refuse("%w: %s commutes neither with %s nor with %s", ErrNotWeyl, name, other, factors[1-k])
			}
			partners[name] = factors[1-k]
		}
		if startsWithMinus(c.Formula()) {
			pairs = append(pairs, pair{later, earlier, c.Neg().Formula()})
		} else {
			pairs = append(pairs, pair{earlier, later, c.Formula()})
		}
	}
	variables := base.Variables()
	for _, name := range variables {
		if _, found := partners[name]; !found {
			refuse("%w: %s commutes with every variable", ErrNotWeyl, name)
		}
	}
	slices.SortFunc(pairs, func(p, q pair) int { return slices.Index(variables, p.x) - slices.Index(variables, q.x) })
	return pairs
}

func startsWithMinus(f formula.Formula) bool {
	for f.Kind() != formula.KindNeg && f.Len() > 0 {
		f = f.Operand(0)
	}
	return f.Kind() == formula.KindNeg
}
