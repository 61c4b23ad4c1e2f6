package groebner

import (
	"sync/atomic"

	"pbwkit/pbw/internal/mono"
)

// discovery collects the terms of a matrix, each once, from rows that many threads are building.
type discovery struct {
	// columns is by term. It is 0 between two matrices, 1 once the term is met, and at last its column.
	columns []uint32
	found   []foundTerms // by thread
}

type foundTerms struct {
	terms []mono.ID
	_     [64]byte // keeps the threads on cache lines of their own
}

func (d *discovery) begin(table *mono.Table, threads int) {
	d.cover(table)
	for len(d.found) < threads {
		d.found = append(d.found, foundTerms{})
	}
}

// cover leaves room for the terms that the next rows will add to the table.
func (d *discovery) cover(table *mono.Table) {
	known := table.Len()
	if len(d.columns) < known+known/4 {
		d.columns = append(d.columns, make([]uint32, 2*known-len(d.columns))...)
	}
}

// note keeps the terms that are new. Those that find no room are all kept, until appendNew sorts them out.
func (d *discovery) note(thread int, terms []mono.ID) {
	met, found := d.columns, d.found[thread].terms
	for _, t := range terms {
		if int(t) >= len(met) || atomic.LoadUint32(&met[t]) == 0 && atomic.CompareAndSwapUint32(&met[t], 0, 1) {
			found = append(found, t)
		}
	}
	d.found[thread].terms = found
}

// appendNew appends the terms that were noted since the last call. No thread may be running.
func (d *discovery) appendNew(terms []mono.ID, table *mono.Table) []mono.ID {
	room := len(d.columns)
	d.cover(table)
	for thread := range d.found {
		for _, t := range d.found[thread].terms {
			if int(t) < room || d.columns[t] == 0 {
				d.columns[t] = 1
				terms = append(terms, t)
			}
		}
		d.found[thread].terms = d.found[thread].terms[:0]
	}
	return terms
}
