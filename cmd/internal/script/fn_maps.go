package script

import (
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

func identity(c *call) value.Value {
	if m, isModule := c.value(0).(value.Module); isModule {
		return value.Map{Map: must(module.Identity(m.Module)), From: m, To: m}
	}
	if r, isRing := c.value(0).(value.Ring); isRing {
		return c.identityOf(r)
	}
	return matrixResult(c.scope.Identity(c.int(0)))
}

func zero(c *call) value.Value {
	if m, isModule := c.value(0).(value.Module); isModule {
		return value.Map{Map: must(module.ZeroMap(m.Module, c.module(1).Module)), From: m, To: c.module(1)}
	}
	return matrixResult(c.scope.Zero(c.int(0), c.int(1)))
}

func (c *call) kernel() value.Map {
	f := c.morphism(0)
	return into(f.From, must(f.Kernel(c.ctx)))
}

func (c *call) cokernel() value.Map {
	f := c.morphism(0)
	projection := must(f.Cokernel())
	quotient := projection.Target()
	return value.Map{Map: projection, From: f.To, To: subquotientOf(quotient, unmoved(quotient), f.To)}
}

func (c *call) image() value.Map {
	f := c.morphism(0)
	return into(f.To, must(f.Image(c.ctx)))
}

func (c *call) pullback() value.List {
	f, g := c.morphism(0), c.morphism(1)
	first, second, err := module.Pullback(c.ctx, f.Map, g.Map)
	must(0, err)
	corner := subquotientOf(first.Source(), on(must(pbw.Augment(first.Matrix(), second.Matrix()))), f.From, g.From)
	return value.List{value.Map{Map: first, From: corner, To: f.From}, value.Map{Map: second, From: corner, To: g.From}}
}

func (c *call) pushout() value.List {
	f, g := c.morphism(0), c.morphism(1)
	first, second, err := module.Pushout(c.ctx, f.Map, g.Map)
	must(0, err)
	corner := subquotientOf(first.Target(), unmoved(first.Target()), f.To, g.To)
	return value.List{value.Map{Map: first, From: f.To, To: corner}, value.Map{Map: second, From: g.To, To: corner}}
}

// structureMaps returns the injections of the arguments into their direct sum, and its projections.
func (c *call) structureMaps() (injections, projections value.List) {
	sum, structure := c.directSum()
	for i := range c.count() {
		injections = append(injections, value.Map{Map: structure.Injections[i], From: c.module(i), To: sum})
		projections = append(projections, value.Map{Map: structure.Projections[i], From: sum, To: c.module(i)})
	}
	return injections, projections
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
				images := must(n.Inward(c.ctx, c.matrix(2)))
				return value.Map{Map: must(module.NewMap(c.ctx, m.Module, n.Module, images)), From: m, To: n}
			}),
		define("source", takes("f").orListAt(0),
			"The module or the ring that a map starts from.", inLine+"vdim(source(f))  #=> 3",
			orOfRingMap(func(c *call) value.Value { return c.morphism(0).From }, sourceRing)),
		define("target", takes("f").orListAt(0),
			"The module or the ring that a map goes to.", inLine+"vdim(target(f))  #=> 2",
			orOfRingMap(func(c *call) value.Value { return c.morphism(0).To }, targetRing)),
		define("kernel", takes("f").orListAt(0),
			"The kernel, as a module. Of a map of rings it is a column over the source: the left basis of that ideal.",
			inLine+"vdim(kernel(f))  #=> 2\n"+alongCusp+"use S\nkernel(phi)  #=> [a^3 - b^2]",
			orOfRingMap(func(c *call) value.Value { return c.kernel().From }, ringKernel)),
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
			"The surjection onto M from the free module on its generators.",
			inPlane+"dim(source(cover(coker([x]))))  #=> 2",
			func(c *call) value.Value { return fromFree(c.module(0), must(module.FreeCover(c.module(0).Module))) }),
		define("lift", takes("t", "k").or("v", "phi"),
			"The map with `lift(t, k)*k == t`, where k is injective or the source of t is free. "+
				"For a map of rings, a polynomial or a matrix with `phi(lift(v, phi)) == v`, if there is one.",
			inLine+"lift(f, imagemap(f))*imagemap(f) == f  #=> true\n"+alongCusp+"use S\nlift(t^5, phi)  #=> a*b",
			func(c *call) value.Value {
				if f, isRingMap := c.value(1).(value.RingMap); isRingMap {
					return c.lifted(f)
				}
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
			"The inverse of an isomorphism of modules or of rings.",
			inLine+"inverse(2*identity(source(f))) == identity(source(f))/2  #=> true",
			orOfRingMap(func(c *call) value.Value {
				f := c.morphism(0)
				return value.Map{Map: must(f.Inverse(c.ctx)), From: f.To, To: f.From}
			}, ringInverse)),
		define("ismono", takes("f").orListAt(0),
			"Whether f is injective.", inLine+"ismono(f)  #=> false",
			orOfRingMap(testOfMap((*module.Map).IsMono), isInjective)),
		define("isepi", takes("f").orListAt(0),
			"Whether f is surjective.", inLine+"isepi(f)  #=> false",
			orOfRingMap(testOfMap((*module.Map).IsEpi), isSurjective)),
		define("isiso", takes("f").orListAt(0),
			"Whether f is bijective.", inLine+"isiso(identity(source(f)))  #=> true",
			orOfRingMap(testOfMap((*module.Map).IsIso), isBijective)),
		define("isexact", takes("f", "g"),
			"Whether the image of f is the kernel of g.", inLine+"isexact(f, cokernelmap(f))  #=> true",
			func(c *call) value.Value {
				return boolResult(module.IsExact(c.ctx, c.morphism(0).Map, c.morphism(1).Map))
			}),
		define("injections", takes("M").andMore().orAllInOneList(),
			"The list of the maps from each module into their direct sum.",
			inPlane+"matrix(injections(free(1), free(1))[1])  #=> [[0, 1]]",
			func(c *call) value.Value {
				injections, _ := c.structureMaps()
				return injections
			}),
		define("projections", takes("M").andMore().orAllInOneList(),
			"The list of the maps from the direct sum onto each module.",
			inPlane+"matrix(projections(free(1), free(1))[1])  #=> [0, 1]",
			func(c *call) value.Value {
				_, projections := c.structureMaps()
				return projections
			}),
		define("pair", takes("f", "g"),
			"The map into the direct sum of the targets, for two maps with one source.",
			inLine+"matrix(pair(f, -f))  #=> [[x, -x]]",
			func(c *call) value.Value {
				f, g := c.morphism(0), c.morphism(1)
				pair := must(module.Pair(c.ctx, f.Map, g.Map))
				return value.Map{Map: pair, From: f.From, To: sumOf(pair.Target(), f.To, g.To)}
			}),
		define("copair", takes("f", "g"),
			"The map from the direct sum of the sources, for two maps with one target.",
			inLine+"matrix(copair(f, -f))  #=> [x, -x]",
			func(c *call) value.Value {
				f, g := c.morphism(0), c.morphism(1)
				copair := must(module.Copair(c.ctx, f.Map, g.Map))
				return value.Map{Map: copair, From: sumOf(copair.Source(), f.From, g.From), To: f.To}
			}),
		define("pullback", takes("f", "g"),
			"The pull-back of two maps with one target, as a module.", inLine+"vdim(pullback(f, f))  #=> 5",
			func(c *call) value.Value { return c.pullback()[0].(value.Map).From }),
		define("pushout", takes("f", "g"),
			"The push-out of two maps with one source, as a module.", inLine+"vdim(pushout(f, f))  #=> 3",
			func(c *call) value.Value { return c.pushout()[0].(value.Map).To }),
		define("pullbackmaps", takes("f", "g"),
			"The list of the two maps out of the pull-back.",
			inLine+"P = pullbackmaps(f, f)\nP[0]*f == P[1]*f  #=> true",
			func(c *call) value.Value { return c.pullback() }),
		define("pushoutmaps", takes("f", "g"),
			"The list of the two maps into the push-out.",
			inLine+"P = pushoutmaps(f, f)\nf*P[0] == f*P[1]  #=> true",
			func(c *call) value.Value { return c.pushout() }),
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
				f, g := c.morphism(0), c.morphism(1)
				m := must(module.Subquotient(c.ctx, f.Map, g.Map))
				return subquotientOf(m, modulo(f.Matrix(), g.Matrix()), f.To)
			}),
	}
}
