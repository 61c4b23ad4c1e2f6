package mono

// Adding one monomial to each term of a row is where F4 spends the most, nearly all of it waiting for memory.
// So a first pass, without a branch, fetches the likeliest ID of every sum, and a second one checks it.

// AddAll sets sums[i] to Add(a, terms[i]). The slices must not overlap.
func (t *Table) AddAll(sums []ID, a ID, terms []ID) {
	s := t.store.Load()
	t.shift(sums, s.signatures[a], s.exps(a, t.vars), terms)
}

// ShiftAll is [Table.AddAll] for exponents that need not be in the table.
func (t *Table) ShiftAll(sums []ID, exps []int32, terms []ID) {
	t.shift(sums, t.signatureOf(exps, 0), exps, terms)
}

// LowerAll sets quotients[i] to Lower(terms[i], v). The slices must not overlap.
func (t *Table) LowerAll(quotients []ID, v int, terms []ID) {
	t.shift(quotients, t.units[v].negative(), t.lowering(v), terms)
}

func (t *Table) shift(sums []ID, factor signature, exps []int32, terms []ID) {
	s := t.store.Load()
	signatures, slots, drop := s.signatures, s.slots, s.shift&63
	sums = sums[:len(terms)]
	for i, term := range terms {
		slot := slots[(factor.hash+signatures[term].hash)>>drop].Load()
		sums[i] = max(ID(slot), 1) - 1
	}
	// It is read after the slots, so it covers every term that they named.
	packable := t.packableFor(exps)
	for i, term := range terms {
		sig := factor.plus(signatures[term])
		if signatures[sums[i]] == sig && sig.degree < packable {
			continue
		}
		// A later slot may have been filled since, so only the degree can vouch for it.
		id := s.likeliest(sig.hash)
		if signatures[id] != sig || sig.degree >= t.packable {
			id = t.intern(sig, s.exps(term, t.vars), exps)
		}
		sums[i] = id
	}
}

// likeliest returns the first term whose slot agrees with a hash, or else any term.
func (s *store) likeliest(hash uint64) ID {
	at := int(hash >> (s.shift & 63))
	slot := s.slots[at].Load()
	for slot != 0 && uint32(slot>>32) != uint32(hash) {
		at = (at + 1) & (len(s.slots) - 1)
		slot = s.slots[at].Load()
	}
	return max(ID(slot), 1) - 1
}

// packableFor returns the degree below which the sum of exps and a term of the table is told by its signature.
// That is any degree, while no exponent of such a sum can overflow its share of the packed word.
func (t *Table) packableFor(exps []int32) int32 {
	room := t.packable - t.highest.Load()
	if room <= 0 {
		return t.packable
	}
	for _, e := range exps {
		if e >= room {
			return t.packable
		}
	}
	return MaxDegree + 1
}
