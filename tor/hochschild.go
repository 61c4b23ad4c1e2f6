package tor

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// HochschildHomology returns HH_k(R, m) for each of the degrees: Tor_k(R, m) over R ⊗ R^op, where the tensor product
// is over the coefficients. Over a commutative ring it is a module. Over any other it is one over the scalars, and
// m must be finite-dimensional, or have finitely many invariants under a reductive Lie algebra, as its
// enveloping algebra modulo a central character has. Over a Weyl algebra any m serves.
// Otherwise the error is [pbw.ErrInfinite].
func HochschildHomology(ctx context.Context, m *bimodule.Bimodule, degrees ...int) ([]*module.Module, error) {
	return hochschild{bimodule: m}.modules(ctx, degrees)
}

// HochschildCohomology returns HH^k(R, m), which is Ext^k(R, m) over R ⊗ R^op: see [HochschildHomology].
func HochschildCohomology(ctx context.Context, m *bimodule.Bimodule, degrees ...int) ([]*module.Module, error) {
	return hochschild{bimodule: m, dual: true}.modules(ctx, degrees)
}

// HochschildHomologyInWeight returns the part of one weight of [HochschildHomology], as a module over the scalars.
// Either the whole is computed, or the weight spaces of m that the complex meets are finite-dimensional.
func HochschildHomologyInWeight(
	ctx context.Context, m *bimodule.Bimodule, w pbw.Weight, degrees ...int,
) ([]*module.Module, error) {
	return hochschild{bimodule: m, weight: &w}.modules(ctx, degrees)
}

// HochschildCohomologyInWeight is the same for [HochschildCohomology]. A cochain has the weight that it adds.
func HochschildCohomologyInWeight(
	ctx context.Context, m *bimodule.Bimodule, w pbw.Weight, degrees ...int,
) ([]*module.Module, error) {
	return hochschild{bimodule: m, dual: true, weight: &w}.modules(ctx, degrees)
}

type hochschild struct {
	bimodule *bimodule.Bimodule
	dual     bool
	weight   *pbw.Weight // or nil for all
}

// method is one way to the groups.
type method struct {
	name string
	run  func(ctx context.Context, degrees []int) ([]*module.Module, error)
}

func (h hochschild) name() string {
	if h.dual {
		return "Hochschild cohomology"
	}
	return "Hochschild homology"
}

func (h hochschild) modules(ctx context.Context, degrees []int) ([]*module.Module, error) {
	if err := h.check(ctx); err != nil {
		return nil, err
	}
	if err := checkDegrees(degrees); err != nil || len(degrees) == 0 {
		return nil, err
	}
	ctx = WithBases(ctx, nil)
	methods, err := h.methods(ctx)
	if err != nil {
		return nil, err
	}
	modules, err := methods[0].run(ctx, degrees)
	if errors.Is(err, pbw.ErrInfinite) {
		return h.beyondFiniteComplexes(ctx, degrees)
	}
	if err == nil {
		err = h.verify(ctx, methods, degrees, modules)
	}
	if err != nil {
		return nil, err
	}
	return modules, nil
}

// beyondFiniteComplexes serves groups that are finite though their chains are not, or says why it cannot.
func (h hochschild) beyondFiniteComplexes(ctx context.Context, degrees []int) ([]*module.Module, error) {
	r := h.bimodule.Algebra()
	if r.IsCommutative() && h.weight != nil {
		return h.cutFromWhole(ctx, degrees)
	}
	_, exterior, err := trivialResolution(ctx, r)
	if err != nil {
		return nil, err
	}
	if exterior != nil {
		invariants, err := invariantPart(ctx, h.bimodule)
		if err != nil {
			return nil, err
		}
		if invariants != nil {
			return hochschild{invariants, h.dual, h.weight}.modules(ctx, degrees)
		}
	}
	if h.weight != nil {
		return nil, fmt.Errorf("the part of weight %.100s of %s is not computed: %w",
			h.weight, h.name(), infiniteSpace{})
	}
	return nil, fmt.Errorf("over a noncommutative ring, %s is computed whole only where it is found to be finite, "+
		"and %w; ask for one weight, as a last argument", h.name(), pbw.ErrInfinite)
}

