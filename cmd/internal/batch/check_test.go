package batch_test

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/cmd/internal/batch"
	"pbwkit/cmd/internal/script"
	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/syntax"
)

const root = "../../.."

func check(t *testing.T, session *script.Session, file *source.File) batch.Outcome {
	outcome, err := batch.Check(t.Context(), file, session, func(*syntax.Statement) {})
	require.NoError(t, err)
	return outcome
}

// eachFile runs a test on the files of the project that match some patterns.
func eachFile(t *testing.T, test func(t *testing.T, path string), patterns ...string) {
	var paths []string
	for _, pattern := range patterns {
		found, err := filepath.Glob(filepath.Join(root, pattern))
		require.NoError(t, err)
		paths = append(paths, found...)
	}
	require.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			test(t, path)
		})
	}
}

func TestCasesAndExamples(t *testing.T) {
	eachFile(t, func(t *testing.T, path string) {
		file, err := source.Open(path)
		require.NoError(t, err)
		outcome := check(t, script.NewSession(), file)
		assert.Positive(t, outcome.Checks)
		assert.Empty(t, outcome.Failures)
	}, "testdata/cases/*/*.pbw", "testdata/examples/*.pbw", "testdata/release-*/*.pbw")
}

// The scripts of a page run in one session, as for a reader who types along.
func TestScriptsInTheDocs(t *testing.T) {
	fenced := regexp.MustCompile("(?s)```pbw\r?\n(.*?)```")
	eachFile(t, func(t *testing.T, path string) {
		page, err := os.ReadFile(path)
		require.NoError(t, err)
		session := script.NewSession()
		for _, block := range fenced.FindAllSubmatch(page, -1) {
			if filepath.Base(path) == "functions.md" {
				session = script.NewSession()
			}
			assert.Empty(t, check(t, session, &source.File{Name: path, Text: string(block[1])}).Failures, "%s", block[1])
		}
	}, "docs/*.md", "README.md")
}

func TestMarks(t *testing.T) {
	for text, failures := range map[string][]batch.Failure{
		"[1,\n 2] #=> [1,2]":                                nil,
		"1; 2 #=> 2 # the last":                             nil,
		"# prose about #=> 3\n1":                            nil,
		"1/0 #=> error\n2 #=> 2":                            nil,
		"1 + * #=> error":                                   nil,
		"1 #=> 2\n3 # a note #=> 4":                         {{1, "2", "1"}, {2, "4", "3"}},
		"-1 #=> −1":                                         nil,
		`print("a #=> b")`:                                  nil,
		`print("a # b", 1) #=> a # b 1`:                     nil,
		`["#", "a"] #=> ["#", "b"]`:                         {{1, `["`, `["#", "a"]`}},
		"for k in 1..3 { k } #=> 1 2 3":                     nil,
		"for k in 1..3 { k } #=> 12 3":                      {{1, "12 3", "1 2 3"}},
		"for k in 1..3 {\n k\n}\n#=> 1\n#=> 2, 3":           nil,
		"for k in 1..1 { k }\n#=> 1\n#=> 2":                 {{3, "2", "no statement that ran on this line"}},
		"for k in 1..3 {\n k < 4 #=> true\n k\n} #=> 1 2 3": nil,
		"for k in 1..3 {\n k < 2 #=> true\n}":               {{2, "true", "false"}},
		"function f(k) {\n k #=> 1\n}\nf(1)\nf(2)":          {{2, "1", "2"}},
		"if false {\n 1 #=> 1\n}":                           {{2, "1", "no statement that ran on this line"}},
		"for k in 0..1 {\n 1/k #=> error\n}\n2 #=> 2":       nil,
		"for k in 1..1 {\n 1/k #=> error\n}":                {{2, "error", "1"}},
		"for k in 1..3 {\n 1/(k - 2) #=> error\n}":          {{2, "error", "-1"}, {1, "", ":2:3: division by zero; with k = 2 at :1:5"}},
		"print(1, 23) #=> 1  23":                            nil,
		"print(1, 23) #=> 12 3":                             {{1, "12 3", "1 23"}},
		"for k in 0..1 { 1/k }":                             {{1, "", ":1:18: division by zero; with k = 0 at :1:5"}},
		"1 #=> error":                                       {{1, "error", "1"}},
		"a = 1 #=> 1":                                       {{1, "1", "no value"}},
		"1\n#=> 1":                                          {{2, "1", "no statement that ran on this line"}},
		"1 + * #=> error\n2 #=> 2\n":                        {{2, "2", "no statement that ran on this line"}},
	} {
		assert.Equal(t, failures, check(t, script.NewSession(), &source.File{Text: text}).Failures, text)
	}
}

func TestValuesFromLoopsHaveTheirOwnLines(t *testing.T) {
	text := "for k in 1..2 {\n print(\"k  =\", k)\n [[k, 1/2],\n [0, 1]]\n}"
	assert.EqualExportedValues(t, []batch.Printed{
		{Line: 2, Text: "k  = 1"}, {Line: 3, Text: "[[1, 1/2], [0, 1]]"},
		{Line: 2, Text: "k  = 2"}, {Line: 3, Text: "[[2, 1/2], [0, 1]]"},
	}, check(t, script.NewSession(), &source.File{Text: text}).Values)
}

func TestWhatIsSkippedIsWarnedOf(t *testing.T) {
	for text, warns := range map[string]bool{
		"1 # => 2": true, "1 #= > 2": true, "1 #==> 2": true, "1 # -> 2": true, "1 #⇒ 2": true, "1 #\u00a0=> 2": true,
		"1 # note # => 2": true, "1\n# => 2": true, "1\n##=> 2": true, "1 + * #=> error\n\n2": true,
		"1 #=> 1": false, "# a => b, and # => c": false, "1 # F_1 -> F_0": false, "# ======": false,
		`"# => 2"`: false, "1 + * #=> error\n# the end\n": false,
	} {
		outcome := check(t, script.NewSession(), &source.File{Text: text})
		assert.Equal(t, warns, len(outcome.Warnings) == 1, text)
		assert.Empty(t, outcome.Failures, text)
	}
}
