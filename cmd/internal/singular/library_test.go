package singular_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/cmd/internal/singular"
)

const (
	plane = "ring r = 0, (x, y), dp;\n"
	weyl  = plane + "def A = nc_algebra(1, 1); setring A;\n"
	sl2   = "ring r = 0, (e, f, h), dp; matrix D[3][3] = 0, -h, 2*e, 0, 0, -2*f; def U = nc_algebra(1, D); setring U;\n"
)

func TestClaims(t *testing.T) {
	t.Parallel()
	for name, script := range map[string]string{
		"zero and one": weyl + `
			compareStd(ideal(0)); compareStd(ideal(x, y)); compareTwostd(ideal(0, 0)); compareTwostd(ideal(x));
			compareSyz(ideal(0, 0)); compareSyz(ideal(1)); compareSyz(ideal(x, 0, 1));
			module Z = 0; attrib(Z, "rank", 3); compareStd(Z); compareSyz(Z);
			expect(nrows(pbwTor(0, Z, Z)) == 9 && size(pbwTor(0, Z, Z)) == 0, "free modules");
			list T = pbwTor(intvec(1, -1, 0, 1), 0, ideal(y));
			expect(string(T) == "gen(1),gen(1),y*gen(1),gen(1)", string(T));
			expect(string(pbwTor(-2, 0, 0)) == "gen(1)" && vdim(std(pbwTor(0, 1, 0))) == 0, "the zero module");`,
		"ranks and types": plane + `
			module V = [x, y], [y]; attrib(V, "rank", 4); compareStd(V); compareTwostd(V);
			matrix B[3][3] = x, 0, y; compareStd(B); compareSyz(B); compareStd(2*x + 1); compareStd([0, x]);
			expect(nrows(pbwTor(0, V, ideal(0))) == 4, "the rank of a Tor");
			expect(!attrib(pbwSyz(maxideal(2)), "isSB") && !attrib(pbwTor(1, x, x), "isSB"), "no basis");
			attrib(V, "isHomog", intvec(1, 1, 5, 7));
			expect(attrib(pbwStd(V), "isHomog") == intvec(1, 1, 5, 7), "degrees");
			ring g = (4, a), (x, y), dp; module V = [a*x, y], 0; attrib(V, "rank", 4); compareStd(V); compareSyz(V);`,
		"scaling": plane + `
			ideal I = 2/3*x^2 + 5*y, 7*x*y - 1/2; compareStd(I);
			option(nointStrategy); compareStd(I);
			ring s = (0, q), (x, y), dp; ideal I = x/(q + 1) - y/(2*q);
			expect(pbwStd(I)[1] == std(I)[1], "denominators are cleared");
			option(nointStrategy); expect(pbwStd(I)[1] == x - (q + 1)/(2*q)*y, "monic");`,
		"residues": `ring r = (integer, 2, 5), (x, y), dp; compareStd(ideal(4*x + y, 6*y^2 - 1));
			ring s = (integer, 3, 50), (x, y), dp; compareStd(ideal(3*x - y, 9*y)); compareSyz(ideal(3*x));
			ring u = integer, (x, y), dp; qring v = std(ideal(6, x^2)); compareStd(ideal(2*x + y, 3*y));`,
		"an exterior algebra": `ring r = 0, (x, y, z), dp; def S = nc_algebra(-1, 0); setring S;
			qring E = twostd(ideal(x^2, y^2, z^2)); compareStd(ideal(x*y + z)); compareSyz(ideal(x, y + z));
			expect(vdim(std(pbwTor(3, maxideal(1), maxideal(1)))) == 10, "the dual is a polynomial ring");`,
		"normal forms in a quotient": `ring r = (0, a), (x, y), dp; minpoly = a^2 + 1; qring Q = std(x^2 - a*y);
			option(qringNF); compareStd(ideal(x*y - 1)); compareSyz(ideal(x, y));`,
		"Weyl's character": sl2 + `list T = pbwTor(0..4, maxideal(1), maxideal(1));
			for (int k = 0; k <= 4; k++) { expect(vdim(std(T[k + 1])) == (k == 0 || k == 3), "the homology of sl2"); }`,
		"large exponents": `ring r = 7, (x, y, z, w), (lp, L(1000000)); compareStd(ideal(x - y^70000, y^70001*z));
			ring s = 7, (x, y, z, w), lp; compareStd(ideal(x - y^30000, z - x^2));
			ring u = (0, q), (x, y), (c, lp); module V = [x - y^70000/(2*q), 1], [0, x - q^70001*y]; attrib(V, "rank", 3);
			compareStd(V); expect(size(pbwTor(0..1, V, 0)[2]) == 1, "a Tor");`,
		"components in the middle": `ring r = 0, (x, y), (lp(1), c, lp(1));
			compareStd(ideal(x^2 - y, x*y - 1)); compareSyz(module([x, y], [y, x], [1, 1]));`,
		"odd weights": `ring r = 0, (x, y, z), (a(0, 0), a(0, 0, 1), Dp, c); compareStd(module([x^2, z], [y, x*y]));
			ring s = 0, x, (c, wp(3)); compareStd(module([x^2, 1], [x, x]));`,
		"a list for each intvec": plane + `
			expect(typeof(pbwTor(0..0, x, y)) == "list" && size(pbwTor(intvec(1), x, y)) == 1, "an intvec");
			expect(typeof(pbwTor(0, x, y)) == "module", "an int");
			expect(typeof(attrib(pbwTor(1, x, x), "isHomog")) != "intvec", "no degrees");`,
		"the degrees of syzygies": plane + `
			ideal I = x2, y3; compareDegrees(I); compareDegrees(ideal(x2, 0, y3)); compareDegrees(ideal(0));
			expect(attrib(betti(mres(pbwSyz(I), 0)), "rowShift") == 2, "the first row of betti");
			compareDegrees(x2); compareDegrees(ideal(x2 + y, y)); compareDegrees(ideal(x2 + y));
			module V = [x, y2], [y2, x3], 0, [0, y]; compareDegrees(V); compareDegrees(matrix(V));
			attrib(V, "isHomog", intvec(-2, -3)); compareDegrees(V);
			attrib(V, "isHomog", intvec(0, 5));
			expect(typeof(attrib(pbwSyz(V), "isHomog")) != "intvec", "wrong degrees");
			qring Q = std(x3); compareDegrees(ideal(x, y2));
			setring r; qring P = std(x2 + y); compareDegrees(ideal(x, y));
			setring r; def W = nc_algebra(1, 1); setring W; compareDegrees(ideal(x, y2));
			setring r; def S = nc_algebra(-1, 0); setring S; compareDegrees(ideal(x, y2));
			ring s = 0, (x, y), wp(2, 3); compareDegrees(ideal(x3 + y2, x)); compareDegrees(ideal(x + y, x));
			ring u = 0, (x, y), (c, a(2, 3), dp); compareDegrees(ideal(x3 + y2, x));`,
		"opposite and enveloping algebras": sl2 + `
			ideal I = e^2, f*h + e; def O = opposite(U); setring O; ideal I = oppose(U, I);
			compareStd(I); compareSyz(I); compareTwostd(ideal(I[1]));
			expect(vdim(std(pbwTor(3, maxideal(1), maxideal(1)))) == 1, "the homology of sl2");
			ring s = 0, (x, y), wp(2, 3); def W = nc_algebra(1, 1); setring W; def E = envelope(W); setring E;
			ideal I = var(1)^2 - var(4)*var(3), var(2) - var(3); compareStd(I);
			compareSyz(ideal(var(1) - var(4), var(2) - var(3)));`,
		"a ring from a list": `ring r = (0, a, b), (x, y), rp; def s = ring(ringlist(r)); setring s;
			compareStd(ideal(x/(a + b) + y/a - 1, x^2 - b));`,
	} {
		t.Run(name, func(t *testing.T) { assert.Equal(t, "done", newSession(t).run(script+"\n\"done\";")) })
	}
}

