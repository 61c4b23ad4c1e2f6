package render

import (
	"math/big"
	"strings"

	"pbwkit/cmd/internal/picture"
	"pbwkit/cmd/internal/value"
)

// Characters as weight diagrams.

// diagramLaTeX returns the weight diagram of a value, or "" if it has none.
func (r renderer) diagramLaTeX(v value.Value) string {
	drawn, has := r.diagram(v)
	if !has {
		return ""
	}
	return "\\begin{center}\n" + drawn.TikZ() + "\n\\end{center}"
}

// diagram draws a character, or a list of characters in one lattice.
func (r renderer) diagram(v value.Value) (picture.Picture, bool) {
	characters, lattice := r.characters(v)
	var d picture.Diagram
	var base value.List
	for _, character := range characters {
		var weights []picture.Weight
		for _, item := range character {
			must(0, r.ctx.Err())
			pair := item.(value.List)
			weight := pair[0].(value.List)
			if base == nil {
				base = weight
			}
			at, isRational := offset(weight, base)
			if !isRational {
				return picture.Picture{}, false
			}
			multiplicity := int(pair[1].(value.Int).Int64())
			weights = append(weights, picture.Weight{At: at, Multiplicity: multiplicity, Name: r.weightName(weight)})
		}
		d.Characters = append(d.Characters, weights)
	}
	zero := value.Each(base, func(value.Value) value.Int { return value.Integer(0) })
	if origin, isRational := offset(zero, base); isRational {
		d.Origin = &origin
	}
	d.Lattice = lattice
	return d.Draw()
}

// characters returns v if it is a character, its items if all are and share a lattice, and otherwise nil.
func (r renderer) characters(v value.Value) (characters []value.List, lattice picture.Lattice) {
	items, _ := v.(value.List)
	if _, is := r.PlaneCharacter(items); is {
		items = value.List{items}
	}
	var lattices []picture.Lattice
	for _, item := range items {
		character, isList := item.(value.List)
		variables, is := r.PlaneCharacter(character)
		if !isList || len(character) > 0 && !is {
			return nil, lattice
		}
		characters = append(characters, character)
		if is {
			firstWeight := character[0].(value.List)[0].(value.List)
			lattices = append(lattices, picture.NewLattice(len(firstWeight), variables))
		}
	}
	for _, lattice = range lattices {
		if !lattice.Equal(lattices[0]) {
			return nil, lattice
		}
	}
	return characters, lattice
}

// offset returns the difference of two weights, if that is rational.
func offset(weight, base value.List) (at picture.Coordinates, isRational bool) {
	for i := range weight {
		difference, isRational := coordinateDifference(weight[i], base[i])
		if !isRational {
			return at, false
		}
		at[i], _ = difference.Float64()
	}
	return at, true
}

func coordinateDifference(a, b value.Value) (*big.Rat, bool) {
	x, isRational := rational(a)
	y, areBoth := rational(b)
	if isRational && areBoth {
		return new(big.Rat).Sub(x, y), true
	}
	p, isPoly := a.(value.Poly)
	q, areBoth := b.(value.Poly)
	if !isPoly || !areBoth {
		return nil, false
	}
	difference, err := p.Sub(q.Poly)
	if err != nil {
		return nil, false
	}
	return difference.Rat()
}

func rational(coordinate value.Value) (*big.Rat, bool) {
	if n, isInt := coordinate.(value.Int); isInt {
		return new(big.Rat).SetInt(n.Int), true
	}
	return coordinate.(value.Poly).Rat()
}

// weightName writes a weight as a script does, and in rank one without brackets.
func (r renderer) weightName(weight value.List) picture.Text {
	plain := strings.ReplaceAll(strings.Join(each(weight, r.brief), ", "), "-", "−")
	set := strings.Join(each(weight, r.latex), ", ")
	if len(weight) == 1 {
		return picture.Text{Plain: plain, LaTeX: "$" + set + "$"}
	}
	return picture.Text{Plain: "[" + plain + "]", LaTeX: "$[" + set + "]$"}
}
