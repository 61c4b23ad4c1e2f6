package tor

import (
	"context"
	"math/big"
	"slices"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/pbw/rep"
)

// The Hochschild groups of an infinite-dimensional bimodule M may be finite, as for U(g) modulo a central character.
//
// Hypothesis: g is reductive, over a field of characteristic 0. Under commutators U(g)^m is a sum of simple
// modules of finite dimension, on which the centre of g acts as zero, and so is its subquotient M.
//
// Conclusion: by Whitehead's lemmas only the trivial summands have homology, so M may be replaced by its invariants.
// Taking them is exact. So in a quotient of U(g)^m they are the span of the generators over the centre Z of U(g).
//
// Z is a polynomial ring, on generators whose degrees d have Σ (2d - 1) = dim g. That tells when all are found.

// invariantsEffort bounds the search for a finite basis of the invariants, which has no end if there is none.
const invariantsEffort = 30_000_000

// invariantPart returns the invariants of a bimodule over an enveloping algebra, as a sum of trivial bimodules.
// It returns nil if the hypothesis fails, or they are not found to be finite-dimensional.
func invariantPart(ctx context.Context, b *bimodule.Bimodule) (*bimodule.Bimodule, error) {
	r := b.Algebra()
	if reductive, err := isReductive(ctx, r); !reductive {
		return nil, err
	}
	generators, modulo, err := b.Generators()
	if err != nil {
		return nil, err
	}
	central, err := bimodule.IsCentralizing(ctx, generators, modulo)
	if err != nil {
		return nil, err
	}
	if central { // Then b is itself a quotient of a free bimodule.
		modulo = b.Left().Relations()
	}
	invariants, found, err := invariantsOfQuotient(ctx, modulo)
	if found && !central {
		invariants, err = within(ctx, b, invariants)
	}
	if !found || err != nil {
		return nil, err
	}
	variables, err := variableColumn(r)
	if err != nil {
		return nil, err
	}
	relations, err := variables.Repeat(invariants.Rows())
	if err != nil {
		return nil, err
	}
	trivial, err := bimodule.Quotient(ctx, relations)
	if err != nil {
		return nil, err
	}
	return trivial.WithGrading(b.Left().Grading().Rows(invariants)), nil
}

// isReductive takes an enveloping algebra. In characteristic 0, g is reductive if
// the kernel of its Killing form is its centre, since g modulo that is then semisimple.
func isReductive(ctx context.Context, r *pbw.Algebra) (bool, error) {
	k := r.Coefficients()
	if !k.IsField() || k.Characteristic().Sign() != 0 || slices.Max(r.Weights()) > 1 {
		return false, nil
	}
	actions, err := adjointMatrices(ctx, r)
	if err != nil {
		return false, err
	}
	var entries, transposed []pbw.Entry
	dim := len(actions)
	for x, action := range actions {
		for i := range dim {
			for j, c := range action.Row(i) {
				entries = append(entries, pbw.Entry{Row: x, Col: i*dim + j, Value: c})
				transposed = append(transposed, pbw.Entry{Row: j*dim + i, Col: x, Value: c})
			}
		}
	}
	ad, err := r.Scalars().Sparse(dim, dim*dim, entries)
	if err != nil {
		return false, err
	}
	traces, err := r.Scalars().Sparse(dim*dim, dim, transposed)
	if err != nil {
		return false, err
	}
	killing, err := ad.Mul(ctx, traces)
	if err != nil {
		return false, err
	}
	radical, err := pbw.Syzygies(ctx, killing)
	if err != nil {
		return false, err
	}
	onAlgebra, err := radical.Mul(ctx, ad)
	return err == nil && onAlgebra.IsZero(), err
}

func adjointMatrices(ctx context.Context, r *pbw.Algebra) ([]pbw.Matrix, error) {
	adjoint, err := rep.Adjoint(ctx, r)
	if err != nil {
		return nil, err
	}
	space, err := pbw.NewRepresentation(ctx, adjoint.Relations())
	if err != nil {
		return nil, err
	}
	variables, err := variableColumn(r)
	if err != nil {
		return nil, err
	}
	stacked, err := space.Blocks(ctx, variables)
	if err != nil {
		return nil, err
	}
	return split(stacked, variables.Rows())
}

// casimirs returns a column that generates the centre of the enveloping algebra of a reductive Lie algebra.
func casimirs(ctx context.Context, r *pbw.Algebra) (pbw.Matrix, error) {
	known, sum := 0, 0
	for degree := 1; ; degree++ {
		generators, err := r.CenterUpTo(ctx, degree)
		if err != nil {
			return generators, err
		}
		sum += (generators.Rows() - known) * (2*degree - 1)
		known = generators.Rows()
		if sum >= len(r.Variables()) {
			return generators, nil
		}
	}
}

