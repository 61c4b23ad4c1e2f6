package split

import (
	"cmp"
	"context"
	"slices"

	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/sparse"
	"pbwkit/pbw/internal/split/wedge"
	"pbwkit/pbw/internal/split/weights"
	"pbwkit/pbw/internal/work"
)

// wedgeBlock is one block of the Chevalley–Eilenberg complex, from its
// highest degree down. Its rows are made on demand.
type wedgeBlock[E any] struct {
	*wedges[E]
	terms  []*wedgeTerm // by ascending degree
	search *wedge.Search
	// Scratch: the weight of a subset, and of a space of V.
	subset, rest weights.Weight
}

// wedgeTerm is the chains of one degree.
type wedgeTerm struct {
	layout
	// For each cell: its subset, its term of the core, and its key.
	sets  []uint64
	cores []int32
	keys  []uint64
	// index gives the first chain of the cell with a key. No two have the same, and each face of a chain
	// has its weight and so is a cell of the block. Therefore the key of a face is enough to find it.
	index weights.Index
}

func (w *wedges[E]) open(ctx context.Context, b block, sizesOnly bool) opened[E] {
	c, _ := w.scratch.Get().(*wedgeBlock[E])
	if c == nil {
		c = &wedgeBlock[E]{wedges: w, search: w.subsets.NewSearch()}
		c.subset = w.variables.Zero()
		c.rest = w.variables.Zero()
	}
	o := opened[E]{solver: w.solver, complex: c, descends: true, close: func() { w.scratch.Put(c) }}
	c.resize(b.last - b.first + 3)
	for i, t := range c.terms {
		work.Check(ctx)
		c.fill(t, b.first-1+i, b.weight)
		if !sizesOnly {
			c.sort(t)
		}
		t.findCells()
		o.layouts = append(o.layouts, &t.layout)
	}
	o.generator = c.generators(b.first - 1)
	// Over a field, a complex and its transpose have homology of the same dimensions.
	if w.Dual && !(sizesOnly && w.ring.IsField()) {
		o.complex = transposed(ctx, c)
		o.descends = false
	}
	return o
}

func (c *wedgeBlock[E]) resize(terms int) {
	c.terms = c.terms[:cap(c.terms)]
	for len(c.terms) < terms {
		c.terms = append(c.terms, nil)
	}
	c.terms = c.terms[:terms]
	for i, t := range c.terms {
		if t == nil {
			c.terms[i] = &wedgeTerm{}
		}
	}
}

func (c *wedgeBlock[E]) generators(lowest int) func(term int, cell int32) int {
	numberings := map[int]wedge.Numbering{}
	return func(term int, cell int32) int {
		if _, known := numberings[term]; !known {
			numberings[term] = wedge.NewNumbering(c.length(), lowest+term)
		}
		t := c.terms[term]
		return numberings[term].Of(c.set(t, cell).AppendMembers(nil))*len(c.coreKeys) + int(t.cores[cell])
	}
}

func (c *wedgeBlock[E]) set(t *wedgeTerm, cell int32) wedge.Set {
	words := c.subsets.Words()
	return t.sets[int(cell)*words:][:words]
}

// fill lists the cells of a degree and weight. It goes through the
// spaces of V or the weights of subsets, whichever are fewer.
func (c *wedgeBlock[E]) fill(t *wedgeTerm, k int, weight weights.Weight) {
	t.reset()
	t.sets = t.sets[:0]
	t.cores = t.cores[:0]
	t.keys = t.keys[:0]
	cores, spaces := c.cores, c.module.spaces
	if k < 0 || k > c.length() {
		cores = nil
	}
	for _, core := range cores {
		if count, tabulated := c.subsets.WeightCount(k); tabulated && count < len(spaces) {
			c.subsets.EachWeight(k, func(subset weights.Weight) {
				c.rest.SetSum(weight, -c.sign(), c.rest.SetSum(subset, 1, core.weight))
				if number := c.module.table.Find(c.rest); number != weights.Absent {
					c.addCells(t, k, subset, core, number)
				}
			})
			continue
		}
		for number, s := range spaces {
			for a := range c.subset {
				c.subset[a] = c.sign()*(weight[a]-s.weight[a]) - core.weight[a]
			}
			c.addCells(t, k, c.subset, core, int32(number))
		}
	}
}

