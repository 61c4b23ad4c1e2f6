package script

import (
	"math/big"
	"slices"

	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

func integerFunctions() []*Function {
	return []*Function{
		define("div", takes("a", "b"),
			"The quotient of two integers, rounded down.",
			"div(-7, 2)  #=> -4",
			func(c *call) value.Value {
				quotient, _ := c.floorDivision()
				return value.Int{Int: quotient}
			}),
		define("mod", takes("a", "b"),
			"The remainder `a - b*div(a, b)`, which has the sign of b.",
			"mod(-7, 2)  #=> 1",
			func(c *call) value.Value {
				_, remainder := c.floorDivision()
				return value.Int{Int: remainder}
			}),
		define("binomial", takes("n", "k"),
			"The binomial coefficient n(n - 1)...(n - k + 1)/k!, for any integer n, and 0 for a negative k.",
			"[binomial(5, 2), binomial(2, 5), binomial(-2, 3)]  #=> [10, 0, -4]",
			func(c *call) value.Value { return value.Int{Int: c.binomial(c.whole(0), c.whole(1))} }),
		define("factorial", takes("n"),
			"The product of the integers from 1 to n.",
			"factorial(5)  #=> 120",
			func(c *call) value.Value {
				n := c.whole(0)
				if n.Sign() < 0 {
					refuse("a negative number has no factorial")
				}
				return value.Int{Int: c.falling(n, n)}
			}),
		define("gcd", takes("L").or("a", "b").andMore(),
			"The greatest common divisor of the items of a list, or of the arguments. "+
				"That of integers is not negative, "+
				"in whichever ring they were computed. That of polynomials is monic over a field.",
			inPlane+"gcd(12, -18)  #=> 6\ngcd(2*x^2 - 2*y^2, x^2 + x*y)  #=> x + y",
			gcd),
		define("abs", takes("a"),
			"The absolute value of a rational number.",
			"abs(-1/2)  #=> 1/2",
			func(c *call) value.Value {
				if compareNumbers(c.value(0), value.Integer(0)) < 0 {
					return c.negative(c.value(0))
				}
				return c.value(0)
			}),
		define("isprime", takes("n"),
			"Whether an integer is a prime. That is certain below 2^64, and rests on the Baillie-PSW test above.",
			"[p for p in 1..12 if isprime(p)]  #=> [2, 3, 5, 7, 11]",
			func(c *call) value.Value { return value.Bool(c.whole(0).ProbablyPrime(0)) }),
	}
}

func (c *call) whole(i int) *big.Int {
	defer c.place(c.nodes[i])
	return whole(c.value(i))
}

var one = big.NewInt(1)

func (c *call) floorDivision() (quotient, remainder *big.Int) {
	a, b := c.whole(0), c.whole(1)
	if b.Sign() == 0 {
		refuse("division by zero")
	}
	if m, n, areSmall := smallPair(value.Int{Int: a}, value.Int{Int: b}); areSmall && m >= 0 && n > 0 {
		return value.Integer(m / n).Int, value.Integer(m % n).Int
	}
	quotient, remainder = new(big.Int).QuoRem(a, b, new(big.Int))
	if remainder.Sign() == -b.Sign() {
		quotient.Sub(quotient, one)
		remainder.Add(remainder, b)
	}
	return quotient, remainder
}

func (e *evaluator) binomial(n, k *big.Int) *big.Int {
	if n.Sign() >= 0 {
		if complement := new(big.Int).Sub(n, k); complement.Cmp(k) < 0 {
			k = complement
		}
	}
	if k.Sign() < 0 {
		return new(big.Int)
	}
	if n.Sign() >= 0 {
		product := e.falling(n, k)
		return product.Quo(product, e.falling(k, k))
	}
	// binomial(n, k) = (-1)^k binomial(k - n - 1, k).
	upper := new(big.Int).Sub(k, n)
	result := e.binomial(upper.Sub(upper, one), k)
	if k.Bit(0) == 1 {
		result.Neg(result)
	}
	return result
}

// falling returns n(n - 1)...(n - k + 1) as a new number, for 0 <= k <= n.
func (e *evaluator) falling(n, k *big.Int) *big.Int {
	if k.Cmp(big.NewInt(int64(maxBits/max(1, n.BitLen())))) > 0 {
		refuse("%w: a product of numbers has at most %d digits", pbw.ErrLimit, maxDigits)
	}
	var product func(from, to int64) *big.Int // of the n - i for from <= i < to
	product = func(from, to int64) *big.Int {
		must(0, e.ctx.Err())
		switch to - from {
		case 0:
			return big.NewInt(1)
		case 1:
			return new(big.Int).Sub(n, big.NewInt(from))
		}
		middle := (from + to) / 2
		return new(big.Int).Mul(product(from, middle), product(middle, to))
	}
	return product(0, k.Int64())
}

func gcd(c *call) value.Value {
	items := c.arguments()
	if slices.ContainsFunc(items, isNoInteger) {
		return c.polynomialGCD(items)
	}
	divisor := new(big.Int)
	for _, item := range items {
		divisor.GCD(nil, nil, divisor, whole(item))
	}
	return value.Int{Int: divisor}
}
