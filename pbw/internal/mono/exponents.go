package mono

import "slices"

// Divides reports whether x^a divides x^b.
func Divides(a, b []int32) bool {
	b = b[:len(a)]
	for i, e := range a {
		if e > b[i] {
			return false
		}
	}
	return true
}

// Mask summarises exponents so that Mask(a) &^ Mask(b) == 0 whenever x^a divides x^b.
// Each variable counts in unary in its share of the bits.
func Mask(exps []int32) (mask uint64) {
	width := maskWidth(len(exps))
	for i, e := range exps {
		mask |= (1<<(uint(min(int(e), width))&63) - 1) << (uint(i*width) & 63)
	}
	return mask
}

func maskWidth(vars int) int { return max(1, min(32, 64/max(vars, 1))) }

// LCM returns the exponents of the least common multiple.
func LCM(a, b []int32) []int32 {
	lcm := make([]int32, len(a))
	for i := range lcm {
		lcm[i] = max(a[i], b[i])
	}
	return lcm
}

// Colon sets z to the exponents of lcm(x^a, x^b)/x^b, and returns it.
func Colon(z, a, b []int32) []int32 {
	a, b = a[:len(z)], b[:len(z)]
	for i := range z {
		z[i] = max(a[i]-b[i], 0)
	}
	return z
}

// Weigh returns the degree of x^exps under the weights of the variables.
func Weigh(weights []int64, exps []int32) (degree int64) {
	for i, e := range exps {
		degree += weights[i] * int64(e)
	}
	return degree
}

// FirstVariable returns the first that occurs, or -1.
func FirstVariable(exps []int32) int {
	return slices.IndexFunc(exps, func(e int32) bool { return e > 0 })
}

// Total returns the total degree.
func Total(exps []int32) (degree int) {
	for _, e := range exps {
		degree += int(e)
	}
	return degree
}
