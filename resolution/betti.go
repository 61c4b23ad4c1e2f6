package resolution

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Betti holds graded Betti numbers: Betti[k][d] generators of F_k have degree d.
type Betti []map[int]int

// Betti returns the numbers of a resolution of a graded module.
func (r *Resolution) Betti() (Betti, error) {
	betti := make(Betti, max(1, len(r.Ranks())))
	for k := range betti {
		if _, graded := r.Degrees(0); r.deferred != nil && graded {
			betti[k] = maps.Clone(r.deferred.betti[k])
			continue
		}
		degrees, graded := r.Degrees(k)
		if !graded {
			return nil, errors.New("a Betti diagram needs a graded algebra and homogeneous relations, " +
				"in the module and in what it was made from; ask for the ranks instead")
		}
		betti[k] = map[int]int{}
		for _, d := range degrees {
			betti[k][d]++
		}
	}
	return betti, nil
}

func total(counts map[int]int) (sum int) {
	for _, count := range counts {
		sum += count
	}
	return sum
}

// rows returns, ascending, the rows j that the diagram shows. They are left out
// where more than a few in a row are empty.
func (b Betti) rows() (rows []int) {
	const longestGap = 8
	used := map[int]bool{}
	for k, counts := range b {
		for d := range counts {
			used[d-k] = true
		}
	}
	for _, row := range slices.Sorted(maps.Keys(used)) {
		first := row
		if len(rows) > 0 && row-rows[len(rows)-1] <= longestGap {
			first = rows[len(rows)-1] + 1
		}
		for j := first; j <= row; j++ {
			rows = append(rows, j)
		}
	}
	return rows
}

// Cells lays the diagram out: column k, row j counts the generators of F_k of degree k + j. The first
// row holds each k, and the second the totals. Each row starts with its label, and a count of 0 is ".".
func (b Betti) Cells() [][]string {
	table := [][]string{{""}, {"total"}}
	for k, counts := range b {
		table[0] = append(table[0], strconv.Itoa(k))
		table[1] = append(table[1], strconv.Itoa(total(counts)))
	}
	for _, j := range b.rows() {
		row := []string{strconv.Itoa(j)}
		for k, counts := range b {
			cell := "."
			if counts[k+j] > 0 {
				cell = strconv.Itoa(counts[k+j])
			}
			row = append(row, cell)
		}
		table = append(table, row)
	}
	return table
}

// String draws the diagram of [Betti.Cells].
func (b Betti) String() string {
	table := b.Cells()
	for _, row := range table[1:] {
		row[0] += ":"
	}
	return aligned(table)
}

func aligned(table [][]string) string {
	lines := make([]string, len(table))
	for col := range table[0] {
		width := 0
		for _, row := range table {
			width = max(width, len(row[col]))
		}
		for i, row := range table {
			lines[i] += fmt.Sprintf("%*s", width+min(col, 1), row[col])
		}
	}
	return strings.Join(lines, "\n")
}
