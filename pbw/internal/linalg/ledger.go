package linalg

import (
	"math/big"
	"sync"
	"sync/atomic"

	"pbwkit/pbw/internal/arith"
)

// Residues pay when long numbers meet long pivots many times. They lose when a
// pivot is converted for one use, or is so short that reading each quotient back
// costs more than applying it. A ledger keeps that account for one matrix, and a nil
// one never favours them. Both forms hold the same integers exactly, so no later choice can tell which was used.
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

// enter accounts for subtracting a multiple of a pivot, in a row whose entries have up to bitLen bits.
func (l *ledger) enter(quotient *big.Int, pivot Row[arith.Rat], bitLen int) *pivotRecord {
	record, met := l.recordOf(pivot)
	channels := channelsFor(max(bitLen, quotient.BitLen()+record.height+summandBits))
	saving := cyclesInWords(pivot.Len(), len(quotient.Bits())*record.words) - cyclesInResidues(pivot.Len(), channels)
	if !met {
		saving -= cyclesToConvert(pivot.Len(), record.words, channels)
	}
	l.saved.Add(int64(saving))
	return record
}

func (l *ledger) recordOf(pivot Row[arith.Rat]) (record *pivotRecord, met bool) {
	key := coefficients{&pivot.Coefs[0], pivot.Len()}
	l.mu.Lock()
	defer l.mu.Unlock()
	record, met = l.records[key]
	if met {
		return record, true
	}
	record = &pivotRecord{ledger: l, height: heightOf(pivot)}
	for i := range pivot.Coefs {
		record.words += pivot.Coefs[i].Num().BitLen()/wordBits + 1
	}
	l.records[key] = record
	return record, false
}

// The costs below are in processor cycles, fitted to BenchmarkRationalSweep.

// vectorWidth is how many channels the best kernel of this processor takes at once.
func vectorWidth() int { return residueKernels[len(residueKernels)-1].width }

// cyclesInWords is the cost of subtracting a multiple of a pivot in machine words.
func cyclesInWords(entries, wordProducts int) int {
	const perEntry, perWordProduct = 60, 2
	return perEntry*entries + perWordProduct*wordProducts
}

// cyclesInResidues is the cost of the same in residues, with that of reading the quotient back.
func cyclesInResidues(entries, channels int) int {
	const (
		perPivot, perChannel, perEntry = 300, 6, 8
		perVectorOfEntry               = 2
		perVectorOfQuotient            = 24
	)
	scalar := perPivot + perChannel*channels + perEntry*entries
	// Reading an integer back meets each channel with each.
	vector := perVectorOfEntry*entries + channels + perVectorOfQuotient
	return scalar + channels*vector/vectorWidth()
}

// cyclesToConvert is the cost of writing a pivot in residues.
func cyclesToConvert(entries, words, channels int) int {
	const (
		perInverse, perResidue            = 300, 2
		perVectorOfEntry, perVectorOfWord = 8, 3
	)
	vector := perVectorOfEntry*entries + perVectorOfWord*words
	return channels * (perInverse + perResidue*entries + vector/vectorWidth())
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
