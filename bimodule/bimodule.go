// Package bimodule builds the bimodules that Tor and Ext take: subquotients of
// R^m, where R acts on both sides of each entry.
//
// Each is finitely presented as a left module, and the right action of an
// element g is a matrix on its generators. For R^m/L that matrix is g·I, the
// case of García Román and García Román; for a two-sided ideal it need not be.
package bimodule

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// Bimodule is a subquotient of a free bimodule.
type Bimodule struct {
	left *module.Module
	// The generators are rows of a free bimodule, taken modulo a two-sided span.
	// Both are left unset for a quotient.
	generators, modulo pbw.Matrix
	ambient            pbw.Grading // of that free bimodule
	twisted            bool        // some generator does not commute with the algebra
	opposite           atomic.Pointer[Bimodule]
}

// Quotient returns R^m modulo the two-sided span of the rows of a. It infers degrees as [module.Coker] does.
func Quotient(ctx context.Context, a pbw.Matrix) (*Bimodule, error) {
	return quotient(ctx, a, a.Algebra().FreeGrading(a.Cols()))
}

func quotient(ctx context.Context, a pbw.Matrix, g pbw.Grading) (*Bimodule, error) {
	free, err := Free(a.Algebra(), a.Cols())
	if err != nil {
		return nil, err
	}
	// Rows with central entries span the same on the left as on both sides.
	central, err := free.centralizes(ctx, a)
	if err == nil && !central {
		a, err = pbw.TwoSidedBasis(ctx, a)
	}
	if err != nil {
		return nil, err
	}
	return &Bimodule{left: module.New(a, g)}, nil
}

// Free returns R^rank.
func Free(r *pbw.Algebra, rank int) (*Bimodule, error) {
	free, err := module.Free(r, rank)
	if err != nil {
		return nil, err
	}
	return &Bimodule{left: free}, nil
}

// FromModule returns a module over a commutative ring, with the same action on both sides.
func FromModule(m *module.Module) (*Bimodule, error) {
	if r := m.Algebra(); r == nil || !r.IsCommutative() {
		return nil, errors.New("over a noncommutative ring a left module has no right action, so it is no bimodule")
	}
	return &Bimodule{left: m}, nil
}

// Span returns the sub-bimodule that the rows of a generate in R^m, modulo the
// two-sided span of any further matrices. If the rows are centralizing they are
// its generators as a left module. Otherwise it takes more.
func Span(ctx context.Context, a pbw.Matrix, modulo ...pbw.Matrix) (*Bimodule, error) {
	ambient, err := ambientOf(ctx, a, modulo)
	if err != nil {
		return nil, err
	}
	centralizing, err := ambient.centralizes(ctx, a)
	if err != nil {
		return nil, err
	}
	if !centralizing {
		a, err = leftGenerators(ctx, a, ambient.left.Relations())
		if err != nil {
			return nil, err
		}
	}
	return ambient.sub(ctx, a, !centralizing)
}

// sub returns the sub-bimodule of a quotient that rows generate as a left module.
func (b *Bimodule) sub(ctx context.Context, generators pbw.Matrix, twisted bool) (*Bimodule, error) {
	inclusion, err := b.left.Submodule(ctx, generators)
	if err != nil {
		return nil, err
	}
	return &Bimodule{
		left:       inclusion.Source(),
		generators: generators,
		modulo:     b.left.Relations(),
		ambient:    b.left.Grading(),
		twisted:    twisted,
	}, nil
}

func ambientOf(ctx context.Context, a pbw.Matrix, modulo []pbw.Matrix) (*Bimodule, error) {
	none, err := a.SelectRows()
	if err != nil {
		return nil, err
	}
	relations, err := pbw.Stack(none, modulo...)
	if err != nil {
		return nil, err
	}
	return Quotient(ctx, relations)
}

// leftGenerators returns rows whose left span is the two-sided span of a, modulo a left span inside it.
func leftGenerators(ctx context.Context, a, modulo pbw.Matrix) (pbw.Matrix, error) {
	both, err := pbw.Stack(a, modulo)
	if err != nil {
		return both, err
	}
	basis, err := pbw.TwoSidedBasis(ctx, both)
	if err != nil {
		return basis, err
	}
	return basis.Trimmed(ctx, modulo)
}

