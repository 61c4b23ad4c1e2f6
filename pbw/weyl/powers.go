package weyl

import (
	"context"
	"fmt"

	"pbwkit/pbw"
	"pbwkit/pbw/internal/dmodule"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/module"
)

// The functions of a polynomial f in the x. It lies in a Weyl
// algebra or, where no module goes with it, in a polynomial ring.

func (c chart) powers(f pbw.Poly) dmodule.Powers {
	if f.IsZero() {
		refuse("the polynomial is zero, and has no powers f^s")
	}
	return dmodule.NewPowers(c.ctx, c.own.Coefficients, len(c.pairs), c.function(f))
}

// BernsteinSato returns the least monic b with b(s)·f^s in D[s]·f^(s+1), in the ring of [pbw.MinimalPolynomial].
// Here f is a polynomial in the x of a Weyl algebra, or any element of a polynomial ring.
func BernsteinSato(ctx context.Context, f pbw.Poly) (b pbw.Poly, err error) {
	defer fault.Catch(&err)
	c := functionChart(ctx, f.Algebra())
	return c.inS(c.powers(f).BernsteinSato(ctx)), nil
}

// PowerAnnihilator returns a column that generates the annihilator of f^s, for an f as in [BernsteinSato]. It lies in
// D[s], whose last variable is s. Each x of a polynomial ring gets a dx. A name that is taken gets a _ appended.
func PowerAnnihilator(ctx context.Context, f pbw.Poly) (ideal pbw.Matrix, err error) {
	defer fault.Catch(&err)
	c := functionChart(ctx, f.Algebra())
	powers := c.powers(f)
	variables := c.variablesOf(c.pairs)
	s := unusedName("s", variables, c.user.Coefficients().Parameters())
	larger := derive(ctx, c.user, append(variables, s), c.pairs)
	if c.user.IsOpposite() {
		larger = must(larger.Opposite(ctx))
	}
	return newChart(
			ctx,
			larger,
			powers.Algebra,
			c.pairs,
			s,
		).matrix(1, powers.Monic(powers.Relations.Rows, powers.WorkingOrder())),
		nil
}

// Localize returns the map from m to m[1/f], for a polynomial f in the x. The
// generators of the target are those of m, divided by one power of f. It is enough
// that m is holonomic away from f = 0. Otherwise the error may be [ErrNoBFunction].
func Localize(ctx context.Context, m *module.Module, f pbw.Poly) (toFractions *module.Map, err error) {
	defer fault.Catch(&err)
	c, own := open(ctx, m)
	if f.Algebra() != c.user {
		refuse("the polynomial and the module belong to different rings")
	}
	cols := m.Generators()
	if f.IsZero() {
		return module.ZeroMap(m, module.Coker(must(c.user.Identity(cols))))
	}
	g := c.function(f)
	var localized dmodule.Module
	var pole int64
	explain(func() { localized, pole = own.Localized(ctx, g) }, func([]int64) string {
		return fmt.Sprintf("the module is not holonomic away from the zeros of %.100s", f)
	})
	relations := c.matrix(cols, own.Monic(localized.Relations.WorkingBasis(ctx), own.WorkingOrder()))
	numerators := c.matrix(cols, own.Scalar(cols, own.Engine.Pow(ctx, g, pole)).Rows)
	// To divide a generator is to multiply its dual.
	grading := m.Grading().Dual().Rows(numerators).Dual()
	return module.NewMap(ctx, m, module.New(relations, grading), numerators)
}

// DeRham returns the dimensions of H^0, ..., H^n of the complement of f = 0 in n-space, for an f as in [BernsteinSato].
func DeRham(ctx context.Context, f pbw.Poly) (dims []int, err error) {
	defer fault.Catch(&err)
	c := functionChart(ctx, f.Algebra())
	if f.IsZero() {
		return make([]int, len(c.pairs)+1), nil
	}
	return c.own.DeRham(ctx, c.function(f)), nil
}
