package minimal

import (
	"math"
	"slices"

	"pbwkit/pbw/internal/frame"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
)

// An invertible minor among the constant entries of a map splits a trivial complex off the resolution. Its rows leave
// the source, and the next map loses those columns. Its columns leave the target, and the map before loses
// those rows. The other rows are reduced by those of the minor, which is one division for each map.

// fate is what becomes of a generator of the frame.
type fate uint8

const (
	stays fate = iota
	// A pivotRow is a row of the minor of its own map, and a pivotColumn a column of that of the next.
	pivotRow
	pivotColumn
)

// Maps returns the wanted maps of the minimal resolution, and their Betti numbers.
func (m Module[E]) Maps() (maps [][]Row[E], betti frame.Betti) {
	f := m.Frame
	strands, _ := f.Strands()
	demands := append(demandsOf(strands), make([]demand, len(f.Levels))...)[:len(f.Levels)]
	fates := make([][]fate, len(f.Levels))
	for k := range demands {
		fates[k] = make([]fate, len(f.Levels[k]))
		demands[k].below = math.MaxInt64
		if k > f.Length {
			demands[k].below = math.MinInt64
		}
	}
	var previous []Row[E]
	finish := func(k int) {
		if k > 0 && k <= f.Length && slices.Contains(fates[k], stays) {
			maps = append(maps, m.reduced(k, previous, fates))
		}
	}
	m.eachMap(demands, func(k int, rows []Row[E]) {
		m.findMinor(k, rows, fates)
		finish(k - 1)
		previous = rows
	})
	finish(len(f.Levels) - 1)
	for k := range len(maps) + 1 {
		for _, i := range m.listed(k, fates[k], stays) {
			betti.Add(k, f.Levels[k][i].Weight.Degree, 1)
		}
	}
	return maps, betti
}

// listed returns the generators of a level that have a fate, by ascending degree. Those of F_0 keep their order.
func (m Module[E]) listed(k int, fates []fate, wanted fate) (positions []int) {
	for i, own := range fates {
		if own == wanted {
			positions = append(positions, i)
		}
	}
	if level := m.Frame.Levels[k]; k > 0 {
		slices.SortStableFunc(positions, func(i, j int) int { return level[i].Weight.Compare(level[j].Weight) })
	}
	return positions
}

// findMinor avoids the rows of the minor before. That loses no rank, since the maps compose to zero.
func (m Module[E]) findMinor(k int, rows []Row[E], fates [][]fate) {
	order := m.listed(k, fates[k], stays)
	entries := make([]Row[E], len(rows))
	for j, i := range order {
		entries[j] = filtered(m.constants(rows[i]), func(col uint32) bool { return fates[k-1][col] == stays })
	}
	m.Solver.NewTriangle(m.Ctx, make([]Row[E], len(fates[k-1]))).Extend(entries)
	for _, j := range linalg.NonzeroAt(entries) {
		fates[k][order[j]] = pivotRow
		fates[k-1][entries[j].Cols[0]] = pivotColumn
	}
}

// reduced returns map k on the generators that stay.
func (m Module[E]) reduced(k int, rows []Row[E], fates [][]fate) []Row[E] {
	taken := func(wanted fate) []Row[E] {
		positions := m.listed(k, fates[k], wanted)
		chosen := make([]Row[E], len(positions))
		m.Each(len(chosen), 64, func(_ *product.Worker[E], j int) {
			chosen[j] = filtered(rows[positions[j]], func(t mono.ID) bool { return fates[k-1][m.Table.Comp(t)] != pivotRow })
		})
		return chosen
	}
	kept := taken(stays)
	if pivots := taken(pivotRow); len(pivots) > 0 {
		kept = groebner.ModuloEchelon(m.Space, m.setting(k-1, m.pivotsFirst(k-1, fates[k-1])), pivots, kept)
	}
	numbers := make([]int32, len(fates[k-1]))
	for j, i := range m.listed(k-1, fates[k-1], stays) {
		numbers[i] = int32(j)
	}
	m.Each(len(kept), 64, func(_ *product.Worker[E], j int) {
		for at, t := range kept[j].Cols {
			kept[j].Cols[at] = m.Table.WithComp(t, numbers[m.Table.Comp(t)])
		}
	})
	return kept
}

// pivotsFirst returns an order on a level under which the echelon form of the minor's rows leads at its columns.
// They come before the other generators, and the higher degrees first, which are those of the constant entries.
func (m Module[E]) pivotsFirst(k int, fates []fate) *mono.ModuleOrder {
	order := &mono.ModuleOrder{Monomials: m.Frame.Order, Blocks: make([]int32, len(fates))}
	for j, i := range m.listed(k, fates, pivotColumn) {
		order.Blocks[i] = int32(j + 1)
	}
	return order
}