// sort puts the cells in an order that does not depend on how they were found.
func (c *wedgeBlock[E]) sort(t *wedgeTerm) {
	order := linear.UpTo(len(t.keys))
	slices.SortFunc(order, func(i, j int) int {
		return cmp.Or(slices.Compare(c.set(t, int32(i)), c.set(t, int32(j))), cmp.Compare(t.cores[i], t.cores[j]))
	})
	sorted := wedgeTerm{cores: linear.Pick(t.cores, order), keys: linear.Pick(t.keys, order)}
	for _, cell := range order {
		space := t.spaces[cell]
		sorted.addCell(space, len(c.module.spaces[space].terms))
		sorted.sets = append(sorted.sets, c.set(t, int32(cell))...)
	}
	*t = sorted
}

func (t *wedgeTerm) findCells() {
	t.index.Reset(len(t.keys))
	for cell, key := range t.keys {
		if t.index.Add(key, t.starts[cell]) != weights.Absent {
			fault.Raise(weights.ErrClash)
		}
	}
}

// fewMembers is how many elements of a subset, or faces of it, fit the stack.
const fewMembers = 64

func (c *wedgeBlock[E]) addCells(t *wedgeTerm, k int, subset weights.Weight, core coreSpace, space int32) {
	c.search.Found = c.search.Found[:0]
	c.search.Find(k, subset)
	words, dim := c.subsets.Words(), len(c.module.spaces[space].terms)
	var members [fewMembers]int
	for found := c.search.Found; len(found) > 0; found = found[words:] {
		set := wedge.Set(found[:words])
		var key uint64
		for _, x := range set.AppendMembers(members[:0]) {
			key += c.elementKeys[x]
		}
		for _, term := range core.terms {
			t.addCell(space, dim)
			t.sets = append(t.sets, set...)
			t.cores = append(t.cores, term)
			t.keys = append(t.keys, key+c.coreKeys[term])
		}
	}
}

func (c *wedgeBlock[E]) fromTop(k int) *wedgeTerm { return c.terms[len(c.terms)-1-k] }

func (c *wedgeBlock[E]) Terms() int     { return len(c.terms) }
func (c *wedgeBlock[E]) Size(k int) int { return len(c.fromTop(k).cells) }

func (c *wedgeBlock[E]) Relations(k int) [][]sparse.Entry {
	if len(c.module.torsion) == 0 {
		return nil
	}
	return c.fromTop(k).relations(func(space int32) [][]sparse.Entry { return c.relations[space] })
}

// AppendRow follows the formula of [Exterior], with the variables acting on V.
func (c *wedgeBlock[E]) AppendRow(row []sparse.Entry, k, i int) []sparse.Entry {
	upper, lower := c.fromTop(k), &c.fromTop(k+1).index
	cell := upper.cells[i]
	set, key, core := c.set(upper, cell), upper.keys[cell], upper.cores[cell]
	space, position := upper.spaces[cell], int32(i)-upper.starts[cell]
	var memberStorage [fewMembers]int
	members := set.AppendMembers(memberStorage[:0])
	for j, x := range members {
		sign, without := int32(j&1), key-c.elementKeys[x]
		if action := c.onSpaces[x][space]; action != nil {
			row = appendMoved(row, action[position], lower.Find(without), sign)
		}
		for _, entry := range c.onCore[x][core] {
			start := lower.Find(without - c.coreKeys[core] + c.coreKeys[entry.Col])
			row = append(row, sparse.Entry{Col: start + position, Value: entry.Value ^ sign ^ 1})
		}
	}
	var faces [fewMembers]wedge.Face
	for _, face := range c.Exterior.brackets.AppendFaces(faces[:0], set, members) {
		start := lower.Find(key - c.elementKeys[face.X] - c.elementKeys[face.Y] + c.elementKeys[face.Z])
		row = append(row, sparse.Entry{Col: start + position, Value: face.Value})
	}
	return row
}
