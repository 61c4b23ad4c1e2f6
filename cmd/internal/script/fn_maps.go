package script

import (
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw/module"
)

func identity(c *call) value.Value {
	if m, isModule := c.value(0).(value.Module); isModule {
		return value.Map{Map: must(module.Identity(m.Module)), From: m, To: m}
	}
	return matrixResult(c.scope.Identity(c.int(0)))
}

func zero(c *call) value.Value {
	if m, isModule := c.value(0).(value.Module); isModule {
		return value.Map{Map: must(module.ZeroMap(m.Module, c.module(1).Module)), From: m, To: c.module(1)}
	}
	return matrixResult(c.scope.Zero(c.int(0), c.int(1)))
}

// into returns a new map to a module that the script knows.
func into(to value.Module, f *module.Map) value.Map {
	return value.Map{Map: f, From: to.Like(f.Source()), To: to}
}

// outOf returns a new map from a module that the script knows.
func outOf(from value.Module, f *module.Map) value.Map {
	return value.Map{Map: f, From: from, To: from.Like(f.Target())}
}

func (c *call) kernel() value.Map   { return into(c.morphism(0).From, must(c.morphism(0).Kernel(c.ctx))) }
func (c *call) cokernel() value.Map { return outOf(c.morphism(0).To, must(c.morphism(0).Cokernel())) }
func (c *call) image() value.Map    { return into(c.morphism(0).To, must(c.morphism(0).Image(c.ctx))) }

func (c *call) pullback() value.List {
	f, g := c.morphism(0), c.morphism(1)
	first, second, err := module.Pullback(c.ctx, f.Map, g.Map)
	return value.List{into(f.From, must(first, err)), into(g.From, second)}
}

func (c *call) pushout() value.List {
	f, g := c.morphism(0), c.morphism(1)
	first, second, err := module.Pushout(c.ctx, f.Map, g.Map)
	return value.List{outOf(f.To, must(first, err)), outOf(g.To, second)}
}

