package strategy

import (
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/modular"
)

// ParameterPolicy holds the thresholds for number fields and rational functions.
// Heights are in bits, of all terms together.
type ParameterPolicy struct {
	// Coefficients count as swollen once one has SwellBits more than the policy's SwellFactor times those of the input.
	SwellBits int
	// An echelon form is lifted once a pivot has EchelonBits more than one and a half times the longest entry.
	EchelonBits int
	// ExactSteps is the work after which an image is asked whether the input is a complete intersection.
	ExactSteps int64
	// LiftingShare is the work that lifting gets for each step of exact arithmetic.
	LiftingShare int64
	// LeastDetours is the number of elements that a trace must find and then drop, for its basis to be worth lifting.
	// Where products are costly too, it is worth a replay only then, as the criterion must multiply them out again.
	LeastDetours int
	// Traces is the number of images that may prove unlucky, before the exact run goes on without any.
	Traces int
	// Points returns a new source of images.
	Points func() *modular.Points
}

func defaultParameterPolicy() ParameterPolicy {
	return ParameterPolicy{
		SwellBits:    2000,
		EchelonBits:  500,
		ExactSteps:   20_000_000,
		LiftingShare: 1,
		LeastDetours: 1,
		Traces:       3,
		Points: func() *modular.Points {
			withRoots := arith.PrimesWithRoots(arith.MaxWordPrime, modular.MostPoints)
			return &modular.Points{
				Primes:         modular.NewPrimes(arith.NewPrimes().Next, guessMargin),
				FunctionPrimes: modular.NewPrimes(withRoots, guessMargin),
				Value:          modular.RandomValue,
			}
		},
	}
}

// hasParameters reports whether the elements are those of an extension, of rational functions or of a tower.
func hasParameters[E any]() bool {
	var element *E
	switch any(element).(type) {
	case *arith.Fraction, *arith.Algebraic:
		return true
	}
	return false
}

// overParameters computes exactly, and turns to images where coefficients swell. A
// small field may have no lucky image, so the exact run is always there to go on.
type overParameters[E any] struct{ exactly[E] }

// parametricJob is a job over a field that has images, with its exact run.
type parametricJob[E any] struct {
	job[E]
	images modular.Specialiser[E]
	run    *groebner.F4[E]
}

func (m overParameters[E]) solve(j job[E]) groebner.Result[E] {
	images := modular.Specialise(j.space.Ring, j.policy.Parameters.Points())
	if images == nil {
		return m.exactly.solve(j)
	}
	p := parametricJob[E]{job: j, images: images}
	if j.Goal == groebner.Needed || j.space.ActsOnCoefficients() {
		return j.byF4(p.eliminate)
	}
	p.run = groebner.NewF4(j.space, j.Problem)
	p.run.Eliminate = p.eliminate
	byImages := p.raceKernel
	if j.wantsBasis() {
		byImages = p.basisByImages
	}
	if rows, found := byImages(); found {
		return groebner.Result[E]{Rows: rows}
	}
	p.runUntil(func() bool { return false })
	j.policy.Taken(ByF4)
	return p.run.Result()
}

// convert finds the standard terms in an image, since that reduces many more rows than the basis has.
func (m overParameters[E]) convert(j job[E], from groebner.Finite[E]) []Row[E] {
	if images := modular.Specialise(j.space.Ring, j.policy.Parameters.Points()); images != nil {
		if basis, found := modular.ConvertSpecialised(j.space, j.Order, from, images, j.policy.door()); found {
			return basis
		}
	}
	return m.exactly.convert(j, from)
}

// runUntil goes on with the exact run, and reports whether it stopped short of the end.
func (p parametricJob[E]) runUntil(stop func() bool) bool {
	for !p.run.Done() && !stop() {
		p.run.Step()
	}
	return !p.run.Done()
}

func (p parametricJob[E]) hasSwollen(run measured) bool {
	input, found := run.Heights()
	return found > p.policy.SwellFactor*input+p.policy.Parameters.SwellBits
}

func (p parametricJob[E]) hasDetours(replay *modular.Replay[E]) bool {
	return replay.Detours() >= p.policy.Parameters.LeastDetours
}

