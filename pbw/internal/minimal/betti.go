package minimal

import (
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/frame"
	"pbwkit/pbw/internal/sparse"
	"pbwkit/pbw/internal/work"
)

// In characteristic 0 the strands are first tried modulo a prime.
//
// Hypothesis: the complex of a strand has an image. A map whose rank falls there adds homology at both of its ends.
// Check:      no two adjacent levels of the image have homology.
// Conclusion: no rank has fallen, and the homology is that of the image. Any other strand is done exactly.

// Betti returns the numbers of the wanted levels.
func (m Module[E]) Betti() frame.Betti {
	field, of, _ := sparse.PrimeImage(m.Ctx, m.Ring)
	return m.bettiBy(field, of)
}

// bettiBy takes a map to a prime field, or nil.
func (m Module[E]) bettiBy(field arith.PrimeField, of func(E) (uint32, bool)) frame.Betti {
	open, betti := m.Frame.Strands()
	if len(open) == 0 {
		return betti
	}
	record := func(s *frame.Strand, dimensions []int) {
		for j, dimension := range dimensions {
			if s.First+j <= m.Frame.Length {
				betti.Add(s.First+j, s.Weight.Degree, dimension)
			}
		}
	}
	m = m.cut()
	if of != nil && !m.ActsOnCoefficients() {
		if image, exists := m.image(field, of); exists {
			all := open
			open = nil
			for i, dimensions := range image.homology(all) {
				if isProved(m.Frame, all[i], dimensions) {
					record(all[i], dimensions)
				} else {
					open = append(open, all[i])
				}
			}
		}
	}
	for i, dimensions := range m.homology(open) {
		record(open[i], dimensions)
	}
	return betti
}

// isProved makes that check. The level past those that are wanted may have
// homology, whatever was computed, if the resolution can go on.
func isProved(f *frame.Frame, s *frame.Strand, dimensions []int) bool {
	for j := 1; j < len(dimensions); j++ {
		mayHaveSome := dimensions[j] > 0
		if s.First+j > f.Length {
			mayHaveSome = f.MayGoOn()
		}
		if dimensions[j-1] > 0 && mayHaveSome {
			return false
		}
	}
	return true
}

// The Koszul complex needs no division but that of the variables times the standard terms, and its
// rows are short. It is taken unless it has so many times as many chains as the frame has generators.
const chainsPerGenerator = 40

// homology returns its dimension in each level of each strand.
func (m Module[E]) homology(strands []*frame.Strand) [][]int {
	if len(strands) == 0 {
		return nil
	}
	if m.IsCommutative() && m.Ideal == nil {
		if chains := m.Frame.NewKoszul(m.Ctx, strands, chainsPerGenerator*m.Frame.Size()); chains != nil {
			return m.dimensions(m.koszulComplexes(chains))
		}
	}
	return m.dimensions(m.constantComplexes(strands))
}

// dimensions takes complexes that run from the level above a strand to the one below it.
func (m Module[E]) dimensions(complexes []sparse.Complex, values []E) [][]int {
	solver := sparse.NewSolver(m.Ring, values)
	ctx := m.Ctx
	if len(complexes) > 1 {
		ctx = work.Alone(ctx)
	}
	largestFirst := make([]int, len(complexes))
	sizes := make([]int, len(complexes))
	for i, c := range complexes {
		largestFirst[i] = i
		for k := range c.Terms() {
			sizes[i] += c.Size(k)
		}
	}
	slices.SortFunc(largestFirst, func(i, j int) int { return sizes[j] - sizes[i] })
	all := make([][]int, len(complexes))
	work.Each(ctx, work.From(m.Ctx).Threads, len(complexes), 1, func(_, turn int) {
		i := largestFirst[turn]
		for _, group := range slices.Backward(solver.Homology(ctx, complexes[i])) {
			all[i] = append(all[i], group.Free)
		}
	})
	return all
}
