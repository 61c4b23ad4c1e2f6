package pbw

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/finite"
	"pbwkit/pbw/internal/linear"
)

// Representation is a module that is finitely generated over the coefficients,
// written out as matrices over [Algebra.Scalars].
type Representation struct {
	basis, relations Matrix
	module           *finite.Module
}

// NewRepresentation writes out the cokernel of a matrix. If that is not finitely
// generated over the coefficients, the error is [ErrInfinite].
func NewRepresentation(ctx context.Context, relations Matrix) (v *Representation, err error) {
	defer fault.Catch(&err)
	r := relations.r
	r.check()
	if r.IsLocal() {
		refuse("a module over a local ring has no basis of monomials; ask for its length")
	}
	m := finite.New(ctx, relations.numerators(), r.Scalars().ring())
	if m == nil {
		return nil, ErrInfinite
	}
	return &Representation{r.wrap(m.Basis), r.Scalars().wrap(m.Relations), m}, nil
}

// Dim returns the number of basis elements.
func (v *Representation) Dim() int { return v.basis.Rows() }

// Basis returns the standard terms, ascending. They generate the module over
// the coefficients, and are a basis of it if those are a field.
func (v *Representation) Basis() Matrix { return v.basis }

// Relations returns the relations among the basis elements. Over a field there are none.
func (v *Representation) Relations() Matrix { return v.relations }

// Coordinates writes elements of the module, given as rows, in the basis.
func (v *Representation) Coordinates(ctx context.Context, elements Matrix) (vectors Matrix, err error) {
	defer fault.Catch(&err)
	v.basis.checkWidth(elements)
	return v.relations.r.wrap(v.module.Coordinates(ctx, elements.rows)), nil
}

// Linearize returns the matrix over the scalars of a homomorphism between direct
// sums of copies of the module. Row i of f is the image of the i-th generator, and
// the variables may not act on the coefficients.
func (v *Representation) Linearize(ctx context.Context, f Matrix) (linear Matrix, err error) {
	defer fault.Catch(&err)
	v.basis.r.checkLinear(f)
	generators := v.basis.cols
	if generators == 0 {
		return v.relations, nil
	}
	if len(f.rows)%generators != 0 || f.cols%generators != 0 {
		refuse("a matrix of size %s joins no sums of a module on %d generators", f.shape(), generators)
	}
	return v.relations.r.wrap(v.module.Linearize(ctx, f.numerators())), nil
}

// Blocks replaces each entry g of a by the square matrix of multiplication by g,
// whose k-th row holds g times the k-th basis element. That map must be linear,
// so the variables may not act on the coefficients.
func (v *Representation) Blocks(ctx context.Context, a Matrix) (blocks Matrix, err error) {
	defer fault.Catch(&err)
	v.basis.r.checkLinear(a)
	return v.relations.r.wrap(v.module.Blocks(ctx, a.numerators())), nil
}

func (r *Algebra) checkLinear(a Matrix) {
	r.own(a)
	if r.ActsOnCoefficients() {
		refuse("the variables act on the coefficients, so multiplication is not linear over %s", r.coefficients)
	}
}

// Present is the converse of [NewRepresentation]. It takes a module over the
// scalars by its relations, and for each variable x the matrix whose k-th row
// is x times the k-th generator; these must satisfy the relations of r. It
// returns the relations of that module over r, and its generators as rows over the scalars.
func (r *Algebra) Present(
	ctx context.Context, scalarRelations Matrix, actions []Matrix,
) (relations, generators Matrix, err error) {
	defer fault.Catch(&err)
	r.checkActions(scalarRelations.cols, actions)
	scalars := r.Scalars()
	scalars.own(scalarRelations)
	units := scalars.identity(scalarRelations.cols)
	if !r.coefficients.IsField() || !scalarRelations.IsZero() {
		return r.presentOnAll(ctx, scalarRelations, actions), units, nil
	}
	rows, vectors := finite.Present(ctx, r.ring(), units.numerators(), numeratorsOf(actions))
	return r.wrap(rows), scalars.wrap(vectors), nil
}

// PresentOnAll is [Algebra.Present] for a module that keeps all its generators. Its relations are those
// over the scalars, and x·e = (the action of x on e) for each variable x and each generator e.
func (r *Algebra) PresentOnAll(ctx context.Context, scalarRelations Matrix, actions []Matrix) (a Matrix, err error) {
	defer fault.Catch(&err)
	r.checkActions(scalarRelations.cols, actions)
	r.Scalars().own(scalarRelations)
	return r.presentOnAll(ctx, scalarRelations, actions), nil
}

func (r *Algebra) checkActions(dim int, actions []Matrix) {
	r.checkGlobal()
	r.Scalars().own(actions...)
	misfits := func(a Matrix) bool { return a.cols != dim || len(a.rows) != dim }
	if len(actions) != len(r.variables) || slices.ContainsFunc(actions, misfits) {
		refuse("a module on %d generators needs a %[1]d×%[1]d matrix for each of the %d variables",
			dim, len(r.variables))
	}
	if r.ActsOnCoefficients() {
		refuse("the variables act on the coefficients, so matrices do not describe them")
	}
}

func (r *Algebra) presentOnAll(ctx context.Context, scalarRelations Matrix, actions []Matrix) Matrix {
	dim := scalarRelations.cols
	checkShape(dim*len(actions), dim)
	rows := finite.ActionRelations(ctx, r.ring(), numeratorsOf(actions))
	if scalarRelations.IsZero() {
		return r.wrap(r.ring().WithBasis(ctx, dim, rows))
	}
	return must(r.Import(ctx, scalarRelations)).stack(r.entered(ctx, dim, rows))
}

func numeratorsOf(matrices []Matrix) []linear.Matrix {
	numerators := make([]linear.Matrix, len(matrices))
	for i, a := range matrices {
		numerators[i] = a.numerators()
	}
	return numerators
}
