package linalg

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"pbwkit/pbw/internal/work"
)

// A sampler reduces random combinations of rows. Only GF(p) has one.
type sampler[E any] interface {
	sample(ctx context.Context, samples, rows, pivots []Row[E], random *rand.Rand)
	prime() uint64
}

func (m *modulus) prime() uint64 { return m.p }

// certainty is the number of bits by which SampledEchelon is unlikely to miss a row.
const certainty = 64

// SampledEchelon is Echelon from random combinations of the rows, which costs
// their rank where Echelon costs their number. While the span is short of them
// all, a combination falls in it with probability at most 1/p. So it stops once
// enough have. It returns false if the ring has no such method.
func (t *Triangle[E]) SampledEchelon(rows []Row[E]) (basis []Row[E], ok bool) {
	first, ok := t.sweepers[0].(sampler[E])
	if !ok {
		return nil, false
	}
	lanes, old := t.kernels.lanes(), slices.Clone(t.pivots)
	wanted := int(certainty/math.Log2(float64(first.prime()))) + 2
	for seed := 0; wanted > 0; seed += t.threads {
		samples := make([]Row[E], lanes*t.threads)
		work.Each(t.ctx, t.threads, t.threads, 1, func(thread, i int) {
			random := rand.New(rand.NewPCG(uint64(seed+i), uint64(len(rows))))
			t.sweepers[thread].(sampler[E]).sample(t.ctx, samples[i*lanes:][:lanes], rows, t.pivots, random)
		})
		t.Extend(samples)
		for _, row := range samples {
			if row.Len() == 0 {
				wanted--
			}
		}
	}
	for col, pivot := range old {
		if pivot.Len() > 0 {
			t.pivots[col] = Row[E]{}
		}
	}
	return t.BackSubstitute(), true
}
