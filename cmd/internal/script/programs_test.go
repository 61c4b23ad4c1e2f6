package script_test

import (
	"context"
	"fmt"
	"math/big"
	"runtime"
	"slices"
	"strings"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/cmd/internal/script"
	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

func assertTrue(t *testing.T, text string) {
	t.Helper()
	got, err := run(t.Context(), script.NewSession(), text)
	assert.NoError(t, err, text)
	assert.Equal(t, "true", got, text)
}

func TestPrograms(t *testing.T) {
	for _, text := range []string{
		"s = 0; for k in 1..9 { if k == 2 { continue }; if k > 4 { break }; s = s + k }; [s, k] == [8, 5]",
		"s = 0; while true { for k in 1..3 { break }; s = s + 1; if s >= 2 { break } }; s == 2",
		"function f() { while true { for k in 1..10^15 { if k == 3 { return k } } } }; f() == 3",
		"if 1 > 2 { a = 1 }\nelse if -1 < 0 { a = 2 }\nelse { a = 3 }\na == 2",
		"matrix = [1, 2]; s = 0; for a in matrix { s = s + a }; s == 3",
		"(true or 1/0 == 1) and not (false and 1/0 == 1)",
		"1/3 < 1/2 and -1 <= -1 and 10^30 < infinity and not infinity < infinity",
		`sort(["b", "a"]) == ["a", "b"] and [1/2, "a"] != [1/2, "b"]`,
		"(1..5)[[4, 0]] == [5, 1]",
		plane + "[g for g in gb([y, x])] == [y, x]",
		weyl + "product([d, x]) == x*d + 1 and product(reverse([d, x])) == x*d",

		// Scopes.
		"k = 7; L = [k for k in 1..k]; k == 7",
		"b = 2; [b for a in 1..2 for b in 1..b] == [1, 2, 1, 2]",
		"a = 1; f() = a; g(a) = f(); a = 2; g(3) == 2",
		"function adder(n) { add(k) = k + n; return add }; g = adder(3); h = adder(4); g(h(0)) == 7",
		"twice(f, a) = f(f(a)); next(a) = a + 1; twice(next, 0) == 2",
		plane + "f(x) = x^2; [f(3), f(y), x^2] == [9, y^2, x^2]",
		plane + "function f() { x = 2; return x*y }; f() == 2*y",
		plane + "function f() { ring R = QQ[t]; return 1 }; f(); R(x) == x",
		plane + "function f(S) { use S; return count(variables()) }; f(QQ[a, b, c]) == 3 and x == x",
		"f(n) = n; function g() { ring U = enveloping(QQ, A1); return f(2)*f == 2*f }; g()",
		sl2 + "over(f) = U/[f]; ring Q = over(e); vdim(free(1)) == 1",
		"L = []; for R in [QQ[a], QQ] { use R; L = concat(L, [count(variables())]) }; L == [1, 0]",

		// The same text of a power has another value at every turn.
		plane + "[p^2 for p in [x, y]] == [x^2, y^2]",
		plane + "p = x; s = 0; for k in 1..2 { s = s + p^2; p = y }; s == x^2 + y^2",
		plane + "f(p) = p^2; p = y; p^2 + f(x) + p^2 == x^2 + 2*y^2",
		"L = []; for p in [2, 3] { ring R = GF(p)[x]; L = concat(L, [p*x^2 == 0]) }; L == [true, true]",

		// What hides a built-in function.
		"dim(a) = a + 1; dim(1) == 2",
		"ring abs = QQ[t]; ring S = QQ[t, u]; p = abs(t); use abs; p == t",
		"ring dim = QQ[t]; dim(free(1)) == 1 and dim(t) == t",
		"ring weyl = weyl(QQ, 1); ring W = weyl(QQ, 2); count(variables()) == 4",
		"sum = QQ; ring R = sum(q)[x]; q*x == x*q",
		"ring R = QQ[s, u, m]; sum == s*u*m",

		// A sign is an integer in every characteristic.
		"ring R = GF(3)[x]; sum((-1)^(k - 1)*k^2 for k in 0..3) != 0",

		// Families.
		"ring D = weyl(QQ, 1); dx[1]*x[1] == x*dx + 1",
		"ring R = QQ[x[1..3]] with x[j]*x[i] = -x[i]*x[j] for i in 1..3 for j in 1..3 if i != j; x3*x1 == -x1*x3",
		"function d(i, j) { if i == j { return 1 }; return 0 }; N = 1..3\n" +
			"ring U = QQ[e[N, N]] with [e[i, j], e[k, l]] = d(j, k)*e[i, l] - d(l, i)*e[k, j] " +
			"for i in N for j in N for k in N for l in N\n" +
			"vdim(tor(0..4, bimodule(variables()), coker(variables()))) == [1, 1, 0, 1, 1]",
		"ring R = QQ[x[0..2], y[1..2, 1..2]]; variables() == concat(x[0..2], [y1_1, y[1, 2], y_{2,1}, y[2, 2]])",
		"ring R = QQ[x, x[1..2]]; x[2] == x2",
		"ring R = QQ[x1, x2]; x = [5, 6]; x[1] == 6",
		"ring U = enveloping(QQ, gl(2)); e[1, 2] == e12",
		"ring R = QQ(q[1..2])[x, y] with y*x = q[2]*x*y; y*x == q2*x*y",
		"ring R = QQ[x, y, z] with b*a = -a*b for a in [x] for b in [x, y, z] if a != b; z*x == -x*z and z*y == y*z",
		"c(i) = i*z[i]; ring R = QQ[x, y, z[1..2]] with [x, y] = sum([c(i) for i in 1..2]); x*y - y*x == z1 + 2*z2",
		"ring R = ZZi[x[1..2]] with x[2]*x[i] = -x[i]*x[2] for i in 1..1; x2*x1 == i^2*x1*x2",
		plane + "ring S = QQ[a, b] with b*a = a*b + vdim(coker([x^2, y])); b*a == a*b + 2",
		"ring R = GF(2^31 - 1)[x, y] with y*x = 7^(2^31 - 2)*x*y; y*x == x*y",
		`ring U = enveloping(QQ, borel(concat("B", 2))); count(variables()) == 6`,

		// Pasted text.
		plane + "_[1]=x2+y\n_[2]=y3\n_ == [x^2 + y, y^3]",
		plane + "A[1,1]=x\nA[1,2]=y\nA[2,1]=1\nA[2,2]=0\nA == [[x, y], [1, 0]]",
		`ring R = QQ(lambda)[𝑥, φ]; \lambda x \phi == lambda*𝑥*φ`,
		"ring R = QQ[𝑥, x]; 𝑥 != x",
	} {
		assertTrue(t, text)
	}
}

func TestFaultsOfPrograms(t *testing.T) {
	const endless = "; f(0)"
	for text, message := range map[string]string{
		"f(k) = f(k + 1)" + endless:                             "calls are nested at most 10000 deep",
		"f(k) = " + strings.Repeat("-", 400) + "f(k)" + endless: "nested at most 150000 deep",
		"f(L) = f([L])" + endless:                               "a list is nested at most 500 deep",
		"L = [1]; while true { L = concat(L, L) }":              "a list has at most",
		`s = "a"; while true { s = concat(s, s) }`:              "a string has at most",
		"f(a) = a; f(1, 2)":                                     "f is called as f(a), and this call has 2 arguments",
		"function f() { }; 1 + f()":                             "f returns no value",
		"function f() { a = 1 }; f(); a":                        "unknown name a",
		"if 1 { }":                                              "a condition is true or false",
		"for k in 3 { }":                                        "expected a list",
		"for [a, b] in [[1]] { }":                               "a list of 2 items",
		"for k in 1..5/2 { }":                                   "div(a, b)",
		"break":                                                 "belongs in a loop",
		`a = load("b")`:                                         "a statement of its own",
		`"a" + "b"`:                                             "concat",
		`table([[1, 2]], ["a"])`:                                "2 columns, and 1 headings",
		"min([])":                                               "empty list",
		"factorial(10^9)":                                       "limit exceeded",
		"function f(a) { return a\n + 1 }":                      "the return ended",
		"factor(12)":                                            "does not split an integer",
		"k = 1; k += 1":                                         "write k = k + 1",
		"5 mod 2":                                               "write mod(a, b)",
		"for g in [A2] { }":                                     `the string "A2"`,
		plane + "x[2]":                                          "cannot be indexed",
		"mod(1, 0)":                                             "division by zero",
		plane + "for x in 1..2 { }":                             "variable or parameter of the current ring",
		plane + "x < y":                                         "only rational numbers",
		plane + "f(y) = xy; f(1)":                               "ambiguous",
		plane + "x₂":                                            "a subscript is no exponent",
		plane + "(xy)^2 + xy^2":                                 "ambiguous",
		plane + "vdmi(free(1))":                                 "did you mean vdim?",
		"ring R = GF(7)[x]; 1/2 < 1":                            "computed over GF(7)",
		"ring R = QQ[x[1..12]]; x[1, 2]":                        "no variable",
		"ring R = QQ[x[1..10^6]]":                               "limit exceeded",
		"ring R = QQ(t)(a | a^2 - t)[x]":                        "tower",
		"K = QQ; ring R = K(s)(t)[x]":                           "tower",
		"L = [1, 2]; L[1]=3":                                    "cannot be changed",
		"_[1]=1; _[3]=3":                                        "counts up from 1",
		"A[1]=1; A = [7]; A[2]=3":                               "cannot be changed",
		"function f(a) { a; return a }; ring R = QQ[x, y] with y*x = f(x)*y":            "cannot be printed",
		"function f(a) { while true { a = a + a } }; ring R = QQ[x, y] with y*x = f(x)": "limit exceeded",
	} {
		_, err := run(t.Context(), script.NewSession(), text)
		assert.ErrorContains(t, err, message, "%.100s", text)
	}
}

func TestWarnings(t *testing.T) {
	const relations = "ring R = QQ[x[1..2], d[1..2], s] with [d[i], x[i]] = 1, [s, x[i]] = 0 for i in 1..2"
	const lie = "ring U = enveloping(QQ, A1); "
	for text, want := range map[string]string{
		"i = 1; " + relations: "i has its value from outside",
		"i = 1; ring R = QQ[x[1..2], d[1..2]] with [d[i], x[i]] = 1 for i in 1..2": "",
		"q = 2; ring R = QQ(q)[x]":                                                                 "hides q = 2",
		plane + "f = x; ring U = enveloping(QQ, A1)":                                               "",
		lie + "character(coker([e, h - 2, f^3]))":                                                  "lies in weight 0, although it has the relation h - 2",
		lie + "ext(1, coker([e]), coker([e, h - 3]), [-5])":                                        "lies in weight 0",
		lie + "V = coker([e, h - 1, f^2]); character(tensorrep(V, simple([1])))":                   "lies in weight 0",
		lie + "character(ext(0..1, coker([e, h - 2]), verma([2]))[0])":                             "lies in weight 0",
		lie + "V = coker([e, h - 1, f^2]); vdim(dualrep(V)); character(dualrep(graded(V, [[1]])))": "",
		lie + "character(simple([2])); ext(1, coker([e]), verma([0]), [-2])":                       "",
	} {
		session, warnings := script.NewSession(), ""
		session.Warn = func(warning *source.Error) { warnings += warning.Error() }
		_, err := run(t.Context(), session, text)
		require.NoError(t, err, text)
		assert.Equal(t, want == "", warnings == "", text)
		assert.Contains(t, warnings, want, text)
	}
}

func TestAFaultOfAFamilyNamesItsMember(t *testing.T) {
	_, err := run(t.Context(), script.NewSession(),
		"ring R = QQ[x[1..3]] with x[j]*x[i] = (j - i - 2)*x[i]*x[j] for i in 1..3 for j in i+1..3")
	assert.Regexp(t, `(?s)must be a unit.*with j = 3 .*with i = 1 `, source.Describe(err))
}

// Each of these ran in the first release, whatever the word.
func TestKeywordsAreStillNames(t *testing.T) {
	for word := range strings.FieldsSeq("for in if else while break continue function return and or not print load") {
		for _, text := range []string{
			"W = 3\nW\nW -1\nW = W +\nW\n[W - 1, -W, 2W, W^{2}, (W)(W)] == {5, -6, 12, 36, 36}",
			"W = [1, 2]; W [0]; W - {1, 1}; W - matrix {{1}, {1}}; W [1] == 2",
			"ring W = QQ[x]; ring S = QQ[x]; W (x); f = W(x); use W; W(x) == f",
			"W = QQ; ring R = W (q)[x]; ring S = W [y]; y == y",
			"ring R = QQ[x, W] with (W - 1)*x = x*W - x + W order lex; W*x == x*W + W",
			"ring R = QQ[W, x] with [W, x] = W, order deglex; ring Q = R/[W]; W == 0",
			"ring R = QQ(W | W^2 - 2)[x]; W^2 == 2",
		} {
			assertTrue(t, strings.ReplaceAll(text, "W", word))
		}
	}
}

func TestIntegerFunctionsAgreeWithTheirDefinitions(t *testing.T) {
	for _, text := range []string{
		"L = concat(-7..7, [2^62 - 1, 2^62, -2^63, 2^31, 10^30])\n" +
			"[[a, b] for a in L for b in L if b != 0 if a != b*div(a, b) + mod(a, b) or " +
			"mod(a, b)*b < 0 or abs(mod(a, b)) >= abs(b)] == []",
		"[n for n in -6..6 for k in 0..8 if binomial(n, k) != binomial(n - 1, k) + binomial(n - 1, k - 1)] == []",
		"[n for n in 0..30 if factorial(n) != product(1..n) or binomial(n, 0) != 1] == []",
		"gcd(2^70*3, -2^65*5, 0) == 2^65",
	} {
		assertTrue(t, text)
	}
}

// Small integers take a shortcut through machine words.
func TestIntegersDoNotOverflow(t *testing.T) {
	var edges []*big.Int
	for _, bits := range []uint{0, 20, 21, 31, 32, 61, 62, 63, 64} {
		for _, offset := range []int64{-1, 0, 1} {
			n := new(big.Int).Lsh(big.NewInt(1), bits)
			n.Add(n, big.NewInt(offset))
			edges = append(edges, n, new(big.Int).Neg(n))
		}
	}
	session := script.NewSession()
	for _, a := range edges {
		for _, b := range edges {
			got, err := run(t.Context(), session, fmt.Sprintf("a = %v; b = %v; [a + b, a - b, a*b, a^2, a^3]", a, b))
			require.NoError(t, err)
			square := new(big.Int).Mul(a, a)
			require.Equal(t, fmt.Sprintf("[%v, %v, %v, %v, %v]", new(big.Int).Add(a, b), new(big.Int).Sub(a, b),
				new(big.Int).Mul(a, b), square, new(big.Int).Mul(square, a)), got)
		}
	}
}

func TestEveryLoopStopsWhenItIsCancelled(t *testing.T) {
	for _, text := range []string{
		"while true { 1 }",
		"function f() { if n == 0 { 1 }; return true }; n = 0; while f() { n = 1 }",
		"for a in 1..10^15 { if a == 1 { 1 } }",
		"function f(k) { if k == 1 { 1 }; return false }; [k for k in 1..10^15 if f(k)]",
		"function f(n) { if n == 99 { 1 }; if n > 0 { f(n - 1); f(n - 1) } }; f(99)",
	} {
		ctx, cancel := context.WithCancel(t.Context())
		err := script.NewSession().Run(ctx, &source.File{Text: text}, func(*syntax.Statement) {},
			func(*syntax.Statement, value.Value) error {
				cancel()
				return nil
			})
		assert.ErrorIs(t, err, context.Canceled, text)
	}
}

func TestAFunctionServesAClonedSession(t *testing.T) {
	session := script.NewSession()
	_, err := run(t.Context(), session, "f() = a; for a in 1..3 { 1/(a - 2) }")
	require.ErrorContains(t, err, "division by zero")
	clone := session.Clone()
	got, err := run(t.Context(), clone, "b = f(); a = 5; [b, f()]")
	require.NoError(t, err)
	assert.Equal(t, "[2, 5]", got)
}

func TestRingsThatALoopLeftBehindAreFreed(t *testing.T) {
	const body = "ring R = enveloping(QQ, nilpotent(gl(3))); e12^2; vdim(tor(1, trivial(), trivial()))"
	for text, kept := range map[string]int{
		"for k in 1..20 { " + body + " }":                       1,
		"function f() { " + body + " }; for k in 1..20 { f() }": 0,
	} {
		session := script.NewSession()
		var rings []weak.Pointer[pbw.Algebra]
		show := func(_ *syntax.Statement, v value.Value) error {
			if r := value.AlgebraOf(v); r != nil {
				rings = append(rings, weak.Make(r))
			}
			return nil
		}
		require.NoError(t, session.Run(t.Context(), &source.File{Text: text}, func(*syntax.Statement) {}, show))
		require.Len(t, rings, 20)
		runtime.GC()
		runtime.GC()
		alive := 0
		for _, r := range rings {
			if r.Value() != nil {
				alive++
			}
		}
		assert.Equal(t, kept, alive, text)
		runtime.KeepAlive(session)
	}
}

// Where a function of one module, map or resolution answers, it gives the list of the answers for a list.
func TestFunctionsOfOneStructureTakeLists(t *testing.T) {
	session := script.NewSession()
	names := session.Names()
	_, err := run(t.Context(), session,
		"ring R = QQ[x]; M = hom(free(1), coker([x^2])); f = map(M, M, [x]); F = resolve(M)")
	require.NoError(t, err)
	ofAnyValue := strings.Fields("QQ ZZ print ringof defined directsum injections projections")
	answers := 0
	for _, name := range names {
		for _, form := range []string{"(%s)", "(%s, 1)", "(1, %s)", "(%s, x)", "(%s, [0])", "([x], %s)"} {
			for _, structure := range []string{"M", "f", "F"} {
				call := func(argument string) string { return name + fmt.Sprintf(form, argument) }
				wanted, err := run(t.Context(), session, "["+call(structure)+"]")
				if err != nil || slices.Contains(ofAnyValue, name) {
					continue
				}
				answers++
				got, err := run(t.Context(), session, call("["+structure+"]"))
				assert.NoError(t, err, call(structure))
				assert.Equal(t, wanted, got, call(structure))
			}
		}
	}
	assert.Greater(t, answers, 50)
}
