package pbw

import (
	"context"
	"math/big"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/frame"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/work"
)

// Hypothesis: f and g are regular sequences of forms in a polynomial ring R, and f_j = Σ a_ji·g_i with no a_ji constant.
// Conclusion: over R/(f), the minimal resolution of R/(g) is an exterior algebra on e_i with d(e_i) = g_i, times
//             divided powers of y_j in level 2 with d(y_j) = Σ a_ji·e_i (Tate). Without any f that is Koszul's complex.

// tate is that resolution.
type tate struct {
	forms, cofactors Matrix // g and a, over R/(f)
	// levels lists the generators of each free module.
	levels [][]tateGenerator
}

type tateGenerator struct {
	exps   []int32 // of the e_i, and then of the y_j
	degree int64
}

// newTate returns nil unless the hypothesis holds. The ideal is f, and the generator of R/(g) has a degree.
func newTate(ctx context.Context, forms, ideal Matrix, degree, length int) *tate {
	r := forms.r
	if forms.cols != 1 || !r.IsCommutative() {
		return nil
	}
	lifted := forms
	if r.ideal != nil {
		lifted = r.ambient.matrix(1, forms.rows)
	}
	if !lifted.isRegularSequence(ctx) || !ideal.isRegularSequence(ctx) || !lifted.contains(ctx, ideal) {
		return nil
	}
	cofactors := must(Solve(ctx, lifted, ideal))
	if cofactors.hasConstantEntry() {
		return nil
	}
	t := &tate{forms: forms, cofactors: r.entered(ctx, len(forms.rows), cofactors.rows)}
	if ideal.IsZero() {
		length = min(length, len(forms.rows))
	}
	t.list(ctx, slices.Concat(forms.formDegrees(), ideal.formDegrees()), int64(degree), length)
	return t
}

func (a Matrix) hasConstantEntry() bool {
	return slices.ContainsFunc(engine.Entries(a.rows), engine.Poly.IsConstant)
}

// formDegrees takes a homogeneous column without a zero.
func (a Matrix) formDegrees() (degrees []int64) {
	for _, row := range a.rows {
		degrees = append(degrees, mono.Weigh(a.r.weights, row[0].Exps(0)))
	}
	return degrees
}

// isRegularSequence takes forms of positive degrees d_i. They are one exactly when
// the Hilbert series of their quotient has the numerator ∏(1 - t^d_i).
func (a Matrix) isRegularSequence(ctx context.Context) bool {
	if len(a.rows) > len(a.r.variables) || len(engine.NonzeroAt(a.rows)) < len(a.rows) {
		return false
	}
	difference := mono.Numerator{0: big.NewInt(1)}
	for _, degree := range a.formDegrees() {
		product := mono.Numerator{}
		product.AddShifted(difference, 0, 1)
		product.AddShifted(difference, degree, -1)
		difference = product
	}
	var leads [][]int32
	for _, t := range a.r.leadsOf(a.numerators().WorkingBasis(ctx)) {
		leads = append(leads, t.Exps)
	}
	difference.AddShifted(mono.Hilbert(ctx, leads, a.r.weights), 0, -1)
	return len(difference) == 0
}

// list adjoins one symbol after another. An e multiplies the generators
// from before it, and a y also those that it has made itself.
func (t *tate) list(ctx context.Context, symbols []int64, degree int64, length int) {
	t.levels = make([][]tateGenerator, length+1)
	t.levels[0] = []tateGenerator{{make([]int32, len(symbols)), degree}}
	raise := func(symbol, from, to int) {
		checkShape(len(t.levels[from])+len(t.levels[to]), 0)
		for _, g := range t.levels[from] {
			work.Check(ctx)
			exps := slices.Clone(g.exps)
			exps[symbol]++
			t.levels[to] = append(t.levels[to], tateGenerator{exps, g.degree + symbols[symbol]})
		}
	}
	for e := range t.forms.rows {
		for k := length; k > 0; k-- {
			raise(e, k-1, k)
		}
	}
	for y := len(t.forms.rows); y < len(symbols); y++ {
		for k := 2; k <= length; k++ {
			raise(y, k-2, k)
		}
	}
}

func (t *tate) ends() bool { return len(t.cofactors.rows) == 0 && len(t.levels) > len(t.forms.rows) }

func (t *tate) betti(context.Context) (betti frame.Betti, complete bool) {
	for k, level := range t.levels {
		for _, g := range level {
			betti.Add(k, g.degree, 1)
		}
	}
	return betti, t.ends()
}

func (t *tate) maps(ctx context.Context) (maps []Matrix, complete bool) {
	r := t.forms.r
	for k, level := range t.levels[1:] {
		columns := map[engine.TermKey]int{}
		for i, g := range t.levels[k] {
			columns[engine.KeyOf(0, g.exps)] = i
		}
		rows := make([]engine.Vec, len(level))
		for i, g := range level {
			work.Check(ctx)
			rows[i] = t.boundary(slices.Clone(g.exps), columns)
		}
		maps = append(maps, r.matrix(len(t.levels[k]), rows))
	}
	return maps, t.ends()
}

// boundary returns that of a generator. An e that leaves or enters passes those before it.
func (t *tate) boundary(exps []int32, columns map[engine.TermKey]int) (row engine.Vec) {
	negative := false
	add := func(p engine.Poly) {
		if negative {
			p = t.forms.r.engine.Neg(p)
		}
		row = append(row, engine.Single(columns[engine.KeyOf(0, exps)], p)...)
	}
	powers := exps[len(t.forms.rows):]
	for e, form := range t.forms.rows {
		if exps[e] == 1 {
			exps[e] = 0
			add(form[0].Poly)
			exps[e] = 1
			negative = !negative
			continue
		}
		exps[e] = 1
		for y, cofactors := range t.cofactors.rows {
			if powers[y] > 0 {
				powers[y]--
				add(cofactors.At(e))
				powers[y]++
			}
		}
		exps[e] = 0
	}
	engine.SortByColumn(row)
	return row
}
