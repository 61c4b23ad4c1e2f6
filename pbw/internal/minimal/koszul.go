package minimal

import (
	"math/bits"

	"pbwkit/pbw/internal/frame"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/sparse"
)

// koszulComplex is one weight of Λ(V) ⊗ M, for a commutative ring whose other variables were cut.
type koszulComplex struct {
	*frame.Koszul
	chains [][]frame.Chain // by ascending level
	// products has x·t by term t and then by variable x, on the terms. After each value comes its negative.
	products [][]sparse.Entry
}

func (m Module[E]) koszulComplexes(k *frame.Koszul) (complexes []sparse.Complex, values []E) {
	positions := map[mono.ID]int32{}
	var rows []Row[E]
	for i, t := range k.Terms {
		term := m.Table.Intern(t.Exps, t.Comp)
		positions[term] = int32(i)
		for _, v := range k.Variables {
			rows = append(rows, m.Worker().VarTimes(v, m.Term(term)))
		}
	}
	products := make([][]sparse.Entry, len(rows))
	for i, form := range groebner.NormalFormsByMatrix(m.Space, m.setting(0, m.firstOrder()), m.Basis, rows) {
		for j, term := range form.Cols {
			// A product past the degrees that are listed is in no chain.
			if position, listed := positions[term]; listed {
				products[i] = append(products[i], sparse.Entry{Col: position, Value: int32(len(values))})
				values = append(values, form.Coefs[j], m.Ring.Neg(form.Coefs[j]))
			}
		}
	}
	for _, chains := range k.Chains {
		complexes = append(complexes, koszulComplex{k, chains, products})
	}
	return complexes, values
}

func (c koszulComplex) Terms() int                     { return len(c.chains) }
func (c koszulComplex) Size(k int) int                 { return len(c.chains[len(c.chains)-1-k]) }
func (c koszulComplex) Relations(int) [][]sparse.Entry { return nil }

func (c koszulComplex) AppendRow(row []sparse.Entry, k, i int) []sparse.Entry {
	chain := c.chains[len(c.chains)-1-k][i]
	sign := int32(0)
	for rest := chain.Subset; rest != 0; rest &= rest - 1 {
		v := bits.TrailingZeros32(rest)
		for _, entry := range c.products[int(chain.Term)*len(c.Variables)+v] {
			face := frame.Chain{Subset: chain.Subset &^ (1 << v), Term: uint32(entry.Col)}
			row = append(row, sparse.Entry{Col: c.Position(face), Value: entry.Value + sign})
		}
		sign = 1 - sign
	}
	return row
}