type infiniteSpace struct{}

func (infiniteSpace) Error() string {
	return "a weight space of the bimodule that its complex meets is infinite-dimensional"
}

func (infiniteSpace) Unwrap() error { return pbw.ErrInfinite }

// check refuses a ring whose bar complex need not be a projective resolution over R ⊗ R^op. It is one if R is
// free over the coefficients modulo a constant. Its standard monomials are a basis
// if each other leading coefficient is a unit.
func (h hochschild) check(ctx context.Context) error {
	r := h.bimodule.Algebra()
	switch {
	case r == nil:
		return errors.New("the bimodule is nil")
	case r.ActsOnCoefficients():
		return fmt.Errorf("%s needs coefficients that commute with the variables", h.name())
	case r.IsLocal() && h.weight != nil:
		return errors.New("a local ring has no weights")
	}
	for i := range r.Ideal().Rows() {
		g := r.Ideal().At(i, 0)
		coefficients, err := g.Coefficients()
		if err != nil {
			return err
		}
		if _, err := coefficients[0].Inv(ctx); err != nil && !g.IsConstant() {
			return fmt.Errorf("%s is computed for a ring that is free over its coefficients, "+
				"and the relation %.100s has a leading coefficient that is no unit", h.name(), g)
		}
	}
	return nil
}

// methods lists the one to take, and then any that verifies it. That over R ⊗ R^op also verifies itself, as a Tor.
func (h hochschild) methods(ctx context.Context) ([]method, error) {
	r := h.bimodule.Algebra()
	general := method{"the enveloping algebra", h.overEnveloping}
	if r.IsCommutative() && h.weight == nil {
		methods := []method{{"a resolution of the diagonal", h.onDiagonal}, general}
		if r.Ideal().Rows() == 0 { // That resolution is Koszul's, whose maps vanish on the diagonal.
			return methods, nil
		}
		space, err := writtenOut(ctx, h.bimodule.Left())
		if space != nil {
			slices.Reverse(methods)
		}
		return methods, err
	}
	adjoint, err := h.adjointMethod(ctx)
	if adjoint == nil {
		return []method{general}, err
	}
	return []method{*adjoint, general}, nil
}

func (h hochschild) verify(ctx context.Context, methods []method, degrees []int, modules []*module.Module) error {
	report := pbw.OptionsOf(ctx).Verify
	if report == nil || len(methods) == 1 {
		return nil
	}
	ctx = unverified(ctx)
	others, err := methods[1].run(ctx, degrees)
	if errors.Is(err, pbw.ErrInfinite) {
		return fmt.Errorf("%w: no second route to %s applies", pbw.ErrVerification, h.name())
	}
	if err != nil {
		return err
	}
	c := comparison{h.name() + " by " + methods[0].name, methods[1].name, report}
	for i, m := range modules {
		if err := m.Present(ctx); err != nil {
			return err
		}
		if err := c.compare(ctx, &Group{degree: degrees[i], module: m}, &Group{module: others[i]}); err != nil {
			return err
		}
	}
	return nil
}

// cutFromWhole takes weight spaces of the modules over a commutative ring. They may be finite where the chains are not.
func (h hochschild) cutFromWhole(ctx context.Context, degrees []int) ([]*module.Module, error) {
	modules, err := hochschild{bimodule: h.bimodule, dual: h.dual}.modules(ctx, degrees)
	for i := 0; i < len(modules) && err == nil; i++ {
		modules[i], err = modules[i].WeightSpace(ctx, *h.weight)
	}
	if err != nil {
		return nil, err
	}
	return modules, nil
}
