package render_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestWeightsReadBack(t *testing.T) {
	ring := output(t, "text", "ring U = enveloping(QQ(l), A1) / [e*f*h - h*e*f]\nU")
	assert.Contains(t, ring, " graded by [[2], [-2], [0]]\n")
	for module, weights := range map[string]string{
		"graded(coker([e, h - l]), [[l]])":         "[[l]]",
		"graded(rightcoker([f]), [[1/2]])":         "[[1/2]]",
		"graded(bimodule([e^2]), [[-3]])":          "[[-3]]",
		"span([e^2, f])":                           "[[4], [-2]]",
		"weightspace(coker([e, h]), [-4])":         "[[-4]]",
		"coker([[e, 1]])":                          "[[0], [2]]",
		"directsum(trivial(), span([f]), free(0))": "[[0], [-2]]",
	} {
		printed := output(t, "text", ring+module)
		assert.Equal(t, weights+"\n", output(t, "text", ring+"multidegrees(\n"+printed+")"), printed)
	}
	assert.NotContains(t, output(t, "text", ring+"coker([e])"), "graded")
}

func TestJSONHasWeightsInFieldsOfTheirOwn(t *testing.T) {
	const ring = "ring R = QQ[x] graded by [[1, -2]]\n"
	assert.Contains(t, output(t, "json", ring+"R"), `{"type":"ring","text":"ring R = QQ[x]","multidegrees":[[1,-2]]}`)
	assert.Contains(t, output(t, "json", ring+"graded(free(1), [[1/2, 3]])"), `"multidegrees":[["1/2",3]]`)
}
