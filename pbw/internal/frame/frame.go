// Package frame lists the generators of Schreyer's resolution of a graded module, from leading terms alone.
//
// Number a Gröbner basis g_1, ..., g_s. The syzygies then have a basis that leads at the u·e_i, for the minimal
// generators u of the ideals (lead g_j : lead g_i), j < i. Repeating this gives every leading term of the
// resolution, without any arithmetic (La Scala and Stillman).
//
// The resolution is the minimal one plus trivial summands, each on two generators of one weight in adjacent levels.
// So only in a weight that occurs in adjacent levels can the Betti numbers differ from the counts of the frame.
package frame

import (
	"cmp"
	"context"
	"slices"
	"sync/atomic"

	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/work"
)

// Weight is a degree with a hash of any finer grading. The hash is additive, so where two weights
// have the same one that only makes the grading coarser.
type Weight struct {
	Degree int64
	Hash   uint64
}

// Plus returns the weight of a product.
func (w Weight) Plus(v Weight) Weight { return Weight{w.Degree + v.Degree, w.Hash + v.Hash} }

// Compare orders weights by their degrees first.
func (w Weight) Compare(v Weight) int {
	return cmp.Or(cmp.Compare(w.Degree, v.Degree), cmp.Compare(w.Hash, v.Hash))
}

// Term is x^Exps·e_Comp.
type Term struct {
	Exps []int32
	Comp int32
}

// Generator is one of a free module of the resolution, with the leading term of its image.
type Generator struct {
	Term
	Weight Weight
}

// Problem is a minimal Gröbner basis, term over position.
type Problem struct {
	Order                 mono.Order
	Variables, Generators []Weight
	// Ideal has the leading monomials of that of a quotient ring. They come before the others in
	// every component of every level, and no term that one of them divides is a generator.
	Ideal [][]int32
	Leads []Term
	// Length is the last level that is wanted. The frame has one more, unless it ends before.
	Length int
}

// Frame is immutable.
type Frame struct {
	Problem
	// Levels has the generators of F_0, F_1 and so on, by ascending component. Those of F_0 have no term.
	Levels [][]Generator
	// Basis has for each generator of F_1 its position among the leading terms that were given.
	Basis []int
}

// MayGoOn reports whether the minimal resolution can have a level past the wanted
// ones. Over a PBW algebra it has at most one map for each variable.
func (p Problem) MayGoOn() bool { return p.Ideal != nil || p.Length < len(p.Variables) }

// mostGenerators bounds a level, as the size of a matrix is bounded.
const mostGenerators = 1 << 24

// stepsPerGenerator is the work of finding one.
const stepsPerGenerator = 400

// New lists the generators.
func New(ctx context.Context, p Problem) *Frame {
	f := &Frame{Problem: p}
	if !p.MayGoOn() {
		f.Length = len(p.Variables)
	}
	first := make([]Generator, len(p.Generators))
	for i, w := range p.Generators {
		first[i].Weight = w
	}
	f.Levels = [][]Generator{first}

	given := make([]Generator, len(p.Leads))
	for i, t := range p.Leads {
		given[i] = Generator{t, p.Generators[t.Comp].Plus(f.Weigh(t.Exps))}
		f.Basis = append(f.Basis, i)
	}
	slices.SortFunc(f.Basis, func(i, j int) int { return f.compare(given[i], given[j]) })
	var level []Generator
	for _, i := range f.Basis {
		level = append(level, given[i])
	}
	for len(level) > 0 {
		f.Levels = append(f.Levels, level)
		if len(f.Levels) > f.Length+1 {
			break
		}
		work.From(ctx).Progress(work.Status{Stage: "resolution", Degree: len(f.Levels), Rows: len(level)})
		level = f.next(ctx, level)
		work.MeterOf(ctx).Spend(stepsPerGenerator * int64(len(level)))
	}
	return f
}

// Weigh returns the weight of a monomial.
func (f *Frame) Weigh(exps []int32) (w Weight) {
	for v, e := range exps {
		w.Degree += int64(e) * f.Variables[v].Degree
		w.Hash += uint64(e) * f.Variables[v].Hash
	}
	return w
}