func TestEveryGlobalOrderIsTaken(t *testing.T) {
	t.Parallel()
	script := ""
	for _, order := range []string{
		"a(1, 1, 1), ls", "a(1, 1, 1), rs", "a(1, 1, 2), ds", "a(1, 1, 2), Ds", "a(1, 1, 1), ws(1, 2, 3)",
		"a(1, 1, 1), Ws(1, 2, 3)", "a(1, 1, 1), ws(-1, 2, 0)", "a(1, 1, 1), ws(0, 1, 1)", "a(1, 1, 1), Ws(1, 1, 0)",
		"wp(1, 0, 1)", "Wp(1, 0, 1)", "wp(0, 1, 1)",
		"a(1, 1, 1), wp(1, -1, 0)", "aa(1, 2, 3), dp", "dp(1), a(1, 1), ls(2)", "a(1, 1, 1), ds(2), ls(1)",
		"c, a(1, 1), rs(2), lp(1)",
	} {
		// A basis of monomials comes sorted, and so shows the order itself.
		script += "ring r = 32003, (x, y, z), (" + order + `);
			compareStd(maxideal(4)); compareStd(ideal(x2 + yz + z, y2 + xz + x, z2 + xy + 1));
			compareStd(module([x + y, z], [y, x + z], [z2, 1])); kill r;`
	}
	// These are global too, but std takes them for mixed, and neither sorts nor reduces its basis.
	for _, order := range []string{"a(0, 1, 1), ws(-1, 2, 1)", "a(1, 0, 1), Ws(1, 0, 1)"} {
		script += "ring r = 32003, (x, y, z), (" + order + `);
			ideal G = pbwStd(maxideal(4));
			for (int i = 2; i <= 15; i++) { expect(G[i - 1] < G[i], "ascending"); }
			ideal I = x2 + yz + z, y2 + xz + x, z2 + xy + 1;
			expect(sameSpan(lead(pbwStd(I)), lead(std(I))), "leading terms"); kill r, i;`
	}
	assert.Equal(t, "done", newSession(t).run(script+`"done";`))
}

