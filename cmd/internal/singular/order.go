package singular

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"pbwkit/pbw"
)

// block is one part of an order, as ringlist gives it. Those without weights have an entry for each variable.
type block struct {
	name    string
	weights []int
}

type blocks []block

var blocksOnVariables = []string{"lp", "rp", "dp", "Dp", "wp", "Wp", "ls", "rs", "ds", "Ds", "ws", "Ws", "M"}

func (b block) isOnComponents() bool { return b.name == "c" || b.name == "C" }

// isBound tells the block that only sets the largest exponent.
func (b block) isBound() bool { return b.name == "L" }

// onModules returns how the order compares the terms of vectors, and whether gen(1) is the largest generator.
func (order blocks) onModules() (moduleOrder pbw.ModuleOrder, firstIsLargest bool, err error) {
	order = slices.DeleteFunc(slices.Clone(order), block.isBound)
	switch place := slices.IndexFunc(order, block.isOnComponents); place {
	case -1:
		return pbw.TermOverPosition(), false, nil
	case 0:
		return pbw.PositionOverTerm(), order[place].name == "c", nil
	case len(order) - 1:
		return pbw.TermOverPosition(), order[place].name == "c", nil
	}
	return moduleOrder, false, errors.New("bases of modules are implemented only for c or C in the first or last place")
}

// onMonomials returns the order for pbw, or refuses one that is not global.
func (order blocks) onMonomials(variables []string) (pbw.Order, error) {
	order = slices.DeleteFunc(slices.Clone(order), func(b block) bool { return b.isOnComponents() || b.isBound() })
	walk := orderWalk{variables: variables, isAboveOne: make([]bool, len(variables))}
	return walk.from(0, order)
}

// orderWalk goes through the comparisons of an order. That is global if the first to see a variable puts it above 1.
type orderWalk struct {
	variables  []string
	isAboveOne []bool
}

// from returns the order that some blocks put on the variables from the given one on.
func (w orderWalk) from(first int, order blocks) (pbw.Order, error) {
	remaining := len(w.variables) - first
	if len(order) == 0 {
		return pbw.Order{}, errors.New("the order does not compare all the variables")
	}
	if b := order[0]; b.name == "a" || b.name == "aa" {
		// These weights use up no variable, and may reach over several blocks.
		weights := make([]int, remaining)
		copy(weights, b.weights)
		if err := w.compare(first, weights); err != nil {
			return pbw.Order{}, err
		}
		then, err := w.from(first, order[1:])
		return pbw.Weights(weights, then), err
	}
	if !slices.Contains(blocksOnVariables, order[0].name) {
		return pbw.Order{}, fmt.Errorf("the order %s is not implemented", order[0].name)
	}
	size := order[0].size()
	if size > remaining {
		return pbw.Order{}, errors.New("the order has more variables than the ring")
	}
	// A variable that its block skips is settled by earlier weights, if no later variable can make up for it there.
	if i, skips := order[0].skipped(); skips && (size < remaining || !w.isAboveOne[first+i]) {
		return pbw.Order{}, fmt.Errorf("the order %s with the weight 0 for %s is not implemented",
			order[0].name, w.variables[first+i])
	}
	head, err := w.single(first, order[0])
	if err != nil || size == remaining {
		return head, err
	}
	tail, err := w.from(first+size, order[1:])
	return pbw.Block(head.On(size), tail.On(remaining-size)), err
}

func (b block) size() int {
	if b.name == "M" {
		return int(math.Sqrt(float64(len(b.weights))))
	}
	return len(b.weights)
}

// skipped finds a variable that a block never compares. Singular breaks the ties of ws and Ws by all variables but
// one, which it expects the weights to settle.
func (b block) skipped() (place int, skips bool) {
	if b.name == "Ws" {
		place = len(b.weights) - 1
	}
	return place, (b.name == "ws" || b.name == "Ws") && len(b.weights) > 0 && b.weights[place] == 0
}

// single returns the order of one of blocksOnVariables.
func (w orderWalk) single(first int, b block) (pbw.Order, error) {
	isPositive := !slices.ContainsFunc(b.weights, func(weight int) bool { return weight <= 0 })
	switch b.name {
	case "lp":
		return pbw.Lex(), nil
	case "dp":
		return pbw.DegRevLex(), nil
	case "Dp":
		return pbw.DegLex(), nil
	case "wp":
		if isPositive {
			return pbw.WDegRevLex(b.weights...), nil
		}
		// With other weights, Singular breaks ties by the total degree first.
		return w.byWeights(first, b.weights, pbw.DegRevLex())
	case "Wp":
		if isPositive {
			return pbw.WDegLex(b.weights...), nil
		}
		return w.byWeights(first, b.weights, pbw.DegLex())
	case "rp":
		return w.byRows(first, reversed(diagonal(b.size(), 1)))
	case "ls":
		return w.byRows(first, diagonal(b.size(), -1))
	case "rs":
		return w.byRows(first, reversed(diagonal(b.size(), -1)))
	case "ds":
		return w.byWeights(first, negated(b.weights), pbw.DegRevLex())
	case "Ds", "Ws":
		return w.byWeights(first, negated(b.weights), pbw.Lex())
	case "ws":
		return w.byRows(first, slices.Insert(reversed(diagonal(b.size(), -1)), 0, negated(b.weights)))
	}
	return w.byRows(first, slices.Collect(slices.Chunk(b.weights, max(1, b.size()))))
}

func diagonal(size, entry int) [][]int {
	rows := make([][]int, size)
	for i := range rows {
		rows[i] = make([]int, size)
		rows[i][i] = entry
	}
	return rows
}

func reversed(rows [][]int) [][]int {
	rows = slices.Clone(rows)
	slices.Reverse(rows)
	return rows
}

func negated(weights []int) []int {
	negatives := make([]int, len(weights))
	for i, weight := range weights {
		negatives[i] = -weight
	}
	return negatives
}

// byWeights compares by weights, and then by a global order.
func (w orderWalk) byWeights(first int, weights []int, then pbw.Order) (pbw.Order, error) {
	return pbw.Weights(weights, then), w.compare(first, weights)
}

// byRows compares by each row of a matrix of full rank in turn, which leaves no tie to the order after them.
func (w orderWalk) byRows(first int, rows [][]int) (pbw.Order, error) {
	for _, row := range rows {
		if err := w.compare(first, row); err != nil {
			return pbw.Order{}, err
		}
	}
	order := pbw.Lex()
	for _, row := range slices.Backward(rows) {
		order = pbw.Weights(row, order)
	}
	return order, nil
}

func (w orderWalk) compare(first int, weights []int) error {
	for i, weight := range weights[:min(len(weights), len(w.variables)-first)] {
		v := first + i
		if weight < 0 && !w.isAboveOne[v] {
			return fmt.Errorf("the order is local in %s, and only global orders are implemented", w.variables[v])
		}
		if weight > 0 {
			w.isAboveOne[v] = true
		}
	}
	return nil
}
