package tor

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"pbwkit/pbw"
	"pbwkit/pbw/formula"
	"pbwkit/tor/internal/words"
)

// AlgebraPart is what the algebra Ext(M, M) needs in one degree, besides the generators and relations of lower ones.
type AlgebraPart struct {
	// Generators has a row of coordinates for each, in the basis that [Yoneda] uses.
	Generators pbw.Matrix
	Names      []string
	// Relations are polynomials in names that do not commute. Each is zero when a*b is the product "a, then b".
	Relations []formula.Formula

	_ struct{}
}

// AlgebraUpTo presents the algebra Ext(M, M) over the scalars, from its groups in the degrees 0 to n. It returns a
// part for each of those, and says nothing of higher degrees, which may need more generators and relations.
// Both are as few as can be if Hom(M, M) is spanned by the identity, over a field or a local ring.
func AlgebraUpTo(ctx context.Context, groups []*Group) ([]AlgebraPart, error) {
	e, err := gradedAlgebraOf(ctx, groups)
	if err != nil {
		return nil, err
	}
	found, err := words.Present(ctx, e)
	if err != nil {
		return nil, err
	}
	letter := freeLetter(e.One.Algebra())
	var names []string
	parts := make([]AlgebraPart, len(found))
	for n, part := range found {
		parts[n].Generators = part.Generators
		for range part.Generators.Rows() {
			name := letter + strconv.Itoa(len(names)+1)
			names = append(names, name)
			parts[n].Names = append(parts[n].Names, name)
		}
		for row := range part.Relations.Rows() {
			parts[n].Relations = append(parts[n].Relations, relationFormula(part, row, names))
		}
	}
	return parts, nil
}

func gradedAlgebraOf(ctx context.Context, groups []*Group) (e words.Algebra, err error) {
	const complaint = "the algebra Ext(M, M) needs the whole groups of one module M, in the degrees from 0 on"
	if len(groups) == 0 {
		return e, errors.New(complaint)
	}
	frames := make([]*frame, len(groups))
	for n, g := range groups {
		frames[n], err = frameOf(ctx, g)
		if err != nil {
			return e, err
		}
		if g.degree != n || frames[n].weight != nil {
			return e, errors.New(complaint)
		}
		for _, o := range frames[n].operands {
			if err := checkSame(ctx, o.module, frames[0].operands[First].module, complaint); err != nil {
				return e, err
			}
		}
		e.Zero = append(e.Zero, frames[n].relations())
	}
	e.Product = func(i int, a pbw.Matrix, j int, b pbw.Matrix) (pbw.Matrix, error) {
		return frames[i+j].products(ctx, frames[i], a, frames[j], b)
	}
	e.One, err = frames[0].identity(ctx)
	return e, err
}

// identity returns its coordinates in Hom(M, M). As a cocycle it is the augmentation.
func (f *frame) identity(ctx context.Context) (pbw.Matrix, error) {
	if f.relations().Cols() == 0 {
		return f.relations().Algebra().Zero(1, 0)
	}
	elements, err := f.free.augmentation(ctx)
	if err != nil {
		return elements, err
	}
	elements, err = f.at(First).send(ctx, f.at(Second), imagesUnder(ctx, nil), elements)
	if err != nil {
		return elements, err
	}
	cocycle, err := elements.Reshape(1, elements.Rows()*elements.Cols())
	if err != nil {
		return cocycle, err
	}
	return f.coordinates(ctx, cocycle)
}

// freeLetter returns one that gives no name of the scalars when a number follows it.
func freeLetter(scalars *pbw.Algebra) string {
	taken := slices.Concat(scalars.Variables(), scalars.Coefficients().Parameters())
	letter := "a"
	for slices.ContainsFunc(taken, func(name string) bool {
		return name != letter && strings.TrimRight(name, "0123456789") == letter
	}) {
		letter += "a"
	}
	return letter
}

// relationFormula writes a row of the relations, from its last word to its first, and without a leading minus.
func relationFormula(part words.Part, row int, names []string) formula.Formula {
	var leadsNegative bool
	for _, c := range part.Relations.Row(row) {
		_, leadsNegative = withoutSign(c)
	}
	var terms []formula.Formula
	for col, c := range part.Relations.Row(row) {
		size, isNegative := withoutSign(c)
		factors := powersOf(part.Words[col], names)
		if size.String() != "1" {
			factors = slices.Insert(factors, 0, size)
		}
		term := formula.Product(factors...)
		if isNegative != leadsNegative {
			term = formula.Neg(term)
		}
		terms = append(terms, term)
	}
	slices.Reverse(terms)
	return formula.Sum(terms...)
}

// powersOf writes each run of a letter as one factor.
func powersOf(word words.Word, names []string) (factors []formula.Formula) {
	for len(word) > 0 {
		length := 1
		for length < len(word) && word[length] == word[0] {
			length++
		}
		factor := formula.Name(names[word[0]])
		if length > 1 {
			factor = formula.Power(factor, length)
		}
		factors = append(factors, factor)
		word = word[length:]
	}
	return factors
}
