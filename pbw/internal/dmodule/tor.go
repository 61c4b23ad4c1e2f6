package dmodule

import (
	"context"
	"math/big"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
)

// A right module is a left one through the transposition x ↦ x, ∂ ↦ -∂. For two left modules,
// Tor is then the homology of the commuting operators x - y and ∂x + ∂y on their external product.

// Tor returns the dimensions of Tor(a transposed, b) of two holonomic modules, in at least one degree.
func Tor(ctx context.Context, a, b Module, degrees []int) []int {
	for _, pair := range [][2]Module{{a, b}, {b, a}} {
		if images := pair[1].pointCoordinates(ctx, pair[1].transposedPoint); images != nil {
			return pair[0].changed(ctx, images).AtOrigin(ctx, degrees)
		}
	}
	return torOnDiagonal(ctx, a, b, degrees)
}

// torOnDiagonal is Tor without a shortcut.
func torOnDiagonal(ctx context.Context, a, b Module, degrees []int) []int {
	n, ranks := a.Pairs, [2]int{a.Relations.Cols, b.Relations.Cols}
	d := New(a.Coefficients, 2*n, 0)
	// With u = x - y, v = ∂x + ∂y, ∂u = ∂x and ∂v = -y, the pairs of d are those of u and then those of v.
	first, second := make([]engine.Poly, 2*n), make([]engine.Poly, 2*n)
	for i := range n {
		first[i] = d.minus(d.X(i), d.D(n+i))
		first[n+i] = d.D(i)
		second[i] = d.Negative(d.D(n + i))
		second[n+i] = d.minus(d.X(n+i), d.D(i))
	}
	ofA, ofB := a.Prepared(ctx).generators(ctx), b.Prepared(ctx).generators(ctx)
	rowsOfA, rowsOfB := d.Substituted(ctx, ofA.rows, first), d.Substituted(ctx, ofB.rows, second)

	// The two bases together are one of the product, and a linear change keeps every degree, and so the series.
	product := generators{series: productOf(ofA.series, ofB.series)}
	for j := range ranks[1] {
		product.rows = append(product.rows, engine.Relabelled(rowsOfA, func(i int) int { return i*ranks[1] + j })...)
	}
	for i := range ranks[0] {
		product.rows = append(product.rows, engine.Shifted(rowsOfB, i*ranks[1])...)
	}
	m := d.Coker(ranks[0]*ranks[1], product.rows)
	return m.filterFrom(ctx, product, d.orders(mono.Ones(2*n))).homologyAtOrigin(ctx, degrees)
}

func productOf(a, b mono.Numerator) mono.Numerator {
	product := mono.Numerator{}
	for i, c := range a {
		for j, d := range b {
			product.AddShifted(mono.Numerator{j: new(big.Int).Mul(c, d)}, i, 1)
		}
	}
	return product
}

// ExtIntoPoint returns the dimensions of Ext(m, n) if n is the polynomials in some coordinates, and else nil.
//
// There Hom(F, n) is filtered by the degree of the polynomials, for a resolution
// F that is adapted to a negative weight. The b-function for that weight bounds
// the degrees with cohomology, and between them it is the dual of F modulo the x.
func ExtIntoPoint(ctx context.Context, m, n Module, degrees []int) []int {
	images := n.pointCoordinates(ctx, func(p engine.Poly) engine.Poly { return p })
	if images == nil {
		return nil
	}
	pairs := linear.UpTo(m.Pairs)
	images = engine.Entries(m.Substituted(ctx, engine.Column(images), m.Fourier(pairs)))
	return m.changed(ctx, images).along(ctx, pairs, -1).homologyAtOrigin(ctx, degrees)
}

// A point is a cyclic module whose relations are v_i + p_i, which commute. Here each pair has one v, and the p are
// polynomials in the partners of the v. The polynomials, δ, and exp(f) for a polynomial f are points.
// In coordinates where those relations are the x, the module is δ, and its resolution is Koszul's.

// pointCoordinates returns the images of the variables in coordinates
// whose x are the relations, each passed through a function. It returns nil if m is no point.
func (m Module) pointCoordinates(ctx context.Context, through func(engine.Poly) engine.Poly) []engine.Poly {
	if m.Relations.Cols != 1 {
		return nil
	}
	for _, rows := range [][]engine.Vec{m.Relations.Rows, m.basis(ctx)} {
		relations := engine.Entries(engine.Mapped(rows, through))
		if solved := m.solvedVariables(relations); solved != nil && m.commute(ctx, relations) {
			return m.coordinatesOf(ctx, relations, solved)
		}
	}
	return nil
}

// transposedPoint is the transposition on terms without a whole pair. A relation with any other is none of a point.
func (d *Algebra) transposedPoint(p engine.Poly) engine.Poly {
	terms := make([]engine.Poly, p.Len())
	for k := range terms {
		terms[k] = d.Engine.Term(d.Engine.Coefficient(p, k), p.Exps(k))
		if mono.Total(p.Exps(k)[d.Pairs:])%2 == 1 {
			terms[k] = d.Negative(terms[k])
		}
	}
	return d.Engine.Sum(terms)
}

// solvedVariables returns the v of each relation, or nil.
func (d *Algebra) solvedVariables(relations []engine.Poly) (solved []int) {
	if len(relations) != d.Pairs {
		return nil
	}
	uses := make([]int, d.Vars())
	for _, p := range relations {
		for k := range p.Len() {
			for v, e := range p.Exps(k) {
				uses[v] += int(e)
			}
		}
	}
	taken := make([]bool, d.Pairs)
	for _, p := range relations {
		chosen := -1
		for k := range p.Len() {
			v := mono.FirstVariable(p.Exps(k))
			if mono.Total(p.Exps(k)) == 1 && uses[v] == 1 && !taken[v%d.Pairs] {
				chosen = v
			}
		}
		if chosen < 0 {
			return nil
		}
		taken[chosen%d.Pairs] = true
		solved = append(solved, chosen)
	}
	return solved
}

func (d *Algebra) commute(ctx context.Context, elements []engine.Poly) bool {
	for i, p := range elements {
		for _, q := range elements[:i] {
			if !d.Engine.Equal(d.Product(ctx, p, q), d.Product(ctx, q, p)) {
				return false
			}
		}
	}
	return true
}

// coordinatesOf makes an x of each relation, once it is monic in its v, and a ∂ of the partner of v, up to its sign.
func (d *Algebra) coordinatesOf(ctx context.Context, relations []engine.Poly, solved []int) []engine.Poly {
	partners := make([]engine.Poly, d.Vars())
	for _, v := range solved {
		i := v % d.Pairs
		if v == i {
			partners[d.Pairs+i] = d.D(i)
		} else {
			partners[i] = d.Negative(d.D(i))
		}
	}
	images := slices.Clone(partners)
	for k, v := range solved {
		inverse, _ := d.Engine.Inv(d.Engine.Derivative(relations[k], v))
		rest := d.minus(d.Engine.Scale(inverse, relations[k]), d.Variable(v))
		images[v] = d.minus(d.X(v%d.Pairs), d.Image(ctx, rest, partners))
	}
	return images
}
