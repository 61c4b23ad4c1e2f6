// Package value holds the values of the script language.
package value

import (
	"context"
	"math/big"
	"slices"
	"sync/atomic"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/catalog"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
	"pbwkit/tor"
)

// Value is what an expression gives.
type Value interface {
	// Kind names the type for a message, as in "a matrix".
	Kind() string
}

type (
	Int      struct{ *big.Int }
	Bool     bool
	Infinity struct{}
	List     []Value
	Poly     struct{ pbw.Poly }
	Matrix   struct {
		pbw.Matrix
		CyclesOf *tor.Group // if its rows are the generators of one
	}
	// Vector is a row built from gen(i), as wide as its last entry needs.
	Vector       struct{ pbw.Matrix }
	Series       struct{ pbw.Series }
	Betti        struct{ resolution.Betti }
	Coefficients struct{ coeff.Ring }
	ModuleOrder  struct{ pbw.ModuleOrder }
	// Ring is an algebra, with the Lie algebra that it envelops if that is known.
	Ring struct {
		*pbw.Algebra
		Lie *catalog.Lie
	}
)

// Module is a module that was made in the ring Home. Its own algebra is that ring,
// its opposite, or its scalars: see [Module.Side].
type Module struct {
	*module.Module
	Home     *pbw.Algebra
	Bimodule *bimodule.Bimodule // or nil
	// Inherit, if not nil, tries to give a left module the right action of a bimodule that it was made of.
	Inherit Inheritance
	Group   *tor.Group // if it is a Tor or an Ext
	// Label, such as Tor_2, and Arguments are those of the Tor or Ext.
	Label     string
	Arguments []Module
	// Unplaced, if not nil, is a relation such as h - 2 of a coker in weight 0 that the module was made of.
	Unplaced *pbw.Poly
}

// Inheritance finds the bimodule that a left module is.
type Inheritance func(context.Context) (*bimodule.Bimodule, error)

// Once keeps the first success of an inheritance.
func Once(inherit Inheritance) Inheritance {
	var known atomic.Pointer[bimodule.Bimodule]
	return func(ctx context.Context) (*bimodule.Bimodule, error) {
		if b := known.Load(); b != nil {
			return b, nil
		}
		b, err := inherit(ctx)
		known.Store(b)
		return b, err
	}
}

// Map is a map, with its ends as the script knows them.
type Map struct {
	*module.Map
	From, To Module
}

// RingMap is a map of algebras, with its ends as the script knows them.
type RingMap struct {
	*pbw.RingMap
	From, To Ring
}

// Resolution is that of a module.
type Resolution struct {
	*resolution.Resolution
	Of Module
}

func (Int) Kind() string          { return "an integer" }
func (Bool) Kind() string         { return "a boolean" }
func (Infinity) Kind() string     { return "infinity" }
func (List) Kind() string         { return "a list" }
func (Poly) Kind() string         { return "a polynomial" }
func (Matrix) Kind() string       { return "a matrix" }
func (Vector) Kind() string       { return "a vector" }
func (Series) Kind() string       { return "a Hilbert series" }
func (Betti) Kind() string        { return "a Betti diagram" }
func (Coefficients) Kind() string { return "a coefficient ring" }
func (ModuleOrder) Kind() string  { return "a module order" }
func (Ring) Kind() string         { return "a ring" }
func (Module) Kind() string       { return "a module" }
func (Map) Kind() string          { return "a map" }
func (RingMap) Kind() string      { return "a map of rings" }
func (Resolution) Kind() string   { return "a resolution" }

// Integers returns a list of numbers.
func Integers(numbers []*big.Int) List { return Each(numbers, func(n *big.Int) Int { return Int{n} }) }

// smallIntegers are shared, as all values may be, so that the constants of a loop cost nothing.
var smallIntegers = func() (small [256]Int) {
	for n := range small {
		small[n] = Int{big.NewInt(int64(n))}
	}
	return small
}()

// Integer returns n.
func Integer(n int) Int {
	if 0 <= n && n < len(smallIntegers) {
		return smallIntegers[n]
	}
	// One allocation holds both the number and its digit.
	box := &struct {
		number big.Int
		digits [1]big.Word
	}{}
	box.number.SetBits(box.digits[:0])
	return Int{box.number.SetInt64(int64(n))}
}

// Count returns n, or infinity for nil.
func Count(n *big.Int) Value {
	if n == nil {
		return Infinity{}
	}
	return Int{n}
}

// Each returns the list of the images of the items.
func Each[T any, V Value](items []T, image func(T) V) List {
	list := make(List, len(items))
	for i, item := range items {
		list[i] = image(item)
	}
	return list
}

// Side is how the home ring acts on a module.
type Side string

const (
	Left  Side = "left"
	Right Side = "right"
	Both  Side = "both"
	// Neither is a vector space or an abelian group: a module over the coefficients alone.
	Neither Side = "neither"
)

// Side tells the side from the module's algebra.
func (m Module) Side() Side {
	switch {
	case m.Bimodule != nil && !m.Home.IsCommutative():
		return Both
	case m.Algebra() == m.Home:
		return Left
	case m.Algebra() == m.Home.Scalars():
		return Neither
	}
	return Right
}

// Like returns another module of the same home.
func (m Module) Like(other *module.Module) Module { return Module{Module: other, Home: m.Home} }

// Outward moves a matrix over the module's algebra to the home ring. So it does
// with the cycles of a vector space, which may be elements of a right module.
func (m Module) Outward(ctx context.Context, a pbw.Matrix) (pbw.Matrix, error) {
	if r := a.Algebra(); m.Side() == Right || m.Side() == Neither && r != m.Home && r != m.Home.Scalars() {
		return a.Opposite(ctx)
	}
	return m.Home.Import(ctx, a)
}

// Inward is the converse of Outward.
func (m Module) Inward(ctx context.Context, a pbw.Matrix) (pbw.Matrix, error) {
	if m.Side() == Right {
		return a.Opposite(ctx)
	}
	return m.Algebra().Import(ctx, a)
}

// IsOver reports whether a value, or each item of a list, belongs to r or to no ring.
func IsOver(v Value, r *pbw.Algebra) bool {
	if list, hasItems := Items(v); hasItems {
		return !slices.ContainsFunc(list, func(item Value) bool { return !IsOver(item, r) })
	}
	return AlgebraOf(v) == nil || AlgebraOf(v) == r
}

// AlgebraOf returns the ring that a value belongs to, or nil if it belongs to none.
// A map of rings belongs to its target.
func AlgebraOf(v Value) *pbw.Algebra {
	switch v := v.(type) {
	case Poly:
		return v.Algebra()
	case Matrix:
		return v.Algebra()
	case Vector:
		return v.Algebra()
	case Module:
		return v.Home
	case Map:
		return v.From.Home
	case RingMap:
		return v.Target()
	case Resolution:
		return v.Of.Home
	case Ring:
		return v.Algebra
	}
	items, _ := Items(v)
	for _, item := range items {
		if r := AlgebraOf(item); r != nil {
			return r
		}
	}
	return nil
}