// invariantsOfQuotient returns a basis of them in a free bimodule modulo a two-sided span, if it finds a finite one.
func invariantsOfQuotient(ctx context.Context, modulo pbw.Matrix) (basis pbw.Matrix, found bool, err error) {
	r := modulo.Algebra()
	// A module of the full dimension is faithful over Z, which is then not worth finding.
	dim, err := module.New(modulo, pbw.Grading{}).Dim(ctx)
	if err != nil || dim == len(r.Variables()) {
		return basis, false, err
	}
	centre, err := casimirs(ctx, r)
	if err != nil {
		return basis, false, err
	}
	for i := range centre.Rows() {
		if varies, err := seemsToVary(unverified(ctx), centre.At(i, 0), modulo); varies || err != nil {
			return basis, false, err
		}
	}
	found, err = pbw.Within(unverified(ctx), invariantsEffort, func(ctx context.Context) (err error) {
		basis, err = spanOverCentre(ctx, centre, modulo)
		return err
	})
	return basis, found, err
}

// seemsToVary reports whether a central element takes two arbitrary values on a cokernel.
// On finitely many invariants it takes finitely many. This only makes a refusal come sooner.
func seemsToVary(ctx context.Context, central pbw.Poly, modulo pbw.Matrix) (bool, error) {
	for _, value := range []int64{-7919, 104729} {
		shifted, err := central.Sub(central.Algebra().Int(big.NewInt(value)))
		if err != nil {
			return false, err
		}
		multiples, err := shifted.Matrix().Spread(modulo.Cols())
		if err != nil {
			return false, err
		}
		fibre, err := module.New(modulo, pbw.Grading{}).Quotient(multiples)
		if err != nil {
			return false, err
		}
		if empty, err := fibre.Target().IsZero(ctx); empty || err != nil {
			return false, err
		}
	}
	return true, nil
}

// spanOverCentre multiplies the generators of a cokernel by central elements until their span stops growing.
func spanOverCentre(ctx context.Context, centre, modulo pbw.Matrix) (pbw.Matrix, error) {
	next, err := modulo.Algebra().Identity(modulo.Cols())
	if err != nil {
		return next, err
	}
	basis, err := next.SelectRows()
	for err == nil && next.Rows() > 0 {
		next, err = independentOf(ctx, basis, next, modulo)
		if err != nil {
			break
		}
		basis, err = pbw.Stack(basis, next)
		if err == nil {
			next, err = multiplesOf(ctx, centre, next)
		}
	}
	return basis, err
}

// multiplesOf returns each entry of a column times each row.
func multiplesOf(ctx context.Context, column, rows pbw.Matrix) (pbw.Matrix, error) {
	factors, err := column.Spread(rows.Rows())
	if err != nil {
		return factors, err
	}
	return factors.Mul(ctx, rows)
}

// independentOf returns the normal forms of rows that extend a basis of normal forms to one of the span of both.
func independentOf(ctx context.Context, basis, rows, modulo pbw.Matrix) (pbw.Matrix, error) {
	forms, err := pbw.Reduce(ctx, rows, modulo)
	if err != nil {
		return forms, err
	}
	both, err := pbw.Stack(forms, basis)
	if err != nil {
		return both, err
	}
	vectors, _, err := both.Vectors()
	if err != nil {
		return vectors, err
	}
	positions := upTo(both.Rows())
	candidates, err := vectors.SelectRows(positions[:forms.Rows()]...)
	if err != nil {
		return candidates, err
	}
	known, err := vectors.SelectRows(positions[forms.Rows():]...)
	if err != nil {
		return known, err
	}
	needed, err := pbw.Trim(ctx, candidates, known)
	if err != nil {
		return forms, err
	}
	return forms.SelectRows(needed...)
}

// within returns a basis of those combinations of independent rows of a free bimodule that lie in b, in its generators.
func within(ctx context.Context, b *bimodule.Bimodule, rows pbw.Matrix) (pbw.Matrix, error) {
	generators, modulo, err := b.Generators()
	if err != nil {
		return rows, err
	}
	whole, err := pbw.Stack(generators, modulo)
	if err != nil {
		return whole, err
	}
	rests, err := pbw.Reduce(ctx, rows, whole)
	if err != nil {
		return rests, err
	}
	vectors, _, err := rests.Vectors()
	if err != nil {
		return vectors, err
	}
	combinations, err := pbw.Syzygies(ctx, vectors)
	if err == nil {
		combinations, err = pbw.LeftBasis(ctx, combinations)
	}
	if err == nil {
		combinations, err = b.Algebra().Import(ctx, combinations)
	}
	if err == nil {
		rows, err = combinations.Mul(ctx, rows)
	}
	if err == nil {
		rows, err = pbw.Solve(ctx, generators, rows, modulo)
	}
	if err != nil {
		return rows, err
	}
	return pbw.Reduce(ctx, rows, b.Left().Relations())
}