func TestBadCallsAreRefused(t *testing.T) {
	t.Parallel()
	for call, reason := range map[string]string{
		"pbwStd(ideal(x), y);":         "pbw: too many arguments for pbwStd(I)",
		"pbwTwostd(x, y);":             "pbw: too many arguments for pbwTwostd(I)",
		"pbwSyz(x, y);":                "pbw: too many arguments for pbwSyz(I)",
		"pbwTor(0, x, y, x);":          "pbw: too many arguments for pbwTor(k, M, N)",
		"pbwStd();":                    "not enough arguments",
		"pbwTor(0, x);":                "not enough arguments",
		"pbwStd(list(x));":             "not the type list",
		"pbwTor(0, x, 1..2);":          "not the type intvec",
		"int pbwFlags = 4; pbwStd(x);": "pbwFlags must be a string",
		`string pbwFlags = "--timeout 10"; pbwStd(x);`:                  "as in --timeout 30s",
		`string pbwFlags = "--format json"; pbwStd(x);`:                 "in pbwFlags: unknown flag: --format",
		`string pbwFlags = "--set n=1"; pbwStd(x);`:                     "in pbwFlags: unknown flag: --set",
		`string pbwFlags = "-h"; pbwStd(x);`:                            "in pbwFlags: unknown flag: --help",
		`string pbwFlags = "threads 4"; pbwStd(x);`:                     `"threads" is not a flag`,
		"ring s = 0, (x, y), (am(1, 2, 0, 5), dp, C); pbwStd(x);":       "the order am is not implemented",
		"ring s = 0, (x, y), (a(1, 0), ds); pbwStd(x);":                 "local in y",
		"ring s = 0, (x, y), wp(1, -1); pbwStd(x);":                     "local in y",
		"ring s = 0, (x, y, z), (a(1, 1, 1), ws(0, 1), lp); pbwStd(x);": "ws with the weight 0 for x",
	} {
		printed := newSession(t).run(plane + call)
		assert.Contains(t, printed, reason, call)
		assert.NotContains(t, printed, "singular-worker", call)
	}
}

func TestTheFlagsOfThePageAreTaken(t *testing.T) {
	t.Parallel()
	const flags = `string pbwFlags = "--threads 1 --timeout 2h --max-memory 2G --verify --probable";`
	assert.Regexp(t, `(?s)^verified.*_\[1\]=x$`, newSession(t).run(plane+flags+"pbwStd(ideal(x, x2));"))
}

