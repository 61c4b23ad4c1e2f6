package finite

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"pbwkit/pbw/internal/cover"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
)

// Words is a ring that is finite over its coefficients, written on words in its variables.
//
// They are its standard monomials, unless some variables generate a group that is a basis. That is the better
// one: multiplying keeps the lengths of vectors, and over ZZ the monomials may well be dependent.
type Words struct {
	engine.FiniteAlgebra
	regular *Module
	// elements has a row over the ring for each word.
	elements linear.Matrix
	// fromMonomials writes the standard monomials in the words. It is nil if they are the same.
	fromMonomials *linear.Matrix
}

// NewWords takes a ring that finitely many monomials span, and is not zero.
func NewWords(ctx context.Context, r, scalars *linear.Ring) *Words {
	regular := New(ctx, r.Matrix(1, nil), scalars)
	w := &Words{regular: regular, elements: regular.Basis}
	w.Torsion = regular.Relations.Rows
	w.Words = make([]cover.Word, regular.Dim())
	for i, term := range regular.Basis.Rows {
		rest := slices.Clone(term[0].Exps(0))
		if first := mono.FirstVariable(rest); first >= 0 {
			rest[first]--
			w.Words[i] = cover.Word{Variable: first, Rest: regular.positions[engine.KeyOf(0, rest)]}
		}
	}
	for v := range r.Vars() {
		w.Actions = append(w.Actions, regular.action(ctx, v).Rows)
	}
	if !w.isMonomial() {
		w.passToGroup(ctx)
	}
	return w
}

// isMonomial reports whether the words are independent, and each product is a single term.
func (w *Words) isMonomial() bool {
	isLong := func(row engine.Vec) bool { return len(row) > 1 }
	return len(w.Torsion) == 0 && !slices.ContainsFunc(slices.Concat(w.Actions...), isLong)
}

// passToGroup changes nothing unless the variables with few powers generate a basis.
func (w *Words) passToGroup(ctx context.Context) {
	r, dim := w.elements.Ring, w.regular.Dim()
	var periodic []int
	for v := range r.Vars() {
		if _, powers := closure(ctx, r, []int{v}, dim); powers != nil {
			periodic = append(periodic, v)
		}
	}
	words, elements := closure(ctx, r, periodic, dim)
	if len(elements) < 2 || len(w.Torsion) == 0 && len(elements) < dim {
		return
	}
	vectors := w.regular.Coordinates(ctx, elements)
	inverse, unsolved := vectors.Solve(ctx, w.regular.scalars.Identity(ctx, dim), w.regular.Relations)
	if len(unsolved) > 0 || !vectors.Syzygies(ctx, w.regular.Relations).IsZero() {
		return
	}
	for v, action := range w.Actions {
		w.Actions[v] = vectors.Times(ctx, vectors.With(action)).Times(ctx, inverse).Rows
	}
	w.Words = words
	w.Torsion = nil
	w.elements = w.elements.With(elements)
	w.fromMonomials = &inverse
}

// closure returns the different products of some variables, or nil if one is zero or they are more than a bound.
func closure(ctx context.Context, r *linear.Ring, variables []int, most int) ([]cover.Word, []engine.Vec) {
	words, elements := []cover.Word{{}}, r.Identity(ctx, 1).Rows
	seen := map[string]bool{spelling(r, elements[0]): true}
	for done := 0; done < len(elements); {
		wave := r.Matrix(1, elements[done:])
		for _, v := range variables {
			for i, product := range r.Scalar(len(wave.Rows), r.Variable(v)).Times(ctx, wave).Rows {
				if len(product) == 0 || len(elements) > most {
					return nil, nil
				}
				if key := spelling(r, product); !seen[key] {
					seen[key] = true
					words = append(words, cover.Word{Variable: v, Rest: done + i})
					elements = append(elements, product)
				}
			}
		}
		done += len(wave.Rows)
	}
	return words, elements
}

// spelling is a key for an element that is not zero.
func spelling(r *linear.Ring, element engine.Vec) string {
	var key strings.Builder
	p := element[0].Poly
	for k := range p.Len() {
		fmt.Fprint(&key, p.Exps(k), r.Engine.FormatCoefficient(p, k))
	}
	return key.String()
}

// Vectors writes the rows of a over the scalars, with a block of columns for each of its own.
func (w *Words) Vectors(ctx context.Context, a linear.Matrix) []engine.Vec {
	return engine.Blockwise(a.Rows, 1, len(w.Words), func(entries []engine.Vec) []engine.Vec {
		vectors := w.regular.Coordinates(ctx, entries)
		if w.fromMonomials != nil {
			vectors = vectors.Times(ctx, *w.fromMonomials)
		}
		return vectors.Rows
	})
}

// Matrix is the way back, to so many columns.
func (w *Words) Matrix(ctx context.Context, cols int, vectors []engine.Vec) linear.Matrix {
	r := w.elements.Ring
	noVariable := r.Exponents()
	constant := func(c engine.Poly) engine.Poly { return r.Engine.Term(c, noVariable) }
	return r.Entered(ctx, cols, engine.Blockwise(vectors, len(w.Words), 1, func(blocks []engine.Vec) []engine.Vec {
		return r.Engine.Mul(ctx, engine.Mapped(blocks, constant), w.elements.Rows)
	}))
}
