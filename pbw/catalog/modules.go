package catalog

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/formula"
)

// checkGlobal refuses a missing algebra, and a local ring, over which these modules may vanish.
func checkGlobal(r *pbw.Algebra) error {
	switch {
	case r == nil || r.Ambient() == nil:
		return errors.New("the algebra is nil")
	case r.IsLocal():
		return errors.New("the modules of the catalogue are not built over local rings")
	}
	return nil
}

// descend moves the relations of a cyclic module from the ambient algebra to r.
// The module stays the same only if the ideal of r kills it, and a two-sided
// ideal does so when it kills the generator.
func descend(ctx context.Context, r *pbw.Algebra, relations pbw.Matrix) (pbw.Matrix, error) {
	if ideal := r.Ideal(); ideal.Rows() > 0 {
		killed, err := pbw.Contains(ctx, relations, ideal)
		if err != nil {
			return pbw.Matrix{}, err
		}
		if !killed {
			return pbw.Matrix{}, errors.New("that is no module over this quotient algebra, whose ideal does " +
				"not act on it as zero")
		}
	}
	return r.Import(ctx, relations)
}

// Trivial returns the relations of the trivial module, and bimodule: the
// coefficient ring, on which every variable acts as zero. It is refused where the
// relations of r forbid that, as in a Weyl algebra.
func Trivial(ctx context.Context, r *pbw.Algebra) (pbw.Matrix, error) {
	if err := checkGlobal(r); err != nil {
		return pbw.Matrix{}, err
	}
	relations, err := column(ctx, r.Ambient(), named(r.Variables())...)
	if err != nil {
		return pbw.Matrix{}, err
	}
	basis, err := pbw.TwoSidedBasis(ctx, relations)
	if err != nil {
		return pbw.Matrix{}, err
	}
	for i := range basis.Rows() {
		if c := basis.At(i, 0); c.IsConstant() {
			return pbw.Matrix{}, fmt.Errorf("the ideal of the variables holds %s, so they cannot all act as "+
				"zero on the coefficients", c)
		}
	}
	return descend(ctx, r, relations)
}

// Verma returns the relations of the Verma module U(g) ⊗_U(b) λ, for a simple Lie
// algebra or gl(n) over any coefficients. The highest weight λ lists coefficients
// of r: its values on h1, h2, ..., or for gl(n) on e11, e22, ....
//
// The algebra r is U(g), or a quotient of it by an ideal that kills the module.
func (g *Lie) Verma(ctx context.Context, r *pbw.Algebra, weight []pbw.Poly) (pbw.Matrix, error) {
	if err := g.checkHighestWeight(r, len(weight)); err != nil {
		return pbw.Matrix{}, err
	}
	values := make([]formula.Formula, len(weight))
	for i, w := range weight {
		if w.Algebra() == nil || !w.IsConstant() || !w.Algebra().Coefficients().Equal(r.Coefficients()) {
			return pbw.Matrix{}, fmt.Errorf("a weight is a list of coefficients in %s, and entry %d is no coefficient",
				r.Coefficients(), i+1)
		}
		values[i] = w.Formula()
	}
	return g.vermaQuotient(ctx, r, values, nil)
}

// SimpleModule returns the relations of the simple finite-dimensional module with
// a dominant integral highest weight λ; r and the weight are as for [Lie.Verma].
// They are those of the Verma module, and f^(λ(h) + 1) for each simple root's f and
// coroot h. The coefficients must be a field of characteristic zero, since
// elsewhere that quotient need not be simple.
func (g *Lie) SimpleModule(ctx context.Context, r *pbw.Algebra, weight []int) (pbw.Matrix, error) {
	if err := g.checkHighestWeight(r, len(weight)); err != nil {
		return pbw.Matrix{}, err
	}
	if k := r.Coefficients(); !k.IsField() || k.Characteristic().Sign() != 0 {
		return pbw.Matrix{}, fmt.Errorf("simple modules are built over fields of characteristic zero, not over %s", k)
	}
	var values, singular []formula.Formula
	for _, w := range weight {
		values = append(values, formula.Int64(int64(w)))
	}
	for i, f := range g.triangle.simpleLowering {
		label := g.triangle.label(weight, i)
		if label.Sign() < 0 {
			return pbw.Matrix{}, fmt.Errorf("the weight %v is not dominant: it is %s on simple coroot %d",
				weight, label, i+1)
		}
		// An exponent that is past the limit stays so, and is refused when the power is taken.
		exponent := math.MaxInt
		if label.BitLen() < bits.UintSize-1 {
			exponent = int(label.Int64()) + 1
		}
		singular = append(singular, formula.Power(formula.Name(f), exponent))
	}
	return g.vermaQuotient(ctx, r, values, singular)
}

// label returns the value of a weight on the i-th simple coroot.
func (t *triangle) label(weight []int, i int) *big.Int {
	sum := new(big.Int)
	for _, h := range t.simpleCoroots[i] {
		value := big.NewInt(int64(weight[slices.Index(t.cartan, h.name)]))
		sum.Add(sum, value.Mul(value, big.NewInt(int64(h.coefficient))))
	}
	return sum
}

func (g *Lie) checkHighestWeight(r *pbw.Algebra, entries int) error {
	switch {
	case g == nil || g.triangle == nil:
		return errNoTriangle
	case entries != len(g.triangle.cartan):
		return fmt.Errorf("a weight has %d entries here, not %d", len(g.triangle.cartan), entries)
	}
	return checkGlobal(r)
}

// vermaQuotient returns the relations of a Verma module modulo some singular vectors.
func (g *Lie) vermaQuotient(
	ctx context.Context, r *pbw.Algebra, weight, singular []formula.Formula,
) (pbw.Matrix, error) {
	if err := g.checkEnveloping(ctx, r.Ambient()); err != nil {
		return pbw.Matrix{}, err
	}
	entries := named(g.triangle.raising)
	for i, h := range g.triangle.cartan {
		entries = append(entries, minus(formula.Name(h), weight[i]))
	}
	relations, err := column(ctx, r.Ambient(), append(entries, singular...)...)
	if err != nil {
		return pbw.Matrix{}, err
	}
	return descend(ctx, r, relations)
}
