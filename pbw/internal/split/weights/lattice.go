package weights

import (
	"cmp"
	"math/big"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/mono"
)

// Variables is a grading of an algebra: the weight of each variable.
type Variables struct {
	Weights []Weight
	// Moduli has an entry for each axis: zero if it is ZZ, and p if it is ZZ/p.
	Moduli []int64
	// torsion lists numbers whose primes include all for which there can be gradings by ZZ/p that come from none by ZZ.
	torsion []int64
}

// Rank returns the number of axes.
func (g Variables) Rank() int { return len(g.Moduli) }

// Zero returns a new weight.
func (g Variables) Zero() Weight { return make(Weight, g.Rank()) }

// IsZero reports whether a weight is, on each axis modulo its modulus.
func (g Variables) IsZero(w Weight) bool {
	for a, modulus := range g.Moduli {
		if reduced(w[a], modulus) != 0 {
			return false
		}
	}
	return true
}

func reduced(n, modulus int64) int64 {
	if modulus == 0 {
		return n
	}
	return (n%modulus + modulus) % modulus
}

// Finest returns the finest grading that passes a test: by a lattice, and by some small primes. The test is given a
// grading, and must make it coarser by [Variables.Kill] until it passes.
//
// The universal grading is by ZZ^n modulo the weights that were killed. Each of them cost the lattice one axis, of
// which a multiple remained. So only the primes of those multiples can divide the order of its torsion.
func Finest(vars int, coarsen func(*Variables)) Variables {
	lattice := separate(vars, 0)
	coarsen(&lattice)
	parts := []Variables{lattice}
	for p := int64(2); p <= largestModulus; p++ {
		divides := func(n int64) bool { return n%p == 0 }
		if !slices.ContainsFunc(lattice.torsion, divides) || !big.NewInt(p).ProbablyPrime(0) {
			continue
		}
		modular := separate(vars, p)
		coarsen(&modular)
		if modular.Rank() > lattice.Rank() {
			parts = append(parts, modular)
		}
	}
	return Product(parts...)
}

// largestModulus bounds the primes that are tried. A larger one is rare, and leaving it out only costs time.
const largestModulus = 100

// separate returns the grading in which each variable has an axis of its own.
func separate(vars int, modulus int64) Variables {
	g := Variables{Weights: make([]Weight, vars), Moduli: slices.Repeat([]int64{modulus}, vars)}
	for v := range g.Weights {
		g.Weights[v] = g.Zero()
		g.Weights[v][v] = 1
	}
	return g
}

// FromAxes returns the grading by a lattice whose a-th coordinate of variable v is axes[a][v].
func FromAxes(vars int, axes [][]int64) Variables {
	g := Variables{Weights: make([]Weight, vars), Moduli: make([]int64, len(axes))}
	for v := range g.Weights {
		g.Weights[v] = g.Zero()
		for a, axis := range axes {
			g.Weights[v][a] = axis[v]
		}
	}
	return g
}

// Product returns the grading with the axes of each of at least one in turn.
func Product(parts ...Variables) Variables {
	g := Variables{Weights: make([]Weight, len(parts[0].Weights))}
	for _, part := range parts {
		g.Moduli = append(g.Moduli, part.Moduli...)
		for v, w := range part.Weights {
			g.Weights[v] = append(g.Weights[v], w...)
		}
	}
	return g
}

// Axis returns one coordinate of the weight of each variable.
func (g Variables) Axis(a int) []int64 {
	axis := make([]int64, len(g.Weights))
	for v, w := range g.Weights {
		axis[v] = w[a]
	}
	return axis
}

// Reversed returns the grading of the algebra that lists the variables backwards.
func (g Variables) Reversed() Variables {
	g.Weights = slices.Clone(g.Weights)
	slices.Reverse(g.Weights)
	return g
}

// AddMonomial adds a multiple of the weight of a monomial to w, and returns it.
func (g Variables) AddMonomial(w Weight, times int64, exps []int32) Weight {
	for v, exponent := range exps {
		if exponent != 0 {
			w.SetSum(w, times*int64(exponent), g.Weights[v])
		}
	}
	return w
}

// Kill passes to the gradings under which a weight that is not zero becomes so: the combinations of the axes whose
// values on it add up to zero. Euclid's algorithm on those values leaves one axis that must go. The steps are
// invertible, so every such grading is still a combination of the others. An axis that grows past
// [mono.MaxWeight] goes too, which only makes the grading coarser. All axes must have one modulus.
func (g *Variables) Kill(defect Weight) {
	defect = slices.Clone(defect)
	var involved, gone []int
	for a, modulus := range g.Moduli {
		defect[a] = reduced(defect[a], modulus)
		if defect[a] != 0 {
			involved = append(involved, a)
		}
	}
	for len(involved) > 1 {
		pivot := slices.MinFunc(involved, func(a, b int) int {
			return cmp.Compare(max(defect[a], -defect[a]), max(defect[b], -defect[b]))
		})
		remaining := []int{pivot}
		for _, a := range involved {
			if a == pivot {
				continue
			}
			fits := g.subtract(a, defect[a]/defect[pivot], pivot)
			defect[a] %= defect[pivot]
			if !fits {
				gone = append(gone, a)
			} else if defect[a] != 0 {
				remaining = append(remaining, a)
			}
		}
		involved = remaining
	}
	g.torsion = append(g.torsion, defect[involved[0]])
	g.drop(append(gone, involved[0]))
}

// subtract takes a multiple of one axis from another, and reports whether the result is within the bound.
func (g *Variables) subtract(from int, times int64, axis int) bool {
	for _, w := range g.Weights {
		difference, fits := arith.NewInt(w[from]).Sub(arith.NewInt(times).Mul(arith.NewInt(w[axis]))).Int64()
		if !fits || max(difference, -difference) > mono.MaxWeight {
			return false
		}
		w[from] = reduced(difference, g.Moduli[from])
	}
	return true
}

func (g *Variables) drop(axes []int) {
	slices.Sort(axes)
	for _, a := range slices.Backward(axes) {
		g.Moduli = slices.Delete(g.Moduli, a, a+1)
		for v, w := range g.Weights {
			g.Weights[v] = slices.Delete(w, a, a+1)
		}
	}
}
