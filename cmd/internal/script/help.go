package script

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"pbwkit/cmd/internal/syntax"
)

// ringHelp answers for the words of the language that are no functions.
const ringHelp = `ring NAME = K[x, y] with RELATION, ... order ORDER graded by WEIGHTS
ring NAME = R / [f, g]
use NAME

ring defines a ring and makes it current, and use returns to one. The clauses
are optional, and pairs without a relation commute.

K is QQ, GF(p), ZZ, Zmod(n), ZZi, QQ(q) or QQ(w | w^2 + w + 1).
ORDER is degrevlex, deglex, lex, wdegrevlex(1, 2), wdeglex(1, 2),
block(lex(1), degrevlex(2)) or weights([1, 0], degrevlex).
WEIGHTS lists a point of ZZ^r for each variable, as in [[1, 0], [0, 1]].

x[1..n] lists x1, ..., xn, and a relation with for and if stands for a family.

    ring D = QQ[x, d] with d*x = x*d + 1
    ring A = QQ[x[1..4]] with x[j]*x[i] = -x[i]*x[j] for i in 1..4 for j in i+1..4
`

const controlHelp = `for k in L { ... }          while c { ... }          break, continue
if c { ... } else if c { ... } else { ... }
[e for a in A for b in B if c]
f(a, b) = e                 function f(a, b) { ...; return e }

A block may span lines. Names bound in it stay bound, and a bare expression in
it prints. What a function binds, rings too, is its own. Conditions are made
with == != < <= > >=, and then not, and, or.

    square(n) = n^2
    for k in 1..3 { if k != 2 { print("the square of", k, "is", square(k)) } }
`

var (
	ringWords    = strings.Fields("ring use with order by QQ ZZ ZZi")
	lieWords     = strings.Fields("sl gl heisenberg borel nilpotent parabolic nilradical constants E6 E7 E8 F4 G2")
	controlWords = strings.Fields("for in while if else break continue function return not and or loop loops")
)

// Entry describes one function or a part of the language. For any other word it returns "".
func Entry(word string) string {
	switch f := functions[word]; {
	case f != nil:
		example := strings.ReplaceAll(f.Example, "\n", "\n    ")
		return fmt.Sprintf("%s\n\n%s\n\n    %s\n", strings.Join(f.Forms(), "\n"), wrapped(f.Meaning, ""), example)
	case slices.Contains(lieWords, word):
		return Entry("enveloping")
	case slices.Contains(ringWords, word):
		return ringHelp
	case slices.Contains(controlWords, word):
		return controlHelp
	}
	return ""
}

// Help returns the [Entry] of a word. For other words it lists the functions that mention them.
func Help(words string) (string, error) {
	if entry := Entry(words); entry != "" {
		return entry, nil
	}
	hint := suggestion(words, slices.Sorted(maps.Keys(functions)))
	found := search(words)
	if found == "" {
		return "", fmt.Errorf("there is no function %s, and no description mentions it%s", words, hint)
	}
	return fmt.Sprintf("There is no function %s%s These mention it:\n\n%s", words, cmp.Or(hint, "."), found), nil
}

// search describes the functions in whose name or meaning each of the words occurs, or its plural.
func search(text string) string {
	wanted := searchWords(text)
	var found strings.Builder
	for _, topic := range topics {
		for _, f := range topic.Functions {
			own := searchWords(f.Name + " " + f.Meaning)
			isMissing := func(word string) bool { return !slices.Contains(own, word) }
			if len(wanted) > 0 && !slices.ContainsFunc(wanted, isMissing) {
				fmt.Fprintf(&found, "%s\n%s\n", strings.Join(f.Forms(), ", "), wrapped(f.Meaning, "    "))
			}
		}
	}
	return found.String()
}

var plainVowels = strings.NewReplacer("ö", "o", "oe", "o", "é", "e")

// searchWords makes Gröbner, groebner and grobner one word, and a plural its singular.
func searchWords(text string) []string {
	words := strings.FieldsFunc(plainVowels.Replace(strings.ToLower(text)), func(r rune) bool {
		return !syntax.IsNamePart(r)
	})
	for i, word := range words {
		if stem, isPlural := strings.CutSuffix(word, "ies"); isPlural {
			word = stem + "y"
		}
		words[i] = strings.TrimSuffix(word, "s")
	}
	return words
}

// Overview lists the functions by topic.
func Overview() string {
	var text strings.Builder
	for _, topic := range topics {
		var names []string
		for _, f := range topic.Functions {
			names = append(names, f.Name)
		}
		fmt.Fprintf(&text, "%s:\n%s\n", topic.Title, wrapped(strings.Join(names, " "), "  "))
	}
	return text.String()
}

func wrapped(text, indent string) string {
	const width = 78
	lines := []string{indent}
	for word := range strings.FieldsSeq(text) {
		switch last := &lines[len(lines)-1]; {
		case *last == indent:
			*last += word
		case len(*last)+len(word) < width:
			*last += " " + word
		default:
			lines = append(lines, indent+word)
		}
	}
	return strings.Join(lines, "\n")
}

// Reference returns the page docs/functions.md.
func Reference() string {
	var page strings.Builder
	page.WriteString("# Functions\n\n`pbw help NAME` prints the same entries. " +
		"A function of one module, map or resolution also takes a list of them.\n" +
		"[The language](language.md) says on which side things act.\n\n" +
		"<!-- Generated: go test ./cmd/internal/script -update -->\n")
	for _, topic := range topics {
		fmt.Fprintf(&page, "\n## %s\n", topic.Title)
		for _, f := range topic.Functions {
			forms := strings.Join(f.Forms(), "`, `")
			fmt.Fprintf(&page, "\n### `%s`\n\n%s\n\n```pbw\n%s\n```\n", forms, f.Meaning, f.Example)
		}
	}
	return page.String()
}
