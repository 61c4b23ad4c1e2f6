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
		degrees, graded := r.Degrees(k)
		if !graded {
			return nil, errors.New("a Betti diagram needs a graded algebra and homogeneous relations; ask for the ranks instead")
		}
		betti[k] = map[int]int{}
		for _, d := range degrees {
			betti[k][d]++
		}
	}
	return betti, nil
}

// String draws the diagram: column k, row j counts the generators of F_k of
// degree k + j. Rows are left out where more than a few in a row are empty.
func (b Betti) String() string {
	const longestGap = 8
	table := [][]string{{""}, {"total:"}}
	used := map[int]bool{}
	for k, counts := range b {
		total := 0
		for d, count := range counts {
			total, used[d-k] = total+count, true
		}
		table[0], table[1] = append(table[0], strconv.Itoa(k)), append(table[1], strconv.Itoa(total))
	}
	rows := slices.Sorted(maps.Keys(used))
	for i, last := range rows {
		first := last
		if i > 0 && last-rows[i-1] <= longestGap {
			first = rows[i-1] + 1
		}
		for j := first; j <= last; j++ {
			row := []string{strconv.Itoa(j) + ":"}
			for k, counts := range b {
				if row = append(row, "."); counts[k+j] > 0 {
					row[k+1] = strconv.Itoa(counts[k+j])
				}
			}
			table = append(table, row)
		}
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
