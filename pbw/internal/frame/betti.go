package frame

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/mono"
)

// Betti holds for each level how many generators have each degree.
type Betti []map[int]int

// Add counts generators.
func (b *Betti) Add(level int, degree int64, count int) {
	if count == 0 {
		return
	}
	for len(*b) <= level {
		*b = append(*b, map[int]int{})
	}
	(*b)[level][int(degree)] += count
}

// Strand is the generators of one weight in a run of adjacent levels. Only within one can any cancel.
type Strand struct {
	Weight Weight
	First  int       // the lowest level
	Levels [][]int32 // from there on: the positions of the generators
}

// Last returns the highest level.
func (s *Strand) Last() int { return s.First + len(s.Levels) - 1 }

// Strands returns those with more than one level, by ascending weight, and counts the other wanted generators.
func (f *Frame) Strands() (strands []*Strand, settled Betti) {
	degrees := f.counts()
	var below map[Weight]*Strand
	for k, level := range f.Levels {
		here := map[Weight]*Strand{}
		for i, g := range level {
			// The basis has no constant entry, and most often the degrees tell all.
			degree := int(g.Weight.Degree)
			isAlone := (k < 2 || degrees[k-1][degree] == 0) && (k+1 == len(degrees) || degrees[k+1][degree] == 0)
			if k == 0 || isAlone {
				continue
			}
			s := here[g.Weight]
			if s == nil {
				s = below[g.Weight]
				if s == nil {
					s = &Strand{Weight: g.Weight, First: k}
				} else if len(s.Levels) == 1 {
					strands = append(strands, s)
				}
				s.Levels = append(s.Levels, nil)
				here[g.Weight] = s
			}
			s.Levels[k-s.First] = append(s.Levels[k-s.First], int32(i))
		}
		below = here
	}
	for _, s := range strands {
		for j, positions := range s.Levels {
			degrees[s.First+j][int(s.Weight.Degree)] -= len(positions)
		}
	}
	for k, counts := range degrees[:min(len(degrees), f.Length+1)] {
		for degree, count := range counts {
			settled.Add(k, int64(degree), count)
		}
	}
	slices.SortStableFunc(strands, func(s, t *Strand) int { return s.Weight.Compare(t.Weight) })
	return strands, settled
}

func (f *Frame) counts() (counts Betti) {
	for k, level := range f.Levels {
		for start, end := 0, 0; start < len(level); start = end {
			for end < len(level) && level[end].Weight.Degree == level[start].Weight.Degree {
				end++
			}
			counts.Add(k, level[start].Weight.Degree, end-start)
		}
	}
	return counts
}

// Degrees returns those of the variables.
func (f *Frame) Degrees() (degrees []int64) {
	for _, w := range f.Variables {
		degrees = append(degrees, w.Degree)
	}
	return degrees
}

// Ends reports whether the last map of a resolution with the wanted Betti numbers is injective.
func (f *Frame) Ends(ctx context.Context, b Betti) bool {
	return len(b) <= f.Length || len(f.Levels) <= f.Length+1 || !f.MayGoOn() || f.hasSeriesOf(ctx, b)
}

// hasSeriesOf reports whether an alternating sum of free modules has the Hilbert series of the module.
// For the beginning of a resolution, the difference is the series of the last kernel.
func (f *Frame) hasSeriesOf(ctx context.Context, b Betti) bool {
	var shifts []int
	for _, g := range f.Levels[0] {
		shifts = append(shifts, int(g.Weight.Degree))
	}
	difference := f.Submodule().Numerator(ctx, f.Degrees(), shifts)
	ring := mono.Hilbert(ctx, slices.Clone(f.Ideal), f.Degrees())
	for k, counts := range b {
		for degree, count := range counts {
			difference.AddShifted(ring, int64(degree), int64(count)*int64(k%2*2-1))
		}
	}
	return len(difference) == 0
}
