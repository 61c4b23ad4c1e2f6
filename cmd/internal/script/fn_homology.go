package script

import (
	"context"

	"pbwkit/cmd/internal/value"
	"pbwkit/commutative"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
	"pbwkit/tor"
)

func (c *call) group() value.Module { return c.groupAt(0) }

func (c *call) groupAt(i int) value.Module {
	m := c.module(i)
	if m.Group == nil {
		c.fail(c.nodes[i], "expected a result of tor, ext, tensor or hom; "+
			"a weight space that was cut from one has no cycles")
	}
	return m
}

func (c *call) purity() *tor.Filtration { return must(tor.Purity(c.ctx, c.module(0).Module)) }

// pureParts places each t_c/t_(c+1) by its rows in the triangular presentation, which lists all parts in turn.
func (c *call) pureParts() (parts value.List) {
	filtration := c.purity()
	next := 0
	for k, part := range filtration.Parts {
		positions := make([]int, part.Generators())
		for i := range positions {
			positions[i] = next + i
		}
		next += len(positions)
		elements := must(filtration.Triangular.Matrix().SelectRows(positions...))
		place := on(elements)
		if k+1 < len(filtration.Steps) {
			place = modulo(elements, filtration.Steps[k+1].Matrix())
		}
		parts = append(parts, subquotientOf(part, place, c.module(0)))
	}
	return parts
}

func functorFunctions() []*Function {
	return []*Function{
		define("tor", takes("k", "M", "N").or("k", "M", "N", "w"),
			"Tor_k(M, N), for a degree or a list of degrees, where N is a left module. "+
				"If M is a bimodule it is a left module. "+
				"If M is a right module it is a vector space, and M or N must be finite-dimensional, "+
				"or both be weight modules or holonomic. With w it is the part of that weight, as a vector space. "+
				"A map in place of M or N gives the induced map.",
			inSL2+"K = bimodule([e, f, h])\nvdim(tor(0..3, K, K))  #=> [1, 0, 0, 1]",
			func(c *call) value.Value { return c.derived(torFunctor, c.value(0), 1) }),
		define("tensor", takes("M", "N").or("M", "N", "w"),
			"The tensor product, which is tor(0, M, N).",
			inPlane+"vdim(tensor(coker([x]), coker([y^2])))  #=> 2",
			func(c *call) value.Value { return c.derived(torFunctor, value.Integer(0), 0) }),
		define("ext", takes("k", "M", "N").or("k", "M", "N", "w"),
			"Ext^k(M, N), for a degree or a list of degrees. "+
				"If N is a bimodule it is a module on the other side than M. "+
				"Otherwise it is a vector space, and N must be finite-dimensional, or both be weight modules or holonomic. "+
				"With w it is the part of the maps that add that weight. A map in place of M or N gives the induced map.",
			inWeyl+"dim(ext(0..1, coker([d]), free(1)))  #=> [-1, 1]",
			func(c *call) value.Value { return c.derived(extFunctor, c.value(0), 1) }),
		define("hom", takes("M", "N").or("M", "N", "w"),
			"The homomorphisms from M to N, which is ext(0, M, N).",
			inSL2+"vdim(hom(verma([2]), simple([2])))  #=> 1",
			func(c *call) value.Value { return c.derived(extFunctor, value.Integer(0), 0) }),
		define("torblock", takes("D", "M").orListAt(1),
			"The block matrix A_k of M ⊗ D, for a differential D and a bimodule M.",
			inPlane+"torblock([[x, y]], free(2))  #=> [[x, 0, y, 0], [0, x, 0, y]]",
			func(c *call) value.Value { return matrixResult(c.bimodule(1).Blocks(c.ctx, c.matrix(0))) }),
		define("cycles", takes("T").orListAt(0),
			"The generators of a Tor or an Ext as cycles: each row lists an element of the argument that is not "+
				"resolved for each "+
				"generator of F_k, where F is resolutionof(T). "+
				"`basis(T)*cycles(T)` is a basis of a Tor written as cycles; see also cyclebasis.",
			inPlane+"T = tor(1, coker([x^2, y]), coker([x]))\nsamespan(stack(basis(T)*cycles(T), [y]), [x, y])  #=> "+
				"true",
			func(c *call) value.Value {
				t := c.group()
				return value.Matrix{Matrix: must(t.Outward(c.ctx, must(t.Group.Cycles(c.ctx)))), CyclesOf: t.Group}
			}),
		define("wedges", takes("T").orListAt(0),
			"The generators of a Tor or an Ext as cycles of the Chevalley–Eilenberg complex, each as a string. "+
				"The generators of the two arguments are called u and v, and a star marks a dual basis element.",
			"ring H = QQ[x, y, z] with [x, y] = z\nwedges(tor(3, trivial(), trivial()))  #=> [\"x∧y∧z ⊗ v\"]",
			func(c *call) value.Value {
				return value.Each(must(c.group().Group.Wedges(c.ctx)), func(s string) value.String { return value.String(s) })
			}),
		define("cyclebasis", takes("T").orListAt(0),
			"A basis of a finite-dimensional Tor or Ext, written as cycles. "+
				"Unlike `basis(T)*cycles(T)`, it also multiplies "+
				"on the correct side for a right module.",
			inPlane+"rows(cyclebasis(tor(1, coker([x^2, y]), coker([x^2, y]))))  #=> 4",
			func(c *call) value.Value {
				t := c.group()
				cycles := must(t.Group.Cycles(c.ctx))
				basis := must(cycles.Algebra().Import(c.ctx, must(t.Basis(c.ctx))))
				return matrixResult(t.Outward(c.ctx, must(basis.Mul(c.ctx, cycles))))
			}),
		define("maps", takes("H").orListAt(0),
			"The generators of a Hom, as a list of maps.",
			inSL2+"isepi(maps(hom(verma([2]), simple([2])))[0])  #=> true",
			func(c *call) value.Value {
				ends := c.group().Arguments
				return value.Each(must(c.group().Group.Maps(c.ctx)), func(f *module.Map) value.Map {
					// A bimodule that stood for its right module is that right module here.
					known := func(end value.Module, m *module.Module) value.Module {
						if end.Algebra() == m.Algebra() {
							return end
						}
						return end.Like(m)
					}
					return value.Map{Map: f, From: known(ends[0], f.Source()), To: known(ends[1], f.Target())}
				})
			}),
		define("kroneckertor", takes("k", "M", "N"),
			"Tor_k(M, N) over a commutative ring by Lezama's Kronecker products, which resolve M. "+
				"It is a second opinion on tor.",
			inPlane+"vdim(kroneckertor(1, coker([x^2, y]), coker([x])))  #=> 1", byKronecker(commutative.Tor)),
		define("kroneckerext", takes("k", "M", "N"),
			"Ext^k(M, N) over a commutative ring by Lezama's Kronecker products. It is a second opinion on ext.",
			inPlane+"vdim(kroneckerext(2, coker([x, y]), free(1)))  #=> 1", byKronecker(commutative.Ext)),
	}
}

