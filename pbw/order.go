package pbw

import (
	"slices"
	"strconv"
	"strings"

	"pbwkit/pbw/internal/mono"
)

// Order is a monomial order. The first variable is the largest. The zero Order
// asks [New] to choose: degrevlex if the relations allow it, else weights that do.
type Order struct {
	name    string
	count   int // of variables, if counted
	counted bool
	weights []int
	parts   []Order
}

// DegRevLex compares by total degree, then against the last variable that differs.
func DegRevLex() Order { return Order{name: "degrevlex"} }

// DegLex compares by total degree, then by the first variable that differs.
func DegLex() Order { return Order{name: "deglex"} }

// Lex compares by the first variable that differs.
func Lex() Order { return Order{name: "lex"} }

// WDegRevLex is [DegRevLex] with a positive weight for each variable.
func WDegRevLex(weights ...int) Order {
	return Order{name: "wdegrevlex", weights: slices.Clone(weights)}
}

// WDegLex is [DegLex] with a positive weight for each variable.
func WDegLex(weights ...int) Order { return Order{name: "wdeglex", weights: slices.Clone(weights)} }

// Weights compares by a weight for each variable, and then by another order. A weight
// may be negative if an earlier comparison gives its variable a positive one.
func Weights(weights []int, then Order) Order {
	return Order{name: "weights", weights: slices.Clone(weights), parts: []Order{then}}
}

// Block compares by each part in turn, on consecutive groups of variables. A
// part gets its size from its weights or from [Order.On]; the last may take the rest.
func Block(parts ...Order) Order { return Order{name: "block", parts: slices.Clone(parts)} }

// On returns the order on just count variables, as a part of a [Block].
func (o Order) On(count int) Order {
	o.count = count
	o.counted = true
	return o
}

// String returns the order as a script writes it.
func (o Order) String() string {
	var args []string
	for _, w := range o.weights {
		args = append(args, strconv.Itoa(w))
	}
	if o.name == "weights" {
		args = []string{"[" + strings.Join(args, ", ") + "]"}
	}
	for _, part := range o.parts {
		args = append(args, part.String())
	}
	if args == nil && o.counted {
		args = []string{strconv.Itoa(o.count)}
	}
	if args == nil {
		return o.name
	}
	return o.name + "(" + strings.Join(args, ", ") + ")"
}

// size returns the number of variables that the order names, or rest if it names none.
func (o Order) size(rest int) int {
	switch {
	case o.counted:
		return o.count
	case o.weights != nil:
		return len(o.weights)
	case o.name == "block":
		size := 0
		for _, part := range o.parts {
			size += part.size(rest - size)
		}
		return size
	}
	return rest
}

// compile returns the order on count variables from first.
func (o Order) compile(first, count int) mono.Order {
	compiled := o.forms(first, count)
	// An order on monomials is a well-order exactly when every variable lies above 1.
	decided := make([]bool, first+count)
	for _, form := range compiled {
		for _, w := range form {
			if w.Value < 0 && !decided[w.Var] {
				refuse("the order %s is no well-order, since it puts variable %d below 1: a weight may be negative "+
					"only after a positive one, as in weights([1, 1], weights([-1, 1], degrevlex))", o, w.Var+1)
			}
			decided[w.Var] = true
		}
	}
	return compiled
}

func (o Order) forms(first, count int) mono.Order {
	if size := o.size(count); size != count {
		refuse("the order %s is for %d variables, but there are %d", o, size, count)
	}
	switch o.name {
	case "lex":
		return mono.Lex(first, count)
	case "degrevlex", "wdegrevlex":
		return append(mono.Order{o.form(first, count, 1)}, mono.RevLex(first, count)...)
	case "deglex", "wdeglex":
		return append(mono.Order{o.form(first, count, 1)}, mono.Lex(first, count)...)
	case "weights":
		return append(mono.Order{o.form(first, count, -mono.MaxWeight)}, o.parts[0].forms(first, count)...)
	case "":
		refuse("a part of an order is missing")
	}
	var compiled mono.Order
	end := first + count
	for _, part := range o.parts {
		size := part.size(end - first)
		if size < 1 || size > end-first {
			refuse("each part of a block order needs its number of variables, at least 1, " +
				"as in block(lex(2), degrevlex(3))")
		}
		compiled = append(compiled, part.forms(first, size)...)
		first += size
	}
	return compiled
}

func (o Order) form(first, count, least int) mono.Form {
	if o.name[0] != 'w' {
		return mono.WeightForm(first, mono.Ones(count))
	}
	if len(o.weights) != count {
		refuse("the order %s needs %d weights", o, count)
	}
	for _, w := range o.weights {
		if w < least || w > mono.MaxWeight {
			refuse("the weights of %s lie between %d and %d, and %d does not", o.name, least, mono.MaxWeight, w)
		}
	}
	return mono.WeightForm(first, converted[int64](o.weights))
}

func converted[To, From int | int64](numbers []From) []To {
	result := make([]To, len(numbers))
	for i, n := range numbers {
		result[i] = To(n)
	}
	return result
}

// ModuleOrder extends the monomial order to the terms m·e_i of a free module.
// Where positions decide, the later column is the larger. The zero value is [TermOverPosition].
type ModuleOrder struct {
	positionFirst bool
	images        *Matrix
}

// TermOverPosition compares monomials first.
func TermOverPosition() ModuleOrder { return ModuleOrder{} }

// PositionOverTerm compares columns first.
func PositionOverTerm() ModuleOrder { return ModuleOrder{positionFirst: true} }

// Schreyer compares m·e_i by the leading term of m times row i of images, in
// that matrix's own order, and then by i. No row may be zero.
func Schreyer(images Matrix) ModuleOrder { return ModuleOrder{images: &images} }

// compile returns nil for term over position.
func (o ModuleOrder) compile(r *Algebra, rank int) *mono.ModuleOrder {
	if o.positionFirst {
		order := &mono.ModuleOrder{Monomials: r.monomials}
		for col := range rank {
			order.Blocks = append(order.Blocks, int32(col))
		}
		return order
	}
	if o.images == nil {
		return nil
	}
	r.own(*o.images)
	if o.images.Rows() != rank {
		refuse("a Schreyer order on %d columns needs as many images, not %d", rank, o.images.Rows())
	}
	for i, row := range o.images.rows {
		if len(row) == 0 {
			refuse("a Schreyer order needs leading terms, but image %d is zero", i+1)
		}
	}
	images := o.images.numerators()
	return images.Induced(images.OwnOrder())
}