// localNames lists all that the library declares.
func localNames() []string {
	declaration := regexp.MustCompile(`\b(?:def|int|intvec|string|list|module|link) ([a-z]\w*) *[=;,)]`)
	var names []string
	for _, match := range declaration.FindAllStringSubmatch(singular.Library, -1) {
		if match[1] != "pbwFlags" {
			names = append(names, match[1])
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func TestTheUsersNamesMayBeThoseOfTheLibrary(t *testing.T) {
	t.Parallel()
	names := strings.Join(localNames(), ", ")
	require.Contains(t, names, "answers")
	const call = `ideal @I = var(1)*var(2) - 1, var(1)^2 - var(2);
		size(pbwStd(@I)), size(pbwTwostd(@I)), nrows(pbwSyz(@I)), vdim(std(pbwTor(0, maxideal(1), var(1))));`
	for _, ring := range []string{
		"ring @r = 0, (" + names + "), dp;",
		"ring @r = (9, @a), (" + names + "), dp;",
		"ring @r = (0, " + names + "), (@x, @y), dp;",
		"ring @r = 0, (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z), dp;",
		"ring @r = 0, (@x, @y), dp; poly " + names + ";",
	} {
		assert.Equal(t, "3 3 2 1", newSession(t).run(ring+call), ring)
	}
}

func TestRefusals(t *testing.T) {
	t.Parallel()
	for script, reason := range map[string]string{
		"pbwStd(1);":                                                                     "no ring is current",
		plane + `pbwSyz("x");`:                                                           "not the type string",
		plane + "pbwTor(x, x, x);":                                                       "an int or an intvec",
		"ring r = 0, (x, y), ds; pbwStd(x);":                                             "local in x",
		"ring r = 0, (x, y), (dp(1), ls(1)); pbwSyz(x);":                                 "local in y",
		"ring r = 0, (x, y(1)), (a(1, -1), dp); pbwStd(x);":                              "local in y(1)",
		"ring r = 0, (x, y), M(1, 0, 1, -1); pbwTor(0, x, x);":                           "local in y",
		"ring r = 0, (x, y), (lp(1), c, lp(1)); pbwStd([x, y]);":                         "first or last place",
		"ring r = real, x, dp; pbwStd(x);":                                               "not exact",
		"ring r = (complex, 20, I), x, dp; pbwStd(x);":                                   "not exact",
		"ring r = (0, a), x, dp; minpoly = a^2 - 1; pbwStd(x);":                          "a^2 - 1 is reducible",
		"ring r = 7, (x, y, z, w), lp; pbwStd(ideal(x - y^30000, x^3));":                 "exponent 90000",
		"ring r = (7, a, b, c, d), (x, y), lp; pbwStd(ideal(x - a^30000, y - x^3));":     "exponent 90000",
		sl2 + "pbwTor(1, ideal(e), ideal(f));":                                           "pass pbwTwostd(M)",
		sl2 + "qring Q = std(e); pbwStd(f);":                                             "qring is not two-sided",
		plane + `string pbwFlags = "--threads=-1"; pbwStd(x);`:                           "--threads must lie",
		`LIB "freegb.lib";` + plane + "def F = freeAlgebra(r, 4); setring F; pbwStd(x);": "letterplace",
		"ring r = 0, (x(1..3)), dp; matrix D[3][3] = 0, x(1), x(2);" +
			"def A = nc_algebra(1, D); setring A; pbwStd(1);": "x(3)",
	} {
		assert.Regexp(t, `\? pbw: .*`+regexp.QuoteMeta(reason), newSession(t).run(script), script)
	}
}

func TestTheSessionStaysAsItWas(t *testing.T) {
	t.Parallel()
	const state = `print(string(nameof(basering), short, option(), names(Top), names(basering),
		random(1, 100000), 1/par(1)));`
	for _, ring := range []string{
		"ring r = (0, q), (x, y), dp; option(nointStrategy); option(redSB);",
		"ring r = (0, q), (x, y), dp; short = 0; option(noredTail);",
		"ring r = (9, q), (x, y), dp; option(intStrategy);",
		"ring r = (0, q), (x, y), ds; option(redTail);",
	} {
		const seeded = "\n" + `system("--random", 1);` + "\n"
		script := ring + seeded + state + seeded + "size(pbwStd(ideal(x + y, y)));\n" + state
		lines := strings.Split(newSession(t).run(script), "\n")
		require.GreaterOrEqual(t, len(lines), 3)
		assert.Equal(t, lines[0], lines[len(lines)-1])
	}
}

func TestEachProcedureHasAnExample(t *testing.T) {
	t.Parallel()
	printed := newSession(t).run("example pbwStd; example pbwTwostd; example pbwSyz; example pbwTor;")
	assert.Equal(t, 4, strings.Count(printed, "EXAMPLE:"))
	assert.Contains(t, printed, "_[6]=h3-h") // h acts on the modules of dimension 1 and 2 by 0, 1 and -1
	assert.NotContains(t, printed, "?")
}

func TestFaultsOfTheProgramAreErrors(t *testing.T) {
	t.Parallel()
	const call = plane + "pbwStd(x);"
	s := newSession(t)
	assert.Contains(t, s.run(call, s.standIn("echo 'pbw: out of luck' >&2; echo 1 1 10; exit 3")), "? pbw: out of luck")
	assert.Contains(t, s.run(call, s.standIn("kill -TERM $PPID")), "? pbw: interrupted")
	assert.Contains(t, s.run(call, s.standIn("exit 1")), "? pbw: the program was stopped")
	assert.Contains(t, s.run(call, s.standIn(`ls -ld "$TMPDIR"/* >&2; exit 1`)), "? drwx------")
	assert.Contains(t, s.run(call, "TMPDIR="+filepath.Join(s.folder, "none")), "? pbw: cannot make a temporary folder")

	bare := t.TempDir()
	for _, name := range []string{"mkdir", "rm"} {
		path, err := exec.LookPath(name)
		require.NoError(t, err)
		require.NoError(t, os.Symlink(path, filepath.Join(bare, name)))
	}
	assert.Contains(t, s.run(call, "PATH="+bare), "? pbw: the program pbw is not on the PATH")
}

func TestATakenFolderIsLeftAlone(t *testing.T) {
	t.Parallel()
	// These are the names that the library tries first, in any of the first hundred seconds.
	printed := newSession(t).run(plane + `
		string taken = "\"$TMPDIR\"/pbw-" + string(system("pid")) + "-";
		int made = system("sh", "for t in $(seq 0 99); do mkdir " + taken + "$t-1; done");
		pbwStd(x);
		system("sh", "rmdir " + taken + "*-1");`)
	assert.Equal(t, "_[1]=x\n0", printed)
}

func TestForkedCallsKeepApart(t *testing.T) {
	t.Parallel()
	printed := newSession(t).run(`LIB "parallel.lib"; int cores = setcores(3);` + plane + `
		string(parallelWaitAll("pbwStd", list(list(ideal(x, x^2)), list(ideal(2*y)), list(ideal(x, x + 1)))));`)
	assert.Regexp(t, "x,y,1$", printed)
}

func TestBadRequestsAreRefused(t *testing.T) {
	const whole = "2 9 pbw.lib 1\n2 3 std\n17 1 0\n2 5 field\n2 1 7\n2 2 99\n17 3 1 0 1\n2 1 x\n2 2 dp\n17 1 1\n1 0\n" +
		"10 1 1 0\n10 1 1 2 2 1 1 1 1 0\n2 3 end"
	var reply strings.Builder
	require.NoError(t, singular.Answer(t.Context(), strings.NewReader(whole), &reply))
	assert.Equal(t, "1 1 10 1 1 2 1 1 1 4 1 0 \n", reply.String()) // 2x + 1 is 2(x + 4) modulo 7
	for end := range len(whole) {
		err := singular.Answer(t.Context(), strings.NewReader(whole[:end]), &reply)
		assert.ErrorContains(t, err, "write the library again")
	}
	later := strings.Replace(whole, "lib 1", "lib 2", 1)
	assert.ErrorContains(t, singular.Answer(t.Context(), strings.NewReader(later), &reply), "write the library again")
}
