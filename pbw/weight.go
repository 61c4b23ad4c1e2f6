package pbw

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/fault"
)

// Weight is where an element of a graded module lies: a point of ZZ^r or, in characteristic 0, one with
// coordinates such as 1/2 or l - 2. It belongs to no algebra. An integer stays that integer in every characteristic.
type Weight struct{ coordinates []coordinate }

// coordinate is the sum of a rational number and a symbol: zero, or a coefficient that is no rational number.
type coordinate struct {
	number arith.Rat
	symbol Poly // over the scalars
}

// IntWeight returns a point of ZZ^r.
func IntWeight(coordinates ...int) Weight { return wholeWeight(converted[int64](coordinates)) }

func wholeWeight(coordinates []int64) Weight {
	w := Weight{make([]coordinate, len(coordinates))}
	for a, n := range coordinates {
		w.coordinates[a].number = arith.Whole(arith.NewInt(n))
	}
	return w
}

// NewWeight returns the weight with these constants as its coordinates. In positive characteristic each must be
// the residue of an integer, and stands for the one that it prints as: use [IntWeight] to choose another.
func NewWeight(coordinates []Poly) (w Weight, err error) {
	defer fault.Catch(&err)
	for _, p := range coordinates {
		p.r.check()
		if !p.IsConstant() {
			refuse("the coordinates of a weight are constants, and %.60s is none", p)
		}
		w.coordinates = append(w.coordinates, coordinateOf(p))
	}
	return w, nil
}

func coordinateOf(p Poly) coordinate {
	if p.r.coefficients.Characteristic().Sign() != 0 {
		return coordinate{number: arith.Whole(printedInteger(p))}
	}
	if number, isRational := p.r.engine.Rational(p.num); isRational {
		return coordinate{number: number}
	}
	return coordinate{symbol: must(p.r.Scalars().Import(context.Background(), p.Matrix())).At(0, 0)}
}

func printedInteger(p Poly) arith.Int {
	f := p.Formula()
	if f.Kind() == formula.KindNeg && f.Operand(0).Kind() == formula.KindInt {
		return arith.FromBig(f.Operand(0).Int()).Neg()
	}
	if f.Kind() != formula.KindInt {
		refuse("over %s the coordinates of a weight are integers, and %.60s is none", p.r.coefficients, p)
	}
	return arith.FromBig(f.Int())
}

// Len returns the number of coordinates.
func (w Weight) Len() int { return len(w.coordinates) }

// Ints returns the coordinates, if they are all integers that fit an int.
func (w Weight) Ints() (coordinates []int, integral bool) {
	words, fits := w.words()
	if !fits || slices.ContainsFunc(words, func(n int64) bool { return n < math.MinInt || n > math.MaxInt }) {
		return nil, false
	}
	return converted[int](words), true
}

func (w Weight) words() (coordinates []int64, fits bool) {
	coordinates = make([]int64, w.Len())
	for a, c := range w.coordinates {
		coordinates[a], fits = c.number.Word()
		if !fits || !c.symbol.IsZero() {
			return nil, false
		}
	}
	return coordinates, true
}

func (w Weight) isIntegral() bool {
	return !slices.ContainsFunc(w.coordinates, func(c coordinate) bool {
		return !c.number.IsWhole() || !c.symbol.IsZero()
	})
}

// Coordinates returns them as constants of r, whose coefficients must hold them. Integers become residues there.
func (w Weight) Coordinates(ctx context.Context, r *Algebra) (coordinates []Poly, err error) {
	defer fault.Catch(&err)
	r.check()
	for _, c := range w.coordinates {
		value := must(r.Scalars().Eval(ctx, c.formula()))
		coordinates = append(coordinates, must(r.Import(ctx, value.Matrix())).At(0, 0))
	}
	return coordinates, nil
}

// Add returns w + v. It fails if their lengths differ, or if the coefficients of neither hold both.
func (w Weight) Add(v Weight) (sum Weight, err error) {
	defer fault.Catch(&err)
	return w.plus(v), nil
}

// Sub returns w - v, and fails as [Weight.Add] does.
func (w Weight) Sub(v Weight) (Weight, error) { return w.Add(v.negated()) }

// Equal reports whether w and v are the same weight.
func (w Weight) Equal(v Weight) bool {
	difference, err := w.Sub(v)
	return err == nil && difference.isZero()
}

func (w Weight) isZero() bool {
	return !slices.ContainsFunc(w.coordinates, func(c coordinate) bool {
		return !c.number.Num().IsZero() || !c.symbol.IsZero()
	})
}

func (w Weight) plus(v Weight) Weight {
	if w.Len() != v.Len() {
		refuse("the weights %s and %s have different numbers of coordinates", w, v)
	}
	sum := Weight{make([]coordinate, w.Len())}
	for a, c := range w.coordinates {
		sum.coordinates[a] = c.plus(v.coordinates[a])
	}
	return sum
}

func (w Weight) negated() Weight {
	negative := Weight{make([]coordinate, w.Len())}
	for a, c := range w.coordinates {
		negative.coordinates[a] = c.negated()
	}
	return negative
}

// String returns the weight as a script writes it.
func (w Weight) String() string {
	texts := make([]string, w.Len())
	for a, c := range w.coordinates {
		texts[a] = c.String()
	}
	return fmt.Sprintf("[%s]", strings.Join(texts, ", "))
}

func (c coordinate) negated() coordinate {
	return coordinate{arith.Rationals{}.Neg(c.number), c.symbol.negatedTerms()}
}

func (c coordinate) plus(d coordinate) coordinate {
	sum := coordinate{symbol: c.symbol}
	if c.symbol.IsZero() {
		sum.symbol = d.symbol
	} else if !d.symbol.IsZero() {
		sum = coordinateOf(sumOfSymbols(c.symbol, d.symbol))
	}
	sum.number = arith.Rationals{}.Add(sum.number, arith.Rationals{}.Add(c.number, d.number))
	return sum
}

func sumOfSymbols(p, q Poly) Poly {
	for _, pair := range [][2]Poly{{p, q}, {q, p}} {
		if moved, err := pair[0].r.Import(context.Background(), pair[1].Matrix()); err == nil {
			return must(pair[0].Add(moved.At(0, 0)))
		}
	}
	refuse("the weights have coordinates in different rings, %s and %s", p.r.coefficients, q.r.coefficients)
	return Poly{}
}

func (c coordinate) formula() formula.Formula {
	number := arith.Rationals{}.Formula(c.number)
	if c.symbol.IsZero() {
		return number
	}
	return formula.Sum(c.symbol.Formula(), number)
}

func (c coordinate) String() string {
	if !c.symbol.IsZero() {
		if sum, err := c.symbol.r.Eval(context.Background(), c.formula()); err == nil {
			return sum.String()
		}
	}
	return c.formula().String()
}
