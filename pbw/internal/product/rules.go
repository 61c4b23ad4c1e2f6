// Package product multiplies in a PBW algebra.
//
// The algebra has the standard monomials x_0^a_0 ··· x_(n-1)^a_(n-1) as a basis
// over its coefficients, which stand on the left, and relations
//
//	x_j·x_i = c·x_i·x_j + tail    for i < j,
//
// with c a unit and the tail below x_i·x_j. So leading exponents add, though
// the leading coefficient picks up units and every term may spill lower ones.
//
// A variable is light if it commutes with all earlier ones and with the
// coefficients: multiplying by it on the left only adds exponents. A monomial is
// its light part times its heavy part, and a heavy part is applied one variable
// at a time, from cached products of a variable and a term. A polynomial ring
// has no heavy variable, and its multiples share their coefficients.
package product

import (
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/mono"
)

// Relation is x_Later·x_Earlier = C·x_Earlier·x_Later + the sum of TailCoefs[k]·x^TailExps[k].
type Relation[E any] struct {
	Later, Earlier int
	C              E
	TailExps       [][]int32
	TailCoefs      []E
}

type rule[E any] struct {
	Relation[E]
	index int
	// byPowers says that x_j·x_i^a = c^a·x_i^a·x_j + a·x_i^(a-1)·tail, as for skew,
	// Weyl and most Lie pairs: the tail is zero, or c = 1 and it commutes with x_i.
	byPowers bool
}

// Rules is the multiplication table of an algebra. It is immutable.
type Rules[E any] struct {
	Ring      arith.Ring[E]
	Rows      linalg.Arithmetic[E]
	Vars      int
	Relations []Relation[E]
	Actions   []arith.Action[E] // by variable; nil where it commutes with the coefficients
	rules     [][]rule[E]       // by later variable

	derivations []bool // by variable: whether each of its rules is x_j·x_i = x_i·x_j + a constant
	heavy       []int  // the variables that are not light
	commutative bool
}

// NewRules classifies the relations. Pairs without one commute, and actions may be nil.
func NewRules[E any](ring arith.Ring[E], vars int, relations []Relation[E], actions []arith.Action[E]) *Rules[E] {
	if actions == nil {
		actions = make([]arith.Action[E], vars)
	}
	r := &Rules[E]{Ring: ring, Rows: linalg.Over(ring), Vars: vars, Actions: actions, rules: make([][]rule[E], vars)}
	for _, relation := range relations {
		if len(relation.TailExps) > 0 || !arith.IsOne(ring, relation.C) {
			r.rules[relation.Later] = append(r.rules[relation.Later], rule[E]{Relation: relation, index: len(r.Relations)})
			r.Relations = append(r.Relations, relation)
		}
	}
	r.derivations = make([]bool, vars)
	for v, rules := range r.rules {
		r.derivations[v] = true
		for k, s := range rules {
			rules[k].byPowers = r.passesPowers(s.Relation)
			r.derivations[v] = r.derivations[v] && rules[k].byPowers && len(s.TailExps) == 1 && mono.Total(s.TailExps[0]) == 0
		}
	}
	if r.ActsOnCoefficients() {
		clear(r.derivations)
	}
	for v := range vars {
		if !r.isLight(v) {
			r.heavy = append(r.heavy, v)
		}
	}
	r.commutative = len(r.Relations) == 0 && !r.ActsOnCoefficients()
	return r
}

func (r *Rules[E]) passesPowers(relation Relation[E]) bool {
	if r.Actions[relation.Earlier] != nil || len(relation.TailExps) > 0 && !arith.IsOne(r.Ring, relation.C) {
		return false
	}
	for _, exps := range relation.TailExps {
		for v, e := range exps {
			if e > 0 && !r.Commute(v, relation.Earlier) {
				return false
			}
		}
	}
	return true
}

func (r *Rules[E]) rule(later, earlier int) *rule[E] {
	for k := range r.rules[later] {
		if r.rules[later][k].Earlier == earlier {
			return &r.rules[later][k]
		}
	}
	return nil
}

// Commute reports whether two variables commute.
func (r *Rules[E]) Commute(i, j int) bool { return r.rule(max(i, j), min(i, j)) == nil }

// ActsOnCoefficients reports whether any variable does.
func (r *Rules[E]) ActsOnCoefficients() bool {
	return slices.ContainsFunc(r.Actions, func(a arith.Action[E]) bool { return a != nil })
}

// IsCommutative reports whether the algebra is a polynomial ring.
func (r *Rules[E]) IsCommutative() bool { return r.commutative }

func (r *Rules[E]) isLight(v int) bool { return len(r.rules[v]) == 0 && r.Actions[v] == nil }

// passes reports whether x_v·x^exps is a standard monomial with coefficient 1.
func (r *Rules[E]) passes(v int, exps []int32) bool {
	for k := range r.rules[v] {
		if exps[r.rules[v][k].Earlier] > 0 {
			return false
		}
	}
	return true
}

// Shifts reports whether x^a·(c·x^b) is c·x^(a+b) for every coefficient c.
func (r *Rules[E]) Shifts(a, b []int32) bool {
	for v, e := range a {
		if e > 0 && (r.Actions[v] != nil || !r.passes(v, b)) {
			return false
		}
	}
	return true
}

// Generators returns variables that generate the algebra together with its
// centre. A variable is spared if a relation between two others, already
// generated, has it as a term of the tail with nothing else that is new.
func (r *Rules[E]) Generators() []int {
	related := make([]bool, r.Vars)
	tails := make([][]occurrence, len(r.Relations))
	for i, s := range r.Relations {
		related[s.Later], related[s.Earlier] = true, true
		tails[i] = r.occurrences(s)
	}
	var chosen []int
	for v := range r.Vars {
		if r.Actions[v] != nil || related[v] {
			chosen = append(chosen, v)
		}
	}
	needed := slices.Clone(chosen)
	for k := len(chosen) - 1; k >= 0; k-- {
		fewer := slices.Delete(slices.Clone(chosen), k, k+1)
		if r.generate(fewer, needed, tails) {
			chosen = fewer
		}
	}
	return chosen
}

// occurrence is a variable in a term of a tail.
type occurrence struct {
	variable int
	alone    bool // the term is a unit times the variable
}

func (r *Rules[E]) occurrences(relation Relation[E]) (all []occurrence) {
	for k, exps := range relation.TailExps {
		_, unit := r.Ring.Inv(relation.TailCoefs[k])
		for v, e := range exps {
			if e > 0 {
				all = append(all, occurrence{v, unit && mono.Total(exps) == 1})
			}
		}
	}
	return all
}

func (r *Rules[E]) generate(chosen, needed []int, tails [][]occurrence) bool {
	missing := make([]bool, r.Vars)
	for _, v := range needed {
		missing[v] = !slices.Contains(chosen, v)
	}
	for progress := true; progress; {
		progress = false
		for i := range r.Relations {
			if missing[r.Relations[i].Later] || missing[r.Relations[i].Earlier] {
				continue
			}
			if v := solvable(tails[i], missing); v >= 0 {
				missing[v] = false
				progress = true
			}
		}
	}
	return !slices.Contains(missing, true)
}

// solvable returns the missing variable that a relation with this tail expresses by the others, or -1.
func solvable(tail []occurrence, missing []bool) int {
	found := -1
	for _, o := range tail {
		if !missing[o.variable] {
			continue
		}
		if found >= 0 || !o.alone {
			return -1
		}
		found = o.variable
	}
	return found
}