// newReplay returns nil if no image keeps the terms of the problem.
func (p parametricJob[E]) newReplay() *modular.Replay[E] {
	source, exists := modular.SourceFor(p.space, p.Problem, p.images)
	if !exists {
		return nil
	}
	return modular.NewReplay(p.space, p.Problem, source, p.eliminate)
}

// basisByImages replays where that beats the exact run: for a complete intersection, which
// needs no criterion, and where coefficients swell on the way to a basis that may have short ones.
func (p parametricJob[E]) basisByImages() (basis []Row[E], found bool) {
	isSwollen := func() bool { return p.hasSwollen(p.run) }
	isCostly := func() bool { return p.run.Steps() > p.policy.Parameters.ExactSteps || isSwollen() }
	var replay *modular.Replay[E]
	if modular.MayBeIntersection(p.space.Vars, p.space.IsCommutative(), p.Problem) && p.runUntil(isCostly) {
		replay = p.newReplay()
	}
	if replay == nil || !replay.IsIntersection() {
		if p.Graded || !p.runUntil(isSwollen) {
			return nil, false
		}
	}
	for range p.policy.Parameters.Traces {
		if replay == nil {
			replay = p.newReplay()
		}
		if replay == nil || !p.hasDetours(replay) && !p.space.IsCommutative() {
			break
		}
		if basis, found = p.follow(replay); found {
			break
		}
		replay = nil
	}
	return basis, found
}

// follow is followTrace for these fields.
func (p parametricJob[E]) follow(replay *modular.Replay[E]) (basis []Row[E], found bool) {
	door := p.policy.basisDoor(p.space.Ctx)
	mayLift := p.hasDetours(replay) && !replay.IsIntersection()
	lift := modular.NewSpecialisedBasis(replay, p.images)
	defer lift.Stop()
	for !replay.Done() {
		if !replay.Step() {
			return nil, false
		}
		if !mayLift || !p.hasSwollen(replay) {
			continue
		}
		basis, found = lift.Basis(door, p.policy.Parameters.LiftingShare*replay.Steps())
		if found {
			p.policy.Taken(ByLiftedBasis)
			return basis, true
		}
	}
	basis, found = replay.BasisOfIntersection(door)
	if found {
		p.policy.Taken(ByIntersection)
		return basis, true
	}
	basis, found = replay.Basis(door)
	if found {
		p.policy.Taken(ByReplay)
	}
	return basis, found
}

// raceKernel computes exactly until coefficients swell, and then gives lifting its share, until either ends.
func (p parametricJob[E]) raceKernel() (rows []Row[E], found bool) {
	if !p.runUntil(func() bool { return p.hasSwollen(p.run) }) {
		return nil, false
	}
	source, exists := modular.SourceFor(p.space, p.Problem, p.images)
	if !exists {
		return nil, false
	}
	lift := modular.NewSpecialisedKernel(p.space, p.Problem, source, p.images)
	defer lift.Stop()
	for !p.run.Done() {
		rows, found = lift.Rows(p.policy.door(), p.policy.Parameters.LiftingShare*p.run.Steps())
		if found {
			p.policy.Taken(ByLiftedKernel)
			return rows, true
		}
		p.run.Step()
	}
	return nil, false
}

// eliminate eliminates exactly, and tries one lift if a pivot swells.
func (p parametricJob[E]) eliminate(t *linalg.Triangle[E], rows []Row[E]) (basis []Row[E], independent []int) {
	mayLift := len(rows) > 1
	input := p.tallest(rows)
	reduced := slices.Clone(rows)
	for wave := range slices.Chunk(reduced, t.Wave()) {
		t.Extend(wave)
		if !mayLift || p.tallest(wave) <= input+input/2+p.policy.Parameters.EchelonBits {
			continue
		}
		needsFirst, door := p.Goal == groebner.Needed, p.policy.door()
		basis, independent, ok := modular.SpecialisedEchelon(p.space, rows, t.Width(), p.images, needsFirst, door)
		if ok {
			p.policy.Taken(ByLiftedEchelon)
			return basis, independent
		}
		mayLift = false
	}
	return t.BackSubstitute(), linalg.NonzeroAt(reduced)
}

func (p parametricJob[E]) tallest(rows []Row[E]) (height int) {
	for _, row := range rows {
		for _, c := range row.Coefs {
			height = max(height, p.space.Rows.Height(c))
		}
	}
	return height
}
