package linalg

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/work"
)

// An element of GF(p^k) is a polynomial of degree below k over GF(p). A block of rows is held as
// planes, one for each power of the generator, and each plane is an accumulator of the kernels
// for GF(p). A product fills 2k - 1 planes, which are folded back only when a column is read.

type planeKernels struct {
	extensionKernels
	prime modularKernels
}

func (k planeKernels) lanes() int               { return k.prime.lanes() }
func (planeKernels) hasCostlyUnits()            {}
func (planeKernels) height(arith.Algebraic) int { return 0 }

func (k planeKernels) productSteps(int) int64 {
	return residueSteps * int64(k.field.Degree()*k.field.Degree())
}

func (planeKernels) prepare(_ context.Context, _ []Row[arith.Algebraic], sweepers []sweeper[arith.Algebraic]) {
	for _, s := range sweepers {
		s.(interface{ forgetPivots() }).forgetPivots()
	}
}

func (k planeKernels) newSweeper() sweeper[arith.Algebraic] {
	if k.prime.narrow() {
		return newPlaneSweeper(k, narrowKernels)
	}
	return newPlaneSweeper(k, wideKernels)
}

type planeSweeper[L lane] struct {
	cellKernels[L]
	modulus *modulus
	field   *arith.Extension
	degree  int
	lanes   int
	used    int // by the rows of the block
	planes  [][]L
	marks   marks
	kept    []keptCell
	// tails has those of the pivots made monic, by power of the generator. A plane of zeros is nil.
	tails map[sharedCoefficients[arith.Algebraic]][][]uint32

	inverses [256]struct{ of, is arith.Algebraic } // of the leading coefficients met lately

	// The column that is being read has a cell for each plane, and after folding these are the factors.
	column  []L
	nonzero []laneSet     // by cell of the column
	folds   []Row[uint32] // the minimal polynomial without its leading term, times each power of the generator
	unused  marks
}

func newPlaneSweeper[L lane](k planeKernels, kernels []cellKernels[L]) *planeSweeper[L] {
	degree := k.field.Degree()
	planes := 2*degree - 1
	s := &planeSweeper[L]{
		cellKernels: kernels[len(kernels)-1],
		modulus:     newModulus(k.prime.field, 8*cellBytes/k.lanes()),
		field:       k.field,
		degree:      degree,
		lanes:       k.lanes(),
		planes:      make([][]L, planes),
		column:      make([]L, planes*k.lanes()),
		nonzero:     make([]laneSet, planes),
		folds:       make([]Row[uint32], degree-1),
		unused:      make(marks, planes),
		tails:       map[sharedCoefficients[arith.Algebraic]][][]uint32{},
	}
	if k.prime.field.Prime() == 2 {
		s.scale = parities[L]
	}
	for shift := range s.folds {
		for j, c := range k.field.Minimal()[:degree] {
			if !c.IsZero() {
				s.folds[shift].Append(uint32(shift+j), word(c))
			}
		}
	}
	return s
}

// parities is the kernel scale for p = 2, which Montgomery's method cannot serve.
func parities[L lane](_ *modulus, z, x []L, c uint32) (nonzero laneSet) {
	for l, value := range x {
		z[l] = value & L(c)
		nonzero |= laneSet(z[l]) << l
	}
	return nonzero
}

// word returns an element of GF(p), for a p that fits.
func word(c arith.Int) uint32 {
	x, _ := c.Int64()
	return uint32(x)
}

func (s *planeSweeper[L]) forgetPivots() { clear(s.tails) }

func (s *planeSweeper[L]) cell(cells []L, at int) []L { return cells[at*s.lanes:][:s.lanes] }

func (s *planeSweeper[L]) load(rows []Row[arith.Algebraic], width int) {
	for j := range s.planes {
		s.planes[j] = grown(s.planes[j], width*s.lanes)
	}
	s.marks = s.marks.sized(width)
	s.used = len(rows)
	for l, row := range rows {
		for i, col := range row.Cols {
			s.marks[col] = 1
			num, _ := row.Coefs[i].Parts()
			for j, c := range num {
				s.cell(s.planes[j], int(col))[l] = L(word(c))
			}
		}
	}
}

