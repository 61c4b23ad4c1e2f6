package standard

import "pbwkit/pbw/internal/arith"

// interval holds the values of a linear form on a box.
type interval struct {
	least, most     arith.Int
	noLeast, noMost bool
}

// reach has an interval for each of several forms.
type reach []interval

// reachAt returns that of a single point.
func reachAt(values vector) reach {
	r := make(reach, len(values))
	for j, value := range values {
		r[j] = interval{least: value, most: value}
	}
	return r
}

// extend adds a side, along which each step changes the forms by these values.
func (r reach) extend(step vector, length int64) {
	for j, value := range step {
		switch sign := value.Sign(); {
		case sign > 0 && length == endless:
			r[j].noMost = true
		case sign < 0 && length == endless:
			r[j].noLeast = true
		case sign > 0:
			r[j].most = r[j].most.Add(value.Mul(arith.NewInt(length)))
		case sign < 0:
			r[j].least = r[j].least.Add(value.Mul(arith.NewInt(length)))
		}
	}
}

func (r reach) holds(values vector) bool {
	for j := range r {
		in := &r[j]
		if !in.noLeast && compare(values[j], in.least) < 0 || !in.noMost && compare(values[j], in.most) > 0 {
			return false
		}
	}
	return true
}

// steps returns the first and the last e from 0 to length for which r holds rest - e·step.
// It looks only at the forms that a step changes.
func (r reach) steps(rest, step vector, length int64) (first, last arith.Int) {
	last = arith.NewInt(length)
	for j, value := range step {
		if value.IsZero() {
			continue
		}
		// e·|value| must lie in this interval.
		in := interval{rest[j].Sub(r[j].most), rest[j].Sub(r[j].least), r[j].noMost, r[j].noLeast}
		if value.Sign() < 0 {
			in = interval{in.most.Neg(), in.least.Neg(), in.noMost, in.noLeast}
		}
		if !in.noMost {
			if bound := floor(in.most, value.Abs()); compare(bound, last) < 0 {
				last = bound
			}
		}
		if !in.noLeast {
			if bound := floor(in.least.Neg(), value.Abs()).Neg(); compare(bound, first) > 0 {
				first = bound
			}
		}
	}
	return first, last
}

// floor rounds down the quotient by a positive number.
func floor(n, divisor arith.Int) arith.Int {
	if divisor.IsOne() {
		return n
	}
	quotient, _ := n.DivMod(divisor)
	return quotient
}
