package frame

import (
	"context"
	"math/bits"
	"slices"

	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/work"
)

// Koszul lists the chains of the Koszul complex of a module, in the variables that occur in its leading terms.
// A chain is a standard term times a subset of the variables, and its level is the size of that.
type Koszul struct {
	Variables []int
	// Terms are the standard ones in those variables, up to the degree that is needed.
	Terms []Term
	// Chains has for each strand those of its weight, from the level below it to the one above.
	Chains [][][]Chain

	positions []int32 // by subset and then by term: where a chain is in its list
}

// Chain has a bit for each of [Koszul.Variables], and the position of a term.
type Chain struct{ Subset, Term uint32 }

// Position returns that of a chain in its list.
func (k *Koszul) Position(c Chain) int32 { return k.positions[int(c.Subset)*len(k.Terms)+int(c.Term)] }

// NewKoszul returns nil if the complex would have more chains than a bound, or two strands have one weight.
func (f *Frame) NewKoszul(ctx context.Context, strands []*Strand, mostChains int) *Koszul {
	k := &Koszul{}
	subsets := []Weight{{}}
	for v, occurs := range f.Occurring() {
		if !occurs {
			continue
		}
		if 2*len(subsets) > mostChains {
			return nil
		}
		k.Variables = append(k.Variables, v)
		for _, w := range subsets {
			subsets = append(subsets, w.Plus(f.Variables[v]))
		}
	}
	lightest := slices.Min(f.Degrees())
	top := strands[0].Weight.Degree - lightest*int64(strands[0].First-1)
	numbers := map[Weight]int{}
	for i, s := range strands {
		top = max(top, s.Weight.Degree-lightest*int64(s.First-1))
		numbers[s.Weight] = i
		k.Chains = append(k.Chains, make([][]Chain, len(s.Levels)+2))
	}
	weights := k.listTerms(f, top, mostChains/len(subsets))
	if weights == nil || len(numbers) < len(strands) {
		return nil
	}
	k.positions = make([]int32, len(subsets)*len(k.Terms))
	for subset, own := range subsets {
		work.Check(ctx)
		for term, w := range weights {
			i, wanted := numbers[own.Plus(w)]
			if !wanted {
				continue
			}
			if at := bits.OnesCount(uint(subset)) - strands[i].First + 1; at >= 0 && at < len(k.Chains[i]) {
				k.positions[subset*len(k.Terms)+term] = int32(len(k.Chains[i][at]))
				k.Chains[i][at] = append(k.Chains[i][at], Chain{uint32(subset), uint32(term)})
			}
		}
	}
	return k
}

// listTerms returns the weights of the terms, or nil if they are too many. Each
// is reached once, from its quotient by its first variable.
func (k *Koszul) listTerms(f *Frame, top int64, most int) (weights []Weight) {
	for comp, leads := range f.Submodule() {
		divisors := mono.NewDivisors(len(f.Variables), leads)
		done := len(k.Terms)
		k.Terms = append(k.Terms, Term{make([]int32, len(f.Variables)), int32(comp)})
		weights = append(weights, f.Levels[0][comp].Weight)
		for ; done < len(k.Terms); done++ {
			if len(k.Terms) > most {
				return nil
			}
			for _, v := range k.Variables {
				exps := slices.Clone(k.Terms[done].Exps)
				exps[v]++
				w := weights[done].Plus(f.Variables[v])
				if w.Degree <= top && divisors.First(exps, func(int) bool { return true }) < 0 {
					k.Terms = append(k.Terms, Term{exps, int32(comp)})
					weights = append(weights, w)
				}
				if exps[v] > 1 {
					break
				}
			}
		}
	}
	return weights
}
