package value

import (
	"context"

	"pbwkit/pbw"
)

// OfWeight returns the list of the coordinates of a weight. Those that are no integers are constants of r.
func OfWeight(ctx context.Context, w pbw.Weight, r *pbw.Algebra) (List, error) {
	if coordinates, integral := w.Ints(); integral {
		return Each(coordinates, Integer), nil
	}
	coordinates, err := w.Coordinates(ctx, r)
	return Each(coordinates, func(p pbw.Poly) Value {
		if number, isRational := p.Rat(); isRational && number.IsInt() {
			return Int{number.Num()}
		}
		return Poly{p}
	}), err
}
