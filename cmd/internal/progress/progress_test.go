package progress

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw"
)

func TestEachStageHasItsOwnWords(t *testing.T) {
	assert.Equal(t, "3 blocks done, 9 to do", describe(pbw.Progress{Stage: "blocks", Rows: 3, Pairs: 9}))
	assert.Equal(t, "basis, degree 2, 9 pairs left, matrix 3x4",
		describe(pbw.Progress{Stage: "basis", Degree: 2, Pairs: 9, Rows: 3, Columns: 4}))
}
