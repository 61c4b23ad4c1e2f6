package pbw

import (
	"context"
	"encoding/binary"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/work"
)

// Representation is a module that is finitely generated over the coefficients,
// written out as matrices over [Algebra.Scalars].
type Representation struct {
	module    Matrix // the relations over the algebra
	basis     Matrix
	positions map[termKey]int
	relations Matrix

	acting        *Algebra
	endomorphisms []Matrix // by variable of acting, unless that is the module's own algebra
}

type termKey struct {
	col  int
	exps string
}

func keyOf(col int, exps []int32) termKey {
	packed := make([]byte, 0, 64)
	for _, e := range exps {
		packed = binary.AppendUvarint(packed, uint64(e))
	}
	return termKey{col, string(packed)}
}

// NewRepresentation writes out the cokernel of a matrix. If that is not finitely
// generated over the coefficients, the error is [ErrInfinite].
func NewRepresentation(ctx context.Context, relations Matrix) (v *Representation, err error) {
	defer fault.Catch(&err)
	r := relations.r
	if r.check(); r.IsLocal() {
		refuse("a module over a local ring has no basis of monomials; ask for its length")
	}
	corners := relations.corners(ctx, r.weights)
	monic := byColumn(corners, relations.cols, r.isUnit)
	if dim, count := r.growth(ctx, monic); dim > 0 {
		return nil, ErrInfinite
	} else if !count.IsInt64() || count.Int64() > maxRank {
		return nil, fault.Limit("a basis has at most %d elements, and this one would have %s", maxRank, count)
	}
	var basis, torsion []engine.Vec
	one := r.one()
	for col, ideal := range monic {
		mono.Outside(ideal, len(r.variables), func(exps []int32) {
			work.Check(ctx)
			basis = append(basis, engine.Single(col, r.engine.Term(one, exps)))
		})
	}
	order := r.workingOrder()
	slices.SortFunc(basis, func(u, v engine.Vec) int {
		return order.CompareTerms(u[0].Exps(0), int32(u[0].Col), v[0].Exps(0), int32(v[0].Col))
	})
	v = &Representation{module: relations, basis: r.matrix(relations.cols, basis), positions: map[termKey]int{}, acting: r}
	for i, term := range basis {
		v.positions[keyOf(term[0].Col, term[0].Exps(0))] = i
	}
	// Where c·t reduces although t does not, that reduction is a relation.
	for _, c := range slices.DeleteFunc(corners, func(c corner) bool { return r.isUnit(c.coef) }) {
		for _, term := range basis {
			if term[0].Col == c.col && mono.Divides(c.exps, term[0].Exps(0)) {
				torsion = append(torsion, engine.Single(c.col, r.engine.Term(c.coef, term[0].Exps(0))))
			}
		}
	}
	v.relations = must(v.vectors(torsion).Sub(v.coordinates(ctx, torsion)))
	return v, nil
}

// Dim returns the number of basis elements.
func (v *Representation) Dim() int { return len(v.basis.rows) }

// Basis returns the standard terms, ascending. They generate the module over
// the coefficients, and are a basis of it if those are a field.
func (v *Representation) Basis() Matrix { return v.basis }

// Relations returns the relations among the basis elements. Over a field there are none.
func (v *Representation) Relations() Matrix { return v.relations }

// Coordinates writes elements of the module, given as rows, in the basis.
func (v *Representation) Coordinates(ctx context.Context, elements Matrix) (vectors Matrix, err error) {
	defer fault.Catch(&err)
	v.module.checkWidth(elements)
	return v.coordinates(ctx, elements.rows), nil
}

// Through returns the same space as a module over another algebra with the same
// coefficients, whose variables act by the given endomorphisms of the module.
// They must satisfy its relations. The right action of a bimodule is of this kind.
func (v *Representation) Through(s *Algebra, endomorphisms []Matrix) (w *Representation, err error) {
	defer fault.Catch(&err)
	v.module.r.own(endomorphisms...)
	if s.check(); !s.coefficients.Equal(v.acting.coefficients) || len(endomorphisms) != len(s.variables) || !areSquare(endomorphisms, v.module.cols) {
		refuse("an algebra over %s needs a %d×%[2]d matrix for each variable to act", v.acting.coefficients, v.module.cols)
	}
	w = new(*v)
	w.acting, w.endomorphisms = s, slices.Clone(endomorphisms)
	return w, nil
}

