package split

import (
	"context"
	"slices"
	"sync/atomic"

	"pbwkit/pbw/internal/sparse"
	"pbwkit/pbw/internal/split/weights"
	"pbwkit/pbw/internal/work"
)

// groups computes the homology of every block, and sorts it by degree. Blocks run
// side by side, so what they cost is not counted against a budget.
func (c *graded[E]) groups(ctx context.Context) []Group {
	byDegree := map[int]*group[E]{}
	groups := make([]Group, len(c.Degrees))
	for i, k := range c.Degrees {
		if byDegree[k] == nil {
			byDegree[k] = &group[E]{graded: c, degree: k}
		}
		groups[i] = byDegree[k]
	}
	for _, s := range c.plan(ctx) {
		for number, homology := range c.homology(work.Unmetered(ctx), s) {
			b := s.blocks[number]
			for i, h := range homology {
				if g := byDegree[b.first+i]; h.Free > 0 || len(h.Torsion) > 0 {
					g.found = append(g.found, part[E]{b.weight, h})
				}
			}
		}
	}
	return groups
}

// homology returns that of each block of a span, from its first degree to its last.
func (c *graded[E]) homology(ctx context.Context, s *span) [][]sparse.Group[E] {
	mirrors := c.mirrors(s)
	var jobs []int
	for number, mirror := range mirrors {
		if mirror == weights.Absent || int(mirror) >= number {
			jobs = append(jobs, number)
		}
	}
	// A block that spans more degrees is larger, as a rule, and should not be left for last.
	width := func(number int) int { return s.blocks[number].last - s.blocks[number].first }
	slices.SortStableFunc(jobs, func(a, b int) int { return width(b) - width(a) })
	results := make([][]sparse.Group[E], len(s.blocks))
	eachBlock(ctx, len(jobs), func(ctx context.Context, job int) {
		number := jobs[job]
		if int(mirrors[number]) == number {
			results[number] = c.lowerHalf(ctx, s.blocks[number])
		} else {
			results[number], _ = c.ofBlock(ctx, s.blocks[number])
		}
	})
	for number, mirror := range mirrors {
		if mirror != weights.Absent {
			results[number] = c.reflected(s.blocks[number], results[number], s.blocks[mirror], results[mirror])
		}
	}
	return results
}

// blocksPerThread is how many blocks make it better to give each thread its own than to share each.
const blocksPerThread = 4

// eachBlock runs a job for each block, and reports how many are done.
func eachBlock(ctx context.Context, blocks int, job func(ctx context.Context, block int)) {
	settings := work.From(ctx)
	threads, inside := 1, ctx
	if blocks >= blocksPerThread*settings.Threads {
		threads, inside = settings.Threads, work.Alone(ctx)
	}
	var done atomic.Int64
	report := func(count int) { settings.Progress(work.Status{Stage: "blocks", Rows: count, Pairs: blocks - count}) }
	report(0)
	work.Each(ctx, threads, blocks, 1, func(_, block int) {
		job(inside, block)
		report(int(done.Add(1)))
	})
}

// mirrors returns for each block the one that is dual to it, or Absent. That takes all the degrees.
func (c *graded[E]) mirrors(s *span) []int32 {
	mirrors := slices.Repeat([]int32{weights.Absent}, len(s.blocks))
	if s.first > 0 || s.last < c.source.length() {
		return mirrors
	}
	for number, b := range s.blocks {
		if w := c.source.mirror(b.weight); w != nil && s.table.Find(w) != weights.Absent {
			mirrors[number] = s.numbers[s.table.Find(w)]
		}
	}
	return mirrors
}

// ofBlock returns the homology of a block, and the sizes of its terms from one degree lower to one higher.
func (c *graded[E]) ofBlock(ctx context.Context, b block) (homology []sparse.Group[E], sizes []int) {
	o := c.source.open(ctx, b, true)
	homology = o.solver.Homology(ctx, o.complex)
	if o.descends {
		slices.Reverse(homology)
	}
	for _, l := range o.layouts {
		sizes = append(sizes, len(l.cells))
	}
	o.close()
	return homology, sizes
}

// lowerHalf returns as much of the homology of a block that is its own mirror as reflected needs. Over a field, a
// middle degree is spared its second map: that has the rank of the first, which follows from the degrees below.
func (c *graded[E]) lowerHalf(ctx context.Context, b block) []sparse.Group[E] {
	n := c.source.length()
	if !c.ring.IsField() || n%2 == 1 || b.first == b.last {
		b.last = n / 2
		if c.Dual && !c.ring.IsField() {
			b.last = (n + 1) / 2
		}
		homology, _ := c.ofBlock(ctx, b)
		return homology
	}
	b.last = n/2 - 1
	homology, sizes := c.ofBlock(ctx, b)
	rank := 0 // of the map between a degree and the next
	for i, h := range homology {
		rank = sizes[i+1] - rank - h.Free
	}
	return append(homology, sparse.Group[E]{Free: sizes[len(sizes)-1] - 2*rank})
}

// reflected completes the homology of a block from that of its mirror. Over a domain, the torsion is that of the
// cokernel of the map that comes in. So the free part in degree k is that of the mirror in degree n - k,
// and the torsion is that in degree n - k - 1 for Tor, and n - k + 1 for Ext.
func (c *graded[E]) reflected(
	b block, known []sparse.Group[E], mirror block, mirrored []sparse.Group[E],
) []sparse.Group[E] {
	at := func(k int) (h sparse.Group[E]) {
		if mirror.first <= k && k < mirror.first+len(mirrored) {
			h = mirrored[k-mirror.first]
		}
		return h
	}
	n := c.source.length()
	for k := b.first + len(known); k <= b.last; k++ {
		known = append(known, sparse.Group[E]{Free: at(n - k).Free, Torsion: at(n - k - int(c.sign())).Torsion})
	}
	return known
}