// IsCentralizing reports whether each row of a commutes with the whole algebra,
// modulo the two-sided span of any further matrices.
func IsCentralizing(ctx context.Context, a pbw.Matrix, modulo ...pbw.Matrix) (bool, error) {
	ambient, err := ambientOf(ctx, a, modulo)
	if err != nil {
		return false, err
	}
	return ambient.centralizes(ctx, a)
}

func (b *Bimodule) centralizes(ctx context.Context, rows pbw.Matrix) (bool, error) {
	r := b.Algebra()
	if r.IsCommutative() {
		return true, nil
	}
	for _, name := range slices.Concat(r.Variables(), r.Coefficients().Parameters()) {
		x, err := r.Var(name)
		if err != nil {
			return false, err
		}
		before, err := rows.LeftScale(ctx, x)
		if err != nil {
			return false, err
		}
		after, err := rightScale(ctx, rows, x.Matrix())
		if err != nil {
			return false, err
		}
		commutator, err := before.Sub(after)
		if err != nil {
			return false, err
		}
		if commutes, err := pbw.Contains(ctx, b.left.Relations(), commutator); !commutes {
			return false, err
		}
	}
	return true, nil
}

// rightScale returns rows·g for a matrix g of one entry.
func rightScale(ctx context.Context, rows, g pbw.Matrix) (pbw.Matrix, error) {
	scalar, err := g.Spread(rows.Cols())
	if err != nil {
		return scalar, err
	}
	return rows.Mul(ctx, scalar)
}

// DirectSum returns the sum of the bimodules, on the generators of each in turn.
func DirectSum(first *Bimodule, others ...*Bimodule) (*Bimodule, error) {
	var lefts []*module.Module
	var generators, modulo []pbw.Matrix
	var ambients []pbw.Grading
	sum := &Bimodule{}
	for _, b := range append([]*Bimodule{first}, others...) {
		rows, relations, err := b.Generators()
		if err != nil {
			return nil, err
		}
		lefts = append(lefts, b.left)
		generators = append(generators, rows)
		modulo = append(modulo, relations)
		ambients = append(ambients, b.ambientGrading())
		sum.twisted = sum.twisted || b.twisted
	}
	left, err := module.DirectSum(lefts[0], lefts[1:]...)
	if err != nil {
		return nil, err
	}
	sum.left = left.Module
	sum.ambient = ambients[0].Sum(ambients[1:]...)
	sum.generators, err = pbw.Diagonal(generators[0], generators[1:]...)
	if err != nil {
		return nil, err
	}
	sum.modulo, err = pbw.Diagonal(modulo[0], modulo[1:]...)
	return sum, err
}

// Generators returns those of the left module as rows of a free bimodule, and
// the two-sided span that they are taken modulo.
func (b *Bimodule) Generators() (generators, modulo pbw.Matrix, err error) {
	if !b.isQuotient() {
		return b.generators, b.modulo, nil
	}
	generators, err = b.Algebra().Identity(b.Left().Generators())
	return generators, b.Left().Relations(), err
}

func (b *Bimodule) isQuotient() bool { return b == nil || b.generators.Algebra() == nil }

// ambientGrading returns that of the free bimodule in which [Bimodule.Generators] lie.
func (b *Bimodule) ambientGrading() pbw.Grading {
	if b.isQuotient() {
		return b.left.Grading()
	}
	return b.ambient
}

// WithGrading returns the same bimodule, graded by way of the free bimodule in which its
// [Bimodule.Generators] lie. Like [module.New], it carries the parts of g that they and their
// relations respect. Homogeneous rows stay so when multiplied on the right, so both actions are graded.
func (b *Bimodule) WithGrading(g pbw.Grading) *Bimodule {
	if b.isQuotient() {
		return &Bimodule{left: module.New(b.Left().Relations(), g)}
	}
	ambient := g.Fit(b.modulo)
	return &Bimodule{
		left:       module.New(b.left.Relations(), ambient.Rows(b.generators)),
		generators: b.generators,
		modulo:     b.modulo,
		ambient:    ambient,
		twisted:    b.twisted,
	}
}

// Left returns the bimodule as a left module, which carries its grading.
func (b *Bimodule) Left() *module.Module {
	if b == nil {
		return nil
	}
	return b.left
}

// Algebra returns the algebra that acts.
func (b *Bimodule) Algebra() *pbw.Algebra { return b.Left().Algebra() }