func areSquare(matrices []Matrix, size int) bool {
	return !slices.ContainsFunc(matrices, func(a Matrix) bool { return a.cols != size || len(a.rows) != size })
}

// action returns the matrix of a variable.
func (v *Representation) action(ctx context.Context, variable int) Matrix {
	r := v.module.r
	if v.endomorphisms != nil {
		return v.coordinates(ctx, r.engine.Mul(ctx, v.basis.rows, v.endomorphisms[variable].rows))
	}
	x := Poly{r: r, num: r.variable(variable)}.Matrix()
	return v.coordinates(ctx, r.engine.Mul(ctx, x.spread(v.Dim()).rows, v.basis.rows))
}

func (v *Representation) coordinates(ctx context.Context, rows []engine.Vec) Matrix {
	r := v.module.r
	return v.vectors(r.normalForms(ctx, r.workingOrder(), v.module.cols, v.module.workingBasis(ctx), rows))
}

// vectors writes combinations of standard terms as rows over the scalars.
func (v *Representation) vectors(rows []engine.Vec) Matrix {
	scalars := v.module.r.Scalars()
	vectors := make([]engine.Vec, len(rows))
	for i, row := range rows {
		for _, entry := range row {
			for k := range entry.Len() {
				vectors[i] = append(vectors[i], engine.Entry{Col: v.positions[keyOf(entry.Col, entry.Exps(k))], Poly: scalars.engine.Coefficient(entry.Poly, k)})
			}
		}
		slices.SortFunc(vectors[i], func(a, b engine.Entry) int { return a.Col - b.Col })
	}
	return scalars.matrix(v.Dim(), vectors)
}

// Blocks replaces each entry g of a by the square matrix of multiplication by g,
// whose k-th row holds g times the k-th basis element. That map must be linear,
// so the variables may not act on the coefficients.
func (v *Representation) Blocks(ctx context.Context, a Matrix) (blocks Matrix, err error) {
	defer fault.Catch(&err)
	r, dim := v.acting, v.Dim()
	if r.own(a); r.ActsOnCoefficients() {
		refuse("the variables act on the coefficients, so multiplication is not linear over %s", r.coefficients)
	}
	checkShape(dim*len(a.rows), dim*a.cols)
	scalars := v.relations.r
	monomials := monomialActions{v, ctx, map[termKey]int{keyOf(0, r.exponents()): 0}, scalars.identity(dim).rows}
	var combinations []engine.Vec
	for _, p := range entries(a.rows) {
		var combination engine.Vec
		for k := range p.Len() {
			combination = append(combination, engine.Entry{Col: monomials.start(p.Exps(k)), Poly: scalars.engine.Coefficient(p, k)})
		}
		for k := range dim {
			combinations = append(combinations, shifted([]engine.Vec{combination}, k)[0])
		}
	}
	products := scalars.engine.Mul(ctx, combinations, monomials.stacked)
	blocks = scalars.matrix(dim*a.cols, make([]engine.Vec, dim*len(a.rows)))
	for i, row := range a.rows {
		for _, entry := range row {
			for k, product := range shifted(products[:dim], dim*entry.Col) {
				blocks.rows[dim*i+k] = append(blocks.rows[dim*i+k], product...)
			}
			products = products[dim:]
		}
	}
	return blocks, nil
}

// monomialActions stacks the matrices of monomials, each from that of a divisor.
type monomialActions struct {
	*Representation
	ctx     context.Context
	starts  map[termKey]int
	stacked []engine.Vec
}

// start returns the row at which the matrix of a monomial begins.
func (m *monomialActions) start(exps []int32) int {
	key := keyOf(0, exps)
	if start, known := m.starts[key]; known {
		return start
	}
	r := m.acting
	first := slices.IndexFunc(exps, func(e int32) bool { return e > 0 })
	var rows []engine.Vec
	if mono.Total(exps) == 1 {
		rows = m.action(m.ctx, first).rows
	} else {
		// A high power is halved, so that it costs few products.
		left := r.exponents()
		if left[first] = 1; exps[first] > 32 {
			left[first] = exps[first] / 2
		}
		inner, outer := m.start(mono.Colon(r.exponents(), exps, left)), m.start(left)
		rows = m.relations.r.engine.Mul(m.ctx, m.stacked[inner:inner+m.Dim()], m.stacked[outer:outer+m.Dim()])
	}
	m.starts[key], m.stacked = len(m.stacked), append(m.stacked, rows...)
	return m.starts[key]
}
