package catalog

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/work"
)

// Identify returns the simple Lie algebra or gl(n) whose brackets the variables of r have, on their names.
//
// The variables may have any names and any order, and a root vector may have the other sign. The Cartan
// variables must be the simple coroots, or the diagonal matrix units. Unless they have the catalogue's names, a
// weight lists its values on them in the order of the ring, which also numbers the simple roots. In a small
// characteristic, where two roots are equal, the variables need the catalogue's signs, and its names or its order.
func Identify(ctx context.Context, r *pbw.Algebra) (g *Lie, err error) {
	defer fault.Catch(&err)
	check(checkGlobal(r))
	r = r.Ambient()
	candidates := ofDimension(len(r.Variables()))
	for _, g := range candidates {
		if g.checkEnveloping(ctx, r) == nil {
			return g, nil
		}
	}
	if typed, isLie := readBrackets(ctx, r); isLie && !r.IsCommutative() {
		for _, guess := range []func(context.Context, *Lie) *Lie{typed.byRoots, typed.byPosition} {
			for _, g := range candidates {
				if renamed := guess(ctx, g); renamed != nil && renamed.checkEnveloping(ctx, r) == nil {
					return renamed, nil
				}
			}
		}
	}
	work.Check(ctx)
	return nil, errors.New("the variables do not have the brackets of a Chevalley basis of a simple Lie algebra, " +
		"such as [e, f] = h, [h, e] = 2*e and [h, f] = -2*f, nor those of the matrix units of gl(n)")
}

// ofDimension returns the simple Lie algebras and the gl(n) of a dimension.
func ofDimension(dimension int) (all []*Lie) {
	if dimension > maxVariables {
		return nil
	}
	for n := 1; n*n <= dimension; n++ {
		if n*n == dimension {
			all = append(all, must(GL(n)))
		}
		for _, dynkinType := range "ABCDEFG" {
			lengths, edges, exists := dynkin(dynkinType, n)
			if exists && 2*len(newRootSystem(lengths, edges).positive)+n == dimension {
				all = append(all, must(Simple(dynkinType, n)))
			}
		}
	}
	return all
}

// typedLie is the table of brackets of an enveloping algebra.
type typedLie struct {
	r *pbw.Algebra
	// constants holds the coefficient of the third variable in the bracket of the first two.
	constants map[[3]string]pbw.Poly
}

// readBrackets fails unless the commutator of any two variables is a linear combination of variables.
func readBrackets(ctx context.Context, r *pbw.Algebra) (t typedLie, isLie bool) {
	t = typedLie{r, map[[3]string]pbw.Poly{}}
	names := r.Variables()
	for factors := range r.Relations() {
		for c, exponents := range must(r.Eval(ctx, commutator(factors[0], factors[1]))).All() {
			if root(exponents).height() != 1 {
				return t, false
			}
			result := names[slices.Index(exponents, 1)]
			t.constants[[3]string{factors[0], factors[1], result}] = c
			t.constants[[3]string{factors[1], factors[0], result}] = c.Neg()
		}
	}
	return t, true
}

// smallInteger returns a structure constant as an integer that a Chevalley basis may have, in the
// form that [typedLie.reduced] gives. Any other constant gives a number that none has.
func (t typedLie) smallInteger(ctx context.Context, left, right, result string) int {
	const largest = 6 // a coefficient of the highest coroot of E8
	c, isNonzero := t.constants[[3]string{left, right, result}]
	if !isNonzero {
		return 0
	}
	for n := -largest; n <= largest; n++ {
		if must(c.Equal(ctx, t.r.Int(big.NewInt(int64(n))))) {
			return t.reduced(n)
		}
	}
	return math.MinInt
}

// reduced returns one integer for all the small ones that are equal in the coefficients.
func (t typedLie) reduced(n int) int {
	p := t.r.Coefficients().Characteristic()
	if p.Sign() == 0 || !p.IsInt64() {
		return n
	}
	return int(new(big.Int).Mod(big.NewInt(int64(n)), p).Int64())
}

// cartan returns the variables that have every variable as an eigenvector.
func (t typedLie) cartan() []string {
	moves := map[string]bool{}
	for key := range t.constants {
		if key[1] != key[2] {
			moves[key[0]] = true
		}
	}
	return slices.DeleteFunc(t.r.Variables(), func(name string) bool { return moves[name] })
}

// byPosition guesses that the variables are the basis of g in its order.
func (t typedLie) byPosition(_ context.Context, g *Lie) *Lie {
	names := map[string]string{}
	for i, variable := range t.r.Variables() {
		names[g.basis[i]] = variable
	}
	return g.renamed(names, nil)
}

// byRoots guesses the basis element of g that each variable is, from its eigenvalues. It may return nil.
func (t typedLie) byRoots(ctx context.Context, g *Lie) *Lie {
	cartan := t.cartan()
	if len(cartan) != len(g.triangle.cartan) {
		return nil
	}
	if slices.Equal(slices.Sorted(slices.Values(cartan)), slices.Sorted(slices.Values(g.triangle.cartan))) {
		cartan = g.triangle.cartan
	}
	own, wanted := map[string][]int{}, g.rootsOn(g.triangle.cartan)
	for _, x := range t.r.Variables() {
		if slices.Contains(cartan, x) {
			continue
		}
		for _, h := range cartan {
			own[x] = append(own[x], t.smallInteger(ctx, h, x, x))
		}
	}
	for _, h := range g.triangle.cartan {
		delete(wanted, h)
	}
	for _, values := range wanted {
		for k, n := range values {
			values[k] = t.reduced(n)
		}
	}
	places := matchColumns(ctx, own, wanted, nil, len(cartan))
	if places == nil {
		return nil
	}
	names := map[string]string{}
	variables, elements := byValues(own, places), byValues(wanted, linear.UpTo(len(places)))
	for i, element := range elements {
		if i > 0 && slices.Equal(element.values, elements[i-1].values) {
			return nil
		}
		names[element.name] = variables[i].name
	}
	for k, place := range places {
		names[g.triangle.cartan[k]] = cartan[place]
	}
	renamed := g.renamed(names, t.negated(ctx, g, names))
	renamed.triangle.orderCartan(cartan)
	return renamed
}

// negated finds the basis elements of g whose variables are their negatives. The Cartan subalgebra
// and the simple root vectors may keep their signs, and each bracket with one unknown sign tells it.
func (t typedLie) negated(ctx context.Context, g *Lie, names map[string]string) map[string]bool {
	negated := map[string]bool{}
	for _, name := range slices.Concat(g.triangle.cartan, g.triangle.simpleLowering) {
		negated[name] = false
	}
	isKnown := func(name string) bool {
		_, known := negated[name]
		return known
	}
	for before := 0; before < len(negated); {
		before = len(negated)
		for _, b := range g.brackets {
			for _, term := range b.terms {
				unknown := slices.DeleteFunc([]string{b.left, b.right, term.name}, isKnown)
				if len(unknown) != 1 || t.reduced(term.coefficient) == 0 {
					continue
				}
				found := t.smallInteger(ctx, names[b.left], names[b.right], names[term.name])
				differs := found != t.reduced(term.coefficient)
				negated[unknown[0]] = differs != negated[b.left] != negated[b.right] != negated[term.name]
			}
		}
	}
	return negated
}
