package script_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/cmd/internal/render"
	"pbwkit/cmd/internal/script"
	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
)

const (
	plane = "ring R = QQ[x, y]; "
	weyl  = "ring D = QQ[x, d] with d*x = x*d + 1; "
	sl2   = "ring U = enveloping(QQ, A1); "
)

// run returns the last value of a script as text.
func run(ctx context.Context, session *script.Session, text string) (last string, err error) {
	err = session.Run(ctx, &source.File{Name: "a", Text: text}, func(*syntax.Statement) {}, func(_ *syntax.Statement, v value.Value) (err error) {
		last, err = render.Text(ctx, session, v)
		return err
	})
	return last, err
}

func TestTruths(t *testing.T) {
	for _, text := range []string{
		"1/2 + 1/3 == 5/6", "2^100/2^98 == 4", "2^-2 == 0.25", "1e3 == 1000", "-2^2 == -4", "count(3..2) == 0",
		"10^12000 - 1 == " + strings.Repeat("9", 12000),
		"h = 1/2; ring R = GF(7)[x]; h*x == 4*x",
		plane + "0.1*x + 0.2*x == 0.3*x",
		plane + "x2y-3y == x^2*y - 3*y",
		plane + "xy = 5; xy == 5",
		plane + "1/2x == x/2",
		plane + "matrix([x*gen(2) + gen(1), gen(1)]) == [[1, x], [1, 0]]",
		plane + "[[1, x], [0, 1]]^5 == [[1, 5*x], [0, 1]]",
		plane + "iszero([])",
		plane + "dim = 7; dim(free(1)) == dim - 5",
		plane + "f = x; ring S = QQ[y, x, z]; g = S(f); use R; R(g) == f",
		plane + "A = [[x, 1], [0, y]]; A[0][0] == matrix(A)[0, 0]",
		plane + "ranks(resolve([coker([x]), coker([x, y])])) == [[1, 1], [1, 2, 1]]",
		plane + "gb([[x, 1], [y, 0]], pot) == [[y, 0], [x, 1]]",
		"ring R = QQ[x_1..x_3]; x_1 + x₂ == x1 + x_2",
		"ring R = QQ[α, β] with βα = αβ + 1; β·α − α·β == 1",
		"q = 3; ring R = QQ[x, y] with y*x = q*x*y; y*x == 3*x*y",
		"q = 3; ring R = QQ(q)[x, y] with y*x = q*x*y; y*x != 3*x*y",
		"ring R = QQ[x, y, z] with [x, y] = z; x*y - y*x == z",
		"ring U = enveloping(QQ, borel(sl3)); dim(free(1)) == 5",
		weyl + "[d]*x == [x*d + 1]",
		weyl + "presentation(rightcoker([d*x])) == [x*d + 1]",
		weyl + "samespan(rightgb(presentation(ext(1, coker([x*d]), free(1)))), [x*d])",
		// On the right 1 ↦ x takes the relation d to x*d, and on the left to d*x.
		weyl + "ismono(map(rightcoker([d]), rightcoker([x*d]), [x]))",
		sl2 + "vdim(ext(0..3, rightcoker([f, h - 2, e^3]), free(1))) == [0, 0, 0, 3]",
		sl2 + "vdim(ext(0..3, trivial(), rightcoker([e, f, h]))) == [1, 0, 0, 1]",
		sl2 + "isiso(maps(hom(trivial(), rightcoker([e, f, h])))[0])",
		sl2 + "V = simple([2]); action(V, f)*action(V, e) - action(V, e)*action(V, f) == action(V, h)",
		sl2 + "K = directsum(trivial(), trivial()); vdim(tor(3, K, K)) == 4",
		sl2 + "p = map(verma([0]), trivial(), [1]); isiso(tor(0..1, trivial(), p)) == [true, false]",
		sl2 + "p = map(verma([0]), trivial(), [1]); isiso(hom(p, simple([0])))",
		sl2 + "S = bisyz([e]); ring E = ringof(S); contains(S, [e - e_op, h - h_op - 2])",
	} {
		got, err := run(t.Context(), script.NewSession(), text)
		assert.NoError(t, err, "%.200s", text)
		assert.Equal(t, "true", got, "%.200s", text)
	}
}

