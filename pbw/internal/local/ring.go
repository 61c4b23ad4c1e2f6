// Package local computes in a commutative ring R at a maximal ideal m, by the bases
// of R alone (Barakat and Lange-Hegermann, Lemma 4.3 and Proposition 4.5).
//
// Localization is exact, so syzygies are those over R. By Nakayama's lemma, a submodule
// B lies in A locally exactly when it lies in A + m·B over R. Denominators are units, so
// they change neither spans nor syzygies, and most functions here take numerators.
package local

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
)

// Ring is the ring of a maximal ideal, at that ideal. It is [linear.Computable].
type Ring struct {
	Maximal linear.Matrix
}

// timesMaximal returns generators of m times the span of a.
func (l Ring) timesMaximal(ctx context.Context, a linear.Matrix) linear.Matrix {
	return l.Maximal.Repeat(len(a.Rows)).Times(ctx, a)
}

// AreUnits reports of each element whether it lies outside the maximal ideal.
func (l Ring) AreUnits(ctx context.Context, polys []engine.Poly) (units []bool) {
	for _, residue := range l.Maximal.Remainders(ctx, engine.Column(polys)) {
		units = append(units, len(residue) > 0)
	}
	return units
}

// Contains reports whether the span of a holds every row of b.
func (l Ring) Contains(ctx context.Context, a, b linear.Matrix) bool {
	if b.IsZero() {
		return true
	}
	if near, short := l.nearPoint(ctx, a); short {
		return near.Contains(ctx, b)
	}
	if a.Span.Weight() > 0 {
		b = b.Select(engine.NonzeroAt(a.Remainders(ctx, b.Rows))...)
	}
	return b.IsZero() || a.Stack(l.timesMaximal(ctx, b)).Contains(ctx, b)
}

// Syzygies returns generators of the rows X with X·a in the span of modulo.
func (l Ring) Syzygies(ctx context.Context, a, modulo linear.Matrix) linear.Matrix {
	if a.IsZero() {
		return a.Syzygies(ctx, modulo)
	}
	syzygies := a.Syzygies(ctx, l.simplest(ctx, modulo))
	linear.Verify(ctx, "syzygies multiply to zero", func(plain context.Context) bool {
		return l.Contains(plain, modulo, syzygies.Times(plain, a))
	})
	return syzygies
}

// Needed keeps the rows that are independent modulo m times their span.
func (l Ring) Needed(ctx context.Context, a, modulo linear.Matrix) (needed []int) {
	candidates := engine.NonzeroAt(a.Rows)
	if len(candidates) == 0 {
		return nil
	}
	modulo = l.simplest(ctx, modulo)
	whole, short := l.nearPoint(ctx, a.Stack(modulo))
	if !short {
		candidates = a.Needed(ctx, modulo)
		whole = a.Select(candidates...)
	}
	span := modulo.Stack(l.timesMaximal(ctx, whole))
	for _, i := range candidates {
		if row := a.Select(i); !span.Contains(ctx, row) {
			needed = append(needed, i)
			span = span.Stack(row)
		}
	}
	return needed
}

// Solve returns an X with X·a - b in the span of modulo, or else a row of b that has none.
// Where there is no solution y over R, b = y·a + z·b with z in m gives the solution y/(1 - z).
func (l Ring) Solve(ctx context.Context, a, b Fractions, modulo linear.Matrix) (x Fractions, unsolved []int) {
	r, count := a.Ring, len(a.Rows)
	modulo = l.simplest(ctx, modulo)
	global, left := a.Solve(ctx, b.Matrix, modulo)
	rows, dens := slices.Clone(global.Rows), make([]engine.Poly, len(global.Rows))
	for _, i := range left {
		row := b.Select(i)
		both, failed := a.Stack(l.timesMaximal(ctx, row)).Solve(ctx, row, modulo)
		if len(failed) > 0 {
			return x, []int{i}
		}
		z := r.Matrix(len(l.Maximal.Rows), engine.Shifted(both.Rows, -count)).Times(ctx, l.Maximal)
		rows[i] = slices.DeleteFunc(slices.Clone(both.Rows[0]), func(e engine.Entry) bool { return e.Col >= count })
		dens[i] = r.Engine.Sum([]engine.Poly{r.One(), r.Negative(z.Rows[0].At(0))})
	}
	den, factors := CommonDenominator(ctx, r, dens)
	for i := range rows {
		rows[i] = Scaled(ctx, r, DenominatorProduct(ctx, r, factors[i], a.Den), rows[i:i+1])[0]
	}
	return l.LowestTerms(ctx, Fractions{r.Matrix(count, rows), DenominatorProduct(ctx, r, den, b.Den)}), nil
}
