package bimodule

import (
	"context"
	"errors"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// Subquotient gives a subquotient m of the left module of b the right action of b, on the generators that m has.
// They stand for the rows of elements, modulo the left span of the rows of divisor. Both are written in the
// generators of b. It fails unless that presents m, and both the submodule and the divisor are closed on the right,
// as they are for the kernel, image and cokernel of a map of bimodules.
func (b *Bimodule) Subquotient(ctx context.Context, m *module.Module, elements, divisor pbw.Matrix) (*Bimodule, error) {
	if err := b.checkPresents(ctx, m, elements, divisor); err != nil {
		return nil, err
	}
	own, ownModulo, err := b.Generators()
	if err != nil {
		return nil, err
	}
	modulo, err := stackProduct(ctx, ownModulo, divisor, own)
	if err != nil {
		return nil, err
	}
	whole, err := stackProduct(ctx, modulo, elements, own)
	if err != nil {
		return nil, err
	}
	for _, rows := range []pbw.Matrix{modulo, whole} {
		if err := checkClosed(ctx, rows); err != nil {
			return nil, err
		}
	}
	generators, err := elements.Mul(ctx, own)
	if err != nil {
		return nil, err
	}
	return onGenerators(ctx, m, generators, module.New(modulo, b.ambientGrading()))
}

func (b *Bimodule) checkPresents(ctx context.Context, m *module.Module, elements, divisor pbw.Matrix) error {
	projection, err := b.Left().Quotient(divisor)
	if err != nil {
		return err
	}
	inclusion, err := module.NewMap(ctx, m, projection.Target(), elements)
	if err != nil {
		return err
	}
	injective, err := inclusion.IsMono(ctx)
	if err == nil && !injective {
		return errors.New("the elements have more relations than the module, so it is no subquotient")
	}
	return err
}

// stackProduct returns the rows of first, and then those of a·b.
func stackProduct(ctx context.Context, first, a, b pbw.Matrix) (pbw.Matrix, error) {
	product, err := a.Mul(ctx, b)
	if err != nil {
		return product, err
	}
	return pbw.Stack(first, product)
}

// checkClosed checks that the left span of rows of a free bimodule is their two-sided span.
func checkClosed(ctx context.Context, rows pbw.Matrix) error {
	twoSided, err := Quotient(ctx, rows)
	if err != nil {
		return err
	}
	closed, err := pbw.Contains(ctx, rows, twoSided.left.Relations())
	if err == nil && !closed {
		return errors.New("the submodule is not closed under the right action")
	}
	return err
}

// onGenerators returns m as the sub-bimodule that rows generate in a quotient of a free bimodule.
func onGenerators(ctx context.Context, m *module.Module, rows pbw.Matrix, ambient *module.Module) (*Bimodule, error) {
	centralizing, err := (&Bimodule{left: ambient}).centralizes(ctx, rows)
	if err != nil {
		return nil, err
	}
	if centralizing {
		// The right action on such generators is entrywise, so it respects whatever grading m has.
		return &Bimodule{left: m}, nil
	}
	rows, err = pbw.Reduce(ctx, rows, ambient.Relations())
	if err != nil {
		return nil, err
	}
	// Only the grading of the ambient bimodule is known to suit both actions.
	grading := ambient.Grading()
	left := module.New(m.Relations(), grading.Rows(rows))
	own, _ := m.Degrees()
	if inherited, _ := left.Degrees(); !slices.Equal(own, inherited) {
		grading = pbw.Grading{}
		left = module.New(m.Relations(), grading)
	}
	b := &Bimodule{left: left, generators: rows, modulo: ambient.Relations(), ambient: grading, twisted: true}
	return b.withWeightsOf(m), nil
}
