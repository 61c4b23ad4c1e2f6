package sparse

import (
	"context"
	"math"
	"math/big"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/work"
)

// shorten subtracts multiples of rows from one another for as long as that makes one shorter (Gauss's reduction,
// on all pairs). Floating point only suggests the multiples. The steps are exact, so the lattice stays the same.
func shorten(ctx context.Context, rows []linalg.Row[arith.Int], width int) {
	const (
		// leastGain of the squared length keeps rounding errors from going round in circles.
		leastGain = 1.0 / (1 << 20)
		// Entries of more bits could overflow a squared length.
		mostBits = 400
	)
	e := newEuclid[arith.Int](arith.Integers{})
	approximate := make([]floatRow, len(rows))
	for i, row := range rows {
		if e.longest(row) > mostBits {
			return
		}
		approximate[i] = floatRowOf(row)
	}
	dense := make([]float64, width)
	for changed := true; changed; {
		changed = false
		for i := range rows {
			work.Check(ctx)
			approximate[i].spread(dense)
			for j, other := range approximate {
				if j == i || other.norm == 0 {
					continue
				}
				product := other.dot(dense)
				times := math.Round(product / other.norm)
				gain := times * (2*product - float64(times*other.norm))
				if gain <= leastGain*approximate[i].norm {
					continue
				}
				factor, _ := big.NewFloat(-times).Int(nil)
				rows[i] = e.addMul(rows[i], arith.FromBig(factor), rows[j])
				approximate[i].erase(dense)
				approximate[i] = floatRowOf(rows[i])
				approximate[i].spread(dense)
				changed = true
			}
			approximate[i].erase(dense)
		}
	}
}

// floatRow approximates a row of integers. Its products are rounded
// before they are added, so that no processor fuses the two and comes to another result.
type floatRow struct {
	linalg.Row[float64]
	norm float64 // the squared length
}

func floatRowOf(row linalg.Row[arith.Int]) floatRow {
	f := floatRow{Row: linalg.Row[float64]{Cols: row.Cols, Coefs: make([]float64, row.Len())}}
	for k, c := range row.Coefs {
		if word, fits := c.Int64(); fits {
			f.Coefs[k] = float64(word)
		} else {
			f.Coefs[k], _ = c.Big().Float64()
		}
		f.norm += float64(f.Coefs[k] * f.Coefs[k])
	}
	return f
}

func (f floatRow) spread(dense []float64) {
	for k, col := range f.Cols {
		dense[col] = f.Coefs[k]
	}
}

func (f floatRow) erase(dense []float64) {
	for _, col := range f.Cols {
		dense[col] = 0
	}
}

func (f floatRow) dot(dense []float64) (sum float64) {
	for k, col := range f.Cols {
		sum += float64(f.Coefs[k] * dense[col])
	}
	return sum
}