// read moves a column out of the planes, reduced modulo p and the minimal polynomial. It returns the nonzero lanes.
func (s *planeSweeper[L]) read(col int) (nonzero laneSet) {
	for j, plane := range s.planes {
		copy(s.cell(s.column, j), s.cell(plane, col))
		clear(s.cell(plane, col))
	}
	for j := len(s.planes) - 1; j >= 0; j-- {
		values := s.cell(s.column, j)
		s.nonzero[j] = 0
		if slices.ContainsFunc(values[:s.used], func(x L) bool { return x != 0 }) {
			s.nonzero[j] = s.scale(s.modulus, values, values, 1)
		}
		switch {
		case j < s.degree:
			nonzero |= s.nonzero[j]
		case s.nonzero[j] != 0:
			s.subMul(s.modulus, s.column, s.unused, s.folds[j-s.degree], values)
		}
	}
	return nonzero
}

// sweep leaves the reduced rows in the columns that kept lists, folded and with every lane below p.
func (s *planeSweeper[L]) sweep(ctx context.Context, pivots []Row[arith.Algebraic], mode Mode) {
	s.kept = s.kept[:0]
	for col := s.marks.next(0); col >= 0; col = s.marks.next(col) {
		s.marks[col] = 0
		nonzero, pivot := s.read(col), pivots[col]
		if nonzero == 0 {
			continue
		}
		if pivot.Len() == 0 || mode == withQuotients {
			s.kept = append(s.kept, keptCell{uint32(col), nonzero})
			for j := range s.degree {
				copy(s.cell(s.planes[j], col), s.cell(s.column, j))
			}
		}
		if pivot.Len() > 1 {
			work.Check(ctx)
			s.subtract(pivot)
		}
	}
}

// subtract takes off the column last read times the tail of a pivot made monic.
func (s *planeSweeper[L]) subtract(pivot Row[arith.Algebraic]) {
	for j, coefs := range s.tailOf(pivot) {
		for i := 0; i < s.degree && coefs != nil; i++ {
			if s.nonzero[i] != 0 {
				s.subMul(s.modulus, s.planes[i+j], s.marks, Row[uint32]{pivot.Cols[1:], coefs}, s.cell(s.column, i))
			}
		}
	}
}

func (s *planeSweeper[L]) tailOf(pivot Row[arith.Algebraic]) [][]uint32 {
	planes, known := s.tails[coefficientsOf(pivot)]
	if known {
		return planes
	}
	planes = make([][]uint32, s.degree)
	for i, x := range pivot.Coefs[1:] {
		num, _ := x.Parts()
		for j, c := range num {
			if planes[j] == nil && !c.IsZero() {
				planes[j] = make([]uint32, pivot.Len()-1)
			}
			if !c.IsZero() {
				planes[j][i] = word(c)
			}
		}
	}
	planes = s.divided(planes, pivot.Len()-1, pivot.Coefs[0])
	s.tails[coefficientsOf(pivot)] = planes
	return planes
}

// divided returns planes of a length over a unit. Plane j goes to the coordinates of generator^j/unit.
func (s *planeSweeper[L]) divided(planes [][]uint32, length int, unit arith.Algebraic) [][]uint32 {
	if arith.IsOne(s.field, unit) {
		return planes
	}
	quotients, power := make([][]uint32, s.degree), s.inverseOf(unit)
	for _, plane := range planes {
		for i, c := range power {
			if plane == nil || c == 0 {
				continue
			}
			if quotients[i] == nil {
				quotients[i] = make([]uint32, length)
			}
			s.modulus.field.AddMulDense(quotients[i], plane, c)
		}
		s.timesGenerator(power)
	}
	return quotients
}

