package minimal

import (
	"cmp"
	"math"
	"slices"

	"pbwkit/pbw/internal/frame"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/sparse"
	"pbwkit/pbw/internal/work"
)

// A row of Schreyer's map in degree d records a division by the rows of the map before. It needs those of lower
// degrees in full. Of one in degree d it needs just the leading term, since no other term of a syzygy is
// divisible by a leading one. So for the constant entries most of the frame's last degrees are never filled in.

// demand says which rows of a level are computed: all below a degree, and some others.
type demand struct {
	below  int64
	others []int32
}

// demandsOf returns those of the constant entries of some strands, by level.
func demandsOf(strands []*frame.Strand) (demands []demand) {
	for _, s := range strands {
		for len(demands) <= s.Last() {
			demands = append(demands, demand{below: math.MinInt64})
		}
		for k := s.First + 1; k <= s.Last(); k++ {
			demands[k].others = append(demands[k].others, s.Levels[k-s.First]...)
			demands[k-1].below = max(demands[k-1].below, s.Weight.Degree)
		}
	}
	for k := len(demands) - 1; k > 0; k-- {
		if demands[k].below > math.MinInt64 {
			demands[k-1].below = max(demands[k-1].below, demands[k].below-1)
		}
	}
	return demands
}

// byDegree lists the generators of a level that are in demand. Those of one weight lie together.
func (d demand) byDegree(level []frame.Generator) (groups [][]int32) {
	wanted := slices.Clone(d.others)
	for i, g := range level {
		if g.Weight.Degree < d.below {
			wanted = append(wanted, int32(i))
		}
	}
	slices.SortFunc(wanted, func(i, j int32) int { return cmp.Or(level[i].Weight.Compare(level[j].Weight), int(i-j)) })
	for k, i := range slices.Compact(wanted) {
		if k == 0 || level[i].Weight.Degree != level[wanted[k-1]].Weight.Degree {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], i)
	}
	return groups
}

// eachMap visits Schreyer's maps from the first on. A row that is not in demand has its leading term alone.
func (m Module[E]) eachMap(demands []demand, visit func(k int, rows []Row[E])) {
	rows, order := m.Basis, m.firstOrder()
	visit(1, rows)
	for k := 2; k < len(demands); k++ {
		level := m.Frame.Levels[k]
		work.From(m.Ctx).Progress(work.Status{Stage: "resolution", Degree: k, Rows: len(level)})
		divisors := groebner.NewDivisors(m.Space, m.setting(k-2, order), rows, m.Ideal)
		rows = make([]Row[E], len(level))
		for _, group := range demands[k].byDegree(level) {
			leads := make([]mono.ID, len(group))
			for j, i := range group {
				leads[j] = m.Table.Intern(level[i].Exps, level[i].Comp)
			}
			for j, syzygy := range divisors.Syzygies(leads) {
				rows[group[j]] = syzygy
			}
		}
		for i, g := range level {
			if rows[i].Len() == 0 {
				rows[i] = m.Term(m.Table.Intern(g.Exps, g.Comp))
			}
		}
		order = m.Frame.Above(order, k-1)
		visit(k, rows)
	}
}

// constants returns the constant entries of a row, in the columns of their generators.
func (m Module[E]) constants(row Row[E]) (entries Row[E]) {
	for k, t := range row.Cols {
		if m.Table.Degree(t) == 0 {
			entries.Append(uint32(m.Table.Comp(t)), row.Coefs[k])
		}
	}
	return entries
}

// constantComplex is a strand of k ⊗ F, with a zero term at each end.
type constantComplex struct {
	*frame.Strand
	rows [][][]sparse.Entry // by level of the strand
}

func (m Module[E]) constantComplexes(strands []*frame.Strand) (complexes []sparse.Complex, values []E) {
	all := make([]constantComplex, len(strands))
	for i, s := range strands {
		all[i] = constantComplex{s, make([][][]sparse.Entry, len(s.Levels))}
		complexes = append(complexes, all[i])
	}
	m.eachMap(demandsOf(strands), func(k int, rows []Row[E]) {
		for _, c := range all {
			j := k - c.First
			if j < 1 || k > c.Last() {
				continue
			}
			c.rows[j] = make([][]sparse.Entry, len(c.Levels[j]))
			for i, generator := range c.Levels[j] {
				entries := m.constants(rows[generator])
				for at, col := range entries.Cols {
					place, _ := slices.BinarySearch(c.Levels[j-1], int32(col))
					c.rows[j][i] = append(c.rows[j][i], sparse.Entry{Col: int32(place), Value: int32(len(values) + at)})
				}
				values = append(values, entries.Coefs...)
			}
		}
	})
	return complexes, values
}

func (c constantComplex) Terms() int                     { return len(c.Levels) + 2 }
func (c constantComplex) Relations(int) [][]sparse.Entry { return nil }

func (c constantComplex) Size(k int) int {
	if k == 0 || k > len(c.Levels) {
		return 0
	}
	return len(c.Levels[len(c.Levels)-k])
}

func (c constantComplex) AppendRow(row []sparse.Entry, k, i int) []sparse.Entry {
	if k == len(c.Levels) {
		return row
	}
	return append(row, c.rows[len(c.Levels)-k][i]...)
}