func mapFunctions() []*Function {
	return []*Function{
		define("map", takes("M", "N", "A"),
			"The map that sends generator i of M to row i of A. It is refused unless it is well defined. "+
				"Maps add, are scaled by central elements, and compose: `f*g` is f, then g.",
			inSL2+"ismono(map(verma([-5]), verma([3]), [f^4]))  #=> true",
			func(c *call) value.Value {
				m, n := c.module(0), c.module(1)
				if m.Algebra() != n.Algebra() {
					refuse("a map joins two modules on the same side")
				}
				return value.Map{Map: must(module.NewMap(c.ctx, m.Module, n.Module, must(n.Inward(c.ctx, c.matrix(2))))), From: m, To: n}
			}),
		define("source", takes("f").orListAt(0),
			"The module that a map starts from.", inLine+"vdim(source(f))  #=> 3",
			func(c *call) value.Value { return c.morphism(0).From }),
		define("target", takes("f").orListAt(0),
			"The module that a map goes to.", inLine+"vdim(target(f))  #=> 2",
			func(c *call) value.Value { return c.morphism(0).To }),
		define("kernel", takes("f").orListAt(0),
			"The kernel, as a module.", inLine+"vdim(kernel(f))  #=> 2",
			func(c *call) value.Value { return c.kernel().From }),
		define("cokernel", takes("f").orListAt(0),
			"The cokernel, as a module.", inLine+"vdim(cokernel(f))  #=> 1",
			func(c *call) value.Value { return c.cokernel().To }),
		define("image", takes("f").orListAt(0),
			"The image, as a module.", inLine+"vdim(image(f))  #=> 1",
			func(c *call) value.Value { return c.image().From }),
		define("kernelmap", takes("f").orListAt(0),
			"The inclusion of the kernel.", inLine+"iszero(kernelmap(f)*f)  #=> true",
			func(c *call) value.Value { return c.kernel() }),
		define("cokernelmap", takes("f").orListAt(0),
			"The projection onto the cokernel.", inLine+"isepi(cokernelmap(f))  #=> true",
			func(c *call) value.Value { return c.cokernel() }),
		define("imagemap", takes("f").orListAt(0),
			"The inclusion of the image.", inLine+"ismono(imagemap(f))  #=> true",
			func(c *call) value.Value { return c.image() }),
		define("prunemap", takes("M").orListAt(0),
			"The isomorphism from prune(M) onto M.", inPlane+"isiso(prunemap(coker([[1, x]])))  #=> true",
			func(c *call) value.Value { return into(c.module(0), must(c.module(0).Prune(c.ctx))) }),
		define("cover", takes("M").orListAt(0),
			"The surjection onto M from the free module on its generators.", inPlane+"dim(source(cover(coker([x]))))  #=> 2",
			func(c *call) value.Value { return into(c.module(0), must(module.FreeCover(c.module(0).Module))) }),
		define("lift", takes("t", "k"),
			"The map with `lift(t, k)*k == t`, where k is injective or the source of t is free.",
			inLine+"lift(f, imagemap(f))*imagemap(f) == f  #=> true",
			func(c *call) value.Value {
				t, k := c.morphism(0), c.morphism(1)
				return value.Map{Map: must(module.Lift(c.ctx, t.Map, k.Map)), From: t.From, To: k.From}
			}),
		define("colift", takes("h", "e"),
			"The map with `e*colift(h, e) == h`, where e is surjective.",
			inLine+"ismono(colift(f, cokernelmap(kernelmap(f))))  #=> true",
			func(c *call) value.Value {
				h, e := c.morphism(0), c.morphism(1)
				return value.Map{Map: must(module.Colift(c.ctx, h.Map, e.Map)), From: e.To, To: h.To}
			}),
		define("inverse", takes("f").orListAt(0),
			"The inverse of an isomorphism.", inLine+"inverse(2*identity(source(f))) == identity(source(f))/2  #=> true",
			func(c *call) value.Value {
				f := c.morphism(0)
				return value.Map{Map: must(f.Inverse(c.ctx)), From: f.To, To: f.From}
			}),
		define("ismono", takes("f").orListAt(0),
			"Whether f is injective.", inLine+"ismono(f)  #=> false", testOfMap((*module.Map).IsMono)),
		define("isepi", takes("f").orListAt(0),
			"Whether f is surjective.", inLine+"isepi(f)  #=> false", testOfMap((*module.Map).IsEpi)),
		define("isiso", takes("f").orListAt(0),
			"Whether f is bijective.", inLine+"isiso(identity(source(f)))  #=> true", testOfMap((*module.Map).IsIso)),
		define("isexact", takes("f", "g"),
			"Whether the image of f is the kernel of g.", inLine+"isexact(f, cokernelmap(f))  #=> true",
			func(c *call) value.Value {
				return boolResult(module.IsExact(c.ctx, c.morphism(0).Map, c.morphism(1).Map))
			}),
		define("injections", takes("M").andMore().orAllInOneList(),
			"The list of the maps from each module into their direct sum.",
			inPlane+"matrix(injections(free(1), free(1))[1])  #=> [[0, 1]]",
			func(c *call) value.Value {
				sum, structure := c.directSum()
				return value.Each(structure.Injections, func(f *module.Map) value.Map { return into(sum, f) })
			}),
		define("projections", takes("M").andMore().orAllInOneList(),
			"The list of the maps from the direct sum onto each module.",
			inPlane+"matrix(projections(free(1), free(1))[1])  #=> [0, 1]",
			func(c *call) value.Value {
				sum, structure := c.directSum()
				return value.Each(structure.Projections, func(f *module.Map) value.Map { return outOf(sum, f) })
			}),
		define("pair", takes("f", "g"),
			"The map into the direct sum of the targets, for two maps with one source.",
			inLine+"matrix(pair(f, -f))  #=> [[x, -x]]",
			func(c *call) value.Value {
				return outOf(c.morphism(0).From, must(module.Pair(c.ctx, c.morphism(0).Map, c.morphism(1).Map)))
			}),
		define("copair", takes("f", "g"),
			"The map from the direct sum of the sources, for two maps with one target.",
			inLine+"matrix(copair(f, -f))  #=> [x, -x]",
			func(c *call) value.Value {
				return into(c.morphism(0).To, must(module.Copair(c.ctx, c.morphism(0).Map, c.morphism(1).Map)))
			}),
		define("pullback", takes("f", "g"),
			"The pull-back of two maps with one target, as a module.", inLine+"vdim(pullback(f, f))  #=> 5",
			func(c *call) value.Value { return c.pullback()[0].(value.Map).From }),
		define("pushout", takes("f", "g"),
			"The push-out of two maps with one source, as a module.", inLine+"vdim(pushout(f, f))  #=> 3",
			func(c *call) value.Value { return c.pushout()[0].(value.Map).To }),
		define("pullbackmaps", takes("f", "g"),
			"The list of the two maps out of the pull-back.",
			inLine+"P = pullbackmaps(f, f)\nP[0]*f == P[1]*f  #=> true", func(c *call) value.Value { return c.pullback() }),
		define("pushoutmaps", takes("f", "g"),
			"The list of the two maps into the push-out.",
			inLine+"P = pushoutmaps(f, f)\nf*P[0] == f*P[1]  #=> true", func(c *call) value.Value { return c.pushout() }),
		define("intersection", takes("f", "g"),
			"The inclusion of the intersection of the images of two maps with one target.",
			inLine+"vdim(source(intersection(f, identity(target(f)))))  #=> 1",
			func(c *call) value.Value {
				return into(c.morphism(0).To, must(module.Intersection(c.ctx, c.morphism(0).Map, c.morphism(1).Map)))
			}),
		define("subquotient", takes("f", "g"),
			"The image of f modulo its intersection with the image of g.",
			inLine+"vdim(subquotient(identity(target(f)), f))  #=> 1",
			func(c *call) value.Value {
				return c.morphism(0).To.Like(must(module.Subquotient(c.ctx, c.morphism(0).Map, c.morphism(1).Map)))
			}),
	}
}
