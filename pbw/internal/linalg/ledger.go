package linalg

import (
	"math/big"
	"sync"
	"sync/atomic"

	"pbwkit/pbw/internal/arith"
)

// Residues pay when long numbers meet long pivots many times. They lose when a
// pivot is converted for one use, or is so short that reading each quotient back
// costs more than applying it. A ledger keeps that account for one matrix, and a nil one never favours them.
type ledger struct {
	mu      sync.Mutex
	records map[coefficients]*pivotRecord
	saved   atomic.Int64 // by residues so far, had they been used throughout; in processor cycles
	held    atomic.Int64 // residues in the images
}

// coefficients identifies those of a row, which commutative multiples share.
type coefficients struct {
	first *arith.Rat
	count int
}

type pivotRecord struct {
	ledger *ledger
	height int // the bits of the longest coefficient
	words  int // in all coefficients

	mu    sync.Mutex
	known atomic.Pointer[pivotImage]
}

type pivotImage struct {
	factor []uint64 // for -1 over the leading coefficient, by channel
	tail   []uint32 // by entry and channel
}

const (
	// shortProduct is the length in bits below which a product is not worth an entry in the ledger.
	shortProduct = 128
	// leastSaving covers building a system, and a row begun again.
	leastSaving = 1 << 21
	mostHeld    = 1 << 27
)

func (l *ledger) favoursResidues() bool { return l != nil && l.saved.Load() > leastSaving }

// enter accounts for subtracting a multiple of a pivot, in a row whose entries
// have up to bitLen bits. BenchmarkRationalSweep measures the costs.
func (l *ledger) enter(quotient *big.Int, pivot Row[arith.Rat], bitLen int) *pivotRecord {
	key := coefficients{&pivot.Coefs[0], pivot.Len()}
	l.mu.Lock()
	record, met := l.records[key]
	if !met {
		record = &pivotRecord{ledger: l, height: heightOf(pivot)}
		for i := range pivot.Coefs {
			record.words += pivot.Coefs[i].Num().BitLen()/64 + 1
		}
		l.records[key] = record
	}
	l.mu.Unlock()

	channels, width := channelsFor(max(bitLen, quotient.BitLen()+record.height+summandBits)), residueKernels[len(residueKernels)-1].width
	byWords := 60*pivot.Len() + 2*len(quotient.Bits())*record.words
	byResidues := 300 + 6*channels + 8*pivot.Len() + channels*(2*pivot.Len()+channels+24)/width
	if !met {
		byResidues += channels * (300 + 2*pivot.Len() + (8*pivot.Len()+3*record.words)/width)
	}
	l.saved.Add(int64(byWords - byResidues))
	return record
}

// image returns the pivot in at least the channels of c. It is nil if one of
// their primes divides the leading coefficient, or images hold too much memory.
func (r *pivotRecord) image(c converter, pivot Row[arith.Rat]) *pivotImage {
	channels := c.channels()
	if image := r.known.Load(); image != nil && len(image.factor) >= channels {
		return image
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	size := channels * (pivot.Len() - 1)
	if image := r.known.Load(); image != nil {
		if len(image.factor) >= channels {
			return image
		}
		size -= len(image.tail)
	}
	if r.ledger.held.Load()+int64(size) > mostHeld {
		return nil
	}
	var small big.Int
	image := &pivotImage{factor: make([]uint64, channels)}
	for l, lead := range c.residues(pivot.Coefs[0].Num().View(&small)) {
		f := c.fields[l]
		if lead == 0 {
			return nil
		}
		image.factor[l] = uint64(f.Neg(arith.Quo[uint32](f, uint32(c.one[l]), uint32(lead))))
	}
	image.tail = make([]uint32, channels*(pivot.Len()-1))
	for i, x := range pivot.Coefs[1:] {
		entry := image.tail[i*channels:][:channels]
		for l, residue := range c.residues(x.Num().View(&small)) {
			entry[l] = uint32(residue)
		}
	}
	r.ledger.held.Add(int64(size))
	r.known.Store(image)
	return image
}
