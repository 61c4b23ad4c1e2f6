package weights

import "math/bits"

// Absent is what a search finds when there is nothing.
const Absent = -1

// Salt returns the i-th of a fixed sequence of odd numbers that look random (SplitMix64).
// Sums of them are keys that follow a change of one summand in one step.
func Salt(i int) uint64 {
	z := uint64(i+1) * 0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31 | 1
}

// Index maps sums of salts to numbers that are not negative. Their high bits serve as the hash.
type Index struct {
	slots []slot
	shift uint8
	count int
}

type slot struct {
	key  uint64
	next int32 // the number plus one, or zero in an empty slot
}

// Reset empties the index, and makes room for so many keys.
func (x *Index) Reset(room int) {
	width := bits.Len(uint(2*room + 1))
	if size := 1 << width; size <= cap(x.slots) {
		x.slots = x.slots[:size]
		clear(x.slots)
	} else {
		x.slots = make([]slot, size)
	}
	x.shift = uint8(64 - width)
	x.count = 0
}

func (x *Index) place(key uint64) *slot {
	for at := key >> x.shift; ; at++ {
		s := &x.slots[at&uint64(len(x.slots)-1)]
		if s.key == key || s.next == 0 {
			return s
		}
	}
}

// Find returns the number of a key, or Absent.
func (x *Index) Find(key uint64) int32 { return x.place(key).next - 1 }

// Add gives a new key the number, and returns Absent. Of a key that is there already it returns the number.
func (x *Index) Add(key uint64, number int32) (earlier int32) {
	s := x.place(key)
	if s.next != 0 {
		return s.next - 1
	}
	*s = slot{key, number + 1}
	x.count++
	if 2*x.count >= len(x.slots) {
		x.grow()
	}
	return Absent
}

func (x *Index) grow() {
	old, count := x.slots, x.count
	x.slots = nil
	x.Reset(count)
	x.count = count
	for _, s := range old {
		if s.next != 0 {
			*x.place(s.key) = s
		}
	}
}
