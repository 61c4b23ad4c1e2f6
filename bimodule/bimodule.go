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
	twisted            bool // some generator does not commute with the algebra
	opposite           atomic.Pointer[Bimodule]
}

// Quotient returns R^m modulo the two-sided span of the rows of a.
func Quotient(ctx context.Context, a pbw.Matrix) (*Bimodule, error) {
	if r := a.Algebra(); r != nil && r.IsCommutative() {
		return FromModule(module.Coker(a))
	}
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
	return &Bimodule{left: module.Coker(a)}, nil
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
	relations := ambient.left.Relations()
	if !centralizing {
		if a, err = leftGenerators(ctx, a, relations); err != nil {
			return nil, err
		}
	}
	inclusion, err := ambient.left.Submodule(ctx, a)
	if err != nil {
		return nil, err
	}
	return &Bimodule{left: inclusion.Source(), twisted: !centralizing, generators: a, modulo: relations}, nil
}

func ambientOf(ctx context.Context, a pbw.Matrix, modulo []pbw.Matrix) (*Bimodule, error) {
	none, err := a.SelectRows()
	if err != nil {
		return nil, err
	}
	if none, err = pbw.Stack(none, modulo...); err != nil {
		return nil, err
	}
	return Quotient(ctx, none)
}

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
	sum := &Bimodule{}
	for _, b := range append([]*Bimodule{first}, others...) {
		rows, relations, err := b.Generators()
		if err != nil {
			return nil, err
		}
		lefts, generators, modulo = append(lefts, b.left), append(generators, rows), append(modulo, relations)
		sum.twisted = sum.twisted || b.twisted
	}
	left, err := module.DirectSum(lefts[0], lefts[1:]...)
	if err != nil {
		return nil, err
	}
	sum.left = left.Module
	if sum.generators, err = pbw.Diagonal(generators[0], generators[1:]...); err != nil {
		return nil, err
	}
	sum.modulo, err = pbw.Diagonal(modulo[0], modulo[1:]...)
	return sum, err
}

// Generators returns those of the left module as rows of a free bimodule, and
// the two-sided span that they are taken modulo.
func (b *Bimodule) Generators() (generators, modulo pbw.Matrix, err error) {
	if b != nil && b.generators.Algebra() != nil {
		return b.generators, b.modulo, nil
	}
	generators, err = b.Algebra().Identity(b.Left().Generators())
	return generators, b.Left().Relations(), err
}

// Left returns the bimodule as a left module.
func (b *Bimodule) Left() *module.Module {
	if b == nil {
		return nil
	}
	return b.left
}

// Algebra returns the algebra that acts.
func (b *Bimodule) Algebra() *pbw.Algebra { return b.Left().Algebra() }
