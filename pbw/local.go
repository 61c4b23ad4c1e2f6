package pbw

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
)

// A commutative ring R at a maximal ideal m is computable by the bases of R
// alone (Barakat and Lange-Hegermann, Lemma 4.3 and Proposition 4.5).
// Localization is exact, so syzygies are those over R. By Nakayama's lemma, a
// submodule B lies in A locally exactly when it lies in A + m·B over R.

// timesMaximal returns, over the global ring, generators of m times the span of a.
func (a Matrix) timesMaximal(ctx context.Context) Matrix {
	global := a.r.global
	return must(a.r.maximal.Repeat(len(a.rows))).times(ctx, global.matrix(a.cols, a.rows))
}

// Numerators returns a matrix over a local ring without its common denominator,
// over the global ring. It returns any other matrix as it is.
func (a Matrix) Numerators() Matrix {
	if a.r != nil {
		a.r, a.den = a.r.global, engine.Poly{}
	}
	return a
}

func (a Matrix) containsLocally(ctx context.Context, b Matrix) bool {
	if b.IsZero() {
		return true
	}
	if near, short := a.nearPoint(ctx); short {
		return near.contains(ctx, b.Numerators())
	}
	if a.span.weight() > 0 {
		b = b.with(b.cols, pick(b.rows, nonzeroAt(a.remainders(ctx, b.rows))))
	}
	return b.IsZero() || a.Numerators().stack(b.timesMaximal(ctx)).contains(ctx, b.Numerators())
}

func nonzeroAt(rows []engine.Vec) []int {
	return slices.DeleteFunc(upTo(len(rows)), func(i int) bool { return len(rows[i]) == 0 })
}

// solveLocally finishes a solution x of the numerators. For a row b that was left
// unsolved, b = y·a + z·b with z in m gives the solution y/(1 - z).
func (a Matrix) solveLocally(ctx context.Context, b, modulo, x Matrix, unsolved []int) (Matrix, []int) {
	r, count := a.r, len(a.rows)
	rows, dens := slices.Clone(x.rows), make([]engine.Poly, len(x.rows))
	for _, i := range unsolved {
		row := b.with(b.cols, b.rows[i:i+1])
		y, failed := a.Numerators().stack(row.timesMaximal(ctx)).solve(ctx, row.Numerators(), modulo.Numerators())
		if len(failed) > 0 {
			return x, []int{i}
		}
		z := y.with(len(r.maximal.rows), shifted(y.rows, -count)).times(ctx, *r.maximal)
		rows[i] = slices.DeleteFunc(slices.Clone(y.rows[0]), func(e engine.Entry) bool { return e.Col >= count })
		dens[i] = r.difference(r.one(), z.rows[0].At(0))
	}
	den, factors := r.commonDenominator(dens)
	for i := range rows {
		rows[i] = r.scaledRows(ctx, r.denominatorProduct(factors[i], a.den), rows[i:i+1])[0]
	}
	x = r.matrix(count, rows)
	x.den = r.denominatorProduct(den, b.den)
	return x.withLowestTerms(ctx), nil
}

// neededLocally keeps the rows that are independent modulo m times their span.
func (a Matrix) neededLocally(ctx context.Context, modulo Matrix) (needed []int) {
	candidates := nonzeroAt(a.rows)
	if len(candidates) == 0 {
		return nil
	}
	modulo = modulo.simplest(ctx)
	whole, short := a.stack(modulo).nearPoint(ctx)
	if !short {
		candidates = a.needed(ctx, modulo)
		whole.rows = pick(a.rows, candidates)
	}
	span := modulo.Numerators().stack(a.with(a.cols, whole.rows).timesMaximal(ctx))
	for _, i := range candidates {
		if row := span.with(a.cols, a.rows[i:i+1]); !span.contains(ctx, row) {
			needed, span = append(needed, i), span.stack(row)
		}
	}
	return needed
}

func (r *Algebra) areUnits(ctx context.Context, polys []engine.Poly) (units []bool) {
	for _, residue := range r.maximal.remainders(ctx, column(polys)) {
		units = append(units, len(residue) > 0)
	}
	return units
}

// cancelLocally goes on with the units that are no coefficients, the shortest
// first. It does not divide: a row r becomes u·r - e·p, for a pivot u in row p.
func (c *Cancellation) cancelLocally(ctx context.Context) {
	r := c.rest.r
	for {
		row, pivot, found := c.rest.shortestUnit(ctx)
		if !found {
			return
		}
		// The generator in the pivot's column is minus the rest of its row, over the pivot.
		projection := Poly{r: r, num: pivot.Poly}.Matrix().spread(c.rest.cols).rows
		projection[pivot.Col] = mapped(c.rest.rows[row:row+1], r.negative)[0]
		without := func(col int) int {
			if col == pivot.Col {
				return -1
			}
			return col - min(1, col/(pivot.Col+1))
		}
		step := r.entered(ctx, c.rest.cols-1, relabelled(projection, without))
		rest := relabelled(c.rest.rows, without)
		for i, other := range c.rest.rows {
			if other.At(pivot.Col).Len() > 0 {
				rest[i] = r.matrix(c.rest.cols, []engine.Vec{other}).times(ctx, step).rows[0]
			}
		}
		if step.den = pivot.Poly; c.further != nil {
			step = c.further.times(ctx, step)
		}
		c.rest, c.further = r.matrix(step.cols, slices.Delete(rest, row, row+1)), &step
		c.rows, c.cols = slices.Delete(c.rows, row, row+1), slices.Delete(slices.Clone(c.cols), pivot.Col, pivot.Col+1)
	}
}

func (a Matrix) shortestUnit(ctx context.Context) (row int, pivot engine.Entry, found bool) {
	units := a.r.areUnits(ctx, entries(a.rows))
	for i := range a.rows {
		for _, entry := range a.rows[i] {
			if units[0] && (!found || entry.Len()*termsOf(a.rows[i]) < pivot.Len()*termsOf(a.rows[row])) {
				row, pivot, found = i, entry, true
			}
			units = units[1:]
		}
	}
	return row, pivot, found
}

// localDim is the height of m minus the grade, over the ambient ring. That ring
// is Gorenstein, and all its maximal ideals have the same height.
func (a Matrix) localDim(ctx context.Context) int {
	ambient := a.r.ambient
	smooth := ambient.at(ambient.matrix(1, a.r.maximal.workingBasis(ctx)))
	height := must(ambient.matrix(1, nil).CokernelDim(ctx))
	incoming := smooth.matrix(a.cols, nil) // the dual of the map before
	d := smooth.matrix(a.cols, slices.Concat(a.rows, a.r.idealRows(a.cols, false)))
	if d.contains(ctx, smooth.identity(a.cols)) {
		return -1
	}
	if _, short := a.nearPoint(ctx); short {
		return 0
	}
	for grade := 0; grade < height; grade++ {
		d = d.trimmed(ctx)
		dual := d.Transpose()
		if !incoming.contains(ctx, dual.syzygies(ctx, dual.sumOf(nil))) {
			return height - grade
		}
		incoming, d = dual, d.syzygies(ctx, d.sumOf(nil))
	}
	return 0
}
