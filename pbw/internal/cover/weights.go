package cover

import "fmt"

// Axis is a grading by ZZ of the variables, and of the generators of a free module.
type Axis struct{ Variables, Generators []int64 }

// grading has for each axis the weights of the words and of the generators.
type grading struct {
	dim               int
	words, generators [][]int64
}

func newGrading(words []Word, axes []Axis) grading {
	g := grading{dim: len(words)}
	for _, axis := range axes {
		weights := []int64{0}
		for _, word := range words[1:] {
			weights = append(weights, axis.Variables[word.Variable]+weights[word.Rest])
		}
		g.words = append(g.words, weights)
		g.generators = append(g.generators, axis.Generators)
	}
	return g
}

func (g grading) weight(axis int, col uint32) int64 {
	return g.generators[axis][int(col)/g.dim] + g.words[axis][int(col)%g.dim]
}

// above grades the free module whose generators lie where some columns do.
func (g grading) above(columns []uint32) grading {
	next := grading{g.dim, g.words, make([][]int64, len(g.words))}
	for axis := range g.words {
		for _, col := range columns {
			next.generators[axis] = append(next.generators[axis], g.weight(axis, col))
		}
	}
	return next
}

// classes groups the positions of columns by their weights.
func (g grading) classes(columns []uint32) (classes [][]int) {
	numbers := map[string]int{}
	weight := make([]int64, len(g.words))
	for i, col := range columns {
		for axis := range weight {
			weight[axis] = g.weight(axis, col)
		}
		key := fmt.Sprint(weight)
		if _, known := numbers[key]; !known {
			numbers[key] = len(classes)
			classes = append(classes, nil)
		}
		classes[numbers[key]] = append(classes[numbers[key]], i)
	}
	return classes
}

// wordClasses groups the words by their weights.
func (g grading) wordClasses() [][]int {
	columns := make([]uint32, g.dim)
	for i := range columns {
		columns[i] = uint32(i)
	}
	return g.classes(columns)
}

// firstColumns stand for rows that are homogeneous and not zero. Elimination never mixes
// rows of different weights, since they share no column, so those of a kernel are such.
func firstColumns[E any](rows []Row[E]) []uint32 {
	columns := make([]uint32, len(rows))
	for i, row := range rows {
		columns[i] = row.Cols[0]
	}
	return columns
}
