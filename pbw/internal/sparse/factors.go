package sparse

import (
	"slices"

	"pbwkit/pbw/internal/arith"
)

// A run is count cyclic groups of one order.
type run struct {
	order arith.Int
	count int
}

// InvariantFactors describes a sum of cyclic groups: its orders above 1, each
// dividing the next, and then a 0 for each order that is 0. Equal orders are handled at once.
func InvariantFactors(orders []arith.Int) []arith.Int {
	var chain []run
	free := 0
	for _, r := range runsOf(orders) {
		if r.order.IsZero() {
			free = r.count
		} else {
			chain = merged(chain, r)
		}
	}
	var factors []arith.Int
	for _, r := range slices.Backward(chain) {
		for range r.count {
			factors = append(factors, r.order)
		}
	}
	return append(factors, make([]arith.Int, free)...)
}

func runsOf(orders []arith.Int) []run {
	var runs []run
	// Equal numbers that are long may get a run each, which only costs time.
	places := map[arith.Int]int{}
	for _, order := range orders {
		order = order.Abs()
		place, known := places[order]
		if !known {
			place = len(runs)
			places[order] = place
			runs = append(runs, run{order: order})
		}
		runs[place].count++
	}
	return runs
}

// merged adds m groups of order a to a chain d_1, d_2, ... in which each order is a multiple of the next.
// At each prime that inserts m equal exponents into a falling list, so the new d_i is
// lcm(d_i, gcd(a, d_(i-m))), with d_i = 0 before the chain and 1 after it.
func merged(chain []run, added run) []run {
	one := arith.NewInt(1)
	own := append(slices.Clone(chain), run{one, added.count})
	shifted := append([]run{{count: added.count}}, chain...)
	var result []run
	for len(own) > 0 {
		order := own[0].order.LCM(added.order.GCD(shifted[0].order))
		if order.IsOne() {
			break
		}
		count := min(own[0].count, shifted[0].count)
		if len(result) > 0 && result[len(result)-1].order.Equal(order) {
			result[len(result)-1].count += count
		} else {
			result = append(result, run{order, count})
		}
		own = without(own, count)
		shifted = without(shifted, count)
	}
	return result
}

// without drops groups from the first run.
func without(runs []run, count int) []run {
	runs[0].count -= count
	if runs[0].count == 0 {
		return runs[1:]
	}
	return runs
}