// inverseOf returns the coordinates of 1/unit. The multiples of a row in a
// quantum algebra lead with few different units.
func (s *planeSweeper[L]) inverseOf(unit arith.Algebraic) []uint32 {
	num, _ := unit.Parts()
	hash := uint32(0)
	for _, c := range num {
		hash = (hash + word(c) + 1) * 2654435761
	}
	known := &s.inverses[hash>>24]
	if !s.field.Equal(known.of, unit) {
		known.of = unit
		known.is, _ = s.field.Inv(unit)
	}
	coordinates := make([]uint32, s.degree)
	num, _ = known.is.Parts()
	for j, c := range num {
		coordinates[j] = word(c)
	}
	return coordinates
}

func (s *planeSweeper[L]) timesGenerator(coordinates []uint32) {
	prime := s.modulus.field
	overflow := prime.Neg(coordinates[s.degree-1])
	copy(coordinates[1:], coordinates)
	coordinates[0] = 0
	for j, c := range s.field.Minimal()[:s.degree] {
		coordinates[j] = prime.Add(coordinates[j], prime.Mul(overflow, word(c)))
	}
}

// lane copies out one row after a sweep, monic if the mode asks for that.
func (s *planeSweeper[L]) lane(l int, mode Mode) Row[arith.Algebraic] {
	var cols []uint32
	for _, cell := range s.kept {
		if cell.nonzero>>l&1 != 0 {
			cols = append(cols, cell.col)
		}
	}
	if cols == nil {
		return Row[arith.Algebraic]{}
	}
	planes := make([][]uint32, s.degree)
	for j := range planes {
		planes[j] = make([]uint32, len(cols))
		for i, col := range cols {
			planes[j][i] = uint32(s.cell(s.planes[j], int(col))[l])
		}
	}
	if mode == Normalized {
		planes = s.divided(planes, len(cols), s.elements(planes, 1)[0])
	}
	return Row[arith.Algebraic]{cols, s.elements(planes, len(cols))}
}

// elements returns the first entries of planes.
func (s *planeSweeper[L]) elements(planes [][]uint32, count int) []arith.Algebraic {
	storage, elements := make([]arith.Int, count*s.degree), make([]arith.Algebraic, count)
	for i := range elements {
		num := storage[i*s.degree:][:s.degree:s.degree]
		for j, plane := range planes {
			if plane != nil {
				num[j] = arith.NewInt(int64(plane[i]))
			}
		}
		elements[i] = s.field.FromParts(num, arith.NewInt(1))
	}
	return elements
}

func (s *planeSweeper[L]) release() {
	for _, cell := range s.kept {
		for _, plane := range s.planes[:s.degree] {
			clear(s.cell(plane, int(cell.col)))
		}
	}
}

func (s *planeSweeper[L]) reduce(ctx context.Context, rows, pivots []Row[arith.Algebraic], mode Mode) {
	s.load(rows, len(pivots))
	s.sweep(ctx, pivots, mode)
	for l := range rows {
		rows[l] = s.lane(l, mode)
	}
	s.release()
}

// extend sweeps again after each new pivot that a later row of the block meets.
func (s *planeSweeper[L]) extend(ctx context.Context, rows, pivots []Row[arith.Algebraic]) {
	s.load(rows, len(pivots))
	s.sweep(ctx, pivots, Normalized)
	for l := range rows {
		rows[l] = s.lane(l, Normalized)
		if rows[l].Len() == 0 {
			continue
		}
		lead := rows[l].Cols[0]
		pivots[lead] = rows[l]
		if s.lanesAt(lead)>>(l+1) == 0 {
			continue
		}
		for _, cell := range s.kept {
			s.marks[cell.col] = 1
		}
		s.sweep(ctx, pivots, Normalized)
	}
	s.release()
}

func (s *planeSweeper[L]) lanesAt(col uint32) laneSet {
	for _, cell := range s.kept {
		if cell.col == col {
			return cell.nonzero
		}
	}
	return 0
}