type kroneckerRoute func(context.Context, *module.Module, *module.Module, int) (*commutative.Group, error)

func byKronecker(f kroneckerRoute) func(*call) value.Value {
	return func(c *call) value.Value {
		return c.module(1).Like(must(f(c.ctx, c.module(1).Module, c.module(2).Module, c.int(0))).Module)
	}
}

func resolutionFunctions() []*Function {
	return []*Function{
		define("homology", takes("f", "g"),
			"The kernel of g modulo the image of f, where `f*g` is zero.",
			inLine+"vdim(homology(zero(target(f), source(f)), f))  #=> 2",
			func(c *call) value.Value {
				f, g := c.morphism(0), c.morphism(1)
				h := must(must(resolution.Between(c.ctx, f.Map, g.Map)).Homology(c.ctx))
				return subquotientOf(h.Module, modulo(h.Cycles, f.Matrix()), f.To)
			}),
		define("resolve", takes("M").or("M", "n").orListAt(0),
			"A free resolution, with at most n maps. It is minimal if M is graded over a field, or the ring local. "+
				"Without n it is refused if it does not end.",
			inPlane+"ranks(resolve(coker([x^2, x*y, y^2])))  #=> [1, 3, 2]",
			func(c *call) value.Value {
				m := c.module(0)
				if c.count() == 2 {
					return value.Resolution{Resolution: must(resolution.Defer(c.ctx, m.Module, c.int(1))), Of: m}
				}
				return value.Resolution{Resolution: must(resolution.DeferComplete(c.ctx, m.Module)), Of: m}
			}),
		define("schreyerresolve", takes("M", "n").orListAt(0),
			"At most n maps of Schreyer's resolution, before any unit is cancelled.",
			inSL2+"ranks(schreyerresolve(trivial(), 5))  #=> [1, 3, 3, 1]",
			func(c *call) value.Value {
				m := c.module(0)
				return value.Resolution{Resolution: must(resolution.Schreyer(c.ctx, m.Module, c.int(1))), Of: m}
			}),
		define("resolutionof", takes("T").orListAt(0),
			"The resolution F that the cycles of a Tor or an Ext refer to.",
			inPlane+"ranks(resolutionof(tor(1, free(1), coker([x, y]))))  #=> [1, 2, 1]",
			func(c *call) value.Value {
				res := must(c.group().Group.Resolution(c.ctx))
				return value.Resolution{Resolution: res, Of: c.group().Like(res.Module())}
			}),
		define("ranks", takes("F").orListAt(0),
			"The ranks of a resolution, without a trailing zero.",
			"ring R = QQ[x] / [x^2]\nranks(resolve(coker([x]), 3))  #=> [1, 1, 1, 1]",
			ofResolution(func(f value.Resolution) value.Value { return value.Each(f.Ranks(), value.Integer) })),
		define("betti", takes("F").orListAt(0),
			"The Betti diagram of a resolution of a graded module. "+
				"Column k, row j counts the generators of F_k of degree k + j.",
			inPlane+"betti(resolve(coker([x^2, y^3])))",
			ofResolution(func(f value.Resolution) value.Value { return value.Betti{Betti: must(f.Betti())} })),
		define("differential", takes("F", "k").orListAt(0),
			"The matrix of the map from F_k to F_(k-1).",
			inPlane+"F = resolve(coker([x, y]))\ndifferential(F, 2)*differential(F, 1)  #=> [0]",
			func(c *call) value.Value {
				f := arg[value.Resolution](c, 0)
				must(0, f.Build(c.ctx))
				return matrixResult(f.Of.Outward(c.ctx, must(f.Map(c.int(1)))))
			}),
		define("augmentation", takes("F").orListAt(0),
			"The map from F_0 onto the module that is resolved.",
			inPlane+"isepi(augmentation(resolve(coker([[1, x]]))))  #=> true",
			func(c *call) value.Value {
				f := arg[value.Resolution](c, 0)
				free := must(module.Free(f.Of.Algebra(), f.Rank(0)))
				if _, graded := f.Degrees(0); graded {
					free = module.New(free.Relations(), f.Grading(0))
				}
				return fromFree(f.Of, must(module.NewMap(c.ctx, free, f.Of.Module, must(f.Augmentation()))))
			}),
		define("iscomplete", takes("F").orListAt(0),
			"Whether the resolution is known to end with its last map.",
			inPlane+"iscomplete(resolve(coker([x, y])))  #=> true",
			ofResolution(func(f value.Resolution) value.Value { return value.Bool(f.IsComplete()) })),
		define("purity", takes("M").orListAt(0),
			"The list of the pure parts t_c/t_(c+1), where t_c is the largest submodule of grade at least c, for c "+
				"from 0 to the "+
				"number of variables, and one more over ZZ.",
			inPlane+"dim(purity(coker([x^2, x*y])))  #=> [-1, 1, 0]",
			func(c *call) value.Value { return c.pureParts() }),
		define("puritymaps", takes("M").orListAt(0),
			"The list of the inclusions of the t_c into M.",
			inPlane+"vdim(source(puritymaps(coker([x^2, x*y]))[2]))  #=> 1",
			func(c *call) value.Value {
				return value.Each(c.purity().Steps, func(f *module.Map) value.Map { return into(c.module(0), f) })
			}),
		define("triangular", takes("M").orListAt(0),
			"An isomorphism onto M from a module whose relations are block triangular, with those of the pure parts "+
				"on the diagonal.",
			inPlane+"isiso(triangular(coker([x^2, x*y])))  #=> true",
			func(c *call) value.Value { return into(c.module(0), c.purity().Triangular) }),
	}
}

func ofResolution(f func(value.Resolution) value.Value) func(*call) value.Value {
	return func(c *call) value.Value { return f(arg[value.Resolution](c, 0)) }
}