func TestRefusals(t *testing.T) {
	for text, message := range map[string]string{
		"x":                   "there is no ring yet",
		"2^(10^12)":           "limit exceeded",
		"a = 2^30000000; a*a": "limit exceeded",
		"1e999999999999":      "exponent of at most",
		"0..10^12":            "limit exceeded",
		"1/0":                 "zero",
		"a = 1" + strings.Repeat("; a = [a]", 501): "nested at most 500 deep",
		"true = false":                                 "fixed meaning",
		"R = QQ[x]":                                    "ring R = ...",
		"ring U = enveloping(QQ, so5)":                 "by its type",
		"ring R = QQ[x]; ring S = QQ[y]; x":            "use R",
		weyl + sl2 + "p = ringmap(D, D, [x, d]); p(e)": "is read in the ring D",
		"use S":                                       "unknown ring S",
		plane + "x^(2^32)":                            "limit exceeded",
		plane + "identity(10^12)":                     "limit exceeded",
		plane + "zero(10^6, 10^6)":                    "a printed matrix has at most",
		plane + "x = 1":                               "variable or parameter of the current ring",
		plane + "xy^2":                                "ambiguous",
		plane + "x(y + 1)":                            "write * for a product",
		plane + "resolv(free(1))":                     "did you mean resolve?",
		plane + "std([x])":                            "did you mean gb?",
		plane + "tor(free(1))":                        "tor is called as tor(k, M, N) or tor(k, M, N, w), and this call has 1 argument",
		plane + "dim([x])":                            "make one with coker(A)",
		plane + "gb(free(1))":                         "presentation(M)",
		plane + "[1, 2][2]":                           "out of range",
		plane + "[[x], y]*x":                          "not a mixture",
		plane + "free(1) == free(1)":                  "modules cannot be compared",
		plane + "scalarcoker([x])":                    "constant entries",
		plane + "f = x; ring S = QQ[x]; f + x":        "of the ring S meets a value of the ring R",
		plane + "f = x; " + plane + "x + f":           "an earlier ring named R",
		weyl + "x*identity(free(1))":                  "not central",
		weyl + "tor(0, coker([d]), free(1))":          "rightcoker(A)",
		weyl + "tor(0, free(1), rightcoker([d]))":     "this is a right module",
		sl2 + "V = simple([1]); tensor(hom(V, V), V)": "the ring does not act on it",
		"ring R = QQ[e]; 2e-3":                        "2e-3 is ambiguous",
		"ring R = QQ(q)[x]; 1/2q":                     "ambiguous",
		"ring R = QQ[x, y] with yx = xy^2":            "ambiguous",
		"ring R = QQ[x, y] with y*x = x*y + w":        "a:1:36: w is no variable",
		"ring R = QQ[x, y] with y*x = x*y, x*x = y":   "a:1:35: ",
		"ring A = GF(7)[t]; c = 1/2; ring R = QQ[x, y] with y*x = c*x*y": "computed over GF(7)",
	} {
		_, err := run(t.Context(), script.NewSession(), text)
		assert.ErrorContains(t, err, message, text)
	}
}

func TestALongSumKeepsEveryTerm(t *testing.T) {
	terms := make([]string, 200_000)
	for i := range terms {
		terms[i] = fmt.Sprintf("%d*x^%d*y^%d", i+1, i%500, i/500)
	}
	got, err := run(t.Context(), script.NewSession(), plane+"terms("+strings.Join(terms, " - ")+")")
	require.NoError(t, err)
	assert.Equal(t, "200000", got)
}

func TestACancelledStatementBindsNothing(t *testing.T) {
	session := script.NewSession()
	ctx, cancel := context.WithCancel(t.Context())
	session.Computed = func(context.Context, value.Module) error {
		cancel()
		return nil
	}
	_, err := run(ctx, session, plane+"a = 1; a = tor(0, free(1), free(1))")
	require.ErrorIs(t, err, context.Canceled)
	got, err := run(t.Context(), session.Clone(), "a")
	require.NoError(t, err)
	assert.Equal(t, "1", got)
}

// Whatever it is given, a function answers or refuses with a place, and never crashes.
func TestEveryFunctionTakesEveryKindOfValue(t *testing.T) {
	session := script.NewSession()
	functions := session.Names()
	_, err := run(t.Context(), session, "ring P = QQ[t]; other = coker([t]); "+sl2+
		"K = trivial(); none = free(0); right = rightcoker([e, f, h]); id = identity(K); V = hom(K, simple([0])); F = resolve(K)")
	require.NoError(t, err)
	values := strings.Fields("-1 1 e [] [e] zero(0,0) QQ U K none right V id F other")
	for _, name := range functions {
		if _, err := script.Help(name); err != nil {
			continue
		}
		calls := []string{""}
		for _, a := range values {
			calls = append(calls, a)
			for _, b := range values {
				calls = append(calls, a+","+b, "0,"+a+","+b, a+","+b+",[1]")
			}
		}
		for _, arguments := range calls {
			text := name + "(" + arguments + ")"
			assert.NotPanics(t, func() {
				if _, err := run(t.Context(), session, text); err != nil {
					_, placed := errors.AsType[*source.Error](err)
					assert.True(t, placed, text)
				}
			}, text)
		}
	}
}
