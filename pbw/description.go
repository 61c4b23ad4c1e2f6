package pbw

import (
	"iter"
	"slices"
)

// The parts of an algebra's definition as data, for whoever writes it in another language.

// Relations yields those of [Algebra.Definition], in its order and without text: the
// names of the two factors on the left, and their product in the ambient algebra.
func (r *Algebra) Relations() iter.Seq2[[2]string, Poly] {
	return func(yield func([2]string, Poly) bool) {
		for _, a := range r.actions {
			for k, t := range r.coefficients.Parameters() {
				if a.Delta[k].Len() == 0 && r.formula(a.Sigma[k]).Name() == t {
					continue
				}
				right := r.engine.Concat(r.engine.Term(a.Sigma[k], r.exponents(a.Var)), a.Delta[k])
				if !yield([2]string{r.variables[a.Var], t}, Poly{r: r.ambient, num: right}) {
					return
				}
			}
		}
		for _, s := range r.relations {
			factors := [2]string{r.variables[s.Later], r.variables[s.Earlier]}
			right := r.engine.Concat(r.engine.Term(s.C, r.exponents(s.Earlier, s.Later)), s.Tail)
			if !yield(factors, Poly{r: r.ambient, num: right}) {
				return
			}
		}
	}
}

// OrderBlock is one step in the comparison of two monomials.
type OrderBlock struct {
	// Name is degrevlex, deglex, lex, wdegrevlex, wdeglex or weights.
	Name string
	// First and Size tell which consecutive variables it compares. The blocks
	// that follow one named weights compare the same variables again.
	First, Size int
	// Weights is nil for the three orders that have none.
	Weights []int
}

// OrderBlocks returns the monomial order of r without nesting, as the steps that it takes in turn.
func (r *Algebra) OrderBlocks() []OrderBlock { return r.order.blocks(0, len(r.variables)) }

func (o Order) blocks(first, count int) (blocks []OrderBlock) {
	own := OrderBlock{Name: o.name, First: first, Size: count, Weights: slices.Clone(o.weights)}
	switch o.name {
	case "weights":
		return append([]OrderBlock{own}, o.parts[0].blocks(first, count)...)
	case "block":
		end := first + count
		for _, part := range o.parts {
			size := part.size(end - first)
			blocks = append(blocks, part.blocks(first, size)...)
			first += size
		}
		return blocks
	}
	return []OrderBlock{own}
}
