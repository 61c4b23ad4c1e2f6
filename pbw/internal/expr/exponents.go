package expr

import (
	"errors"
	"fmt"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/fault"
)

// maxPower bounds what may follow ^, so that a product of two exponents fits 64 bits.
const maxPower = 1<<31 - 1

var errExponent = fault.Limit("an exponent is at most %d", maxPower)

// exponents evaluates what follows ^ as an integer.
type exponents struct{}

func bounded(n int64) (int64, error) {
	if max(n, -n) > maxPower {
		return 0, errExponent
	}
	return n, nil
}

func (exponents) Integer(n arith.Int) (int64, error) {
	if small, ok := n.Int64(); ok {
		return bounded(small)
	}
	return 0, errExponent
}

func (exponents) Name(name string) (int64, error) {
	return 0, fmt.Errorf("an exponent is an integer, not %s", name)
}

func (exponents) Sum(terms []int64) (sum int64, err error) {
	for _, n := range terms {
		sum += n
	}
	return bounded(sum)
}

func (exponents) Neg(a int64) int64             { return -a }
func (exponents) Mul(a, b int64) (int64, error) { return bounded(a * b) }

func (exponents) Inv(int64) (int64, error) {
	return 0, errors.New("an exponent is an integer, not a fraction")
}

func (exponents) Pow(a, n int64) (result int64, err error) {
	if n > 2 && max(a, -a) <= 1 {
		n = 2 - n%2
	}
	for result = 1; n > 0 && err == nil; n-- {
		result, err = bounded(result * a)
	}
	return result, err
}