// compare numbers a component by ascending degree, and then from the largest monomial down. For a stable
// ideal, such as that of generic forms, the frame is then Eliahou and Kervaire's minimal resolution of it.
func (f *Frame) compare(a, b Generator) int {
	if a.Comp != b.Comp || a.Weight.Degree != b.Weight.Degree {
		return cmp.Or(cmp.Compare(a.Comp, b.Comp), cmp.Compare(a.Weight.Degree, b.Weight.Degree))
	}
	return f.Order.Compare(b.Exps, a.Exps)
}

// next returns the level above.
func (f *Frame) next(ctx context.Context, level []Generator) []Generator {
	const share = 512
	leads := make([]mono.Lead, len(level))
	firsts := make([]int, len(level)) // of the component of each
	for i, g := range level {
		leads[i] = mono.Lead{Mask: mono.Mask(g.Exps), Exps: g.Exps}
		firsts[i] = i
		if i > 0 && level[i-1].Comp == g.Comp {
			firsts[i] = firsts[i-1]
		}
	}
	var ideal []mono.Lead
	for _, exps := range f.Ideal {
		ideal = append(ideal, mono.Lead{Mask: mono.Mask(exps), Exps: exps})
	}
	var count atomic.Int64
	parts := make([][]Generator, (len(level)+share-1)/share)
	work.Each(ctx, work.From(ctx).Threads, len(parts), 1, func(_, k int) {
		var colons mono.Colons
		var part []Generator
		var storage []int32
		vars := len(f.Variables)
		for i := k * share; i < min(len(level), (k+1)*share); i++ {
			g, earlier, start := level[i], leads[firsts[i]:i], len(part)
			if ideal != nil {
				earlier = slices.Concat(ideal, earlier)
			}
			for _, j := range colons.Minimal(g.Exps, vars, earlier, nil) {
				if len(storage) < vars {
					storage = make([]int32, share*vars)
				}
				exps := mono.Colon(storage[:vars:vars], earlier[j].Exps, g.Exps)
				if mono.InIdeal(f.Ideal, exps) {
					continue
				}
				storage = storage[vars:]
				part = append(part, Generator{Term{exps, int32(i)}, g.Weight.Plus(f.Weigh(exps))})
			}
			slices.SortFunc(part[start:], f.compare)
		}
		if count.Add(int64(len(part))) > mostGenerators {
			fault.Raise(fault.Limit("a free module of a resolution has at most %d generators", mostGenerators))
		}
		parts[k] = part
	})
	return slices.Concat(parts...)
}

// Size returns the number of generators in all levels.
func (f *Frame) Size() (size int) {
	for _, level := range f.Levels {
		size += len(level)
	}
	return size
}

// Above returns Schreyer's order on a level, given that on the one below.
func (f *Frame) Above(below *mono.ModuleOrder, k int) *mono.ModuleOrder {
	order := &mono.ModuleOrder{Monomials: f.Order, Offsets: make([][]int32, len(f.Levels[k]))}
	for i, g := range f.Levels[k] {
		order.Offsets[i] = slices.Clone(g.Exps)
		if below.Offsets != nil {
			for v, e := range below.Offsets[g.Comp] {
				order.Offsets[i][v] += e
			}
		}
	}
	return order
}

// Submodule returns the leading terms of the basis and of the ideal, by component.
func (f *Frame) Submodule() mono.Ideals {
	leads := make(mono.Ideals, len(f.Levels[0]))
	for comp := range leads {
		leads[comp] = slices.Clone(f.Ideal)
	}
	for _, t := range f.Leads {
		leads[t.Comp] = append(leads[t.Comp], t.Exps)
	}
	return leads
}

// Occurring tells which variables the leading terms have.
func (f *Frame) Occurring() []bool {
	occurs := make([]bool, len(f.Variables))
	for _, exps := range slices.Concat(f.Submodule()...) {
		for v, e := range exps {
			occurs[v] = occurs[v] || e > 0
		}
	}
	return occurs
}
