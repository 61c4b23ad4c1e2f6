package pbw

import (
	"context"

	"pbwkit/pbw/internal/fault"
)

// Preimages returns that of each route, by its position, where it applies.
func (f *RingMap) Preimages(ctx context.Context, ideal Matrix) map[int]Matrix {
	results := map[int]Matrix{}
	for i, route := range f.preimageRoutes() {
		if preimage, applies := route(ctx, ideal); applies {
			results[i] = preimage
		}
	}
	return results
}

// Restriction is what one route found.
type Restriction struct {
	Relations, Generators Matrix
	Err                   error
}

// Restrictions is Preimages for restriction.
func (f *RingMap) Restrictions(ctx context.Context, a Matrix) map[int]Restriction {
	results := map[int]Restriction{}
	for i, route := range f.restrictionRoutes() {
		var found *restriction
		if err := fault.Try(func() { found = route(ctx, a) }); err != nil {
			results[i] = Restriction{Err: err}
		} else if found != nil {
			results[i] = Restriction{Relations: found.relations, Generators: found.generators}
		}
	}
	return results
}
