package dmodule

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linear"
)

// The homology of the graded complex lies at the integer roots, and costs little. The whole complex is
// equivalent to one on that homology, whose differential lowers the order. Its rank out of a degree shows in
// the window from the highest order with homology there down to the lowest with homology in the next degree.

// homologyAtOrigin returns the dimensions of the homology of the x in some degrees.
// For a positive weight that is the restriction. The weight has one sign on all pairs.
func (f *Filtered) homologyAtOrigin(ctx context.Context, degrees []int) []int {
	if f.Pairs > maxPairs {
		fault.Raise(fault.Limit("a restriction to a point is along at most %d variables", maxPairs))
	}
	dims := make([]int, len(degrees))
	low, high := slices.Min(degrees), min(slices.Max(degrees), f.Pairs)
	if low > high {
		return dims
	}
	roots := f.roots(ctx)
	margin := 1
	if f.isGraded { // Then nothing joins two degrees.
		margin = 0
	}
	page := f.firstPage(ctx, roots, low-margin, high+margin)
	ranks := map[int]int{}
	for degree := low; degree <= high+1 && !f.isGraded; degree++ {
		ranks[degree] = page.rank(ctx, degree)
	}
	for i, degree := range degrees {
		if degree <= high {
			dims[i] = page.totals[degree] - ranks[degree] - ranks[degree+1]
		}
	}
	f.verifyAtOrigin(ctx, f.windows(roots), degrees, dims)
	return dims
}

// firstPage is the homology of the graded complex.
type firstPage struct {
	*Filtered
	totals map[int]int    // by degree: its dimension
	spans  map[int]window // by degree: the orders between which it lies, unless it is zero
}

func (f *Filtered) firstPage(ctx context.Context, roots []int64, low, high int) firstPage {
	page := firstPage{f, map[int]int{}, map[int]window{}}
	for _, root := range roots {
		dims := f.newKoszul(window{root, root}).homology(ctx, low, high)
		for i, dim := range dims {
			if dim == 0 {
				continue
			}
			degree := low + i
			span, found := page.spans[degree]
			if !found {
				span.low = root
			}
			span.high = root
			page.spans[degree] = span
			page.totals[degree] += dim
		}
	}
	return page
}

// rank returns that of the differential out of a degree.
func (p firstPage) rank(ctx context.Context, degree int) int {
	w := window{p.spans[degree-1].low, p.spans[degree].high}
	if p.totals[degree] == 0 || p.totals[degree-1] == 0 || w.high <= w.low {
		return 0
	}
	if degree > 1 {
		return p.newKoszul(w).filteredMap(ctx, degree).rankBeyondGraded(ctx, p.Engine)
	}
	// The relations give the first map without any division, however deep the window is.
	return p.slicing(linear.UpTo(p.Pairs)).relations(ctx, p.Filtered, []window{w}).rankBeyondGraded(ctx, p.Engine)
}

// filteredMap is a matrix over the scalars, with the orders of its rows and of its columns.
type filteredMap struct {
	rows             []engine.Vec
	sources, targets []int64
}

// rankBeyondGraded returns by how much the rank exceeds that of the part that keeps the order.
func (m filteredMap) rankBeyondGraded(ctx context.Context, e engine.Engine) int {
	graded := make([]engine.Vec, len(m.rows))
	for i, row := range m.rows {
		lowers := func(entry engine.Entry) bool { return m.targets[entry.Col] != m.sources[i] }
		graded[i] = slices.DeleteFunc(slices.Clone(row), lowers)
	}
	nullity := func(rows []engine.Vec) int { return e.Homology(ctx, [][]engine.Vec{nil, rows}, len(m.targets))[0] }
	return nullity(graded) - nullity(m.rows)
}
