package render_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

const nilpotent = "ring N = enveloping(ZZ, nilpotent(gl(4)))\n"

func TestModulesThatAreOnlyGroupsStayShort(t *testing.T) {
	const trivially = "; every variable acts as zero\n"
	for text, want := range map[string]string{
		nilpotent + "tor(3, trivial(), trivial())": "# Tor_3, a left module: Z^6 + Z/2, dim 1" + trivially +
			"coker(trivialaction(6, [[2, 1]]))",
		// The Koszul complex has zero maps here, so this is (Z/2)^binomial(7, 3).
		"ring R = ZZ[x1..x6]; k = coker([2, x1, x2, x3, x4, x5, x6]); tor(3, k, k)": "# Tor_3, a module: (Z/2)^35, dim 0" +
			trivially + "coker(trivialaction(0, [[2, 35]]))",
		"ring R = QQ[a, b, c, d]; ext(1, trivial(), trivial())": "# Ext^1, a module: dim 0, degree 4, vdim 4" +
			trivially + "coker(trivialaction(4))",
		"ring R = ZZ[x]; scalarcoker(diagonal(2*identity(9), [[3, 0]]))": "# module over ZZ: Z + (Z/2)^8 + Z/6, dim 1\n" +
			"abeliangroup(1, [[2, 8], [6, 1]])",
	} {
		assert.Equal(t, want+"\n", output(t, "text", text), text)
	}
	assert.Contains(t, output(t, "latex", nilpotent+"tor(3, trivial(), trivial())"),
		`\operatorname{Tor}_{3} \cong \mathbb{Z}^{6} \oplus \mathbb{Z}/2`)
	assert.Contains(t, output(t, "json", nilpotent+"tor(3, trivial(), trivial())"),
		`"invariants":[2,0,0,0,0,0,0],"group":"Z^6 + Z/2","trivial":true,"relations":{`)
}

func TestNoOtherModuleIsCalledTrivial(t *testing.T) {
	for _, text := range []string{
		plane + "coker([x, y^2])", plane + "coker([x - 1, y])", plane + "coker([1])", sl2 + "simple([1])",
		"ring D = QQ(t)[d] with d*t = t*d + 1; coker([d])", // d kills 1, but not t
		// The generator y is killed from the left, but y*x = -y.
		"ring B = QQ[x, y] with y*x = x*y - y; bispan([y], [x*y, y^2])",
	} {
		assert.NotContains(t, output(t, "text", text), "acts as zero", text)
	}
}

func TestShortFormsReadBackAsTheSameModule(t *testing.T) {
	for ring, modules := range map[string][]string{
		nilpotent:                         {"ext(4, trivial(), trivial())", "directsum(trivial(), trivial())"},
		"ring R = Zmod(12)[x, y]\n":       {"coker(trivialaction([[2, 1, 0, 0], [0, 2, 0, 0], [0, 0, 3, 0]]))"},
		"ring R = ZZi[x, y, z]\n":         {"coker(trivialaction([[2 + i, x, 0], [0, 2 + i, 0]]))"},
		"ring R = ZZ[x, y]/[4, x*y]\n":    {"coker(trivialaction(5))"},
		"ring L = localize(QQ[x], [x])\n": {"coker((1 + x)*x*identity(9))"},
	} {
		for _, m := range modules {
			printed := output(t, "text", ring+m)
			assert.Contains(t, printed, "trivialaction", m)
			_, heading, _ := strings.Cut(strings.Split(printed, "\n")[0], "module")
			assert.Contains(t, output(t, "text", ring+printed), "module"+heading+"\n", m)
		}
	}
	// The two primes above 5 give the same group.
	const gaussian = "ring R = ZZi[x]\n"
	printed := output(t, "text", gaussian+"coker(trivialaction((2 + i)*identity(5)))")
	assert.Equal(t, "true\n", output(t, "text", gaussian+"samespan(ann(\n"+printed+"), [x, 2 + i])"))
}

const heisenberg = "ring H = QQ[x, y, z] with [x, y] = z\n"

func TestCyclesShowTheirWedges(t *testing.T) {
	const top = "tor(3, trivial(), trivial())"
	assert.Equal(t, "# x∧y∧z ⊗ v\n[1]\n", output(t, "text", heisenberg+"cycles("+top+")"))
	assert.Contains(t, output(t, "latex", heisenberg+"wedges("+top+")"), `x$\wedge$y$\wedge$z $\otimes$ v`)
}

// The ring acts on a Tor through its first argument and on an Ext through its second, whatever it does to the other.
func TestOnlyTheActingArgumentMakesAGroupTrivial(t *testing.T) {
	const line, claim = "B = bimodule([x - 1, y, z]); C = bimodule([x^2, y, z])\n", "every variable acts as zero"
	for group, isTrivial := range map[string]bool{
		"tor(0, trivial(), C)": true, "ext(0, C, trivial())": true, "tor(0, B, B)": false, "ext(0, B, B)": false,
		"tor(0, bispan([x, y, z]), trivial())": true, "tor(0, C, free(1))": false, "ext(0, free(1), C)": false,
	} {
		assert.Equal(t, isTrivial, strings.Contains(output(t, "text", heisenberg+line+group), claim), group)
	}
}
