package sample

import (
	"context"
	"testing"

	"pbwkit/pbw"
)

// AssertNoSpareRow checks that no row lies in the span of the others.
func AssertNoSpareRow(t *testing.T, a pbw.Matrix) {
	t.Helper()
	for i := range a.Rows() {
		var others []int
		for j := range a.Rows() {
			if j != i {
				others = append(others, j)
			}
		}
		if Must(pbw.Contains(context.Background(), Must(a.SelectRows(others...)), Must(a.SelectRows(i)))) {
			t.Errorf("row %d of %v follows from the others", i, a)
		}
	}
}
