package word

import (
	"cmp"
	"math/big"
	"math/bits"
)

// shortDigits is the most digits, that is machine words, that are allocated together with their box.
const shortDigits = 3

// ShortBits is the length of the longest integer that [FromBig] copies.
const ShortBits = shortDigits * bits.UintSize

// FromBig returns an integer. It takes ownership of z if that has more than [ShortBits], and otherwise copies it.
//
// A short integer takes a single small allocation. That matters to a loop that piles up such
// integers, which spends most of its time getting fresh memory and collecting garbage.
func FromBig(z *big.Int) Word {
	digits := z.Bits()
	sign := int8(z.Sign())
	switch {
	case z.IsInt64():
		return Int(z.Int64())
	case len(digits) <= 2:
		var pair [2]big.Word
		copy(pair[:], digits)
		return Word{int64(pair[0]), &Box{sign: sign, high: pair[1]}}
	case len(digits) <= shortDigits:
		combined := &struct {
			Box
			own    big.Int
			digits [shortDigits]big.Word
		}{}
		combined.sign = sign
		combined.big = combined.own.SetBits(combined.digits[:0]).Set(z)
		return Word{box: &combined.Box}
	}
	return Word{box: &Box{sign: sign, big: z}}
}

// IsBig reports whether w is an integer outside int64.
func (w Word) IsBig() bool { return w.box != nil && w.box.sign != 0 }

// HoldsBig reports whether [Word.Big] returns w's own storage, and not a copy.
func (w Word) HoldsBig() bool { return w.box != nil && w.box.big != nil }

// Big returns an integral word as a big.Int that must not be changed.
func (w Word) Big() *big.Int {
	if w.HoldsBig() {
		return w.box.big
	}
	return w.BigIn(new(big.Int))
}

// BigIn is like [Word.Big], but if a copy is needed it makes that in scratch.
func (w Word) BigIn(scratch *big.Int) *big.Int {
	switch {
	case w.HoldsBig():
		return w.box.big
	case !w.IsBig():
		return scratch.SetInt64(w.n)
	}

	pair := scratch.Bits()[:0]
	pair = append(pair, big.Word(w.n), w.box.high)
	scratch.SetBits(pair)
	if w.box.sign < 0 {
		scratch.Neg(scratch)
	}
	return scratch
}

// BitLen returns the length of an integral word's magnitude.
func (w Word) BitLen() int {
	switch {
	case !w.IsBig():
		return bits.Len64(uint64(max(w.n, -w.n)))
	case w.HoldsBig():
		return w.box.big.BitLen()
	case w.box.high == 0:
		return bits.Len(uint(w.n))
	}
	return bits.UintSize + bits.Len(uint(w.box.high))
}

// compareBig orders two integral words, of which one at least is big.
func compareBig(a, b Word) int {
	switch {
	case !a.IsBig():
		return -int(b.box.sign)
	case !b.IsBig() || a.box.sign != b.box.sign:
		return int(a.box.sign)
	case a.HoldsBig() || b.HoldsBig():
		return a.Big().Cmp(b.Big())
	}

	// Both are pairs, of the same sign.
	byHigh := cmp.Compare(a.box.high, b.box.high)
	byLow := cmp.Compare(uint(a.n), uint(b.n))
	return int(a.box.sign) * cmp.Or(byHigh, byLow)
}
