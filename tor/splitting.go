package tor

import (
	"context"

	"pbwkit/pbw"
)

// The equation d·Y·d = d is linear in the coefficients of Y, if they commute with the variables.
// So it has a solution of bounded degree exactly when d is a combination, over the scalars,
// of the products d·E·d, where E has one monomial of at most that degree as its only entry.

// A search that fails ends after so many monomials, when their products
// have so many terms together, or when elimination has cost so much.
const (
	mostSplittingMonomials = 1000
	mostSplittingTerms     = 200_000
	splittingEffort        = 30_000_000
)

// splits reports whether it has found that d·Y·d = d has a solution. If it has not, there may still be one.
func splits(ctx context.Context, d pbw.Matrix) (bool, error) {
	if d.Algebra().ActsOnCoefficients() {
		return false, nil
	}
	var found bool
	finished, err := pbw.Within(unverified(ctx), splittingEffort, func(ctx context.Context) (err error) {
		found, err = searchSplitting(ctx, d)
		return err
	})
	return finished && found, err
}

// searchSplitting admits one more monomial at a time, by ascending degree.
func searchSplitting(ctx context.Context, d pbw.Matrix) (bool, error) {
	target, err := d.Reshape(1, d.Rows()*d.Cols())
	if err != nil {
		return false, err
	}
	monomials, err := d.Algebra().Identity(1)
	if err != nil {
		return false, err
	}
	var products []pbw.Matrix
	terms, tried := 0, 0 // of the products: now, and when they were last tried
	for next := 0; next < min(monomials.Rows(), mostSplittingMonomials) && terms <= mostSplittingTerms; next++ {
		more, err := sandwiches(ctx, d, monomials.At(next, 0))
		if err != nil {
			return false, err
		}
		products = append(products, more)
		terms += more.Terms()
		if next+1 == monomials.Rows() {
			monomials, err = withNextDegree(ctx, monomials)
			if err != nil {
				return false, err
			}
		}
		// Each system is twice the one before, so together they cost little more than the last.
		if terms > 2*tried {
			tried = terms
			if found, err := isCombination(ctx, target, products); found || err != nil {
				return found, err
			}
		}
	}
	if terms == tried {
		return false, nil
	}
	return isCombination(ctx, target, products)
}

// withNextDegree appends to a column of monomials the new ones in their products with a variable.
func withNextDegree(ctx context.Context, monomials pbw.Matrix) (pbw.Matrix, error) {
	variables, err := variableColumn(monomials.Algebra())
	if err != nil {
		return monomials, err
	}
	products, err := monomials.Mul(ctx, variables.Transpose())
	if err != nil {
		return monomials, err
	}
	products, err = products.Reshape(products.Rows()*products.Cols(), 1)
	if err != nil {
		return monomials, err
	}
	all, err := pbw.Stack(monomials, products)
	if err != nil {
		return monomials, err
	}
	_, terms, err := all.Vectors()
	return terms, err
}

// sandwiches returns a row for each place in Y: the entries of d·E·d, where E has the monomial in that place.
func sandwiches(ctx context.Context, d pbw.Matrix, monomial pbw.Poly) (pbw.Matrix, error) {
	rows, cols := d.Rows(), d.Cols()
	var columns []pbw.Matrix // of d·E, for each E
	for l := range cols {
		column, err := d.SelectCols(l)
		if err != nil {
			return column, err
		}
		column, err = column.Mul(ctx, monomial.Matrix())
		if err != nil {
			return column, err
		}
		inEachPlace, err := column.Repeat(rows)
		if err != nil {
			return column, err
		}
		columns = append(columns, inEachPlace)
	}
	left, err := pbw.Stack(columns[0], columns[1:]...)
	if err != nil {
		return left, err
	}
	products, err := left.Mul(ctx, d)
	if err != nil {
		return products, err
	}
	return products.Reshape(cols*rows, rows*cols)
}

// isCombination reports whether it has found a row to be a combination of others over the scalars.
func isCombination(ctx context.Context, row pbw.Matrix, rows []pbw.Matrix) (bool, error) {
	system, err := pbw.Stack(row, rows...)
	if err != nil {
		return false, err
	}
	vectors, _, err := system.Vectors()
	if err != nil {
		return false, err
	}
	first, err := vectors.SelectRows(0)
	if err != nil {
		return false, err
	}
	positions := backwards(vectors.Rows())
	others, err := vectors.SelectRows(positions[:len(positions)-1]...)
	if err != nil {
		return false, err
	}
	zeros, err := vanishingScalars(ctx, row.Algebra(), vectors.Cols())
	if err != nil {
		return false, err
	}
	others, err = pbw.Stack(others, zeros...)
	if err != nil {
		return false, err
	}
	return pbw.Contains(ctx, others, first)
}

// vanishingScalars returns c times the identity, over the scalars, for each constant c in the ideal of a quotient.
func vanishingScalars(ctx context.Context, r *pbw.Algebra, size int) (zeros []pbw.Matrix, err error) {
	for i := range r.Ideal().Rows() {
		generator := r.Ideal().At(i, 0)
		if !generator.IsConstant() {
			continue
		}
		scalar, err := r.Scalars().Import(ctx, generator.Matrix())
		if err != nil {
			return nil, err
		}
		multiples, err := scalar.Spread(size)
		if err != nil {
			return nil, err
		}
		zeros = append(zeros, multiples)
	}
	return zeros, nil
}
