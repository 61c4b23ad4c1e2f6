package pbw

import (
	"context"

	"pbwkit/pbw/internal/fault"
)

// ProvesExact is a quick test of two matrices whose product in·out is known to be zero. If it
// returns true, it is proved that the rows of in span all the syzygies of out. If it returns
// false, nothing is known: it is of use only for a large complex of vector spaces over QQ.
func ProvesExact(ctx context.Context, in, out Matrix) (exact bool, err error) {
	defer fault.Catch(&err)
	r := in.r
	r.own(out)
	if in.cols != len(out.rows) {
		refuse("matrices of sizes %s and %s are no complex", in.shape(), out.shape())
	}
	if r != r.Scalars() {
		return false, nil
	}
	return r.engine.ProvesExact(ctx, in.rows, out.rows, out.cols), nil
}
