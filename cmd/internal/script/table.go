package script

import (
	"slices"

	"pbwkit/cmd/internal/value"
)

// Function is one row of the table.
type Function struct {
	Name string
	signature
	Meaning string
	// Example is a script whose #=> values a test checks.
	Example string
	run     func(c *call) value.Value
}

// topic is a group of functions.
type topic struct {
	Title     string
	Functions []*Function
}

// The table is filled by init, because its functions call the interpreter, which reads it.
var (
	topics    []topic
	functions = map[string]*Function{}
)

func init() {
	topics = []topic{
		{"Programs", programFunctions()},
		{"Integers", integerFunctions()},
		{"Rings", ringFunctions()},
		{"Named algebras", catalogFunctions()},
		{"Lists", listFunctions()},
		{"Polynomials", polynomialFunctions()},
		{"Matrices", slices.Concat(matrixFunctions(), determinantFunctions())},
		{"Bases and linear systems", slices.Concat(basisFunctions(), idealFunctions())},
		{"Modules", slices.Concat(moduleFunctions(), groupFunctions())},
		{"Weights", weightFunctions()},
		{"Representations", representationFunctions()},
		{"Maps", mapFunctions()},
		{"Maps of rings", ringMapFunctions()},
		{"Centres", centerFunctions()},
		{"Tor and Ext", functorFunctions()},
		{"Sequences, products and Hochschild homology", productFunctions()},
		{"D-modules", dModuleFunctions()},
		{"Resolutions and filtrations", resolutionFunctions()},
		{"Invariants", invariantFunctions()},
	}
	for _, topic := range topics {
		for _, f := range topic.Functions {
			if functions[f.Name] != nil {
				panic("script: two functions are named " + f.Name)
			}
			functions[f.Name] = f
		}
	}
}

// define returns a row.
func define(name string, arguments signature, meaning, example string, run func(c *call) value.Value) *Function {
	return &Function{name, arguments, meaning, example, run}
}

// The rings of the examples.
const (
	inPlane = "ring R = QQ[x, y]\n"
	inWeyl  = "ring D = QQ[x, d] with d*x = x*d + 1\n"
	inSL2   = "ring U = enveloping(QQ, A1)\n"
	inLine  = "ring R = QQ[x]\nf = map(coker([x^3]), coker([x^2]), [x])\n"
	inLocal = "ring L = localize(QQ[x, y], [x, y])\n"
)

// Forms returns the ways to call the function, as the help shows them.
func (f *Function) Forms() []string { return f.written(f.Name) }
