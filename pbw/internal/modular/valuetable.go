package modular

import (
	"cmp"
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/work"
)

// A valueTable holds monic rows at several points of one prime field. Each entry is the list of its values.
type valueTable struct {
	rows    []Row[[]uint32]
	unlucky []bool // by point
	steps   int64
}

// imageSteps is the work of setting up a computation in an image.
const imageSteps = 100_000

// tabulate runs a computation in each of some images. One is unlucky if the rows lead otherwise there.
func tabulate[E any](ctx context.Context, images []Image[E], leads []uint32, compute computation[E]) valueTable {
	const batch = 16 // of images between two looks at the budget
	table := valueTable{rows: make([]Row[[]uint32], len(leads)), unlucky: make([]bool, len(images))}
	places := make([]map[uint32]int, len(leads))
	for i := range places {
		places[i] = map[uint32]int{}
	}
	alone := work.Unmetered(work.Alone(ctx))
	for first := 0; first < len(images); first += batch {
		outcomes := make([]outcome, min(batch, len(images)-first))
		work.Each(ctx, work.From(ctx).Threads, len(outcomes), 1, func(_, j int) {
			outcomes[j] = compute(alone, images[first+j])
		})
		for j, result := range outcomes {
			table.steps += imageSteps + result.steps
			work.MeterOf(ctx).Spend(imageSteps + result.steps)
			table.unlucky[first+j] = !result.ok || !slices.Equal(leadsOf(result.rows), leads)
			if !table.unlucky[first+j] {
				table.enter(first+j, result.rows, places)
			}
		}
	}
	return table
}

// enter records the rows at a point. For each row, places says where each column is.
func (t *valueTable) enter(point int, rows []Row[uint32], places []map[uint32]int) {
	for i, row := range rows {
		for k, col := range row.Cols {
			at, met := places[i][col]
			if !met {
				at = t.rows[i].Len()
				places[i][col] = at
				t.rows[i].Append(col, make([]uint32, len(t.unlucky)))
			}
			t.rows[i].Coefs[at][point] = row.Coefs[k]
		}
	}
}

// atLuckyPoints returns the entries of a list by point that belong to those.
func (t *valueTable) atLuckyPoints(values []uint32) (kept []uint32) {
	for j, x := range values {
		if !t.unlucky[j] {
			kept = append(kept, x)
		}
	}
	return kept
}

// valueEchelon is Gauss–Jordan elimination at all points at once, with the pivots known.
type valueEchelon struct {
	field   arith.PrimeField
	rows    [][][]uint32 // by row, column and point; nil is zero
	unlucky []bool
}

// eliminate makes a row monic at its lead, and clears that column in the others.
func (e *valueEchelon) eliminate(ctx context.Context, i int, lead uint32) bool {
	pivot := e.rows[i]
	if pivot[lead] == nil {
		return false
	}
	inverses := e.inverses(pivot[lead])
	for col, values := range pivot {
		for j, x := range values {
			values[j] = e.field.Mul(x, inverses[j])
		}
		if isZero(values) {
			pivot[col] = nil
		}
	}
	for k, row := range e.rows {
		if k != i && !isZero(row[lead]) {
			work.Check(ctx)
			e.subtract(row, pivot, lead)
		}
	}
	return pivot[lead] != nil
}

func isZero(values []uint32) bool {
	return !slices.ContainsFunc(values, func(x uint32) bool { return x != 0 })
}

// inverses takes one division for all. A point with the value zero is unlucky.
func (e *valueEchelon) inverses(values []uint32) []uint32 {
	inverses, product := make([]uint32, len(values)), uint32(1)
	for j, x := range values {
		e.unlucky[j] = e.unlucky[j] || x == 0
		inverses[j] = product
		product = e.field.Mul(product, max(x, 1))
	}
	product, _ = e.field.Inv(product)
	for j, x := range slices.Backward(values) {
		inverses[j] = e.field.Mul(inverses[j], product)
		product = e.field.Mul(product, max(x, 1))
	}
	return inverses
}

func (e *valueEchelon) subtract(row, pivot [][]uint32, lead uint32) {
	field, factors := e.field, row[lead]
	row[lead] = nil
	for j, x := range factors {
		factors[j] = field.Neg(x)
	}
	for col, values := range pivot {
		if values == nil || col == int(lead) {
			continue
		}
		if row[col] == nil {
			row[col] = make([]uint32, len(factors))
		}
		sums := row[col][:len(factors)]
		for j, x := range values[:len(factors)] {
			sums[j] = field.Reduce(uint64(sums[j]) + uint64(factors[j])*uint64(x))
		}
	}
}

// table returns the rows whose leads are multiples of a step, by ascending lead. By
// construction they are in reduced echelon form, whatever the values in other columns were.
func (e *valueEchelon) table(leads []uint32, step int) valueTable {
	table, isLead := valueTable{unlucky: e.unlucky}, map[int]bool{}
	for _, lead := range leads {
		isLead[int(lead)] = true
	}
	for i, lead := range leads {
		if int(lead)%step != 0 {
			continue
		}
		var row Row[[]uint32]
		row.Append(lead, slices.Repeat([]uint32{1}, len(e.unlucky)))
		for col := int(lead) + 1; col < len(e.rows[i]); col++ {
			if values := e.rows[i][col]; !isZero(values) && !isLead[col] {
				row.Append(uint32(col), values)
			}
		}
		table.rows = append(table.rows, row)
	}
	slices.SortFunc(table.rows, func(a, b Row[[]uint32]) int { return cmp.Compare(a.Cols[0], b.Cols[0]) })
	return table
}
