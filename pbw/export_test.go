package pbw

import (
	"context"

	"pbwkit/pbw/internal/groebner"
)

// ConvertedBasis is LeftBasis by conversion, which otherwise only slow problems take.
func ConvertedBasis(ctx context.Context, a Matrix) (basis Matrix, finite bool) {
	r, working := a.r, a.workingBasis(ctx)
	dim, finite := r.convertibleDim(ctx, a.cols, working)
	if !finite {
		return basis, false
	}
	return a.published(r.engine.Convert(ctx, r.setting(a.ownOrder(), a.cols), groebner.Basis, r.idealRows(a.cols, true), a.rows,
		r.setting(r.workingOrder(), a.cols), working, dim)), true
}
