package pbw

import (
	"context"
	"encoding/binary"
	"slices"
	"sync/atomic"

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
	actions   []atomic.Pointer[Matrix] // by variable, once needed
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
	v = &Representation{module: relations, basis: r.matrix(relations.cols, basis), positions: map[termKey]int{}, actions: make([]atomic.Pointer[Matrix], len(r.variables))}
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

// action returns the matrix of a variable.
func (v *Representation) action(ctx context.Context, variable int) Matrix {
	if v.actions[variable].Load() == nil {
		r := v.module.r
		x := Poly{r: r, num: r.variable(variable)}.Matrix()
		v.actions[variable].Store(new(v.coordinates(ctx, r.engine.Mul(ctx, x.spread(v.Dim()).rows, v.basis.rows))))
	}
	return *v.actions[variable].Load()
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
