package fault_test

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/packages"
)

// A raised fault must not leave the library, nor a goroutine. The graph below errs on the safe side:
// a function is taken to call all that it mentions, and a method of an interface to be that of
// every type that has all the interface's method names.

const (
	raise   = "pbwkit/pbw/internal/fault.Raise"
	catch   = "pbwkit/pbw/internal/fault.Catch"
	try     = "pbwkit/pbw/internal/fault.Try"
	groupGo = "(*golang.org/x/sync/errgroup.Group).Go"
)

// edge leads to a function that another one mentions.
type edge struct {
	callee  string
	guarded bool // a deferred Catch of the caller is in force there
}

type graph struct {
	edges map[string][]edge
	// roots are where a panic has nothing above it: exported functions, and goroutines.
	roots []string
	types []*types.Named
}

func name(f *types.Func) string { return f.Origin().FullName() }

func loadGraph(t *testing.T) *graph {
	const mode = packages.NeedName | packages.NeedSyntax | packages.NeedTypes | packages.NeedTypesInfo
	loaded, err := packages.Load(&packages.Config{Mode: mode, Dir: "../../.."}, "./...")
	require.NoError(t, err)
	require.Zero(t, packages.PrintErrors(loaded))
	loaded = slices.DeleteFunc(loaded, func(p *packages.Package) bool { return strings.Contains(p.PkgPath, "/cmd/") })
	g := &graph{edges: map[string][]edge{}}
	for _, p := range loaded {
		for _, object := range p.TypesInfo.Defs {
			if typeName, ok := object.(*types.TypeName); ok && !types.IsInterface(typeName.Type()) {
				if named, ok := typeName.Type().(*types.Named); ok {
					g.types = append(g.types, named)
				}
			}
		}
	}
	for _, p := range loaded {
		for _, file := range p.Syntax {
			for _, declaration := range file.Decls {
				if f, ok := declaration.(*ast.FuncDecl); ok && f.Body != nil {
					g.addFunction(p, f)
				}
			}
		}
	}
	return g
}

func (g *graph) addFunction(p *packages.Package, declaration *ast.FuncDecl) {
	f := p.TypesInfo.Defs[declaration.Name].(*types.Func)
	if !strings.Contains(p.PkgPath, "/internal/") && f.Exported() && hasVisibleReceiver(f) {
		g.roots = append(g.roots, name(f))
	}
	walker{g, p, name(f)}.body(declaration.Body, false)
}

// hasVisibleReceiver holds for functions, and for the methods of exported types and of those that they embed.
func hasVisibleReceiver(f *types.Func) bool {
	if f.Signature().Recv() == nil {
		return true
	}
	scope := f.Pkg().Scope()
	return slices.ContainsFunc(scope.Names(), func(typeName string) bool {
		object, isType := scope.Lookup(typeName).(*types.TypeName)
		return isType && object.Exported() && method(object.Type(), f) == f
	})
}

// method returns the method of a type that is named like another, or nil.
func method(of types.Type, like *types.Func) *types.Func {
	object, _, _ := types.LookupFieldOrMethod(of, true, like.Pkg(), like.Name())
	found, _ := object.(*types.Func)
	return found
}

// addImplementations gives a method of an interface its edges, once.
func (g *graph) addImplementations(f *types.Func) {
	receiver := f.Signature().Recv()
	if receiver == nil || !types.IsInterface(receiver.Type()) || g.edges[name(f)] != nil {
		return
	}
	g.edges[name(f)] = []edge{}
	wanted := slices.Collect(receiver.Type().Underlying().(*types.Interface).Methods())
	for _, candidate := range g.types {
		if !slices.ContainsFunc(wanted, func(m *types.Func) bool { return !isAlike(method(candidate, m), m) }) {
			implementation := method(candidate, f)
			g.edges[name(f)] = append(g.edges[name(f)], edge{callee: name(implementation)})
			g.addImplementations(implementation)
		}
	}
}

func isAlike(f, g *types.Func) bool {
	return f != nil && f.Signature().Params().Len() == g.Signature().Params().Len()
}

// walker collects the edges of one function.
type walker struct {
	*graph
	pkg    *packages.Package
	caller string
}

func (w walker) callee(call *ast.CallExpr) string {
	if selector, ok := call.Fun.(*ast.SelectorExpr); ok {
		if f, ok := w.pkg.TypesInfo.Uses[selector.Sel].(*types.Func); ok {
			return name(f)
		}
	}
	return ""
}

// body guards the statements that follow a deferred Catch.
func (w walker) body(block *ast.BlockStmt, guarded bool) {
	for _, statement := range block.List {
		if deferred, ok := statement.(*ast.DeferStmt); ok && w.callee(deferred.Call) == catch {
			guarded = true
		}
		w.walk(statement, guarded)
	}
}

func (w walker) walk(root ast.Node, guarded bool) {
	ast.Inspect(root, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncLit:
			w.body(n.Body, guarded)
			return false
		case *ast.ReturnStmt: // a function that is returned runs after the Catch has ended
			for _, result := range n.Results {
				_, isLiteral := result.(*ast.FuncLit)
				w.walk(result, guarded && !isLiteral)
			}
			return false
		case *ast.GoStmt:
			w.goroutine(n.Pos(), n.Call)
		case *ast.CallExpr:
			switch w.callee(n) {
			case groupGo:
				w.goroutine(n.Pos(), n.Args[0])
			case try:
				w.walk(n.Args[0], true)
				return false
			}
		case *ast.Ident:
			if f, ok := w.pkg.TypesInfo.Uses[n].(*types.Func); ok {
				w.addImplementations(f)
				w.edges[w.caller] = append(w.edges[w.caller], edge{name(f), guarded})
			}
		}
		return true
	})
}

func (w walker) goroutine(at token.Pos, work ast.Node) {
	w.caller = "the goroutine at " + w.pkg.Fset.Position(at).String()
	w.roots = append(w.roots, w.caller)
	w.walk(work, false)
}

// escapes returns a chain of calls to Raise for each root that has one. It disregards the Catch of one function.
func (g *graph) escapes(withoutCatch string) (chains []string) {
	callers := map[string][]string{}
	for caller, edges := range g.edges {
		for _, e := range edges {
			if !e.guarded || caller == withoutCatch {
				callers[e.callee] = append(callers[e.callee], caller)
			}
		}
	}
	chainFrom := map[string]string{raise: raise}
	for queue := []string{raise}; len(queue) > 0; queue = queue[1:] {
		if slices.Contains(g.roots, queue[0]) {
			continue // its callers are mended with it
		}
		for _, caller := range callers[queue[0]] {
			if chainFrom[caller] == "" {
				chainFrom[caller] = caller + " -> " + chainFrom[queue[0]]
				queue = append(queue, caller)
			}
		}
	}
	for _, root := range g.roots {
		if chainFrom[root] != "" {
			chains = append(chains, chainFrom[root])
		}
	}
	return chains
}

func TestNoFaultEscapes(t *testing.T) {
	g := loadGraph(t)
	for _, chain := range g.escapes("") {
		t.Error("a fault can escape: ", chain)
	}
	// The analysis notices a missing Catch, also in an internal package and across interfaces and generics.
	for _, f := range []string{"(pbwkit/pbw.Poly).Mul", "pbwkit/pbw.Syzygies", "pbwkit/pbw/internal/arith/literal.Eval"} {
		noticed := slices.ContainsFunc(g.escapes(f), func(chain string) bool { return strings.Contains(chain, f+" ->") })
		assert.True(t, noticed, f)
	}
}
